import type { ErrorCode } from "../../solver/model/errors.js";
import type { Phrase } from "../../solver/model/message.js";
import type { ParseOptions } from "../options.js";
import { type FileError, note, type Reading, type Remedies, refusal } from "../reading.js";
import { isRule, type Role, type Side } from "../roles.js";
import { type Column, filledDown, type Row } from "./grid.js";
import { type Cell, isDate, isEmail, isNumber, isWord } from "./numeral.js";
import { CLOCK, type WordReader, wordReader } from "./words.js";

/** A grid while its lines get their roles. */
export class Table {
  /** All the rows of headings, as one. */
  header?: Row;
  /** The rows that have no other role than to hold an agent's or an item's values. */
  body: Row[];
  /** Those that hold something. */
  columns: Column[] = [];
  readonly options: ParseOptions;
  readonly wordIn: WordReader;
  /** It knows the words that only bids use, too. */
  readonly bidIn: WordReader;

  constructor(
    readonly reading: Reading,
    readonly rows: Row[],
    readonly separator?: string,
    /** Set for a second table. */
    readonly lists?: Side,
  ) {
    this.body = [...rows];
    this.options = reading.options;
    this.wordIn = wordReader(this.options.scores, false);
    this.bidIn = wordReader(this.options.scores, true);
  }

  /** The columns with one of these roles. Undefined stands for none yet. */
  having(...roles: (Role | undefined)[]): Column[] {
    return this.columns.filter(({ role }) => roles.includes(role));
  }

  /** The columns that may yet name somebody or hold values. */
  get inPlay(): Column[] {
    return this.columns.filter(({ role }) => !isRule(role) && !/ignore|id|title|full-name/.test(role ?? ""));
  }

  /** The columns that an option names as values. `keep` says less than that. */
  get givenValues(): Column[] {
    return this.having("values").filter(({ givenBy }) => givenBy && givenBy !== "keep");
  }

  /** Takes the rows that have got another role out of the body. */
  narrow(): Row[] {
    this.body = this.body.filter((row) => row.isPlain || row.role === "choice");
    return this.body;
  }

  /** Fills in what the columns hold in these rows. */
  describe(rows = this.body): void {
    const first = this.inPlay[0]?.at ?? 0;
    for (const column of this.columns) {
      column.cells = filledDown(rows, column.at);
      // Beside numbers, "9:30" is a time of day. Without any, it is how long a chore takes.
      const areClocks =
        column.at > first && column.cells.length > 0 && column.cells.every((cell) => CLOCK.test(`${cell}`));
      column.holds = areClocks && rows[0].cells.slice(first + 1).some(isNumber) ? "dates" : contentOf(column.cells);
    }
  }

  /** Whether a survey tool wrote the table, as shown by that many columns of its own. */
  isForm(ownColumns = 1): boolean {
    const own = this.columns.filter((column) => column.means("clerical", "responseId"));
    return own.length >= ownColumns || own.some((column) => column.means("responseId"));
  }

  /** Whether the column is a survey tool's own. */
  isClerical(column: Column): boolean {
    // A form that collects no addresses may write "anonymous" instead. With numbers, "Email" is a chore.
    const isEmpty = column.means("email") && column.holds !== "emails" && column.holds !== "values";
    const isField = column.means("formField") && this.isForm(column.hasNumber ? 2 : 1);
    return !column.givenBy && (column.means("clerical") || isEmpty || isField);
  }

  /** The keys that go with more than one entry in the column. An empty one does not count. */
  varying<Key>(keyOf: (row: Row, at: number) => Key, column: Pick<Column, "textIn">): Set<Key> {
    const [entries, several] = [new Map<Key, string>(), new Set<Key>()];
    for (const [at, row] of this.body.entries()) {
      const [key, entry] = [keyOf(row, at), column.textIn(row)];
      if (key === "" || entry === "") continue;
      if ((entries.get(key) ?? entry) !== entry) several.add(key);
      entries.set(key, entry);
    }
    return several;
  }

  /** Whether the rows that are alike in one column are so in the other. */
  settles(key: Column, column: Column): boolean {
    return this.varying((row) => key.textIn(row), column).size === 0;
  }

  /** Names a row's agent or item by the columns that have that role, and a namesake by their id too. */
  namer(side: Side): (row: Row) => string {
    const plain = joiner(this.having(side === "agents" ? "name" : "item"));
    const owner = this.having("name").length > 0 ? "agents" : "items";
    const ids = this.having("id").filter((id) => (id.side ?? owner) === side);
    if (ids.length === 0) return plain;
    const textOf = joiner(ids);
    const idOf = (row: Row) => (ids[0].holds === "words" ? textOf(row) : textOf(row).toLowerCase());
    const namesakes = this.varying(plain, { textIn: idOf });
    return (row) => (namesakes.has(plain(row)) && idOf(row) ? `${plain(row)} (${idOf(row)})` : plain(row));
  }

  note(code: string, cause: Phrase, remedies?: Remedies): void {
    note(this.reading, code, cause, remedies);
  }

  refusal(code: ErrorCode, cause: Phrase, remedies?: Remedies): FileError {
    return refusal(this.reading, code, cause, remedies);
  }
}

/** The text of these columns as one, with a given name before a surname. */
export function joiner(columns: Column[]): (row: Row) => string {
  if (columns.length === 1) return (row) => columns[0].textIn(row);
  const place = (column: Column) => Number(column.means("surname")) - Number(column.means("givenName"));
  const order = columns.toSorted((a, b) => place(a) - place(b));
  return (row) => order.reduce((text, column) => `${text} ${column.textIn(row)}`.trim(), "");
}

function contentOf(cells: Cell[]): Column["holds"] {
  if (cells.length === 0) return "nothing";
  if (cells.some(isNumber)) return "values";
  if (cells.every(isDate)) return "dates";
  if (cells.every(isEmail)) return "emails";
  return cells.some(isWord) ? "words" : "values";
}
