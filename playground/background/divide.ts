import { EnvyGraphError, type ErrorCode, explain, type Result } from "envy-graph";
import { type Phrase, readProblem, type Verdict, verdictOf } from "../../sdk/internal.js";
import { type Listener, whatYouGet, whyForYou } from "../person-words.js";
import { breachSentence } from "../rule-words.js";
import { messageOf } from "../wording.js";
import { JOBS } from "../work/jobs.js";
import { entryOf, instanceOf, isEmpty, unitsOf, type Work, weightsOf } from "../work/work.js";
import { type EnvyMatrix, envyMatrixOf, runnerUpFor } from "./envy-matrix.js";
import { solve } from "./solve.js";

export interface Division {
  result: Result;
  /** For each bundle, what its holder is told. */
  told: { gets: string; why: string[] }[];
  matrix: EnvyMatrix;
  verdict: Verdict;
}

/** A blank table whose rules can be met has neither a division nor a refusal. */
export interface Answer {
  division?: Division;
  refusal?: { message: Phrase; code?: ErrorCode };
}

/** Larger runs are not replayed: nobody would watch to the end, and each step would take too long to draw. */
const REPLAYED_ITEMS = 1_000;
const REPLAYED_AGENTS = 300;

export function divide(work: Work): Answer {
  try {
    const result = solve(work, mostGiven(work) <= REPLAYED_ITEMS && work.agents.length <= REPLAYED_AGENTS);
    if (work.rows.every((row) => row.every((value) => value === 0))) return {};
    const matrix = envyMatrixOf(work, result.bundles);
    const verdict = verdictOf(readProblem(instanceOf(work)), result, {
      nouns: JOBS[work.job],
      envious: matrix.envious,
      withoutEnvy: () => solve({ ...work, goal: "envy-free" }),
    });
    const breach = result.fairness.witnesses.feasible;
    if (breach) verdict.reason = breachSentence(work, result.bundles, breach);
    return { division: { result, told: toldOf(work, result, matrix), matrix, verdict } };
  } catch (error) {
    // A thrown error would reach the page without its code.
    const { code, parts } = error instanceof EnvyGraphError ? error : {};
    return { refusal: { message: parts ?? messageOf(error), code } };
  }
}

function toldOf(work: Work, result: Result, matrix: EnvyMatrix): Division["told"] {
  const { meaning, currency, rows, items } = work;
  const weights = weightsOf(work);
  const hasUnequalShares = new Set(work.agents.map((agent) => entryOf(weights, agent) ?? 1)).size > 1;
  const hasPayments = result.bundles.some(({ payment }) => payment);
  return explain(instanceOf(work), result).map((facts, holder) => {
    const listener: Listener = {
      job: JOBS[work.job],
      meaning,
      currency,
      quotas: work.rules.quotas,
      hasUnequalShares,
      hasPayments,
      // A group has no ranks of its own.
      rankOf: result.members ? undefined : (item) => rows[holder][items.indexOf(String(item))],
      runnerUp: runnerUpFor(matrix, holder),
    };
    return { gets: whatYouGet(facts, listener), why: whyForYou(facts, listener) };
  });
}

function mostGiven({ agents, items, rules: { copies, seats, seatExceptions, loads, loadExceptions } }: Work): number {
  const furtherSeats = (item: string): number =>
    Math.min(agents.length, entryOf(seatExceptions, item)?.max ?? seats.max ?? 1) - 1;
  const units = items.reduce((sum, item) => sum + furtherSeats(item), unitsOf(items.length, copies));
  return isEmpty(loadExceptions) ? Math.min(units, agents.length * (loads.max ?? Infinity)) : units;
}
