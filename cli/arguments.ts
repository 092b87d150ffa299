import { type ParseArgsConfig, parseArgs } from "node:util";
import type { ParseOptions } from "../sdk/index.js";
import { counted, optionsFromText, quote, READING_OPTIONS, refuse } from "../sdk/internal.js";

const FLAGS = {
  json: { type: "boolean" },
  csv: { type: "boolean" },
  hotcrp: { type: "boolean" },
  brief: { type: "boolean" },
  "by-item": { type: "boolean" },
  "min-load": { type: "string" },
  "max-load": { type: "string" },
  "min-seats": { type: "string" },
  "max-seats": { type: "string" },
  assign: { type: "string", multiple: true },
  forbid: { type: "string", multiple: true },
  apart: { type: "string", multiple: true },
  together: { type: "string", multiple: true },
  "may-close": { type: "boolean" },
  weight: { type: "string", multiple: true },
  share: { type: "string", multiple: true },
  cash: { type: "string" },
  "max-payment": { type: "string", multiple: true },
  rules: { type: "string" },
  items: { type: "string" },
  agents: { type: "string" },
  previous: { type: "string" },
  moves: { type: "string" },
  changes: { type: "boolean" },
  goal: { type: "string" },
  seed: { type: "string" },
  method: { type: "string" },
  order: { type: "string" },
  engine: { type: "string" },
  trace: { type: "boolean" },
  endpoint: { type: "string" },
  maximin: { type: "boolean" },
  subsidy: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

/** Each option for reading is a flag too. */
const READING_FLAGS = Object.fromEntries(
  Object.keys(READING_OPTIONS).map((name) => [flagFor(name), { type: "string", multiple: true }]),
);

const NOT_FOR_CHECK = [
  "csv",
  "hotcrp",
  "brief",
  "by-item",
  "previous",
  "moves",
  "changes",
  "goal",
  "seed",
  "method",
  "order",
  "engine",
  "trace",
  "endpoint",
];
const ONLY_FOR_CHECK = ["maximin", "subsidy"];

type Words = ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>>;

export type Flags = Words["values"];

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

  if ([flags.json, flags.csv || flags.hotcrp, flags.brief].filter(Boolean).length > 1)
    misuse("Choose one of --json, --csv, --hotcrp and --brief.");
  if (
    [...(files.length > 0 ? files : ["-"]), flags.items, flags.agents, flags.rules, flags.previous].filter(
      (file) => file === "-",
    ).length > 1
  )
    misuse("Only one of the files can be standard input.");
  if (flags.weight && flags.share) misuse("Choose one of --weight and --share.");
  if (command === "check") {
    const stray = NOT_FOR_CHECK.find((flag) => flag in flags);
    if (stray) misuse(`--${stray} does not apply to check.`);
    if (files.length !== 2) misuse(`check needs the values and the bundles, but got ${counted(files.length, "file")}.`);
  } else {
    const stray = ONLY_FOR_CHECK.find((flag) => flag in flags);
    if (stray) misuse(`--${stray} applies only to check.`);
    if (files.length > 1) misuse(`Expected one file, but got ${quote(files[0])} and ${quote(files[1])}.`);
    if (flags.moves !== undefined && !/^\d+$/.test(flags.moves))
      misuse(`--moves is ${quote(flags.moves)}, but must be a whole number, 0 or more.`);
    if (flags.changes && (!flags.csv || flags["by-item"])) misuse("--changes needs --csv, without --by-item.");
    if (flags.trace && !flags.json) misuse("--trace needs --json.");
    if (flags["by-item"] && (flags.json || flags.hotcrp)) misuse("--by-item applies only to the report and to --csv.");
  }
  return { command, files, flags };
}

export function readingOptions(flags: Flags): ParseOptions {
  return optionsFromText((name) => (flags as Record<string, string[] | undefined>)[flagFor(name)]);
}

export function isFlag(name: string): boolean {
  return Object.hasOwn(FLAGS, name) || Object.hasOwn(READING_FLAGS, name);
}

/** `roles` is given one at a time. */
export function flagFor(option: string): string {
  return option === "roles" ? "role" : kebabCase(option);
}

export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** Node's strict mode would take the amount in `--cash -2400` for a flag, and its refusals advise another kind of program. */
function split(args: string[]): Words {
  const options: NonNullable<ParseArgsConfig["options"]> = { ...READING_FLAGS, ...FLAGS };
  const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(options, name)) misuse(`Unknown option '${rawName}'.`);
    const isFlagLike = !inlineValue && /^-[^\d.\p{Sc}]/u.test(value ?? "");
    if (options[name].type === "boolean" ? value !== undefined : value === undefined || isFlagLike)
      misuse(`${rawName} ${options[name].type === "boolean" ? "takes no" : "needs a"} value.`);
  }
  return { values, positionals } as Words;
}

export function misuse(fault: string): never {
  return refuse("invalid_option", `${fault} See envy-graph --help.`);
}
