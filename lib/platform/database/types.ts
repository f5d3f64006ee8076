import type { Prisma } from "./generated/sqlite/client";

export type { Prisma };
export type Transaction = Prisma.TransactionClient;

type ReadMethod = "findUnique" | "findFirst" | "findMany" | "count" | "aggregate" | "groupBy";

/** A client without its write methods. */
export type Reader = Pick<Transaction, "$queryRaw"> & {
  [Model in Uncapitalize<Prisma.ModelName>]: Pick<Transaction[Model], ReadMethod>;
};

export interface Database {
  readonly provider: "sqlite" | "postgres";
  /** Sees committed data only. */
  readonly read: Reader;
  /** Runs several reads against one moment in time. Calls must not be nested. */
  snapshot<T>(work: (reader: Reader) => Promise<T>): Promise<T>;
  /** The only way to write. Calls must not be nested. */
  write<T>(work: (tx: Transaction) => Promise<T>): Promise<T>;
  /** The access revision, read after this call began. */
  revision(): Promise<number>;
  close(): Promise<void>;
}

export const TRANSACTION_LIMITS = { maxWait: 15_000, timeout: 60_000 } as const;
