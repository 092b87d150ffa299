// Whole jobs, from the first screen, as a new visitor would do them.

import { expect, test } from "vitest";
import { sum } from "../support/oracle.js";
import { verdictOn as judge } from "../support/rules-oracle.js";
import * as visitor from "./visitor.js";

const { banner, bundlesOn, caseOf, download, field, job, paste, press, settled, tab, tableOf, verdictOn } = visitor;
const visit = visitor.usePlayground();

const linesOf = (csv) =>
  csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
const resultOf = async (page) => JSON.parse(await download(page, "Division as JSON"));
const meaningOn = (page) =>
  page.getByRole("group", { name: "The numbers are" }).locator('[aria-pressed="true"]').textContent();

async function visitAndPaste(name, options) {
  const page = await visit(options);
  await paste(page, caseOf(name));
  await banner(page, "Opened");
  return page;
}

/** A file's plain table as an instance, read without the product's reader. */
function instanceIn(name) {
  const [[, ...items], ...lines] = linesOf(caseOf(name));
  const banned = lines.map(([agent, ...cells]) => [agent, items.filter((_, at) => cells[at] === "x")]);
  return {
    agents: lines.map(([agent]) => agent),
    items,
    valuations: lines.map(([, ...cells]) => cells.map((cell) => Number(cell) || 0)),
    forbidden: Object.fromEntries(banned),
  };
}

/** Each row of the results by item, as the item and those who get it. */
async function holdersOn(page) {
  await settled(page);
  return page
    .locator(".by-item tbody tr")
    .evaluateAll((rows) =>
      rows.map((row) => [
        row.cells[0].textContent,
        [...row.querySelectorAll(".chip > span")].map((chip) => chip.textContent),
      ]),
    );
}

test("pasted chores are divided without envy, at most three each, in three actions", async () => {
  const page = await visitAndPaste("house-chores.csv");
  await job(page, "Chores");
  await field(page, "Limit for each person").selectOption("at most");
  await field(page, "At most how many chores").fill("3");

  const instance = { ...instanceIn("house-chores.csv"), meaning: "cost", loads: { max: 3 } };
  const bundles = await bundlesOn(page);
  expect(judge(instance, { bundles })).toMatchObject({ breaches: [], complete: true, envyFree: true });
  expect(await verdictOn(page)).toMatchObject({ tone: "good", headline: "Nobody envies anybody." });
  expect(await meaningOn(page)).toBe("Dislike");
  const cost = sum(bundles[0].items.map((item) => instance.valuations[0][instance.items.indexOf(item)]));
  expect(await page.getByRole("article", { name: "Al" }).locator(".worth").textContent()).toBe(`costs ${cost}`);
  expect(await page.locator("tbody .total").allTextContents()).toEqual(instance.valuations.map((row) => `${sum(row)}`));
});

test.each([
  ["class-ranks.csv", (line, header, project) => Number(line[header.indexOf(`Rank the projects [${project}]`)])],
  ["class-choices.csv", (line, _, project) => line.slice(2).indexOf(project) + 1],
])("%s places everybody, four to a project, in two actions", async (name, rankIn) => {
  const page = await visitAndPaste(name);
  await job(page, "Projects or courses");
  await press(page, "By project");

  const [header, ...lines] = linesOf(caseOf(name));
  const lineOf = new Map(lines.map((line) => [line[header.indexOf("Name")], line]));
  const holders = await holdersOn(page);
  expect(holders.flatMap(([, students]) => students).sort()).toEqual([...lineOf.keys()].sort());
  expect(Math.max(...holders.map(([, students]) => students.length))).toBe(4);
  expect(await tableOf(page)).toMatchObject({ meaning: "rank", loads: { min: 1, max: 1 }, seats: { max: 4 } });

  const ranks = holders.flatMap(([project, students]) =>
    students.map((student) => rankIn(lineOf.get(student), header, project)),
  );
  const [firsts, seconds] = [1, 2].map((rank) => ranks.filter((other) => other === rank).length);
  expect(ranks).not.toContain(0);
  expect(firsts).toBeGreaterThan(lines.length / 2);
  const { headline, text } = await verdictOn(page);
  expect(headline).toBe(`${firsts} of 30 get their first choice.`);
  expect(await field(page, "Choices met").getByRole("listitem").nth(1).textContent()).toBe(`2nd choice${seconds}`);
  expect(text).toContain("2 spare seats");
});

