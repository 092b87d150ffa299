import { describe, expect, test } from "vitest";
import { allocate } from "../../sdk/index.js";
import { errorOf, noticeWith, parsed, parsedCase, read } from "./owners-files.js";

const grid = (question, first = "1,2,3", second = "3,1,1") =>
  `Timestamp,Name,${["A", "B", "C"].map((item) => `"${question} [${item}]"`)} / 1/2/2024,Ida,${first} / 1/2/2024,Joel,${second}`;
const bundlesOf = ({ instance }) => allocate(instance).bundles.map(({ items }) => items);

describe("what the file says", () => {
  test.each(["costs-long.csv", "costs-chore-header.csv"])("%s gives each the chore that they mind least", (name) => {
    expect(bundlesOf(parsedCase(name))).toEqual([["Dishes"], ["Laundry"]]);
    expect(parsedCase(name).notices).toEqual(noticeWith("read as costs"));
  });

  test("ranks give everybody their first choice, and a grid's items lose their question", () => {
    expect(bundlesOf(parsedCase("ranks-long.csv"))).toEqual([["Bees"], ["Tides"]]);
    expect(bundlesOf(parsedCase("ranks-forms.csv"))).toEqual([["Bees"], ["Tides"], ["Maps"]]);
    expect(parsedCase("class-ranks.csv").instance).toMatchObject({ meaning: "rank", items: { 1: "Solar car" } });
  });

  test.each([
    ["cost", "person,task,minutes / Ida,A,10 / Joel,A,5"],
    ["cost", "person,task,Dislike (1-10) / Ida,A,10 / Joel,A,5"],
    ["cost", "person,chore,points / Ida,A,10 / Joel,A,5"],
    ["cost", "Name \\ Cost,A,B / Ida,10,20 / Joel,20,5"],
    ["cost", "Name,A (min),B (min) / Ida,10,20 / Joel,20,5"],
    ["cost", "Name,A (min/week),B (min/week) / Ida,10,20 / Joel,20,5"],
    ["cost", "Name,A （min）,B （min） / Ida,10,20 / Joel,20,5"],
    ["cost", "Name,Difficulty: A,Difficulty: B / Ida,10,20 / Joel,20,5"],
    ["cost", "Name,Chore 1,Chore 2 / Ida,10,20 / Joel,20,5"],
    ["cost", "Task,Minutes Ida,Minutes Joel / A,10,20 / B,20,5"],
    ["cost", "person,task,time / Ida,A,10 / Joel,A,5"],
    ["cost", "pupil,school,distance / Ida,A,10 / Ida,B,4 / Joel,A,5"],
    ["cost", grid("How much would you mind it?", "9,1,4")],
    ["cost", "Lower is better / Name,A,B / Ida,10,20 / Joel,20,5"],
    ["cost", grid("Your score (higher = worse)", "9,1,4")],
    ["rank", "Lower numbers are better / Name,A,B,C / Ida,1,2,3 / Joel,3,1,2"],
    ["cost", "Our chores / Name,A,B / Ida,10,20 / Joel,20,5"],
    ["cost", "Name,A,B / Ida,10 min,1 h / Joel,1h 30min,5 min"],
    ["cost", grid("How much do you dislike it? (10 = worst)", "9,1,4")],
    ["rank", "Student,Choice,Project / Ida,1,Bees / Ida,2,Tides / Joel,1,Bees"],
    ["rank", "Name,A,B,C / Ida,1 - Most preferred,2,3 - Least preferred / Joel,2,2,1 - Most preferred"],
    ["rank", grid("Rank the topics")],
    ["rank", grid("Score each, 1 being your favourite", "1,5,5")],
  ])("%s: %j", (meaning, file) => {
    const { instance, notices, offers } = parsed(file);
    expect(instance.meaning).toBe(meaning);
    expect(notices).toEqual(noticeWith(`read as ${meaning}s`));
    expect(offers).toContainEqual(expect.objectContaining({ options: { meaning: "worth" } }));
  });

  test.each([
    "Name,A,B / Ida,1st,2nd / Joel,,1st",
    "Name,A,B / Ida,First choice,Second choice / Joel,Not interested,First choice",
  ])("ordinals are ranks, and no other reading is advised: %j", (file) => {
    const { instance, notices, offers = [] } = parsed(file);
    expect(instance.meaning).toBe("rank");
    expect(notices).toEqual(noticeWith("read as ranks"));
    expect([notices.join().includes("worth"), offers]).toEqual([false, []]);
  });

  test.each([
    "Painting,Ida,Joel / Sunset,10,20 / Harbour,25,5",
    "Grandma's paintings / Name,A,B / Ida,10,20 / Joel,25,5",
    "Time slot,Ida,Joel / Mon,10,20 / Tue,25,5",
    "Time,Ida,Joel / 9:00,10,20 / 10:00,25,5",
    "Office hours,Ida,Joel / Mon,10,20 / Tue,25,5",
    "Name,Hour 1,Hour 2 / Ida,10,20 / Joel,25,5",
    "Name,Yoga (2 hours),Chess (2 hours) / Ida,10,20 / Joel,25,5",
    "Item,Ida (part time),Joel (part time) / A,10,20 / B,25,5",
    "Name,Chore 1 (enjoyment),Chore 2 (enjoyment) / Ida,10,20 / Joel,25,5",
    "Name,Opening hours,Score / Ida,A,10 / Ida,B,20 / Joel,A,25",
    "Name,Difficulty,Score / Ida,Easy,10 / Ida,Hard,20 / Joel,Easy,25",
    grid("Rate the paintings", "9,1,4"),
    grid("How many points for each 90-minute workshop?", "9,1,4"),
    grid("How many hours are you available?", "9,1,4"),
  ])("words about the things say nothing of the numbers: %j", (file) => {
    expect(read(file)).not.toHaveProperty("meaning");
  });

  test("a figure that is the same for everybody is not taken for their values", () => {
    const file = "Name,Shift,Hours,Preference / Ida,A,8,10 / Ida,B,4,20 / Joel,A,8,25 / Joel,B,4,5";
    expect(read(file)).toEqual(read("Name,A,B / Ida,10,20 / Joel,25,5"));
  });

  test.each([
    ["chores typed as negative numbers", "Chore,Ida,Joel / Dishes,-10,-60 / Laundry,-60,-10"],
    ["chores of both signs", "Chore,Ida,Joel / Cooking,10,5 / Laundry,-60,10"],
    ["how much people like chores", "person,chore,enjoyment preference / Ida,A,10 / Ida,B,4 / Joel,A,5"],
    ["who is willing", "Chore,Ida,Joel / Dishes,yes,no / Laundry,maybe,yes"],
    ["a ranking whose best is 5", grid("Rank each from 1 to 5 (5 = best)", "5,4,1")],
    ["points under the word rank", grid("Rank these by giving 100 points", "50,30,20")],
    ["chores where higher is better", "Chores: higher is better / Name,A,B / Ida,10,20 / Joel,20,5"],
    ["a title about money", "Moving costs / Name,A,B / Ida,10,20 / Joel,20,5"],
  ])("%s stay worth", (_, file) => {
    expect(read(file)).not.toHaveProperty("meaning");
  });
});

