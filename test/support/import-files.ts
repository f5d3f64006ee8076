import { CHEAP_HASH, type ApiClient, type Send } from "./api-client";

export function csv(...rows: (readonly (string | number)[])[]) {
  const cell = (value: string | number) =>
    /[",\n]/.test(`${value}`) ? `"${`${value}`.replaceAll('"', '""')}"` : value;
  return rows.map((row) => `${row.map(cell).join()}\n`).join("");
}

/** A file of users named user0, user1 and so on, each with CHEAP_HASH, the role STAFF and the group sales. */
export function manyUsers(count: number) {
  const rows = Array.from({ length: count }, (_, index) => `user${index},${CHEAP_HASH},STAFF,sales\n`);
  return `username,passwordHash,roles,groups\n${rows.join("")}`;
}

export function sendFile(
  send: Send,
  { token }: Pick<ApiClient, "token">,
  path: string,
  content: string | Blob,
  fields: Record<string, string> = {},
) {
  const body = new FormData();
  body.set("file", typeof content === "string" ? new Blob([content]) : content, "people.csv");
  for (const [name, value] of Object.entries(fields)) body.set(name, value);
  return send(`/api/v1${path}`, { method: "POST", headers: { Authorization: `Bearer ${token}` }, body });
}
