export { ConsoleLayout as default } from "@/app/_shell/with-messages";
