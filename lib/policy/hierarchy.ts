import { POLICY_LIMITS } from "./limits";
import { roleKey, stripRolePrefix } from "./role-name";

export interface Hierarchy {
  readonly edges: { role: string; includes: string }[];
  /** Lines count from 1. */
  readonly problems: { line: number; message: string }[];
}

interface Word {
  readonly text: string;
  readonly line: number;
}

const NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.:-]*$/u;

function readWords(text: string): Word[] {
  // A hierarchy copied out of Java source or a properties file spells its line breaks \n.
  return text
    .split(/\r\n|\r|\n/)
    .flatMap((row, index) =>
      Array.from(row.replace(/\\[nr]/g, " ").matchAll(/[>,;]|[^\s>,;]+/g), ([word]) => ({
        text: word,
        line: index + 1,
      })),
    );
}

function isName(word: Word | undefined): word is Word {
  return word !== undefined && NAME.test(stripRolePrefix(word.text));
}

/** Reads `A > B` in every spelling that a version of Spring accepts. Whatever forms no edge is a problem. */
export function parseHierarchy(text: string): Hierarchy {
  if (text.length > POLICY_LIMITS.hierarchyLength) {
    const message = `A hierarchy can have at most ${POLICY_LIMITS.hierarchyLength} characters.`;
    return { edges: [], problems: [{ line: 1, message }] };
  }
  const { edges, problems }: Hierarchy = { edges: [], problems: [] };
  const below = new Map<string, Set<string>>();
  const report = (line: number, message: string): void => {
    if (problems.length < POLICY_LIMITS.problems) problems.push({ line, message });
  };

  function reaches(from: string, to: string): boolean {
    const seen = new Set([from]);
    for (const key of seen) for (const next of below.get(key) ?? []) seen.add(next);
    return seen.has(to);
  }

  function addEdge(higher: Word, lower: Word): void {
    const [role, includes] = [stripRolePrefix(higher.text), stripRolePrefix(lower.text)];
    const [from, to] = [roleKey(higher.text), roleKey(lower.text)];
    const included = below.get(from) ?? new Set();
    if (included.has(to)) return;
    if (reaches(to, from))
      return report(lower.line, `${role} > ${includes} makes a cycle: ${role} would include itself.`);
    below.set(from, included.add(to));
    edges.push({ role, includes });
  }

  const words = readWords(text);
  words.forEach((word, index) => {
    const [previous, next] = [words[index - 1], words[index + 1]];
    if (word.text === ">") {
      if (isName(previous) && isName(next)) addEdge(previous, next);
      else report(word.line, "A > needs a role's name on each side.");
    } else if (previous?.text !== ">" && next?.text !== ">" && !/^(?:and|[,;])$/i.test(word.text)) {
      report(word.line, `"${word.text.slice(0, 100)}" is not part of a pair. Write each as HIGHER > LOWER.`);
    }
  });
  return { edges, problems };
}
