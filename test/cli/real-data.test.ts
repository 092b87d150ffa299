import { expect } from "vitest";
import { dataPath, dataTest, readData } from "../support/data.js";
import { isCompleteAndEF1 } from "../support/oracle.js";
import { verdictOn } from "../support/rules-oracle.js";
import { divided, run } from "./command.js";

// Each file is read again here by other means, so that a misreading by the product cannot vouch for itself.
const linesOf = (file) => String(readData(file)).trim().split(/\r?\n/);

const allocated = (file, ...flags) => divided(dataPath(file), ...flags);

function preflib(file) {
  const lines = linesOf(file);
  const items = lines.filter((line) => line.startsWith("# ALTERNATIVE NAME")).map((line) => line.replace(/.*?: /, ""));
  const voters = lines
    .filter((line) => !line.startsWith("#"))
    .flatMap((line) => {
      const [count, order] = line.split(":");
      const groups = JSON.parse(`[${order.replaceAll("{", "[").replaceAll("}", "]")}]`);
      return Array(Number(count)).fill(groups.map((group) => [group].flat().map((id) => items[id - 1])));
    });
  const valuations = voters.map((groups) =>
    items.map((item) => {
      const place = groups.findIndex((group) => group.includes(item));
      if (place < 0) return 0;
      return file.endsWith(".cat")
        ? groups.length - 1 - place
        : items.length - groups.slice(0, place + 1).flat().length;
    }),
  );
  return { voters, instance: { agents: voters.map((_, at) => `Voter ${at + 1}`), items, valuations } };
}

for (const [file, agents, items] of [
  ["00035-00000002.soc", 42, 15],
  ["00038-00000001.soi", 35, 61],
  ["00038-00000001.toc", 35, 61],
  ["00039-00000001.cat", 31, 54],
  ["00037-00000001.cat", 201, 613],
]) {
  dataTest(`${file} gets a complete EF1 allocation, and no reviewer a conflict`, async () => {
    const { voters, instance } = preflib(file);
    const result = await allocated(file);
    expect([instance.agents.length, instance.items.length]).toEqual([agents, items]);
    expect(isCompleteAndEF1(instance, result)).toBe(true);
    if (!file.endsWith(".cat")) return;
    expect(voters.some((groups) => groups.flat().length < items)).toBe(true);
    expect(
      result.bundles.flatMap((bundle, at) => bundle.items.filter((item) => !voters[at].flat().includes(item))),
    ).toEqual([]);
  });
}

dataTest("the joke ratings, goods and chores mixed, get a complete EF1 allocation", async () => {
  const [[, ...items], ...rows] = linesOf("jester-20x100.csv").map((line) => line.split(","));
  const instance = {
    agents: rows.map(([name]) => name),
    items,
    valuations: rows.map((row) => row.slice(1).map(Number)),
  };
  expect(isCompleteAndEF1(instance, await allocated("jester-20x100.csv"))).toBe(true);
});

dataTest("the students' courses get a complete EF1 allocation", async () => {
  expect(isCompleteAndEF1(JSON.parse(readData("ariel-courses.json")), await allocated("ariel-courses.json"))).toBe(
    true,
  );
});

dataTest("each worked example comes out as listed", async () => {
  const { agents, items, cases } = JSON.parse(readData("worked-examples.json"));
  expect(cases).toHaveLength(18);
  for (const { valuations, order, expected } of cases) {
    const instance = { agents, items, valuations };
    const result = JSON.parse((await run(["--json", "--order", order.join()], JSON.stringify(instance))).stdout);
    expect(Object.fromEntries(result.bundles.map((bundle) => [bundle.agent, bundle.items.join()]))).toEqual(expected);
    expect(isCompleteAndEF1(instance, result)).toBe(true);
  }
});

const FAIR = { breaches: [], complete: true, pairsNotEF1: 0 };

dataTest("the students of 00038 each get one project, and one that they ranked", async () => {
  const { voters } = preflib("00038-00000001.soi");
  const { bundles, choices } = await allocated("00038-00000001.soi", "--min-load 1 --max-load 1 --max-seats 1");
  expect(bundles.map(({ items }) => items)).toEqual(voters.map((groups) => [expect.toBeOneOf(groups.flat())]));
  expect(new Set(bundles.flatMap(({ items }) => items)).size).toBe(35);
  expect(choices.unranked).toBe(0);
});

dataTest("the papers of 00037 get three reviews each, from reviewers with 8 to 10", async () => {
  const { voters, instance } = preflib("00037-00000001.cat");
  const conflicts = voters.map((groups) =>
    instance.items.filter((item) => !groups.some((some) => some.includes(item))),
  );
  const forbidden = Object.fromEntries(instance.agents.map((agent, at) => [agent, conflicts[at]]));
  const result = await allocated("00037-00000001.cat", "--min-seats 3 --max-seats 3 --min-load 8 --max-load 10");
  const verdict = verdictOn({ ...instance, forbidden, seats: { min: 3, max: 3 }, loads: { min: 8, max: 10 } }, result);
  expect(verdict).toMatchObject(FAIR);
  expect(verdict.nash).toBeGreaterThanOrEqual(20.8);
});

dataTest("--min-seats adds to the rules in MIDL's file", async () => {
  const instance = JSON.parse(readData("midl.json"));
  const result = await allocated("midl.json", "--min-seats 2");
  const verdict = verdictOn({ ...instance, seats: { ...instance.seats, min: 2 } }, result);
  expect(verdict).toMatchObject(FAIR);
  expect(verdict.total).toBeGreaterThanOrEqual(141);
});
