import { readdirSync, readFileSync } from "node:fs";

/** Every page and route handler under app/, as its route, such as /admin/users/[id]. */
export function appRoutes() {
  return readdirSync("app", { recursive: true, encoding: "utf8" })
    .filter((file) => /(^|\/)(page|route)\.tsx?$/.test(file))
    .map((file) => `/${file}`.replace(/\/(page|route)\.tsx?$|\/\([^)]+\)/g, "") || "/");
}

/** Every server action in the production build, with the route of a page that serves it. */
export function serverActions() {
  const manifest = JSON.parse(readFileSync(".next/server/server-reference-manifest.json", "utf8"));
  return Object.entries<{ exportedName: string; filename: string; workers: object }>(manifest.node).map(
    ([id, action]) => ({
      id,
      name: action.exportedName,
      file: action.filename,
      route: Object.keys(action.workers)[0].replace(/^app|\/page$/g, "") || "/",
    }),
  );
}
