import { type CsvOptions, toCsv, toDot, toMermaid } from "envy-graph";
import { readPrevious } from "../../sdk/internal.js";
import { toJson } from "../work/saved-format.js";
import { type Held, instanceOf, type Work } from "../work/work.js";
import { MOST_BYTES } from "./read.js";
import { solve } from "./solve.js";

const csv = (layout: CsvOptions["layout"]) => (work: Work) =>
  toCsv(solve(work), { instance: instanceOf(work), layout });

const WRITERS = {
  "changes.csv": csv("changes"),
  "hotcrp-changes.csv": csv("hotcrp"),
  "division.csv": csv("itemised"),
  "by-item.csv": csv("by-item"),
  "hotcrp.csv": (work) =>
    toCsv({ ...solve(work), changes: undefined }, { instance: instanceOf(work), layout: "hotcrp" }),
  "division.json": (work) => `${toJson(solve(work), 2)}\n`,
  "table.json": (work) => `${toJson(instanceOf(work))}\n`,
  "envy.dot": (work) => toDot(instanceOf(work), solve(work)),
  "envy.mmd": (work) => toMermaid(instanceOf(work), solve(work)),
} satisfies Record<string, (work: Work) => string>;

/** How the file's name ends. */
export type Download = keyof typeof WRITERS;

/** The same table always gives the same division, so solving again gives the one on the page. */
export function download(work: Work, kind: Download): Blob {
  return new Blob([WRITERS[kind](work)]);
}

/** The division in an earlier download. */
export async function readDownload(work: Work, file: Blob): Promise<Held> {
  if (file.size > MOST_BYTES) throw new Error(`It is larger than the ${MOST_BYTES / 1e6} MB that this page reads.`);
  const held = Object.entries(readPrevious(new Uint8Array(await file.arrayBuffer()), instanceOf(work)));
  if (held.every(([, items]) => items.length === 0)) throw new Error("Nobody gets anything in it.");
  return Object.fromEntries(held.map(([agent, items]) => [agent, items.map(String)]));
}
