// The one place where different agents' values meet. Nothing leaves it but who gets what.

import { EnvyGraphError, type Result, refuse, requireAtMost } from "../../sdk/internal.js";
import { readEdgeProblem } from "../http/text-body.js";
import { USE_BINARY } from "../limits.js";
import type { Lease } from "../memory/lease.js";
import { solveWithin } from "../routes/solve.js";
import { termsFor } from "./absence.js";
import { roomLimits, type Setup, type Terms } from "./contract.js";
import type { Division } from "./store.js";

/** A double in an agent's row, and the text that it was read from. */
const BYTES_PER_VALUE = 32;

/** Refuses rules that are malformed or cannot be met. No real value goes in, so its errors can be shown to anybody. */
export function tryRules(lease: Lease, setup: Setup, terms = setup.instance): void {
  const valuations = terms.agents.map(() => indifferent(setup));
  try {
    const { units } = readEdgeProblem({ ...terms, valuations }, lease);
    requireAtMost(units.count, roomLimits.units, "copies and seats in a room", "Use fewer.");
    solve(lease, setup, terms, valuations);
  } catch (error) {
    // The edge's remedy is another route, which is no use to a room.
    if (!(error instanceof EnvyGraphError) || error.code !== "too_large") throw error;
    refuse("too_large", error.message.replace(USE_BINARY, "Make the room smaller."));
  }
}

/** Among `agents`, of whom those without a row count as indifferent. */
export function divide(
  lease: Lease,
  setup: Setup,
  agents: number[],
  rowOf: (agent: number) => number[] | undefined,
): Division {
  const terms = termsFor(
    setup.instance,
    agents.map((agent) => setup.instance.agents[agent]),
  );
  if (agents.length < setup.instance.agents.length) tryRules(lease, setup, terms);
  const valuations = agents.map((agent) => rowOf(agent) ?? indifferent(setup));
  const { bundles, transfers, spare } = discreetly(() => solve(lease, setup, terms, valuations));
  const [agentOf, itemOf] = [indexing(setup.instance.agents), indexing(terms.items)];
  return {
    bundles: bundles.map(({ agent, items, payment }) => ({ agent: agentOf(agent), items: items.map(itemOf), payment })),
    transfers: transfers?.map(({ from, to, amount }) => ({ from: agentOf(from), to: agentOf(to), amount })),
    spare: spare?.map(({ item, count }) => ({ item: itemOf(item), count })),
  };
}

function indexing(names: string[]): (name: unknown) => number {
  const indices = new Map<unknown, number>(names.map((name, at) => [name, at]));
  return (name) => indices.get(name) as number;
}

/**
 * Values that prefer no item. They owe nothing to the answers, which an average would betray. So with cash they are 0:
 * any other amount would have somebody pay a price that they never named.
 */
function indifferent({ instance, points }: Setup): number[] {
  const { items, cash } = instance;
  return items.map(() => (cash !== undefined ? 0 : points === undefined ? 1 : Math.ceil(points / items.length)));
}

function solve(lease: Lease, { goal }: Setup, terms: Terms, valuations: number[][]): Result {
  const keeps = BYTES_PER_VALUE * terms.agents.length * terms.items.length;
  return solveWithin(lease, { content: { ...terms, valuations }, notices: [], keeps }, { goal });
}

/** The SDK's refusals name agents and quote values. */
function discreetly<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof EnvyGraphError) || error.code === "busy") throw error;
    refuse(
      "unsupported",
      "These answers could not be divided within the rules. The cause is withheld, since it could show somebody's values. The room stays open.",
    );
  }
}
