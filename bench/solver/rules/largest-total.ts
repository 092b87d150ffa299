// The largest total within the rules, with no thought of envy, as HiGHS finds it.

import type { Instance } from "../../../sdk/index.js";
import { readProblem } from "../../../solver/rules/read.js";
import { networkOf } from "../../../solver/search/flow/network.js";
import { modelOf } from "../../../test/support/rules-oracle.js";
import { loadHighs } from "../quality/references.js";
import { type Model, type Verdict, verdictOf } from "./verdict.js";

interface Bounds {
  min: number;
  max: number;
}

/** A column: a pair, or whether a count that may be 0 is not. */
interface Variable {
  pair?: [agent: number, item: number];
  entries: [row: number, coefficient: number][];
}

function programOf(model: Model): { rows: Bounds[]; variables: Variable[] } {
  const [n, m] = [model.agents.length, model.items.length];
  const rows: Bounds[] = [...model.loads, ...model.supply];
  const pairs = Array.from({ length: n * m }, (_, at): Variable => {
    const [agent, item] = [Math.floor(at / m), at % m];
    return { pair: [agent, item], entries: [agent, n + item].map((row) => [row, 1]) };
  });
  const switches: Variable[] = [];
  const count = (agents: number[], items: Iterable<number>, bounds: Bounds): number => {
    for (const agent of agents) for (const item of items) pairs[agent * m + item].entries.push([rows.length, 1]);
    return rows.push(bounds) - 1;
  };
  for (const { items, caps } of model.categories)
    for (const [agent, max] of caps.entries()) count([agent], items as Set<number>, { min: 0, max });
  for (const { agents, items, per, min, max, orNone } of model.quotas) {
    for (const who of per === "agent" ? agents.map((agent: number) => [agent]) : [agents]) {
      for (const what of per === "item" ? items.map((item: number) => [item]) : [items]) {
        if (!orNone) count(who, what, { min, max });
        else {
          const enough = count(who, what, { min: 0, max: Infinity });
          const none = count(who, what, { min: -Infinity, max: 0 });
          const most = Math.min(max, who.length * what.length);
          switches.push({
            entries: [
              [enough, -min],
              [none, -most],
            ],
          });
        }
      }
    }
  }
  const allowed = pairs.filter((_, at) => !model.forbidden[Math.floor(at / m)].has(at % m));
  return { rows, variables: [...allowed, ...switches] };
}

/** A run of under half a second is repeated, and the median counts. */
export async function timedLargestTotal(instance: Instance): Promise<Verdict & { ms: number }> {
  const runs = [await largestTotal(instance)];
  while (runs[0].ms < 500 && runs.length < 3) runs.push(await largestTotal(instance));
  return runs.sort((a, b) => a.ms - b.ms)[runs.length >> 1];
}

/** The time is that of the solver's run alone, on a model that it holds already. */
export async function largestTotal(instance: Instance): Promise<Verdict & { ms: number }> {
  const model = modelOf(instance);
  const { rows, variables } = programOf(model);
  const starts = [0];
  for (const { entries } of variables) starts.push(starts[starts.length - 1] + entries.length);
  const [indices, values] = [0, 1].map((part) =>
    variables.flatMap(({ entries }) => entries.map((entry) => entry[part])),
  );
  const highs = await loadHighs();
  const [numCols, numRows] = [variables.length, rows.length];
  // Where the rules are a flow, the linear program's corners are whole.
  const { isExact } = networkOf(readProblem(instance));
  const solver = highs.createModel({
    numCols,
    numRows,
    sense: highs.constants.objectiveSense.maximize,
    colCost: variables.map(({ pair }) => (pair ? model.rows[pair[0]][pair[1]] : 0)),
    colLower: variables.map(() => 0),
    colUpper: variables.map(() => 1),
    rowLower: rows.map(({ min }) => min),
    rowUpper: rows.map(({ max }) => max),
    matrix: { format: "csc", numCols, numRows, starts, indices, values },
    ...(!isExact && { integrality: variables.map(() => highs.constants.variableType.integer) }),
  });
  try {
    solver.options.set({ output_flag: false, mip_rel_gap: 0 });
    const start = performance.now();
    solver.run();
    const ms = performance.now() - start;
    if (solver.getModelStatus() !== highs.constants.modelStatus.optimal) throw new Error("HiGHS found no optimum.");
    const { colValue } = solver.getSolution();
    const bundles = model.agents.map((): number[] => []);
    for (const [column, { pair }] of variables.entries())
      if (pair && colValue[column] > 0.5) bundles[pair[0]].push(pair[1]);
    const verdict = verdictOf(model, bundles);
    if (!verdict.keepsRules) throw new Error("HiGHS's allocation breaks a rule.");
    return { ...verdict, ms };
  } finally {
    solver.dispose();
  }
}
