import { notFound } from "next/navigation";
import { consolePage } from "@/app/_shell/console-page";

export const metadata = { title: "No access" };

// The middleware shows this in place of a page that the rules refuse. Like any page it asks the rules about the
// path that was requested, and so becomes the 403 page. Opened under its own name, it has nothing to show.
export default consolePage("authenticated", () => notFound());
