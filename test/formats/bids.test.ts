import { describe, expect, test } from "vitest";
import { optionsFromText } from "../../formats/options.js";
import { errorOf, noticeWith, parsed, parsedCase, read } from "./owners-files.js";

const times = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join(" / ");

describe("words", () => {
  const BIDS = {
    agents: ["Ida", "Joel"],
    valuations: [
      [2, 0, 0],
      [1, 2, 0],
    ],
  };

  test.each([
    "Name,A,B,C / Ida,yes,no,conflict / Joel,maybe,yes,no",
    "Name,A,B,C / Ida,Y,,X / Joel,Maybe,YES,",
    "Name;A;B;C / Ida;ja;nein;COI / Joel;vielleicht;ja;nein",
    "Bids /  / Name,Shoe size,A,B,C,Notes / Ida,38,yes,no,Conflict (advisor),late / Joel,44,maybe,yes,no,",
    "Paper,Ida,Joel / A,yes,maybe / B,no,yes / C,x,no",
    "Wer,Was,Gebot / Ida,A,yes / Ida,B,no / Ida,C,conflict / Joel,A,maybe / Joel,B,yes",
    "Ida,A,yes / Ida,B,no / Ida,C,conflict / Joel,A,maybe / Joel,B,yes",
    "Name,Conflicts,A,B,C / Ida,c,2,0,0 / Joel,none,1,2,0",
    '{"Ida": {"A": 2, "B": 0, "C": "x"}, "Joel": {"A": 1, "B": 2}}',
  ])("yes is above maybe, and a conflict is forbidden, in %j", (file) => {
    expect(read(file)).toEqual({ ...BIDS, items: ["A", "B", "C"], forbidden: { Ida: ["C"] } });
  });

  test("a table without names forbids by index", () => {
    expect(read("5,3 / x,7")).toEqual({
      valuations: [
        [5, 3],
        [0, 7],
      ],
      forbidden: { 1: [0] },
    });
  });

  test("every x of the workshop is forbidden", () => {
    const { instance } = parsedCase("workshop-bids.csv");
    expect([instance.agents.length, instance.items.length]).toEqual([20, 30]);
    expect(instance.forbidden.R2).toEqual(["P10", "P17", "P21", "P26", "P28"]);
  });

  test("a label counts as its number", () => {
    const file = "Name,A,B,C / Ida,5 - Very useful,Somewhat (3),1 = Not at all / Joel,4,2 stars,5 - Very useful";
    expect(read(file)).toEqual({
      agents: ["Ida", "Joel"],
      items: ["A", "B", "C"],
      valuations: [
        [5, 3, 1],
        [4, 2, 5],
      ],
    });
  });

  test("other words are refused, all at once, until they have scores", () => {
    const file = 'Name,Paper 1,Paper 2 / Ida,love,"No, thanks" / Joel,meh,Love';
    expect(errorOf(file)).toMatchObject({ code: "invalid_value", words: ["love", "No, thanks", "meh"] });
    const options = optionsFromText((name) => (name === "scores" ? ["love=3,no, thanks=x", "meh = 0.5"] : undefined));
    expect(read(file, options)).toMatchObject({
      valuations: [
        [3, 0],
        [0.5, 3],
      ],
      forbidden: { Ida: ["Paper 2"] },
    });
  });

  test("scores overrule built-in words and numbers, and say what chores are worth", () => {
    expect(read("Name,A,B,C / Ida,yes,no,maybe", { scores: { yes: 5, no: "x" } })).toMatchObject({
      valuations: [[5, 0, 1]],
      forbidden: { Ida: ["B"] },
    });
    expect(read("Name,A,B / Ida,4,-1", { scores: { "-1": "x" } }).forbidden).toEqual({ Ida: ["B"] });
    expect(read("Chore,Ida,Joel / A,love,hate", { scores: { love: 3, hate: 1 } })).not.toHaveProperty("meaning");
  });

  test.each(["love", "love=lots", "=3", ""])("the scores %j are refused", (text) => {
    expect(() => optionsFromText((name) => (name === "scores" ? text : undefined))).toThrow(/The option scores/);
  });

  test("a question beside the numbers is left out, and a yes among them is refused", () => {
    expect(read("name,Piano,Car,Coming,Paid / Ann,5,3,yes,x / Bo,2,7,no,x").items).toEqual(["Piano", "Car"]);
    expect(errorOf("name,Piano,Car / Ann,50,yes / Bo,20,70").words).toEqual(["yes"]);
  });

  test("a paper with nothing but conflicts is kept", () => {
    expect(read("name,P1,P2,P3 / Ann,5,,x / Bo,2,7, / Cy,,1,x").forbidden).toEqual({ Ann: ["P3"], Cy: ["P3"] });
  });

  test("a sheet of nothing but x is refused until it is known whether they are ticks", () => {
    const file = "Name,Mon,Tue / Ida,x, / Joel,,x";
    const [tick, conflict] = errorOf(file).offers.map(({ options }) => read(file, options));
    expect([tick.valuations.flat(), conflict.forbidden]).toEqual([[1, 0, 0, 1], { Ida: ["Mon"], Joel: ["Tue"] }]);
  });

  test("an unknown mark is never to be erased", () => {
    const { message } = errorOf("Reviewer,P1,P2 / Ida,3,C / Joel,2,1");
    expect(message).toContain("x if the agent must not get the item");
    expect(message).not.toMatch(/empty|delete|erase|remove/i);
  });
});

