// Office Open XML workbooks (ECMA-376, part 1).

import { refuse } from "../../solver/model/errors.js";
import type { Cell } from "../table/numeral.js";
import { DateStyles, dateText } from "./dates.js";
import type { OpenSheet, Sheet } from "./sheet.js";
import { type Attributes, type Visitor, visitXml } from "./xml.js";
import type { Zip } from "./zip.js";

/** A link from one part of the archive to another. */
interface Relation {
  type: string;
  path: string;
}

/** What a cell's content refers to. */
interface Shared {
  strings: string[];
  dates: DateStyles;
  /** Whether the workbook asks for its formulas to be worked out when it is opened. */
  isStale?: boolean;
}

export async function readXlsx(zip: Zip, open: OpenSheet): Promise<void> {
  const book = pathOf("officeDocument", await readRelations(zip, "")) ?? "xl/workbook.xml";
  if (book.endsWith(".bin")) refuse("invalid_file", "This is a binary workbook (.xlsb). Save it as .xlsx or CSV.");
  const relations = await readRelations(zip, book);
  const shared: Shared = { strings: [], dates: new DateStyles() };
  const sheets: Attributes[] = [];
  await visitWhole(zip, book, {
    open(name, attributes) {
      if (name === "sheet") sheets.push(attributes);
      else if (name === "workbookPr") shared.dates.countsFrom1904 ||= isTrue(attributes.date1904);
      else if (name === "calcPr") shared.isStale = isTrue(attributes.fullCalcOnLoad);
    },
  });
  if (sheets.length === 0) throw new Error("The document has no sheets.");
  const [styles, strings] = ["styles", "sharedStrings"].map((type) => pathOf(type, relations));
  if (styles && zip.has(styles)) await visitWhole(zip, styles, styleVisitor(shared.dates));
  if (strings && zip.has(strings)) await visitWhole(zip, strings, stringVisitor(shared.strings));

  for (const attributes of sheets) {
    const sheet = open(attributes.name ?? "", (attributes.state ?? "visible") !== "visible");
    const [, id = ""] = Object.entries(attributes).find(([key]) => key.endsWith(":id")) ?? [];
    const { type, path } = relations.get(id) as Relation;
    if (type !== "worksheet" || !sheet.wantsMore) continue;
    if (sheet.need === "all") zip.requireRoomFor(path);
    await visitXml(zip.read(path), sheetVisitor(sheet, shared));
  }
}

function visitWhole(zip: Zip, path: string, visitor: Visitor): Promise<void> {
  zip.requireRoomFor(path);
  return visitXml(zip.read(path), visitor);
}

async function readRelations(zip: Zip, from: string): Promise<Map<string, Relation>> {
  const relations = new Map<string, Relation>();
  await visitWhole(zip, from.replace(/[^/]*$/, "_rels/$&.rels"), {
    open(name, { Id = "", Type = "", Target = "", TargetMode }) {
      if (name !== "Relationship" || TargetMode === "External") return;
      const { pathname } = new URL(Target.replaceAll("\\", "/"), `file:///${from}`);
      relations.set(Id, { type: Type.slice(Type.lastIndexOf("/") + 1), path: decodeURI(pathname.slice(1)) });
    },
  });
  return relations;
}

function pathOf(type: string, relations: Map<string, Relation>): string | undefined {
  return [...relations.values()].find((relation) => relation.type === type)?.path;
}

function styleVisitor(dates: DateStyles): Visitor {
  let list = "";
  return {
    open(name, { numFmtId, formatCode = "" }) {
      if (name === "numFmts" || name === "cellXfs") list = name;
      else if (name === "numFmt" && list === "numFmts") dates.formats.set(Number(numFmtId), formatCode);
      else if (name === "xf" && list === "cellXfs") dates.addStyle(Number(numFmtId ?? 0));
    },
    close(name) {
      if (name === list) list = "";
    },
  };
}

