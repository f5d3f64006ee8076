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

/** Paths to things that exist in the demo, so that a refusal cannot be a 404 in disguise. */
export async function pathMaker(api) {
  const firstId = async (list) => (await api.admin.get(list)).items[0].id;
  const examples = {
    "/admin/users/[id]": await firstId("/users"),
    "/admin/menu/[id]": await firstId("/menu"),
    "/admin/groups/[name]": "sales",
    "/admin/roles/[name]": "STAFF",
    "/admin/permissions/[key]": "report:read",
    "/admin/apps/[name]": "console",
    "/admin/clients/[clientId]": (await api.admin.post("/clients", { clientId: "walked", grantTypes: [] }))
      .clientId,
    "/pages/[...slug]": "board/budget",
  };
  return (route) => route.replace(/\[.+?\]/, examples[route] ?? "example");
}
