// What release 2c1c11b offers. Later releases may add to these lists, and never take from them.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as excel from "../../sdk/excel.js";
import * as sdk from "../../sdk/index.js";
import { ESTATE, run } from "../cli/command.js";
import { openEdge } from "../worker/edge.js";
import { calls, digestOf } from "./seeded.js";

const words = (text) => text.trim().split(/\s+/);

test("its exports remain", () => {
  const functions = words(`allocate allocateWith check checkWith createClient createSession envies EnvyGraphError
    explain parse toCsv toDot toMermaid useWasm`);
  for (const name of functions) expect(sdk).toHaveProperty(name, expect.any(Function));
  expect(excel.parseWorkbook).toBeTypeOf("function");
  const { exports, bin } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(Object.keys(exports)).toEqual(expect.arrayContaining(words(". ./excel ./worker.js ./kernel.wasm")));
  expect(bin).toHaveProperty("envy-graph");
});

test("no limit shrinks", () => {
  const released = {
    agents: 5_000,
    items: 4e6,
    values: 4e9,
    heldValues: 5e7,
    magnitude: 1e100,
    askedItems: 10_000,
    askedValues: 5e6,
    tracedItems: 100_000,
  };
  for (const [name, limit] of Object.entries(released)) expect(sdk.limits[name], name).toBeGreaterThanOrEqual(limit);
});

test("its error codes remain", () => {
  const declared = readFileSync("dist/types/solver/model/errors.d.ts", "utf8");
  const codes = words(`invalid_instance invalid_value invalid_option invalid_bundles invalid_file ambiguous_file
    unknown_field unknown_id duplicate_name too_large infeasible unsupported good_after_chore not_monotone
    contradiction invalid_request unauthorized not_found chunk_conflict timeout rate_limited busy unreachable internal
    worker_failed aborted closed`);
  for (const code of codes) expect(declared).toContain(`"${code}"`);
});

test("its flags remain", async () => {
  const { stdout } = await run(["--help"]);
  const flags = words(`json csv brief method order engine trace endpoint agents-in layout decimal totals encoding
    sheet format help version`);
  for (const flag of flags) expect(stdout).toContain(`--${flag}`);
  const together = words(`--json --trace --method classic --order Car,Piano,Clock --engine ts --agents-in rows
    --layout wide --decimal . --encoding utf-8 --format csv`);
  const result = JSON.parse((await run(together, ESTATE)).stdout);
  expect(result.trace[0]).toEqual({ type: "give", item: "Car", agent: "Ann" });
});

test("its routes remain", async () => {
  const edge = await openEdge();
  try {
    const status = async (...request) => (await edge.call(...request)).status;
    const instance = { valuations: [[1], [2]] };
    expect(await status("GET", "/v1/health")).toBe(200);
    expect(await status("POST", "/v1/allocate", instance)).toBe(200);
    expect(await status("POST", "/v1/allocate?agents=2&dtype=i32", Int32Array.of(1, 2))).toBe(200);
    expect(await status("POST", "/v1/check", { instance, bundles: [] })).toBe(200);
    const session = `/v1/sessions/${(await edge.call("POST", "/v1/sessions", { agents: 2, dtype: "i32" })).body.id}`;
    expect(await status("PUT", `${session}/chunks/0`, Int32Array.of(1, 2))).toBe(200);
    expect(await status("GET", session)).toBe(200);
    expect(await status("GET", `${session}/result`)).toBe(200);
    expect(await status("DELETE", session)).toBe(204);
  } finally {
    await edge.close();
  }
});

test.each(["wasm", "ts"])("classic, draft and stream keep their bundles on %s", (engine) => {
  const pinned = JSON.parse(readFileSync("test/released/fixtures/bundles.json", "utf8"));
  const found = [...calls()].map(([name, instance, options]) => [
    name,
    digestOf(sdk.allocate(instance, { ...options, engine })),
  ]);
  expect(Object.fromEntries(found)).toEqual(pinned);
});