/** Gathers the text of `<t>` (a string, or a run of one), `<v>` (a value) and `<f>` (a formula). */
class Content {
  parts: { t?: string; v?: string; f?: string } = {};
  private inside?: "t" | "v" | "f";
  /** A Japanese name comes with its reading, which is no part of it. */
  private isReading = false;

  open(name: string): void {
    if (name === "rPh") this.isReading = true;
    if (this.isReading || (name !== "t" && name !== "v" && name !== "f")) return;
    this.inside = name;
    this.parts[name] ??= "";
  }

  text(text: string): void {
    if (this.inside) this.parts[this.inside] += text;
  }

  close(name: string): void {
    this.inside = undefined;
    if (name === "rPh") this.isReading = false;
  }
}

function stringVisitor(strings: string[]): Visitor {
  const content = new Content();
  return {
    open(name) {
      if (name === "si") content.parts = {};
      else content.open(name);
    },
    text: (text) => content.text(text),
    close(name) {
      if (name === "si") strings.push(unescaped(content.parts.t ?? ""));
      else content.close(name);
    },
  };
}

function sheetVisitor(sheet: Sheet, shared: Shared): Visitor {
  const content = new Content();
  let cell: Attributes = {};
  // A row or cell without an address follows the one before it.
  let [row, column] = [-1, -1];
  // A program that cannot work out formulas stores 0 for every one of them.
  let unworked: [row: number, column: number, formula: string][] | undefined = shared.isStale ? [] : undefined;
  return {
    open(name, attributes) {
      const { r, hidden } = attributes;
      if (name === "c") {
        cell = attributes;
        content.parts = {};
        column = r ? columnOf(r) : column + 1;
        if (r) row = rowOf(r);
      } else if (name === "mergeCell") {
        const [first, last = first] = (attributes.ref ?? "").split(":");
        sheet.merge(rowOf(first), rowOf(last), columnOf(first), columnOf(last));
      } else if (name === "row") {
        [row, column] = [r ? Number(r) - 1 : row + 1, -1];
        if (isTrue(hidden)) sheet.hiddenRows.push([row, 1]);
      } else if (name === "col" && isTrue(hidden)) {
        const first = Number(attributes.min) - 1;
        sheet.hiddenColumns.push([first, Number(attributes.max) - first]);
      } else content.open(name);
    },
    text: (text) => content.text(text),
    close(name) {
      const { f, v } = content.parts;
      if (name === "c") {
        sheet.put(row, column, toCell(cell, content.parts, shared));
        if (f !== undefined && v === "0") unworked?.push([row, column, `=${f}`]);
        else if (f !== undefined && v) unworked = undefined;
      } else if (name === "sheetData") for (const formula of unworked ?? []) sheet.put(...formula);
      else content.close(name);
    },
    isDone: () => !sheet.wantsMore,
  };
}

function toCell({ t: type, s: style }: Attributes, { t, v, f }: Content["parts"], { strings, dates }: Shared): Cell {
  if (t !== undefined) return unescaped(t);
  if (type === "str" && v !== undefined) return unescaped(v);
  // A program that writes a formula may store no result for it, and that must not pass for an empty cell.
  if (!v?.trim()) return f === undefined ? "" : `=${f}`;
  if (type === "s") return strings[Number(v)] ?? "#REF!";
  if (type === "b") return String(isTrue(v));
  if (type === "d") return dateText(v);
  return type === "e" || Number.isNaN(Number(v)) ? v : dates.cell(Number(v), Number(style ?? 0));
}

function rowOf(address: string): number {
  return Number(address.replace(/^\D+/, "")) - 1;
}

/** 0 for "A7", 26 for "AA7". */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) > 64; at++) column = column * 26 + (address.charCodeAt(at) & 31);
  return column - 1;
}

/** A character that XML cannot hold is written as in `_x000D_`. */
function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

function isTrue(flag: string | undefined): boolean {
  return flag === "1" || flag === "true";
}
