import { check } from "../index.js";
import type { Flags } from "./arguments.js";
import { readHoldings } from "./holdings.js";
import { loadInstance, withFile } from "./input.js";
import { printJson, printLines } from "./output.js";
import { verdictLines } from "./verdicts.js";

/** Judges a division, and tells whether it passed: EF1, complete and within the constraints. */
export async function runCheck(instancePath: string, bundlesPath: string, flags: Flags): Promise<boolean> {
  const instance = await loadInstance(instancePath, flags);
  const fairness = check(instance, await withFile(bundlesPath, (bytes) => readHoldings(bytes, instance)));
  if (flags.json) printJson(fairness);
  else printLines(verdictLines(fairness));
  return fairness.ef1 === true && fairness.complete !== false && fairness.feasible !== false;
}
