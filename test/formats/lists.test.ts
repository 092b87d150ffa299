import { writeXlsx } from "hucre/xlsx";
import { expect, test } from "vitest";
import { parseWorkbook } from "../../sdk/excel.js";
import { allocate } from "../../sdk/index.js";
import { errorOf, noticeWith, parsed, parsedCase, read, textOfCase } from "./owners-files.js";

const CHOICES = "Name,1st choice,2nd choice / Ida,Kiln,Loom / Joel,Loom,Mill";
const lines = (rows) => rows.replaceAll(" / ", "\n");
const given = ({ instance }, rules = {}) =>
  allocate({ ...instance, ...rules }, { goal: "total" }).bundles.flatMap(({ items }) => items);
const most = (...limits) => ({
  items: Object.fromEntries(["Kiln", "Loom", "Mill"].map((item, at) => [item, { max: limits[at] }])),
});

test("an item that nobody chose takes the pupil who is left over", () => {
  expect(given(parsedCase("unchosen.csv", { items: textOfCase("unchosen-projects.csv") })).sort()).toEqual([
    "Kiln",
    "Loom",
    "Mill",
  ]);
});

test("a supervisor's limit holds across their projects", () => {
  const supervised = parsedCase("supervised.csv", { items: textOfCase("supervised-projects.csv") });
  expect(supervised.instance.quotas).toEqual({
    "Supervisor Voss": { items: ["Kiln", "Loom"], max: 1 },
    "Supervisor Okafor": { items: ["Mill", "Nets"], max: 2 },
  });
  expect(
    given(supervised, { loads: { min: 1, max: 1 } }).filter((item) => ["Kiln", "Loom"].includes(item)),
  ).toHaveLength(1);
});

test.each([
  "Project,Places / Kiln,2 / Loom,1 / Mill,3",
  "Our projects /  / No;Capacity;Title;Room / 1;2;kiln;B2 / 2;1;Loom;B3 / 3;3;Mill;B4 / Total;6;;",
  ",About,,Limits / No,Project,Room,Places / 1,Kiln,a,2 / 2,Loom,b,1 / 3,Mill,c,3",
  "Project,Max / Mill,3 / Loom,1 / Kiln,2",
])("the limits of %j are found", (items) => {
  expect(read(CHOICES, { items: lines(items) })).toEqual({ ...read(CHOICES), seats: most(2, 1, 3) });
});

test.each(["Nets / Kiln / Loom / Mill", "Project / Kiln / Loom / Mill / Nets"])(
  "a bare list adds its items: %j",
  (items) => {
    expect(parsed(CHOICES, { items: lines(items) })).toMatchObject({
      instance: {
        items: ["Kiln", "Loom", "Mill", "Nets"],
        valuations: [
          [1, 2, 0, 0],
          [0, 1, 2, 0],
        ],
      },
      notices: noticeWith('"Nets"'),
    });
  },
);

test("a supervisor who is typed in two ways is one", () => {
  const items = lines("Project,Tutor,Tutor max / Kiln,Voss,1 / Loom,voss.,1 / Mill,,");
  expect(read(CHOICES, { items }).quotas).toEqual({ "Tutor Voss": { items: ["Kiln", "Loom"], max: 1 } });
});

test("in another language the limits are offered, and roles name them", () => {
  const items = lines("Aihe,Paikat,Ohjaaja,Katto / Kiln,2,Voss,2 / Loom,1,Voss,2 / Mill,3,Oke,1");
  const quotas = { "Ohjaaja Voss": { items: ["Kiln", "Loom"], max: 2 }, "Ohjaaja Oke": { items: ["Mill"], max: 1 } };
  expect(read(CHOICES, { items, roles: { Paikat: "max-seats", Ohjaaja: "group", Katto: "max-group" } })).toMatchObject({
    seats: most(2, 1, 3),
    quotas,
  });
  const [seats, groups] = parsed(CHOICES, { items }).offers.map(({ options }) => read(CHOICES, { items, ...options }));
  expect([seats.seats, groups.quotas]).toEqual([most(2, 1, 3), quotas]);
});

test("a table of agents gives loads, names and a senior for each paper, and adds those who did not bid", () => {
  const reviewers = ["sue", "sam", "sid", "jay", "jo", "jun", "kit"];
  const agents = [
    "Name,Email,Senior,Max papers",
    ...reviewers.map((name, at) => `${name.toUpperCase()},${name}@example.org,${at < 3 ? "yes" : "no"},1`),
  ].join("\n");
  const { instance, labels } = parsedCase("seniors.csv", { agents });
  expect([instance.agents.length, instance.valuations[6], labels.agents["kit@example.org"]]).toEqual([
    7,
    [0, 0, 0],
    "KIT",
  ]);
  const { bundles } = allocate({ ...instance, seats: { min: 2, max: 2 } }, { goal: "total" });
  expect(
    bundles
      .slice(0, 3)
      .flatMap(({ items }) => items)
      .sort(),
  ).toEqual(["P1", "P2", "P3"]);
  expect(bundles.reduce((total, { value }) => total + value, 0)).toBe(9);
});

test("numbered items get their titles, also beside JSON", () => {
  const items = lines("No,Places,Title / 1,2,Bees / 2,1,Tides / 3,1,Maps");
  expect(parsed('{"Ida": {"1": 5, "2": 3}}', { items })).toMatchObject({
    instance: { items: ["1", "2", "3"], seats: { items: { 1: { max: 2 } } } },
    labels: { items: { 1: "Bees", 3: "Maps" } },
  });
});

test.each([
  [
    "Project,Places / Klin,1 / Looms,1 / Bees,1",
    /3 items .*"Kiln" \(nearest: "Klin"\), "Loom" \(nearest: "Looms"\) and "Mill"\./,
  ],
  ["Project,Places / Kiln,1 / Kiln,2 / Loom,1 / Mill,1", /items: Rows 2 and 3 are both "Kiln"/],
  ["Project,Places / Kiln,1 / Loom,1.5 / Mill,1", /"Loom" has "1.5", but needs a whole number/],
  [
    "Project,Tutor,Tutor max / Kiln,Voss,1 / Loom,Voss,2 / Mill,Oke,1",
    /"Loom" has 2, but needs 1, as "Kiln" of "Voss" has/,
  ],
  ["", /items: It is empty/],
])("%j is refused", (items, message) => {
  expect(errorOf(CHOICES, { items: lines(items) }).message).toMatch(message);
});

test("the second table may be another sheet, or a workbook of its own", async () => {
  const choices = { name: "Choices", rows: CHOICES.split(" / ").map((row) => row.split(",")) };
  const projects = {
    name: "Projects",
    rows: [
      ["Project", "Places"],
      ["Kiln", 2],
      ["Loom", 1],
      ["Mill", 3],
    ],
  };
  const book = await writeXlsx({ sheets: [choices, projects] });
  const { offers } = await parseWorkbook(book).catch((error) => error);
  for (const [file, options] of [
    [book, { items: "Projects" }],
    [book, offers.find(({ options }) => options.sheet && options.items).options],
    [Buffer.from(lines(CHOICES)), { items: await writeXlsx({ sheets: [projects] }) }],
    [await writeXlsx({ sheets: [choices] }), { items: projects.rows.join("\n") }],
  ])
    expect((await parseWorkbook(file, options)).instance).toEqual({ ...read(CHOICES), seats: most(2, 1, 3) });
});
