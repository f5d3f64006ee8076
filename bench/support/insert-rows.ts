import type { Database } from "@/lib/platform/database/types";

/** Hands the rows to the database as one JSON text, which is many times quicker than Prisma's `createMany`. */
export async function insertRows(db: Database, table: string, rows: readonly object[]): Promise<void> {
  const columns = Object.keys(rows[0] ?? {});
  const names = columns.map((column) => `"${column}"`).join();
  const select =
    db.provider === "postgres"
      ? `SELECT ${names} FROM json_populate_recordset(NULL::"${table}", $1::text::json)`
      : `SELECT ${columns.map((column) => `value ->> '${column}'`).join()} FROM json_each(?)`;
  await db.write((tx) =>
    tx.$executeRawUnsafe(`INSERT INTO "${table}" (${names}) ${select}`, JSON.stringify(rows)),
  );
}
