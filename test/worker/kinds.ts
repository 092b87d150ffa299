import { randomRows } from "../support/generators.js";

const agents = ["Zoë", "__proto__", "10", 'a "b"&c=d\n'];
const items = ["piano", "2", "1", "constructor", "sofa", "lamp", "rug", "Ünï 🎹", "desk"];
const named = (valuations) => ({ agents, items, valuations });
const goods = named(randomRows(4, 9, 1, (next) => Math.floor(next() * 1000) / 100));
const mixture = named(randomRows(4, 9, 2, (next) => Math.floor(next() * 20) - 15));
const ranks = named(randomRows(4, 9, 4, (next) => Math.floor(next() * 5)));
const oneEach = { ...ranks, meaning: "rank", loads: { min: 1, max: 1 }, seats: { max: 2 } };
const previous = { Zoë: ["piano", "2", "harp"], 10: ["sofa"], Gone: ["rug"] };
const order = [...items].reverse();

/** Every kind of instance that JSON can hold, as `[name, instance, options]`. */
export const kinds = [
  ["named decimals", goods, {}],
  ["named rows with gaps", { valuations: { Ann: { x: 1 }, Bo: { y: 2, x: 0.5 } } }, {}],
  ["no items", { valuations: [[], []] }, {}],
  ["a matrix", { matrix: { values: [1, 2, 3, 4, 5, 6], agents: 2, items: 3, layout: "agent-major" } }, {}],
  ["classic", goods, { method: "classic" }],
  ["stream", goods, { method: "stream" }],
  ["draft", goods, { method: "draft" }],
  ["the TypeScript engine", goods, { method: "classic", engine: "ts" }],
  ["an order", goods, { order }],
  ["an order and a trace", goods, { order, trace: true }],
  ["auto with a trace", goods, { trace: true }],
  ["chores", named(randomRows(4, 9, 3, (next) => -1 - Math.floor(next() * 9))), {}],
  ["a mixture", mixture, {}],
  ["a mixture in order, with copies", { ...mixture, copies: { piano: 3, rug: 0, desk: 2 } }, { order }],
  ["copies", { ...goods, copies: { piano: 3, rug: 0 } }, {}],
  ["categories", { ...goods, categories: { big: { items: items.slice(0, 4), cap: 1 } } }, {}],
  ["forbidden pairs", { ...goods, forbidden: { Zoë: ["piano", "sofa"], 10: ["2"] } }, { trace: true }],
  ["budgets", { ...goods, budgets: { Zoë: 7.5 } }, {}],
  ["synergies", { ...goods, synergies: [{ agent: "10", items: ["sofa", "lamp"], bonus: 20 }] }, { order }],
  ["costs", { ...goods, meaning: "cost" }, {}],
  ["costs in one pass", { ...goods, meaning: "cost" }, { method: "classic" }],
  ["ranks in one pass", { ...ranks, meaning: "rank" }, { method: "stream" }],
  ["ranks, one each", oneEach, {}],
  ["the goal total", goods, { goal: "total" }],
  ["the goal envy-free", goods, { goal: "envy-free" }],
  ["loads", { ...goods, loads: { max: 3, agents: { Zoë: { min: 1, max: 1 } } } }, { trace: true }],
  ["seats", { ...mixture, seats: { min: 1, max: 3, items: { rug: { min: 3 } } }, forbidden: { 10: ["rug"] } }, {}],
  [
    "categories that cross, with caps",
    {
      ...goods,
      categories: { a: { items: items.slice(0, 5), cap: 2, caps: { 10: 1 } }, b: { items: items.slice(3, 7), cap: 1 } },
    },
    { engine: "ts" },
  ],
  ["assigned items, which rule out EF1", { ...goods, assigned: { Zoë: items.slice(0, 8) } }, {}],
  ["a forbidden chore", { ...goods, meaning: "cost", forbidden: { Zoë: ["piano"] } }, {}],
  ["weights", { ...goods, weights: { Zoë: 2.5 } }, {}],
  ["cash and weights", { ...goods, cash: 0, weights: { Zoë: 3 }, assigned: { 10: ["piano"] } }, {}],
  ["a rent", { ...goods, cash: -2_400, loads: { min: 1, max: 1 }, seats: { max: 1 } }, {}],
  ["a seed", { ...goods, valuations: goods.valuations.map(() => goods.valuations[0]) }, { seed: "Zoë & 7" }],
  ["a seed for unnamed agents", { valuations: [[1], [1], [1]] }, { seed: 7 }],
  ["a lottery", oneEach, { method: "lottery", seed: 2026 }],
  ["a lottery without rules", goods, { method: "lottery" }],
  ["the goal least", goods, { goal: "least" }],
  ["a quota", { ...oneEach, quotas: { few: { items: items.slice(0, 7), max: 1 } } }, {}],
  [
    "teams that may not run, with two kept apart",
    {
      ...oneEach,
      quotas: { teams: { per: "item", min: 2, orNone: true }, apart: { agents: ["Zoë", "10"], per: "item", max: 1 } },
    },
    {},
  ],
  ["a quota that cannot bind", { valuations: [[1, 2]], quotas: { any: { per: "item", min: 1, orNone: true } } }, {}],
  [
    "a limit on a payment",
    { ...goods, cash: -20, loads: { min: 1, max: 1 }, seats: { max: 1 }, maxPayments: { Zoë: 2 } },
    {},
  ],
  ["an earlier division", { ...goods, previous }, {}],
  ["an earlier division and moves", { ...goods, previous }, { moves: 2, seed: 1 }],
  ["groups", { ...goods, groups: { north: agents.slice(0, 2), south: agents.slice(2) } }, {}],
];
