// The rules that are no flow, by branch and bound: "this many or none", which is NP-hard (Arulselvan and others, 2018),
// and the tallies that cross. Each step changes the one open flow and balances it again, which takes a few paths.

import { Branches, type Decision } from "./branches.js";
import type { Choice } from "./network.js";
import type { OpenFlow } from "./open-flow.js";
import { sizesClash } from "./team-sizes.js";

/**
 * The budget: a floor, and so many times the first flow's work. Only flows settle an "or none" well, whereas the local
 * search can mend tallies that cross.
 */
const BUDGETS = { orNone: { floor: 1.5e8, flows: 20 }, crossing: { floor: 5e6, flows: 3 } };

/** With more counts out of range than this, no dive would end within the budget. */
const FEW_BREACHES = 32;

/** What the host's part of one step costs. */
const STEP_WORK = 1_000;

export interface Routed {
  /** Unit → agent, or UNHELD. */
  owners: Uint16Array;
  /** Whether no allocation within the rules has a larger total. */
  largest: boolean;
  /** Whether `owners` may break a cap or a quota that crosses others, or one that says "or none". It keeps all the rest. */
  relaxed: boolean;
  /** What no allocation's total passes, if that is known where `largest` is false. */
  bound?: number;
  /** With `relaxed`: it is proved that no allocation keeps those rules too. */
  impossible?: boolean;
}

interface Incumbent {
  owners: Uint16Array;
  total: number;
  /** For each "or none", whether it runs. */
  runs: boolean[];
}

/** A decision that is still to try, and the total that it leaves. */
interface Child {
  decision: Decision;
  total: number;
}

/** For a flow that is balanced, with its largest total. */
export function branchAndBound(flow: OpenFlow, values?: Float64Array): Routed {
  const root = { owners: flow.owners(), largest: true, relaxed: true };
  const branches = new Branches(flow, values);
  const hasChoices = flow.nodes.orNone.length > 0;
  if (hasChoices && sizesClash(flow.network)) return { ...root, impossible: true };
  const { floor, flows } = BUDGETS[hasChoices ? "orNone" : "crossing"];
  const budget = floor + flows * flow.work;
  let breaches = 0;
  for (const _ of branches.breaches(root.owners)) if (++breaches > FEW_BREACHES) break;

  // Where crossing tallies are too many to settle, the choices alone are still worth it.
  for (const mindsCrossing of breaches > FEW_BREACHES ? [false] : [true, false]) {
    if (!mindsCrossing && !(hasChoices && flow.network.crossing.length > 0)) break;
    branches.mindsCrossing = mindsCrossing;
    const { best, bound } = new Search(flow, branches, budget).run();
    if (best) return { owners: best.owners, largest: bound === best.total, relaxed: !mindsCrossing, bound };
    if (bound === -Infinity) return { ...root, impossible: true };
  }
  return root;
}

class Search {
  private best?: Incumbent;
  private readonly start: number;

  constructor(
    private readonly flow: OpenFlow,
    private readonly branches: Branches,
    private readonly budget: number,
  ) {
    this.start = flow.work + branches.work;
  }

  /** A dive finds an allocation, flips and swaps improve it, and what is left of the budget goes to the proof. */
  run(): { best?: Incumbent; bound: number } {
    let bound = this.descend(true);
    if (this.best && this.beats(bound)) this.flipAndSwap();
    if (this.best && this.beats(bound)) bound = Math.min(bound, this.descend(false));
    return { best: this.best, bound: this.beats(bound) ? bound : (this.best?.total ?? -Infinity) };
  }

  /** The share of the budget that is spent. */
  private get spent(): number {
    return (this.flow.work + this.branches.work - this.start) / this.budget;
  }

  /** Totals are summed in any order, so the last bits of a fraction say nothing. */
  private beats(total: number): boolean {
    const best = this.best?.total;
    return best === undefined ? total > -Infinity : total > best + Math.min(0.5, 1e-13 * Math.abs(best));
  }

  /** The largest total under the decisions in force. */
  private solve(): number {
    this.branches.work += STEP_WORK + 3 * this.flow.network.setting.units.count;
    return this.flow.balance(Infinity) ? this.flow.total : -Infinity;
  }

  /** Depth first, and the better child first. Returns the most that what it did not try could give. */
  private descend(stopsAtFirst: boolean): number {
    const levels: { children: Child[]; undo?: () => void }[] = [];
    const before = this.best;
    const examine = (): void => {
      const total = this.solve();
      if (!this.beats(total)) return;
      const split = this.branches.next();
      if (!split) this.record(total);
      const children = (split?.decisions ?? []).map((decision) => {
        const undo = decision();
        const child = { decision, total: this.solve() };
        undo();
        return child;
      });
      if (!(stopsAtFirst && split?.lastIsSafer)) children.sort((a, b) => +(a.total > b.total) - +(a.total < b.total));
      levels.push({ children });
    };
    let untried = -Infinity;
    for (examine(); levels.length > 0; ) {
      const level = levels[levels.length - 1];
      level.undo?.();
      level.undo = undefined;
      const child = level.children.pop();
      if (!child) levels.pop();
      else if (this.spent >= 1 || (stopsAtFirst && this.best !== before)) untried = Math.max(untried, child.total);
      else if (this.beats(child.total)) {
        level.undo = child.decision();
        examine();
      }
    }
    return untried;
  }

  private record(total: number): void {
    const { counts, nodes } = this.flow;
    const runs = nodes.orNone.map(({ node }) => counts[node] > 0);
    this.best = { owners: this.flow.owners(), total, runs };
    this.branches.work += STEP_WORK + 10 * this.best.owners.length;
  }

  /** Local search on which choices run, for at most three quarters of the budget. */
  private flipAndSwap(): void {
    const { flow, branches } = this;
    const choices = flow.nodes.orNone;
    this.solve();
    const { counts } = flow;
    const demand = choices.map(({ node, min }) => counts[node] / min);
    const runs = (this.best as Incumbent).runs;
    const undos = choices.map((choice, at) => branches.settle(choice, runs[at])());
    const flip = (places: number[]): void => {
      for (const at of places) {
        runs[at] = !runs[at];
        branches.settle(choices[at], runs[at])();
      }
    };
    for (let improved = true; improved; ) {
      improved = false;
      for (const places of movesOf(choices, runs, demand)) {
        if (this.spent >= 0.75) break;
        const before = this.best;
        flip(places);
        this.descend(true);
        if (this.best === before) flip(places);
        else improved = true;
      }
    }
    for (const undo of undos) undo();
  }
}

/** Every flip, and then every swap within a family, the least wanted that runs with the most wanted that does not first. */
function* movesOf(choices: Choice[], runs: boolean[], demand: number[]): Generator<number[]> {
  const places = [...choices.keys()].sort((a, b) => demand[a] - demand[b]);
  for (const at of places) yield [at];
  const families = new Map<Choice["family"], number[]>();
  for (const at of places) if (!families.get(choices[at].family)?.push(at)) families.set(choices[at].family, [at]);
  for (const family of families.values()) {
    const running = family.filter((at) => runs[at]);
    const idle = family.filter((at) => !runs[at]).reverse();
    for (let sum = 0; sum < running.length + idle.length - 1; sum++) {
      for (let first = Math.max(0, sum - idle.length + 1); first <= Math.min(sum, running.length - 1); first++)
        if (runs[running[first]] && !runs[idle[sum - first]]) yield [running[first], idle[sum - first]];
    }
  }
}
