import { test } from "vitest";
import { allocate } from "../../../sdk/index.js";
import { expectRefusal, randomRows } from "../../support/generators.js";

const table = (n, m) => ({ valuations: randomRows(n, m, 1) });
const named = { ...table(3, 3), agents: ["Ida", "Joel", "Kemi"], items: ["P1", "P2", "P3"] };
const pair = (...items) => ({ items, cap: 1 });

test.each([
  [
    { ...table(20, 30), seats: { min: 3, max: 3 }, loads: { max: 4 } },
    /^30 items .* 90 times, but the 20 agents .* only 80, with at most 4 each\. Raise the max load to 5, or lower the min seats to 2, .* With the first, at least 10 agents get more than 4 items\. With the second, at least 10 items get fewer than 3 agents\./,
  ],
  [
    { ...named, seats: { min: 3, max: 3 }, forbidden: { Kemi: ["P2"] } },
    'The item "P2" needs 3 agents, but can go only to "Ida" and "Joel". Lower the min seats to 2, or let items with too few not run, or allow item "P2" to agent "Kemi".',
  ],
  [
    { ...named, loads: { max: 1 }, forbidden: { Ida: ["P1", "P2"], Joel: ["P1", "P2"] } },
    /^2 items \("P1" and "P2"\) must be given 2 times, but the 1 agent \("Kemi"\) .* only 1, .* Raise the max load to 2, /,
  ],
  [{ ...table(20, 30), loads: { max: 1 } }, "let items be left over, by seats with a max of 1."],
  [{ ...table(6, 5), loads: { min: 1 } }, "let items be shared, by seats with a max of 2."],
  [
    { ...table(20, 5), loads: { min: 1, max: 1 }, seats: { max: 3 } },
    /^20 agents .* must get 20 items, but the 5 items .* only 15\. .*raise the max seats to 4\. /,
  ],
  [
    { ...named, categories: { art: { ...pair("P1", "P2", "P3"), caps: { Ida: 0 } } } },
    /only 2, .*Raise the cap to 2, or raise the cap for agent "Ida" to 1, /,
  ],
  [
    { ...table(2, 3), categories: { a: pair(0, 1), b: pair(1, 2), c: pair(0, 2) } },
    'No allocation within the other rules keeps the caps of "a", "b" and "c" together. Raise the cap of "b" to 2',
  ],
  [{ ...named, assigned: { Ida: ["P1"] }, forbidden: { Ida: ["P1"] } }, 'both assigned and forbidden to agent "Ida"'],
  [
    { ...named, assigned: { Ida: ["P1"], Joel: ["P1"] } },
    'assigned 2 times, to "Ida" and "Joel", but can be given only 1',
  ],
  [{ ...named, assigned: { Ida: ["P1", "P2"] }, loads: { max: 1 } }, "has a max load of 1. Raise the max load to 2"],
  [
    { ...table(2, 3), loads: { max: 2, agents: { 1: { max: 0 } } }, forbidden: { 0: [2] } },
    "Raise the max load of agent 1 to 1",
  ],
  [
    { ...named, seats: { max: 3 }, loads: { min: 1 }, quotas: { Kay: { items: ["P1", "P2", "P3"], max: 2 } } },
    'can give them only 2, with the quota "Kay". Lower the min load to 0, or raise the max of the quota "Kay" to 3.',
  ],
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
