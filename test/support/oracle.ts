// @ts-nocheck: tests have no types, but the benchmark imports this file.
// The definitions, written as naively as possible. Nothing here is imported from the product.
// An agent is an index, a bundle is a list of item indices, and `value(agent, bundle)` is any valuation.

const EPSILON = 1e-9;

export const range = (count) => Array.from({ length: count }, (_, index) => index);

export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

export const additive = (rows) => (agent, bundle) => sum(bundle.map((item) => rows[agent][item]));

const without = (bundle, place) => bundle.filter((_, other) => other !== place);

const everyPair = (bundles, holds) => bundles.every((own, agent) => bundles.every((other) => holds(agent, own, other)));

const content = (value, agent, own, other) => value(agent, own) >= value(agent, other) - EPSILON;

export const isEnvyFree = (value, bundles) =>
  everyPair(bundles, (agent, own, other) => content(value, agent, own, other));

export const isEF1 = (value, bundles) =>
  everyPair(
    bundles,
    (agent, own, other) =>
      content(value, agent, own, other) ||
      other.some((_, place) => content(value, agent, own, without(other, place))) ||
      own.some((_, place) => content(value, agent, without(own, place), other)),
  );

/** An item counts unless it changes nothing, alone or in its bundle. `sign` is 1 for goods and -1 for chores. */
const counts = (value, agent, bundle, place, sign) =>
  sign * value(agent, [bundle[place]]) > 0 ||
  sign * (value(agent, bundle) - value(agent, without(bundle, place))) > EPSILON;

export const isEFX = (value, bundles) =>
  isEF1(value, bundles) &&
  everyPair(
    bundles,
    (agent, own, other) =>
      content(value, agent, own, other) ||
      (other.every(
        (_, place) => !counts(value, agent, other, place, 1) || content(value, agent, own, without(other, place)),
      ) &&
        own.every(
          (_, place) => !counts(value, agent, own, place, -1) || content(value, agent, without(own, place), other),
        )),
  );

/** For goods: the largest α ≤ 1 such that everybody has α times any other bundle less any good that they value. */
export function efxRatio(value, bundles) {
  const ratios = bundles.flatMap((own, agent) =>
    bundles.flatMap((other) =>
      range(other.length)
        .filter((place) => value(agent, [other[place]]) > 0 && value(agent, without(other, place)) > 0)
        .map((place) => value(agent, own) / value(agent, without(other, place))),
    ),
  );
  return Math.min(1, ...ratios);
}

export const isProportional = (value, bundles, all) =>
  bundles.every((own, agent) => value(agent, own) >= value(agent, all) / bundles.length - EPSILON);

export const isProp1 = (value, bundles, all) =>
  bundles.every((own, agent) => {
    const times = (list, item) => list.filter((other) => other === item).length;
    const more = all.filter((item) => times(own, item) < times(all, item)).map((item) => [...own, item]);
    const options = [own, ...more, ...own.map((_, place) => without(own, place))];
    return options.some((bundle) => value(agent, bundle) >= value(agent, all) / bundles.length - EPSILON);
  });

/** Whether the bundles hold exactly the items of `all`, in which a copy repeats its item. */
export const isPartition = (bundles, all) =>
  String(bundles.flat().sort((a, b) => a - b)) === String([...all].sort((a, b) => a - b));

export function hasEnvyCycle(value, bundles) {
  let rest = range(bundles.length);
  for (;;) {
    const envious = rest.filter((agent) =>
      rest.some((other) => !content(value, agent, bundles[agent], bundles[other])),
    );
    if (envious.length === rest.length) return rest.length > 0;
    rest = envious;
  }
}

/** A group's value for a bundle: the best way to give its members one item each, by trying all. */
export function bestAssignment(rows, members, bundle) {
  if (members.length === 0) return 0;
  const [member, ...rest] = members;
  const taking = bundle.map((item, place) => rows[member][item] + bestAssignment(rows, rest, without(bundle, place)));
  return Math.max(bestAssignment(rows, rest, bundle), ...taking);
}

