import { expect, test } from "vitest";
import { parse } from "../../formats/parse.js";
import { CLEAN, ESTATE, refusal, told } from "./estate.js";

const utf16 = (text) => Buffer.from(text, "utf16le");
const table = (first, second, separator = ",") =>
  [
    ["name", ...ESTATE.items],
    ["Zoë", ...first],
    ["Bo", ...second],
  ]
    .map((row) => row.join(separator))
    .join("\n");

test.each([
  ["nothing unusual", CLEAN],
  ["bytes in an ArrayBuffer", new TextEncoder().encode(CLEAN).buffer],
  ["a byte-order mark", Buffer.from(`\ufeff${CLEAN}`)],
  ["a byte-order mark left in a string", `\ufeff${CLEAN}`],
  ["UTF-16", utf16(`\ufeff${CLEAN}`)],
  ["big-endian UTF-16", utf16(`\ufeff${CLEAN}`).swap16()],
  ["UTF-16 without a mark", utf16(CLEAN)],
  ["accents as separate characters", CLEAN.normalize("NFD")],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["tabs", CLEAN.replaceAll(",", "\t")],
  ["semicolons", CLEAN.replaceAll(",", ";")],
  ["semicolons and decimal commas", table(["1200,5", 30, -4], [7, "2500,00", 0], ";")],
  ["a sep=; line", `sep=;\r\n${table(["1200,5", 30, -4], [7, 2500, 0], ";")}`],
  ["commas between thousands", table(['"1,200.5"', 30, -4], [7, '"2,500"', 0])],
  ["points between thousands", table(["1.200,5", 30, -4], [7, "2.500", 0], ";")],
  ["spaces between thousands", table(["1\u202f200,5", 30, -4], [7, "2\u00a0500", 0], ";")],
  ["apostrophes between thousands", table(["1’200.5", 30, -4], [7, "2'500", 0], ";")],
  ["dollar signs", table(['"$1,200.50"', "$30", "-$4"], ["$ 7", '"$2,500"', "$0"])],
  ["euro signs", table(["1.200,50 €", "30,- €", "-4 €"], ["7€", "2.500 €", "0 €"], ";")],
  ["currency codes", table(["CHF 1200.5", "30 CHF", "CHF -4"], [7, 2500, 0])],
  ["a Unicode minus", table([1200.5, 30, "−4"], [7, 2500, 0])],
  ["an accountant's brackets", table([1200.5, 30, "($4.00)"], [7, 2500, 0])],
  ["a trailing minus", table([1200.5, 30, "4-"], [7, 2500, 0])],
  ["exponents and full-width digits", table(["1.2005E+3", "３０", -4], ["+7", "2.5e3", "0.0"])],
  ["quotes around everything", CLEAN.replace(/[^,\n]+/g, '"$&"')],
  ["quotes after a space", table(['"1,200.5"', 30, -4], [7, 2500, 0], ", ")],
  ["stray spaces", CLEAN.replace(/[^,\n]+/g, " $&\u00a0 ")],
  ["empty rows", `\n,,,\n${CLEAN.replaceAll("\n", "\n \n")},,,\n`],
  ["empty columns", CLEAN.replaceAll(",", ",,").replace(/.+/g, ",$&,")],
  ["an empty corner", CLEAN.replace("name", "")],
  ["a code fence", `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ["Markdown's bars", CLEAN.replaceAll(",", " | ").replace(/.+/g, "| $& |").replace("\n", "\n|---|--:|--:|--:|\n")],
])("a table with %s is read like a clean one, without a notice", (_, file) => {
  expect(told(parse(file))).toEqual({ instance: ESTATE, notices: [] });
});

test.each([
  ["Windows-1252", Buffer.from(CLEAN, "latin1"), "read as Windows-1252"],
  ["a title", `Our estate\n${CLEAN}`, 'row 1 ("Our estate"), as text above the table'],
  ["a padded title and a gap", `Our estate,,,\n,,,\n${CLEAN}`, "above the table"],
  ["a title that holds a comma", `Our estate, 2024\n${CLEAN.replaceAll(",", ";")}`, "above the table"],
  ["a title in brackets", `[Draft] Our estate\n${CLEAN}`, "above the table"],
  ["export details", `Exported,2024-03-01\nVersion,3\n\n${CLEAN}`, 'rows 1 ("Exported") and 2 ("Version")'],
  ["group names above the header", `,Furniture,,Other\n${CLEAN}`, "above the table"],
  ["no corner cell", CLEAN.replace("name,", ""), "one cell short"],
  ["a footnote", `${CLEAN}* in euros,,,\n`, 'row 4 ("* in euros"), as a note'],
  ["a sentence below a gap", `${CLEAN}\nAsked in March, by phone\n`, 'row 5 ("Asked in March"), as a note'],
  ["a figure below a gap", `${CLEAN}\nBudget,100\n`, 'row 5 ("Budget"), as a note'],
  ["a dash for zero", table([1200.5, 30, -4], [7, 2500, "$ -"]), "read as 0"],
  ["an empty cell", table([1200.5, 30, -4], [7, 2500, ""]), 'Row 3 ("Bo"), column "Debt" is empty, and was read as 0.'],
])("a table with %s is read like a clean one, with a notice", (_, file, notice) => {
  expect(told(parse(file))).toEqual({ instance: ESTATE, notices: [expect.stringContaining(notice)] });
});

test("Windows-1252 keeps the characters that Latin-1 lacks", () => {
  const { instance } = parse(Buffer.from("name,Bo\x92s \x9ciuvre\nAnn,\x805", "latin1"));
  expect(instance).toEqual({ agents: ["Ann"], items: ["Bo’s œiuvre"], valuations: [[5]] });
});

test("another code page is refused until the option names it", () => {
  const file = Buffer.from("name,Piano\n\xc8\xe2\xe0\xed,5", "latin1");
  expect(refusal(() => parse(file))).toMatch(/^ambiguous_file: Line 2 .* the option encoding/);
  expect(parse(file, { encoding: "windows-1251" }).instance.agents).toEqual(["Иван"]);
});

test("a stray byte in UTF-8 is reported, and does not garble the other names", () => {
  const file = Buffer.concat([Buffer.from(CLEAN), Buffer.from("Ren\xe9e,1,2,3", "latin1")]);
  expect(refusal(() => parse(file))).toMatch(/Line 4 has bytes that are not UTF-8/);
});

test.each([
  ["an empty file", " \n", /is empty/],
  ["a header alone", "name,Piano\n", /holds no numbers/],
  [
    "a letter",
    "Dear all,\nhere is what I would like, if I may,\nthough I leave it to you, really.\nYours, Ann",
    /holds no numbers/,
  ],
  ["a workbook", Buffer.from("PK\x03\x04rest"), /parseWorkbook from "envy-graph\/excel"/],
  ["a picture", Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0\0\0\x01\0", "latin1"), /not a text file/],
  ["a web page", "<!DOCTYPE html><p>1</p>", /HTML/],
  ["an open quote", 'name,Piano\n"Ann,5\nBo,3', /Line 2 opens a quote/],
  ["an open quote that a later one would close", 'name,Piano\n"Ann,5\n"Bo",3', /Line 2 opens a quote/],
  ["something that is no file", { name: "x.csv" }, /Expected a file's contents/],
])("%s is refused with the cause", (_, file, message) => {
  expect(refusal(() => parse(file))).toMatch(message);
});

test("a wrong option is refused by name", () => {
  expect(refusal(() => parse(CLEAN, { agentsIn: "cols" }))).toMatch(/^invalid_option: .*agentsIn.*"rows", "columns"/);
  expect(refusal(() => parse(CLEAN, { header: true }))).toMatch(/^unknown_field: .*"header"/);
  expect(refusal(() => parse(CLEAN, { sheet: "One" }))).toMatch(/sheet does not apply/);
  expect(refusal(() => parse(Buffer.from(CLEAN), { encoding: "klingon" }))).toMatch(/^invalid_option: .*"klingon"/);
});
