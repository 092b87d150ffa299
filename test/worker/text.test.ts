import { readFileSync } from "node:fs";
import { Validator } from "@seriousme/openapi-schema-validator";
import { expect, test } from "vitest";
import { allocate, check, parse } from "../../sdk/index.js";
import { dataTest, readData } from "../support/data.js";
import { randomRows } from "../support/generators.js";
import { isCompleteAndEF1, range } from "../support/oracle.js";
import { verdictOn } from "../support/rules-oracle.js";
import { expectProblem, useEdge } from "./edge.js";
import { kinds } from "./kinds.js";

const edge = useEdge();
const small = { valuations: { Ann: { x: 3, y: 1 }, Bo: { x: 2, y: 2 } } };
const CSV = { "content-type": "text/csv" };

const queryOf = (options) =>
  new URLSearchParams(
    Object.entries(options).map(([name, value]) => [name, typeof value === "string" ? value : JSON.stringify(value)]),
  );

/** The reader's notices come first, as text and as data. */
function expectWithNotices({ messages = [], ...reply }, { messages: own = [], ...local }, notices) {
  expect(reply).toEqual({ ...local, notices: [...notices, ...local.notices] });
  expect(messages.map(({ code }) => code)).not.toContain("unknown");
  expect(messages.slice(notices.length)).toEqual(own);
  expect(messages.map(({ parts }) => parts.map((part) => part.text ?? part).join(""))).toEqual(reply.notices);
}

test.each(kinds)("JSON with %s gives the local result and the local audit", async (_, instance, options) => {
  const local = allocate(instance, options);
  expect((await edge.call("POST", `/v1/allocate?${queryOf(options)}`, instance)).body).toEqual(local);
  expect((await edge.call("POST", "/v1/allocate", { instance, options })).body).toEqual(local);
  const everything = [{ agent: local.bundles[0].agent, items: local.bundles.flatMap(({ items }) => items).slice(1) }];
  for (const bundles of [local.bundles, everything])
    expect((await edge.call("POST", "/v1/check", { instance, bundles })).body).toEqual(check(instance, bundles));
});

const rows = randomRows(4, 7, 5);
test.each([
  [{}, { seed: "a&b" }],
  [{ loads: { max: 2 } }, { method: "lottery", seed: 3 }],
  [{}, { goal: "least" }],
  [{ quotas: { apart: { agents: [0, 1], items: [0, 1, 2], max: 1 } } }, {}],
  [{ cash: -900, maxPayments: { 1: 10 } }, {}],
  [{ previous: { 0: [0, 1, 2, 3], 1: [4], 9: [5] } }, { moves: 1 }],
])("the rules %j and the options %j give one answer in JSON, in CSV and in binary", async (rules, options) => {
  const local = allocate({ valuations: rows, ...rules }, options);
  const path = `/v1/allocate?${queryOf({ ...options, rules })}`;
  const values = Int32Array.from(range(7).flatMap((item) => rows.map((row) => row[item])));
  expect((await edge.call("POST", path, { valuations: rows })).body).toEqual(local);
  expect((await edge.call("POST", `${path}&agents=4&dtype=i32`, values)).body).toEqual(local);
  expectWithNotices((await edge.call("POST", path, rows.join("\n"), CSV)).body, local, parse(rows.join("\n")).notices);
  const described = edge.description.paths["/v1/allocate"].post.parameters.map(({ name }) => name);
  expect(described).toEqual(expect.arrayContaining(Object.keys(options)));
});

test("what a single pass cannot honour is refused there, and not ignored", async () => {
  const post = (query, items = 1) =>
    edge.call("POST", `/v1/allocate?agents=2&dtype=i32&${query}`, new Int32Array(2 * items));
  expectProblem(await post("method=stream&seed=1"), 400, "invalid_option", /no draw/);
  expectProblem(await post("method=stream&moves=1"), 400, "invalid_option", /no earlier division/);
  expectProblem(await post('method=market&rules={"previous":{}}'), 422, "unsupported", /earlier division/);
  expectProblem(await post("seed=1", 500_001), 422, "too_large", /with seed/);
  for (const settings of [{ seed: 1 }, { method: "lottery" }, { quotas: {} }])
    expect(
      (await edge.call("POST", "/v1/sessions", { agents: 2, dtype: "i32", ...settings })).body.status,
    ).toBeGreaterThanOrEqual(400);
});

dataTest("the deploy bundle divides the 23 Ariel courses as Node does, and EF1", async () => {
  const text = readData("ariel-courses.json").toString();
  const { body } = await edge.call("POST", "/v1/allocate", text);
  expect(body).toEqual(allocate(JSON.parse(text)));
  expect(body.bundles.flatMap(({ items }) => items)).toHaveLength(23);
  expect(isCompleteAndEF1(JSON.parse(text), body)).toBe(true);
});

