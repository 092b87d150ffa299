// What it costs to ask for more than the default: the worst off first, or an earlier division kept.

import { allocate, type Instance } from "../../../sdk/index.js";
import { atLeast, atMost, digits, share, times } from "../../figures.js";
import type { Mode, Section, Target } from "../../section.js";
import type { Pair } from "./case.js";
import { faultsOf } from "./columns.js";
import { hasData, raceOn, realSet, type SetName } from "./data.js";

const costOf = ({ usual, changed }: Pair): number => changed.timing.median / usual.timing.median;
const totalOf = ({ usual, changed }: Pair): string => `${digits((100 * changed.total) / usual.total)}%`;

export async function benchLeast(mode: Mode): Promise<Section[]> {
  if (!hasData()) return [];
  const rows: Section["rows"] = [];
  const targets: Target[] = [];
  for (const [name, floor] of Object.entries({ MIDL: 0.94, "MIDL, 2 or more each": 0.92 })) {
    const pair = await raceOn<Pair>(mode, "raceChange", realSet(name as SetName), { options: { goal: "least" } });
    rows.push([
      name,
      `${digits(pair.changed.least)} (${digits(pair.usual.least)})`,
      totalOf(pair),
      times(costOf(pair)),
    ]);
    targets.push(
      atLeast(`${name}, goal \`least\`: the worst paper`, floor, pair.changed.least, share),
      atMost(`${name}, goal \`least\`: time against the default`, 5, costOf(pair)),
      atMost(`${name}, goal \`least\`: broken rules and pairs not EF1`, 0, faultsOf(pair.changed), String),
    );
  }
  return [
    {
      title: "The worst off first",
      method: "The goal `least` against the default, whose worst paper is in brackets.",
      columns: ["Set", "Worst paper", "Total", "Time"],
      rows,
      targets,
      marker: "least",
    },
  ];
}

/** In MIDL reviewers are the items, and in AAMAS the agents. Either way the first one leaves. */
function withoutAReviewer(name: SetName): [before: Instance, after: Instance] {
  const instance = realSet(name);
  const rows = instance.valuations as number[][];
  if (name === "MIDL") {
    const items = rows[0].map((_, item) => `Reviewer ${item + 1}`);
    const before = { ...instance, items, agents: rows.map((_, agent) => `Paper ${agent + 1}`) };
    return [before, { ...before, items: items.slice(1), valuations: rows.map((row) => row.slice(1)) }];
  }
  const [first, ...agents] = instance.agents as string[];
  const { [first]: _, ...forbidden } = instance.forbidden ?? {};
  return [instance, { ...instance, agents, forbidden, valuations: rows.slice(1) }];
}

export async function benchRepair(mode: Mode): Promise<Section[]> {
  if (!hasData()) return [];
  const rows: Section["rows"] = [];
  const targets: Target[] = [];
  for (const name of ["MIDL", "AAMAS 2015"] as const) {
    const [before, after] = withoutAReviewer(name);
    const previous = Object.fromEntries(allocate(before).bundles.map(({ agent, items }) => [agent, items]));
    const pair = await raceOn<Pair>(mode, "raceChange", after, { previous });
    const moves = pair.changed.moves as number;
    rows.push([name, moves, totalOf(pair), times(costOf(pair))]);
    targets.push(
      atMost(`${name}, a repair: time against a fresh run`, 1, costOf(pair)),
      atMost(`${name}, a repair: other pairs moved`, 2, moves, String),
      atMost(`${name}, a repair: broken rules and pairs not EF1`, 0, faultsOf(pair.changed), String),
    );
  }
  return [
    {
      title: "A reviewer drops out",
      method: "The first reviewer leaves, and a call with `previous` is held against a fresh one.",
      columns: ["Set", "Other pairs moved", "Total", "Time"],
      rows,
      targets,
      marker: "repair",
    },
  ];
}
