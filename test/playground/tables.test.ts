import { writeXlsx } from "hucre/xlsx";
import { expect, test } from "vitest";
import { allocate } from "../../sdk/index.js";
import { randomRows } from "../support/generators.js";
import { isCompleteAndEF1 } from "../support/oracle.js";
import * as visitor from "./visitor.js";

const { banner, bundlesOn, choose, download, drop, eventually, field, paste, pick, press, rename, tab, tableOf } =
  visitor;
const visit = visitor.usePlayground();

const BIDS = {
  agents: ["Zoë", "Bo"],
  items: ["Piano", "Car", "Rug"],
  valuations: [
    [5, 1.5, 2],
    [1, 7, 3],
  ],
};
const CELLS = [["name", ...BIDS.items], ...BIDS.agents.map((agent, at) => [agent, ...BIDS.valuations[at]])];
const TSV = CELLS.map((row) => row.join("\t")).join("\r\n");

async function visitWith(instance) {
  const page = await visit();
  await drop(page, "bids.json", JSON.stringify(instance));
  await banner(page, "Opened");
  return page;
}

test("editing values, names, people and items divides again, and can be undone", async () => {
  const page = await visitWith(BIDS);
  await field(page, "Bo, Piano").click();
  await page.keyboard.type("90,5");
  await rename(page, "Name of person 1", "Ann");
  await press(page, "Add a person");
  await page.keyboard.type("Cy\n");
  await field(page, "Cy, Rug").fill("8");
  await field(page, "Name of item 2").click();
  await press(page, "Remove Car");
  const edited = {
    agents: ["Ann", "Bo", "Cy"],
    items: ["Piano", "Rug"],
    valuations: [
      [5, 2],
      [90.5, 3],
      [0, 8],
    ],
  };
  await visitor.expectFairDivisionOf(page, edited);

  for (let edits = 0; edits < 6; edits++) await page.keyboard.press("ControlOrMeta+Z");
  await visitor.expectFairDivisionOf(page, BIDS);
  await press(page, "Redo");
  expect(await field(page, "Bo, Piano").inputValue()).toBe("90.5");
});

test("a cell that is not a number, or a name that is taken, is explained and changes nothing", async () => {
  const page = await visitWith(BIDS);
  for (const [text, fault] of [
    ["12o", "is not a number"],
    ["1,200", "can be read in two ways"],
  ]) {
    await field(page, "Bo, Car").fill(text);
    await page.getByRole("alert").getByText(`Bo, Car: “${text}” ${fault}`).waitFor();
  }
  await page.keyboard.press("Escape");
  await eventually(() => field(page, "Bo, Car").inputValue()).toBe("7");
  await field(page, "Name of person 1").fill("Bo");
  await page.keyboard.press("Enter");
  await page.getByRole("alert").getByText("“Bo” is taken").waitFor();
  expect(await tableOf(page)).toEqual(BIDS);
});

test("the arrow keys cross the table and its pages", async () => {
  const page = await visit();
  await visitor.example(page, "A crowd");
  await field(page, "Person 10, Item 16").focus();
  for (const [key, label] of [
    ["ArrowDown", "Person 11, Item 16"],
    ["ArrowRight", "Person 11, Item 17"],
    ["Enter", "Person 12, Item 17"],
    ["ArrowLeft", "Person 12, Item 16"],
  ]) {
    await page.keyboard.press(key);
    await eventually(() => page.evaluate(() => document.activeElement.ariaLabel)).toBe(label);
  }
});

test("cells pasted from a spreadsheet open as a table, and bare numbers fill the cells and grow it", async () => {
  const page = await visit();
  await paste(page, TSV);
  await banner(page, "Opened “Pasted table”");
  await visitor.expectFairDivisionOf(page, BIDS);

  await field(page, "Bo, Rug").focus();
  await paste(page, "4\t6\r\n\t9\r\n");
  await visitor.expectFairDivisionOf(page, {
    agents: ["Zoë", "Bo", "Person 3"],
    items: [...BIDS.items, "Item 4"],
    valuations: [
      [5, 1.5, 2, 0],
      [1, 7, 4, 6],
      [0, 0, 0, 9],
    ],
  });
});

test("a table can be pasted into a box too, as on a phone", async () => {
  const page = await visit();
  await press(page, "Paste a table");
  await paste(page, TSV);
  await press(page, "Divide");
  await banner(page, "Opened");
  await visitor.expectFairDivisionOf(page, BIDS);
});

test("a dropped CSV opens with its notices, and a workbook's reader is fetched only for a workbook", async () => {
  const fetched = [];
  const page = await visit({
    before: (page) => page.context().on("request", (request) => fetched.push(request.url())),
  });
  await drop(page, "bids.csv", Buffer.from("name;Piano;Car;Rug;Total\nZo\xeb;5;1,5;2;8,5\nBo;1;7;3;11", "latin1"));
  await banner(page, /Total/);
  await banner(page, "Opened");
  await visitor.expectFairDivisionOf(page, BIDS);
  expect(fetched.join()).not.toContain("excel");

  await choose(page, "book.xlsx", await writeXlsx({ sheets: [{ name: "Bids", rows: CELLS }] }));
  await banner(page, "Opened “book.xlsx”");
  await visitor.expectFairDivisionOf(page, BIDS);
  expect(fetched.join()).toContain("excel");
});

test("bad files are refused with the place, and the table stays", async () => {
  const page = await visitWith(BIDS);
  for (const [contents, fault] of [
    ["name,Piano,Car\nAnn,1,2\nBo,12o,3", /"Bo".*"Piano".*"12o"/],
    ["", /empty/],
    ['{ "valuations": [[1]], "categories": 5 }', /categories is 5/],
    [`[[${"1,".repeat(100_000)}1]]`, /100,001 items.*command/],
  ]) {
    await choose(page, "bad.txt", contents);
    await banner(page, fault);
  }
  await visitor.expectFairDivisionOf(page, BIDS);
});