test("pasted bids give three reviews a paper, downloaded by paper, in three actions", async () => {
  const page = await visitAndPaste("workshop-bids.csv");
  await job(page, "Reviewers");
  const [header, ...rows] = linesOf(await download(page, "CSV by paper"));

  const instance = { ...instanceIn("workshop-bids.csv"), seats: { min: 3, max: 3 }, loads: { max: 5 } };
  expect(header[0]).toBe("item");
  expect([...new Set(rows.map(([paper]) => paper))]).toEqual(instance.items);
  const bundles = instance.agents.map((agent) => ({
    agent,
    items: rows.filter((row) => row.includes(agent)).map(([paper]) => paper),
  }));
  expect(judge(instance, { bundles })).toMatchObject({ breaches: [], complete: true, pairsNotEF1: 0 });
});

test("heirs settle a half share and a promised piano with money, on a laptop's screen", async () => {
  const page = await visitAndPaste("heirlooms.csv", { viewport: { width: 1280, height: 720 } });
  expect(await page.locator(".scroller").evaluate((table) => table.scrollWidth - table.clientWidth)).toBe(0);
  await job(page, "An inheritance");
  expect((await verdictOn(page)).headline).toBe("Nobody envies anybody.");

  await tab(page, "Shares");
  await visitor.rename(page, "Share of Maria", "2");
  await field(page, "Jo, Piano").click();
  await press(page, "Promise Piano to Jo");
  await field(page, "Money").selectOption("They may pay one another");

  const instance = { ...instanceIn("heirlooms.csv"), weights: { Maria: 2 }, assigned: { Jo: ["Piano"] }, cash: 0 };
  const result = await resultOf(page);
  expect(result.bundles).toMatchObject(await bundlesOn(page));
  expect(judge(instance, result)).toMatchObject({ breaches: [], complete: true, envyFree: true });
  const shown = await field(page, "Payments").getByRole("listitem").allTextContents();
  const received = { Maria: 0, Tom: 0, Jo: 0 };
  for (const [from, , to, amount] of shown.map((line) => line.replaceAll(",", "").split(" "))) {
    received[from] -= Number(amount);
    received[to] += Number(amount);
  }
  expect(Object.values(received)).toEqual(result.bundles.map(({ payment }) => expect.closeTo(payment, 6)));
});

test("the rent that is typed is split over the rooms so that nobody would swap", async () => {
  const page = await visit();
  await job(page, "Rooms and rent");
  await field(page, "Amount").fill("2100");
  await settled(page);
  const lines = await field(page, "Payments").getByRole("listitem").allTextContents();
  const bundles = lines.map((line) => {
    const [, agent, room, price] = line.match(/(.*) pays for (.*) (\S+)/);
    return { agent, items: [room], payment: -Number(price.replace(",", "")) };
  });
  const instance = await tableOf(page);
  expect(instance.cash).toBe(-2100);
  expect(judge(instance, { bundles })).toMatchObject({ breaches: [], complete: true, envyFree: true });
});

test("each job's example keeps its rules and is fair", async () => {
  const page = await visit();
  for (const name of ["Chores", "Rooms and rent", "Projects or courses", "Reviewers", "An inheritance"]) {
    await job(page, name);
    expect((await verdictOn(page)).tone).toBe("good");
    expect(judge(await tableOf(page), await resultOf(page))).toMatchObject({
      breaches: [],
      complete: true,
      pairsNotEF1: 0,
    });
  }
});

test("a job chosen first applies to the table pasted next, and another job takes its rules back", async () => {
  const page = await visit();
  await job(page, "Chores");
  await paste(page, caseOf("workshop-bids.csv"));
  await banner(page, "Opened");
  expect(await meaningOn(page)).toBe("Dislike");
  await job(page, "Reviewers");
  expect(await meaningOn(page)).toBe("Worth");
  await field(page, "Limit for each reviewer").selectOption("at most");
  await field(page, "At most how many papers").fill("6");
  await job(page, "An inheritance");
  const { loads, seats } = await tableOf(page);
  expect({ loads, seats }).toEqual({ loads: { max: 6 }, seats: undefined });
});

test("what a file says of its numbers outlasts a change of job", async () => {
  const page = await visitAndPaste("costs-long.csv");
  await job(page, "Chores");
  await job(page, "An inheritance");
  expect(await meaningOn(page)).toBe("Dislike");
});

