import { expect, test } from "vitest";
import * as visitor from "./visitor.js";

const { banner, bundlesOn, caseOf, drop, eventually, field, press, tableOf } = visitor;
const visit = visitor.usePlayground();

const FINNISH = "Nimi,Vuorot,Ma,Ti,Ke\nAda,2,5,3,1\nBen,1,4,5,2\nCleo,1,5,1,3\nTarve,,1,2,1";
const rolesOn = (page) => page.locator(".excerpt thead select").evaluateAll((all) => all.map(({ value }) => value));

test("a file waits with a role above each column, and is divided as corrected", async () => {
  const page = await visit();
  await drop(page, "vuorot.csv", FINNISH);
  await banner(page, "4 people (Ada, Ben, Cleo, Tarve) and 4 items");
  expect(await rolesOn(page)).toEqual(["name", "values", "values", "values", "values"]);
  expect(await page.locator("#verdict").isVisible()).toBe(false);
  await visitor.expectAccessible(page, "reading");

  await field(page, "Role of column B").focus();
  await field(page, "Role of column B").selectOption("load");
  await banner(page, "3 items (Ma, Ti, Ke)");
  expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe("Role of column B");
  await field(page, "Role of row 5").selectOption("seats");
  await banner(page, "3 people (Ada, Ben, Cleo)");
  await press(page, "Yes, divide");
  await eventually(() => bundlesOn(page)).toEqual([
    { agent: "Ada", items: ["Ma", "Ti"] },
    { agent: "Ben", items: ["Ti"] },
    { agent: "Cleo", items: ["Ke"] },
  ]);
});

test("on a phone, a refused file shows its rows too, and one press reads it", async () => {
  const page = await visit(visitor.PHONE);
  await drop(page, "days.csv", caseOf("days.csv"));
  await banner(page, 'differ in column "day"');
  expect(await rolesOn(page)).toEqual(["name", "ignore", "choice", "choice"]);
  await visitor.expectAccessible(page, "reading-phone");
  await press(page, 'Divide "tue" alone');
  await banner(page, "Opened");
  expect((await tableOf(page)).items).toEqual(["Mill", "Kiln", "Loom"]);
});

test.each(["together", "one after the other"])("a second file lists the items, dropped %s", async (how) => {
  const page = await visit();
  const [choices, projects] = ["supervised.csv", "supervised-projects.csv"].map((name) => [name, caseOf(name)]);
  if (how === "together") await drop(page, ...projects, ...choices);
  else {
    await drop(page, ...choices);
    await banner(page, "Is this how to read");
    await drop(page, ...projects);
  }
  await page.getByRole("region", { name: "The table of items" }).waitFor();
  await visitor.expectAccessible(page, "reading-two");
  await visitor.job(page, /project/i);
  await banner(page, "Opened “supervised.csv”");
  expect((await tableOf(page)).quotas["Supervisor Voss"]).toEqual({ items: ["Kiln", "Loom"], max: 1 });
});

test("papers are shown with their titles", async () => {
  const page = await visit();
  await drop(page, "bids.csv", caseOf("hotcrp-topics.csv"));
  await banner(page, "Opened");
  await page.locator(".share").getByText("Kilns, fast").first().waitFor();
});
