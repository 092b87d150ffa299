// The one place where different agents' values meet. Nothing leaves it but who gets what.

import { EnvyGraphError, type Result, refuse, requireAtMost, withRemedy } from "../../sdk/internal.js";
import { readEdgeProblem } from "../http/text-body.js";
import type { Lease } from "../memory/lease.js";
import { solveWithin } from "../routes/solve.js";
import { termsFor } from "./absence.js";
import { indifferent, roomLimits, type Setup } from "./contract.js";
import type { Division } from "./store.js";

/** A double in an agent's row, and the text that it was read from. */
const BYTES_PER_VALUE = 32;

/** Refuses rules that are malformed or cannot be met. No real value goes in, so its errors can be shown to anybody. */
export function tryRules(lease: Lease, setup: Setup): void {
  const valuations = setup.instance.agents.map(() => indifferent(setup));
  withRemedy("Make the room smaller.", () => {
    const { units } = readEdgeProblem({ ...setup.instance, valuations }, lease);
    requireAtMost(units.count, roomLimits.units, "copies and seats in a room");
    solve(lease, setup, valuations, "trial");
  });
}

/** Among `agents`, of whom those without a row count as indifferent. */
export function divide(
  lease: Lease,
  room: Setup,
  seed: string,
  agents: number[],
  rowOf: (agent: number) => number[] | undefined,
): Division {
  const { agents: everybody, items } = room.instance;
  const names = agents.map((agent) => everybody[agent]);
  const setup = { ...room, instance: termsFor(room.instance, names) };
  if (agents.length < everybody.length) tryRules(lease, setup);
  const valuations = agents.map((agent) => rowOf(agent) ?? indifferent(setup));
  const { bundles, transfers, spare, closed, draw } = discreetly(() => solve(lease, setup, valuations, seed));
  const [agentOf, itemOf] = [indexing(everybody), indexing(items)];
  return {
    bundles: bundles.map(({ agent, items, payment }) => ({ agent: agentOf(agent), items: items.map(itemOf), payment })),
    transfers: transfers?.map(({ from, to, amount }) => ({ from: agentOf(from), to: agentOf(to), amount })),
    spare: spare?.map(({ item, count }) => ({ item: itemOf(item), count })),
    closed: closed?.map(itemOf),
    draw: draw && { seed, order: draw.order.map(agentOf) },
  };
}

function indexing(names: string[]): (name: unknown) => number {
  const indices = new Map<unknown, number>(names.map((name, at) => [name, at]));
  return (name) => indices.get(name) as number;
}

function solve(lease: Lease, { instance, method, goal }: Setup, valuations: number[][], seed: string): Result {
  const keeps = BYTES_PER_VALUE * instance.agents.length * instance.items.length;
  return solveWithin(lease, { content: { ...instance, valuations }, messages: [], keeps }, { method, goal, seed });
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