test("an exception in the table overrides the rule for everybody, and follows a new name", async () => {
  const page = await visit();
  await job(page, "Reviewers");
  await field(page, "Limit for each reviewer").selectOption("at most");
  await field(page, "At most how many papers").fill("5");
  await tab(page, "Exceptions");
  await visitor.rename(page, "At most how many papers for Ida", "1");
  await visitor.rename(page, "At most how many reviewers for Tolls", "2");
  await visitor.rename(page, "Name of person 1", "Ivy");
  const instance = await tableOf(page);
  expect(instance).toMatchObject({
    loads: { max: 5, agents: { Ivy: { max: 1 } } },
    seats: { min: 3, max: 3, items: { Tolls: { min: 2, max: 2 } } },
  });
  expect(judge(instance, { bundles: await bundlesOn(page) })).toMatchObject({ breaches: [], complete: true });
});

test("what the reader offers takes one click, and keeps the rules that were set", async () => {
  const page = await visit();
  await paste(
    page,
    "Timestamp,Name,1st choice,2nd choice\n1/2/2026 9:00:00,Ida,Bees,Maps\n1/2/2026 9:01:00,Joel,Bees,Maps\n1/2/2026 9:02:00,Ida,Maps,Bees",
  );
  await page.locator(".banner").getByRole("button", { name: /last/ }).click();
  await banner(page, "Opened");
  expect(await bundlesOn(page)).toEqual([
    { agent: "Joel", items: ["Bees"] },
    { agent: "Ida", items: ["Maps"] },
  ]);

  await paste(page, "Name,Bees,Maps,Kites\nIda,1,2,3\nJoel,3,1,2\nKemi,2,3,1");
  await press(page, "Yes, divide");
  await field(page, "Kemi, Kites").waitFor();
  await field(page, "Limit for each person").selectOption("exactly");
  await page.locator(".banner").getByRole("button", { name: /ranks/ }).click();
  await page.getByText("Everybody gets their first choice.").waitFor();
  expect((await tableOf(page)).loads).toEqual({ min: 1, max: 1 });
});

test("words among the values are asked about, and scored as typed", async () => {
  const page = await visit();
  await paste(page, "Name,Bees,Maps\nIda,keen,meh\nJoel,meh,keen");
  await field(page, "keen").fill("5");
  await field(page, "meh").fill("x");
  await press(page, "Use these scores");
  await banner(page, "Opened");
  expect(await tableOf(page)).toMatchObject({
    valuations: [
      [5, 0],
      [0, 5],
    ],
    forbidden: { Ida: ["Maps"], Joel: ["Bees"] },
  });
});

test("a supervisor, two kept together and the worst off first are set in a teacher's words, and hold", async () => {
  const page = await visit();
  await job(page, "Projects or courses");
  await visitor.type(page, "At most how many students", "3");
  await tab(page, "Supervisor");
  await visitor.pick(page, "Add a supervisor of", "Robotics");
  await visitor.pick(page, "Add a project to Supervisor 1", "Podcast");
  await tab(page, "Keep together");
  await visitor.pick(page, "Keep somebody together", "Ava");
  await visitor.pick(page, "Add a student to Together 1", "Hana");
  await field(page, "How to choose").selectOption("to help the worst off first");
  const [instance, result] = [await tableOf(page), await resultOf(page)];
  expect(instance.quotas).toEqual({
    "Supervisor 1": { items: ["Robotics", "Podcast"], max: 3 },
    "Together 1": { agents: ["Ava", "Hana"], per: "item", min: 2, orNone: true },
  });
  expect(judge(instance, result).breaches).toEqual([]);
  expect([result.goal, result.choices.unranked]).toEqual(["least", 0]);
  await visitor.expectAccessible(page, "supervisor");
});

test("each paper gets one of the seniors that a chair names", async () => {
  const page = await visit();
  await job(page, "Reviewers");
  await tab(page, "Needs a senior");
  await visitor.pick(page, "Name a senior", "Ida");
  expect((await verdictOn(page)).headline).toBe("These rules can’t all be met.");
  await visitor.pick(page, "Add a reviewer to Seniors 1", "Kemi");
  await visitor.expectAccessible(page, "seniors");
  const seniors = (await bundlesOn(page)).filter(({ agent }) => agent === "Ida" || agent === "Kemi");
  expect(new Set(seniors.flatMap(({ items }) => items)).size).toBe(8);
});
