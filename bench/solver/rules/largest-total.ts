// The largest total within the rules, with no thought of envy, as HiGHS finds it.

import type { Instance } from "../../../sdk/index.js";
import { modelOf } from "../../../test/support/rules-oracle.js";
import { loadHighs } from "../quality/references.js";
import { type Verdict, verdictOf } from "./verdict.js";

interface Bounds {
  min: number;
  max: number;
}

/** The time is that of the solver's run alone, on a model that it holds already. */
export async function largestTotal(instance: Instance): Promise<Verdict & { ms: number }> {
  const model = modelOf(instance);
  const [n, m] = [model.agents.length, model.items.length];
  const limits: Bounds[] = [...model.loads, ...model.supply];
  for (const { caps } of model.categories) for (const max of caps) limits.push({ min: 0, max });
  const pairs: [agent: number, item: number][] = [];
  const starts = [0];
  const indices: number[] = [];
  for (let agent = 0; agent < n; agent++) {
    for (let item = 0; item < m; item++) {
      if (model.forbidden[agent].has(item)) continue;
      pairs.push([agent, item]);
      indices.push(agent, n + item);
      for (const [category, { items }] of model.categories.entries())
        if (items.has(item)) indices.push(n + m + category * n + agent);
      starts.push(indices.length);
    }
  }
  const highs = await loadHighs();
  const [numCols, numRows] = [pairs.length, limits.length];
  const solver = highs.createModel({
    numCols,
    numRows,
    sense: highs.constants.objectiveSense.maximize,
    colCost: pairs.map(([agent, item]) => model.rows[agent][item]),
    colLower: pairs.map(() => 0),
    colUpper: pairs.map(() => 1),
    rowLower: limits.map(({ min }) => min),
    rowUpper: limits.map(({ max }) => max),
    matrix: { format: "csc", numCols, numRows, starts, indices, values: indices.map(() => 1) },
    // Without categories the rules are a flow, and the linear program's corners are whole.
    ...(model.categories.length > 0 && { integrality: pairs.map(() => highs.constants.variableType.integer) }),
  });
  try {
    solver.options.set({ output_flag: false, mip_rel_gap: 0 });
    const start = performance.now();
    solver.run();
    const ms = performance.now() - start;
    if (solver.getModelStatus() !== highs.constants.modelStatus.optimal) throw new Error("HiGHS found no optimum.");
    const { colValue } = solver.getSolution();
    const bundles = Array.from({ length: n }, (): number[] => []);
    for (const [column, [agent, item]] of pairs.entries()) if (colValue[column] > 0.5) bundles[agent].push(item);
    const verdict = verdictOf(model, bundles);
    if (!verdict.keepsRules) throw new Error("HiGHS's allocation breaks a rule.");
    return { ...verdict, ms };
  } finally {
    solver.dispose();
  }
}
