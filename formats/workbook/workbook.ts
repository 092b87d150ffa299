import { EnvyGraphError, refuse } from "../../solver/model/errors.js";
import { requireAtMost } from "../../solver/model/limits.js";
import { listed, quote } from "../../solver/model/wording.js";
import { isWorkbook, isZip } from "../bytes.js";
import type { Reading } from "../reading.js";
import type { Grid } from "../table/grid.js";
import { readOds } from "./ods.js";
import { type Need, type OpenSheet, SAVE_AS_CSV, Sheet } from "./sheet.js";
import { readXls } from "./xls.js";
import { readXlsx } from "./xlsx.js";
import { Zip } from "./zip.js";

const MOST_SHEETS = 1_000;

/** The cells of the sheet that the options name, or of the first visible one with a number, or of the fullest. */
export async function readSheet(bytes: Uint8Array, { options, notices }: Reading): Promise<Grid> {
  const sheets = await readSheets(bytes, options.sheet);
  const names = (some: Sheet[]) => listed(some.map(({ name }) => quote(name)));
  if (options.sheet !== undefined) {
    const named = sheets.find(({ name }) => name === options.sheet);
    if (named) return named.toGrid(notices);
    refuse("invalid_option", `The workbook has no sheet ${quote(options.sheet)}, only ${names(sheets)}.`);
  }
  const filled = sheets.filter(({ size }) => size > 0);
  const visible = filled.filter(({ isHidden }) => !isHidden);
  const sheet = visible.find(({ hasNumber }) => hasNumber) ?? visible.toSorted((a, b) => b.size - a.size)[0];
  if (filled.length === 0) refuse("invalid_file", "The workbook is empty. It needs each agent's value for each item.");
  if (!sheet) refuse("invalid_file", `Only hidden sheets hold anything: ${names(filled)}. Set the option sheet.`);
  const others = filled.filter((other) => other !== sheet);
  if (others.length > 0)
    notices.push(`Read the sheet ${quote(sheet.name)} and not ${names(others)}. To change that, set the option sheet.`);
  return sheet.toGrid(notices);
}

/** Every sheet, each read no further than the choice among them needs. */
async function readSheets(bytes: Uint8Array, wanted: string | undefined): Promise<Sheet[]> {
  const sheets: Sheet[] = [];
  const need = (name: string, isHidden: boolean): Need => {
    if (wanted !== undefined) return name === wanted ? "all" : "nothing";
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
