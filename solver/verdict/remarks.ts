// How a division came about, and whether anything better is to be had.

import { isStrategyProof } from "../draw/lottery.js";
import { amount, contrasted } from "../model/amounts.js";
import type { Goal } from "../model/instance.js";
import { advice, type Message, notice, noun, option, type Phrase, say } from "../model/message.js";
import type { Problem } from "../model/problem.js";
import type { Result } from "../model/result.js";
import { counted, grouped, listed, named, quote, sentence } from "../model/wording.js";
import { type Judged, NAMES_SHOWN } from "./judged.js";

const AIMS: Record<Goal, string> = {
  least: "the most for the worst off",
  nash: "the highest Nash welfare",
  total: "the best total",
  "envy-free": "the least envy",
};

export function remarksOn(problem: Problem, judged: Judged, withoutEnvy?: () => Result): Message[] {
  const { goal, optimal } = judged;
  const quality = optimal ? proof(judged) : nearness(problem, judged);
  const remarks = {
    closed: closedItems(judged),
    draw: drawUsed(problem, judged),
    honesty: judged.procedure === "lottery" && honesty(problem),
    [optimal ? "proved" : "nearness"]: quality && `${goal ? `Goal: ${AIMS[goal]}. ` : ""}${quality}`,
    worst_off: worstOff(problem, judged),
    envy: avoidableEnvy(problem, judged, withoutEnvy),
    few_items: tooFewItems(problem, judged),
  };
  return Object.entries(remarks).flatMap(([code, phrase]) => (phrase ? notice(code, phrase) : []));
}

function closedItems({ closed = [] }: Judged): string | undefined {
  if (closed.length === 0) return undefined;
  const names = closed.map((item) => named(item, "Item"));
  return `${listed(names)} ${names.length === 1 ? "does" : "do"} not run.`;
}

/** Even where nobody is envious, the draw may have decided who has which of two equal bundles. */
function drawUsed({ weights }: Problem, { draw, procedure }: Judged): string | undefined {
  if (!draw || draw.order.length < 2) return undefined;
  const order = draw.order.map((agent) => named(agent, "agent"));
  const turns = weights ? "Larger weights picked first, and equal ones" : "The order of picking was set";
  const use = `${procedure === "lottery" ? turns : "Any ties were broken"} by a draw`;
  return sentence(`${use} with the seed ${quote(draw.seed)}: ${listed(order, NAMES_SHOWN)}`);
}

function honesty(problem: Problem): string {
  return isStrategyProof(problem)
    ? "Nobody could have gained by misstating their wishes."
    : "Somebody may gain by misstating their wishes: a lottery rules that out only with one item each, and with chores exactly one.";
}

function proof({ changes }: Judged): string {
  return `This is proved to be the best possible${changes ? " with so few moves" : ""}.`;
}

/** The lowest value, and what no division can pass. Ranks have no amounts that their owner would know. */
function worstOff({ weights, cash, meaning }: Problem, { goal, welfare, bundles }: Judged): string | undefined {
  const bound = welfare?.bounds?.least;
  if (goal !== "least" || meaning === "rank" || cash !== undefined) return undefined;
  const lowest = bundles.reduce((least, { value }, at) => Math.min(least, value / (weights?.[at] ?? 1)), Infinity);
  if (weights) {
    const near = gap(lowest, bound);
    return (
      near &&
      `In proportion to the shares, what the worst off gets is ${near} the best that any division, fair or not, could give.`
    );
  }
  const sign = meaning === "cost" ? -1 : 1;
  const [reached, limit] = contrasted(sign * lowest, sign * (bound ?? lowest));
  const fact = `The worst off ${sign < 0 ? "bears" : "gets"} ${reached}`;
  if (bound === undefined) return `${fact}.`;
  const beyond = `${sign < 0 ? "less" : "more"}${bound > lowest + 1e-9 * Math.abs(bound) ? ` than ${limit}` : ""}`;
  return `${fact}, and no division within the rules, fair or not, makes that ${beyond}.`;
}

function nearness({ weights, cash, meaning }: Problem, { goal, welfare }: Judged): string | undefined {
  const unknown = goal && "A better division may exist.";
  if (!welfare?.bounds) return unknown;
  const { bounds } = welfare;
  if (goal === "least") return "A better division may exist, if only for the next worst off.";
  // These measures know nothing of weights, and Nash welfare knows nothing of payments.
  if (weights && goal !== "total") return unknown;
  const nash = (goal ?? "nash") === "nash" && cash === undefined && gap(welfare.nash, bounds.nash);
  if (nash) return `This is ${nash} the best possible.`;
  const total = gap(welfare.total, bounds.total);
  return total ? `The total${meaning === "cost" ? " cost" : ""} is ${total} the best possible.` : unknown;
}

/** Rounded up, so that it stays true. */
function gap(reached: number | null, bound: number | null | undefined): string | undefined {
  if (!reached || !bound) return undefined;
  const share = (bound - reached) / Math.abs(bound);
  return share < 1e-12 ? "equal to" : `within ${amount(Math.ceil(share * 1_000) / 10)}% of`;
}

function avoidableEnvy(problem: Problem, judged: Judged, withoutEnvy?: () => Result): Phrase | undefined {
  const { envyFreeExists, goal, fairness } = judged;
  if (envyFreeExists === undefined) return undefined;
  if (!envyFreeExists) {
    const { rules, items } = problem;
    const hasSpare = items.all().some((item) => rules.minGiven(item) < rules.maxGiven(item));
    const unless = hasSpare ? ", unless it leaves a wanted seat empty" : "";
    return fairness.ef1 ? `No division within the rules is envy-free${unless}.` : undefined;
  }
  const other = goal === "envy-free" ? undefined : withoutEnvy?.();
  if (!other) return "An envy-free division exists.";
  const served = ({ bundles }: Judged): number => bundles.filter(({ value }) => value > 0).length;
  // Envy also ends when those who were envied are left with nothing.
  if (!other.fairness.envyFree || served(other) < served(judged)) return undefined;
  const aim = advice("aim for the least envy", "goal", "envy-free");
  return say`An envy-free division exists. To get it, ${aim}. ${costOf(problem, judged, other)}`;
}

/** What is lost by taking `other` in place of `judged`. */
function costOf({ meaning }: Problem, judged: Judged, other: Result): string {
  const names = judged.bundles.flatMap(({ agent, value }, at) =>
    other.bundles[at].value < value ? named(agent, "Agent") : [],
  );
  if (names.length === 0) return "Nobody loses by that.";
  const losers = `${listed(names, NAMES_SHOWN)} would be worse off`;
  if (meaning === "rank") {
    const [now, then] = [judged, other].map(
      ({ choices }) => choices?.ranked.find(({ rank }) => rank === 1)?.count ?? 0,
    );
    return now === then
      ? `${losers}.`
      : `${losers}, with ${counted(then, "first choice")} met in place of ${grouped(now)}.`;
  }
  const sign = meaning === "cost" ? -1 : 1;
  const [now, then] = [judged, other].map(({ welfare }) => amount(sign * (welfare?.total ?? 0)));
  return now === then
    ? `${losers}.`
    : `${losers}, and the total${sign < 0 ? " cost" : ""} would go from ${now} to ${then}.`;
}

function tooFewItems({ holders, units, rules, cash }: Problem, { welfare }: Judged): Phrase | undefined {
  if (holders.count <= units.count || rules.seats || !welfare || welfare.total <= 0 || cash !== undefined)
    return undefined;
  return say`There are more ${noun("agents")} than ${noun("items")}. If several may share ${noun("an item")}, say how many with ${option("seats.max", "a number of seats")}.`;
}
