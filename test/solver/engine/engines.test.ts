import { readFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { allocate } from "../../../sdk/index.js";
import { allocateOnBoth, itemsOf, matrixOf, randomRows } from "../../support/generators.js";

const bytes = readFileSync("dist/kernel.wasm");
const instance = {
  valuations: [
    [3, 2, 1],
    [1, 3, 2],
  ],
};

async function freshSdk() {
  vi.resetModules();
  return import("../../../sdk/index.js");
}

afterEach(() => vi.unstubAllGlobals());

test("every layout and type of the same values gives the same result, at sizes around the vector and block borders", () => {
  for (const [n, m] of [
    [1, 1],
    [1, 9],
    [2, 5000],
    [3, 7],
    [7, 600],
    [8, 513],
    [17, 258],
    [35, 257],
    [67, 255],
  ]) {
    for (const shift of [0, 700]) {
      const valuations = randomRows(n, m, n + m, (next) => Math.floor(next() * 1000) - shift);
      const expected = allocateOnBoth({ valuations }, { method: "classic" });
      for (const layout of ["item-major", "agent-major"]) {
        for (const Type of [Int32Array, Float64Array, Array]) {
          expect(allocateOnBoth({ matrix: matrixOf(valuations, layout, Type) }, { method: "classic" })).toEqual(
            expected,
          );
        }
      }
    }
  }
});

test("a view into a larger buffer is read from its own start, and is not changed", () => {
  const whole = Int32Array.of(99, 1, 5, 5, 1, 99);
  const result = allocateOnBoth({
    matrix: { values: whole.subarray(1, 5), agents: 2, items: 2, layout: "item-major" },
  });
  expect(itemsOf(result)).toEqual([[1], [0]]);
  expect([...whole]).toEqual([99, 1, 5, 5, 1, 99]);
});

test("memory that is reused carries nothing over, even from a call that failed", () => {
  const expected = allocateOnBoth(instance, { method: "stream" });
  const spoiled = randomRows(40, 90, 3, (next) => next() * 1e12 - 5e11);
  spoiled[39][89] = Number.NaN;
  for (const engine of ["wasm", "ts"])
    expect(() => allocate({ valuations: spoiled }, { method: "stream", engine })).toThrow("NaN");
  expect(allocateOnBoth(instance, { method: "stream" })).toEqual(expected);
});

test("the kernel has no imports", () => {
  expect(WebAssembly.Module.imports(new WebAssembly.Module(bytes))).toEqual([]);
});

test("without WebAssembly the TypeScript engine gives the same bundles, with a notice", async () => {
  const sdk = await freshSdk();
  const { bundles } = allocate(instance);
  vi.stubGlobal("WebAssembly", undefined);
  expect(sdk.allocate(instance)).toMatchObject({
    bundles,
    stats: { engine: "ts" },
    notices: [expect.stringContaining("WebAssembly")],
  });
  expect(sdk.allocate(instance, { engine: "ts" }).notices).toEqual([]);
});

test("a precompiled module runs where compiling from bytes is forbidden", async () => {
  const sdk = await freshSdk();
  sdk.useWasm(new WebAssembly.Module(bytes));
  const { Instance } = WebAssembly;
  vi.stubGlobal("WebAssembly", { Instance, Module: undefined });
  expect(sdk.allocate(instance)).toMatchObject({ stats: { engine: "wasm" }, notices: [] });
});

test("rows that turn from whole numbers to others late, or hold text, are read as they are", () => {
  for (const late of [0.5, 2 ** 31, -(2 ** 40)]) {
    const valuations = randomRows(41, 700, 9);
    valuations[40][600] = late;
    const matrix = matrixOf(valuations, "item-major", Float64Array);
    expect(allocateOnBoth({ valuations }, { method: "classic" })).toEqual(allocate({ matrix }, { method: "classic" }));
  }
  const valuations = randomRows(5, 3, 9);
  valuations[4][2] = "7";
  expect(() => allocate({ valuations }, { method: "classic" })).toThrow('agent 4 for item 2: "7"');
});
