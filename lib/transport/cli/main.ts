import { Command, CommanderError } from "commander";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isRolegateError } from "@/lib/contracts/errors";
import { explainFault, isDatabaseFault } from "@/lib/platform/database/faults";
import { packageRoot } from "@/lib/platform/package-root";
import { StartupError } from "@/lib/platform/startup-error";
import { tuneMemory } from "@/lib/platform/tune-memory";
import { adminReset } from "./admin-reset";
import { check } from "./check";
import { addSpringCommand } from "./spring-command";
import { addStorageCommands } from "./storage-commands";

const { version } = JSON.parse(readFileSync(join(packageRoot(), "package.json"), "utf8")) as {
  version: string;
};

const program = new Command("rolegate")
  .description("Decides who may open which page and press which button.")
  .version(version)
  .exitOverride();

program
  .command("start")
  .description("migrate the database and serve the console and the API")
  .option("--demo", "add a sample organisation and print its sign-ins")
  .action(async (options: { demo?: boolean }) => {
    tuneMemory();
    await (await import("./start")).start(options);
  });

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
  .option("--dry-run", "say what would be done, and change nothing")
  .action(adminReset);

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
  .action(check);

const imports = program.command("import").description("bring users in from elsewhere");

imports
  .command("users")
  .description(
    "create and update users from a CSV, TSV, XLSX or JSON file; exits with 1 if refused rows stop it",
  )
  .argument("<file>")
  .option("--dry-run", "check every row and say what would be done, and change nothing")
  .option("--skip-invalid", "import the good rows although others are refused")
  .option("--create-only", "leave the users who exist already as they are")
  .option("--invite", "mail a link for choosing a password to those who have none")
  .option("--encoding <name>", "for text that is not Unicode, such as gbk or windows-1252")
  .option("--date-order <order>", "dmy, mdy or ymd, for dates such as 01/02/2030")
  .option("--sheet <name>", "the sheet of a workbook")
  .option(
    "--column <heading=field>",
    "read a column as a field, attributes.NAME or ignore; may be repeated",
    (pair: string, earlier: string[] = []) => [...earlier, pair],
  )
  .option("--refused <file>", "write the refused rows, with the reasons, to a new CSV or XLSX file")
  .option("--json", "print the report as the REST API gives it")
  .action(async (file: string, flags: object) =>
    (await import("./import-users")).importUsersCommand(file, flags),
  );

addSpringCommand(imports);

imports
  .command("status")
  .description("list the latest imports; exits with 1 if one is unfinished")
  .option("--json", "print them as the REST API gives them")
  .action(async (flags: object) => (await import("./import-users")).importStatusCommand(flags));

program
  .command("export")
  .description("print permissions, roles, groups, apps, rules, menu and clients as YAML, without secrets")
  .option("-o, --output <file>", "write to this file, and its JSON Schema beside it")
  .option("--schema", "print the JSON Schema of such files instead")
  .action(async (options: object) => (await import("./configuration")).exportCommand(options));

program
  .command("apply")
  .description("show what a configuration would change and for whom, then apply it in one transaction")
  .argument("<file>", "YAML or JSON, or - for standard input")
  .option("--dry-run", "say what would be done, and change nothing")
  .option("--prune", "delete what is missing from the sections that the file has")
  .option("--expect <plan>", "apply only if the plan is the one that a dry run printed")
  .action(async (file: string, options: object) =>
    (await import("./configuration")).applyCommand(file, options),
  );

addStorageCommands(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (isDatabaseFault(error)) {
    console.error(`rolegate: Cannot use the database: ${explainFault(error)}`);
    process.exitCode = 2;
  } else {
    console.error(
      error instanceof StartupError || isRolegateError(error) ? `rolegate: ${error.message}` : error,
    );
    process.exitCode = 2;
  }
}
// Next.js leaves timers running. Writing nothing first waits for what was printed to drain.
process.stdout.write("", () => process.exit());
