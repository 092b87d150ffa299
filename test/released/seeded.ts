// The calls whose bundles are pinned in fixtures/. It stands alone, so that no other change can move them.

import { createHash } from "node:crypto";

function random(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return ((state ^ (state >>> 15)) >>> 0) / 2 ** 32;
  };
}

const range = (count) => Array.from({ length: count }, (_, index) => index);

const CELLS = {
  uniform: (next) => Math.floor(next() * 1000),
  ties: (next) => Math.floor(next() * 3),
  sparse: (next) => (next() < 0.1 ? 1 + Math.floor(next() * 50) : 0),
  correlated: (next, _, item) => ((item * 7919) % 800) + Math.floor(next() * 200),
  topics: (next, agent, item) => Math.floor(next() * 20) + (agent % 3 === Math.floor(item / 9) % 3 ? 80 : 0),
  cents: (next) => Math.floor(next() * 100_000) / 100,
  doubles: (next) => next(),
  large: (next) => Math.floor(next() * 1e12),
  chores: (next) => -1 - Math.floor(next() * 100),
  mixed: (next) => Math.floor(next() * 60) - 40,
};

const SIZES = [
  [2, 7],
  [5, 3],
  [6, 40],
  [37, 300],
  [130, 700],
];

/** Each call of 2c1c11b as `[name, instance, options]`. */
export function* calls() {
  for (const [kind, cell] of Object.entries(CELLS)) {
    const goods = kind !== "chores" && kind !== "mixed";
    for (const [n, m] of SIZES) {
      const next = random(n * 1000 + m + kind.length);
      const valuations = range(n).map((agent) => range(m).map((item) => cell(next, agent, item)));
      const name = `${kind} ${n}x${m}`;
      for (const method of goods ? ["classic", "stream", "draft"] : ["classic", "stream"]) {
        yield [`${name} ${method}`, { valuations }, { method }];
        if (n < 10) yield [`${name} ${method} copies`, { valuations, copies: { 0: 3, 2: 0 } }, { method }];
      }
      yield [`${name} order`, { valuations }, { order: range(m).reverse() }];
      if (!goods || n > 40) continue;
      const third = (rest) => range(m).filter((item) => item % 3 === rest);
      const features = {
        categories: { a: { items: third(0), cap: Math.ceil(m / n) }, b: { items: third(1), cap: m } },
        forbidden: { 0: third(0), 1: third(1) },
        budgets: { 0: Math.ceil(valuations[0][0] + valuations[0][1]) },
        synergies: [{ agent: 1, items: [0, 2], bonus: 40 }],
        groups: { even: range(n).filter((agent) => agent % 2 === 0), odd: range(n).filter((agent) => agent % 2) },
      };
      for (const [field, value] of Object.entries(features))
        yield [`${name} classic ${field}`, { valuations, [field]: value }, { method: "classic" }];
    }
  }
}

function* laterTables() {
  for (const [kind, cell] of Object.entries(CELLS)) {
    for (const [n, m] of SIZES) {
      const next = random(n * 2000 + m + kind.length);
      const valuations = range(n).map((agent) => range(m).map((item) => cell(next, agent, item)));
      yield { name: `${kind} ${n}x${m}`, valuations, n, m, goods: kind !== "chores" && kind !== "mixed" };
    }
  }
}

/** The same for e534210. */
export function* laterCalls() {
  for (const { name, valuations, n, m, goods } of laterTables()) {
    yield [`${name} market`, { valuations }, { method: "market" }];
    if (n > 40) continue;
    yield [`${name} market copies`, { valuations, copies: { 0: 3, 2: 0 } }, { method: "market" }];
    if (!goods) continue;
    const named = {
      valuations,
      agents: range(n).map((agent) => `a${n - agent}`),
      items: range(m).map((item) => `i${m - item}`),
    };
    const ranks = valuations.map((row) => row.map((value) => 1 + (Math.floor(value * 7) % 5)));
    for (const method of ["classic", "stream", "market", "draft"]) {
      yield [`${name} ${method} named`, named, { method }];
      yield [`${name} ${method} ranks`, { valuations: ranks, meaning: "rank" }, { method }];
      if (method !== "draft") yield [`${name} ${method} costs`, { valuations, meaning: "cost" }, { method }];
    }
  }
}

/** A session of each method for each table of goods, in batches of five items. */
export function sessionDigests({ createSession }, engine) {
  const digests = {};
  for (const { name, valuations, n, m, goods } of laterTables()) {
    for (const method of goods && n < 40 ? [undefined, "classic", "stream", "market"] : []) {
      const session = createSession({ agents: n, method, engine });
      const items = range(m).map((item) => valuations.map((row) => row[item]));
      for (let first = 0; first < m; first += 5) session.add(items.slice(first, first + 5));
      digests[`${name} session ${method ?? "default"}`] = digestOf(session.result());
      session.close();
    }
  }
  return digests;
}

export const digestOf = ({ bundles }) =>
  createHash("sha256")
    .update(JSON.stringify(bundles.map(({ items }) => items)))
    .digest("hex")
    .slice(0, 12);
