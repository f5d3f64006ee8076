import { notFound } from "@/lib/contracts/errors";
import { nameKey } from "@/lib/contracts/fields";
import type { ClientNode } from "../access/client-node";
import type { Snapshot } from "../access/snapshot";

/** For managing clients. The protocol compares client IDs exactly, with `snapshot.clients.get`. */
function lookUpClient({ clients }: Snapshot, clientId: string): ClientNode | undefined {
  const key = nameKey(clientId);
  return clients.get(clientId) ?? [...clients.values()].find((client) => nameKey(client.clientId) === key);
}

export function findClient(snapshot: Snapshot, clientId: string): ClientNode {
  const client = lookUpClient(snapshot, clientId);
  if (!client) throw notFound("client", clientId);
  return client;
}
