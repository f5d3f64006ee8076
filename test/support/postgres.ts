import { spawn } from "node:child_process";
import { once } from "node:events";

/** A throwaway PostgreSQL. It also ends when this process does. */
export async function startPostgres() {
  const postgres = spawn("scripts/with-postgres.sh", ["sh", "-c", "echo $TEST_DATABASE_URL; cat"], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const exited = once(postgres, "exit");
  const [output] = await Promise.race([once(postgres.stdout, "data"), exited]);
  if (!Buffer.isBuffer(output)) throw new Error("PostgreSQL did not start.");
  return {
    url: String(output).trim(),
    async stop() {
      postgres.stdin.end();
      await exited;
    },
  };
}
