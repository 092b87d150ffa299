// Why rules cannot be met. Each clash rests on a count, on a cut of the flow, or on a search that ended.

import { capitalised, countOf, joined, labelOf, noun, type Phrase, say } from "../model/message.js";
import type { Names } from "../model/names.js";
import type { Setting } from "../model/problem.js";
import { isAmong } from "../model/quota-counts.js";
import { tally } from "../model/rules.js";
import { counted, grouped, listed, quote } from "../model/wording.js";
import { type Blamed, FEW, membersOf } from "../rules/dial.js";
import type { Cut } from "../search/flow/cut.js";
import { talliesOf } from "../search/flow/tallies.js";
import type { Task } from "../search/task.js";

export interface Clash {
  diagnosis: Phrase;
  /** The blamed bounds must give way by at least this many pairs in all. */
  shortfall: number;
  blamed: Blamed[];
}

const NAMES_SHOWN = 5;

/** What one item, one agent or one category shows by itself. */
export function clashOfCounts(setting: Setting): Clash | undefined {
  return inAssigned(setting) ?? inItems(setting) ?? inLoads(setting) ?? inCategories(setting);
}

function inItems({ holders, items, units, rules }: Setting): Clash | undefined {
  for (let item = 0; (rules.forbidden || rules.seats) && item < items.count; item++) {
    const needed = rules.hasSeats(item) ? rules.minGiven(item) : Math.min(1, units.copiesOf(item));
    let count = 0;
    for (let agent = 0; agent < holders.count && count < needed; agent++) count += +rules.allows(agent, item);
    if (count >= needed) continue;
    const allowed = holders.all().filter((agent) => rules.allows(agent, item));
    const barred = holders.all().filter((agent) => !rules.allows(agent, item));
    const fault = say`needs ${countOf(needed, "agent")}, but can go only to ${holders.listing(allowed, NAMES_SHOWN)}`;
    return {
      diagnosis: say`The ${labelOf(items, item)} ${count === 0 ? "is forbidden to everybody" : fault}.`,
      shortfall: needed - count,
      blamed: [
        { rule: "seats", end: "min", item },
        ...barred.map((agent): Blamed => ({ rule: "forbidden", agent, item })),
      ],
    };
  }
  return undefined;
}

function inLoads({ holders, items, units, rules }: Setting): Clash | undefined {
  for (let agent = 0; rules.loads && agent < holders.count; agent++) {
    let count = 0;
    for (let item = 0; item < items.count && count < rules.minLoad(agent); item++)
      if (rules.allows(agent, item)) count += Math.min(units.copiesOf(item), rules.hasSeats(item) ? 1 : Infinity);
    if (count >= rules.minLoad(agent)) continue;
    const barred = items.all().filter((item) => !rules.allows(agent, item));
    return {
      diagnosis: say`The ${labelOf(holders, agent)} needs ${countOf(rules.minLoad(agent), "item")}, but may hold only ${grouped(count)} of them.`,
      shortfall: rules.minLoad(agent) - count,
      blamed: [
        { rule: "load", end: "min", agent },
        ...barred.map((item): Blamed => ({ rule: "forbidden", agent, item })),
      ],
    };
  }
  return undefined;
}

function inCategories({ holders: { count: n }, rules }: Setting): Clash | undefined {
  for (const [index, { name, items, cap, caps, isQuota }] of rules.categories.entries()) {
    const needed = items.reduce((sum, item) => sum + rules.minGiven(item), 0);
    if (caps.size > 0 || needed <= n * cap) continue;
    return {
      diagnosis: say`${isQuota ? "The quota" : "Category"} ${quote(name)} has ${countOf(needed, "item")}, but ${countOf(n, "agent")} with a ${isQuota ? "max" : "cap"} of ${cap} can take only ${grouped(n * cap)}.`,
      shortfall: needed - n * cap,
      blamed: [
        { rule: "cap", end: "max", index },
        ...items.map((item): Blamed => ({ rule: "seats", end: "min", item })),
      ],
    };
  }
  return undefined;
}

