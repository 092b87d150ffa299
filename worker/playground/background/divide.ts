import { allocate, type Explanation, explain, type Result } from "envy-graph";
import { instanceOf, unitsOf, type Work } from "../work/work.js";
import { type EnvyMatrix, envyMatrixOf } from "./envy-matrix.js";

export interface Division {
  result: Result;
  explanations: Omit<Explanation, "envies">[];
  matrix: EnvyMatrix;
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

export function divide(work: Work): Division {
  const units = unitsOf(work.items.length, work.rules.copies);
  const result = solve(work, units <= REPLAYED_ITEMS && work.agents.length <= REPLAYED_AGENTS);
  // The lists of envy grow with the square of the agents, and the sentences say all that the page shows of them.
  const explanations = explain(instanceOf(work), result).map(({ envies: _, ...told }) => told);
  return { result, explanations, matrix: envyMatrixOf(work, result.bundles) };
}
