import { expect, test } from "vitest";
import { largeMatrix, run } from "./command.js";

const NAME = "\x1b[2J\x9b31m\u202eAnn\x07";
const OBEYED = /[^\P{Cc}\n]|\u202e/u;
const file = JSON.stringify({ [NAME]: { [NAME]: 1 }, Bo: { [NAME]: 2 } });

test.each([[[]], [["--json"]], [["--csv"]], [["--order", NAME.repeat(2)]]])(
  "with %j, no name can send commands to a terminal",
  async (args) => {
    const { stdout, stderr } = await run(args, file, { terminal: true });
    expect(stdout + stderr).toContain("\\u001b[2J");
    expect(stdout + stderr).not.toMatch(OBEYED);
  },
);

test("JSON, and CSV through a pipe, keep such a name exactly", async () => {
  expect(JSON.parse((await run(["--json"], file)).stdout).bundles[0].agent).toBe(NAME);
  expect((await run(["--csv"], file)).stdout).toContain(NAME);
});

test("columns line up for wide characters and emoji", async () => {
  const { stdout } = await run(["--brief"], "name,a,b,c\n山田太郎,9,0,0\n👩‍🎨,0,9,0\nZoë,0,0,9");
  expect(stdout.split("\n").slice(0, 4)).toEqual([
    "Agent     Value  Items",
    "山田太郎      9  a",
    "👩‍🎨            9  b",
    "Zoë           9  c",
  ]);
});

test("long work shows a progress bar at a terminal only, and gives the same result", async () => {
  const input = largeMatrix(20, 60_000).join("\n");
  const [shown, piped] = [await run(["--csv"], input, { terminal: true }), await run(["--csv"], input)];
  const percents = shown.stderr.match(/\d+(?=%)/g).map(Number);
  expect(percents).toEqual(percents.toSorted((a, b) => a - b));
  expect([percents[0], percents.at(-1)]).toEqual([0, 100]);
  expect(shown.stderr.endsWith("\r\x1b[K")).toBe(true);
  expect(piped.stderr).not.toContain("%");
  expect(shown.stdout).toBe(piped.stdout);
});

test("lines wrap at a terminal's edge, and not in a pipe", async () => {
  const longest = async (terminal) => {
    const { stdout } = await run([], largeMatrix(2, 40).join("\n"), { terminal });
    return Math.max(...stdout.split("\n").map((line) => line.length));
  };
  expect(await longest(true)).toBeLessThanOrEqual(60);
  expect(await longest(false)).toBeGreaterThan(100);
});