function inAssigned({ holders, items, rules }: Setting): Clash | undefined {
  const clash = (diagnosis: Phrase, shortfall: number, pairs: number[][], ...limits: Blamed[]): Clash => ({
    diagnosis,
    shortfall,
    blamed: [...limits, ...pairs.map(([agent, item]): Blamed => ({ rule: "assigned", agent, item }))],
  });
  for (const [agent, list] of rules.assigned) {
    const who = labelOf(holders, agent);
    for (const [item, count] of tally(list)) {
      const what = labelOf(items, item);
      if (!rules.allows(agent, item))
        return clash(say`The ${what} is both assigned and forbidden to ${who}.`, 1, [[agent, item]], {
          rule: "forbidden",
          agent,
          item,
        });
      if (count > 1 && rules.hasSeats(item))
        return clash(say`The ${what} is assigned ${count} times to ${who}, who can take one seat.`, 1, [[agent, item]]);
    }
    const tooMany = (some: number[], limit: number, what: Phrase, rule: Phrase, blamed: Blamed): Clash => {
      const diagnosis = say`The ${who} is assigned ${some.length} ${what}, but has a ${rule} of ${limit}.`;
      return clash(
        diagnosis,
        some.length - limit,
        some.map((item) => [agent, item]),
        blamed,
      );
    };
    if (list.length > rules.maxLoad(agent))
      return tooMany(list, rules.maxLoad(agent), noun("items"), noun("max load"), { rule: "load", end: "max", agent });
    for (const [index] of rules.capsPassed(agent, list)) {
      const { name, isQuota } = rules.categories[index];
      const within = list.filter((item) => rules.categoriesOf(item).includes(index));
      const what = `of ${isQuota ? "the quota" : "category"} ${quote(name)}`;
      return tooMany(within, rules.capOf(index, agent), what, "cap", { rule: "cap", end: "max", index, agent });
    }
  }
  for (const [item, count] of tally([...rules.assigned.values()].flat())) {
    if (count <= rules.maxGiven(item)) continue;
    const claimants = [...rules.assigned.keys()].filter((agent) => rules.assigned.get(agent)?.includes(item));
    return clash(
      say`The ${labelOf(items, item)} is assigned ${counted(count, "time")}, to ${holders.listing(claimants, NAMES_SHOWN)}, but can be given only ${grouped(rules.maxGiven(item))}.`,
      count - rules.maxGiven(item),
      claimants.map((agent) => [agent, item]),
      { rule: "seats", end: "max", item },
    );
  }
  return undefined;
}

export function clashOfCut(setting: Setting, cut: Cut): Clash {
  const blamed: Blamed[] = [
    ...cut.minimums.map((limit) => ({ ...limit, end: "min" as const })),
    ...cut.maximums.map((limit) => ({ ...limit, end: "max" as const })),
  ];
  return {
    diagnosis: cutInWords(setting, cut, blamed),
    shortfall: cut.shortfall,
    blamed: blamed.concat(pairsAcross(setting, cut, blamed)),
  };
}

function cutInWords(
  setting: Setting,
  { minimums, maximums, assigned, singleSeats, shortfall }: Cut,
  blamed: Blamed[],
): Phrase {
  const { holders, items, rules } = setting;
  const sumOf = (limits: Cut["minimums"]): number => limits.reduce((sum, { count }) => sum + count, 0);
  const [stuck, short] = [membersOf(blamed, "item", "seats", "min"), membersOf(blamed, "agent", "load", "min")];
  const needOf = (rule: Blamed["rule"]): number => sumOf(minimums.filter((limit) => limit.rule === rule));
  const needs = [
    ...(stuck.length > 0 ? [say`${some(items, stuck)} must be given ${counted(needOf("seats"), "time")}`] : []),
    ...(short.length > 0 ? [say`${some(holders, short)} must get ${countOf(needOf("load"), "item")}`] : []),
    ...(needOf("quota") > 0 ? [`${namesOf(setting, minimums)} must count ${counted(needOf("quota"), "pair")}`] : []),
  ];
  const loads = new Set(maximums.filter(({ rule }) => rule === "load").map(({ count }) => count));
  const full = membersOf(blamed, "item", "seats", "max");
  const limits: Phrase[] = [
    loads.size === 0 ? "" : loads.size === 1 ? `at most ${[...loads]} each` : say`their ${noun("max loads")}`,
    namesOf(setting, maximums),
    assigned > 0 ? `${counted(assigned, "pair")} assigned already` : "",
  ].filter((limit) => limit !== "");
  const placed = grouped(sumOf(minimums) - shortfall);
  const within = limits.length > 0 ? say`, with ${joined(limits, " and ")}` : "";
  if (needs.length === 1 && stuck.length > 0 && sumOf(minimums) >= shortfall) {
    const takers = holders.all().filter((agent) => stuck.some((item) => rules.allows(agent, item)));
    return say`${needs}, but the ${some(holders, takers)} who may hold them can take only ${placed}${within || ", with one seat each"}.`;
  }
  if (needs.length === 1 && short.length > 0 && sumOf(minimums) >= shortfall) {
    const open = items.all().filter((item) => short.some((agent) => rules.allows(agent, item)));
    return say`${needs}, but the ${some(items, open)} that they may hold can give them only ${placed}${within}.`;
  }
  if (assigned > 0) {
    needs.push(`${counted(assigned, "pair is", "pairs are")} assigned`);
    limits.pop();
  }
  if (full.length > 0) limits.push(say`how often ${some(items, full)} can be given`);
  if (singleSeats > 0) limits.push("one seat each");
  const room = sumOf(minimums) + assigned - shortfall;
  const cause = limits.length > 0 ? say`, with ${joined(limits, " and ")}` : " among the pairs that are allowed";
  return say`${capitalised(joined(needs, ", and "))}, but there is room for only ${grouped(room)}${cause}.`;
}

