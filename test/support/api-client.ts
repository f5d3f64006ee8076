export const PASSWORD = "orbit lantern cabbage";

/** bcrypt at cost 4 of PASSWORD: quick to check, and weak enough for a sign-in to upgrade. */
export const CHEAP_HASH = "$2b$04$.Y8eNC2xuDfjARJYCoaTruupnz2g80bMx6M9ps3cVKk3/eK0flJxW";

export type Send = (path: string, init: RequestInit) => Response | Promise<Response>;

export type ApiClient = ReturnType<typeof apiClient>;

/** Calls /api/v1. `get`, `post` and the like throw unless the call succeeds; `call` gives any answer as it is. */
export function apiClient(send: Send, token?: string) {
  async function call(method: string, path: string, body?: unknown, headers: Record<string, string> = {}) {
    const response = await send(`/api/v1${path}`, {
      method,
      headers: {
        "Content-Type": "application/json",
        ...(token && { Authorization: `Bearer ${token}` }),
        ...headers,
      },
      body: body === undefined ? undefined : JSON.stringify(body),
    });
    const text = await response.text();
    return { status: response.status, headers: response.headers, body: text ? JSON.parse(text) : undefined };
  }
  const succeeding = (method: string) => async (path: string, body?: unknown) => {
    const answer = await call(method, path, body);
    if (answer.status >= 300) throw new Error(`${method} ${path}: ${answer.status} ${answer.body?.detail}`);
    return answer.body;
  };
  return {
    token,
    call,
    get: succeeding("GET"),
    post: succeeding("POST"),
    put: succeeding("PUT"),
    patch: succeeding("PATCH"),
    delete: succeeding("DELETE"),
  };
}

/** What tests of a running installation share, whether it runs in the test's process or in its own. */
export async function apiFixture(send: Send) {
  const anonymous = apiClient(send);
  const signIn = async (username: string, password = PASSWORD) =>
    apiClient(send, (await anonymous.post("/login", { username, password })).token);
  const admin = await signIn("admin");
  return {
    anonymous,
    admin,
    signIn,
    /** Creates a user with PASSWORD. Any `permissions` come through a role named after them in capitals. */
    async addUser(
      username: string,
      fields: { permissions?: string[]; scope?: string; roles?: unknown[]; [field: string]: unknown } = {},
    ) {
      const { permissions, scope, roles = [], ...rest } = fields;
      const own = permissions
        ? [(await admin.post("/roles", { name: username.toUpperCase(), permissions, scope })).name]
        : [];
      return admin.post("/users", { username, password: PASSWORD, roles: [...own, ...roles], ...rest });
    },
    /** Puts rules ahead of an app's own. */
    async prependRules(rules: unknown[], app = "console") {
      const current = await admin.get(`/apps/${app}/rules`);
      return admin.put(`/apps/${app}/rules`, { rules: [...rules, ...current.rules] });
    },
  };
}
