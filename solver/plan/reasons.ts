// Why each move was made. A move is undone, with those that are chained to it, and the audit says what goes wrong then.

import { differences } from "../audit/changes.js";
import { checkProblem } from "../audit/check.js";
import { auditRules } from "../audit/rules.js";
import type { Plan } from "../model/options.js";
import type { Problem } from "../model/problem.js";
import type { Shift } from "../model/quota-counts.js";
import type { MoveReason, Witnesses } from "../model/result.js";
import { counted, listed, named, sentence } from "../model/wording.js";
import { settle } from "../money/settle.js";
import { RULES } from "../rules/index.js";
import { networkOf } from "../search/flow/network.js";
import { Task } from "../search/task.js";
import { clashOfCounts } from "./clashes.js";
import { bundlesOf } from "./result.js";

/** A move takes an audit and perhaps a flow. Only so many are traced that these read this many values, or else a few. */
const TRACED = { values: 5e7, fewest: 8 };

type Reason = Pick<MoveReason, "kind" | "message">;

const UNTRACED: Reason = { kind: "other", message: "There are too many moves to trace the reason for each." };

/** In the order of `changes.removed`. */
export function reasonsFor(problem: Problem, plan: Plan, bundles: number[][]): MoveReason[] {
  const { holders, items, units } = problem;
  const task = new Task(problem, plan);
  const { lost, gained } = differences(problem, bundles);
  const reasons = new Map<string, Reason[]>();
  let affordable = Math.max(
    TRACED.fewest,
    TRACED.values / (holders.count * Math.max(items.count, units.count, holders.count)),
  );
  for (const chain of chainsOf(lost, gained)) {
    for (const [at, [holder, item, by]] of chain.entries()) {
      if (by > 0) continue;
      const reason = affordable-- > 0 ? reasonFor(task, bundles, undoings(chain, at)) : UNTRACED;
      if (!reasons.get(`${holder} ${item}`)?.push(reason)) reasons.set(`${holder} ${item}`, [reason]);
    }
  }
  return lost.flatMap((list, holder) =>
    list.map((item) => ({
      agent: holders.id(holder),
      item: items.id(item),
      ...(reasons.get(`${holder} ${item}`)?.pop() as Reason),
    })),
  );
}

/** The changes as alternating paths: who gained an item, who lost it, what they gained for it, who lost that, and so on. */
function* chainsOf(lostLists: number[][], gainedLists: number[][]): Generator<Shift[]> {
  const left = new Set<Shift>();
  const [byHolder, byItem] = [new Map<string, Shift[]>(), new Map<string, Shift[]>()];
  for (const [lists, by] of [
    [lostLists, -1],
    [gainedLists, 1],
  ] as const) {
    for (const shift of lists.flatMap((list, holder) => list.map((item): Shift => [holder, item, by]))) {
      left.add(shift);
      for (const [index, key] of [
        [byHolder, `${shift[0]} ${by}`],
        [byItem, `${shift[1]} ${by}`],
      ] as const)
        if (!index.get(key)?.push(shift)) index.set(key, [shift]);
    }
  }
  const next = ([holder, item, by]: Shift, viaItem: boolean): Shift | undefined => {
    const list = (viaItem ? byItem.get(`${item} ${-by}`) : byHolder.get(`${holder} ${-by}`)) ?? [];
    for (let shift = list.pop(); shift; shift = list.pop()) if (left.delete(shift)) return shift;
    return undefined;
  };
  for (const start of left) {
    if (start[2] > 0) return;
    left.delete(start);
    const [before, after] = [true, false].map((first) => {
      const part: Shift[] = [];
      for (let viaItem = first, shift = next(start, viaItem); shift; viaItem = !viaItem, shift = next(shift, viaItem))
        part.push(shift);
      return part;
    });
    yield [...before.reverse(), start, ...after];
  }
}

/** The ways to undo the loss at `at`: with all that followed from it, with what its loser got in return, alone, and with its whole chain. */
function undoings(chain: Shift[], at: number): Shift[][] {
  const from = Math.max(0, at - 1);
  const isCycle = chain[0][2] > 0 && chain.length % 2 === 0 && chain[0][0] === chain[chain.length - 1][0];
  const following = [...chain.slice(from), ...(isCycle ? chain.slice(0, from) : [])];
  const alone = at - from + 1;
  const lengths = new Set([following.length, Math.min(alone + 1, following.length), alone]);
  return [
    ...Array.from(lengths, (length) => following.slice(0, length)),
    ...(lengths.has(chain.length) ? [] : [chain]),
  ];
}

