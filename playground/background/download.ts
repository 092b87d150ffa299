import { toCsv, toDot, toMermaid } from "envy-graph";
import { toJson } from "../work/saved-format.js";
import { instanceOf, type Work } from "../work/work.js";
import { solve } from "./solve.js";

const WRITERS = {
  "division.csv": (work) => toCsv(solve(work), { instance: instanceOf(work), layout: "itemised" }),
  "by-item.csv": (work) => toCsv(solve(work), { instance: instanceOf(work), layout: "by-item" }),
  "hotcrp.csv": (work) => toCsv(solve(work), { instance: instanceOf(work), layout: "hotcrp" }),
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
