import { DirectoryFault } from "./fault";
import { createPace } from "./pace";
import type { Directory } from "./types";

/** While a directory hangs, sign-ins past this many fail at once instead of piling up sockets. */
const MAX_CONNECTIONS = 64;

/** Make one a process. It loads ldapts when first used, and keeps it out of the Next.js bundle. */
export function createDirectory(): Directory {
  let open = 0;
  return {
    pace: createPace(),
    isFilter: async (text) => (await import("./connection")).isFilter(text),
    async use(server, work) {
      const { LdapConnection } = await import("./connection");
      if (open >= MAX_CONNECTIONS)
        throw new DirectoryFault("connection", `${open} requests are waiting for the directory already.`);
      const connection = new LdapConnection(server);
      open++;
      try {
        await connection.open();
        return await work(connection);
      } finally {
        open--;
        connection.close();
      }
    },
  };
}
