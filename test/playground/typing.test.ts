// Nothing that is typed is lost, or taken for something else.

import { expect, test } from "vitest";
import { readNumber } from "../../playground/controls/typed-number.js";
import * as visitor from "./visitor.js";

const { field, job, press, tab, tableOf, type, verdictOn } = visitor;
const visit = visitor.usePlayground();

test.each([
  ["1 234,5", { value: 1234.5 }],
  ["1 1/2", { value: 1.5, isPart: true }],
  ["2nd", { value: 2 }],
  ["−3", { value: -3 }],
  ["1.250", { value: 1.25, other: 1250 }],
  ["1.250 €", { value: 1250, currency: "€" }],
  ["1/0", { fault: expect.stringContaining("not a number") }],
  ["1,2,3", { fault: expect.stringContaining("not a number") }],
])("%s is read as %o", (text, reading) => {
  expect(readNumber(text)).toEqual(reading);
});

test("thousands, prices, fractions and percentages are stored as meant when typed key by key", async () => {
  const page = await visit();
  await type(page, "Ada, Piano", "5,000");
  await type(page, "Ada, Boat", "5.000,50");
  await type(page, "Ada, Clock", "£3,000");
  await type(page, "Ada, Books", "1/2");
  await type(page, "Ada, Desk", "50%");
  await type(page, "Ada, Ring", "12o");
  expect((await tableOf(page)).valuations[0]).toEqual([5000, 5000.5, 3000, 0.5, 0.5, 8, 6]);
  expect(await field(page, "Currency").inputValue()).toBe("£");
  expect(await page.locator(".number-note").allTextContents()).toEqual([
    expect.stringMatching(/^Ada, Piano: “5,000” can be read in two ways/),
    expect.stringMatching(/^Ada, Ring: “12o” is not a number.*counts as 8/),
  ]);
  await visitor.expectAccessible(page);
  await press(page, "5");
  expect((await tableOf(page)).valuations[0][0]).toBe(5);

  await tab(page, "Shares");
  await type(page, "Share of Ada", "1/2");
  const sixth = expect.closeTo(1 / 6, 12);
  expect((await tableOf(page)).weights).toEqual({ Ada: 0.5, Ben: sixth, Cleo: sixth, Dev: sixth });
  await type(page, "Share of Ada", "25%");
  await type(page, "Share of Ben", "50%");
  await type(page, "Share of Cleo", "20");
  await page.getByText("“20” is more than the whole").waitFor();
  expect((await tableOf(page)).weights).toEqual({ Ada: 0.25, Ben: 0.5, Cleo: 0.125, Dev: 0.125 });
});

test("neither Tab from a name nor one tap removes anybody", async () => {
  const page = await visit(visitor.PHONE);
  const before = await tableOf(page);
  for (const name of ["Name of person 1", "Name of item 1"]) {
    await field(page, name).focus();
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
  }
  await page.locator(".grid .badge").first().tap();
  expect(await tableOf(page)).toEqual(before);
  await field(page, "Name of person 1").tap();
  await press(page, "Remove Ada");
  expect((await tableOf(page)).agents).toEqual(before.agents.slice(1));
});

test("a job chosen over one's own table applies to the next paste, and a rent is asked for", async () => {
  const page = await visit();
  await visitor.paste(page, "Name,Bees,Maps\nIda,1,9\nJoel,8,2");
  await field(page, "Ida, Bees").waitFor();
  await job(page, "Rooms and rent");
  await visitor.paste(page, "Name,Attic,Cellar\nIda,900,500\nJoel,800,600");
  await field(page, "Ida, Attic").waitFor();
  expect(await tableOf(page)).not.toHaveProperty("cash");
  expect(await verdictOn(page)).toMatchObject({
    tone: "qualified",
    text: expect.stringContaining("What is the rent?"),
  });

  await type(page, "Amount", "1,400");
  await tab(page, "Exceptions");
  await type(page, "At most how many rooms for Ida", "700");
  await page.getByText("“700” is more than the 2 rooms in the table. Money goes under").waitFor();
  const { cash, loads } = await tableOf(page);
  expect({ cash, loads }).toEqual({ cash: -1400, loads: { min: 1, max: 1 } });
});

test("one row of agreed minutes fills everybody's, and a newcomer's", async () => {
  const page = await visit();
  await job(page, "Chores");
  await press(page, "Start blank");
  await tab(page, "Agreed minutes");
  await type(page, "Everybody, Item 1", "45");
  await field(page, "Everybody, Item 2").focus();
  await visitor.paste(page, "30\t20\t5");
  await press(page, "Add a person");
  expect((await tableOf(page)).valuations).toEqual(Array(4).fill([45, 30, 20, 5]));
});

test("Back closes a dialog and keeps the page, and with no dialog open it leaves", async () => {
  const page = await visit({ before: (page, origin) => page.goto(`${origin}/icon.svg`) });
  await press(page, "Examples");
  await page.goBack();
  await page.getByRole("dialog").waitFor({ state: "hidden" });
  await press(page, "Examples");
  await press(page, "Close");
  await page.evaluate(() => history.back());
  await page.waitForURL(/icon.svg/);
});
