import type { ReactNode } from "react";
import { RuleLink } from "@/components/access/trace-rule-link";
import { Code } from "@/components/ui/code";
import { Link } from "@/components/ui/link";
import { CONSOLE_APP } from "@/lib/contracts/built-ins";
import type { MenuItemView } from "@/lib/contracts/menu";
import type { MenuRights } from "./rights";

/** A pattern is matched against the decoded path, without the site or the query. */
function patternFor(href: string): string {
  const path = href.replace(/^https?:\/\/[^/?#]+/i, "").replace(/[?#].*/, "") || "/";
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** Names the URL rule that decides who sees an entry. */
export function GuardNote({
  entry: { guard, href },
  may,
}: {
  entry: MenuItemView;
  may: MenuRights;
}): ReactNode {
  if (href === null) return null;
  if (!guard)
    return <p className="text-muted">No app guards this URL, so everyone who is signed in sees it.</p>;
  const { app, rule, access } = guard;
  const ofApp = app !== CONSOLE_APP && ` of ${app}`;
  if (rule !== null) {
    return (
      <p className="wrap-anywhere">
        <RuleLink app={app} rule={rule} linked={may.readRules} />
        {ofApp}: <Code>{access}</Code>
      </p>
    );
  }
  const addRule = `/admin/apps/${encodeURIComponent(app)}?${new URLSearchParams({ add: patternFor(href) })}`;
  return (
    <p className="wrap-anywhere">
      <span className="text-warning">No rule matches, so the fallback{ofApp} decides:</span>{" "}
      <Code>{access}</Code>{" "}
      {may.editRules && (
        <Link href={addRule} className="link whitespace-nowrap">
          Add a rule
        </Link>
      )}
    </p>
  );
}
