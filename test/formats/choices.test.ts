import { describe, expect, test } from "vitest";
import { errorOf, noticeWith, parsed, parsedCase, read } from "./owners-files.js";

const RANKED = {
  agents: ["Ida", "Joel"],
  items: ["Bees", "Tides", "Maps"],
  valuations: [
    [1, 2, 0],
    [0, 2, 1],
  ],
  meaning: "rank",
};
const under = (header) => `Name,${header} / Ida,Bees,Tides / Joel,Maps,Tides`;

describe("lists of choices", () => {
  test.each([
    "1st choice,2nd choice",
    "Pref1,Pref2",
    "preference_1,preference_2",
    "first_choice,second_choice",
    "Project Choice #1,Project Choice #2",
    "Preferred project 1,Preferred project 2",
    "What is your top pick?,Second choice (not your first choice)",
    "Pick two [1st choice],Pick two [2nd choice]",
    "First choice,Backup",
    "1st,2nd",
    "Erstwunsch,Zweitwunsch",
    "1. Wahl,2. Wahl",
    "Vœu 1,Vœu 2",
  ])("are found under %s", (header) => {
    expect(read(under(header))).toEqual(RANKED);
  });

  test.each([
    ["in another order", "Choice 2,Name,Choice 1 / Tides,Ida,Bees / Tides,Joel,Maps"],
    ["with the backup first", "Backup,Name,First choice / Tides,Ida,Bees / Tides,Joel,Maps"],
    ["with short lists", "Name,Pref1,Pref2,Pref3,Pref4 / Ida,Bees,Tides,N/A, / Joel,Maps,Tides"],
    ["with a repeat", "Name,Pref1,Pref2,Pref3 / Ida,Bees,Tides,Bees / Joel,Maps,Tides,Tides"],
    ["typed in two ways", "Name,Pref1,Pref2 / Ida,Bees,Tides / Joel,Maps,tides."],
    ["under a title", `Projects 2024, spring /  / ${under("Pref1,Pref2")}`],
    [
      "among other columns",
      "No,Name,Course,Marks,1st choice,Why is it your first choice?,2nd choice / 1,Ida,Bio,88,Bees,Honey,Tides / 2,Joel,Bio,72,Maps,,Tides",
    ],
    ["in a form that branches", "Name,Pref1,Pref2,Pref1,Pref2 / Ida,Bees,Tides,, / Joel,,,Maps,Tides"],
    ["down the columns", "Rank,Ida,Joel / 1,Bees,Maps / 2,Tides,Tides"],
    ["in one cell", "Name,Ranking / Ida,Bees;Tides; / Joel,Maps;Tides"],
    ["in one cell, with commas", 'Name,Preferences / Ida,"Bees, Tides" / Joel,"Maps, Tides"'],
    ["in one cell, numbered", "Name;Order / Ida;1. Bees > 2. Tides / Joel;1. Maps > 2. Tides"],
    ["in JSON", '{"Ida": ["Bees", "Tides"], "Joel": ["Maps", "Tides"]}'],
    ["in records", '[{"name": "Ida", "choices": ["Bees", "Tides"]}, {"name": "Joel", "choices": ["Maps", "Tides"]}]'],
  ])("are read %s", (_, file) => {
    expect(read(file)).toEqual(RANKED);
  });

  test("the cases come out as ranks", () => {
    const { instance } = parsedCase("class-choices.csv");
    expect([instance.meaning, instance.agents.length, instance.items.length]).toEqual(["rank", 30, 8]);
    expect(instance.valuations.map((row) => row.filter(Boolean).sort().join())).toEqual(Array(30).fill("1,2,3"));
    expect(parsedCase("ranking-in-one-cell.csv").instance.valuations.flat()).toEqual([1, 2, 2, 1]);
  });

  test("numbers name items, unless the layout says otherwise", () => {
    const { instance, offers } = parsedCase("choices-numbered.csv");
    expect(instance.items).toEqual(["1", "2", "4", "7", "9"]);
    expect(instance.valuations[0]).toEqual([0, 3, 1, 2, 0]);
    expect(parsedCase("choices-numbered.csv", offers[0].options).instance.items[1]).toBe("2nd choice");
  });

  test.each([
    ["ID,Pref1,Pref2 / 1001,4.0,2.0 / 1002,2.0,", ["2", "4"]],
    ["Name,Pref1,Pref2,Pref3 / Ida,4,2,0 / Joel,2,0,0", ["2", "4"]],
    ["Name,Pref1,Pref2 / Ida,0,2 / Joel,2,0", ["0", "2"]],
    ["Name,Ranking / Ida,4;12;2 / Joel,2;12;4", ["2", "4", "12"]],
    ["Name,Pref1,Pref2 / Ida,3 - Bees,1 - Maps / Joel,1 - Maps,", ["1 - Maps", "3 - Bees"]],
    ['Name,Pref1,Pref2 / Ida,"Bees, Maps",Tides / Joel,Bees,Maps', ["Bees", "Maps", "Tides"]],
    ['Name,Pref1,Pref2 / Ida,"Bees, wild",Tides / Joel,Bees,', ["Bees, wild", "Tides", "Bees"]],
    ["Name,Option 1,Option 2 / Ida,5,3 / Joel,2,7", ["Option 1", "Option 2"]],
    ["Name,Choice 1,Choice 2 / Ida,yes,no / Joel,no,maybe", ["Choice 1", "Choice 2"]],
    ["Name,Piano,Car,First choice / Ida,5,3,Piano / Joel,2,7,Car", ["Piano", "Car"]],
  ])("the items of %j are %j", (file, items) => {
    expect(read(file).items).toEqual(items);
  });

  test("somebody who chose nothing is kept, and names come in full", () => {
    const { instance, notices } = parsed("First name,Surname,Pref1,Pref2,Max load / Ida,Berg,A,B,2 / Joel,Cruz,,,1");
    expect(instance).toMatchObject({
      agents: ["Ida Berg", "Joel Cruz"],
      loads: { agents: { "Ida Berg": { max: 2 } } },
    });
    expect(notices).toEqual(noticeWith('Kept without any choice: row 3 ("Joel Cruz")'));
  });

  test("tick boxes are no ranking", () => {
    const file = "Name,Which days? / Ida,Mon;Tue / Joel,Tue;Wed";
    expect(read(file)).toEqual({
      agents: ["Ida", "Joel"],
      items: ["Mon", "Tue", "Wed"],
      valuations: [
        [1, 1, 0],
        [0, 1, 1],
      ],
    });
    expect(read(file, parsed(file).offers[0].options).valuations[0]).toEqual([1, 2, 0]);
  });

  test("lists without telling headings are refused with the offer that reads them", () => {
    const file = "Ida,Bees,Tides / Joel,Maps,Tides";
    expect(read(file, errorOf(file).offers[0].options)).toEqual(RANKED);
  });

  test("two lists are refused until one is named", () => {
    const file =
      "Name,Morning pref 1,Morning pref 2,Evening pref 1,Evening pref 2 / Ida,A,B,Bees,Tides / Joel,B,A,Maps,Tides";
    expect(errorOf(file).code).toBe("ambiguous_file");
    expect(read(file, errorOf(file).offers[1].options)).toEqual(RANKED);
  });
});

