// @ts-nocheck: tests have no types, but the benchmark imports this file.
// The definitions under rules, weights and cash, read naively from a raw instance. Nothing is imported from the product.
// `modelOf` spells an additive instance out; everything else takes that model, with indices for agents and items.

import { range, sum } from "./oracle.js";

const entry = (record, id) => (record && Object.hasOwn(record, id) ? record[id] : undefined);
const times = (list, item) => list.filter((other) => other === item).length;
const without = (bundle, place) => bundle.filter((_, other) => other !== place);
const descending = (a, b) => (a > b ? -1 : a < b ? 1 : 0);
// Math.max and Math.min take no BigInt.
const larger = (a, b) => (descending(a, b) < 0 ? a : b);
const smaller = (a, b) => (descending(a, b) > 0 ? a : b);

function typedRows({ valuations, matrix }, agents, items) {
  const cell = (agent, item) => {
    if (matrix)
      return matrix.values[matrix.layout === "item-major" ? item * agents.length + agent : agent * items.length + item];
    if (Array.isArray(valuations)) return valuations[agent][item];
    return entry(entry(valuations, agents[agent]), items[item]) ?? 0;
  };
  return agents.map((_, agent) => items.map((_, item) => cell(agent, item)));
}

function valuesOf(row, meaning) {
  if (meaning === "cost") return row.map((cost) => 0 - cost);
  if (meaning !== "rank") return row.map((worth) => worth + 0);
  return row.map((rank) => (rank > 0 ? 1 + row.filter((other) => other === 0 || other > rank).length : 0));
}

/** A forbidden good is worth 0. A forbidden chore keeps its value, or takes the lower median of the allowed ones. */
function excused(rows, forbidden) {
  const hasChores = rows.some((row, agent) => row.some((value, item) => value < 0 && !forbidden[agent].has(item)));
  const estimate = (item) => {
    const allowed = rows.filter((_, agent) => !forbidden[agent].has(item)).map((row) => row[item]);
    return allowed.sort((a, b) => a - b)[Math.floor((allowed.length - 1) / 2)] ?? 0;
  };
  return rows.map((row, agent) =>
    row.map((value, item) => {
      if (!forbidden[agent].has(item)) return value;
      return hasChores ? Math.min(0, value === 0 ? estimate(item) : value) : 0;
    }),
  );
}

export function modelOf(instance) {
  const { valuations, matrix, loads, seats, copies } = instance;
  const named = valuations && !Array.isArray(valuations);
  const agents = instance.agents ?? (named ? Object.keys(valuations) : range(matrix?.agents ?? valuations.length));
  const mentioned = () => [...new Set(Object.values(valuations).flatMap((row) => Object.keys(row)))];
  const items = instance.items ?? (named ? mentioned() : range(matrix?.items ?? valuations[0].length));
  const places = new Map(items.map((item, index) => [item, index]));
  const indices = (ids = []) => ids.map((id) => places.get(id));
  const forbidden = agents.map((agent) => new Set(indices(entry(instance.forbidden, agent))));
  const typed = typedRows(instance, agents, items);
  const quotas = Object.entries(instance.quotas ?? {}).map(([name, { min = 0, max = Infinity, ...quota }]) => ({
    ...quota,
    name,
    min,
    max,
    agents: (quota.agents ?? agents).map((id) => agents.indexOf(id)),
    items: indices(quota.items ?? items),
  }));
  return {
    agents,
    items,
    indices,
    typed,
    rows: excused(
      typed.map((row) => valuesOf(row, instance.meaning)),
      forbidden,
    ),
    forbidden,
    assigned: agents.map((agent) => indices(entry(instance.assigned, agent))),
    loads: agents.map((agent) => ({
      min: entry(loads?.agents, agent)?.min ?? loads?.min ?? 0,
      max: entry(loads?.agents, agent)?.max ?? loads?.max ?? Infinity,
    })),
    /** How often each item is given, and whether to different agents. */
    supply: items.map((item) => {
      const count = entry(copies, item);
      const outer = count === undefined ? seats : undefined;
      const max = entry(seats?.items, item)?.max ?? outer?.max;
      if (max === undefined) return { min: count ?? 1, max: count ?? 1, seated: false };
      return { min: entry(seats?.items, item)?.min ?? outer?.min ?? 0, max, seated: true };
    }),
    /** A quota's max for each agent is a cap too. */
    categories: [
      ...Object.values(instance.categories ?? {}).map((category) => ({
        items: new Set(indices(category.items)),
        caps: agents.map((agent) => entry(category.caps, agent) ?? category.cap),
      })),
      ...quotas
        .filter(({ per }) => per === "agent")
        .map((quota) => ({
          items: new Set(quota.items),
          caps: agents.map((_, agent) => (quota.agents.includes(agent) ? quota.max : Infinity)),
          isQuota: true,
        })),
    ],
    quotas,
    weights: agents.map((agent) => entry(instance.weights, agent) ?? 1),
    cash: instance.cash,
    zero: 0,
    /** By agent: envy up to this much is rounding. */
    epsilon: agents.map(() => 1e-9),
  };
}

