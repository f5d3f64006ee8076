import type { Command } from "commander";
import { DRY_RUN } from "./flags";

export function addConfigurationCommands(program: Command): void {
  program
    .command("export")
    .description("print permissions, roles, groups, apps, rules, menu and clients as YAML, without secrets")
    .option("-o, --output <file>", "write to this file, and its JSON Schema beside it")
    .option("--schema", "print the JSON Schema of such files instead")
    .action(async (options: object) => (await import("../configuration")).exportCommand(options));

  program
    .command("apply")
    .description("show what a configuration would change and for whom, then apply it in one transaction")
    .argument("<file>", "YAML or JSON, or - for standard input")
    .option("--dry-run", DRY_RUN)
    .option("--prune", "delete what is missing from the sections that the file has")
    .option("--expect <plan>", "apply only if the plan is the one that a dry run printed")
    .action(async (file: string, options: object) =>
      (await import("../configuration")).applyCommand(file, options),
    );
}
