import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";

export type Env = Record<string, string>;

async function onServer(url: string, sql: string) {
  const client = new pg.Client(url);
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

/** Settings for an empty installation: on SQLite, or in a new database on the server in TEST_DATABASE_URL. */
export async function emptyStorage() {
  const folder = mkdtempSync(join(tmpdir(), "rolegate-test-"));
  const env: Env = { ROLEGATE_DATA_DIR: folder, DATABASE_URL: "" };
  const server = process.env.TEST_DATABASE_URL;
  const name = `rolegate_${randomUUID().replaceAll("-", "")}`;
  if (server) {
    await onServer(server, `CREATE DATABASE ${name}`);
    env.DATABASE_URL = new URL(`/${name}`, server).href;
  }
  return {
    env,
    async remove() {
      rmSync(folder, { recursive: true, force: true });
      if (server) await onServer(server, `DROP DATABASE ${name} WITH (FORCE)`);
    },
  };
}
