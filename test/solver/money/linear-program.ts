// Payments as a linear program, solved by HiGHS. `views[i][j]` is agent i's value for agent j's bundle.

import { createRequire } from "node:module";
import { range } from "../../support/oracle.js";

const highs = await createRequire(import.meta.url)("highs")();

const term = (factor, name) => `${factor < 0 ? "-" : "+"} ${Math.abs(factor)} ${name}`;

/** Variables: p0, p1… for payments, `envy` for the largest envy, and any of `free`. Undefined if it is infeasible. */
function solve(views, weights, sense, objective, constraints, free = []) {
  const agents = range(views.length);
  const content = (i, j) =>
    `${term(1 / weights[i], `p${i}`)} ${term(-1 / weights[j], `p${j}`)} + envy >= ${views[i][j] / weights[j] - views[i][i] / weights[i]}`;
  const pairs = agents.flatMap((i) => agents.filter((j) => j !== i).map((j) => content(i, j)));
  const bounds = [...agents.map((i) => `p${i}`), ...free].map((name) => `${name} free`);
  const model = [sense, objective, "Subject To", ...pairs, ...constraints, "Bounds", ...bounds, "End"];
  const { Status, ObjectiveValue, Columns } = highs.solve(model.join("\n"), { output_flag: false });
  if (Status === "Infeasible") return undefined;
  if (Status !== "Optimal") throw new Error(`HiGHS says ${Status}.`);
  return { value: ObjectiveValue, payments: agents.map((i) => Columns[`p${i}`].Primal) };
}

const all = (views, name = "p") => views.map((_, i) => `${name}${i}`).join(" + ");

export const leastEnvy = (views, weights) => solve(views, weights, "Minimize", "envy", [`${all(views)} = 0`]).value;

export const leastSubsidy = (views, weights) =>
  solve(views, weights, "Minimize", all(views), ["envy = 0", ...views.map((_, i) => `p${i} >= 0`)]);

export function bestForWorstOff(views, weights, cash) {
  const floors = views.map((row, i) => `p${i} - ${weights[i]} worst >= ${-row[i]}`);
  return solve(views, weights, "Maximize", "worst", ["envy = 0", `${all(views)} = ${cash}`, ...floors], ["worst"]);
}

/** Between the highest and the lowest payment for each unit of weight. */
export function narrowestGap(views, weights) {
  const within = views.flatMap((_, i) => [`p${i} >= 0`, `p${i} - ${weights[i]} gap <= 0`]);
  return solve(views, weights, "Minimize", "gap", ["envy = 0", ...within]).value;
}

export function leastMoved(views, weights) {
  const received = views.map((_, i) => `got${i} - p${i} >= 0`);
  return solve(views, weights, "Minimize", all(views, "got"), ["envy = 0", `${all(views)} = 0`, ...received]).value;
}
