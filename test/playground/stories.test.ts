// Four jobs from the first screen to the last word, on a desktop and on a phone.

import { describe, expect, test } from "vitest";
import { verdictOn as judge } from "../support/rules-oracle.js";
import * as visitor from "./visitor.js";

const { banner, caseOf, download, field, job, pick, press, printed, tab, tableOf, type } = visitor;
const { verdictOn } = visitor;
const visit = visitor.usePlayground();

const ESTATE = `Name,Piano,Grandfather clock,Wedding ring,Oil painting,Dining table,Silverware,Photo albums,Quilt,Watch,Rug,Books,Sewing machine,Garden bench,Writing desk
Maria,3000,800,2500,1200,600,400,900,300,200,350,100,50,150,700
Tom,3500,1500,1000,1800,400,300,500,50,900,400,250,20,200,450
Jo,2800,600,2000,700,900,500,1200,600,300,200,300,250,100,800`;

const FLAT = `Name,Balcony,Attic,Garden room,Box room
Lena,950,800,700,450
Malik,1000,700,750,450
Nia,850,850,700,500
Sam,1100,700,600,500`;

const PROJECTS = ["Robotics", "Podcast", "Mural", "Garden", "Kiln", "Bridges", "Theatre", "Archive"];
const PUPILS =
  "Ava Bram Chen Dara Emre Faye Gus Hana Idris Jude Kira Liam Mei Noor Omar Pia Quinn Ravi Sol Tess Uma Vik Wren Xia Yusuf Zoe Abel Bea".split(
    " ",
  );
/** Many want robotics, Ava and Bram among them, and only one the archive. */
const CHOICES = PUPILS.map((_, at) => {
  const first = at < 7 ? 0 : at === 27 ? 7 : 1 + (at % 6);
  return [...new Set([first, (at * 3 + 1) % 7, (at * 5 + 2) % 7, (at + 4) % 7, 6, 5])].slice(0, 3);
});
const CLASS = [
  "Name,1st choice,2nd choice,3rd choice",
  ...PUPILS.map((pupil, at) => [pupil, ...CHOICES[at].map((project) => PROJECTS[project])].join()),
].join("\n");

const resultOf = async (page) => JSON.parse(await download(page, "Division as JSON"));
const pairsIn = ({ bundles }) => bundles.flatMap(({ agent, items }) => items.map((item) => `${agent}:${item}`));
const beyond = (some, others) => some.filter((pair) => !others.includes(pair)).sort();
const changesOn = (page) => field(page, "Changes").getByRole("listitem").allTextContents();

