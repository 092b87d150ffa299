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
  await field(page, "Heading").fill("Class 9b");
  await page.getByLabel("With rules and reasons").uncheck();
  for (const text of await texts()) {
    expect(text).toMatch(/^Class 9b/);
    expect(text).toContain("Ava, Emre, Hana");
    expect(text).not.toMatch(/rank|by hand|at most/);
  }
});

test("a repair goes around a move by hand, and says who had to make way", async () => {
  const page = await visit();
  await job(page, "Projects or courses");
  const before = await heldOn(page);
  await move(page, "Hana", "Garden", "Robotics");
  await press(page, "Repair it with the fewest moves");
  const after = await heldOn(page);
  expect(judge(await tableOf(page), { bundles: await bundlesOn(page) }).breaches).toEqual([]);
  const [other, ...more] = Object.keys(after).filter((name) => name !== "Hana" && after[name][0] !== before[name][0]);
  expect([after.Hana, before[other], more]).toEqual([["Robotics"], ["Robotics"], []]);
  await visitor.expectAccessible(page, "repaired");
  expect((await changesOn(page)).sort()).toEqual([
    expect.stringMatching(new RegExp(`^${other} moves from Robotics to Garden\\. .*Robotics`)),
    "Hana moves from Garden to Robotics. Moved by hand.",
  ]);

  await press(page, "Keep the changes");
  expect([await heldOn(page), await changesOn(page)]).toEqual([after, []]);
  await field(page, "Hana, Robotics").fill("x");
  expect((await heldOn(page)).Hana).not.toEqual(["Robotics"]);
  await visitor.expectAccessible(page, "forbidden");
  await press(page, "Keep the changes");
  await field(page, "Hana, Robotics").fill("");
  expect(await changesOn(page)).toEqual([]);
});

test("an edit that leaves a kept division fair moves nothing, and one that does not says whose envy it ends", async () => {
  const page = await visit();
  const before = await heldOn(page);
  await press(page, "Keep this division");
  await type(page, "Ada, Piano", "90");
  expect([await heldOn(page), await changesOn(page)]).toEqual([before, []]);
  await type(page, "Dev, Books", "90");
  await type(page, "Dev, Ring", "90");
  expect(judge(await tableOf(page), { bundles: await bundlesOn(page) }).pairsNotEF1).toBe(0);
  await visitor.expectAccessible(page, "envy-ended");
  expect((await changesOn(page))[0]).toMatch(/^Ben gives up \w+\. .*Dev would envy Ben/);
});

test.each(["CSV by reviewer", "CSV by paper", "Division as JSON"])(
  "an earlier %s is kept for a table that has lost a reviewer and a paper",
  async (kind) => {
    const page = await visit();
    await job(page, "Reviewers");
    const [before, file] = [await heldOn(page), await download(page, kind)];
    await field(page, "Limit for each reviewer").selectOption("any number of");
    for (const [label, name] of [
      ["Name of person 1", "Ida"],
      ["Name of item 1", "Auctions"],
    ]) {
      await field(page, label).click();
      await press(page, `Remove ${name}`);
    }
    await keepEarlier(page, "earlier", file);
    await page.getByText("has left").waitFor();
    for (const [name, papers] of Object.entries(await heldOn(page)))
      expect(papers).toEqual(expect.arrayContaining(before[name].filter((paper) => paper !== "Auctions")));
    expect((await changesOn(page)).join()).toContain("Auctions is gone.");
    const actions = (await download(page, "Changes as CSV")).trim().split("\n").slice(1);
    const lost = before.Ida.filter((paper) => paper !== "Auctions").length;
    expect(actions).toHaveLength(2 * lost + 3);
  },
);

test("a newcomer who would get nothing wanted is offered the moves that would help", async () => {
  const page = await visit();
  const table = { agents: ["Ida", "Joel"], items: ["Bees", "Maps"], meaning: "rank", loads: { min: 1, max: 1 } };
  const valuations = [
    [1, 2],
    [1, 0],
  ];
  await visitor.drop(page, "late.json", JSON.stringify({ ...table, valuations, previous: { Ida: ["Bees"] } }));
  await visitor.banner(page, "Opened");
  expect(await heldOn(page)).toEqual({ Ida: ["Bees"], Joel: ["Maps"] });
  await press(page, "Allow 1 move");
  expect(await heldOn(page)).toEqual({ Ida: ["Maps"], Joel: ["Bees"] });
});

test("a kept rent keeps its odd cent, lists the payments that change, and words its notices for housemates", async () => {
  const page = await visit();
  await job(page, "Rooms and rent");
  await press(page, "Paste a table");
  await field(page, "Cells").fill("Name,Big,Middle,Tiny\nOla,900,600,310\nPer,950,550,300\nRut,1000,500,290");
  await press(page, "Divide");
  await visitor.banner(page, "Opened");
  await type(page, "Amount", "€1,801");
  await visitor.settled(page);
  const payments = () => field(page, "Payments").getByRole("listitem").allTextContents();
  const told = await payments();
  await press(page, "Keep this division");
  expect([await changesOn(page), await payments()]).toEqual([[], told]);

  await type(page, "Rut can pay at most", "700");
  expect(await changesOn(page)).toEqual([
    expect.stringMatching(/^Ola goes from paying €560.3\d to paying €725.50\.$/),
    expect.stringMatching(/^Per goes from paying €270.3\d to paying €375.50\.$/),
    expect.stringMatching(/^Rut goes from paying €970.3\d to paying €700\.$/),
  ]);
  expect((await verdictOn(page)).text).toContain("the least envy, €325.50. The limit is reached for Rut.");
  await press(page, "Allow 2 moves");
  expect((await changesOn(page)).join()).toContain("Rut moves from Big to Tiny, and goes from paying");
  const moved = await payments();
  await press(page, "Keep the changes");
  expect([await changesOn(page), await payments()]).toEqual([[], moved]);
});
