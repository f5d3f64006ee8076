import { codeOf } from "../startup-error";

/** Prisma's connection and time-out codes, SQLite's and PostgreSQL's resource faults, and a socket's. */
const FAULT_CODE =
  /^(P10\d\d|P2024|P2028|P2037|SQLITE_(BUSY|FULL|IOERR|READONLY|CANTOPEN|CORRUPT)\w*|(08|53|57)\w{3}|ECONN\w+|ETIMEDOUT|EPIPE|ENOTFOUND|EAI_AGAIN)$/;

/** Whether the database is away, full or busy, as opposed to a mistake of ours. */
export function isDatabaseFault(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return (
    FAULT_CODE.test(codeOf(error) ?? "") ||
    error.name === "DriverAdapterError" ||
    // node-postgres gives these no code.
    /Connection terminated|timeout exceeded when trying to connect|Query read timeout|is not queryable/.test(
      error.message,
    )
  );
}
