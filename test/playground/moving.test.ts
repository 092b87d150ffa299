// A kept division: moves by hand, repairs, earlier downloads and the draw.

import { allocate } from "envy-graph";
import { expect, test } from "vitest";
import { verdictOn as judge } from "../support/rules-oracle.js";
import * as visitor from "./visitor.js";

const { bundlesOn, download, field, job, press, tableOf, type, verdictOn } = visitor;
const visit = visitor.usePlayground();

const resultOf = async (page) => JSON.parse(await download(page, "Division as JSON"));
const heldOn = async (page) => Object.fromEntries((await bundlesOn(page)).map(({ agent, items }) => [agent, items]));
const chip = (page, agent, item) => page.getByTitle(`move: ${agent}, ${item}`);
const card = (page, name) => page.getByRole("article", { name });
async function changesOn(page) {
  await visitor.settled(page);
  return (await field(page, "Changes").getByRole("listitem").allTextContents()).map((line) => line.trim());
}
async function move(page, agent, item, to) {
  await visitor.settled(page);
  await chip(page, agent, item).click();
  await page.getByRole("dialog").getByRole("button", { name: to }).click();
}
async function keepEarlier(page, name, contents) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Keep an earlier download…")]);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(contents) });
}

test("an item moved by keyboard keeps the focus, is judged at once, and outlasts a reload", async () => {
  const page = await visit();
  const before = await heldOn(page);
  await chip(page, "Cleo", "Piano").focus();
  await page.keyboard.press("Enter");
  await visitor.expectAccessible(page, "giving");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  const moved = { ...before, Ada: ["Piano", ...before.Ada], Cleo: [] };
  expect(await heldOn(page)).toEqual(moved);
  expect(await page.evaluate(() => document.activeElement.title)).toContain("Ada, Piano");
  expect(judge(await tableOf(page), { bundles: await bundlesOn(page) }).pairsNotEF1).toBeGreaterThan(0);
  expect(await verdictOn(page)).toMatchObject({ tone: "bad", headline: "Not fair, even up to one item." });
  await visitor.expectAccessible(page, "given");

  await visitor.saved(page);
  await page.reload();
  expect(await heldOn(page)).toEqual(moved);
  expect(await changesOn(page)).toEqual(["Cleo gives up Piano. Moved by hand.", "Ada gets Piano. Moved by hand."]);
  await press(page, "Divide afresh");
  expect(await heldOn(page)).toEqual(before);
});

test("a room dragged to a housemate is a swap, with new prices that add up to the rent", async () => {
  const page = await visit({ viewport: { width: 1280, height: 1400 } });
  await job(page, "Rooms and rent");
  const before = await heldOn(page);
  await chip(page, "Lena", before.Lena[0]).dragTo(card(page, "Malik"));
  expect(await heldOn(page)).toEqual({ ...before, Lena: before.Malik, Malik: before.Lena });
  expect(judge(await tableOf(page), await resultOf(page))).toMatchObject({ breaches: [], envyFree: false });
  expect((await verdictOn(page)).text).toContain("No payments can end the envy");
  await visitor.expectAccessible(page, "swapped");
  await press(page, "Undo the move");
  expect(await heldOn(page)).toEqual(before);
});

test("a move that breaks a rule is told in the job's words", async () => {
  const page = await visit();
  await job(page, "Projects or courses");
  await move(page, "Hana", "Garden", "Robotics");
  expect(await verdictOn(page)).toMatchObject({
    tone: "bad",
    text: expect.stringContaining("Robotics has 3 students, but should have at most 2."),
  });
  await visitor.expectAccessible(page, "overfull");
  await job(page, "Reviewers");
  const [holder] = Object.entries(await heldOn(page)).find(([, papers]) => papers.includes("Voting"));
  await field(page, "Limit for each reviewer").selectOption("any number of");
  await move(page, holder, "Voting", /Ida.*not allowed/);
  expect((await verdictOn(page)).text).toContain("Ida cannot get Voting.");
});

test("a table keeps the seed that the library gives it, whoever joins or is renamed", async () => {
  const page = await visit();
  await job(page, "Projects or courses");
  const { draw, bundles } = allocate(await tableOf(page));
  expect(await resultOf(page)).toMatchObject({ draw, bundles });
  await visitor.rename(page, "Name of person 8", "Hanna");
  await type(page, "At most how many students", "3");
  await press(page, "Add a student");
  await visitor.saved(page);
  await page.reload();
  expect((await resultOf(page)).draw.seed).toBe(draw.seed);

  await field(page, "How to choose").selectOption("by lottery");
  await visitor.rename(page, "Seed", "spring");
  const lottery = allocate(await tableOf(page), { method: "lottery", seed: "spring" });
  expect((await resultOf(page)).bundles).toEqual(lottery.bundles);
  await press(page, "By student");
  await field(page, "Find a student").fill(lottery.draw.order[0]);
  await page.getByText("You were 1st to pick.").waitFor();
  await visitor.expectAccessible(page, "lottery");
});

test("the reviewers' job spreads the work over those who bid for nothing too", async () => {
  const page = await visit();
  await job(page, "Reviewers");
  const rows = [..."ABCDEF"].map((name, at) => `${name}${(at < 2 ? ",3" : ",0").repeat(9)}`);
  await visitor.paste(page, ["Reviewer,P1,P2,P3,P4,P5,P6,P7,P8,P9", ...rows].join("\n"));
  await field(page, "A, P9").waitFor();
  expect((await bundlesOn(page)).map(({ items }) => items.length).sort()).toEqual([4, 4, 4, 5, 5, 5]);
});

test("a CSV gives each item its own value, and each payment once", async () => {
  const page = await visit();
  await field(page, "Money").selectOption("They also share cash of");
  const { agents, items, valuations, cash } = await tableOf(page);
  const [header, ...rows] = (await download(page, "CSV by heir")).trim().split("\n");
  expect(header).toBe("agent,item,value,payment");
  const cells = rows.map((row) => row.split(","));
  for (const [agent, item, value] of cells.filter(([, item]) => item))
    expect(Number(value)).toBe(valuations[agents.indexOf(agent)][items.indexOf(item)]);
  expect(cells.reduce((sum, row) => sum + Number(row[3]), 0)).toBeCloseTo(cash, 6);
});

test("a file that holds no division is refused by name, and nothing is kept", async () => {
  const page = await visit();
  await keepEarlier(page, "other.csv", "agent,item\nIda,Bees");
  await page.getByText(/Could not keep “other.csv”.*"Ida"/).waitFor();
  expect(await field(page, "Changes").count()).toBe(0);
});

test("without rules and reasons, a summary for a notice board names nobody's wishes", async () => {
  const page = await visit();
  await job(page, "Projects or courses");
  await move(page, "Hana", "Garden", "Robotics");
  await visitor.settled(page);
  await press(page, "Hand it out");
  const texts = async () => [await field(page, "Summary").inputValue(), (await visitor.printed(page, "board")).text];
  const reasons = /Hana gets only what they did not rank.*Moved by hand.*at most 2 students/s;
  for (const text of await texts()) expect(text).toMatch(reasons);
  await page.getByLabel("With rules and reasons").uncheck();
  for (const text of await texts()) {
    expect(text).toContain("Ava, Emre, Hana");
    expect(text).not.toMatch(/rank|by hand|at most/);
  }
});
