// The order of a file decides nothing: a problem is put in the order of the draw, solved, and its outcome put back.
// No procedure knows of the draw. Each favours earlier agents where it must favour somebody, and that is now fair.

import { itemsByContent } from "../model/alike.js";
import type { Id } from "../model/instance.js";
import { type Message, notice, option, say } from "../model/message.js";
import type { Plan } from "../model/options.js";
import type { Permutations } from "../model/parts.js";
import type { Problem } from "../model/problem.js";
import type { Draw, Step } from "../model/result.js";
import { checkTable } from "../model/table.js";
import { quote } from "../model/wording.js";
import type { Outcome } from "../procedures/outcome.js";
import type { Valuation } from "../valuations/valuation.js";
import { drawAgents, drawItems, seedOf } from "./order.js";
import { permutationsOf, reordered } from "./reorder.js";
import { breakTies, handedTo } from "./ties.js";

/** Whether a call that is not left to one pass has a draw. */
export function isDrawn({ agents }: Problem, { method, seed }: Plan): boolean {
  return (method === "auto" || method === "lottery") && (seed !== undefined || agents.list !== undefined);
}

export class Drawing {
  /** What to solve. Without a draw, it is the problem as given. */
  readonly problem: Problem;
  readonly draw?: Draw;
  private readonly orders?: Permutations;

  constructor(
    readonly given: Problem,
    private readonly plan: Plan,
  ) {
    this.problem = given;
    if (!isDrawn(given, plan)) return;
    checkTable(given.table);
    const { agents, items } = given;
    const seed = plan.seed ?? seedOf(agents.list as string[]);
    const order = drawAgents(agents, seed);
    // In a lottery, one agent's values must not decide how another's ties are broken.
    const itemOrder =
      items.list || plan.method === "lottery"
        ? drawItems(items, seed)
        : itemsByContent(reordered(given, permutationsOf(given, order, [...Array(items.count).keys()])));
    this.orders = permutationsOf(given, order, itemOrder);
    this.problem = reordered(given, this.orders);
    this.draw = { seed, order: order.map((agent) => agents.id(agent)) };
  }

  /** An outcome of `auto` in which, of any twins, the earlier has the better bundle. Payments have seen to that already. */
  withTiesBroken(outcome: Outcome, valuation?: Valuation, scaleFree = this.problem): Outcome {
    if (outcome.payments) return outcome;
    const ties = breakTies(scaleFree, outcome.owners, valuation);
    const { heirs } = ties;
    const owners = handedTo(heirs, outcome.owners);
    // Values in proportion tie too, but only those who gave the very same are told so.
    const { losers } = scaleFree === this.problem ? ties : breakTies(this.problem, owners);
    return {
      ...outcome,
      owners,
      trace: outcome.trace?.map((step) => renumbered(step, heirs)),
      notices: [...(outcome.notices ?? []), ...this.noticeOn(losers)],
    };
  }

  /** The outcome of `problem` as one of `given`. */
  restored(outcome: Outcome): Outcome {
    const { orders, given, draw } = this;
    if (!orders) return { ...outcome, notices: [...(outcome.notices ?? []), ...this.noticeOnTurns()] };
    const { from, to } = orders.holders;
    const unitAt = given.units.of(orders.items.from);
    const owners = new Uint16Array(unitAt.length);
    for (const [unit, holder] of handedTo(from, outcome.owners).entries()) owners[unitAt[unit]] = holder;
    return {
      ...outcome,
      owners,
      payments: outcome.payments?.map((_, holder, payments) => payments[to[holder]]),
      trace: outcome.trace?.map((step) => renumbered(step, from, unitAt)),
      draw,
    };
  }

  private noticeOn(losers: number[]): Message[] {
    if (losers.length === 0) return [];
    const { holders, ranks } = this.problem;
    const loss = say`${holders.listing(losers)} got less than somebody earlier who gave the same ${ranks ? "list" : "values"}`;
    if (!this.draw)
      return [notice("order_decided", say`The order decided: ${loss}. For a draw instead, give ${option("seed")}.`)];
    const offer = this.plan.seed ? "" : say` It was made from the names: to announce your own, give ${option("seed")}.`;
    return [notice("draw_decided", say`The draw decided: ${loss}. The seed is ${quote(this.draw.seed)}.${offer}`)];
  }

  private noticeOnTurns(): Message[] {
    if (this.plan.method !== "lottery" || this.given.agents.count === 1) return [];
    const text = say`The agents have no names, so they picked in their own order. For a draw, give ${option("seed")}.`;
    return [notice("order_decided", text)];
  }
}

function renumbered(step: Step, holders: number[], units?: number[]): Step {
  const holder = (index: Id): number => holders[index as number];
  const unit = (index: Id): Id => units?.[index as number] ?? index;
  if (step.type === "rotate") return { ...step, cycle: step.cycle.map(holder) };
  if (step.type !== "move") return { ...step, item: unit(step.item), agent: holder(step.agent) };
  const moves = step.moves.map(({ item, from, to }) => ({ item: unit(item), from: holder(from), to: holder(to) }));
  return { ...step, moves };
}
