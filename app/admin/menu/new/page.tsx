import { consolePage } from "@/app/_shell/console-page";
import { PageHeader } from "@/components/ui/page-header";
import { can } from "@/lib/contracts/built-ins";
import { wholeMenu } from "@/lib/core/menu/read-menu";
import { PageEditor } from "../_components/page-editor";
import { sectionOptions } from "../_components/section-options";

export const metadata = { title: "New page" };

export default consolePage(can("console.menu:create"), async ({ ctx }) => (
  <>
    <PageHeader title="New page" back={{ href: "/admin/menu", label: "Menu" }} />
    <PageEditor sections={sectionOptions(await wholeMenu(ctx, {}))} />
  </>
));
