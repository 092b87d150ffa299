import { EnvyGraphError, refuse } from "../../solver/model/errors.js";
import { requireAtMost } from "../../solver/model/limits.js";
import { listed, quote } from "../../solver/model/wording.js";
import { isWorkbook, isZip } from "../bytes.js";
import { note, type Reading, type Remedies, refusal } from "../reading.js";
import type { Grid } from "../table/grid.js";
import { readOds } from "./ods.js";
import { type Need, type OpenSheet, SAVE_AS_CSV, Sheet } from "./sheet.js";
import { readXls } from "./xls.js";
import { readXlsx } from "./xlsx.js";
import { Zip } from "./zip.js";

const MOST_SHEETS = 1_000;

/** The cells of the sheet `wanted`, or of the first visible one with a number, or of the fullest. */
export async function readSheet(bytes: Uint8Array, reading: Reading, wanted?: string): Promise<Grid> {
  const taken = [reading.options.agents, reading.options.items].filter((list) => typeof list === "string");
  const sheets = await readSheets(bytes, wanted, taken);
  const names = (some: Sheet[]) => listed(some.map(({ name }) => quote(name)));
  if (wanted !== undefined) {
    const named = sheets.find(({ name }) => name === wanted)?.toGrid(reading);
    return named ?? refuse("invalid_option", `The workbook has no sheet ${quote(wanted)}, only ${names(sheets)}.`);
  }
  const filled = sheets.filter(({ size }) => size > 0);
  const visible = filled.filter(({ isHidden }) => !isHidden);
  const sheet = visible.find(({ hasNumber }) => hasNumber) ?? visible.toSorted((a, b) => b.size - a.size)[0];
  const others = filled.filter((other) => other !== sheet);
  if (filled.length === 0) refuse("invalid_file", "The workbook is empty. It needs each agent's value for each item.");
  const remedies: Remedies = {};
  for (const { name } of others.filter(({ isHidden }) => !isHidden || !sheet).slice(0, 2)) {
    remedies[`${quote(name)} has the values`] = { sheet: name };
    if (!sheet || taken.length > 0) continue;
    remedies[`${quote(name)} lists the items`] = { items: name };
    remedies[`${quote(sheet.name)} lists the items of ${quote(name)}`] = { sheet: name, items: sheet.name };
  }
  if (!sheet) throw refusal(reading, "invalid_file", `Only hidden sheets hold anything: ${names(filled)}.`, remedies);
  if (others[0]) note(reading, "sheets", `Read the sheet ${quote(sheet.name)} and not ${names(others)}.`, remedies);
  return sheet.toGrid(reading);
}

/** Every sheet, each read no further than the choice among them needs. Those `taken` are second tables. */
async function readSheets(bytes: Uint8Array, wanted: string | undefined, taken: unknown[]): Promise<Sheet[]> {
  const sheets: Sheet[] = [];
  const need = (name: string, isHidden: boolean): Need => {
    if (wanted !== undefined || taken.includes(name)) return name === wanted ? "all" : "nothing";
    return isHidden || sheets.some(({ hasNumber }) => hasNumber) ? "any cell" : "all";
  };
  await readAnyKind(bytes, (name, isHidden) => {
    requireAtMost(sheets.length + 1, MOST_SHEETS, "sheets", SAVE_AS_CSV);
    const sheet = new Sheet(name, isHidden, need(name, isHidden), sheets.at(-1)?.cellsSoFar ?? 0);
    sheets.push(sheet);
    return sheet;
  });
  return sheets;
}

async function readAnyKind(bytes: Uint8Array, open: OpenSheet): Promise<void> {
  if (!isWorkbook(bytes)) refuse("invalid_file", "This is not a workbook. Read CSV, JSON and PrefLib with parse.");
  try {
    if (!isZip(bytes)) return readXls(bytes, open);
    const zip = new Zip(bytes);
    await (zip.has("content.xml") ? readOds : readXlsx)(zip, open);
  } catch (cause) {
    if (cause instanceof EnvyGraphError) throw cause;
    throw new EnvyGraphError(
      "invalid_file",
      `The workbook cannot be opened: it is damaged, or another kind of file. ${SAVE_AS_CSV}`,
      { cause },
    );
  }
}