/** A few forbidden pairs that would let a unit across the cut, and assigned ones that use up a maximum on it. */
function pairsAcross({ holders, items, rules }: Setting, cut: Cut, blamed: Blamed[]): Blamed[] {
  const [fullAgents, fullItems] = [
    new Set(membersOf(blamed, "agent", "load", "max")),
    new Set(membersOf(blamed, "item", "seats", "max")),
  ];
  const membersFor = ({ rule, index, agent, item }: Blamed): (number[] | undefined)[] => {
    const set =
      rule === "quota"
        ? rules.quotas[index as number]
        : rule === "cap"
          ? { items: rules.categories[index as number].items.toSorted((a, b) => a - b), agents: undefined }
          : undefined;
    return [agent === undefined ? set?.agents : [agent], item === undefined ? set?.items : [item]];
  };
  const forbidden: Blamed[] = [];
  for (const limit of rules.forbidden ? cut.minimums.slice(0, FEW) : []) {
    const [some = holders.all(), others = items.all()] = membersFor(limit);
    for (const agent of some.filter((one) => !fullAgents.has(one)))
      for (const item of forbidden.length < FEW ? others : [])
        if (!rules.allows(agent, item) && !fullItems.has(item)) forbidden.push({ rule: "forbidden", agent, item });
  }
  const maximums = cut.assigned > 0 ? cut.maximums.map(membersFor) : [];
  const assigned = [...rules.assigned].flatMap(([agent, list]) =>
    list
      .filter((item) => maximums.some(([some, others]) => isAmong(some, agent) && isAmong(others, item)))
      .map((item): Blamed => ({ rule: "assigned", agent, item })),
  );
  return forbidden.concat(assigned);
}

/** No one bound is to blame, so all are. Those that are no flow come first. */
export function clashOfCrossing(task: Task): Clash {
  const { holders, items, rules } = task.problem;
  const limits: Blamed[] = [
    ...hardTallies(task),
    ...talliesOf(task.problem).map(({ rule, index }) => ({ rule, index })),
    ...holders.all().map((agent): Blamed => ({ rule: "load", agent })),
    ...items.all().map((item): Blamed => ({ rule: "seats", item })),
  ];
  const assigned = [...rules.assigned].flatMap(([agent, list]) =>
    list.map((item): Blamed => ({ rule: "assigned", agent, item })),
  );
  return {
    diagnosis: `No allocation within the other rules keeps ${limitsThatCross(task)}.`,
    shortfall: 1,
    blamed: [...(["max", "min"] as const).flatMap((end) => limits.map((limit) => ({ ...limit, end }))), ...assigned],
  };
}

export function limitsThatCross({ problem }: Task): string {
  const tallies = talliesOf(problem);
  return `${namesOf(problem, tallies)}${new Set(tallies.map(({ index }) => index)).size > 1 ? " together" : ""}`;
}

/** The caps and quotas that no flow keeps. */
export function hardTallies({ problem, network }: Task): Blamed[] {
  return [...network.crossing, ...talliesOf(problem).filter(({ orNone }) => orNone)].map(({ rule, index }) => ({
    rule,
    index,
  }));
}

/** `the caps of "a" and "b" and the quota "c"`, or nothing if none of these limits is a cap or a quota. */
export function namesOf({ rules }: Setting, limits: Blamed[]): string {
  const [caps, quotas] = [new Set<string>(), new Set<string>()];
  for (const { rule, index = 0 } of limits) {
    if (rule === "quota") quotas.add(rules.quotas[index].name);
    if (rule === "cap") (rules.categories[index].isQuota ? quotas : caps).add(rules.categories[index].name);
  }
  const list = (names: Set<string>, one: string, many: string): string[] =>
    names.size === 0 ? [] : [`${names.size > 1 ? many : one} ${listed([...names].map(quote), NAMES_SHOWN)}`];
  return listed([...list(caps, "the cap of", "the caps of"), ...list(quotas, "the quota", "the quotas")]);
}

/** `3 items ("a", "b" and "c")`. */
function some(names: Names, indices: number[]): Phrase {
  return say`${countOf(indices.length, names.noun)} (${names.listing(indices, NAMES_SHOWN)})`;
}
