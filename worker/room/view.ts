// What a key may see. This file is given one agent's answer at most, so it has no other's to let slip.

import type { Explanation } from "../../sdk/index.js";
import { explain, readPlan } from "../../sdk/internal.js";
import { readEdgeProblem } from "../http/text-body.js";
import { admit, costOf } from "../memory/cost.js";
import type { Lease } from "../memory/lease.js";
import { termsFor } from "./absence.js";
import { asSent } from "./answer.js";
import type { Setup, View } from "./contract.js";
import type { Answer, Division } from "./store.js";

const BYTES_PER_VALUE = 32;
const BYTES_PER_ENVY = 150;

/** What everybody in the room may know. */
export interface Common {
  id: string;
  expires: number;
  setup: Setup;
  answered: number[];
  replaced: { agent: number; times: number }[];
  division?: Division;
}

export function commonView({ id, expires, setup, answered, replaced, division }: Common): View {
  const { agents, items } = setup.instance;
  return {
    id,
    state: division ? "divided" : "open",
    expires: new Date(expires).toISOString(),
    ...setup,
    answered: answered.map((agent) => agents[agent]),
    replaced:
      replaced.length > 0 ? Object.fromEntries(replaced.map(({ agent, times }) => [agents[agent], times])) : undefined,
    bundles: division?.bundles.map(({ agent, items: held, payment }) => ({
      agent: agents[agent],
      items: held.map((item) => items[item]),
      payment,
    })),
    transfers: division?.transfers?.map(({ from, to, amount }) => ({ from: agents[from], to: agents[to], amount })),
    spare: division?.spare?.map(({ item, count }) => ({ item: items[item], count })),
    closed: division?.closed?.map((item) => items[item]),
    draw: division?.draw && { ...division.draw, order: division.draw.order.map((agent) => agents[agent]) },
  };
}

export function agentView(lease: Lease, common: Common, agent: number, answer?: Answer): View {
  const { agents, items } = common.setup.instance;
  const view = commonView(common);
  return {
    ...view,
    agent: agents[agent],
    values: answer && asSent(answer, items),
    explanation: answer && view.bundles && explanationOf(lease, view, agents[agent], answer.row),
  };
}

/**
 * From an instance in which everybody else's values are 0. With the real ones, a forbidden chore would be told at an
 * estimate made from them. Nor is it given the draw, or it would tell who gave the same values.
 */
function explanationOf(lease: Lease, view: View, agent: string, row: number[]): Explanation {
  const { bundles = [], transfers } = view;
  const agents = bundles.map((bundle) => bundle.agent);
  const blank = row.map(() => 0);
  const valuations = agents.map((other) => (other === agent ? row : blank));
  const instance = { ...termsFor(view.instance, agents), valuations };
  const problem = readEdgeProblem(instance, lease);
  // `explain` reads the table again, and tells of everybody: with payments, each blank row envies many bundles.
  const keeps = agents.length * (BYTES_PER_VALUE * row.length + BYTES_PER_ENVY * agents.length);
  admit(lease, costOf(problem, readPlan({}, problem)), keeps);
  const explanations = lease.run({ agents: agents.length, engine: "wasm" }, () =>
    explain(instance, { bundles, transfers }),
  );
  return explanations[agents.indexOf(agent)];
}