describe("forms", () => {
  const GRID = {
    agents: ["Ida", "Joel"],
    items: ["Bees", "Tides - high"],
    valuations: [
      [1, 2],
      [2, 1],
    ],
    meaning: "rank",
  };

  test.each([
    [
      "Google Forms",
      "Timestamp,Name,Shoe size,Rank them [Bees],Rank them [Tides - high] / 1/2/2024,Ida,38,1,2 / 1/2/2024,Joel,44,2,1",
    ],
    [
      "Qualtrics",
      [
        "StartDate,Status,Progress,Finished,ResponseId,Q1,Q2_1,Q2_2",
        "Start Date,Response Type,Progress,Finished,Response ID,Who are you?,Order (1 - best) - Bees,Order (1 - best) - Tides - high",
        '"{""ImportId"":""startDate""}",,,,,,,',
        "2024-01-02 10:00:00,Survey Preview,100,True,R_0a,test,2,1",
        "2024-01-02 10:00:00,IP Address,100,True,R_1b,Ida,1,2",
        "2024-01-02 10:00:00,IP Address,100,True,R_2c,Joel,2,1",
      ].join(" / "),
    ],
    [
      "SurveyMonkey",
      [
        "Respondent ID,Collector ID,Start Date,Email Address,First Name,Last Name,Custom Data 1,Who are you?,Rank the topics,",
        ",,,,,,,Open-Ended Response,Bees,Tides - high",
        "1001,5,2024-01-01,,,,,Ida,1,2",
        "1002,5,2024-01-01,,,,,Joel,2,1",
      ].join(" / "),
    ],
  ])("a grid from %s names its items", (_, file) => {
    expect(read(file)).toEqual(GRID);
  });

  test("brackets outside a form are part of the name", () => {
    expect(read("name,Chair [red],Chair [blue] / Ann,5,3").items).toEqual(["Chair [red]", "Chair [blue]"]);
  });

  test("two questions about the same items are refused until one is named", () => {
    const file = "Name,Interest [A],Interest [B],How skilled? [A],How skilled? [B] / Ida,3,4,5,7";
    expect(read(file, errorOf(file).offers[1].options)).toMatchObject({ items: ["A", "B"], valuations: [[5, 7]] });
    expect(read(file, { leaveOut: ["How skilled?"] }).valuations).toEqual([[3, 4]]);
  });
});

