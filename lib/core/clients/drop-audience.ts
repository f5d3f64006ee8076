import type { Write } from "../access/change-access";
import { loadClients } from "../access/client-node";
import { difference } from "../lists";
import { draftOf } from "./client-draft";
import { writeClient } from "./write-client";

/** For an app that is being deleted: a later app of the same name must not inherit its clients. */
export async function dropAudience(write: Write, appName: string): Promise<void> {
  for (const [, client] of await loadClients(write.tx, undefined)) {
    if (client.apps.includes(appName))
      await writeClient(write, client, { ...draftOf(client), apps: difference(client.apps, [appName]) });
  }
}
