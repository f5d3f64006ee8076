import { consolePage } from "@/app/_shell/console-page";
import { RoleLinks } from "@/app/admin/roles/_components/role-links";
import { HoldersTable } from "@/components/access/holders-table";
import { Alert } from "@/components/ui/alert";
import { Card } from "@/components/ui/card";
import { Code } from "@/components/ui/code";
import { DescriptionList } from "@/components/ui/description-list";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { can } from "@/lib/contracts/built-ins";
import { whoHasAccess } from "@/lib/core/explain/who";
import { getPermission } from "@/lib/core/permissions/read-permissions";
import { PermissionMenu } from "../_components/permission-menu";
import { PermissionStatus } from "../_components/permission-status";
import { rightsOf } from "../_components/rights";

export const metadata = { title: "Permission" };

export default consolePage<{ key: string }>(
  can("console.permission:read"),
  async ({ ctx, params, query, may }) => {
    const permission = await getPermission(ctx, params);
    const { key, resource, resourceLabel, roles } = permission;
    const { q, page, size } = query;
    const holders = may("console.user:read") && (await whoHasAccess(ctx, { permission: key, q, page, size }));
    const rights = rightsOf(may);
    return (
      <>
        <PageHeader
          back={{ href: "/admin/permissions", label: "Permissions" }}
          title={key}
          description={permission.label}
          badges={<PermissionStatus permission={permission} />}
          actions={
            (rights.update || rights.delete) && (
              <PermissionMenu ownPage permission={permission} rights={rights} />
            )
          }
        />
        {permission.builtIn && (
          <Alert>This permission guards the console itself, so it cannot be changed.</Alert>
        )}
        {permission.retired && (
          <Alert tone="warning" title="This permission is retired">
            The roles that list it grant nothing by it until it is revived.
          </Alert>
        )}
        <Card>
          <DescriptionList
            items={[
              {
                label: "Resource",
                value: (
                  <Link href={`/admin/permissions?resource=${encodeURIComponent(resource)}`}>
                    {resourceLabel ?? resource}
                  </Link>
                ),
              },
              { label: "Action", value: permission.action || null },
              { label: "In a rule", value: <Code>{`hasAuthority('${key}')`}</Code> },
              { label: "Granted directly by", value: <RoleLinks names={roles} linked={rights.openRoles} /> },
            ]}
          />
        </Card>
        {holders && (
          <section className="flex flex-col gap-3">
            <h2 className="text-[15px] font-semibold">Who holds it</h2>
            <HoldersTable result={holders} label="Holders" nobody="Nobody holds this permission" />
          </section>
        )}
      </>
    );
  },
);
