// Each of these runs in a fresh Node process, on a file with a header row and a column of names.

import { readFileSync } from "node:fs";
import { parse } from "../../sdk/index.js";
import { peakBytes } from "../peak.js";
import { type Pace, race, type Timing } from "../race.js";
import { settled } from "../solver/speed/memory-probes.js";

const splitAndNumber = (text: string): number[][] =>
  text
    .trimEnd()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").slice(1).map(Number));

export function raceReaders({ file, ...pace }: Pace & { file: string }): Record<string, Timing> {
  const bytes = readFileSync(file);
  const text = bytes.toString();
  if (String(parse(bytes).instance.valuations) !== String(splitAndNumber(text)))
    throw new Error("The readers disagree.");
  return race({ bytes: () => parse(bytes), text: () => parse(text), split: () => splitAndNumber(text) }, pace);
}

/** In bytes, once the file is in memory: the rise in peak resident memory, and what the result keeps in use. */
export async function weighReader(file: string): Promise<{ peak: number; table: number }> {
  const bytes = readFileSync(file);
  const before = await settled();
  const parsed = parse(bytes);
  const peak = peakBytes() - before.rss;
  const after = await settled();
  // Both must outlive the measurement.
  if (!parsed.instance || bytes.length === 0) throw new Error("Nothing was read.");
  return { peak, table: after.heapUsed + after.external - before.heapUsed - before.external };
}
