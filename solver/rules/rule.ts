import type { Problem, RuleField, Setting, SizeLimits } from "../model/problem.js";
import type { Breach } from "../model/result.js";
import type { Steps } from "../model/steps.js";
import type { Blamed, Dial, REMEDY_ORDER } from "./dial.js";

/** A field of an instance beside its names and values. What it reads is plain data, so that it can cross to a worker. */
export interface Rule {
  field: RuleField;
  /** For OpenAPI, as is `shape`. */
  summary: string;
  shape: Shape;
  /** With it, a bundle is not worth the sum of its items. */
  notASum?: true;
  /** It has no meaning unless a bundle is. */
  needsASum?: true;
  /** Checks the field, if it is given, and puts it into the problem. True if procedures must heed it. */
  read(input: unknown, problem: Problem, reading: Reading): boolean | Steps<boolean>;
  /** Refuses what this rule shows by itself to be impossible. `check` does not ask. */
  requirePossible?(setting: Setting): void;
  breach?: {
    kind: Breach["kind"];
    find(setting: Setting, bundles: number[][], payments?: Float64Array): Omit<Breach, "kind"> | undefined;
    /** What it asks for, as a clause for the people concerned: "Ada may hold at most 2 items". */
    demand?(breach: Breach, setting: Setting, bundles: number[][]): string;
  };
  /** How it could give way, where these bounds clash. */
  remedies?: { kind: (typeof REMEDY_ORDER)[number]; dials(blamed: Blamed[], setting: Setting): Dial[] }[];
  /** What it takes at the edge, beside the table and the search. A unit of work is about a nanosecond. */
  cost?(problem: Problem, units: number): { bytes: number; work: number };
}

/** `[x]` is a list, and `{ "*": x }` a record by name or id. A key that ends in "?" is optional. "a|b" is a choice. */
export type Shape =
  "id" | "count" | "number" | "positive" | "boolean" | `${string}|${string}` | [Shape] | { [key: string]: Shape };

export interface Reading {
  instance: Record<string, unknown>;
  most: SizeLimits;
}
