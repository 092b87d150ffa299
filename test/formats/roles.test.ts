import { describe, expect, test } from "vitest";
import { allocate } from "../../sdk/index.js";
import { errorOf, noticeWith, parsed, parsedCase, read, textOfCase } from "./owners-files.js";

const VALUES = {
  agents: ["Ida", "Joel"],
  items: ["Ma", "Ti"],
  valuations: [
    [5, 3],
    [4, 7],
  ],
};
const RANKS = {
  agents: ["Ida", "Joel"],
  items: ["Savi", "Puu", "Lasi"],
  valuations: [
    [1, 2, 0],
    [0, 2, 1],
  ],
  meaning: "rank",
};
const range = (min, max = min) => ({ min, max });

describe("roles alone read a table in a language that the vocabulary lacks", () => {
  test.each([
    ["a column that is no item", "Nimi,Luokka,Ma,Ti / Ida,7,5,3 / Joel,8,4,7", { Luokka: "ignore" }, VALUES],
    ["numbers as names", "Nro,Ma,Ti / 1,5,3 / 2,4,7", { Nro: "name" }, { ...VALUES, agents: ["1", "2"] }],
    ["items in the rows", "Päivä,Ida,Joel / Ma,5,4 / Ti,3,7", { A: "item" }, VALUES],
    ["numbers as headings", "Nimi,1,2 / Ida,5,3 / Joel,4,7", { "row 1": "header" }, { ...VALUES, items: ["1", "2"] }],
    [
      "no header",
      "Ida,3,5 / Joel,4,7",
      { "row 1": "values" },
      {
        agents: VALUES.agents,
        valuations: [
          [3, 5],
          [4, 7],
        ],
      },
    ],
    [
      "no names",
      "Ma,Ti / 1,3 / 2,7 / 3,1 / 4,1",
      { Ma: "values" },
      {
        items: VALUES.items,
        valuations: [
          [1, 3],
          [2, 7],
          [3, 1],
          [4, 1],
        ],
      },
    ],
    ["a header far down", "Versio,3,4 / Vuosi,5,6 / Nimi,Ma,Ti / Ida,5,3 / Joel,4,7", { Nimi: "name" }, VALUES],
    [
      "a header in two rows",
      ",Ma,Ti / Nimi,aamu,ilta / Ida,5,3 / Joel,4,7",
      { "row 1": "header", "row 2": "header" },
      { ...VALUES, items: ["Ma aamu", "Ti ilta"] },
    ],
    [
      "a name in two columns",
      "名,姓,Ma,Ti / Ida,Li,5,3 / Ida,Wu,4,7",
      { 名: "name", 姓: "name" },
      { ...VALUES, agents: ["Ida Li", "Ida Wu"] },
    ],
    [
      "namesakes",
      "Nimi,Luokka,Ma,Ti / Ida,7,5,3 / Ida,8,4,7",
      { Luokka: "id" },
      { ...VALUES, agents: ["Ida (7)", "Ida (8)"] },
    ],
    [
      "a long table",
      "Nro,Mikä,Kuka,Paljonko,Viikko / 1,Ma,Ida,5,9 / 2,Ti,Ida,3,9 / 3,Ma,Joel,4,9 / 4,Ti,Joel,7,9",
      { Kuka: "name", Mikä: "item", Paljonko: "values" },
      VALUES,
    ],
    [
      "a long table without a header",
      "5,Ma,Ida / 3,Ti,Ida / 4,Ma,Joel / 7,Ti,Joel",
      { C: "name", B: "item", A: "values" },
      VALUES,
    ],
    [
      "choices",
      "Кто,Класс,Первый,Второй / Ida,7,Savi,Puu / Joel,8,Lasi,Puu",
      { Первый: "choice", Второй: "choice" },
      RANKS,
    ],
    [
      "choices, by the first of them",
      "Nimi,Toive 1,Toive 2 / Ida,Savi,Puu / Joel,Lasi,Puu",
      { "Toive 1": "choice" },
      RANKS,
    ],
    [
      "choices under short headings",
      "調査,2030,春 / 氏名,甲,乙 / Ida,Savi,Puu / Joel,Lasi,Puu",
      { 甲: "choice", 乙: "choice" },
      RANKS,
    ],
    ["choices without a header", "Ida,Savi,Puu / Joel,Lasi,Puu", { B: "choice", C: "choice" }, RANKS],
    ["choices down the columns", "Ida,Joel / Savi,Lasi / Puu,Puu", { "row 2": "choice", "row 3": "choice" }, RANKS],
    ["a ranking in one cell", 'Nimi,Toiveet / Ida,"Savi, Puu" / Joel,"Lasi, Puu"', { Toiveet: "choice" }, RANKS],
    [
      "ticks",
      'Nimi,Päivät / Ida,"Ma, Ti" / Joel,Ti',
      { Päivät: "ticks" },
      {
        ...VALUES,
        valuations: [
          [1, 1],
          [0, 1],
        ],
      },
    ],
    [
      "loads and seats",
      "Nimi,Vuorot,Ma,Ti / Ida,2,5,3 / Joel,1,4,7 / Tarve,,1-2,1",
      { Vuorot: "load", Tarve: "seats" },
      {
        ...VALUES,
        loads: { agents: { Ida: range(2), Joel: range(1) } },
        seats: { items: { Ma: range(1, 2), Ti: range(1) } },
      },
    ],
    [
      "seats, which show that the rows are items",
      "Päivä,Väh,Enint,Ida,Joel / Ma,1,2,5,4 / Ti,,1,3,7",
      { Väh: "min-seats", Enint: "max-seats" },
      { ...VALUES, seats: { items: { Ma: range(1, 2), Ti: { max: 1 } } } },
    ],
    [
      "copies above the header",
      "Kpl,2,1 / Nimi,Ma,Ti / Ida,5,3 / Joel,4,7",
      { "row 1": "copies" },
      { ...VALUES, copies: { Ma: 2, Ti: 1 } },
    ],
    [
      "shares and conflicts",
      "Nimi,Osuus,Esteet,Ma,Ti / Ida,1/4,Ti,5,3 / Joel,3/4,,4,7",
      { Osuus: "weight", Esteet: "conflicts" },
      { ...VALUES, weights: { Ida: 0.25, Joel: 0.75 }, forbidden: { Ida: ["Ti"] } },
    ],
    [
      "limits in a long table",
      "Kuka,Mikä,Arvo,Tila / Ida,Ma,5,2 / Ida,Ti,3,1 / Joel,Ma,4,2 / Joel,Ti,7,1 / Ida,Katto,1,",
      { Kuka: "name", Mikä: "item", Arvo: "values", Tila: "max-seats", Katto: "max-load" },
      { ...VALUES, loads: { agents: { Ida: { max: 1 } } }, seats: { items: { Ma: { max: 2 }, Ti: { max: 1 } } } },
    ],
    [
      "a quota",
      "Nimi,Konkari,Ma,Ti / Ida,kyllä,5,3 / Joel,,4,7",
      { Konkari: "at-least-one" },
      { ...VALUES, quotas: { Konkari: { agents: ["Ida"], per: "item", min: 1 } } },
    ],
  ])("%s", (_, file, roles, instance) => {
    expect(read(file, { roles })).toEqual(instance);
  });

  test.each([
    [{ Kemi: "ignore" }, 'roles names "Kemi", but the table has no such row or column'],
    [{ Ma: "lode" }, '"Ma" in the option roles is "lode", but must be'],
    [{ Nimi: "name", Ma: "seats", "row 3": "seats" }, "The role seats needs one cell for each of the items"],
    [{ Ma: "max-group" }, "The role group goes with max-group or min-group"],
    [{ Ma: "header" }, "no such row or column that can have that role"],
    [{ "row 3": "title" }, "no such row or column that can have that role"],
  ])("%j is refused", (roles, message) => {
    expect(errorOf("Nimi,Ma,Ti / Ida,5,3 / Joel,4,7", { roles }).message).toContain(message);
  });
});

