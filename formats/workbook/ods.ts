// OpenDocument spreadsheets (OASIS ODF 1.3, part 3).

import type { Cell } from "../table/numeral.js";
import { dateText } from "./dates.js";
import { type OpenSheet, refuseProtected, type Sheet } from "./sheet.js";
import { type Attributes, type Visitor, visitXml } from "./xml.js";
import type { Zip } from "./zip.js";

const MANIFEST = "META-INF/manifest.xml";

const MOST_SPACES = 20;

/** All that holds a cell's text. Anything else in a cell is a comment or a drawing. */
const TEXT = ["p", "h", "span", "a", "s", "tab", "line-break", "date", "time", "sheet-name", "title"];

/** These hold tables and cells that are not the sheet's own. */
const ASIDES = ["shapes", "tracked-changes", "dde-links"];

export async function readOds(zip: Zip, open: OpenSheet): Promise<void> {
  if (zip.has(MANIFEST))
    await visitXml(zip.read(MANIFEST), { open: (name) => name === "encryption-data" && refuseProtected() });
  zip.requireRoomFor("content.xml");
  const visitor = new ContentVisitor(open);
  await visitXml(zip.read("content.xml"), visitor);
  if (!visitor.isSpreadsheet) throw new Error("The document is not a spreadsheet.");
}

/** All sheets lie in one part. Rows count wherever they are: in a group, among the headers for printing, or bare. */
class ContentVisitor implements Visitor {
  isSpreadsheet = false;
  private readonly hiddenStyles = new Set<string | undefined>();
  private style?: string;
  private sheet?: Sheet;
  private row = 0;
  private height = 1;
  private column = 0;
  private cell?: Attributes;
  private paragraphs: string[] = [];
  private isInParagraph = false;
  /** How deep we are in an element that is passed over. */
  private skipped = 0;

  constructor(private readonly openSheet: OpenSheet) {}

  open(name: string, attributes: Attributes): void {
    const isAside = this.cell ? !TEXT.includes(name) : ASIDES.includes(name) || this.sheet?.wantsMore === false;
    if (this.skipped > 0 || isAside) this.skipped++;
    else if (this.cell) this.openText(name, attributes);
    else if (this.sheet) this.openInSheet(this.sheet, name, attributes);
    else if (name === "spreadsheet") this.isSpreadsheet = true;
    else if (name === "style") this.style = attributes["style:name"];
    else if (name === "table-properties" && attributes["table:display"] === "false") this.hiddenStyles.add(this.style);
    else if (name === "table" && this.isSpreadsheet) {
      const isHidden = this.hiddenStyles.has(attributes["table:style-name"]);
      this.sheet = this.openSheet(attributes["table:name"] ?? "", isHidden);
      [this.row, this.column] = [0, 0];
    }
  }

  text(text: string): void {
    if (this.isInParagraph && this.skipped === 0) this.paragraphs[this.paragraphs.length - 1] += text;
  }

  close(name: string): void {
    if (this.skipped > 0) this.skipped--;
    else if (name === "p" || name === "h") this.isInParagraph = false;
    else if (name === "table-row") this.row += this.height;
    else if (name === "table") this.sheet = undefined;
    else if (this.cell && name.endsWith("table-cell")) {
      const width = repeats(this.cell, "columns");
      // What a merged cell covers is not seen.
      const value = name === "table-cell" ? toCell(this.cell, this.paragraphs) : "";
      this.sheet?.put(this.row, this.column, value, this.height, width);
      this.column += width;
      this.cell = undefined;
    }
  }

  private openInSheet(sheet: Sheet, name: string, attributes: Attributes): void {
    const isHidden = (attributes["table:visibility"] ?? "visible") !== "visible";
    if (name === "table-cell" || name === "covered-table-cell") {
      this.cell = attributes;
      this.paragraphs = [];
    } else if (name === "table-row") {
      [this.height, this.column] = [repeats(attributes, "rows"), 0];
      if (isHidden) sheet.hiddenRows.push([this.row, this.height]);
    } else if (name === "table-column") {
      const width = repeats(attributes, "columns");
      if (isHidden) sheet.hiddenColumns.push([this.column, width]);
      this.column += width;
    }
  }

  private openText(name: string, attributes: Attributes): void {
    if (name === "s") this.text(" ".repeat(Math.min(Number(attributes["text:c"] ?? 1), MOST_SPACES)));
    else if (name === "tab") this.text("\t");
    else if (name === "line-break") this.text("\n");
    else if (name === "p" || name === "h") {
      this.paragraphs.push("");
      this.isInParagraph = true;
    }
  }
}

function repeats(attributes: Attributes, what: "rows" | "columns"): number {
  return Number(attributes[`table:number-${what}-repeated`] ?? 1);
}

function toCell(cell: Attributes, paragraphs: string[]): Cell {
  const shown = paragraphs.join("\n");
  const type = cell["office:value-type"];
  const formula = cell["table:formula"];
  // An error may be stored as the number 0.
  if (formula && /^(#[A-Z]|Err:)/.test(shown)) return shown;
  if (type === "date") return dateText(cell["office:date-value"] ?? shown);
  if (type === "boolean") return cell["office:boolean-value"] ?? shown;
  if (type !== "string" && cell["office:value"]) return Number(cell["office:value"]);
  // A formula with no result must not pass for an empty cell. One whose result is "" has an empty paragraph.
  if (formula && !type && paragraphs.length === 0) return formula.replace(/^\w+:/, "");
  return cell["office:string-value"] || shown;
}
