import { NONE } from "../engine/kernel.js";
import type { Groups, Problem } from "../model/problem.js";
import type { Result } from "../model/result.js";
import type { Assignment } from "../valuations/assignment.js";
import { appraise, type Valuation } from "../valuations/valuation.js";

/** Which member uses which item, and how many unused items another group would gain from. */
export function usageOf(
  { agents, items, table }: Problem,
  groups: Groups,
  valuation: Valuation<Assignment>,
  bundles: number[][],
  slack: Float64Array,
): Required<Pick<Result, "members" | "wasted">> {
  const matchings = bundles.map((bundle, group) => appraise(valuation, bundle).matching(group));
  const members: Required<Result>["members"] = [];
  let wasted = 0;
  for (const [group, matching] of matchings.entries()) {
    const used = new Map<number, number>();
    for (const [seat, member] of groups.members[group].entries()) {
      const item = matching.occupant[seat];
      const value = item === NONE ? 0 : table.at(member, item);
      if (value > 0) used.set(item, (used.get(item) ?? 0) + 1);
      members.push({
        member: agents.id(member),
        group: String(groups.names.id(group)),
        item: value > 0 ? items.id(item) : null,
        value,
      });
    }
    for (const item of bundles[group]) {
      const uses = used.get(item) ?? 0;
      if (uses > 0) used.set(item, uses - 1);
      else if (matchings.some((other, rival) => rival !== group && other.gain(item) > slack[rival])) wasted++;
    }
  }
  return { members, wasted };
}
