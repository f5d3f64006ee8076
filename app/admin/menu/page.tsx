import { ListTree } from "lucide-react";
import { consolePage } from "@/app/_shell/console-page";
import { Can } from "@/components/access/can";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { Link } from "@/components/ui/link";
import { PageHeader } from "@/components/ui/page-header";
import { can } from "@/lib/contracts/built-ins";
import { wholeMenu } from "@/lib/core/menu/read-menu";
import { AddButtons } from "./_components/add-buttons";
import { MenuTree } from "./_components/menu-tree";
import { menuRights } from "./_components/rights";
import { sectionOptions } from "./_components/section-options";

export const metadata = { title: "Menu" };

export default consolePage(can("console.menu:read"), async ({ ctx, may }) => {
  const menu = await wholeMenu(ctx, {});
  return (
    <>
      <PageHeader
        title="Menu"
        description="The links and pages on people's home page and sidebar. Each person sees the ones that the URL rules let them open."
        actions={may("console.menu:create") && <AddButtons sections={sectionOptions(menu)} />}
      />
      <Card flush>
        {menu.length > 0 ? (
          <MenuTree menu={menu} may={menuRights(may)} />
        ) : (
          <EmptyState
            icon={<ListTree />}
            title="The menu is empty"
            description={
              may("console.menu:create")
                ? "Write a page or add a link to one of your apps. Sections keep them in order."
                : "Nobody has added a page or a link yet."
            }
          />
        )}
      </Card>
      <Can permission="console.check:read">
        <p className="text-muted">
          To see what one person gets, <Link href="/admin/check?tab=menu">preview their menu</Link>.
        </p>
      </Can>
    </>
  );
});