/** How many agents are above 0, and the product of their shares of their own totals. */
export function nashOf(rows, bundles) {
  const shares = bundles
    .map((bundle, agent) => additive(rows)(agent, bundle) / sum(rows[agent]))
    .filter((share) => share > 0);
  return { served: shares.length, product: shares.reduce((product, share) => product * share, 1) };
}

/** The best `nashOf` of all allocations: for each agent in turn, every way to split every subset of the items. */
export function bestNash(rows) {
  const items = range(rows[0].length);
  const subsets = 2 ** items.length;
  let served = new Int32Array(subsets);
  let product = new Float64Array(subsets).fill(1);
  for (const row of rows) {
    const shares = range(subsets).map(
      (set) => sum(items.filter((item) => set & (1 << item)).map((item) => row[item])) / sum(row),
    );
    const nextServed = served.slice();
    const nextProduct = product.slice();
    for (let set = 0; set < subsets; set++) {
      for (let mine = set; mine > 0; mine = (mine - 1) & set) {
        if (!(shares[mine] > 0)) continue;
        const count = served[set ^ mine] + 1;
        const value = product[set ^ mine] * shares[mine];
        if (count > nextServed[set] || (count === nextServed[set] && value > nextProduct[set])) {
          nextServed[set] = count;
          nextProduct[set] = value;
        }
      }
    }
    served = nextServed;
    product = nextProduct;
  }
  return { served: served[subsets - 1], product: product[subsets - 1] };
}

/** The bundles after each step of a trace whose ids are indices. */
export function replay(trace, agents) {
  let bundles = range(agents).map(() => []);
  const take = (agent, item) => {
    if (!bundles[agent].includes(item)) throw new Error(`Agent ${agent} does not hold item ${item}.`);
    bundles[agent] = without(bundles[agent], bundles[agent].indexOf(item));
  };
  return trace.map((step) => {
    const before = bundles;
    bundles = before.map((bundle) => [...bundle]);
    if (step.type === "give") bundles[step.agent].push(step.item);
    if (step.type === "return") take(step.agent, step.item);
    for (const [place, agent] of (step.cycle ?? []).entries())
      bundles[agent] = before[step.cycle[(place + 1) % step.cycle.length]];
    for (const { item, from, to } of step.moves ?? []) {
      take(from, item);
      bundles[to].push(item);
    }
    return bundles.map((bundle) => [...bundle].sort((a, b) => a - b));
  });
}

/** Any additive instance and a result for it, with indices for names: `{ rows, value, bundles, all }`. */
export function indexed(instance, result) {
  const { valuations, matrix } = instance;
  const named = valuations && !Array.isArray(valuations);
  const agents = instance.agents ?? (named ? Object.keys(valuations) : range(matrix?.agents ?? valuations.length));
  const mentioned = () => [...new Set(Object.values(valuations).flatMap((row) => Object.keys(row)))];
  const items = instance.items ?? (named ? mentioned() : range(matrix?.items ?? valuations[0].length));
  const forbidden = new Map(Object.entries(instance.forbidden ?? {}));
  const cell = (agent, item) => {
    if (forbidden.get(String(agents[agent]))?.includes(items[item])) return 0;
    if (matrix)
      return matrix.values[matrix.layout === "item-major" ? item * agents.length + agent : agent * items.length + item];
    if (!named) return valuations[agent][item];
    return Object.hasOwn(valuations[agents[agent]], items[item]) ? valuations[agents[agent]][items[item]] : 0;
  };
  const rows = agents.map((_, agent) => items.map((_, item) => cell(agent, item)));
  const places = new Map(items.map((item, index) => [item, index]));
  const copies = new Map(Object.entries(instance.copies ?? {}));
  return {
    rows,
    value: additive(rows),
    bundles: agents.map((agent) =>
      result.bundles.find((bundle) => bundle.agent === agent).items.map((item) => places.get(item)),
    ),
    all: items.flatMap((item, index) => range(copies.get(String(item)) ?? 1).map(() => index)),
  };
}

export function isCompleteAndEF1(instance, result) {
  const { value, bundles, all } = indexed(instance, result);
  return isPartition(bundles, all) && isEF1(value, bundles);
}