function reasonFor(task: Task, bundles: number[][], ways: Shift[][]): Reason {
  const failed: { length: number; without: string; fault?: string }[] = [];
  for (const shifts of ways) {
    const undone = bundles.map((bundle) => [...bundle]);
    for (const [holder, item, by] of shifts)
      if (by < 0) undone[holder].push(item);
      else undone[holder].splice(undone[holder].indexOf(item), 1);
    const linked = shifts.filter(([, , by]) => by < 0).length - 1;
    const without = `Without this move${linked > 0 ? ` and ${counted(linked, "other")} linked to it` : ""},`;
    const fault = faultIn(task.problem, undone);
    const kept = fault ? completed(task, undone) : undone;
    if (kept) return reasonAgainst(task, bundles, kept, without);
    failed.push({ length: shifts.length, without, fault });
  }
  // Undone in part, a chain may only leave somebody in it with an item too many or too few. The whole shows the cause.
  failed.sort((a, b) => a.length - b.length);
  const [{ without, fault }] = failed.filter(({ fault }) => fault === failed.at(-1)?.fault);
  return { kind: "rule", message: sentence(`${without} a rule would be broken: ${fault}`) };
}

/** `kept` is within the rules, and has the pair. */
function reasonAgainst(task: Task, bundles: number[][], kept: number[][], without: string): Reason {
  const { problem, plan } = task;
  const { holders } = problem;
  const isConcerned = (id: unknown): boolean =>
    holders.all().some((at) => holders.id(at) === id && `${kept[at].toSorted()}` !== `${bundles[at].toSorted()}`);
  if (problem.cash === undefined) {
    const { agent, envies } = checkProblem(problem, kept, plan.engine).witnesses.ef1 ?? {};
    if (agent !== undefined && envies !== undefined && [agent, envies].some(isConcerned))
      return {
        kind: "envy",
        message: `${without} ${named(agent, "agent")} would envy ${named(envies, "agent")} by more than one item.`,
      };
  } else {
    const [now, then] = [bundles, kept].map((some) => settle(problem, some, plan.engine));
    const cycle = then.envyInCycle > 0 && now.envyLeft === 0 ? then.cycle.map((agent) => holders.id(agent)) : [];
    const names = cycle.map((agent) => named(agent, "agent"));
    const fault = cycle.some(isConcerned)
      ? `no payments could end the envy among ${listed(names, 4)}`
      : "the payments would leave more envy";
    if (then.envyLeft > now.envyLeft) return { kind: "envy", message: sentence(`${without} ${fault}`) };
  }
  const worth = (holder: number, bundle: number[]): number =>
    bundle.reduce((sum, item) => sum + task.dense.byItem[item * holders.count + holder], 0);
  const winners = holders.all().filter((holder) => worth(holder, bundles[holder]) > worth(holder, kept[holder]));
  const names = listed(
    winners.map((holder) => named(holders.id(holder), "agent")),
    4,
  );
  return winners.length > 0
    ? { kind: "goal", message: `${without} ${names} would do less well.` }
    : { kind: "other", message: "It is needed only together with the other moves." };
}

/** What a broken rule demands. */
function faultIn(problem: Problem, bundles: number[][]): string | undefined {
  const { items, rules } = problem;
  const { complete, feasible }: Witnesses = auditRules({ ...problem, cash: undefined }, bundles);
  if (feasible)
    return (
      RULES.find(({ breach }) => breach?.kind === feasible.kind)?.breach?.demand?.(feasible, problem, bundles) ??
      feasible.message
    );
  return (
    complete &&
    `${named(complete.item, "item")} must be given ${timesOf(rules.minGiven(items.find(complete.item, "items")))}`
  );
}

const timesOf = (count: number): string => (count === 1 ? "to somebody" : counted(count, "time"));

/** The same pairs and, with the largest total, what more the rules need. Nothing if they cannot be met so. */
function completed(task: Task, bundles: number[][]): number[][] | undefined {
  const { rules } = task.problem;
  const dropsPromise = [...rules.assigned].some(([agent, list]) => list.some((item) => !bundles[agent].includes(item)));
  const pinned = { ...task.problem, rules: rules.with({ assigned: new Map(bundles.entries()) }) };
  if (dropsPromise || clashOfCounts(pinned)) return undefined;
  const { owners, cut } = task.route(task.dense.byItem, networkOf(pinned));
  const filled = cut ? undefined : bundlesOf(pinned, owners);
  return filled && !faultIn(task.problem, filled) ? filled : undefined;
}
