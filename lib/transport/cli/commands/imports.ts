import type { Command } from "commander";
import { collect } from "./flags";
import { addSpringCommand } from "./spring";

export function addImportCommands(program: Command): void {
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
      collect,
    )
    .option("--refused <file>", "write the refused rows, with the reasons, to a new CSV or XLSX file")
    .option("--json", "print the report as the REST API gives it")
    .action(async (file: string, flags: object) =>
      (await import("../import-users")).importUsersCommand(file, flags),
    );

  addSpringCommand(imports);

  imports
    .command("status")
    .description("list the latest imports; exits with 1 if one is unfinished")
    .option("--json", "print them as the REST API gives them")
    .action(async (flags: object) => (await import("../import-users")).importStatusCommand(flags));
}
