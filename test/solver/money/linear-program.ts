// Payments as a linear program, solved by HiGHS. `views[i][j]` is agent i's value for agent j's bundle.

import { createRequire } from "node:module";
import { range, sum } from "../../support/oracle.js";
import { view, worth } from "../../support/rules-oracle.js";

const highs = await createRequire(import.meta.url)("highs")();

export const viewsIn = (model, bundles) =>
  bundles.map((own, agent) => bundles.map((other) => (other === own ? worth : view)(model, agent, other)));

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

const atLeast = (floors) => floors.flatMap((floor, i) => (floor > -Infinity ? [`p${i} >= ${floor}`] : []));
const atMost = (views, weights, name) => views.map((_, i) => `p${i} - ${weights[i]} ${name} <= 0`);

/** `floors` has the least payment of each. */
export const leastEnvy = (views, weights, cash = 0, floors = []) =>
  solve(views, weights, "Minimize", "envy", [`${all(views)} = ${cash}`, ...atLeast(floors)]).value;

/**
 * The floors as the manual has them: an agent's limit, and no worse than no goods, all the chores and their part of a bill.
 * That part is by weight, as far as the limits allow.
 */
export function floorsOf(views, weights, cash, limits = weights.map(() => Infinity)) {
  const partsAt = (rate) => weights.map((weight, i) => Math.min(limits[i], rate * weight));
  let [low, high] = [0, Math.max(0, -cash) / Math.min(...weights)];
  for (const _ of range(80)) {
    const rate = (low + high) / 2;
    [low, high] = sum(partsAt(rate)) < -cash ? [rate, high] : [low, rate];
  }
  const chores = views.map((row) => sum(row.map((view) => Math.min(0, view))));
  return partsAt(high).map((part, i) => Math.max(-limits[i], chores[i] - part - views[i][i]));
}

export const leastSubsidy = (views, weights) =>
  solve(views, weights, "Minimize", all(views), ["envy = 0", ...views.map((_, i) => `p${i} >= 0`)]);

/** Without envy: the least that anybody need be paid for each unit of weight, and then the best for the worst off. */
export function bestRents(views, weights, cash, floors = []) {
  const rents = ["envy = 0", `${all(views)} = ${cash}`, ...atLeast(floors), ...atMost(views, weights, "paid")];
  const paid = solve(views, weights, "Minimize", "paid", rents)?.value;
  if (paid === undefined) return undefined;
  const level = views.map((row, i) => `p${i} - ${weights[i]} worst >= ${-row[i]}`);
  const best = solve(views, weights, "Maximize", "worst", [...rents, `paid <= ${paid + 1e-9}`, ...level], ["worst"]);
  return { paid, worst: best.value };
}

/** Between the highest and the lowest payment for each unit of weight. */
export function narrowestGap(views, weights) {
  const within = [...atLeast(views.map(() => 0)), ...atMost(views, weights, "gap")];
  return solve(views, weights, "Minimize", "gap", ["envy = 0", ...within]).value;
}

export function leastMoved(views, weights) {
  const received = views.map((_, i) => `got${i} - p${i} >= 0`);
  return solve(views, weights, "Minimize", all(views, "got"), ["envy = 0", `${all(views)} = 0`, ...received]).value;
}
