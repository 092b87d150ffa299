import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { writeXlsx } from "hucre/xlsx";
import { expect, test } from "vitest";
import { isCompleteAndEF1 } from "../support/oracle.js";
import { CLI, ESTATE, largeMatrix, run, saved } from "./command.js";

const BUNDLES = [
  { agent: "Ann", items: ["Piano", "Clock"], value: 70 },
  { agent: "Bo", items: ["Car"], value: 70 },
];

test("by default it prints who gets what, why, and how fair that is", async () => {
  const { status, stdout, stderr } = await run([saved("our estate.csv", ESTATE)]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/^Agent {2}Value {2}Items\nAnn {7}70 {2}Piano, Clock\nBo {8}70 {2}Car\n/);
  expect(stdout).toContain("Bo gets Car");
  expect(stdout).toMatch(/\(EF1\) +yes/);
  expect((await run(["--brief"], ESTATE)).stdout).not.toContain("Bo gets Car");
});

test.each([[["--json"]], [["-", "--json"]]])("%j reads standard input and prints the result alone", async (args) => {
  const { stdout, stderr } = await run(args, `Our estate\n${ESTATE}`);
  expect(JSON.parse(stdout).bundles).toEqual(BUNDLES);
  expect(stderr).toMatch(/^Notice: .*"Our estate"/);
});

test("--csv prints a row for each item", async () => {
  expect((await run(["--csv"], ESTATE)).stdout).toBe(
    "agent,item,bundle value,item value\nAnn,Piano,70,50\nAnn,Clock,70,20\nBo,Car,70,70\n",
  );
});

test("a workbook is known by its contents", async () => {
  const rows = ESTATE.split("\n").map((line) => line.split(",").map((cell) => Number(cell) || cell));
  const { stdout } = await run(["--json", "--sheet", "Bids"], await writeXlsx({ sheets: [{ name: "Bids", rows }] }));
  expect(JSON.parse(stdout).bundles).toEqual(BUNDLES);
});

test("the options for reading and dividing are passed on", async () => {
  const args = ["--json", "--trace", "--engine", "ts", "--agents-in", "columns", "--order", '"Car, red", Piano'];
  const { trace, stats } = JSON.parse((await run(args, ';Ann;Bo\nPiano;5;2\n"Car, red";3;7')).stdout);
  expect(trace[0]).toEqual({ type: "give", item: "Car, red", agent: "Ann" });
  expect(stats.engine).toBe("ts");
});

test("copies are counted, and a group's members are listed", async () => {
  const copies = { valuations: { Ann: { Cup: 1 } }, copies: { Cup: 3 } };
  expect((await run([], JSON.stringify(copies))).stdout).toContain("Cup × 3");
  const groups = { valuations: { Ann: { Flat: 4 }, Bo: { Barn: 2 } }, groups: { North: ["Ann"], South: ["Bo"] } };
  expect((await run([], JSON.stringify(groups))).stdout).toMatch(/\nAnn +North +4 +Flat\n/);
});

test("--help and --version answer on standard output", async () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(await run(["--version"])).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
  expect(await run(["check", "--help"])).toEqual({ status: 0, stdout: expect.stringContaining("Usage"), stderr: "" });
});

test.each([
  [["missing.csv"], "", "missing.csv: There is no such file"],
  [["."], "", "This is a folder"],
  [["a.csv", "b.csv"], "", "Expected one file"],
  [["--jsno"], ESTATE, "'--jsno'"],
  [["--method"], ESTATE, "--method"],
  [["--method", "best"], ESTATE, '"best"'],
  [["--json", "--csv"], ESTATE, "Choose one"],
  [["--agents-in", "cols"], ESTATE, "--agents-in is"],
  [[], "", "standard input: The file is empty"],
  [[], "name,Piano\nAnn,5\nBo,12o", 'Row 3 ("Bo"), column "Piano": "12o" is not a number'],
  [[], "name;Piano\nAnn;1.234", "set --decimal"],
  [[], '{"valuations": [[1]], "copies": {"7": 2}}', "copies"],
])("%j with %j exits 2 with one line that names the cause", async (args, input, cause) => {
  const { status, stdout, stderr } = await run(args, input);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(/^envy-graph: .*\n$/);
  expect(stderr).toContain(cause);
});

test("large output comes through a pipe whole", async () => {
  const valuations = largeMatrix(3, 100_000);
  const { stdout } = await run(["--json", "--method", "classic"], valuations.join("\n"));
  expect(JSON.parse(stdout).bundles.flatMap(({ items }) => items)).toHaveLength(100_000);
});

test("a reader that closes the pipe early causes no error", async () => {
  const child = spawn(process.execPath, [CLI, "--csv", "--method", "classic"]);
  child.stdin.end(largeMatrix(3, 100_000).join("\n"));
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await Promise.all([text(child.stderr), once(child, "exit")])).toEqual([
    expect.stringMatching(/^Read .*\n$/),
    [0, null],
  ]);
});

test.each(["auto", "classic", "draft", "stream", "market"])(
  "--method %s gives a complete EF1 allocation",
  async (method) => {
    const valuations = largeMatrix(4, 15);
    const { stdout } = await run(["--json", "--method", method], valuations.join("\n"));
    expect(isCompleteAndEF1({ valuations }, JSON.parse(stdout))).toBe(true);
  },
);
