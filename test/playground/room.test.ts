import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { allocate, explain } from "../../sdk/index.js";
import { verdictOn as judge } from "../support/rules-oracle.js";
import { estate } from "../worker/room/rooms.js";
import {
  divide,
  downloaded,
  makeLinks,
  rowsOf,
  SMALL_DARK_PHONE,
  send,
  sharesOn,
  shows,
  tallyOn,
  textOf,
  useRooms,
} from "./room-visitor.js";
import * as visitor from "./visitor.js";

const { expectAccessible, field, PHONE, press, rename } = visitor;
const { visit, follow, roomFor } = useRooms();

test("three heirs in three browsers divide an estate in private, with a half share, a promised item and cash", async () => {
  const instance = {
    ...estate,
    weights: { Cy: 0.5 },
    assigned: { Ben: ["Ring"] },
    cash: 5_000,
    valuations: [
      [7_001, 1_303, 2_207, 509],
      [3_011, 6_113, 1_217, 719],
      [2_021, 1_123, 5_227, 4_129],
    ],
  };
  const organiser = await visit();
  await visitor.job(organiser, "An inheritance");
  await press(organiser, "Start blank");
  for (const [at, name] of estate.agents.entries()) await rename(organiser, `Name of person ${at + 1}`, name);
  for (const [at, name] of estate.items.entries()) await rename(organiser, `Name of item ${at + 1}`, name);
  await visitor.tab(organiser, "Shares");
  await rename(organiser, "Share of Cy", "0.5");
  await field(organiser, "Ben, Ring").click();
  await press(organiser, "Promise Ring to Ben");
  await field(organiser, "Money").selectOption("They also share cash of");
  await rename(organiser, "Amount", "5000");
  await press(organiser, "Collect values in private");
  await organiser.getByRole("dialog").getByLabel("Title").fill("Grandmother’s estate");
  await expectAccessible(organiser);
  const links = await makeLinks(organiser);
  await expectAccessible(organiser);

  await organiser.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await press(organiser, "Copy link for Ben");
  expect(await organiser.evaluate(() => navigator.clipboard.readText())).toBe(links[1]);

  const heirs = [];
  const addresses = [];
  for (const [at, link] of links.entries()) {
    const before = (page) => page.on("request", (request) => addresses.push(request.url().split("#")[0]));
    const page = await follow(link, { ...(at === 2 ? SMALL_DARK_PHONE : PHONE), before });
    heirs.push(page);
    for (const rule of ["Cy has half a share.", "Ben is promised Ring.", "Cash of 5,000"]) await shows(page, rule);
    for (const [item, name] of estate.items.entries())
      await field(page, name).fill(String(instance.valuations[at][item]));
    if (at === 0) await field(page, "Piano").fill("70");
    await expectAccessible(page);
    await send(page);
  }
  await shows(organiser, "Everybody has answered.");
  await heirs[0].reload();
  await shows(heirs[0], "Everybody has answered.");
  await expectAccessible(heirs[0]);
  await press(heirs[0], "See or change my answer");
  expect(await field(heirs[0], "Boat").inputValue()).toBe("1303");
  await field(heirs[0], "Piano").fill("7 001");
  await send(heirs[0]);
  await divide(organiser);
  await expectAccessible(organiser);

  const result = allocate(instance, { goal: "envy-free", seed: await organiser.locator(".draw code").textContent() });
  const bundles = await sharesOn(organiser);
  expect(result.bundles).toMatchObject(bundles);
  expect(judge(instance, { bundles })).toMatchObject({ breaches: [], complete: true, envyFree: true });
  const payments = rowsOf(await downloaded(organiser, "Download as CSV")).map(([, , payment]) => Number(payment));
  expect(payments.reduce((sum, payment) => sum + payment)).toBeCloseTo(5_000);

  const explanations = explain(instance, result);
  for (const [at, page] of [...heirs, organiser].entries()) {
    await page.locator(".share").first().waitFor();
    expect(await sharesOn(page)).toEqual(bundles);
    const text = await textOf(page);
    for (const [agent, { value }] of explanations.entries()) {
      const secrets = instance.valuations[agent].map((number) => number.toLocaleString("en"));
      if (agent !== at) expect(text).not.toContain(value.toLocaleString("en"));
      for (const secret of secrets) expect(text.includes(secret), secret).toBe(agent === at);
    }
    if (page !== organiser) await shows(page, "You would gain nothing by swapping");
    await expectAccessible(page);
  }
  for (const link of links) expect(addresses.join()).not.toContain(link.split(".").at(-1));

  await press(organiser, "Erase the room");
  await press(organiser, "Erase it for good");
  await shows(organiser, "The room is erased.");
  expect(await organiser.evaluate(() => localStorage.length)).toBe(0);
  await heirs[1].reload();
  await shows(heirs[1], "This room is not here.");
  await expectAccessible(heirs[1]);
});

