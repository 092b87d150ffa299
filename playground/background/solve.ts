// The result that a table stands for: a fresh division, a kept one as it is, or its repair.

import { allocate, EnvyGraphError, type Holding, type Instance, type Result, type Step } from "envy-graph";
import { resultAsGiven } from "../../sdk/internal.js";
import { canKeep, heldIn, isIn } from "../work/keeping.js";
import { entryOf, type Held, instanceOf, type Kept, seedOf, type Work } from "../work/work.js";

/** With a kept division, `changes` are those made to it, by hand and by repair. */
export function solve(work: Work, trace = false): Result {
  const { kept } = work;
  if (!kept || !canKeep(work)) return afresh(work, trace);
  const asGiven = (bundles: Holding[]): Result =>
    resultAsGiven({ ...instanceOf(work), previous: kept.division }, bundles);
  if (kept.isAsMoved) {
    const given = asGiven(stillHere(work, kept.byHand ?? kept.division));
    // Just after it was kept, a division is still the one that was shown, with its proof, its replay and its odd cent.
    for (const again of kept.byHand ? [] : [() => afresh(work, trace), () => repaired(work, kept, trace)]) {
      const shown = unlessRefused(again);
      if (shown && JSON.stringify(heldIn(shown.bundles)) === JSON.stringify(heldIn(given.bundles)))
        return { ...shown, changes: given.changes };
    }
    const gifts = ({ agent, items }: Holding): Step[] => items.map((item) => ({ type: "give", agent, item }));
    return trace ? { ...given, trace: given.bundles.flatMap(gifts) } : given;
  }
  const result = repaired(work, kept, trace);
  if (!kept.byHand) return result;
  const { changes } = asGiven(result.bundles);
  return { ...result, changes: changes && { ...changes, reasons: result.changes?.reasons } };
}

function afresh(work: Work, trace: boolean): Result {
  const { method, goal, order } = work;
  return allocate(instanceOf(work), {
    method,
    goal: method === "auto" ? goal : undefined,
    seed: method === "auto" || method === "lottery" ? seedOf(work) : undefined,
    order: method === "classic" ? order : undefined,
    trace,
  });
}

/** What was placed by hand stays, unless the rules cannot be met around it. */
function repaired(work: Work, { division, byHand = division, placed = {}, moves }: Kept, trace: boolean): Result {
  const { assigned, forbidden } = work.rules;
  const repair = (rules?: Instance): Result =>
    allocate(
      { ...instanceOf(work), ...rules, previous: byHand },
      { goal: work.goal, seed: seedOf(work), moves, trace },
    );
  const pinned = stillHere(work, placed).flatMap(({ agent, items }) => {
    const pins = items.filter((item) => !isIn(forbidden, agent, item) && !isIn(assigned, agent, item));
    return pins.length > 0 ? [[agent, [...(entryOf(assigned, String(agent)) ?? []), ...pins]]] : [];
  });
  if (pinned.length === 0) return repair();
  return unlessRefused(() => repair({ assigned: { ...assigned, ...Object.fromEntries(pinned) } })) ?? repair();
}

function stillHere({ agents, items }: Work, held: Held): Holding[] {
  const known = new Set(items);
  return agents.map((agent) => ({ agent, items: entryOf(held, agent)?.filter((item) => known.has(item)) ?? [] }));
}

function unlessRefused(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof EnvyGraphError) return undefined;
    throw error;
  }
}
