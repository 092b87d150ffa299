// Instances of 20 to 100 agents whose rules are drawn around a planted allocation, so that an answer exists.

import { dice } from "../../support/instances.js";
import { range, sum } from "../../support/oracle.js";
import { shuffle } from "../../support/shuffled.js";

const recordOf = (count, entry) => ({ ...range(count).map(entry) });
const holdersOf = (bundles, item) => range(bundles.length).filter((agent) => bundles[agent].includes(item));

/** Shared tastes, and a share of the pairs that the plant does not use forbidden. */
function around(d, bundles, items, forbiddenShare, rules) {
  const common = range(items).map(() => d.int(0, d.pick([0, 6])));
  return {
    valuations: bundles.map(() => common.map((value) => value + d.int(1, 9))),
    forbidden: recordOf(bundles.length, (agent) =>
      d.some(items, forbiddenShare).filter((item) => !bundles[agent].includes(item)),
    ),
    ...rules,
  };
}

/** Each agent takes one task in each period, and none twice. Item `period * tasks + task`. */
function rota(d, agents, periods, tasks) {
  const [names, shifts, starts] = [tasks, tasks, agents].map((count) => shuffle(d, range(count)));
  const bundles = starts.map((start) =>
    range(periods).map((period) => period * tasks + names[(start + shifts[period]) % tasks]),
  );
  const categories = Object.fromEntries([
    ...range(periods).map((period) => [
      `period ${period}`,
      { items: range(tasks).map((task) => period * tasks + task), cap: 1 },
    ]),
    ...range(tasks).map((task) => [
      `task ${task}`,
      { items: range(periods).map((period) => period * tasks + task), cap: 1 },
    ]),
  ]);
  const exactly = (item) => ({ min: holdersOf(bundles, item).length, max: holdersOf(bundles, item).length });
  const seats = agents > tasks && { seats: { items: recordOf(periods * tasks, exactly) } };
  return around(d, bundles, periods * tasks, d.pick([0, 0.1, 0.2, 0.3]), { categories, ...seats });
}

function timetable(d) {
  const [agents, items, slots, courses] = [d.int(20, 100), d.int(15, 40), d.int(4, 6), d.int(6, 10)];
  const homes = range(items).map(() => [d.int(0, slots - 1), d.int(0, courses - 1)]);
  const bundles = range(agents).map(() =>
    shuffle(d, range(items)).reduce(
      (held, item) =>
        held.some((other) => homes[other].some((home, side) => home === homes[item][side])) ? held : held.concat(item),
      [],
    ),
  );
  const capped = (side, count) =>
    range(count).map((home) => [
      `${side} ${home}`,
      { items: range(items).filter((item) => homes[item][side] === home), cap: 1 },
    ]);
  const exactly = (count) => ({ min: count, max: count });
  return around(d, bundles, items, d.pick([0, 0.15, 0.3]), {
    categories: Object.fromEntries([...capped(0, slots), ...capped(1, courses)]),
    seats: { items: recordOf(items, (item) => exactly(holdersOf(bundles, item).length)) },
    loads: { agents: recordOf(agents, (agent) => exactly(bundles[agent].length)) },
  });
}

/** Teams of 3 to 5 that may not run, with pairs kept together or apart, and a senior in each team. */
function teams(d) {
  const bundles = [];
  let running = 0;
  for (const least = d.int(20, 96); bundles.length < least; running++)
    bundles.push(...range(d.int(3, 5)).map(() => [running]));
  const quotas = { size: { per: "item", min: 3, max: 5, orNone: true } };
  for (const pair of range(d.int(2, bundles.length >> 1))) {
    const one = d.int(0, bundles.length - 1);
    const other = d.chance(0.4) ? d.pick(holdersOf(bundles, bundles[one][0])) : d.int(0, bundles.length - 1);
    const rule = bundles[one][0] === bundles[other][0] ? { min: 2, orNone: true } : { max: 1 };
    if (one !== other) quotas[`pair ${pair}`] = { agents: [one, other], per: "item", ...rule };
  }
  if (d.chance(0.5))
    quotas.seniors = { agents: range(running).map((team) => d.pick(holdersOf(bundles, team))), per: "item", max: 1 };
  return around(d, bundles, running + d.int(0, 6), d.pick([0, 0.2, 0.4]), {
    quotas,
    seats: { max: 5 },
    loads: { min: 1, max: 1 },
  });
}

/** Quotas of every shape, each within one of what the plant counts. */
function anyQuotas(d) {
  const [n, m, load] = [d.int(20, 100), d.int(8, 30), d.int(1, 4)];
  const bundles = range(n).map(() => shuffle(d, range(m)).slice(0, load));
  const quotas = recordOf(d.int(3, 12), () => {
    const [agents, items] = [n, m].map((count) => [...new Set([0, ...d.some(count, d.pick([0.1, 0.3, 1]))])]);
    const count = (who, what) => sum(who.map((agent) => bundles[agent].filter((item) => what.includes(item)).length));
    const per = d.pick([undefined, "agent", "item"]);
    const counts = {
      agent: agents.map((agent) => count([agent], items)),
      item: items.map((item) => count(agents, [item])),
    }[per] ?? [count(agents, items)];
    const orNone = d.chance(0.3) && counts.some((count) => count > 0);
    const min = Math.min(...counts.filter((count) => count > 0 || !orNone));
    return { agents, items, per, min, max: Math.max(...counts) + d.int(0, 1), orNone };
  });
  const seats = { items: recordOf(m, (item) => ({ max: holdersOf(bundles, item).length + d.int(0, 2) })) };
  return around(d, bundles, m, d.pick([0, 0.2]), { quotas, seats, loads: { min: load, max: load } });
}

export const planted = {
  "Latin squares": (d) => {
    const order = d.chance(0.9) ? d.int(20, 30) : d.int(31, 60);
    return rota(d, order, order, order);
  },
  rotas: (d) => {
    const tasks = d.int(5, 20);
    return rota(d, d.int(20, 100), d.int(4, Math.min(tasks, 10)), tasks);
  },
  timetables: timetable,
  teams,
  "quotas of every shape": anyQuotas,
};

export const plantedInstance = (kind, seed) => planted[kind](dice(seed));