describe("what it only suggests", () => {
  test.each([
    ["rank", "Name,A,B,C / Ida,1,2,3 / Joel,3,1,2"],
    ["rank", "Name,A,B,C,D / Ida,1,,2,3 / Joel,3,1,2,"],
    ["rank", "student,project,preference / Ida,A,1 / Ida,B,2 / Joel,A,2 / Joel,B,1"],
    ["rank", '{"Ida": [1, 2, 3], "Joel": [2, 3, 1]}'],
    ["cost", "Task,Ida,Joel / A,10,60 / B,60,10"],
    ["cost", "Name,Dishes,Laundry,Bills / Ida,7,9,3 / Joel,3,10,5"],
  ])("%s is offered for %j, which is read as worth", (meaning, file) => {
    const { instance, notices, offers } = parsed(file);
    expect(instance).not.toHaveProperty("meaning");
    expect(notices).toEqual(noticeWith(`the option meaning to "${meaning}"`));
    expect(read(file, offers.at(-1).options)).toEqual({ ...instance, meaning });
  });

  test("small ratings earn no notice", () => {
    expect(parsed("Name,A,B,C / Ida,1,1,3 / Joel,3,2,2 / Kemi,1,2,3").notices).toEqual([]);
  });
});

describe("the option", () => {
  test("it overrules the file and needs no notice", () => {
    const { instance, notices } = parsedCase("costs-long.csv", { meaning: "worth" });
    expect([instance.meaning, notices]).toEqual([undefined, []]);
    expect(read('{"valuations": [[1]], "meaning": "cost"}', { meaning: "worth" }).meaning).toBe("worth");
  });

  test("costs stay as typed, and x forbids", () => {
    const { instance } = parsedCase("house-chores.csv", { meaning: "cost" });
    expect(instance).toMatchObject({ meaning: "cost", forbidden: { Cy: ["Garden"] } });
    expect(instance.valuations[2]).toEqual([5, 6, 4, 1, 0, 3, 7, 8, 9, 5]);
  });

  test("it is refused where it would turn the owner's words round", () => {
    expect(errorOf("Name,A,B / Ida,1st,2nd", { meaning: "worth" }).message).toContain('"1st" is a rank');
    expect(errorOf("Name,A,B / Ida,yes,no", { meaning: "cost" }).message).toContain('"yes" is not a cost');
    expect(errorOf("Name,Pref1,Pref2 / Ida,A,B", { meaning: "worth" }).code).toBe("invalid_option");
  });
});
