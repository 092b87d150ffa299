import { expect, test } from "vitest";
import { ESTATE, run, saved } from "./command.js";

const GROUPS = { valuations: { Ann: { Flat: 4 }, Bo: { Barn: 2 } }, groups: { North: ["Ann"], South: ["Bo"] } };
const checked = (bundles, ...args) => run(["check", saved("estate.csv", ESTATE), "-", ...args], bundles);

test.each(
  [ESTATE, "5,3\n2,7\n1,1", "name,=1+1,10\n@Zoë,5,3\n2,2,7", JSON.stringify(GROUPS)].flatMap((file) => [
    ["--json", file],
    ["--csv", file],
  ]),
)("the command's own %s output passes (%#)", async (flag, file) => {
  const path = saved("values", file);
  const { status, stdout } = await run(["check", path, "-"], (await run([path, flag])).stdout);
  expect(stdout).toMatch(/Every item given +yes/);
  expect(status).toBe(0);
});

test.each([
  '{"Ann": ["Piano"], "Bo": ["Car", "Clock"]}',
  '[{"agent": "Ann", "items": ["Piano"]}, {"agent": "Bo", "items": ["Car", "Clock"]}]',
  "Item;Person\r\nPiano;Ann\r\nCar;Bo\r\nClock;Bo\r\n",
])("a division written by hand is read: %j", async (bundles) => {
  const { status, stdout } = await checked(bundles, "--json");
  expect(JSON.parse(stdout)).toMatchObject({ envyFree: true, complete: true });
  expect(status).toBe(0);
});

test.each([
  ['{"Ann": ["Piano", "Car", "Clock"], "Bo": []}', /\(EF1\) +no +Bo still envies Ann by 30\./],
  ['{"Ann": ["Piano"], "Bo": ["Car"]}', /Every item given +no +Clock is left over\./],
])("%s exits 1 and shows why", async (bundles, reason) => {
  expect(await checked(bundles)).toEqual({ status: 1, stdout: expect.stringMatching(reason), stderr: "" });
});

test.each([
  ['{"Ann": ["Harp"], "Bo": []}', [], '"Harp"'],
  ["Ann,Piano", [], 'the headings "agent" and "item"'],
  ["agent,item\n,Piano", [], "Row 2 names no agent"],
  ["{}", ["--method", "draft"], "--method does not apply to check"],
  ["{}", ["third.json"], "got 3 files"],
])("%j with %j exits 2 and names the cause", async (bundles, args, cause) => {
  expect(await checked(bundles, ...args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
});
