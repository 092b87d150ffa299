// Setting a room up, and what happens to it on the way: lost links, latecomers, reloads and second tabs.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { verdictOn as judge } from "../support/rules-oracle.js";
import { drawOf, estate } from "../worker/room/rooms.js";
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

const { expectAccessible, field, PHONE, press } = visitor;
const { visit, follow, roomFor } = useRooms();

const inDialog = (page, text) => page.getByRole("dialog").getByText(text).first().waitFor();
const names = (page, many) => page.getByRole("dialog").getByLabel(`${many}, one on each line`);
const listedOn = (page) => page.locator(".people .name").evaluateAll((all) => all.map((name) => name.firstChild.data));
const numbered = (noun, count) => Array.from({ length: count }, (_, at) => `${noun} ${at + 1}`);

async function copied(page, button) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await press(page, button);
  return page.evaluate(() => navigator.clipboard.readText());
}

test.each([
  ["desktop", {}],
  ["phone", PHONE],
])("on a %s, housemates are named in the dialog, are asked for their rent, and answer in pounds", async (_, device) => {
  const organiser = await visit(device);
  await visitor.job(organiser, "Rooms and rent");
  await press(organiser, "Start blank");
  await press(organiser, "Collect values in private");
  await names(organiser, "Housemates").fill("Ada\nBen\nAda");
  await inDialog(organiser, "“Ada” is there twice");
  await names(organiser, "Housemates").fill("Ada, Ben");
  await names(organiser, "Rooms").fill("Attic\tGarden room");
  await press(organiser, "Make the links");
  await organiser.getByRole("alert").getByText("Give the rent first.").waitFor();
  await visitor.type(organiser, "The whole rent", "£3,000");
  await inDialog(organiser, "A rent of £3,000 is split.");
  await inDialog(organiser, "each housemate gets 1 room, and each room goes to 1 housemate");
  await expectAccessible(organiser);
  const links = await makeLinks(organiser);

  const pages = [await follow(links[0], device), await follow(links[1], device)];
  for (const [typed, fault] of [
    ["$2,000", "counts in £"],
    ["50%", "not an amount"],
  ]) {
    await visitor.type(pages[0], "Attic", typed);
    await shows(pages[0], fault);
  }
  for (const [page, attic, garden] of [
    [pages[0], "£2,000", "1,000"],
    [pages[1], "1.399,50", "1 600.50"],
  ]) {
    await visitor.type(page, "Attic", attic);
    await visitor.type(page, "Garden room", garden);
    expect(await tallyOn(page)).toBe("Total £3,000");
    await send(page);
  }
  await divide(organiser);
  const valuations = { Ada: { Attic: 2_000, "Garden room": 1_000 }, Ben: { Attic: 1_399.5, "Garden room": 1_600.5 } };
  const bundles = await sharesOn(organiser);
  expect(judge({ valuations, cash: -3_000 }, { bundles })).toMatchObject({ breaches: [], envyFree: true });
  await shows(pages[0], /You get Attic, and pay £1,[67]\d\d/);
  const seed = await organiser.locator(".draw code").textContent();
  await shows(pages[0], `You were ${drawOf(seed, ["Ada", "Ben"]).order[0] === "Ada" ? "1st" : "2nd"} of 2.`);
  await expectAccessible(pages[0]);
});

test("200 pupils with one seat a project are warned of, and the offer mends it", async () => {
  const page = await visit();
  await press(page, "Start blank");
  await press(page, "Collect values in private");
  await names(page, "People").fill(numbered("Pupil", 201).join("\n"));
  await inDialog(page, "at most 200 people");
  await names(page, "People").fill(numbered("Pupil", 200).join("\n"));
  await names(page, "Items").fill(numbered("Project", 8).join("\n"));
  await inDialog(page, "Each item goes to one person only.");
  await inDialog(page, "192 of 200 would get no item.");
  await inDialog(page, "Make the links anyway");
  await expectAccessible(page);
  await press(page, "Allow 25 people for each item");
  await inDialog(page, "each person gets 1 item, and each item goes to 25 people");
  expect(await page.locator(".warning").count()).toBe(0);

  await page.goBack();
  await page.getByRole("dialog").waitFor({ state: "hidden" });
  expect(await visitor.tableOf(page)).toMatchObject({ agents: numbered("Pupil", 200), seats: { max: 25 } });
});