describe("the reading", () => {
  test("has every line that is not plain values, with a reason", () => {
    expect(parsedCase("shifts.csv").reading).toEqual(
      [
        ["column A", "Name", "name"],
        ["column B", "Shifts", "load"],
        ["row 1", "Name", "header"],
        ["row 5", "TAs needed", "seats"],
      ].map(([place, heading, role]) => ({ place, heading, role, reason: expect.stringMatching(/\w/) })),
    );
  });

  test.each([
    "shifts",
    "credits",
    "poll",
    "side-key",
    "survey",
    "same-surname",
    "hotcrp-topics",
    "easychair-bids",
    "estate-appraisal",
    "class-choices",
    "ranks-forms",
    "ranking-in-one-cell",
    "qualtrics-german",
    "qualtrics-numeric-preview",
    "moodle",
  ])("of %s, given as roles, reads the same", (name) => {
    const { instance, reading } = parsedCase(`${name}.csv`);
    const roles = Object.fromEntries(reading.map(({ place, role }) => [place, role]));
    expect(parsedCase(`${name}.csv`, { roles }).instance).toEqual(instance);
  });

  test("comes with a refusal too", () => {
    const { reading, preview } = errorOf("Name,A,B / Ida,5,12o");
    expect([reading[0].role, preview[0].rows[1]]).toEqual(["name", { number: 2, cells: ["Ida", "5", "12o"] }]);
  });
});

