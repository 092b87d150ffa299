import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { EnvyGraphError, type Parsed, parse } from "../sdk/index.js";
import { isPreflibRanking, isWorkbook, messagesOf, readPrevious, refuse } from "../sdk/internal.js";
import { type Flags, readingOptions } from "./arguments.js";
import { notify, warn } from "./output.js";
import { readLine } from "./read-line.js";
import { RANGE_FLAGS, withRuleFlags } from "./rule-flags.js";
import { readRulesFile, withRules } from "./rules-file.js";

const FAULTS: Record<string, string> = {
  ENOENT: "There is no such file. Check its name and folder.",
  EISDIR: "This is a folder. Name a file in it.",
  EACCES: "You have no permission to read this file.",
};

/** The instance in a file, under the rules of `--rules` and then those of the other flags. */
export async function loadInstance(path: string, flags: Flags): Promise<Pick<Parsed, "instance" | "labels">> {
  const options = readingOptions(flags);
  const { meaning, ...rules } = flags.rules === undefined ? {} : await withFile(flags.rules, readRulesFile);
  options.meaning ??= meaning;
  const { instance, labels } = await withFile(path, async (bytes) => {
    // With loads or seats, a last choice must beat none, which it does only as a rank.
    const isPlacing = rules.loads || rules.seats || RANGE_FLAGS.some((flag) => flag in flags);
    if (isPlacing && isPreflibRanking(new TextDecoder().decode(bytes.subarray(0, 10_000)))) options.meaning ??= "rank";
    for (const side of ["items", "agents"] as const) {
      const name = flags[side];
      const isSheet = name !== undefined && name !== "-" && isWorkbook(bytes) && !existsSync(name);
      if (name !== undefined) options[side] = isSheet ? name : await withFile(name, (list) => list);
    }
    const hasWorkbook = [bytes, options.items, options.agents].some(
      (file) => file instanceof Uint8Array && isWorkbook(file),
    );
    const read = hasWorkbook ? (await import("../sdk/excel.js")).parseWorkbook : parse;
    const parsed = await read(bytes, options);
    warn(readLine(parsed.instance));
    notify(messagesOf(parsed));
    return parsed;
  });
  const ruled = withRuleFlags(withRules(instance, rules), flags);
  if (flags.previous !== undefined)
    ruled.previous = await withFile(flags.previous, (bytes) => readPrevious(bytes, ruled));
  return { instance: ruled, labels };
}

/** Hands a file's bytes to `read`, and names the file in any refusal. "-" is standard input. */
export async function withFile<T>(path: string, read: (bytes: Uint8Array) => T | Promise<T>): Promise<T> {
  try {
    return await read(await readBytes(path));
  } catch (error) {
    if (!(error instanceof EnvyGraphError)) throw error;
    return refuse(error.code, [path === "-" ? "standard input" : path, ": ", error.parts ?? error.message]);
  }
}

async function readBytes(path: string): Promise<Uint8Array> {
  try {
    return await (path === "-" ? buffer(process.stdin) : readFile(path));
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    return refuse("invalid_file", FAULTS[code] ?? message);
  }
}