test("points have a running total, must all be spread, and can be scaled", async () => {
  const instance = { ...estate, forbidden: { Ada: ["Ring"] }, copies: { Clock: 2 } };
  const room = await roomFor({ title: "The cottage", note: "Please answer by Friday.", instance, points: 100 });
  const page = await follow(room.links[0]);
  expect(await field(page, "Ring").count()).toBe(0);
  await field(page, "Piano").fill("20");
  await field(page, "Slider for Boat").fill("10");
  expect(await tallyOn(page)).toMatch(/30 of 100 points.*70 left/);
  await press(page, "Send my answer");
  await shows(page, "must come to 100, and you have 70 left");
  for (const [typed, fault] of [
    ["ten", "not a number"],
    ["-1", "below 0"],
    ["1,000", "two ways"],
  ]) {
    await field(page, "Clock").fill(typed);
    await page.locator("li").getByText(fault).waitFor();
  }
  await expectAccessible(page);
  await press(page, "1000");
  expect(await tallyOn(page)).toMatch(/1,030 of 100/);
  await field(page, "Clock").fill("90%");
  expect(await tallyOn(page)).toMatch(/20 too many/);
  await press(page, "Scale to 100");
  await expectAccessible(page);
  await send(page);
  expect(await room.valuesOf(0)).toEqual([17, 8, 75, 0]);
});

test("a pasted class ranks its projects by picking them in order, and the organiser must choose to go ahead", async () => {
  const organiser = await visit(PHONE);
  await visitor.paste(organiser, visitor.caseOf("class-ranks.csv"));
  await visitor.banner(organiser, "Opened");
  await visitor.job(organiser, "Projects or courses");
  await press(organiser, "Collect values in private");
  await expectAccessible(organiser);
  const links = await makeLinks(organiser);
  expect(links).toHaveLength(30);

  const page = await follow(links[0], SMALL_DARK_PHONE);
  const pick = (name) => page.locator(".ranked > [aria-pressed]").getByText(name).click();
  for (const name of ["Film", "App", "Mural", "Garden", "Film"]) await pick(name);
  await page.getByRole("button", { name: /Rank .*Mural.* higher/ }).click();
  expect(await tallyOn(page)).toMatch(/^1\. Mural,\s+2\. App,\s+3\. Garden$/);
  await expectAccessible(page);
  await send(page);

  await organiser.reload();
  await shows(organiser, "1 of 30 answered.");
  await press(organiser, "Go ahead without them");
  await press(organiser, "Divide now");
  await shows(organiser, "Choose what happens to them first.");
  await organiser.getByLabel("Keep a share for them").check();
  await expectAccessible(organiser);
  await press(organiser, "Divide now");
  await shows(organiser, "did not answer");
  expect((await sharesOn(organiser)).map(({ items }) => items.length)).toEqual(Array(30).fill(1));
  await press(organiser, "By project");
  await shows(organiser, "spare place");
  await expectAccessible(organiser);

  await page.reload();
  await shows(page, "You get Mural, your 1st choice.");
  await shows(await follow(links[1]), "went ahead without your answer");
});

test("a reviewer finds papers and bids on them in words", async () => {
  const items = Array.from({ length: 30 }, (_, at) => `Paper ${at + 1}: fair division with rather a long title`);
  const instance = { ...estate, items, seats: { min: 2, max: 2 }, loads: { max: 20 }, forbidden: { Ada: [items[1]] } };
  const room = await roomFor({
    job: "reviewers",
    instance,
    labels: { [items[26]]: "Cake cutting" },
    scale: ["No bid", "Maybe", "Yes"],
  });
  const page = await follow(room.links[0]);
  await shows(page, "Each paper goes to exactly 2 reviewers.");
  const bid = (item, name) => field(page, items[item]).getByRole("button", { name }).click();
  await bid(0, "Maybe");
  await expectAccessible(page);
  await field(page, "Find among the papers").fill("cake");
  expect(await page.locator(".answer li").count()).toBe(1);
  await bid(26, "Yes");
  await send(page);
  expect(await room.valuesOf(0)).toEqual(items.map((_, at) => (at === 0 ? 1 : at === 26 ? 2 : 0)));
});

