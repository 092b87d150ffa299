import { expect, test } from "vitest";
import { allocate } from "../../../sdk/index.js";
import { expectRefusal, randomRows } from "../../support/generators.js";
import { instancesOf } from "../../support/instances.js";
import { allAllocations, modelOf } from "../../support/rules-oracle.js";

const table = (n, m) => ({ valuations: randomRows(n, m, 1) });
const named = { ...table(3, 3), agents: ["Ida", "Joel", "Kemi"], items: ["P1", "P2", "P3"] };
const pair = (...items) => ({ items, cap: 1 });

test.each([
  [
    { ...table(20, 30), seats: { min: 3, max: 3 }, loads: { max: 4 } },
    /^30 items .* 90 times, but the 20 agents .* only 80, with at most 4 each\. Raise the max load to 5, or lower the min seats to 2\.$/,
  ],
  [
    { ...named, seats: { min: 3, max: 3 }, forbidden: { Kemi: ["P2"] } },
    'The item "P2" needs 3 agents, but can go only to "Ida" and "Joel". Allow it to 1 more, or lower its min seats to 2.',
  ],
  [
    { ...named, loads: { max: 1 }, forbidden: { Ida: ["P1", "P2"], Joel: ["P1", "P2"] } },
    /^2 items \("P1" and "P2"\) must be given 2 times, but the 1 agent \("Kemi"\) .* only 1, .* Raise the max load to 2\./,
  ],
  [{ ...table(20, 30), loads: { max: 1 } }, "If items may be left over, give them seats with a max of 1."],
  [{ ...table(6, 5), loads: { min: 1 } }, "If several agents may share an item, give it seats."],
  [
    { ...table(20, 5), loads: { min: 1, max: 1 }, seats: { max: 3 } },
    /^20 agents .* must get 20 items, but the 5 items .* only 15\. .*raise the max seats to 4\.$/,
  ],
  [
    { ...named, categories: { art: { ...pair("P1", "P2", "P3"), caps: { Ida: 0 } } } },
    /only 2, .*Raise the cap of "art" to 1\./,
  ],
  [
    { ...table(2, 3), categories: { a: pair(0, 1), b: pair(1, 2), c: pair(0, 2) } },
    'Every allocation within the other rules was tried, and none keeps the caps of "a", "b" and "c" together. Raise the cap of "a" to 2',
  ],
  [{ ...named, assigned: { Ida: ["P1"] }, forbidden: { Ida: ["P1"] } }, 'both assigned and forbidden to agent "Ida"'],
  [
    { ...named, assigned: { Ida: ["P1"], Joel: ["P1"] } },
    'assigned 2 times, to "Ida" and "Joel", but can be given only 1',
  ],
  [{ ...named, assigned: { Ida: ["P1", "P2"] }, loads: { max: 1 } }, "has a max load of 1. Raise it to 2"],
  [{ ...named, loads: { min: 1, agents: { Ida: { max: 0 } } } }, 'agent "Ida" has a min of 1 and a max of 0'],
])("rules that cannot be met are refused with who clashes, the arithmetic and the remedy: %#", (instance, message) => {
  for (const engine of ["wasm", "ts"]) expectRefusal(() => allocate(instance, { engine }), "infeasible", message);
});

test("where crossing caps defeat the search without a proof, the rules are not called infeasible", () => {
  // Any two of these 70 items clash, so 60 agents are too few, but no one category shows that.
  const thirds = [0, 1, 2].map((rest) => [...Array(70).keys()].filter((item) => item % 3 !== rest));
  const categories = Object.fromEntries(thirds.map((items, index) => [`c${index}`, pair(...items)]));
  expectRefusal(() => allocate({ ...table(60, 70), categories }), "unsupported", "nor proved that there is none");
});

test("a max load that is advised works, and one less does not", () => {
  let advised = 0;
  for (const [instance] of instancesOf("rules", 1_500, { agents: 3, items: 5 })) {
    const model = modelOf(instance);
    if (!allAllocations(model).next().done) continue;
    let level = 0;
    try {
      allocate(instance);
    } catch (error) {
      level = Number(/aise the max load to (\d+)/.exec(error.message)?.[1] ?? 0);
    }
    if (level === 0) continue;
    advised++;
    const works = (most) =>
      !allAllocations({
        ...model,
        loads: model.loads.map(({ min, max }) => ({ min, max: Math.max(max, most) })),
      }).next().done;
    expect([works(level - 1), works(level)], JSON.stringify(instance)).toEqual([false, true]);
  }
  expect(advised).toBeGreaterThan(20);
});