describe("files as they come", () => {
  test.each([
    ["numbered-wishes", ["Ada", "Ben", "Cleo", "Dov"], ["4", "7", "9", "12"]],
    ["moodle", ["aash", "bbir"], ["Kiln", "Loom"]],
    ["same-surname", ["Ada Roux", "Ben Roux", "Cleo Blanc"], ["Bois", "Chant", "Danse"]],
    ["qualtrics-numeric-preview", ["Ann", "Bo"], ["Bees", "Tides", "Moss"]],
    ["qualtrics-german", ["Ann", "Bo"], ["Klavier", "Auto", "Uhr"]],
    ["poll", ["Ada", "Ben", "Cleo"], ["Mon 4 09:00 – 12:00", "Mon 4 13:00 – 16:00", "Tue 5 09:00 – 12:00"]],
    ["survey", ["R_a", "R_b", "R_c"], ["7_1", "7_2", "7_3"]],
    ["dashed-items", ["Ann", "Bo"], ["Value pack - small", "Value pack - large", "Parking"]],
    ["heir-called-price", ["Adams", "Price", "Young"], ["Piano", "Car", "Clock"]],
    ["item-called-share", ["Ann", "Bo"], ["House", "Car", "Share"]],
    ["points-under-choice-n", ["Ann", "Bo"], ["Choice 1", "Choice 2", "Choice 3"]],
    ["chore-called-load", ["Ann", "Bo"], ["Dishes", "Load", "Trash"]],
  ])("%s", (name, agents, items) => {
    expect(parsedCase(`${name}.csv`).instance).toMatchObject({ agents, items });
  });

  test.each([
    ["side-key", { agents: ["Ada", "Ben", "Cleo"], items: ["Algebra", "Biology", "Chess"] }],

    [
      "hotcrp-topics",
      {
        valuations: [
          [4, 0, 0],
          [0, -2, 0],
          [6, 0, 0],
          [0, -4, 8],
        ],
      },
    ],
  ])("%s is read by the roles that it offers", (name, instance) => {
    const { options } = parsedCase(`${name}.csv`).offers.find(({ options }) => options.roles);
    expect(parsedCase(`${name}.csv`, options).instance).toMatchObject(instance);
  });

  test.each(["Prio #", "Option #", "第#希望", "Toive #", "#. Wunsch", "Желание #", "#순위"])(
    "numbers under %s are items, or that is offered",
    (heading) => {
      const file = textOfCase("numbered-wishes.csv").replace(/Voeux(\d)/g, (_, rank) => heading.replace("#", rank));
      const { options } = parsed(file).offers.find(({ options }) => options.roles) ?? {};
      expect(read(file, options)).toEqual(parsedCase("numbered-wishes.csv").instance);
    },
  );

  test("shifts are divided by their loads and seats", () => {
    const { bundles } = allocate(parsedCase("shifts.csv").instance);
    expect(bundles.map(({ items }) => items.join())).toEqual(["Mon,Tue", "Tue", "Wed"]);
  });

  test("a limit by credits is said not to be supported", () => {
    expect(parsedCase("credits.csv")).toMatchObject({
      instance: { items: { length: 4 } },
      notices: noticeWith("by credits or hours, which is not supported"),
    });
  });

  test("a chore from which everybody is excused stays", () => {
    expect(() => allocate(parsedCase("excused.csv", { meaning: "cost" }).instance)).toThrow(
      '"Roof" is forbidden to everybody',
    );
  });

  test("titles and names stand beside ids, and papers go by number", () => {
    expect(parsedCase("hotcrp-topics.csv").labels).toMatchObject({
      agents: { "ada@example.org": "Ada Ash" },
      items: { 1: "Kilns, fast" },
    });
    expect(read("member #,member name,submission #,bid / 2,Ida,12,yes / 2,Ida,9,no / 3,Joel,10,yes").items).toEqual([
      "9",
      "10",
      "12",
    ]);
    expect(read("Name,Pref1,Pref2 / Ida,P10,P2").items).toEqual(["P2", "P10"]);
  });
});

