import { expect, test } from "vitest";
import { divided, run, saved } from "./command.js";

const ROWS = ["ida@example.org,3,1,1", "joel@example.org,2,1,3", "kemi@example.org,1,3,2", "lev@example.org,1,3,1"];
const bids = (rows) => saved("bids.csv", ["Reviewer,1,2,3", ...rows, ""].join("\n"));
const RULES = ["--min-seats", "2", "--max-seats", "2", "--max-load", "2"];
const output = async (...words) => (await run([...words, ...RULES])).stdout;

test.each(["--json", "--csv", "--csv --by-item", "--hotcrp"])("the output of %s is kept whole", async (flags) => {
  const file = bids(ROWS);
  const earlier = saved("earlier", await output(file, ...flags.split(" ")));
  expect(await output(file, "--previous", earlier, "--seed", "another")).toMatch(/^Nothing changes\.\n\nAgent/);
  expect(await output(file, "--previous", earlier, "--hotcrp")).toBe("paper,action,email\n");
});

const EARLIER = `paper,action,email
1,primary,ida@example.org
1,primary,joel@example.org
2,primary,kemi@example.org
2,primary,lev@example.org
3,primary,joel@example.org
3,primary,kemi@example.org
`;

test("when a reviewer drops out, the report begins with the changes, and HotCRP gets only those", async () => {
  const [file, earlier] = [bids(ROWS.slice(0, 3)), saved("earlier.csv", EARLIER)];
  expect((await output(file, "--previous", earlier)).split("\n").slice(0, 3)).toEqual([
    "No moves: nothing that is still here is taken from anybody.",
    "lev@example.org is gone, and had 2.",
    "ida@example.org now gets 2.",
  ]);
  const changes = await output(file, "--previous", earlier, "--hotcrp");
  expect(changes).toBe("paper,action,email\n2,clearreview,lev@example.org\n2,primary,ida@example.org\n");
  expect(await output(file, "--previous", earlier, "--csv", "--changes")).toBe(
    "agent,item,action,reason\nlev@example.org,2,remove,\nida@example.org,2,add,\n",
  );
  expect(await run(["check", file, "-", ...RULES], EARLIER + changes)).toMatchObject({ status: 0 });
  expect((await run([file, "--previous", "-", ...RULES], EARLIER + changes)).stdout).toMatch(/^Nothing changes/);
  expect(await run([file, "--previous", "-", ...RULES], changes)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Row 2 takes back what no row above gives, so this holds only changes."),
  });
});

test("a move is printed with its reason", async () => {
  const words = [bids(ROWS), "--previous", saved("earlier.csv", EARLIER), "--forbid", "lev@example.org=2"];
  expect((await output(...words)).split("\n").slice(0, 3)).toEqual([
    "2 moves, for 2 agents of 4.",
    expect.stringMatching(/^\S+ loses \d\. Without this move, lev@example.org would envy \S+ by more than one item\.$/),
    "lev@example.org loses 2. Without this move, a rule would be broken: lev@example.org may not take 2.",
  ]);
  expect((await run([...words, ...RULES, "--moves", "0"])).stderr).toContain(
    "The rules force 1 move, which is more than the 0 that --moves allows.",
  );
});

test("HotCRP's own download of assignments is read", async () => {
  const download = `paper,action,email,name,round,title

1,clearreview,#pc,,any,On kilns
1,primaryreview,ida@example.org,Ida,R1,
1,secondaryreview,lev@example.org,Lev,R1,

2,none,,,,You cannot override your conflict with this paper
`;
  const { changes } = await divided(bids(ROWS), RULES.join(" "), "--previous", saved("download.csv", download));
  expect(changes.removed).toEqual([]);
  expect(changes.added.map(({ item }) => item).sort()).toEqual(["2", "2", "3", "3"]);
});

test.each([
  [["--previous", "-"], "agent,item\nAnn,Piano\n", 'None of its pairs, such as "Ann" with "Piano"'],
  [["--previous", "-"], '[{"items": []}]', "bundles[0] names no agent"],
  [["--previous", "-", "--moves", "two"], EARLIER, '--moves is "two", but must be a whole number'],
  [["--previous", "-", "--method", "lottery"], EARLIER, "Only --method auto keeps an earlier division"],
  [["--moves", "1"], "", "Give --previous, or leave out --moves."],
  [["--csv", "--changes"], "", "The result has no changes"],
  [["--changes"], "", "--changes needs --csv"],
])("%j exits 2 and names the cause (%#)", async (flags, input, cause) => {
  expect(await run([bids(ROWS), ...flags], input)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});
