// What a flow breaks of the rules that it relaxes, and two ways to narrow it that between them lose no allocation.

import { UNHELD } from "../../model/units.js";
import type { Choice, Side } from "./network.js";
import type { OpenFlow } from "./open-flow.js";
import { maxOf, type Tally } from "./tallies.js";

/** Narrows the flow, and returns how to undo that. */
export type Decision = () => () => void;

export interface Split {
  decisions: Decision[];
  /** Whether a dive should take the last one, whatever the totals. */
  lastIsSafer?: boolean;
}

/** A count of a crossing tally that is out of its range. */
interface Breach {
  tally: Tally;
  owner?: number;
  count: number;
}

export class Branches {
  /** Operations on the host. */
  work = 0;
  /** Whether crossing tallies are branched on too. */
  mindsCrossing = true;
  private readonly mins: Int32Array;
  private readonly maxes: Int32Array;
  /** By `item * agents + agent`: how many units are pinned, and whether more are barred. */
  private readonly pins = new Map<number, number>();
  private readonly closed = new Set<number>();
  private readonly members = new Map<Tally, Set<number> | undefined>();
  private readonly all: Record<"agents" | "items", number[]>;

  /** `values` are item-major, and say which pair to try first. */
  constructor(
    private readonly flow: OpenFlow,
    private readonly values?: Float64Array,
  ) {
    const { holders, items, rules } = flow.network.setting;
    this.mins = flow.nodes.mins.slice();
    this.maxes = flow.nodes.maxes.slice();
    this.all = { agents: [...Array(holders.count).keys()], items: [...Array(items.count).keys()] };
    for (const [agent, list] of rules.assigned) for (const item of list) this.countPin(item * holders.count + agent, 1);
  }

  /** Undefined if the flow breaks nothing. */
  next(): Split | undefined {
    const { counts, nodes } = this.flow;
    let worst: Choice | undefined;
    let furthest = 0;
    for (const choice of nodes.orNone) {
      const distance = Math.min(counts[choice.node], choice.min - counts[choice.node]);
      if (distance > furthest) [worst, furthest] = [choice, distance];
    }
    this.work += 4 * nodes.orNone.length;
    // Agents who are barred from one item together just part at the next, so the total flatters that side.
    if (worst)
      return {
        decisions: [this.settle(worst, false), this.settle(worst, true)],
        lastIsSafer: typeof worst.family === "object",
      };
    if (!this.mindsCrossing || this.flow.network.crossing.length === 0) return undefined;
    const owners = this.flow.owners();
    const [breach] = this.breaches(owners);
    return breach && { decisions: this.around(breach, owners) };
  }

  /** An "or none" runs, or does not. */
  settle({ node, min }: Choice, runs: boolean): Decision {
    return runs ? this.within(node, min, this.flow.nodes.maxes[node]) : this.within(node, 0, 0);
  }

  *breaches(owners: Uint16Array): Generator<Breach> {
    for (const tally of this.flow.network.crossing) {
      const counts = new Map<number | undefined, number>();
      for (const [agent, item] of this.heldIn(tally, owners)) {
        const owner = tally.per && (tally.per === "agent" ? agent : item);
        counts.set(owner, (counts.get(owner) ?? 0) + 1);
      }
      const side = tally.per === "agent" ? "agents" : "items";
      const counted =
        tally.min === 0 || tally.orNone ? counts.keys() : tally.per ? (tally[side] ?? this.all[side]) : [undefined];
      for (const owner of counted) {
        const count = counts.get(owner) ?? 0;
        if (count < tally.min || count > maxOf(tally, owner)) yield { tally, owner, count };
      }
    }
  }

