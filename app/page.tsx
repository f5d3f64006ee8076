import { consolePage } from "@/app/_shell/console-page";
import { PageHeader } from "@/components/ui/page-header";

export const metadata = { title: "Home" };

export default consolePage("permitAll", () => <PageHeader title="Home" />);
