// Picking in turns: serial dictatorship with one item each, and a balanced alternation with more. The agents are in the
// order of the draw. First they pick what they want, and then what the rules still need somebody to take.

import type { Dense } from "../model/dense.js";
import type { Problem, Setting } from "../model/problem.js";
import { QuotaCounts } from "../model/quota-counts.js";
import { timesGiven } from "../model/rules.js";
import { Wishes } from "./wishes.js";

/** Gives an agent a unit of an item if the rules can still be met then, and says whether it did. A no is final. */
export type Take = (agent: number, item: number) => boolean;

export type Pick = [agent: number, item: number];

/** The order of the first round: larger weights first, and then as drawn. */
export function pickingOrder({ weights }: Setting, drawn: number[]): number[] {
  return weights ? drawn.toSorted((a, b) => weights[b] - weights[a]) : drawn;
}

/** Every pair in the order that it was made, the assigned ones first. */
export function lottery(problem: Problem, dense: Dense, take: Take): Pick[] {
  const picking = new Picking(problem, dense, take);
  const order = pickingOrder(problem, problem.agents.all());
  picking.inRounds(order, (agent, round) => picking.pickWanted(agent, round));
  const able = order.filter((agent) => picking.hasRoom(agent));
  // Where the rest does not come out even, the first are spared a turn. With chores alone, that makes it EF1.
  const spared = new Set(able.slice(0, (able.length - (picking.unitsNeeded() % able.length)) % able.length));
  picking.inRounds(able, (agent) => spared.delete(agent) || picking.pickNeeded(agent));
  return picking.picks;
}

/** Where counting is enough to tell that the rules stay possible. It is asked only of allowed pairs that have room. */
export function takeByCounts({ agents, units, rules }: Problem): Take | undefined {
  if (rules.categories.length + rules.quotas.length > 0 || rules.seats || (rules.loads && rules.forbidden))
    return undefined;
  const held = (agent: number): number => rules.assigned.get(agent)?.length ?? 0;
  const owed = agents.all().map((agent) => Math.max(0, rules.minLoad(agent) - held(agent)));
  let spare = owed.reduce((left, count, agent) => left - count - held(agent), units.count);
  return (agent) => (owed[agent] > 0 ? owed[agent]-- : spare--) > 0;
}

/** Whether waiting until the end could leave an agent with a worse chore than the one that they could pick now. */
function mustNotWait(problem: Problem, agent: number): boolean {
  return problem.rules.minLoad(agent) === 1 && problem.rules.maxLoad(agent) === 1 && hasChore(problem, agent);
}

function hasChore({ rules, table, items }: Problem, agent: number): boolean {
  for (let item = 0; item < items.count; item++)
    if (table.at(agent, item) < 0 && rules.allows(agent, item)) return true;
  return false;
}

/** Nobody's list changes what is left at their one turn, and each gets the best of that. */
export function isStrategyProof(problem: Problem): boolean {
  const { agents, rules } = problem;
  return agents
    .all()
    .every(
      (agent) =>
        rules.maxLoad(agent) <= 1 && (rules.minLoad(agent) === rules.maxLoad(agent) || !hasChore(problem, agent)),
    );
}

/** It is where a pick is never refused for another's sake, so that each is as good as anybody's in the next round. */
export function isAlwaysEf1({ agents, items, rules, features }: Problem, { byItem, hasChores }: Dense): boolean {
  if (hasChores && byItem.some((value) => value > 0)) return false;
  if (agents.all().every((agent) => rules.maxLoad(agent) <= 1) || features.length === 0) return true;
  if (hasChores || rules.loads?.min.some((min) => min > 0)) return false;
  const isOptional = items.all().every((item) => rules.minGiven(item) === 0 && rules.maxGiven(item) <= 1);
  const allowed = isOptional ? [["loads", "forbidden", "seats"]] : [["loads"], ["forbidden"]];
  return allowed.some((fields) => features.every((feature) => fields.includes(feature)));
}

class Picking {
  readonly picks: Pick[] = [];
  private readonly bundles: number[][];
  private readonly given: Int32Array;
  private readonly quotas: QuotaCounts;
  /** By agent, made when first asked for: what they want, what the rules may need given, and all that they may hold. */
  private readonly lists: Record<"wanted" | "needed" | "any", (Wishes | undefined)[]> = {
    wanted: [],
    needed: [],
    any: [],
  };