test("a room that leaves people with nothing does not end green", async () => {
  const room = await roomFor({ instance: { agents: estate.agents, items: ["Kiln"] } });
  for (const agent of [0, 1, 2]) await room.put(agent, [agent + 1]);
  await room.divide({});
  const page = await follow(room.organiser);
  await shows(page, /\w+ and \w+ get nothing/);
  expect(await field(page, "Progress").getAttribute("class")).toBe("card verdict qualified");
});

test("names typed in the dialog keep their numbers and rules, and the job's limits follow their count", async () => {
  const page = await visit();
  await visitor.example(page, "Textbook 1");
  await field(page, "a, X").fill("x");
  const before = await visitor.tableOf(page);
  await press(page, "Collect values in private");
  await names(page, "People").fill("Ann\nb\nc");
  await inDialog(page, "Ann cannot get X.");
  await names(page, "People").clear();
  await names(page, "People").pressSequentially("c\nDi\na");
  await page.keyboard.press("Escape");
  const valuations = [before.valuations[2], [0, 0, 0], before.valuations[0]];
  expect(await visitor.tableOf(page)).toEqual({ ...before, agents: ["c", "Di", "a"], valuations });

  await visitor.job(page, "Projects or courses");
  await press(page, "Start blank");
  await press(page, "Collect values in private");
  await names(page, "Students").fill(numbered("Pupil", 28).join("\n"));
  await inDialog(page, "Each project goes to at most 7 students.");
});

test("a teacher asks for three choices, finds who is silent, adds a latecomer and replaces a lost link", async () => {
  const organiser = await visit(PHONE);
  await visitor.job(organiser, "Projects or courses");
  await press(organiser, "Start blank");
  await press(organiser, "Collect values in private");
  await names(organiser, "Students").fill("Ada\nBen\nZoë\nDi\nEd\nFlo\nGus");
  await organiser.getByLabel("Each person ranks at least").selectOption("3");
  await inDialog(organiser, "Everybody ranks at least 3 projects.");
  await inDialog(organiser, "In a trial");
  const links = await makeLinks(organiser);

  const ada = await follow(links[0], SMALL_DARK_PHONE);
  const pick = (at) => ada.locator(".ranked > [aria-pressed]").nth(at).click();
  for (const at of [2, 0]) await pick(at);
  await press(ada, "Send my answer");
  await shows(ada, "Pick at least 3 first.");
  await ada.reload();
  await shows(ada, "It has not been sent yet.");
  expect(await tallyOn(ada)).toMatch(/^1 more to pick. 1\. Item 3,\s+2\. Item 1$/);
  await expectAccessible(ada);
  await pick(1);
  await send(ada);
  expect(await ada.evaluate(() => localStorage.length)).toBe(0);

  await press(organiser, "Not answered (6)");
  expect(await listedOn(organiser)).toEqual(["Ben", "Zoë", "Di", "Ed", "Flo", "Gus"]);
  await field(organiser, "Find a name").fill("zoe");
  expect(rowsOf(await downloaded(organiser, "Download 1 link"))).toEqual([["Zoë", links[2]]]);
  await field(organiser, "Find a name").clear();
  await press(organiser, "All");
  await expectAccessible(organiser);

  await press(organiser, "Add a student");
  await field(organiser, "Name").fill("Hal");
  await expectAccessible(organiser);
  await organiser.keyboard.press("Enter");
  const hal = await copied(organiser, "Copy the new link");
  await shows(await follow(hal), "Private page for Hal");
  await organiser.goBack();
  await press(organiser, "Add a student");
  await field(organiser, "Name").fill("Ivy");
  await press(organiser, "Make their link");
  await inDialog(organiser, "no place for Ivy");
  await press(organiser, "Allow 3 students for each project");
  const ivy = await copied(organiser, "Copy the new link");
  await organiser.goBack();
  await shows(organiser, "Each project goes to at most 3 students.");

  await press(organiser, "Lost? New link for Ada");
  await expectAccessible(organiser);
  await press(organiser, "Replace the link");
  const fresh = await copied(organiser, "Copy the new link");
  await shows(ada, "This link no longer works.");
  const again = await follow(fresh);
  await shows(again, "It came through your earlier link");
  await shows(again, "made a new link for Ada");
  await press(again, "Answer again");
  expect(await tallyOn(again)).toBe("Pick at least 3");

  await organiser.reload();
  const kept = rowsOf(await downloaded(organiser, "Download the links")).map(([, link]) => link);
  expect(kept).toEqual([fresh, ...links.slice(1), hal, ivy]);
  const elsewhere = await follow(organiser.url());
  await press(elsewhere, "Lost? New link for Ben");
  await press(elsewhere, "Replace the link");
  await field(organiser, "Copy link for Ben").waitFor({ state: "detached" });
});

