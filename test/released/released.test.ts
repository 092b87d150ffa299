import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as excel from "../../sdk/excel.js";
import * as sdk from "../../sdk/index.js";
import { divided, ESTATE, run, saved } from "../cli/command.js";
import { OFFERS } from "./offers.js";
import { calls, digestOf, laterCalls, sessionDigests } from "./seeded.js";

describe.each(OFFERS)("of release $release", ({ entries, functions, limits, codes, flags }) => {
  test("the exports remain", () => {
    for (const name of functions) expect(sdk).toHaveProperty(name, expect.any(Function));
    expect(excel.parseWorkbook).toBeTypeOf("function");
    const { exports, bin } = JSON.parse(readFileSync("package.json", "utf8"));
    expect(Object.keys(exports)).toEqual(expect.arrayContaining(entries));
    expect(bin).toHaveProperty("envy-graph");
  });

  test("no limit shrinks", () => {
    for (const [name, limit] of Object.entries(limits)) expect(sdk.limits[name], name).toBeGreaterThanOrEqual(limit);
  });

  test("the error codes remain", () => {
    const declared = readFileSync("dist/types/solver/model/errors.d.ts", "utf8");
    for (const code of codes) expect(declared).toContain(`"${code}"`);
  });

  test("the flags remain", async () => {
    const { stdout } = await run(["--help"]);
    expect(stdout.match(/(?<=--)[a-z-]+/g)).toEqual(expect.arrayContaining(flags));
  });
});

test("the flags of 2c1c11b work together", async () => {
  const flags = `--trace --method classic --order Car,Piano,Clock --engine ts --agents-in rows --layout wide --decimal .
    --encoding utf-8 --format csv`;
  const { trace } = await divided(saved("estate.csv", ESTATE), flags);
  expect(trace[0]).toEqual({ type: "give", item: "Car", agent: "Ann" });
});

test("the flags of e534210 work together", async () => {
  const estate = saved("estate.csv", ESTATE);
  const rules = saved("rules.json", '{ "categories": { "large": { "items": ["Piano", "Car"], "cap": 1 } } }');
  const flags = "--min-load 1 --max-load 2 --assign Ann=Car --forbid Ann=Clock --share Ann=1/2 --cash 10 --goal total";
  const { bundles } = await divided(estate, flags, "--rules", rules);
  expect(bundles.map(({ items }) => items)).toEqual([["Car"], ["Piano", "Clock"]]);
  expect(bundles[0].payment + bundles[1].payment).toBe(10);
  const judged = await run(
    ["check", estate, "-", "--maximin", "--subsidy"],
    '{ "Ann": ["Piano", "Clock"], "Bo": ["Car"] }',
  );
  expect(judged.status, judged.stderr).toBe(0);

  const bids = saved("bids.csv", "who,what,bid\na@x.org,1,keen\na@x.org,2,fine\nb@x.org,1,never\nb@x.org,2,keen\n");
  const reading = `--layout long --agent-column who --item-column what --value-column bid --meaning worth --repeats last
    --scores keen=3,fine=1,never=x --min-seats 1 --max-seats 1 --weight a@x.org=2 --hotcrp`;
  expect((await run([bids, ...reading.split(/\s+/)])).stdout).toMatch(/^1,.*a@x\.org.*\s+2,.*b@x\.org/m);
});

describe.each(["wasm", "ts"])("on %s", (engine) => {
  const pinned = (name) => JSON.parse(readFileSync(`test/released/fixtures/${name}.json`, "utf8"));
  const digestsOf = (list) =>
    Object.fromEntries(
      [...list].map(([name, instance, options]) => [name, digestOf(sdk.allocate(instance, { ...options, engine }))]),
    );

  test("classic, draft and stream keep the bundles of 2c1c11b", () => {
    expect(digestsOf(calls())).toEqual(pinned("bundles"));
  });

  test("market, sessions, and tables with names or a meaning keep the bundles of e534210", () => {
    expect({ ...digestsOf(laterCalls()), ...sessionDigests(sdk, engine) }).toEqual(pinned("bundles-e534210"));
  });
});