  constructor(
    private readonly problem: Problem,
    private readonly dense: Dense,
    private readonly take: Take,
  ) {
    const { agents, items, rules } = problem;
    this.bundles = agents.all().map((agent) => [...(rules.assigned.get(agent) ?? [])]);
    for (const [agent, bundle] of this.bundles.entries()) for (const item of bundle) this.picks.push([agent, item]);
    this.given = timesGiven(items, this.bundles);
    this.quotas = new QuotaCounts(rules.quotas, this.bundles);
  }

  /** Back and forth among equal weights. Whoever passes is out. */
  inRounds(order: number[], turn: (agent: number, round: number) => boolean): void {
    const { weights } = this.problem;
    for (let round = 0, active = order; active.length > 0; round++) {
      active = active.filter((agent) => turn(agent, round)).reverse();
      if (weights) active.sort((a, b) => weights[b] - weights[a]);
    }
  }

  hasRoom(agent: number): boolean {
    return this.bundles[agent].length < this.problem.rules.maxLoad(agent);
  }

  /** At least this many more must be given. */
  unitsNeeded(): number {
    const { rules } = this.problem;
    const byItem = this.given.reduce((sum, count, item) => sum + Math.max(0, rules.minGiven(item) - count), 0);
    const byAgent = this.bundles.reduce(
      (sum, { length }, agent) => sum + Math.max(0, rules.minLoad(agent) - length),
      0,
    );
    return Math.max(byItem, byAgent);
  }

  pickWanted(agent: number, round: number): boolean {
    // An assigned item stands for a pick.
    if (round < this.bundles[agent].length) return true;
    const takesAny = round === 0 && mustNotWait(this.problem, agent);
    while (this.hasRoom(agent)) {
      const list = this.list("wanted", agent, (item) => takesAny || this.value(agent, item) > 0);
      const item = list.best((other) => this.isLeft(other));
      if (item === undefined) break;
      if (this.pick(agent, item, list)) return true;
    }
    this.lists.wanted[agent] = undefined;
    return false;
  }

  /** The best item that counts towards a minimum. Of two as good, one that is needed for its own sake spares another agent. */
  pickNeeded(agent: number): boolean {
    const { rules } = this.problem;
    const isNeeded = (item: number): boolean =>
      this.isLeft(item) && (this.given[item] < rules.minGiven(item) || this.quotas.isShortOf(agent, item));
    while (this.hasRoom(agent)) {
      let list = this.list("needed", agent, isNeeded);
      let item = list.best(isNeeded);
      if (this.bundles[agent].length < rules.minLoad(agent)) {
        const any = this.list("any", agent, () => true);
        const other = any.best((one) => this.isLeft(one));
        if (other !== undefined && (item === undefined || this.value(agent, other) > this.value(agent, item)))
          [list, item] = [any, other];
      }
      if (item === undefined) break;
      if (this.pick(agent, item, list)) return true;
    }
    return false;
  }

  /** `item` is the best of `list`. */
  private pick(agent: number, item: number, list: Wishes): boolean {
    if (!this.take(agent, item)) {
      list.drop();
      return false;
    }
    this.picks.push([agent, item]);
    this.bundles[agent].push(item);
    this.given[item]++;
    this.quotas.shift([agent, item, 1]);
    if (!this.hasRoom(agent)) for (const lists of Object.values(this.lists)) lists[agent] = undefined;
    return true;
  }

  private list(kind: keyof Picking["lists"], agent: number, has: (item: number) => boolean): Wishes {
    const { rules } = this.problem;
    if (this.lists[kind][agent]) return this.lists[kind][agent];
    // The table is by item, so a copy of the row spares the heap a cache miss at every step.
    const [items, values] = [new Int32Array(this.given.length), new Float64Array(this.given.length)];
    let size = 0;
    for (let item = 0; item < items.length; item++) {
      values[item] = this.value(agent, item);
      if (this.isLeft(item) && rules.allows(agent, item) && has(item)) items[size++] = item;
    }
    this.lists[kind][agent] = new Wishes(items.subarray(0, size), values);
    return this.lists[kind][agent];
  }

  private isLeft(item: number): boolean {
    return this.given[item] < this.problem.units.copiesOf(item);
  }

  private value(agent: number, item: number): number {
    return this.dense.byItem[item * this.dense.agents + agent];
  }
}
