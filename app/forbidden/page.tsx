import { notFound } from "next/navigation";
import { consolePage } from "@/app/_shell/console-page";
import { titled } from "@/app/_shell/titled";
import { msg } from "@/lib/language";

export const generateMetadata = titled(msg("No access"));

// The middleware shows this in place of a page that the rules refuse. Like any page it asks the rules about the
// path that was requested, and so becomes the 403 page. Opened under its own name, it has nothing to show.
export default consolePage("authenticated", () => notFound());
