import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { isWorkbook } from "../formats/bytes.js";
import { EnvyGraphError, type Instance, type ParseOptions, parse } from "../index.js";
import { refuse } from "../model/errors.js";
import { type Flags, withFlags } from "./arguments.js";
import { notify } from "./output.js";

const FAULTS: Record<string, string> = {
  ENOENT: "There is no such file. Check its name and folder.",
  EISDIR: "This is a folder. Name a file in it.",
  EACCES: "You have no permission to read this file.",
};

export function loadInstance(path: string, flags: Flags): Promise<Instance> {
  const { format, "agents-in": agentsIn, layout, decimal, totals, encoding, sheet } = flags;
  const options = { format, agentsIn, layout, decimal, totals, encoding, sheet } as ParseOptions;
  return withFile(path, async (bytes) => {
    const read = isWorkbook(bytes) ? (await import("../excel.js")).parseWorkbook : parse;
    const { instance, notices } = await read(bytes, options);
    notify(notices.map(withFlags));
    return instance;
  });
}

/** Hands a file's bytes to `read`, and names the file in any refusal. "-" is standard input. */
export async function withFile<T>(path: string, read: (bytes: Uint8Array) => T | Promise<T>): Promise<T> {
  try {
    return await read(await readBytes(path));
  } catch (error) {
    if (!(error instanceof EnvyGraphError)) throw error;
    return refuse(error.code, `${path === "-" ? "standard input" : path}: ${error.message}`);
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
