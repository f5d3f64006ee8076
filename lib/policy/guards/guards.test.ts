import { describe, expect, test, vi } from "vitest";
import { person } from "../../../test/support/policy-fixtures";
import {
  AccessDeniedError,
  compileGuard,
  createGuards,
  isAccessDenied,
  type GuardRules,
  type Subject,
} from "..";

const ada = person({ roles: ["editor"], permissions: ["doc:read"] });
const guardsFor = (subject: Subject | null) =>
  createGuards({ subject: async () => subject, ip: () => "10.0.0.1" });
const guards = guardsFor(ada);
const [own, other] = [{ owner: "ada" }, { owner: "bob" }];
const echo = <Value>(value: Value) => value;
const forbidden = { name: "AccessDeniedError", code: "forbidden" };

test("secured and rolesAllowed need any one name, and a refused function never runs", async () => {
  expect(await guards.secured(["ROLE_boss", "doc:read"], echo)(1)).toBe(1);
  expect(await guards.rolesAllowed(["boss", "EDITOR"], echo)(2)).toBe(2);
  const fn = vi.fn();
  await expect(guards.secured(["editor"], fn)()).rejects.toMatchObject(forbidden);
  await expect(guards.rolesAllowed(["doc:read"], fn)()).rejects.toMatchObject(forbidden);
  await expect(guardsFor(null).rolesAllowed(["editor"], fn)()).rejects.toMatchObject({
    code: "unauthenticated",
    expression: "hasAnyRole('editor')",
  });
  expect(fn).not.toHaveBeenCalled();
});

test("the subject is asked for on every call", async () => {
  const callers = [ada, null];
  const guarded = createGuards({ subject: () => callers.shift() ?? null }).preAuthorize(
    "authenticated",
    echo,
  );
  expect(await guarded("first")).toBe("first");
  await expect(guarded("second")).rejects.toMatchObject({ code: "unauthenticated" });
});

test.each([
  ["#doc.owner == principal.username and hasIpAddress('10.0.0.0/8')", own, other],
  ["#doc.tags[0] == 'a' and #doc['tags'].length == 1", { tags: ["a"] }, { tags: [] }],
  ["#doc?.owner == null", undefined, own],
  ["#doc.owner != 'bob'", own, null],
  ["#doc.owner == 'ada'", own, Object.create(own)],
  ["#doc.owner == 'ada'", own, Object.defineProperty({}, "owner", { get: () => JSON.parse("{") })],
  ["#doc.owner != 'bob'", own, { owner: ["bob"] }],
  ["not (#doc > 100)", 100n, NaN],
  ["hasPermission(#doc, 'read')", "doc", own],
  ["hasRole(#doc)", "editor", "boss"],
])("preAuthorize with %s passes one argument and refuses another", async (expression, passes, fails) => {
  const guarded = guards.preAuthorize({ expression, args: ["doc"] }, (_doc: unknown) => "done");
  expect(await guarded(passes)).toBe("done");
  await expect(guarded(fails)).rejects.toMatchObject(forbidden);
});

test("postAuthorize withholds a result", async () => {
  const load = guards.postAuthorize("returnObject.owner == principal.username", async (doc: object) => doc);
  expect(await load(own)).toBe(own);
  await expect(load(other)).rejects.toMatchObject(forbidden);
});

describe("filters", () => {
  const expression = "filterObject.owner == principal.username";

  test("preFilter passes on a copy of the argument named", async () => {
    const docs = [own, other, {}];
    const rule = { expression, args: ["note", "docs"], filterTarget: "docs" };
    expect(await guards.preFilter(rule, (note: string, kept: object[]) => [note, kept])("n", docs)).toEqual([
      "n",
      [own],
    ]);
    expect(docs).toHaveLength(3);
  });

  test("postFilter takes arrays, sets and maps, and nothing else", async () => {
    expect(await guards.postFilter(expression, () => [other, own])()).toEqual([own]);
    expect(await guards.postFilter(expression, async () => new Set([other, own]))()).toEqual(new Set([own]));
    const byName = () => new Map(Object.entries({ own, other }));
    expect(await guards.postFilter("filterObject.value.owner == 'ada'", byName)()).toEqual(
      new Map([["own", own]]),
    );
    await expect(guards.guard({ postFilter: expression }, () => ({ items: [other] }))()).rejects.toThrow(
      TypeError,
    );
  });

  test("checks see what the filters kept", async () => {
    const rules = { args: ["docs"], preFilter: expression, preAuthorize: "#docs.length == 1" };
    const after = { postFilter: expression, postAuthorize: "returnObject.length == 1" };
    expect(
      await guards.guard({ ...rules, ...after }, (docs: object[]) => [...docs, other])([own, other]),
    ).toEqual([own]);
  });
});

test.each([
  [{ preAuthorize: "hasRol('a')" }, "Did you mean hasRole?"],
  [{ preAuthorize: "" }, "Expected"],
  [{ preAuthorize: "#dco == 1", args: ["doc"] }, "Did you mean #doc?"],
  [{ preAuthorize: "returnObject == null" }, "not available"],
  [{ postAuthorize: "filterObject == null" }, "not available"],
  [{ preFilter: "true", args: ["a", "b"] }, "filterTarget"],
  [{ preAuthorize: "true", args: ["a", "a"] }, "name of its own"],
  [{ preAuthorise: "denyAll", postFilter: "true" }, "preAuthorise"],
  [{}, "at least one"],
])("%j fails when the guard is made", (rules, message) => {
  expect(() => guards.guard(rules as GuardRules, echo)).toThrow(message);
});

test("a refusal is known by its shape", () => {
  const guard = compileGuard({ preAuthorize: "#id == 1", args: ["id"] });
  expect(guard.authorize({ subject: ada }, [1])).toBeUndefined();
  expect(() => guard.authorize({ subject: ada }, [2])).toThrow(AccessDeniedError);
  expect([{ ...forbidden }, new Error("no"), { code: "forbidden" }, null].map(isAccessDenied)).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

describe("route", () => {
  const request = new Request("http://localhost/");
  const rule = { expression: "#name == principal.username", params: ["name"] };
  const call = (subject: Subject | null, params: object) =>
    guardsFor(subject).route(rule, (_request, _context: object) => new Response("ok"))(request, {
      params: Promise.resolve(params),
    });

  test("runs the handler for whoever passes", async () => {
    expect(await (await call(ada, { name: "ada" })).text()).toBe("ok");
  });

  test.each([
    [null, 401, "unauthenticated"],
    [ada, 403, "forbidden"],
  ])("answers a refusal with a problem document", async (subject, status, code) => {
    const response = await call(subject, { name: "bob" });
    expect([response.status, response.headers.get("content-type")]).toEqual([
      status,
      "application/problem+json",
    ]);
    expect(await response.json()).toMatchObject({ status, code });
  });

  test("answers for a guard further in, and lets other errors through", async () => {
    const inner = guards.preAuthorize("denyAll", () => new Response("no"));
    expect((await guards.route("permitAll", inner)(request)).status).toBe(403);
    await expect(call(ada, { nmae: "ada" })).rejects.toThrow('no parameter "name"');
  });
});
