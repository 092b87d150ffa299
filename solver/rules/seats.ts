import { refuse } from "../model/errors.js";
import { limits } from "../model/limits.js";
import { advice, countOf, noun, say } from "../model/message.js";
import type { Setting } from "../model/problem.js";
import { isAmong } from "../model/quota-counts.js";
import { type Ranges, type Rules, tally, timesGiven } from "../model/rules.js";
import { readCopies, Units } from "../model/units.js";
import { counted, named } from "../model/wording.js";
import { type Blamed, type Dial, membersOf } from "./dial.js";
import { isBound, RANGE, rangeDials, readRanges } from "./ranges.js";
import type { Rule } from "./rule.js";

export const seats: Rule = {
  field: "seats",
  summary: "How many different agents get an item.",
  shape: { "min?": "count", "max?": "count", "items?": { "*": RANGE } },
  needsASum: true,

  read(input, problem, { instance, most }) {
    const { agents, items, rules } = problem;
    const copies = readCopies(instance.copies, items);
    const ranges = readRanges(input, "seats", items, new Set(copies.keys()));
    for (let item = 0; item < items.count; item++) {
      if (ranges.max[item] < Infinity && copies.has(item))
        refuse("invalid_instance", `The ${items.label(item)} has both seats and copies. Keep one of them.`);
      if (ranges.max[item] === Infinity && ranges.min[item] > 0) {
        refuse(
          "invalid_instance",
          `seats gives ${items.label(item)} a min but no max. Add a max: the most agents who may share it.`,
        );
      }
    }
    if (ranges.max.every((max) => max === Infinity)) return false;
    const counts = ranges.max.map((max) => (max < Infinity ? Math.min(max, agents.count) : 1));
    problem.units = rules.units = new Units(items, copies, most.items, counts);
    rules.seats = ranges;
    return true;
  },

  remedies: [
    {
      kind: "seats",
      dials: (blamed, setting) =>
        (["min", "max"] as const).flatMap((end) => {
          const { seats } = setting.rules;
          const bound = membersOf(blamed, "item", "seats", end).filter((item) => seats && isBound(seats, end, item));
          return rangeDials("seats", end, bound, setting, (rules, ranges) => withSeats(setting, rules, ranges));
        }),
    },
    { kind: "leftOver", dials: seatsForAll },
  ],

  breach: {
    kind: "seats",
    demand: ({ agent, item = 0 }, { items, rules }) =>
      agent === undefined
        ? `${named(item, "item")} has ${counted(rules.maxGiven(items.find(item, "seats")), "seat")}`
        : `${named(agent, "agent")} can take only one seat of ${named(item, "item")}`,
    find({ holders, items, rules }, bundles) {
      if (!rules.seats) return;
      for (const [item, given] of timesGiven(items, bundles).entries()) {
        if (given <= rules.seats.max[item]) continue;
        const message = `The ${items.label(item)} is given ${counted(given, "time")}, but has ${counted(rules.maxGiven(item), "seat")}.`;
        return { item: items.id(item), message };
      }
      for (const [agent, bundle] of bundles.entries()) {
        for (const [item, count] of tally(bundle)) {
          if (count === 1 || !rules.hasSeats(item)) continue;
          const message = `The ${holders.label(agent)} holds ${items.label(item)} more than once, but its seats are for different agents.`;
          return { agent: holders.id(agent), item: items.id(item), message };
        }
      }
    },
  },
};

function withSeats({ holders, items }: Setting, rules: Rules, seats: Ranges): Rules {
  const counts = seats.max.map((max, item) =>
    max < Infinity ? Math.min(max, holders.count) : rules.units.copiesOf(item),
  );
  return rules.with({ seats, units: new Units(items, undefined, Infinity, counts) });
}

/** An item without seats or copies goes to exactly one agent. With seats it may go to none, or to several. */
function seatsForAll(blamed: Blamed[], setting: Setting): Dial[] {
  const { holders, items } = setting;
  const isPlain = (rules: Rules, item: number): boolean => !rules.hasSeats(item) && !isAmong(rules.copied ?? [], item);
  if (!blamed.some(({ rule, item }) => rule === "seats" && isPlain(setting.rules, item as number))) return [];
  const dial: Dial = {
    key: "seats",
    from: 0,
    to: Math.min(holders.count, Math.floor(limits.items / items.count)),
    turn(rules, level) {
      const { min, max, own } = rules.seats ?? readRanges({}, "seats", items, new Set());
      return withSeats(setting, rules, {
        min,
        own,
        max: max.map((most, item) => (isPlain(rules, item) ? level : most)),
      });
    },
    advice: (level) =>
      advice(
        `let items be ${level === 1 ? "left over" : "shared"}, by seats with a max of ${level}`,
        "seats.max",
        level,
      ),
    cost: (level, shortfall) =>
      level === 1
        ? say`at least ${countOf(shortfall, "item")} ${shortfall === 1 ? "goes" : "go"} to nobody`
        : say`several ${noun("agents")} get the same ${noun("item")}, and any may go to nobody`,
  };
  return [dial];
}
