import fc from "fast-check";

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const THINGS = ["Piano", "Car", "Clock", "Boat", "Desk", "Ring", "Quilt", "Lamp", "Rug", "Books", "Vase", "Harp"];

/** Each takes a source of numbers from 0 to 1, and gives one agent's values. */
const KINDS = {
  stars: (next, width) => times(width, () => 1 + Math.floor(next() * 5)),
  tenths: (next, width) => times(width, () => Math.floor(next() * 11)),
  hundreds: (next, width) => times(width, () => Math.floor(next() * 101)),
  signed: (next, width) => times(width, () => (next() * 20 - 10).toFixed(2)),
  sparse: (next, width) => times(width, () => (next() < 0.3 ? "" : 1 + Math.floor(next() * 3))),
  prices: (next, width) => times(width, (at) => 10 * Math.round(3 ** (at % 7) * (10 + next() * 5))),
  ranks: (next, width) =>
    times(width, (at) => [next() + at / width, at + 1])
      .sort(([a], [b]) => a - b)
      .map(([, rank]) => rank),
  points: (next, width) => {
    const cuts = [0, ...times(width - 1, () => 5 * Math.floor(next() * 21)).sort((a, b) => a - b), 100];
    return times(width, (at) => cuts[at + 1] - cuts[at]);
  },
};
const HEADINGS = [(at) => THINGS[at], (at) => `Item ${at + 1}`, (at) => `P${at + 1}`, (at) => `Box ${at + 1}`];

/** Tables in which every row is an agent and every column an item. */
export function ordinaryTables(count) {
  const seeds = fc.sample(fc.noBias(fc.integer({ min: 1, max: 2 ** 31 - 2 })), { seed: 1, numRuns: count });
  return seeds.map((seed) => {
    const next = () => {
      seed = (seed * 48_271) % (2 ** 31 - 1);
      return seed / (2 ** 31 - 1);
    };
    const pick = (list) => list[Math.floor(next() * list.length)];
    const [kind, heading, height, width] = [Object.keys(KINDS), HEADINGS, [2, 3, 4, 6, 12, 30], [2, 3, 4, 6, 12]].map(
      pick,
    );
    const rows = times(height, (at) => [`Person ${at + 1}`, ...KINDS[kind](next, width)]);
    return { kind, file: [["Name", ...times(width, heading)], ...rows].join("\n") };
  });
}

export const oddityCodes = ({ messages = [] }) =>
  messages.map(({ code }) => code).filter((code) => /^odd_|_headings$|^other_questions$/.test(code));
