// What a room's routes take and give. The room's pages import this too, so it imports nothing but types.

import type { Draw, Explanation, Instance, Options, Transfer } from "../../sdk/index.js";

/** What `/v1/health` lists under `rooms`. */
export const roomLimits = Object.freeze({
  agents: 200,
  items: 500,
  /** Copies and seats included. */
  units: 20_000,
  /** Of the title, a name, or a word of the scale. */
  nameCharacters: 300,
  noteCharacters: 2_000,
  currencyCharacters: 12,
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
  /** How the pages write money, such as "£". */
  currency?: string;
  /** By item: a few words to show beside its name, such as a paper's title. */
  labels?: Record<string, string>;
  instance: Terms;
  /** Each agent's values must sum to this. */
  points?: number;
  /** Words to choose among, which stand for the values 0, 1, 2 and so on. */
  scale?: string[];
  /** With ranks: how many items each agent must rank, or all that they may get if those are fewer. */
  minChoices?: number;
  method?: "auto" | "lottery";
  goal?: Options["goal"];
}

/** In hex digits. */
export const KEY_LENGTH = 48;

/** A key is shown once, in the reply to the request that made it. */
export interface AgentKey {
  agent: string;
  key: string;
}

export interface Created {
  id: string;
  key: string;
  agents: AgentKey[];
  expires: string;
}

/** In item order, or by name, where a missing item is 0. */
export type Values = number[] | Record<string, number>;

export interface Submission {
  values: Values;
  /** The values that the sender last saw in the room, or null for none. If it holds others by now, they stay. */
  replaces?: Values | null;
}

export interface Latecomer {
  agent: string;
  weight?: number;
  /** To make a place for them: a higher `seats.max`, or a lower `loads.min`, for all. */
  maxSeats?: number;
  minLoad?: number;
}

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
  /** How often each agent's key has been replaced, if any has. */
  replaced?: Record<string, number>;
  /** Whose key this is. Absent for the organiser's. */
  agent?: string;
  /** That agent's own, as they were sent, unless that was with a key since replaced. */
  values?: Values;
  bundles?: Share[];
  /** With cash: who pays whom. It follows from the payments alone. */
  transfers?: Transfer<string>[];
  spare?: { item: string; count: number }[];
  /** The items that do not run. */
  closed?: string[];
  /** Its seed was drawn when the room was made, and is secret until the room is divided. */
  draw?: Draw<string>;
  /** That agent's own, if `values` is there. */
  explanation?: Explanation;
}

/** Whether values sum to the points, but for the rounding of decimals. */
export function spendsAll(sum: number, points: number): boolean {
  return Math.abs(sum - points) <= 1e-9 * points;
}

/**
 * Values that prefer no item, for a trial and for somebody who has not answered. They owe nothing to the answers, which
 * an average would betray. With cash they are 0, or somebody would pay a price that they never named. So they are in a
 * lottery for places, where somebody who wants nothing picks last.
 */
export function indifferent({ instance, points, method }: Setup): number[] {
  const { items, cash, meaning = "worth", loads } = instance;
  const picksLast = method === "lottery" && (meaning === "rank" || (meaning === "worth" && loads?.max === 1));
  return items.map(() => (cash !== undefined || picksLast ? 0 : Math.ceil((points ?? 1) / items.length)));
}

/** How many items this agent must rank, and those that count towards it. */
export function choicesDue({ instance, minChoices = 0 }: Setup, agent: string): { due: number; open: number[] } {
  const { items, forbidden = {} } = instance;
  const barred = new Set(Object.hasOwn(forbidden, agent) ? forbidden[agent] : []);
  const open = [...items.keys()].filter((item) => !barred.has(items[item]));
  return { due: Math.min(minChoices, open.length), open };
}
