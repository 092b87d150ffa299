import { NONE } from "./arithmetic.js";
import { type Ints, ints } from "./machine.js";
import { COUNTER_WORK } from "./settings.js";

/** A quota has one counter, or one for each agent, or one for each item. */
export const IN_ALL: i32 = 0;
export const PER_AGENT: i32 = 1;
export const PER_ITEM: i32 = 2;

/** List `i` is `entries[starts[i]]` up to `entries[starts[i + 1]]`. */
export class Lists {
  constructor(
    readonly starts: Ints,
    readonly entries: Ints,
  ) {}
}

/** The rules that count pairs. The first `caps` are the caps of categories, whose counter is `quota * agents + agent`. */
export class Quotas {
  constructor(
    readonly count: i32,
    readonly caps: i32,
    /** By quota. `firsts` is its first counter, with one more entry for the end. */
    readonly pers: Ints,
    readonly firsts: Ints,
    readonly mins: Ints,
    readonly orNone: Ints,
    readonly items: Lists,
    /** Quota × agent: their counter, to which a quota for each item adds the item, or NONE if it is not about them. */
    readonly counterOf: Ints,
    /** By counter. */
    readonly maxes: Ints,
  ) {}
}

/** The quotas' counts in the allocation in hand. Unlike loads and seats, they may be broken on the way to an answer. */
export class Counters {
  readonly counts: Ints;
  /** By counter: how much a unit out of range weighs, which a repair raises where it is stuck. */
  readonly weights: Ints;
  /** The counters that are out of range, and how many they are. */
  readonly violated: Ints;
  violations: i32 = 0;
  /** Operations since the allocation last took them over. */
  work: f64 = 0;

  constructor(
    private readonly agents: i32,
    readonly quotas: Quotas,
    /** A quota is listed under each of its items or, if it has them all and is no cap, under each of its agents. */
    readonly ofItem: Lists,
    private readonly ofAgent: Lists,
  ) {
    const size = quotas.firsts[quotas.count];
    this.counts = ints(size);
    this.weights = ints(size);
    this.violated = ints(size);
    for (let counter = 0; counter < size; counter++) this.weights[counter] = 1;
    for (let quota = 0; quota < quotas.count; quota++)
      if (this.distance(quota, quotas.firsts[quota], 0) > 0) this.listUnmet(quota);
  }

  /** By how many units a count would be out of range. */
  distance(quota: i32, counter: i32, count: i32): i32 {
    const quotas = this.quotas;
    if (count > quotas.maxes[counter]) return count - quotas.maxes[counter];
    const shortfall = quotas.mins[quota] - count;
    return shortfall <= 0 ? 0 : quotas.orNone[quota] !== 0 && count < shortfall ? count : shortfall;
  }

  /** NONE if the quota is not about this agent. It must be about the item. */
  counterFor(quota: i32, agent: i32, item: i32): i32 {
    const counter = this.quotas.counterOf[quota * this.agents + agent];
    return counter !== NONE && this.quotas.pers[quota] === PER_ITEM ? counter + item : counter;
  }

  quotaOf(counter: i32): i32 {
    let quota = 0;
    for (let span = this.quotas.count; span > 1; span -= span >> 1)
      if (this.quotas.firsts[quota + (span >> 1)] <= counter) quota += span >> 1;
    return quota;
  }

  /** Counts a pair in or out, and returns the change in weighted violation. A trial must be taken back by another. */
  shift(agent: i32, item: i32, by: i32, isTrial: bool): i32 {
    return (
      this.shiftListed(this.ofItem, item, agent, item, by, isTrial) +
      this.shiftListed(this.ofAgent, agent, agent, item, by, isTrial)
    );
  }

  /** Whether one more of this pair would pass a maximum. */
  isFull(agent: i32, item: i32): bool {
    return this.isAnyFull(this.ofItem, item, agent, item) || this.isAnyFull(this.ofAgent, agent, agent, item);
  }

  private shiftListed(lists: Lists, list: i32, agent: i32, item: i32, by: i32, isTrial: bool): i32 {
    let change = 0;
    for (let entry = lists.starts[list]; entry < lists.starts[list + 1]; entry++) {
      const quota = lists.entries[entry];
      const counter = this.counterFor(quota, agent, item);
      this.work += COUNTER_WORK;
      if (counter === NONE) continue;
      const before = this.distance(quota, counter, this.counts[counter]);
      this.counts[counter] += by;
      const after = this.distance(quota, counter, this.counts[counter]);
      change += this.weights[counter] * (after - before);
      if (isTrial) continue;
      if (before === 0 && after > 0) this.violated[this.violations++] = counter;
      else if (before > 0 && after === 0) this.delist(counter);
    }
    return change;
  }

  private isAnyFull(lists: Lists, list: i32, agent: i32, item: i32): bool {
    for (let entry = lists.starts[list]; entry < lists.starts[list + 1]; entry++) {
      const counter = this.counterFor(lists.entries[entry], agent, item);
      if (counter !== NONE && this.counts[counter] >= this.quotas.maxes[counter]) return true;
    }
    return false;
  }

  private delist(counter: i32): void {
    let place = --this.violations;
    while (place > 0 && this.violated[place] !== counter) place--;
    this.violated[place] = this.violated[this.violations];
    this.work += this.violations - place;
  }

  /** Lists every counter of a quota whose minimum an empty allocation misses. */
  private listUnmet(quota: i32): void {
    const quotas = this.quotas;
    const first = quotas.firsts[quota];
    if (quotas.pers[quota] === IN_ALL) this.violated[this.violations++] = first;
    else if (quotas.pers[quota] === PER_ITEM) {
      for (let entry = quotas.items.starts[quota]; entry < quotas.items.starts[quota + 1]; entry++)
        this.violated[this.violations++] = first + quotas.items.entries[entry];
    } else {
      for (let agent = 0; agent < this.agents; agent++)
        if (this.counterFor(quota, agent, 0) !== NONE) this.violated[this.violations++] = first + agent;
    }
  }
}