dataTest("the real sets with rules are served, as Node divides them", async () => {
  const bids = {
    ...parse(readData("00037-00000001.cat")).instance,
    seats: { min: 3, max: 3 },
    loads: { min: 8, max: 10 },
  };
  for (const instance of [JSON.parse(readData("midl.json")), JSON.parse(readData("umass-courses.json")), bids]) {
    const { body } = await edge.call("POST", "/v1/allocate", instance);
    expect(body).toEqual(allocate(instance));
    expect(verdictOn(instance, body)).toMatchObject({ breaches: [], complete: true, pairsNotEF1: 0 });
  }
});

test("-0 is answered as 0 is, in JSON, in binary and in a session", async () => {
  const local = allocate({
    valuations: [
      [1 / 3, 0],
      [1, 0],
    ],
  });
  expect((await edge.call("POST", "/v1/allocate", `{"valuations": [[${1 / 3}, -0], [1, 0]]}`)).body).toEqual(local);
  const values = Float64Array.of(1 / 3, 1, -0, 0);
  expect((await edge.call("POST", "/v1/allocate?agents=2&dtype=f64", values)).body).toEqual(local);
  const session = await edge.session({ agents: 2, dtype: "f64" });
  await edge.call("PUT", `${session}/chunks/0`, values);
  expect((await edge.call("GET", `${session}/result`)).body.fairness).toMatchObject({ ef1: true, complete: true });
});

test("long rows and a long matrix are read as short ones are, and long lists of ids stay lists", async () => {
  const valuations = randomRows(3, 200, 1, (next) => Math.floor(next() * 900) / 4);
  const forbidden = { 0: range(100) };
  const matrix = { values: valuations.flat(), agents: 3, items: 200, layout: "agent-major" };
  const options = { order: range(200).reverse() };
  for (const instance of [
    { valuations, forbidden },
    { matrix, forbidden },
  ])
    expect((await edge.call("POST", "/v1/allocate", { instance, options })).body).toEqual(allocate(instance, options));
  const endless = `{"valuations": [[${range(100)}, 1e999]]}`;
  expectProblem(await edge.call("POST", "/v1/allocate", endless), 422, "invalid_value", /item 100: Infinity/);
});

test("check counts payments", async () => {
  const instance = { valuations: { Ann: { piano: 10 }, Bo: { piano: 8 } }, cash: 0 };
  const judge = async (payment) => {
    const bundles = [
      { agent: "Ann", items: ["piano"], payment: -payment },
      { agent: "Bo", items: [], payment },
    ];
    return (await edge.call("POST", "/v1/check", { instance, bundles })).body.envyFree;
  };
  expect([await judge(3), await judge(4.5), await judge(6)]).toEqual([false, true, false]);
});

test.each([
  ["workshop-bids.csv", "minSeats=3&maxSeats=3&maxLoad=5", {}, { seats: { min: 3, max: 3 }, loads: { max: 5 } }, {}],
  [
    "class-ranks.csv",
    "meaning=rank&minLoad=1&maxLoad=1&maxSeats=4&goal=total",
    { meaning: "rank" },
    { loads: { min: 1, max: 1 }, seats: { max: 4 } },
    { goal: "total" },
  ],
  ["house-chores.csv", "meaning=cost&maxLoad=3", { meaning: "cost" }, { loads: { max: 3 } }, {}],
  ["heirlooms.csv", 'cash=-10.5&rules={"weights":{"Jo":2}}', {}, { cash: -10.5, weights: { Jo: 2 } }, {}],
])("%s?%s is divided as with those options and rules", async (file, query, reading, rules, options) => {
  const csv = readFileSync(`test/cases/${file}`);
  const { instance, notices } = parse(csv, reading);
  const local = allocate({ ...instance, ...rules }, options);
  const { body } = await edge.call("POST", `/v1/allocate?${query}`, csv, CSV);
  expectWithNotices(body, local, notices);
});

test("a range in the query keeps a table's own exceptions, and lists and scores add up", async () => {
  const csv =
    "Name,Max load,a,b,c,d,Room\nAnn,1,keen,keen,keen,fine,7\nBo,3,fine,never,fine,fine,8\nCy,3,fine,fine,fine,fine,9\nDi,3,keen,keen,keen,keen,9";
  const query = "minLoad=1&scores=keen=3,fine=1&scores=never=x&leaveOut=Room&leaveOut=Di";
  const { body } = await edge.call("POST", `/v1/allocate?${query}`, csv, CSV);
  const [ann, bo, ...others] = body.bundles;
  expect(ann).toMatchObject({ agent: "Ann", value: 3 });
  expect(bo.items).not.toContain("b");
  expect(others.map(({ agent }) => agent)).toEqual(["Cy"]);
  expect(body.bundles.flatMap(({ items }) => items).sort()).toEqual(["a", "b", "c", "d"]);
});