describe("several answers", () => {
  const answers = (early, late) => `Timestamp,Name,A,B / ${late},Ida,1,7 / ${early},Joel,5,4 / ${early},Ida,5,3`;

  test("are refused with an offer to keep the last", () => {
    const file = "Name,Pref1,Pref2 / Ida,Maps,Bees / Ida,Bees,Tides / Joel,Maps,Tides";
    const { code, message, offers } = errorOf(file);
    expect([code, message]).toEqual(["duplicate_name", expect.stringContaining('the option repeats to "last"')]);
    expect(parsed(file, offers[0].options)).toMatchObject({ instance: RANKED, notices: noticeWith('row 2 ("Ida")') });
  });

  test.each([
    ["2024-01-02 09:00:00", "2024-01-02 10:00:00"],
    ["1/2/2024 11:00:00 AM", "1/2/2024 1:00:00 PM"],
    ["28.02.2024 10:00", "01.03.2024 09:00"],
    ["2/28/2024 10:00", "3/1/2024 9:00"],
  ])("the last goes by the clock, where %s comes before %s", (early, late) => {
    expect(read(answers(early, late), { repeats: "last" }).valuations).toEqual([
      [1, 7],
      [5, 4],
    ]);
    expect(read(answers(early, late), { repeats: "first" }).valuations).toEqual([
      [5, 4],
      [5, 3],
    ]);
  });

  test("it goes by the rows where the dates could be read both ways", () => {
    expect(read(answers("1/2/2024", "2/1/2024"), { repeats: "last" }).valuations[1]).toEqual([5, 3]);
  });

  test("one address under two names earns a notice and the offer", () => {
    const file = "Email,Name,A,B / i@x.org,Ida,5,3 / I@x.org,Ida B,1,7";
    expect(read(file).agents).toEqual(["Ida", "Ida B"]);
    expect(read(file, parsed(file).offers[0].options).agents).toEqual(["Ida B"]);
  });

  test("namesakes are two people", () => {
    expect(read("Email,Name,A,B / a@x.org,Ida,5,3 / b@x.org,Ida,1,7").agents).toEqual([
      "Ida (a@x.org)",
      "Ida (b@x.org)",
    ]);
    expect(read("Last name,First name,A,B / Berg,Ida,5,3 / Cruz,Ida,1,7").agents).toEqual(["Ida Berg", "Ida Cruz"]);
  });
});
