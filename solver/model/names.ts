import { type ErrorCode, refuse } from "./errors.js";
import { mismatch, readCount, readList } from "./fields.js";
import type { Id } from "./instance.js";
import { limits, requireAtMost } from "./limits.js";
import { nameOf, type Phrase, say } from "./message.js";
import { counted, inList, quote } from "./wording.js";

export type Noun = "agent" | "item" | "group";

/** The ids of the agents, items or groups: their names if they have any, and their indices otherwise. */
export class Names {
  private readonly indices = new Map<string, number>();
  /** After `reordered`: the index that each had. */
  private origins?: number[];

  constructor(
    readonly noun: Noun,
    readonly count: number,
    readonly list?: readonly string[],
  ) {
    requireAtMost(count, noun === "item" ? limits.items : limits.agents, `${noun}s`);
    for (let index = 0; list && index < count; index++) {
      const name: unknown = list[index];
      if (typeof name !== "string") mismatch(`${noun}s[${index}]`, name, "a string");
      const earlier = this.indices.get(name);
      if (earlier !== undefined) {
        refuse("duplicate_name", `${noun}s[${earlier}] and ${noun}s[${index}] are both ${quote(name)}. Rename one.`);
      }
      this.indices.set(name, index);
    }
  }

  id(index: number): Id {
    return this.list ? this.list[index] : (this.origins?.[index] ?? index);
  }

  /** The same ids in another order, given as indices. It is for telling ids, not for finding them. */
  reordered(origins: number[]): Names {
    const list = this.list && origins.map((index) => this.id(index));
    return Object.assign(new Names(this.noun, this.count), { list, origins });
  }

  /** For messages, which list ids as the caller did. */
  inGivenOrder(indices: readonly number[]): number[] {
    const { origins } = this;
    return [...indices].sort((a, b) => (origins ? origins[a] - origins[b] : 0));
  }

  /** For messages: `"Ann" and "Bo"` or `agents 1 and 3`. */
  listing(indices: readonly number[], most = 6): Phrase {
    const ids = this.inGivenOrder(indices).map((index) => nameOf(this.id(index)));
    return [this.list ? "" : `${this.noun}${ids.length === 1 ? "" : "s"} `, inList(ids, most)];
  }

  /** For messages: `agent "Bo"` or `agent 3`. */
  label(index: number): string {
    return `${this.noun} ${quote(this.id(index))}`;
  }

  find(id: unknown, place: Phrase): number {
    const index = this.list ? this.indices.get(id as string) : id;
    if (Number.isInteger(index) && (index as number) >= 0 && (index as number) < this.count) return index as number;
    const rule = this.list ? "Use a name." : "They have no names, so use an index, counted from 0.";
    refuse("unknown_id", say`${place}: ${quote(id)} is not among the ${counted(this.count, this.noun)}. ${rule}`);
  }

  /** Like `find`, for the key of an object, which spells an index as a string. */
  findKey(key: string, place: string): number {
    return this.find(this.idOfKey(key), place);
  }

  idOfKey(key: string): Id {
    return !this.list && String(Number(key)) === key ? Number(key) : key;
  }

  has(name: string): boolean {
    return this.indices.has(name);
  }

  findAll(ids: unknown, place: Phrase, code?: ErrorCode): number[] {
    // Spreading turns a list's holes into undefined, which `map` would skip.
    return [...readList(ids, place, code)].map((id) => this.find(id, place));
  }

  /** Refuses a list that names one twice. */
  requireOnce(indices: number[], where: string): void {
    const seen = new Set<number>();
    const repeated = indices.find((index) => seen.size === seen.add(index).size);
    if (repeated !== undefined)
      refuse("invalid_instance", `The ${this.label(repeated)} is twice in ${where}. List it once.`);
  }

  /** Every index. */
  all(): number[] {
    return Array.from({ length: this.count }, (_, index) => index);
  }
}

/** The optional names for `count` agents or items. */
export function readNames(list: unknown, noun: Noun, count: number): Names {
  if (list === undefined) return new Names(noun, count);
  const { length } = readList(list, `${noun}s`);
  if (length !== count) {
    refuse(
      "invalid_instance",
      `${noun}s has ${counted(length, "name")}, but there are values for ${counted(count, noun)}.`,
    );
  }
  return new Names(noun, count, list as string[]);
}

/** Names, or just how many there are. */
export function readRoster(roster: unknown, noun: Noun): Names {
  if (Array.isArray(roster)) return new Names(noun, roster.length, roster.slice());
  if (typeof roster !== "number") mismatch(`${noun}s`, roster, "a list of names, or how many there are");
  return new Names(noun, readCount(roster, `${noun}s`));
}

export function requireAgents(agents: Names): Names {
  if (agents.count === 0) refuse("invalid_instance", "There are no agents. Add at least one.");
  return agents;
}