test("an answer is kept through a lost connection, and one that comes too late is not passed off as counted", async () => {
  const room = await roomFor({ job: "chores", instance: { ...estate, meaning: "cost", forbidden: { Ada: ["Ring"] } } });
  const page = await follow(room.links[0]);
  await field(page, "Ring").fill("4");
  await press(page, "Send my answer");
  await shows(page, "Give a number for Piano, Boat and Clock");
  for (const name of ["Piano", "Boat", "Clock"]) await field(page, name).fill("2");
  await page.getByText("Give a number for").waitFor({ state: "detached" });
  await page.context().setOffline(true);
  await press(page, "Send my answer");
  await shows(page, "The server did not answer.");
  await page.context().setOffline(false);
  await send(page);
  await press(page, "See or change my answer");
  await field(page, "Ring").fill("9");
  await room.divide({ without: estate.agents, leaveOut: false });
  await shows(page, "divided while you were answering");
  await expectAccessible(page);
  expect(await room.valuesOf(0)).toEqual([2, 2, 2, 4]);
});

test("rules that cannot be met are refused in the dialog, and the table's numbers never leave the browser", async () => {
  const page = await visit();
  await visitor.example(page, "Textbook 1");
  for (const agent of ["a", "b", "c"]) await field(page, `${agent}, X`).fill("x");
  await field(page, "a, Y").fill("47119");
  const bodies = [];
  page.on("request", (request) => bodies.push(request.postData()));
  await press(page, "Collect values in private");
  await press(page, "Make the links");
  await page.getByRole("dialog").getByRole("alert").getByText('"X"').waitFor();
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await field(page, "b, X").fill("1");
  await press(page, "Collect values in private");
  await makeLinks(page);
  expect(bodies.join()).toContain("forbidden");
  expect(bodies.join()).not.toMatch(/47119|valuations/);
});

test("names stay text in the page and in a spreadsheet, also in a browser that stores nothing", async () => {
  const refuseStorage = () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  };
  const page = await visit({ before: (page) => page.addInitScript(refuseStorage) });
  await press(page, "Start blank");
  await rename(page, "Name of person 1", "=1+1");
  await rename(page, "Name of person 2", "<img src=x> Zoë");
  await press(page, "Collect values in private");
  const links = await makeLinks(page);
  await shows(page, "will not keep the links");
  const csv = await downloaded(page, "Download the links");
  expect(csv.split("\n").slice(0, 3)).toEqual(["\ufeffname,link", `'=1+1,${links[0]}`, `<img src=x> Zoë,${links[1]}`]);
  await shows(await follow(links[1]), "Private page for <img src=x> Zoë");
});

test("the organiser finds a room again, also one saved in each format, and can have its links forgotten", async () => {
  const page = await visit();
  for (const format of [1, 2]) {
    const fixture = readFileSync(new URL(`../worker/room/fixtures/saved-room-${format}.json`, import.meta.url), "utf8");
    await page.evaluate((text) => localStorage.setItem(`envy-graph room ${JSON.parse(text).id}`, text), fixture);
  }
  await press(page, "Collect values in private");
  expect(await page.getByRole("link", { name: "Our flat" }).getAttribute("href")).toMatch(/\/room#0a1b\.2c3d$/);
  expect(await page.getByRole("link", { name: "Year 9" }).getAttribute("href")).toMatch(/\/room#1a2b\.3c4d$/);
  await page.getByRole("dialog").getByLabel("Title").fill("The attic");
  const links = await makeLinks(page);
  await press(page, "Forget the links");
  await press(page, "Everybody has theirs: forget them");

  const later = await visit({ context: page.context() });
  await press(later, "Collect values in private");
  await expectAccessible(later);
  await later.getByRole("link", { name: "The attic" }).click();
  await shows(later, "The links are not in this browser");
  expect(await later.evaluate(() => JSON.stringify(localStorage))).not.toContain(links[0].split(".").at(-1));
});

test("a link that is cut short says so, and another link in the same tab shows nothing of the first", async () => {
  const room = await roomFor({ instance: estate });
  await room.put(0, [4_711, 1, 1, 1]);
  for (const cut of [5, 49, 70]) await shows(await follow(room.links[0].slice(0, -cut)), "This link is not whole.");
  const page = await follow(`${room.links[0]}.`);
  await press(page, "See or change my answer");
  expect(await field(page, "Piano").inputValue()).toBe("4711");
  await page.evaluate((link) => location.assign(link), room.links[1]);
  await shows(page, "Private page for Ben");
  expect(await field(page, "Piano").inputValue()).toBe("");
});