describe("conference systems", () => {
  test("EasyChair's reviewers go by name", () => {
    expect(parsedCase("easychair-bids.csv")).toMatchObject({
      source: "easychair",
      instance: {
        agents: ["Ida Berg", "Joel Cruz", "Kemi Oke"],
        items: ["11", "12", "13"],
        valuations: [
          [2, 0, 0],
          [0, 1, 0],
          [0, 0, 0],
        ],
        forbidden: { "Kemi Oke": ["13"] },
      },
    });
    const namesakes = "member #,member name,submission #,bid / 2,Wei Li,11,yes / 3,Wei Li,11,maybe";
    expect(read(namesakes).agents).toEqual(["Wei Li (2)", "Wei Li (3)"]);
  });

  const HOTCRP = {
    agents: ["ida@example.org", "joel@example.org"],
    items: ["1", "2"],
    valuations: [
      [20, -5],
      [0, 10],
    ],
    forbidden: { "joel@example.org": ["1"] },
  };

  test("HotCRP's go by address, in new and old exports", () => {
    expect(parsedCase("hotcrp-preferences.csv")).toMatchObject({ source: "hotcrp", instance: HOTCRP });
    const old = [
      "paper,title,first,last,email,preference,expertise,topic_score",
      "1,Bees,Ida,Berg,ida@example.org,20X,X,4",
      "1,Bees,Joel,Cruz,joel@example.org,-100,,",
      "2,Sum,Ida,Berg,ida@example.org,-5,,-2",
      "2,Sum,Joel,Cruz,joel@example.org,10,Z,",
    ];
    expect(read(old.join(" / "))).toEqual(HOTCRP);
  });

  test("a conflict that HotCRP puts under notes forbids the pair", () => {
    expect(parsedCase("hotcrp-notes.csv").instance.forbidden).toEqual({ "ida@example.org": ["2"] });
    expect(read("paper,email,preference,notes / 1,i@x.org,5,no conflict")).not.toHaveProperty("forbidden");
  });

  test("elsewhere -100 is a value", () => {
    expect(read("agent,item,value / Ida,A,-100")).toEqual({ agents: ["Ida"], items: ["A"], valuations: [[-100]] });
  });

  test("the offer makes the papers the agents", () => {
    const { offers } = parsedCase("hotcrp-preferences.csv");
    for (const options of [offers[0].options, { agentColumn: "paper" }, { itemColumn: "E" }])
      expect(parsedCase("hotcrp-preferences.csv", options).instance).toEqual({
        agents: HOTCRP.items,
        items: HOTCRP.agents,
        valuations: [
          [20, 0],
          [-5, 10],
        ],
        forbidden: { 1: ["joel@example.org"] },
      });
  });

  test("OpenReview's reviewers are the agents, though they stand second", () => {
    const file = "aB3,~Ida_Berg1,0.833 / aB3,joel@example.org,0.12 / 9xY,~Ida_Berg1,0.5";
    const instance = {
      agents: ["~Ida_Berg1", "joel@example.org"],
      items: ["aB3", "9xY"],
      valuations: [
        [0.833, 0.5],
        [0.12, 0],
      ],
    };
    expect(parsed(file)).toMatchObject({ source: "openreview", instance });
    for (const options of [{ agentsIn: "rows" }, { agentColumn: "A" }])
      expect(read(file, options).agents).toEqual(instance.items);
  });

  test.each([
    "p1,~Ida_Berg1,Very High / p2,~Ida_Berg1,Low / p1,~Joel_Cruz1,High / p2,~Joel_Cruz1,Neutral",
    "Paper ID,Paper Title,Reviewer Email,Bid / 1,A,i@x.org,Willing / 2,B,i@x.org,Not Willing / 1,A,j@x.org,In A Pinch",
  ])("the levels of %j keep their order", (file) => {
    expect(read(file).valuations.flat()).toEqual([2, -1, 1, 0]);
  });

  test("a conflict stands beside a bid for the same pair", () => {
    for (const rows of ["Ida,1,conflict / Ida,1,yes", "Ida,1,yes / Ida,1,conflict"])
      for (const options of [{}, { repeats: "last" }])
        expect(read(`reviewer,paper,bid / ${rows}`, options)).toMatchObject({
          valuations: [[0]],
          forbidden: { Ida: ["1"] },
        });
  });
});

describe("long tables with further columns", () => {
  const rows = (header, bid) =>
    `${header} / ${times(6_500, (at) => `${at},Ann ${at % 50},Box ${Math.floor(at / 50)},${bid},${at % 7}`)}`;

  test("the options name the columns, by heading or letter", () => {
    const { instance, notices } = parsed(rows("Nr,Wer,Was,Punkte,Tag", 4), {
      agentColumn: "wer",
      itemColumn: "Was",
      valueColumn: "D",
    });
    expect([instance.agents.length, instance.items.length, instance.valuations[0][0]]).toEqual([50, 130, 4]);
    expect(notices).toEqual(noticeWith('Left out columns "Nr" and "Tag"'));
    expect(errorOf("a,b,c / Ida,A,1", { valueColumn: "bid" }).message).toBe(
      'The option valueColumn is "bid", but the columns are "a", "b" and "c".',
    );
  });

  test.each([
    ["unknown words", rows("id,reviewer,paper,bid,day", "keen"), /"keen" is not a number.* the option scores/],
    ["unknown headings", rows("Nr,Wer,Was,Punkte,Tag", 4), /"Was" names the items.* agentColumn to "Wer"/],
    ["two columns of values", rows("id,reviewer,paper,tpms,fit", 4), /"tpms" and "fit" could each hold the value/],
    ["items in the rows", `,Ann,Bo / ${times(6_500, (at) => `Box ${at},1,2`)}`, /6,500 rows.* the option agentsIn/],
  ])("a large file with %s is refused for that, and not for its size alone", (_, file, cause) => {
    expect(errorOf(file).message).toMatch(cause);
  });
});
