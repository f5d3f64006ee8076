import { consolePage } from "@/app/_shell/console-page";
import { listInput } from "@/app/_shell/list-input";
import { Can } from "@/components/access/can";
import { conferOptions } from "@/components/access/picker-options";
import { PageHeader } from "@/components/ui/page-header";
import { can } from "@/lib/contracts/built-ins";
import { roleOptions } from "@/lib/core/access/catalog";
import { listClients } from "@/lib/core/clients/read-clients";
import { ClientsTable } from "./_components/clients-table";
import { NewClient } from "./_components/new-client";

export const metadata = { title: "Clients" };

export default consolePage(can("console.client:read"), async ({ ctx, query }) => (
  <>
    <PageHeader
      title="Clients"
      description="Applications that sign people in, or get tokens, by OpenID Connect and OAuth 2."
      actions={
        <Can permission="console.client:create">
          <NewClient issuer={ctx.runtime.config.url} roles={conferOptions(await roleOptions(ctx, {}))} />
        </Can>
      }
    />
    <ClientsTable data={await listClients(ctx, listInput(listClients, query))} />
  </>
));