test("CSV is read as parse reads it, and its notices reach the result", async () => {
  const csv = "Name;Piano;Sofa;Lamp;Total\nAnn;1,5;2;1;4,5\nBo;3;0,5;2;5,5\n";
  const { instance, notices } = parse(csv);
  expect(notices).not.toEqual([]);
  expectWithNotices((await edge.call("POST", "/v1/allocate", csv, CSV)).body, allocate(instance), notices);
});

test("a table's options come from the query, and its encoding from the charset", async () => {
  const tsv = Uint8Array.from([...Buffer.from("\tAnn\tBo\n"), 0xc0, ...Buffer.from("\t1\t2\nb\t2\t1\n")]);
  const type = { "content-type": "text/tab-separated-values; charset=windows-1251" };
  const { body } = await edge.call("POST", "/v1/allocate?agentsIn=columns", tsv, type);
  expect(body.bundles).toMatchObject([
    { agent: "Ann", items: ["b"] },
    { agent: "Bo", items: ["А"] },
  ]);
});

test.each([
  ["broken JSON", "", '{"valuations": [[1,', 400, "invalid_file", /Line 1, column 20/],
  ["an empty body", "", "", 400, "invalid_file", /needs a value/],
  ["an agent twice", "", '{"valuations": {"A": {}, "A": {}}}', 422, "duplicate_name", /"A" appears twice/],
  ["null", "", "null", 422, "invalid_instance", /plain object/],
  ["a ragged row", "", { valuations: [[1, 2], [1]] }, 422, "invalid_instance", /valuations\[1\]/],
  ["an unknown field", "", { ...small, wieghts: {} }, 422, "unknown_field", /"wieghts"/],
  ["an unknown parameter", "?metod=draft", small, 422, "unknown_field", /"metod".*method/],
  ["an unknown method", "?method=best", small, 400, "invalid_option", /"best"/],
  ["a load that is no number", "?maxLoad=few", small, 400, "invalid_option", /maxLoad is "few"/],
  ["cash that is no amount", "?cash=2,400", small, 400, "invalid_option", /cash is "2,400"/],
  ["rules that are no object", "?rules=none", small, 400, "invalid_option", /rules is "none"/],
  ["values among the rules", '?rules={"valuations":[]}', small, 422, "unknown_field", /"valuations"/],
  ["loads that cannot be met", "?minLoad=2", small, 422, "infeasible", /2/],
  ["a parameter twice", "?method=draft&method=auto", small, 400, "invalid_option", /method twice/],
  ["an order that is no list", "?order=x,y", small, 400, "invalid_option", /order is "x,y".*list/],
  [
    "an option in two places",
    "?trace=true",
    { instance: small, options: { trace: true } },
    400,
    "invalid_option",
    /both/,
  ],
  ["impossible caps", "", { ...small, categories: { c: { items: ["x"], cap: 0 } } }, 422, "infeasible", /cap to 1/],
])("%s is refused with its cause", async (_, query, body, ...problem) => {
  expectProblem(await edge.call("POST", `/v1/allocate${query}`, body), ...problem);
});

test("a body of another type, or a compressed one, is refused with what to send", async () => {
  const form = { "content-type": "application/x-www-form-urlencoded" };
  expectProblem(await edge.call("POST", "/v1/allocate", small, form), 415, "invalid_request", /application\/json/);
  const gzip = { "content-encoding": "gzip" };
  expectProblem(await edge.call("POST", "/v1/check", small, gzip), 415, "invalid_request", /uncompressed/);
});

test("an unknown route or method is a problem too", async () => {
  expectProblem(await edge.call("GET", "/v1/alocate"), 404, "not_found", /openapi/);
  const reply = await edge.call("GET", "/v1/allocate");
  expectProblem(reply, 405, "invalid_request", /Use POST/);
  expect(reply.headers.get("allow")).toBe("POST");
});

test("the description is valid OpenAPI 3.1, and names every route", async () => {
  expect(await new Validator().validate(structuredClone(edge.description))).toEqual({ valid: true });
  for (const [route, item] of Object.entries(edge.description.paths)) {
    const { headers } = await edge.call("PATCH", route.replace(/{\w+}/g, "0"));
    const served = headers.get("allow").toLowerCase().split(", ");
    const methods = (names) => names.filter((name) => name !== "head" && name !== "parameters").sort();
    expect(methods(served)).toEqual(methods(Object.keys(item)));
  }
});