describe.each([
  ["desktop", {}],
  ["phone", visitor.PHONE],
])("on a %s", (_, device) => {
  async function begin(name, table) {
    const page = await visit(device);
    await job(page, name);
    await press(page, "Paste a table");
    await field(page, "Cells").fill(table);
    await press(page, "Divide");
    await banner(page, "Opened");
    await press(page, "Dismiss");
    return page;
  }
  async function look(page, step) {
    await visitor.settled(page);
    await visitor.expectAccessible(page, step);
  }

  test("three heirs with 14 items print one page", async () => {
    const page = await begin("An inheritance", ESTATE);
    await visitor.rename(page, "Title", "Mother’s estate");
    await field(page, "Money").selectOption("They may pay one another");
    await field(page, "Currency").selectOption("£");
    await look(page, "heirs");
    const [verdict, table] = await Promise.all(["#verdict", ".grid"].map((part) => page.locator(part).boundingBox()));
    expect(verdict.y).toBeLessThan(table.y);

    const result = await resultOf(page);
    expect(judge(await tableOf(page), result)).toMatchObject({ breaches: [], complete: true, envyFree: true });
    expect(result.transfers).toEqual([]);
    expect((await verdictOn(page)).text).toContain("The totals differ because each is in its owner’s own numbers");
    const marias = ESTATE.split("\n")[1].split(",");
    const worth = ({ items }) =>
      items.reduce((sum, item) => sum + Number(marias[ESTATE.split(/[,\n]/).indexOf(item)]), 0);
    const [own, ...others] = result.bundles.map(worth);
    const [mine, next] = [own, Math.max(...others)].map((sum) => `£${sum.toLocaleString("en")}`);
    const card = await page.getByRole("article", { name: "Maria" }).textContent();
    expect(card).toMatch(new RegExp(`You get .*To you, that is worth ${mine}\\. .* would be worth ${next}\\.`));

    const { pages, text } = await printed(page, "heirs");
    expect(pages).toBe(1);
    for (const item of result.bundles.flatMap(({ items }) => items)) expect(text).toContain(`${item} £`);
    expect(text).toContain(`seed “${result.draw.seed}”`);
    expect(text).toMatch(/MariaTomJoDate$/);

    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await press(page, "Hand it out");
    await press(page, "Copy");
    await page.getByText("Copied").waitFor();
    await look(page, "heirs-text");
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    for (const { agent, items } of result.bundles) expect(copied).toContain(`${agent}: ${items.join(", ")}\n`);
  });

  test("four housemates split a rent with one limit", async () => {
    const page = await begin("Rooms and rent", FLAT);
    await look(page, "rent-asked");
    await type(page, "Amount", "£2,900");
    const paymentOfSam = async () => (await resultOf(page)).bundles[3].payment;
    expect(await paymentOfSam()).toBeLessThan(-980);
    await type(page, "Sam can pay at most", "980");
    await look(page, "rent");

    const instance = await tableOf(page);
    expect(instance).toMatchObject({ cash: -2_900, maxPayments: { Sam: 980 } });
    const lines = await field(page, "Payments").getByRole("listitem").allTextContents();
    const bundles = lines.map((line) => {
      const [, agent, room, price] = line.match(/(.*) pays for (.*) £(\S+)/);
      return { agent, items: [room], payment: -Number(price.replace(",", "")) };
    });
    expect(judge(instance, { bundles })).toMatchObject({ breaches: [], complete: true, envyFree: true });
    expect(bundles[3].payment).toBe(-980);
    expect(await page.getByRole("article", { name: "Sam" }).textContent()).toContain("You get Balcony, and pay £980.");
    const { pages, text } = await printed(page, "rent");
    expect([pages, text]).toEqual([1, expect.stringContaining("Sam can pay at most £980.")]);
  });

  test("a teacher places 28 pupils, keeps it, adds one and moves another, and nobody else moves", async () => {
    const page = await begin("Projects or courses", CLASS);
    await field(page, "Limit for each project").selectOption("between");
    await type(page, "At most how many students", "5");
    await type(page, "At least how many students", "3");
    await page.getByLabel("or may not run").check();
    await tab(page, "Keep apart");
    await pick(page, "Keep somebody apart", "Ava");
    await pick(page, "Add a student to Apart 1", "Bram");
    await look(page, "class");
    const first = await resultOf(page);
    expect(judge(await tableOf(page), first)).toMatchObject({ breaches: [], complete: true });
    expect(first.closed).toEqual(["Archive"]);
    const projectOf = ({ bundles }, pupil) => bundles.find(({ agent }) => agent === pupil).items[0];
    expect(projectOf(first, "Ava")).not.toBe(projectOf(first, "Bram"));

    await press(page, "Keep this division");
    await press(page, "Add a student");
    await visitor.rename(page, "Name of person 29", "Newt");
    const sizeIn = (result, project) => pairsIn(result).filter((pair) => pair.endsWith(`:${project}`)).length;
    const wanted = PROJECTS.find((project) => [3, 4].includes(sizeIn(first, project)));
    await type(page, "Newt, Robotics", "1");
    await type(page, `Newt, ${wanted}`, "2");
    await look(page, "class-newcomer");
    const second = await resultOf(page);
    expect(pairsIn(second)).toEqual([...pairsIn(first), `Newt:${wanted}`]);

    const from = projectOf(second, "Kira");
    const to = PROJECTS.find((project) => project !== from && [3, 4].includes(sizeIn(second, project)));
    expect(sizeIn(second, from)).toBeGreaterThan(3);
    const chip = page.getByTitle(`Move: Kira, ${from}`);
    if (device.hasTouch) {
      await chip.tap();
      await look(page, "class-moving");
      await page.getByRole("dialog").getByRole("button", { name: to }).tap();
    } else await chip.dragTo(page.getByRole("row", { name: new RegExp(`^${to}`) }));
    await page.getByTitle(`Move: Kira, ${to}`).waitFor();
    await look(page, "class-moved");
    const third = await resultOf(page);
    expect(beyond(pairsIn(first), pairsIn(third))).toEqual([`Kira:${from}`]);
    expect(beyond(pairsIn(third), pairsIn(first))).toEqual([`Kira:${to}`, `Newt:${wanted}`]);
    expect(judge(await tableOf(page), third)).toMatchObject({ breaches: [], complete: true });
    expect(await changesOn(page)).toEqual([
      `Newt is new, and gets ${wanted}. `,
      `Kira moves from ${from} to ${to}. Moved by hand.`,
    ]);

    const { pages, text } = await printed(page, "class");
    expect(pages).toBe(1);
    for (const pair of pairsIn(third)) expect(text).toContain(pair.replace(":", " "));
    for (const line of ["Archive does not run", "Ava and Bram are kept apart.", first.draw.seed])
      expect(text).toContain(line);
  });

  test("a chair's reviewer drops out, and the download holds only the changes", async () => {
    const page = await begin("Reviewers", caseOf("workshop-bids.csv").replace(/^R(\d+)/gm, "r$1@example.org"));
    const gone = "r7@example.org";
    const first = await resultOf(page);
    await press(page, "Keep this division");
    await look(page, "chair");
    await tab(page, "Somebody drops out");
    await field(page, "Remove a reviewer").selectOption(gone);
    await press(page, "Remove");
    await look(page, "chair-repaired");

    const second = await resultOf(page);
    expect(judge(await tableOf(page), second)).toMatchObject({ breaches: [], complete: true, pairsNotEF1: 0 });
    const [removed, added] = [beyond(pairsIn(first), pairsIn(second)), beyond(pairsIn(second), pairsIn(first))];
    expect(removed.filter((pair) => !pair.startsWith(gone))).toEqual([]);
    expect((await changesOn(page))[0]).toContain(`${gone} has left`);

    const [header, ...rows] = (await download(page, "Changes for HotCRP")).trim().split("\n");
    expect(header).toBe("paper,action,email");
    const pairsWith = (isGiven) =>
      rows
        .map((row) => row.split(","))
        .flatMap(([paper, action, email]) => ((action === "primary") === isGiven ? `${email}:${paper}` : []))
        .sort();
    expect([pairsWith(false), pairsWith(true)]).toEqual([removed, added]);
    expect((await printed(page, "chair")).text).toContain(`${gone} has left`);
    await press(page, "Download");
    await look(page, "chair-download");
  });
});
