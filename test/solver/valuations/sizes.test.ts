import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

/** Runs `allocate` in a process whose heap of objects is small. The tables, which are typed arrays, lie outside it. */
function allocateInSmallHeap(instance) {
  const script = `import { allocate } from "./dist/index.js";
    const range = (count) => Array.from({ length: count }, (_, index) => index);
    const matrix = (agents, items, cell) =>
      ({ agents, items, layout: "item-major", values: Int32Array.from(range(agents * items), cell) });
    console.log(allocate(${instance}).fairness.ef1);`;
  return String(execFileSync(process.execPath, ["--max-old-space-size=40", "--input-type=module", "-e", script]));
}

test("the audit of budgets keeps no object for each envious pair", () => {
  const instance = "{ matrix: matrix(1000, 1100, (at) => 1 + Math.floor(at / 1000)), budgets: { 0: 1e9 } }";
  expect(allocateInSmallHeap(instance)).toBe("true\n");
});

test("many small groups keep no matching for each pair", () => {
  const groups = "{ ...range(400).map((group) => [2 * group, 2 * group + 1]) }";
  expect(allocateInSmallHeap(`{ matrix: matrix(800, 800, (at) => (at * at) % 997), groups: ${groups} }`)).toBe(
    "true\n",
  );
});
