import type { Problem, RuleField, Setting, SizeLimits } from "../model/problem.js";
import type { Breach } from "../model/result.js";
import type { Steps } from "../model/steps.js";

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
  /** Renumbers what `read` put there. `problem` is a shallow copy, so a part is replaced, never changed. */
  renumber?(problem: Problem, order: Renumbering): void;
  breach?: {
    kind: Breach["kind"];
    find(setting: Setting, bundles: number[][], payments?: Float64Array): Omit<Breach, "kind"> | undefined;
  };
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

/** The holders are the groups if there are any, and otherwise the agents. */
export type Renumbering = Record<"agents" | "holders" | "items", Permutation>;

export class Permutation {
  /** Old index → new. */
  readonly places: Int32Array;

  /** `order` lists the old indices as they will stand. */
  constructor(readonly order: ArrayLike<number>) {
    this.places = new Int32Array(order.length);
    for (let place = 0; place < order.length; place++) this.places[order[place]] = place;
  }

  /** A list of indices, which comes out ascending. */
  indices(list: readonly number[]): number[] {
    return list.map((index) => this.places[index]).sort((a, b) => a - b);
  }

  /** An array with a number for each index. */
  array(numbers: Float64Array): Float64Array {
    return numbers.map((_, place) => numbers[this.order[place]]);
  }

  /** A map whose keys are indices, which come out ascending. */
  keys<T>(map: Map<number, T>, revise = (value: T): T => value): Map<number, T> {
    return new Map(this.indices([...map.keys()]).map((place) => [place, revise(map.get(this.order[place]) as T)]));
  }
}
