import { parseArgs } from "node:util";
import { refuse } from "../model/errors.js";
import { counted, quote } from "../model/wording.js";

const FLAGS = {
  json: { type: "boolean" },
  csv: { type: "boolean" },
  brief: { type: "boolean" },
  method: { type: "string" },
  order: { type: "string" },
  engine: { type: "string" },
  trace: { type: "boolean" },
  endpoint: { type: "string" },
  "agents-in": { type: "string" },
  layout: { type: "string" },
  decimal: { type: "string" },
  totals: { type: "string" },
  encoding: { type: "string" },
  sheet: { type: "string" },
  format: { type: "string" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

const NOT_FOR_CHECK = ["csv", "brief", "method", "order", "engine", "trace", "endpoint"] as const;

export type Flags = ReturnType<typeof split>["values"];

export interface Arguments {
  command: "allocate" | "check";
  files: string[];
  flags: Flags;
}

export function readArguments(words: string[]): Arguments {
  const { values: flags, positionals } = split(words);
  const command = positionals[0] === "check" ? "check" : "allocate";
  const files = positionals.slice(command === "check" ? 1 : 0);
  if (flags.help || flags.version) return { command, files, flags };

  if ([flags.json, flags.csv, flags.brief].filter(Boolean).length > 1)
    misuse("Choose one of --json, --csv and --brief.");
  if (command === "check") {
    const stray = NOT_FOR_CHECK.find((flag) => flag in flags);
    if (stray) misuse(`--${stray} does not apply to check.`);
    if (files.length !== 2) misuse(`check needs the values and the bundles, but got ${counted(files.length, "file")}.`);
    if (files.every((file) => file === "-")) misuse("Only one of the two files can be standard input.");
  } else {
    if (files.length > 1) misuse(`Expected one file, but got ${quote(files[0])} and ${quote(files[1])}.`);
    if (flags.trace && !flags.json) misuse("--trace needs --json.");
  }
  return { command, files, flags };
}

/** Messages name an option as the SDK spells it. */
export function withFlags(message: string): string {
  return message
    .replace(/(?<=[Tt]he option )\w+/g, (name) => (name === "agentsIn" ? "--agents-in" : `--${name}`))
    .replace('use where: "worker"', "leave out --endpoint");
}

function split(args: string[]) {
  try {
    return parseArgs({ args, options: FLAGS, allowPositionals: true });
  } catch (error) {
    // Node's first sentence names the fault. The rest is advice for another kind of program.
    const [fault] = (error as Error).message.split(/\.\s/);
    return misuse(`${fault}.`);
  }
}

function misuse(fault: string): never {
  return refuse("invalid_option", `${fault} See envy-graph --help.`);
}
