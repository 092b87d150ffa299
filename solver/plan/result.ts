import { standingsOf, withAdditiveAudit } from "../audit/additive.js";
import { changesOf } from "../audit/changes.js";
import { envyOf, judge, welfareOf } from "../audit/judge.js";
import type { Bundles, Standings } from "../audit/standings.js";
import type { Engine, Id } from "../model/instance.js";
import { type Message, notice, noticesOf } from "../model/message.js";
import type { Problem, Setting } from "../model/problem.js";
import type { Fairness, Result, Step } from "../model/result.js";
import { tally, timesGiven } from "../model/rules.js";
import { UNHELD } from "../model/units.js";
import { quote } from "../model/wording.js";
import type { OnePass } from "../procedures/one-pass.js";
import type { Outcome } from "../procedures/outcome.js";

/** Past this many agents a result leaves out who envies whom, which can grow with the square. */
const LISTED_ENVY_AGENTS = 50;

/** Holder → the indices of their items, ascending. */
export function bundlesOf({ holders, units }: Setting, owners: Uint16Array): number[][] {
  const sizes = new Int32Array(holders.count);
  for (let unit = 0; unit < owners.length; unit++) if (owners[unit] !== UNHELD) sizes[owners[unit]]++;
  const bundles: number[][] = [];
  for (const size of sizes) bundles.push(new Array(size));
  for (let unit = owners.length - 1; unit >= 0; unit--)
    if (owners[unit] !== UNHELD) bundles[owners[unit]][--sizes[owners[unit]]] = units.itemOf(unit);
  return bundles;
}

/** The result of any outcome for additive values, with an audit of its own. */
export function auditedResult(problem: Problem, outcome: Outcome, asked: Engine): Result {
  const bundles: Bundles = bundlesOf(problem, outcome.owners);
  if (outcome.payments) bundles.payments = outcome.payments;
  return withAdditiveAudit(problem, bundles, asked, (audit) => resultOf(problem, outcome, bundles, audit, asked));
}

export function resultOf(
  setting: Setting,
  outcome: Outcome,
  bundles: Bundles,
  standings: Standings,
  asked: Engine,
): Result {
  const { holders, items, meaning = "worth", ranks, rules } = setting;
  const { procedure, guarantee, optimal, engine, rotations, trace, goal, bounds, envyFreeExists, transfers } = outcome;
  const { payments } = bundles;
  const fairness = judge(setting, bundles, standings);
  const notices = [...noticeOnEf1(fairness, setting), ...(outcome.notices ?? [])];
  if (engine !== asked)
    notices.push(
      notice("no_wasm", "WebAssembly with SIMD cannot run here, so the TypeScript engine ran. The answer is the same."),
    );
  const result: Result = {
    bundles: bundles.map((bundle, holder) => ({
      agent: holders.id(holder),
      items: items.list ? bundle.map((item) => items.id(item)) : bundle,
      value: standings.own[holder] / standings.factor,
      ...(payments && { payment: payments[holder] + 0 }),
    })),
    procedure,
    guarantee,
    fairness,
    welfare: { ...welfareOf(standings), ...(bounds && { bounds }) },
    ...(goal && { goal }),
    optimal,
    envy: holders.count > LISTED_ENVY_AGENTS ? null : envyOf(standings, holders),
    stats: { engine, rotations },
    ...noticesOf(notices),
  };
  if (trace && outcome.manner) result.stats.manner = outcome.manner;
  if (trace) result.trace = trace.map((step) => withIds(step, setting));
  if (envyFreeExists !== undefined && !fairness.envyFree) result.envyFreeExists = envyFreeExists;
  if (meaning !== "worth") result.meaning = meaning;
  if (ranks) result.choices = choicesOf(ranks, bundles);
  if (rules.seats) result.spare = spareSeats(setting, bundles);
  if (rules.closable) {
    const given = timesGiven(items, bundles);
    result.closed = rules.closable.filter((item) => given[item] === 0).map((item) => items.id(item));
  }
  if (transfers) result.transfers = transfers;
  if (outcome.draw) result.draw = outcome.draw;
  if (rules.previous) result.changes = changesOf(setting, bundles);
  return result;
}

function noticeOnEf1({ ef1, witnesses }: Fairness, { holders, ranks }: Setting): Message[] {
  if (ef1 === null)
    return [notice("ef1_unchecked", "EF1 could not be checked: the categories cross in too many ways.")];
  if (!witnesses.ef1) return [];
  const { agent, envies, by } = witnesses.ef1;
  const amount = ranks ? "" : ` by ${Number(by?.toPrecision(12))}`;
  return [
    notice(
      "not_ef1",
      `This allocation is not EF1: ${holders.noun} ${quote(agent)} envies ${holders.noun} ${quote(envies)}${amount}, even without the one item that matters most.`,
    ),
  ];
}

function choicesOf(ranks: Float64Array, bundles: number[][]): Result["choices"] {
  const counts = tally(bundles.flatMap((bundle, agent) => bundle.map((item) => ranks[item * bundles.length + agent])));
  const ranked = Array.from(counts, ([rank, count]) => ({ rank, count })).filter(({ rank }) => rank > 0);
  return { ranked: ranked.sort((a, b) => a.rank - b.rank), unranked: counts.get(0) ?? 0 };
}

function spareSeats({ items, rules }: Setting, bundles: number[][]): Result["spare"] {
  return Array.from(timesGiven(items, bundles), (given, item) => ({
    item: items.id(item),
    count: rules.maxGiven(item) - given,
  })).filter(({ count }) => count > 0);
}

/** Ends a run, and audits it from the tables that the kernel kept on the way. */
export function finishPass(pass: OnePass, setting: Setting, asked: Engine): Result {
  const outcome = pass.finish();
  return resultOf(setting, outcome, bundlesOf(setting, outcome.owners), standingsOf(pass.graph.ledger), asked);
}

export function withIds(step: Step, { holders, items, units }: Setting): Step {
  const agent = (index: Id): Id => holders.id(index as number);
  const item = (unit: Id): Id => items.id(units.itemOf(unit as number));
  if (step.type === "rotate") return { type: step.type, cycle: step.cycle.map(agent) };
  if (step.type !== "move") return { type: step.type, item: item(step.item), agent: agent(step.agent) };
  return {
    type: step.type,
    moves: step.moves.map((move) => ({ item: item(move.item), from: agent(move.from), to: agent(move.to) })),
  };
}