  /** Some part of the count must fall, or rise. None if no part can. */
  private around({ tally, owner, count }: Breach, owners: Uint16Array): Decision[] {
    const { network } = this.flow;
    const own = { ...tally, ...(tally.per && { [`${tally.per}s`]: [owner] }) } as Tally;
    const isOver = count > maxOf(tally, owner);
    const side = tally.per ? undefined : !tally.agents ? network.items : !tally.items ? network.agents : undefined;
    const change = (step: number): Decision[] | undefined =>
      side
        ? this.changeLine(side, (tally.items ?? tally.agents) as number[], step)
        : this.changePair(own, owners, step);
    const decisions = (isOver || tally.orNone ? change(-1) : undefined) ?? (isOver ? undefined : change(1)) ?? [];
    this.members.delete(own);
    return decisions;
  }

  private changeLine({ firstLine }: Side, lines: number[], step: number): Decision[] | undefined {
    const { counts } = this.flow;
    const line = lines.find(
      (line) => counts[firstLine + line] !== (step < 0 ? this.mins : this.maxes)[firstLine + line],
    );
    if (line === undefined) return undefined;
    const node = firstLine + line;
    const split = counts[node] + Math.min(step, 0);
    return [this.within(node, this.mins[node], split), this.within(node, split + 1, this.maxes[node])];
  }

  /** The pair to take away, or to add, is the one that is worth most. */
  private changePair(tally: Tally, owners: Uint16Array, step: number): Decision[] | undefined {
    const { flow, closed, values } = this;
    const { holders, rules } = flow.network.setting;
    const n = holders.count;
    const held = new Map<number, number>();
    for (const [agent, item] of this.heldIn(tally, owners))
      held.set(item * n + agent, (held.get(item * n + agent) ?? 0) + 1);
    let best: number | undefined;
    const consider = (pair: number): void => {
      if (best === undefined || (values && values[pair] > values[best])) best = pair;
    };
    if (step < 0) for (const [pair, units] of held) if (units > (this.pins.get(pair) ?? 0)) consider(pair);
    for (const item of step > 0 ? (tally.items ?? this.all.items) : []) {
      for (const agent of tally.agents ?? this.all.agents) {
        const pair = item * n + agent;
        if (!flow.network.forbidden?.[pair] && !closed.has(pair) && !(rules.hasSeats(item) && held.has(pair)))
          consider(pair);
        this.work += 20;
      }
    }
    return best === undefined ? undefined : [this.close(best), this.pin(best)];
  }

  private heldIn(tally: Tally, owners: Uint16Array): [agent: number, item: number][] {
    const { units } = this.flow.network.setting;
    if (!this.members.has(tally)) this.members.set(tally, tally.agents && new Set(tally.agents));
    const agents = this.members.get(tally);
    const held: [number, number][] = [];
    for (const item of tally.items ?? this.all.items) {
      for (let unit = units.firstOf(item); unit < units.firstOf(item + 1); unit++)
        if (owners[unit] !== UNHELD && (!agents || agents.has(owners[unit]))) held.push([owners[unit], item]);
      this.work += 10 * (1 + units.copiesOf(item));
    }
    this.work += 200 + 50 * held.length;
    return held;
  }

  private within(node: number, min: number, max: number): Decision {
    const set = (low: number, high: number): void => {
      this.mins[node] = low;
      this.maxes[node] = high;
      this.flow.setRange(node, low, high);
    };
    return () => {
      const [low, high] = [this.mins[node], this.maxes[node]];
      set(min, max);
      return () => set(low, high);
    };
  }

  private pin(pair: number): Decision {
    return this.toggle(pair, (agent, item, on) => {
      this.countPin(pair, on ? 1 : -1);
      this.flow.setPinned(agent, item, on);
    });
  }

  private close(pair: number): Decision {
    return this.toggle(pair, (agent, item, on) => {
      if (on) this.closed.add(pair);
      else this.closed.delete(pair);
      this.flow.setClosed(agent, item, on);
    });
  }

  private toggle(pair: number, set: (agent: number, item: number, on: boolean) => void): Decision {
    const n = this.all.agents.length;
    return () => {
      set(pair % n, Math.floor(pair / n), true);
      return () => set(pair % n, Math.floor(pair / n), false);
    };
  }

  private countPin(pair: number, change: number): void {
    this.pins.set(pair, (this.pins.get(pair) ?? 0) + change);
  }
}
