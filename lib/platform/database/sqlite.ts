import { PrismaBetterSqlite3 } from "@prisma/adapter-better-sqlite3";
import Sqlite from "better-sqlite3";
import { closeSync, openSync } from "node:fs";
import { PrismaClient } from "./generated/sqlite/client";
import { CREATE_LEDGER, pendingSql, READ_LEDGER } from "./migrations";
import { TRANSACTION_LIMITS, type Database } from "./types";

const DURABLE = "PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON";
const BUSY_TIMEOUT_MS = 10_000;

class Adapter extends PrismaBetterSqlite3 {
  override async connect(): ReturnType<PrismaBetterSqlite3["connect"]> {
    const connection = await super.connect();
    await connection.executeScript(DURABLE);
    // Prisma assumes the 999 parameters of SQLite before 3.32.
    connection.getConnectionInfo = () => ({ maxBindValues: 32_766, supportsRelationJoins: false });
    return connection;
  }
}

function connect(file: string, readonly: boolean): PrismaClient {
  const adapter = new Adapter({ url: file, readonly, timeout: BUSY_TIMEOUT_MS });
  return new PrismaClient({ adapter, transactionOptions: TRANSACTION_LIMITS });
}

/** Runs jobs one after another, so that waiting for a connection never counts against a transaction's time. */
function createQueue(): <T>(job: () => Promise<T>) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return (job) => {
    const result = last.then(job);
    last = result.catch(() => undefined);
    return result;
  };
}

function migrate(connection: Sqlite.Database): void {
  connection.pragma("journal_mode = WAL");
  connection.exec(DURABLE);
  connection
    .transaction(() => {
      connection.exec(CREATE_LEDGER);
      connection.exec(pendingSql("sqlite", connection.prepare<[], { name: string }>(READ_LEDGER).all()));
    })
    .immediate();
}

/**
 * Prisma's adapter runs everything on one connection, where a plain query would join whichever transaction
 * is open, and be undone with it. So writes, snapshots and plain reads each have a connection of their own.
 */
export function openSqlite(file: string): Database {
  closeSync(openSync(file, "a", 0o600));
  const direct = new Sqlite(file, { timeout: BUSY_TIMEOUT_MS });
  try {
    migrate(direct);
  } catch (error) {
    direct.close();
    throw error;
  }
  const revision = direct.prepare<[], number>(`SELECT "value" FROM "Revision"`).pluck();
  const writer = connect(file, false);
  const snapshots = connect(file, true);
  const reader = connect(file, true);
  const writeQueue = createQueue();
  const snapshotQueue = createQueue();

  return {
    provider: "sqlite",
    read: reader,
    snapshot: (work) => snapshotQueue(() => snapshots.$transaction(work)),
    write: (work) =>
      writeQueue(() =>
        writer.$transaction(async (tx) => {
          // The adapter's BEGIN is deferred. Take the lock now, or another process's write would fail ours midway.
          await tx.$executeRaw`UPDATE "Revision" SET "value" = "value" WHERE 0`;
          return work(tx);
        }),
      ),
    revision: async () => revision.get() ?? 0,
    async close() {
      await writeQueue(() => Promise.all([writer, snapshots, reader].map((client) => client.$disconnect())));
      direct.close();
    },
  };
}
