// What keeping an earlier division costs. A number of moves is advised only once it has been tried.

import { amount } from "../model/amounts.js";
import { advice, type Message, moneyOf, notice, option, type Phrase, say } from "../model/message.js";
import type { Plan } from "../model/options.js";
import type { Problem } from "../model/problem.js";
import type { Result } from "../model/result.js";
import { counted, grouped } from "../model/wording.js";

const STABILITY = {
  /** Each try is a whole search, so a larger table gets none. */
  mostValues: 250_000,
  /** "A few moves" are this many more, and "much" is this share of the goal's measure. */
  fewMoves: 3,
  much: 0.1,
  /** With cash, moves are advised if they leave no more than this share of the largest envy. */
  envyLeft: 0.5,
  /** Placing a newcomer seldom takes more moves than this, and no more than `mostMoves` are tried at all. */
  movesEach: 2,
  mostMoves: 8,
};

/** `solve` divides again within this many moves, or with the fewest that the rules and EF1 need. */
export function noticesOnStability(
  problem: Problem,
  plan: Plan,
  result: Result,
  solve: (moves?: number) => Result,
): Message[] {
  const { holders, items } = problem;
  const made = result.changes?.moves ?? 0;
  const mayTry = holders.count * items.count <= STABILITY.mostValues;
  if (plan.moves === undefined) {
    const first = problem.cash === undefined ? onNewcomers : onEnvy;
    const found = mayTry && (first(problem, result, solve) ?? onGain(problem, result, solve));
    return found ? [found] : [];
  }
  const notices: Message[] = [];
  if (made > plan.moves) {
    const text = say`The rules force ${counted(made, "move")}, which is more than the ${grouped(plan.moves)} that ${option("moves")} allows.`;
    notices.push(notice("moves_forced", text));
  }
  const fair = mayTry && result.fairness.ef1 === false ? solve() : undefined;
  const more = fair?.fairness.ef1
    ? notice("moves_for_ef1", say`To make it EF1, ${allow(movesIn(fair))}.`)
    : mayTry && problem.cash !== undefined && onEnvy(problem, result, solve);
  return more ? [...notices, more] : notices;
}

function onNewcomers(problem: Problem, result: Result, solve: (moves: number) => Result): Message | undefined {
  const { holders, items, table, rules, groups } = problem;
  const isServed = ({ bundles }: Result, holder: number): boolean => bundles[holder].value > 0;
  const wantsAny = (agent: number): boolean => items.all().some((item) => table.at(agent, item) > 0);
  const unserved = holders
    .all()
    .filter((holder) => !rules.previous?.has(holder) && !isServed(result, holder) && !groups && wantsAny(holder));
  if (unserved.length === 0) return undefined;
  const served = (other: Result): number => holders.all().filter((holder) => isServed(other, holder)).length;
  const most = Math.min(STABILITY.mostMoves, STABILITY.movesEach * unserved.length + 1);
  const generous = solve(movesIn(result) + most);
  const helps = (other: Result): boolean =>
    served(other) > served(result) &&
    served(other) >= served(generous) &&
    unserved.some((holder) => isServed(other, holder));
  const other = fewestThat(helps, result, generous, solve);
  if (!other) return undefined;
  const helped = unserved.filter((holder) => isServed(other, holder));
  return notice(
    "newcomer_unserved",
    say`To keep the earlier division, ${holders.listing(helped)} ${helped.length > 1 ? "get" : "gets"} nothing that they want. To change that, ${allow(movesIn(other))}. ${whoLoses(problem, result, other)}`,
  );
}

/** Payments end envy only where the items are in the right hands. */
function onEnvy(problem: Problem, result: Result, solve: (moves: number) => Result): Message | undefined {
  const worst = ({ envy }: Result): number => (envy ?? []).reduce((most, { by }) => Math.max(most, by ?? 0), 0);
  if (worst(result) === 0) return undefined;
  const generous = solve(movesIn(result) + STABILITY.mostMoves);
  const aim = Math.min(worst(generous), worst(result) * STABILITY.envyLeft);
  const other = fewestThat((one) => worst(one) <= aim, result, generous, solve);
  if (!other) return undefined;
  const [now, then] = [result, other].map((one) => moneyOf(worst(one)));
  const end = worst(other) === 0 ? "end it" : say`cut it to ${then}`;
  const text = say`Keeping the earlier division leaves envy of up to ${now}. To ${end}, ${allow(movesIn(other))}. ${whoLoses(problem, result, other)}`;
  return notice("moves_would_ease_envy", text);
}

function onGain(problem: Problem, result: Result, solve: (moves: number) => Result): Message | undefined {
  const { goal, welfare } = result;
  const key = goal === "least" || (goal === "nash" && welfare.nash) ? goal : "total";
  const gainsMuch = (level?: number | null): boolean =>
    level != null && level - (welfare[key] as number) > STABILITY.much * Math.abs(welfare[key] as number);
  // The bound says when there is not much to gain, which spares most repairs the tries.
  if (!gainsMuch(welfare.bounds[key])) return undefined;
  const generous = solve(movesIn(result) + STABILITY.fewMoves);
  const other = fewestThat((one) => gainsMuch(one.welfare[key]), result, generous, solve);
  if (!other) return undefined;
  const winners = problem.holders.all().filter((holder) => other.bundles[holder].value > result.bundles[holder].value);
  const [now, then] = [result, other].map(({ welfare: { total } }) =>
    amount(problem.meaning === "cost" ? -total : total),
  );
  const total =
    problem.ranks || now === then
      ? ""
      : `, and the total${problem.meaning === "cost" ? " cost" : ""} goes from ${now} to ${then}`;
  return notice(
    "moves_would_gain",
    say`A few moves would help. If you ${allow(movesIn(other))}, ${problem.holders.listing(winners)} ${winners.length > 1 ? "do" : "does"} better${total}. ${whoLoses(problem, result, other)}`,
  );
}

/** The result of the least `moves` that passes the test and keeps EF1, if `generous` does. It has as many moves as were allowed. */
function fewestThat(
  test: (other: Result) => boolean,
  result: Result,
  generous: Result,
  solve: (moves: number) => Result,
): Result | undefined {
  const passes = (other: Result): boolean =>
    test(other) && (other.fairness.ef1 !== false || result.fairness.ef1 === false);
  let best: Result | undefined;
  for (let [low, high] = [movesIn(result) + 1, passes(generous) ? movesIn(generous) : 0]; low <= high; ) {
    const moves = (low + high) >> 1;
    const other = solve(moves);
    if (passes(other) && movesIn(other) === moves) [best, high] = [other, moves - 1];
    else low = moves + 1;
  }
  return best;
}

function whoLoses({ holders }: Problem, result: Result, other: Result): Phrase {
  const net = ({ bundles }: Result, holder: number): number => bundles[holder].value + (bundles[holder].payment ?? 0);
  const losers = holders.all().filter((holder) => net(other, holder) < net(result, holder));
  return losers.length === 0 ? "Nobody is worse off for that." : say`That leaves ${holders.listing(losers)} worse off.`;
}

const movesIn = ({ changes }: Result): number => changes?.moves ?? 0;

const allow = (moves: number): Message["parts"][number] => advice(`allow ${counted(moves, "move")}`, "moves", moves);
