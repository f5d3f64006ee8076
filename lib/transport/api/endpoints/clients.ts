import { clientView, clientWithSecretView } from "@/lib/contracts/clients";
import { pageOf } from "@/lib/contracts/fields";
import { deleteClient } from "@/lib/core/clients/delete-client";
import { createClient, updateClient } from "@/lib/core/clients/edit-client";
import { getClient, listClients } from "@/lib/core/clients/read-clients";
import { rotateClientSecret } from "@/lib/core/clients/rotate-secret";
import { endpoint } from "../endpoint";

export const clientEndpoints = [
  endpoint("GET /clients", "List OAuth clients", listClients, pageOf(clientView)),
  endpoint("POST /clients", "Create a client", createClient, clientWithSecretView, 201),
  endpoint("GET /clients/{clientId}", "Read a client", getClient, clientView),
  endpoint("PATCH /clients/{clientId}", "Change a client", updateClient, clientWithSecretView),
  endpoint("DELETE /clients/{clientId}", "Delete a client", deleteClient),
  endpoint(
    "POST /clients/{clientId}/secret",
    "Replace a client's secret",
    rotateClientSecret,
    clientWithSecretView,
  ),
];