describe("a word needs fitting numbers and a fitting place", () => {
  test.each([
    ["name,A,B / Adams,50,50 / Young,10,90 / Price,20,80", "agents", "Price"],
    ["Item,Adams,Price,Young / A,5,9,1 / B,3,2,6", "agents", "Price"],
    ["agent,item,value / Adams,A,5 / Price,A,9 / Young,A,1", "agents", "Price"],
    ["name,Weight,Bench,Rope / Ann,20,30,50 / Bo,5,45,50", "items", "Weight"],
    ["name,Dishes,Load / Ann,-5,-3 / Bo,-2,-7", "items", "Load"],
    ["name,Dishes,Load / Ann,5,3.5 / Bo,2,7", "items", "Load"],
    ["name,Value pack [small],Value pack [large],Parking / Ann,5,3,2", "items", "Parking"],
  ])("%j keeps among its %s %s", (file, side, name) => {
    expect(read(file)[side]).toContain(name);
  });

  test("seats that happen to sum like the ranks stay seats", () => {
    expect(read("name,A,B,C / Ann,1,2,3 / Bo,2,1,3 / Cy,3,2,1 / Places,2,2,2").agents).toEqual(["Ann", "Bo", "Cy"]);
  });
});

describe("rows with one name", () => {
  test.each([
    ["days", textOfCase("days.csv"), "day"],
    ["classes", "Nimi,Luokka,A,B / Ida,7a,5,3 / Ida,8b,4,7 / Joel,7a,1,1 / Kemi,7a,2,2", "Luokka"],
    ["numbered days", "Name,Päivä,Pref1,Pref2 / Ida,1,A,B / Ida,2,B,A / Joel,1,A,B / Joel,2,A,C", "Päivä"],
    ["weeks of a long table", "agent,item,value,week / Ida,A,5,odd / Ida,A,3,even", "week"],
  ])("in %s, the advice names the column that tells them apart, and drops no answer", (_, file, column) => {
    const { message, offers } = errorOf(file);
    expect(message).toContain(`differ in column "${column}"`);
    expect(message).not.toMatch(/repeats|delete/i);
    for (const { options } of offers) expect(parsed(file, options).instance.agents.length).toBeGreaterThan(0);
  });

  test("one day is read at a time", () => {
    const file = textOfCase("days.csv");
    const days = errorOf(file)
      .offers.slice(0, 2)
      .map(({ options }) => read(file, options));
    expect(days.map(({ items, valuations }) => items[valuations[0].indexOf(1)])).toEqual(["Kiln", "Mill"]);
    expect(errorOf(file, { only: { day: "wed" } }).message).toContain('No row has "wed" under "day"');
  });
});

test.each([
  "ID,Name,Load,A,B / 1,Ida,2,5,3 / 2,Joel,1,4,7",
  "Name,Points [A],Points [B],Load / Ida,5,3,2 / Joel,4,7,1",
  "Name,Shoe size,Load,Points [A],Points [B],Pets / Ida,38,2,5,3,1 / Joel,44,1,4,7,0",
])("numbers that are no values do not put a limit out of place: %j", (file) => {
  expect(read(file)).toMatchObject({ items: ["A", "B"], loads: { agents: { Ida: { max: 2 } } } });
});