/** The digits and the power of ten of a number as it prints. */
function decimalOf(number) {
  const [mantissa, exponent] = number.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), power: Number(exponent) - fraction.length };
}

/** How many decimals these numbers have. */
export const decimalsOf = (numbers) => numbers.reduce((most, number) => Math.max(most, -decimalOf(number).power), 0);

/** A number times 10^decimals, as a BigInt. */
export function wholeOf(number, decimals) {
  const { digits, power } = decimalOf(number);
  const shift = power + decimals;
  return shift < 0 ? digits / 10n ** BigInt(-shift) : digits * 10n ** BigInt(shift);
}

/** The same model in BigInts, for sizes at which doubles and an epsilon would mislead. It takes no payments. */
export function exactly(model) {
  const decimals = decimalsOf(model.rows.flat());
  return {
    ...model,
    decimals,
    rows: model.rows.map((row) => row.map((value) => wholeOf(value, decimals))),
    weights: model.weights.map((weight) => wholeOf(weight, decimalsOf(model.weights))),
    zero: 0n,
    epsilon: model.agents.map(() => 0n),
  };
}

/** `{ bundles, payments }` of a result, or of anything with `bundles`. `payments` is absent if nobody has one. */
export function allocationOf(model, result) {
  const held = model.agents.map((agent) => result.bundles.find((bundle) => bundle.agent === agent));
  return {
    bundles: held.map((bundle) => model.indices(bundle?.items)),
    payments: held.some((bundle) => bundle?.payment !== undefined)
      ? held.map((bundle) => bundle?.payment ?? 0)
      : undefined,
  };
}

const withinCaps = (model, agent, bundle) =>
  model.categories.every(({ items, caps }) => bundle.filter((item) => items.has(item)).length <= caps[agent]);

const couldHold = (model, agent, bundle) => bundle.length <= model.loads[agent].max && withinCaps(model, agent, bundle);

/** A quota's one count, or one for each of its agents or items. */
export function quotaCounts({ agents, items, per }, bundles) {
  const count = (who, what) => who.flatMap((agent) => bundles[agent]).filter((item) => what.includes(item)).length;
  if (per === "agent") return agents.map((agent) => count([agent], items));
  return per === "item" ? items.map((item) => count(agents, [item])) : [count(agents, items)];
}

/** The names of the quotas that an allocation breaks. */
export const brokenQuotas = (model, bundles) =>
  model.quotas
    .filter(({ min, max, orNone, ...quota }) =>
      quotaCounts(quota, bundles).some((count) => (count < min || count > max) && !(orNone && count === 0)),
    )
    .map(({ name }) => name);

/** The kinds of rule that an allocation breaks. Too few holders of an item is no breach: see `isComplete`. */
export function breaches(model, bundles, payments) {
  const given = bundles.flat();
  const someAgent = (breaks) => bundles.some((bundle, agent) => breaks(bundle, agent));
  const tooOften = (seated) => model.supply.some((one, item) => one.seated === seated && times(given, item) > one.max);
  const categories = model.categories.filter(({ isQuota }) => !isQuota);
  const broken = {
    copies: tooOften(false),
    seats:
      tooOften(true) ||
      someAgent((bundle) => bundle.some((item) => model.supply[item].seated && times(bundle, item) > 1)),
    forbidden: someAgent((bundle, agent) => bundle.some((item) => model.forbidden[agent].has(item))),
    assigned: someAgent((bundle, agent) =>
      model.assigned[agent].some((item) => times(bundle, item) < times(model.assigned[agent], item)),
    ),
    load: someAgent(({ length }, agent) => length < model.loads[agent].min || length > model.loads[agent].max),
    cap: someAgent((bundle, agent) => !withinCaps({ categories }, agent, bundle)),
    quota: brokenQuotas(model, bundles).length > 0,
    cash:
      model.cash !== undefined &&
      payments !== undefined &&
      Math.abs(sum(payments) - model.cash) > 1e-14 * sum(payments.map(Math.abs)),
  };
  return Object.keys(broken).filter((kind) => broken[kind]);
}

export function isComplete(model, bundles) {
  const given = bundles.flat();
  return model.supply.every(({ min }, item) => times(given, item) >= min);
}

export const keepsRules = (model, bundles, payments) =>
  isComplete(model, bundles) && breaches(model, bundles, payments).length === 0;

/** What a bundle is worth to its holder. */
export const worth = (model, agent, bundle) =>
  bundle.reduce((total, item) => total + model.rows[agent][item], model.zero);

