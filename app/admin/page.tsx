import { redirect } from "next/navigation";
import { consolePage } from "@/app/_shell/console-page";

export default consolePage("authenticated", () => redirect("/"));
