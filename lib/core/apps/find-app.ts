import { CONSOLE_APP } from "@/lib/contracts/built-ins";
import { notFound } from "@/lib/contracts/errors";
import { nameKey } from "@/lib/contracts/fields";
import type { AppNode } from "../access/app-node";
import type { Snapshot } from "../access/snapshot";

export function lookUpApp({ apps }: Snapshot, name: string): AppNode | undefined {
  return apps.get(name) ?? [...apps.values()].find((app) => nameKey(app.name) === nameKey(name));
}

export function findApp(snapshot: Snapshot, name: string): AppNode {
  const app = lookUpApp(snapshot, name);
  if (!app) throw notFound("app", name);
  return app;
}

export interface Target {
  app: AppNode;
  path: string;
}

/**
 * The app and path behind a link: the console for a bare path, otherwise the app with the longest matching base URL.
 * The path is cut from the text, because URL would resolve the dot segments that the engine must see to refuse.
 */
export function targetOf(snapshot: Snapshot, consoleUrl: string, link: string): Target | null {
  const [, origin, rest = ""] = /^(https?:\/\/[^/?#\\]+)?([^#]*)/i.exec(link) ?? [];
  if (!origin) return { app: findApp(snapshot, CONSOLE_APP), path: rest };
  if (!URL.canParse(origin)) return null;
  const path = rest === "" || rest.startsWith("?") ? `/${rest}` : rest;
  const url = `${new URL(origin).origin}${path.split("?", 1)[0]}/`;

  let best: { app: AppNode; length: number } | undefined;
  for (const app of snapshot.apps.values()) {
    const fold = (text: string): string => (app.source.ignoreCase ? text.toLowerCase() : text);
    for (const base of app.name === CONSOLE_APP ? [consoleUrl] : app.urls) {
      if (fold(url).startsWith(`${fold(base)}/`) && base.length > (best?.length ?? 0))
        best = { app, length: base.length };
    }
  }
  return best ? { app: best.app, path } : null;
}
