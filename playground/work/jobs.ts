// The jobs that people come with: the words of each, and the rules that it usually has.

import type { Range } from "envy-graph";
import { ordinal } from "../wording.js";
import type { JobKey, Preset, Work } from "./work.js";

export type Noun = [one: string, many: string];

export interface Job {
  name: string;
  summary: string;
  agent: Noun;
  item: Noun;
  /** What it calls money that is owed from outside. */
  bill?: string;
  presetFor(work: Work): Preset;
}

const ONE_EACH: Range = { min: 1, max: 1 };
const REVIEWS = 3;
const UNSET: Preset = { meaning: "worth", loads: {}, seats: {} };

export const JOBS: Record<JobKey, Job> = {
  inheritance: {
    name: "An inheritance",
    summary: "Heirlooms, shares and cash",
    agent: ["heir", "heirs"],
    item: ["item", "items"],
    presetFor: () => ({ goal: "envy-free" }),
  },
  chores: {
    name: "Chores",
    summary: "Work that nobody wants",
    agent: ["person", "people"],
    item: ["chore", "chores"],
    // A table with negative numbers already marks its chores.
    presetFor: ({ rows }) => ({
      goal: "envy-free",
      meaning: rows.some((row) => row.some((value) => value < 0)) ? undefined : "cost",
    }),
  },
  rent: {
    name: "Rooms and rent",
    summary: "Who sleeps where, at what price",
    agent: ["housemate", "housemates"],
    item: ["room", "rooms"],
    bill: "rent",
    presetFor: ({ agents, items }) => ({
      loads: ONE_EACH,
      seats: items.length > agents.length ? { max: 1 } : undefined,
    }),
  },
  projects: {
    name: "Projects or courses",
    summary: "Choices, and limited places",
    agent: ["student", "students"],
    item: ["project", "projects"],
    presetFor: ({ agents, items, rows }) => ({
      meaning: rows.every(couldBeRanking) ? "rank" : undefined,
      loads: ONE_EACH,
      seats: { max: Math.ceil(agents.length / items.length) },
    }),
  },
  reviewers: {
    name: "Reviewers",
    summary: "Papers, bids and conflicts",
    agent: ["reviewer", "reviewers"],
    item: ["paper", "papers"],
    presetFor: ({ agents, items, rules }) => {
      const reviews = Math.max(1, Math.min(REVIEWS, agents.length - 1));
      const even = (reviews * items.length) / agents.length;
      const conflicts = Math.max(0, ...Object.values(rules.forbidden).map(({ length }) => length));
      // Without a minimum, those who bid for nothing would be left with little or no work.
      const min = Math.min(Math.floor(even), items.length - conflicts);
      return { seats: { min: reviews, max: reviews }, loads: { ...(min > 0 && { min }), max: Math.ceil(even) } };
    },
  },
  other: {
    name: "Something else",
    summary: "",
    agent: ["person", "people"],
    item: ["item", "items"],
    presetFor: () => ({}),
  },
};

/** Sets the job's words and rules. What the file or the user set stays; what the earlier job set gives way. */
export function withJob(work: Work, job: JobKey): Work {
  const next = JOBS[job].presetFor(work);
  const preset: Preset = {};
  const choose = <Field extends keyof Preset, T extends Preset[Field]>(field: Field, now: T): T => {
    if (isOwn(work, field, now)) return now;
    preset[field] = next[field];
    return (next[field] ?? UNSET[field]) as T;
  };
  const { rules } = work;
  return {
    ...work,
    job,
    preset,
    isMeaningAssumed: work.isMeaningAssumed && job === "other",
    meaning: choose("meaning", work.meaning),
    goal: choose("goal", work.goal),
    rules: { ...rules, loads: choose("loads", rules.loads), seats: choose("seats", rules.seats) },
  };
}

/** With ranks, which choice an item was to somebody. */
export function choiceOf(
  { meaning, agents, items, rows }: Work,
  agent: string,
  item: string,
  end = "",
): string | undefined {
  const rank = meaning === "rank" ? rows[agents.indexOf(agent)]?.[items.indexOf(item)] : undefined;
  return rank === undefined ? undefined : rank > 0 ? ordinal(rank) + end : "unranked";
}

/** A rent is asked for, and never assumed. */
export function lacksRent({ job, cash, meaning }: Work): boolean {
  return job === "rent" && cash === undefined && meaning !== "rank";
}

/** Whether the file or the user gave the field this value, and not the table's job. */
export function isOwn({ preset }: Work, field: keyof Preset, value: unknown): boolean {
  return ![UNSET[field], preset?.[field]].some((other) => JSON.stringify(other) === JSON.stringify(value));
}

export function sumOf(values: ArrayLike<number> & Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}

/** 1, 2, 3 and so on, each once, with 0 for the rest. */
function couldBeRanking(row: Float64Array): boolean {
  return row
    .filter((value) => value !== 0)
    .sort()
    .every((value, place) => value === place + 1);
}
