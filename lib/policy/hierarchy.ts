import { t } from "@/lib/language";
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

interface Pair {
  readonly role: string;
  readonly includes: string;
  readonly line: number;
}

const NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.:@-]*$/u;

function readWords(text: string): Word[] {
  // A hierarchy copied out of Java source or a properties file spells its line breaks \n.
  return text.split(/\r\n|\r|\n/).flatMap((row, index) =>
    Array.from(row.replace(/\\[nr]/g, " ").matchAll(/[>,;]|[^\s>,;]+/g), ([word]) => ({
      text: word,
      line: index + 1,
    })),
  );
}

function isName(word: Word | undefined): word is Word {
  return word !== undefined && NAME.test(stripRolePrefix(word.text));
}

/** The pairs that close a cycle, by one depth-first walk. It keeps its own stack, as a chain can be very long. */
function closingPairs(pairs: Iterable<Pair>): Set<Pair> {
  const unwalked = new Map<string, Pair[]>();
  for (const pair of pairs) {
    const key = roleKey(pair.role);
    if (!unwalked.get(key)?.push(pair)) unwalked.set(key, [pair]);
  }
  const closing = new Set<Pair>();
  for (const start of unwalked.keys()) {
    const stack = [start];
    const onStack = new Set(stack);
    for (let top = stack.at(-1); top !== undefined; top = stack.at(-1)) {
      const pair = unwalked.get(top)?.pop();
      if (!pair) {
        stack.pop();
        onStack.delete(top);
        continue;
      }
      const lower = roleKey(pair.includes);
      if (onStack.has(lower)) closing.add(pair);
      else {
        stack.push(lower);
        onStack.add(lower);
      }
    }
  }
  return closing;
}

/** Reads `A > B` in every spelling that a version of Spring accepts. Whatever forms no edge is a problem. */
export function parseHierarchy(text: string): Hierarchy {
  if (text.length > POLICY_LIMITS.hierarchyLength) {
    const message = t("A hierarchy can have at most {hierarchyLength} characters.", {
      hierarchyLength: POLICY_LIMITS.hierarchyLength,
    });
    return { edges: [], problems: [{ line: 1, message }] };
  }
  const problems: Hierarchy["problems"] = [];
  const report = (line: number, message: string): void => void problems.push({ line, message });
  const pairs = new Map<string, Pair>();

  const words = readWords(text);
  words.forEach((word, index) => {
    const [previous, next] = [words[index - 1], words[index + 1]];
    if (word.text === ">") {
      if (!isName(previous) || !isName(next))
        return report(word.line, t("A > needs a role's name on each side."));
      const key = `${roleKey(previous.text)}>${roleKey(next.text)}`;
      const pair = {
        role: stripRolePrefix(previous.text),
        includes: stripRolePrefix(next.text),
        line: next.line,
      };
      if (!pairs.has(key)) pairs.set(key, pair);
    } else if (previous?.text !== ">" && next?.text !== ">" && !/^(?:and|[,;])$/i.test(word.text)) {
      report(
        word.line,
        t('"{text}" is not part of a pair. Write each as HIGHER > LOWER.', { text: word.text.slice(0, 100) }),
      );
    }
  });

  const cyclic = closingPairs(pairs.values());
  for (const { role, includes, line } of cyclic) {
    report(line, t("{role} > {includes} makes a cycle: {role} would include itself.", { role, includes }));
  }
  return {
    edges: [...pairs.values()]
      .filter((pair) => !cyclic.has(pair))
      .map(({ role, includes }) => ({ role, includes })),
    problems: problems.sort((a, b) => a.line - b.line).slice(0, POLICY_LIMITS.problems),
  };
}