test("an option settles an ambiguous file, and a table can be read the other way round", async () => {
  const page = await visit();
  await drop(page, "bids.csv", "name;Piano;Car\nAnn;1,234;5\nBo;3;4");
  await banner(page, "Could not open");
  await page.getByText("Read it another way").click();
  await page.getByLabel("Decimal mark").selectOption(",");
  await banner(page, "Opened");
  await page.getByLabel("People are in").selectOption("columns");
  await field(page, "Piano, Ann").waitFor();
  await visitor.expectFairDivisionOf(page, {
    agents: ["Piano", "Car"],
    items: ["Ann", "Bo"],
    valuations: [
      [1.234, 3],
      [5, 4],
    ],
  });
  await page.getByRole("button", { name: "Your tables 1" }).waitFor();
});

test("a big file is divided a page at a time, with a heat map, and survives a reload", async () => {
  const page = await visit();
  const valuations = randomRows(300, 1_200, 1);
  await choose(page, "big.json", JSON.stringify(valuations));
  await visitor.saved(page);
  await page.reload();
  await page.getByText("too large to replay").waitFor();
  await page.getByRole("img", { name: /heat map.* of 300/ }).waitFor();
  expect(await page.locator("body *").count()).toBeLessThan(2_000);
  await field(page, "Find a person").fill("son 300");
  const named = (noun, list) => list.map((_, at) => `${noun} ${at + 1}`);
  const { items } = allocate({ valuations, agents: named("Person", valuations), items: named("Item", valuations[0]) })
    .bundles[299];
  await eventually(() => bundlesOn(page)).toEqual([{ agent: "Person 300", items }]);
});

test("caps can be set, and an impossible one is explained", async () => {
  const page = await visitWith(BIDS);
  await tab(page, "Caps");
  await press(page, "New category");
  await rename(page, "Name of category Category 1", "Big");
  for (const item of BIDS.items) await pick(page, "Add an item to Big", item);
  await page.locator("#verdict").getByText("Raise the cap to 2").waitFor();
  await field(page, "Cap of Big").fill("2");
  await rename(page, "Name of item 1", "Harp");
  const items = ["Harp", "Car", "Rug"];
  await visitor.expectFairDivisionOf(page, { ...BIDS, items, categories: { Big: { items, cap: 2 } } });
});

test("a new rule is shown, and the focus stays, however many there are already", async () => {
  const page = await visit();
  await tab(page, "Copies");
  for (const item of ["Piano", "Boat", "Clock", "Books", "Desk", "Ring", "Quilt"])
    await pick(page, "Add copies of", item);
  await field(page, "Copies of Quilt").waitFor();
  expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe("Add copies of");
});

test("forbidden pairs, copies and groups can be set, and rules follow a new name", async () => {
  const page = await visitWith(BIDS);
  await field(page, "Zoë, Piano").fill("x");
  await tab(page, "Forbidden");
  await pick(page, "Forbid something to", "Bo");
  await pick(page, "Forbid Bo an item", "Car");
  await rename(page, "Name of person 2", "Ben");
  expect((await tableOf(page)).forbidden).toEqual({ Zoë: ["Piano"], Ben: ["Car"] });
  const [zoe, ben] = await bundlesOn(page);
  expect([zoe.items.includes("Car"), ben.items.includes("Piano")]).toEqual([true, true]);

  await press(page, "Remove Piano from what Zoë must not get");
  await press(page, "Remove Car from what Ben must not get");
  await tab(page, "Copies");
  await pick(page, "Add copies of", "Rug");
  await tab(page, "Groups");
  await pick(page, "Start a group with", "Zoë");
  const groups = { "Group 1": ["Zoë"], "Group 2": ["Ben"] };
  expect(await tableOf(page)).toEqual({ ...BIDS, agents: ["Zoë", "Ben"], copies: { Rug: 2 }, groups });
  await page.getByRole("article", { name: "Group 1" }).getByText("Zoë: Piano").waitFor();
});

test("names with HTML, formulas or inherited keys stay text in the page and in every download", async () => {
  const agents = ['<img src=x onerror="document.title=1">', "=1+1", "__proto__"];
  const items = ["<script>alert(1)</script>", "@SUM(A1)", "constructor"];
  const instance = {
    agents,
    items,
    valuations: [
      [9, 1, 2],
      [8, 3, 1],
      [7, 2, 3],
    ],
  };
  const page = await visitWith(instance);
  await visitor.expectFairDivisionOf(page, instance);
  expect(await page.locator(".node-name").allTextContents()).toEqual(agents);
  await field(page, "__proto__, @SUM(A1)").fill("x");
  await press(page, "Heat map");
  await tab(page, "Forbidden");
  await page.getByRole("button", { name: "Remove @SUM(A1) from what __proto__ must not get" }).click();
  expect(await page.locator("main img, main script").count()).toBe(0);

  const csv = await download(page, "CSV by person");
  expect(csv).toMatch(/^'=1\+1,/m);
  expect(csv).not.toMatch(/(^|,)"?[=@]/m);
  expect(await download(page, "Graph for Mermaid")).not.toContain("<img");
  expect(await download(page, "Graph for Graphviz")).toContain('onerror=\\"');
  const result = JSON.parse(await download(page, "Division as JSON"));
  expect(isCompleteAndEF1(instance, result)).toBe(true);
  expect(result.bundles).toMatchObject(await bundlesOn(page));
});
