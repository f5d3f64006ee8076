import type { Command } from "commander";
import type { CheckOptions } from "../check";
import { DRY_RUN } from "./flags";

export function addAccessCommands(program: Command): void {
  program
    .command("admin")
    .description("recover access")
    .command("reset")
    .description("make USERNAME a working administrator with a new password, creating them if need be")
    .argument("<username>")
    .option(
      "--restore-rules",
      "put the console's default rules back even if the rule editor is still reachable",
    )
    .option("--dry-run", DRY_RUN)
    .action(async (name: string, options: object) =>
      (await import("../admin-reset")).adminReset(name, options),
    );

  program
    .command("check")
    .description("decide and explain; exits with 0 if allowed, 1 if denied and 2 on an error")
    .argument("[url]", "a full URL, or a path in --app")
    .option("--user <username>", "who is asking; without it, a signed-out visitor")
    .option("--app <name>", "the app that a path belongs to (default: console)")
    .option("--path <path>", "the same as the argument")
    .option("--method <method>", "the HTTP method", "GET")
    .option("--ip <address>", "the address that the request comes from")
    .option("--permission <key>", "ask about a permission instead of a URL")
    .option("--who", "list everyone who can open the URL, or who holds the permission or role")
    .option("--role <name>", "with --who: ask about a role")
    .option("--json", "print the result as the REST API gives it")
    .action(async (url: string | undefined, options: CheckOptions) =>
      (await import("../check")).check(url, options),
    );
}