/** Each allocation within the rules in which one agent fills an empty seat, beside their items or in place of one, and gains. */
export const seatFillings = (model, bundles) =>
  bundles.flatMap((own, agent) =>
    range(model.items.length)
      .filter((item) => model.supply[item].seated && times(bundles.flat(), item) < model.supply[item].max)
      .flatMap((item) => [-1, ...own.keys()].map((place) => [item, place]))
      .filter(([item, place]) => model.rows[agent][item] > (place < 0 ? 0 : model.rows[agent][own[place]]))
      .map(([item, place]) => bundles.with(agent, [...without(own, place), item]))
      .filter((other) => keepsRules(model, other)),
  );

/** Whether somebody has a seat that they do not want, and could leave within the rules. */
export const forcesSeat = (model, bundles) =>
  bundles.some((own, agent) =>
    own.some(
      (item, place) => model.rows[agent][item] <= 0 && keepsRules(model, bundles.with(agent, without(own, place))),
    ),
  );

/** What another's bundle is worth to an agent: all its chores, and the best part of its goods that they could hold. */
export function view(model, agent, bundle) {
  const row = model.rows[agent];
  const goods = bundle.filter((item) => row[item] > 0).sort((a, b) => descending(row[a], row[b]));
  const best = (taken, rest) => {
    if (!couldHold(model, agent, taken)) return model.zero;
    if (withinCaps(model, agent, [...taken, ...rest]))
      return worth(model, agent, [...taken, ...rest].slice(0, model.loads[agent].max));
    return larger(best([...taken, rest[0]], rest.slice(1)), best(taken, rest.slice(1)));
  };
  const chores = bundle.filter((item) => row[item] < 0);
  return worth(model, agent, chores) + best([], goods);
}

/** The unit to which payments are rounded: a hundredth, or the values' own finer decimals. */
export function paymentUnit(model) {
  if (model.unit === undefined) {
    const decimals = decimalsOf([...model.rows.flat(), model.cash ?? 0]);
    model.unit = 10 ** -(decimals > 12 ? 2 : Math.max(2, decimals));
  }
  return model.unit;
}

/** The envy of `agent`, holding `own`, for `holder`, holding `other`, times the holder's weight. */
function weighedEnvy(model, agent, holder, own, other, payments) {
  const paid = (who) => payments?.[who] ?? model.zero;
  const { weights } = model;
  return (
    (view(model, agent, other) + paid(holder)) * weights[agent] -
    (worth(model, agent, own) + paid(agent)) * weights[holder]
  );
}

/** Whether that is more than rounding, of doubles or of payments. */
function envious(model, agent, holder, own, other, payments) {
  const { weights, epsilon } = model;
  const rounding = payments ? paymentUnit(model) * Math.max(weights[agent], weights[holder]) : model.zero;
  return weighedEnvy(model, agent, holder, own, other, payments) > epsilon[agent] * weights[holder] + rounding;
}

/** How much more `agent` would need to be level with `holder`. Negative where they are ahead. */
export const envy = (model, bundles, agent, holder, payments) =>
  weighedEnvy(model, agent, holder, bundles[agent], bundles[holder], payments) / model.weights[holder];

/** Every `[own, other]` that is left once one item goes: a good of the other's or a chore of one's own. */
function removals(model, bundles, agent, holder) {
  const [own, other, row] = [bundles[agent], bundles[holder], model.rows[agent]];
  return [
    ...other.flatMap((item, place) => (row[item] > 0 ? [[own, without(other, place)]] : [])),
    ...own.flatMap((item, place) => (row[item] < 0 ? [[without(own, place), other]] : [])),
  ];
}

/** The envy that is left after the removal that helps most. */
export const envyBeyondOne = (model, bundles, agent, holder, payments) =>
  [[bundles[agent], bundles[holder]], ...removals(model, bundles, agent, holder)]
    .map(([own, other]) => weighedEnvy(model, agent, holder, own, other, payments) / model.weights[holder])
    .reduce(smaller);

/** Each `[agent, holder]` with envy. */
export const enviousPairs = (model, bundles, payments) =>
  bundles.flatMap((own, agent) =>
    range(bundles.length)
      .filter((holder) => holder !== agent && envious(model, agent, holder, own, bundles[holder], payments))
      .map((holder) => [agent, holder]),
  );

export const pairsNotEF1 = (model, bundles, payments) =>
  enviousPairs(model, bundles, payments).filter(([agent, holder]) =>
    removals(model, bundles, agent, holder).every(([own, other]) =>
      envious(model, agent, holder, own, other, payments),
    ),
  );

export const isEnvyFree = (model, bundles, payments) => enviousPairs(model, bundles, payments).length === 0;

export const isEF1 = (model, bundles, payments) => pairsNotEF1(model, bundles, payments).length === 0;