test("Back closes each of the organiser's dialogs, and stays in the room", async () => {
  const room = await roomFor({ instance: estate });
  await room.put(0, [1, 2, 3, 4]);
  const page = await follow(room.organiser);
  for (const button of ["Go ahead without them", "Lost? New link for Ben", "Add a person", "Erase the room"]) {
    await press(page, button);
    await page.getByRole("dialog").waitFor();
    await page.goBack();
    await page.getByRole("dialog").waitFor({ state: "hidden" });
    expect(page.url()).toBe(room.organiser);
  }
});

test("an unsent answer is there in a new tab, also one stored in format 1, but not through a new link", async () => {
  const room = await roomFor({ instance: { ...estate, cash: 0 } });
  await room.put(0, [1.125, 2, 3, 4]);
  const page = await follow(room.links[0]);
  await press(page, "See or change my answer");
  await field(page, "Boat").fill("4711");
  const later = await follow(room.links[0], { context: page.context() });
  expect(await field(later, "Boat").inputValue()).toBe("4711");
  await send(later);
  expect(await room.valuesOf(0)).toEqual([1.125, 4_711, 3, 4]);

  const fixture = readFileSync(new URL("../worker/room/fixtures/unsent-1.json", import.meta.url), "utf8");
  const name = `envy-graph unsent ${room.links[1].split(".").at(-1)}`;
  await page.evaluate((entry) => localStorage.setItem(...entry), [name, fixture]);
  expect(await tallyOn(await follow(room.links[1], { context: page.context() }))).toMatch(/^Total 1,207/);
  expect(await tallyOn(await follow(await room.newLink("Ben"), { context: page.context() }))).toMatch(/^Total 0/);
});

test("a second tab does not overwrite a newer answer until its owner says so", async () => {
  const room = await roomFor({ instance: estate });
  const [first, second, third] = await Promise.all([1, 2, 3].map(() => follow(room.links[0])));
  // This one does not look at the room again, like a tab in the background.
  await second.evaluate(() => Object.defineProperty(document, "hidden", { value: true }));
  for (const [at, page] of [first, second, third].entries()) await field(page, "Piano").fill(String(at + 1));
  await send(first);
  await press(second, "Send my answer");
  for (const page of [second, third]) await shows(page, "A newer answer has been sent");
  expect(await room.valuesOf(0)).toEqual([1, 0, 0, 0]);
  await expectAccessible(second);

  await press(third, "Show that one");
  expect(await field(third, "Piano").inputValue()).toBe("1");
  expect(await textOf(third)).not.toContain("A newer answer");
  await press(second, "Go on with this one");
  await send(second);
  expect(await room.valuesOf(0)).toEqual([2, 0, 0, 0]);
});
