import { clientWarnings } from "@/lib/contracts/client-warnings";
import type { ClientView } from "@/lib/contracts/clients";
import type { ClientNode } from "../access/client-node";
import { draftOf } from "./client-draft";

export function toClientView(client: ClientNode, now: Date): ClientView {
  const { secrets } = client;
  const overlapEnds = secrets?.previous?.until ?? 0;
  return {
    ...draftOf(client),
    warnings: clientWarnings(client),
    secretCreatedAt: secrets && new Date(secrets.createdAt).toISOString(),
    previousSecretUntil: overlapEnds > now.getTime() ? new Date(overlapEnds).toISOString() : null,
    createdAt: new Date(client.createdAt).toISOString(),
    version: client.version,
  };
}
