import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import type { Logger } from "../log";
import { PrismaClient } from "./generated/postgres/client";
import { CREATE_LEDGER, pendingSql, READ_LEDGER } from "./migrations";
import { shareRuns } from "./share-runs";
import { TRANSACTION_LIMITS, type Database, type Transaction } from "./types";

/** Any fixed number: it names the lock that lets one process at a time migrate. */
const MIGRATION_LOCK = 7_265_016_731;

async function migrate(pool: pg.Pool): Promise<void> {
  const client = await pool.connect();
  try {
    await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${MIGRATION_LOCK}); ${CREATE_LEDGER}`);
    const { rows } = await client.query<{ name: string }>(READ_LEDGER);
    await client.query(`${pendingSql("postgres", rows)}\nCOMMIT`);
  } finally {
    // Closing the connection rolls back whatever was not committed.
    client.release(true);
  }
}

/** Both clients come from one model, so they have one shape, though TypeScript sees two. */
function asTransaction(client: object): Transaction {
  return client as Transaction;
}

export async function openPostgres(url: string, log: Logger): Promise<Database> {
  const createPool = (options: pg.PoolConfig): pg.Pool =>
    new pg.Pool({ connectionString: url, connectionTimeoutMillis: 10_000, ...options }).on("error", (error) =>
      log.warn({ error }, "An idle database connection failed"),
    );
  // Writers wait for each other's locks and read meanwhile. On one pool they could starve those reads.
  const writePool = createPool({ max: 4 });
  const readPool = createPool({ max: 8 });
  const revisionPool = createPool({ max: 1, query_timeout: 5_000 });
  const closePools = (): Promise<unknown> =>
    Promise.all([writePool, readPool, revisionPool].map((pool) => pool.end()));

  try {
    await migrate(writePool);
  } catch (error) {
    await closePools();
    throw error;
  }
  const writer = new PrismaClient({
    adapter: new PrismaPg(writePool),
    transactionOptions: TRANSACTION_LIMITS,
  });
  const reader = new PrismaClient({
    adapter: new PrismaPg(readPool),
    transactionOptions: TRANSACTION_LIMITS,
  });

  return {
    provider: "postgres",
    read: asTransaction(reader),
    snapshot: (work) =>
      reader.$transaction((tx) => work(asTransaction(tx)), { isolationLevel: "RepeatableRead" }),
    write: (work) => writer.$transaction((tx) => work(asTransaction(tx))),
    revision: shareRuns(async () => {
      const { rows } = await revisionPool.query<{ value: number }>(`SELECT "value" FROM "Revision"`);
      return rows[0]?.value ?? 0;
    }),
    async close() {
      await Promise.all([writer.$disconnect(), reader.$disconnect()]);
      await closePools();
    },
  };
}