export const isEFX = (model, bundles, payments) =>
  isEF1(model, bundles, payments) &&
  enviousPairs(model, bundles, payments).every(([agent, holder]) =>
    removals(model, bundles, agent, holder).every(
      ([own, other]) => !envious(model, agent, holder, own, other, payments),
    ),
  );

/**
 * An agent's part of each item: of a good, by weight of all that may be given, best first while their load and caps
 * last; of any other, by weight of what must be given, and more of the least bad up to their minimum load.
 */
export function fairShare(model, agent, payments) {
  const row = model.rows[agent];
  const fraction = model.weights[agent] / sum(model.weights);
  const partOf = (item, end) => {
    const { seated, [end]: count } = model.supply[item];
    return seated ? Math.min(1, fraction * Math.min(count, model.agents.length)) : fraction * count;
  };
  const parts = row.map((value, item) => (value > 0 ? 0 : partOf(item, "min")));
  const goodsIn = (items) => sum([...items].filter((item) => row[item] > 0).map((item) => parts[item]));
  for (const item of range(row.length).sort((a, b) => row[b] - row[a])) {
    if (row[item] > 0) {
      const caps = model.categories.filter(({ items }) => items.has(item));
      const rooms = caps.map(({ items, caps }) => caps[agent] - goodsIn(items));
      parts[item] = Math.min(partOf(item, "max"), model.loads[agent].max - goodsIn(row.keys()), ...rooms);
    } else if (!model.forbidden[agent].has(item)) {
      parts[item] = Math.min(partOf(item, "max"), parts[item] + Math.max(0, model.loads[agent].min - sum(parts)));
    }
  }
  return sum(parts.map((part, item) => part * row[item])) + fraction * (model.cash ?? sum(payments ?? []));
}

const reachesShare = (model, agent, value, payments) =>
  value + (payments?.[agent] ?? 0) + (payments ? paymentUnit(model) : 0) + model.epsilon[agent] >=
  fairShare(model, agent, payments);

export const isProportional = (model, bundles, payments) =>
  bundles.every((own, agent) => reachesShare(model, agent, worth(model, agent, own), payments));

export const isProp1 = (model, bundles, payments) =>
  bundles.every((own, agent) => {
    const row = model.rows[agent];
    const most = ({ seated, max }) => (seated ? Math.min(1, max) : max);
    const more = row.filter((_, item) => times(own, item) < most(model.supply[item]));
    const step = Math.max(0, ...more, ...own.map((item) => -row[item]));
    return reachesShare(model, agent, worth(model, agent, own) + step, payments);
  });

/** What `fairness` should say, less its witnesses. With `cash`, an allocation without payments pays 0 to all. */
export const flagsOf = (model, bundles, payments) => ({
  envyFree: isEnvyFree(model, bundles, payments),
  ef1: isEF1(model, bundles, payments),
  efx: isEFX(model, bundles, payments),
  proportional: isProportional(model, bundles, payments),
  prop1: isProp1(model, bundles, payments),
  complete: isComplete(model, bundles),
  feasible: breaches(model, bundles, payments ?? [0]).length === 0,
});

/** The sum of the bundles' values, the least, how many are above 0, and their geometric mean (null below 0). */
export function welfareOf(model, bundles) {
  const values = bundles.map((bundle, agent) => worth(model, agent, bundle));
  const least = Math.min(...values);
  const nash = least < 0 ? null : Math.exp(sum(values.map(Math.log)) / values.length);
  return { total: sum(values), least, served: values.filter((value) => value > 0).length, nash };
}

/** The bundles of every complete allocation within the rules. Copies are alike, so none comes twice. */
export function* allAllocations(model, bundles = model.agents.map(() => []), item = 0, given = 0, first = 0) {
  if (item === model.items.length) {
    if (keepsRules(model, bundles)) yield bundles;
    return;
  }
  const { min, max, seated } = model.supply[item];
  if (given >= min) yield* allAllocations(model, bundles, item + 1);
  for (let agent = first; given < max && agent < bundles.length; agent++) {
    const bundle = [...bundles[agent], item];
    if (model.forbidden[agent].has(item) || !couldHold(model, agent, bundle)) continue;
    yield* allAllocations(model, bundles.with(agent, bundle), item, given + 1, seated ? agent + 1 : agent);
  }
}

/** All that most tests ask of a result. */
export function verdictOn(instance, result) {
  const model = modelOf(instance);
  const { bundles, payments } = allocationOf(model, result);
  return {
    breaches: breaches(model, bundles, payments),
    complete: isComplete(model, bundles),
    envyFree: isEnvyFree(model, bundles, payments),
    pairsNotEF1: pairsNotEF1(model, bundles, payments).length,
    ...welfareOf(model, bundles),
  };
}
