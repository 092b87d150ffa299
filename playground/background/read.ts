// Whatever comes from outside is checked here, so that the page can trust the shape of a Work.

import { transfer } from "comlink";
import {
  check,
  EnvyGraphError,
  type FileError,
  type Instance,
  type Parsed,
  type ParseOptions,
  parse,
} from "envy-graph";
import { isWorkbook } from "../../sdk/internal.js";
import { amount, messageOf, shapeOf } from "../wording.js";
import { workOf } from "../work/from-instance.js";
import { withJob } from "../work/jobs.js";
import { rowsIn } from "../work/packed-work.js";
import { FORMAT, isWellFormed, type Saved, settingsOf } from "../work/saved-format.js";
import { type JobKey, MOST_ITEMS, MOST_VALUES, unitsOf, type Work } from "../work/work.js";

/** A file, or pasted text. */
export interface Source {
  title: string;
  data: Blob;
  options: ParseOptions;
  /** What the table is for, if that is known. */
  job?: JobKey;
}

/** A refusal has no `work`, and its cause is the one notice. */
export interface Reading extends Pick<Parsed, "notices" | "offers" | "reading" | "preview"> {
  work?: Work;
  /** Words among the values that need a score. */
  words?: string[];
}

export const MOST_BYTES = 64_000_000;

const ELSEWHERE = "Use the envy-graph command for larger ones.";

export async function readSource(source: Source): Promise<Reading> {
  try {
    const { instance, labels, source: system, messages, ...told } = await parseSource(source);
    const read = checkedWork(source.title.replace(/\.[a-z]+$/i, ""), instance);
    const fitted = withJob(read, source.job ?? (system ? "reviewers" : "other"));
    const isMeaningAssumed =
      fitted.job === "other" && !source.options.meaning && (await saysNoMeaning(source, instance));
    const work = { ...fitted, meaning: source.options.meaning ?? fitted.meaning, isMeaningAssumed, labels };
    return transfer({ work, ...told }, buffersOf(work));
  } catch (error) {
    // A thrown error would reach the page without its offers.
    const { offers, words, reading, preview } = error as FileError;
    return { notices: [messageOf(error)], offers, words, reading, preview };
  }
}

/** What this page stored opens unchecked: edits may have taken it past a limit, and that must not lock it away. */
export async function readSaved(data: unknown, from: "storage" | "link"): Promise<Work> {
  const saved = Object(data) as Saved;
  const { format, title, job = "other", instance } = saved;
  if (format > FORMAT) throw new Error(`It was saved by a newer version (format ${format}). Reload, or open it there.`);
  const rows: unknown = instance?.valuations;
  const valuations = rows instanceof Blob ? await rowsIn(rows, instance.agents?.length ?? 0) : rows;
  if (!isWellFormed(saved) || !Array.isArray(valuations))
    throw new Error("It is damaged, or is not a table from this page.");
  const read = (from === "link" ? checkedWork : workOf)(title, { ...instance, valuations });
  const work = { ...read, ...settingsOf(saved), job };
  return transfer(work, buffersOf(work));
}

async function parseSource({ data, options }: Source): Promise<Parsed> {
  if (data.size > MOST_BYTES)
    throw new Error(
      `It has ${amount(data.size / 1e6)} MB, but this page reads up to ${MOST_BYTES / 1e6} MB. ${ELSEWHERE}`,
    );
  const bytes = new Uint8Array(await data.arrayBuffer());
  const hasWorkbook = [bytes, options.items, options.agents].some(
    (file) => file instanceof Uint8Array && isWorkbook(file),
  );
  return hasWorkbook ? (await import("envy-graph/excel")).parseWorkbook(bytes, options) : parse(bytes, options);
}

/** In JSON, the instance's own default holds. A negative number shows that higher is better. */
async function saysNoMeaning({ data }: Source, { meaning, valuations }: Instance): Promise<boolean> {
  if (meaning || /^\s*[[{]/.test(await data.slice(0, 100).text())) return false;
  return !(valuations as number[][]).some((row) => row.some((value) => value < 0));
}

function checkedWork(title: string, instance: Instance): Work {
  const { matrix } = instance;
  const rows = instance.valuations as number[][];
  const [agents, columns] = matrix ? [matrix.agents, matrix.items] : [rows.length, rows[0]?.length];
  const items = Math.max(columns, unitsOf(columns, instance.copies ?? {}) || 0);
  if (agents * items > MOST_VALUES || items > MOST_ITEMS) {
    const most = `${amount(MOST_VALUES)} values and ${amount(MOST_ITEMS)} items`;
    throw new Error(`It has ${shapeOf(agents, items)}, but this page holds tables of up to ${most}. ${ELSEWHERE}`);
  }
  try {
    check(instance, []);
  } catch (error) {
    // Rules that clash are well formed, and can be mended in the page.
    if (!(error instanceof EnvyGraphError && ["unsupported", "infeasible"].includes(error.code))) throw error;
  }
  return workOf(title, instance);
}

function buffersOf({ rows }: Work): Transferable[] {
  return rows.map(({ buffer }) => buffer as ArrayBuffer);
}
