// What a room's routes take and give. The room's pages import this too, so it holds nothing but types and limits.

import type { Explanation, Instance, Options, Transfer } from "../../sdk/index.js";

/** What `/v1/health` lists under `rooms`. */
export const roomLimits = Object.freeze({
  agents: 200,
  items: 500,
  /** Copies and seats included. */
  units: 20_000,
  /** Of the title, a name, or a word of the scale. */
  nameCharacters: 300,
  noteCharacters: 2_000,
  scaleWords: 7,
  /** The largest size of a value, so that nobody's answer can drown the others' in rounding. */
  magnitude: 1e12,
  bodyBytes: 256 * 1024,
  /** For each key, so that nobody can use up another's share. */
  requestsPerMinute: 120,
});

/** An instance's names and rules, without anything that says what an item is worth to somebody. */
export type Terms = Omit<Instance, "valuations" | "matrix" | "budgets" | "synergies" | "groups"> & {
  agents: string[];
  items: string[];
};

/** What the organiser decides, and every key may read. */
export interface Setup {
  title?: string;
  /** From the organiser to everybody. */
  note?: string;
  /** Chooses the words of the room's pages, such as "heir" or "paper". It changes no division. */
  job?: string;
  instance: Terms;
  /** Each agent's values must sum to this. */
  points?: number;
  /** Words to choose among, which stand for the values 0, 1, 2 and so on. */
  scale?: string[];
  goal?: Options["goal"];
}

/** The only reply that holds keys. */
export interface Created {
  id: string;
  key: string;
  agents: { agent: string; key: string }[];
  expires: string;
}

/** In item order, or by name, where a missing item is 0. */
export type Values = number[] | Record<string, number>;

/** The organiser's choice about those who have not answered. */
export interface GoAhead {
  /** Whose answers the division need not wait for. */
  without?: string[];
  /** Whether they get nothing, rather than a share chosen as if all items were alike to them. */
  leaveOut?: boolean;
}

/** A bundle without its value. */
export interface Share {
  agent: string;
  items: string[];
  payment?: number;
}

export interface View extends Setup {
  id: string;
  state: "open" | "divided";
  expires: string;
  answered: string[];
  /** Whose key this is. Absent for the organiser's. */
  agent?: string;
  /** That agent's own, as they were sent. */
  values?: Values;
  bundles?: Share[];
  /** With cash: who pays whom. It follows from the payments alone. */
  transfers?: Transfer<string>[];
  spare?: { item: string; count: number }[];
  /** That agent's own, if they answered. */
  explanation?: Explanation;
}

/** Whether values sum to the points, but for the rounding of decimals. */
export function spendsAll(sum: number, points: number): boolean {
  return Math.abs(sum - points) <= 1e-9 * points;
}
