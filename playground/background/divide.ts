import { allocate, EnvyGraphError, type ErrorCode, type Explanation, explain, type Result } from "envy-graph";
import { type Phrase, readProblem, type Verdict, verdictOf } from "../../sdk/internal.js";
import { messageOf } from "../wording.js";
import { JOBS } from "../work/jobs.js";
import { entryOf, instanceOf, isEmpty, unitsOf, type Work } from "../work/work.js";
import { type EnvyMatrix, envyMatrixOf } from "./envy-matrix.js";

export interface Division {
  result: Result;
  explanations: Omit<Explanation, "envies">[];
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

export function solve(work: Work, trace = false): Result {
  const { method, goal, order } = work;
  return allocate(instanceOf(work), {
    method,
    goal: method === "auto" ? goal : undefined,
    order: method === "classic" ? order : undefined,
    trace,
  });
}

export function divide(work: Work): Answer {
  try {
    const result = solve(work, mostGiven(work) <= REPLAYED_ITEMS && work.agents.length <= REPLAYED_AGENTS);
    if (work.rows.every((row) => row.every((value) => value === 0))) return {};
    // The lists of envy grow with the square of the agents, and the sentences say all that the page shows of them.
    const explanations = explain(instanceOf(work), result).map(({ envies: _, ...told }) => told);
    const matrix = envyMatrixOf(work, result.bundles);
    const verdict = verdictOf(readProblem(instanceOf(work)), result, {
      nouns: JOBS[work.job],
      envious: matrix.envious,
      withoutEnvy: () => solve({ ...work, goal: "envy-free" }),
    });
    return { division: { result, explanations, matrix, verdict } };
  } catch (error) {
    // A thrown error would reach the page without its code.
    const { code, parts } = error instanceof EnvyGraphError ? error : {};
    return { refusal: { message: parts ?? messageOf(error), code } };
  }
}

function mostGiven({ agents, items, rules: { copies, seats, seatExceptions, loads, loadExceptions } }: Work): number {
  const furtherSeats = (item: string): number =>
    Math.min(agents.length, entryOf(seatExceptions, item)?.max ?? seats.max ?? 1) - 1;
  const units = items.reduce((sum, item) => sum + furtherSeats(item), unitsOf(items.length, copies));
  return isEmpty(loadExceptions) ? Math.min(units, agents.length * (loads.max ?? Infinity)) : units;
}
