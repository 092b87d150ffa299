// Four jobs from the first screen to the last word, on a desktop and on a phone.

import { describe, expect, test } from "vitest";
import { verdictOn as judge } from "../support/rules-oracle.js";
import * as visitor from "./visitor.js";

const { banner, download, field, job, press, printed, tableOf, type } = visitor;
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

const resultOf = async (page) => JSON.parse(await download(page, "Division as JSON"));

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
});
