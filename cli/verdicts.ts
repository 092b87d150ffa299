import type { Verdict } from "../sdk/internal.js";
import { alignedRows, paragraph } from "./terminal.js";

/** A line for each property, and then what they come to. */
export function verdictSections({ checks, headline, reason }: Verdict): string[][] {
  const rows = checks.map(({ name, holds, text }): [string, string, string[]] => [
    name,
    holds === null ? "not judged" : holds ? "yes" : "no",
    holds === false ? text.split(" ") : [],
  ]);
  return [alignedRows(rows), paragraph(`${headline} ${reason}`)];
}
