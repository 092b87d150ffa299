// The form in which work is stored and shared. Every later release must open it: see test/playground/fixtures.

import type { Instance } from "envy-graph";
import { JOBS } from "./jobs.js";
import type { PackedWork } from "./packed-work.js";
import { instanceOf, type Work } from "./work.js";

export const FORMAT = 3;

/** Format 1 has the first three. Format 2 added `job` and `goal`, and format 3 the rest. */
const SETTINGS = [
  "title",
  "method",
  "order",
  "job",
  "goal",
  "seed",
  "currency",
  "sharesAreParts",
  "kept",
  "labels",
] as const;

type Settings = Omit<Pick<Work, (typeof SETTINGS)[number]>, "job"> & Partial<Pick<Work, "job">>;

export interface Saved extends Settings {
  format: number;
  /** In storage, the valuations are the rows of packed work. */
  instance: Instance;
}

export function savedOf(packed: PackedWork): Saved {
  return { format: FORMAT, ...settingsOf(packed), instance: instanceOf(packed) };
}

export function settingsOf(settings: Settings): Settings {
  return Object.fromEntries(SETTINGS.map((name) => [name, settings[name]])) as Settings;
}

/** Whether what was stored or sent has this shape. The instance is for the library to check. */
export function isWellFormed(saved: Saved): boolean {
  const { format, title, job = "other", method, goal, order = [], seed = "", currency = "", kept, labels } = saved;
  const areTexts = (list: unknown): boolean => Array.isArray(list) && list.every((text) => typeof text === "string");
  const isHeld = (held: unknown): boolean => held instanceof Object && Object.values(held).every(areTexts);
  return (
    [1, 2, FORMAT].includes(format) &&
    areTexts([title, seed, currency]) &&
    areTexts(order) &&
    areTexts([labels?.agents, labels?.items].flatMap((byName) => Object.values(byName ?? {}))) &&
    Object.hasOwn(JOBS, job) &&
    ["auto", "lottery", "classic", "draft", "stream", "market"].includes(method) &&
    [undefined, "nash", "total", "envy-free", "least"].includes(goal) &&
    (!kept || [kept.division, kept.byHand ?? {}, kept.placed ?? {}].every(isHeld)) &&
    Object.values(kept?.payments ?? {}).every(Number.isFinite)
  );
}

/** JSON has no typed arrays. */
export function toJson(data: unknown, indent?: number): string {
  return JSON.stringify(data, (_, value) => (value instanceof Float64Array ? Array.from(value) : value), indent);
}
