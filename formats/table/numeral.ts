import { has } from "../vocabulary.js";

/** Text is trimmed, and "" is an empty cell. Only workbooks and JSON have cells that are numbers already. */
export type Cell = string | number;

/** What a cell means under each decimal mark; undefined where that mark cannot be right. */
export interface Numeral {
  ".": number | undefined;
  ",": number | undefined;
  /** A currency, "%" or "". */
  unit: string;
}

const LONGEST = 400;
/** Most cells. Three decimals are left out, since they may be thousands. */
const PLAIN = /^-?\d{1,99}(\.(\d\d?|\d{4,}))?$/;
const CURRENCY =
  /(?:US|AU?|CA?|NZ|HK|MX|NT|B?R|S)?\p{Sc}(?:US|CA|AU|GB)?|(?<!\p{L})(?:USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|BRL|MXN|ILS|ZAR|(?:kr|Fr|Rs)\.?|zł|Kč|Ft|円|元)(?!\p{L})/u;
/** Groups of three, or of two above the thousands as in India. One number keeps to one separator. */
const WITH_POINT = /^(?:\d*|[1-9]\d{0,2}([, '])(?:(?:\d{3}\1)*|(?:\d\d,)+)\d{3})(?:\.\d*)?(?:e[-+]?\d+)?$/i;
const WITH_COMMA = /^(?:\d*|[1-9]\d{0,2}([. '])(?:\d{3}\1)*\d{3})(?:,\d+)?(?:e[-+]?\d+)?$/i;

export const isNumber = (cell: Cell): boolean => readNumeral(cell) !== undefined;
export const isEmail = (cell: Cell): boolean => /^[^\s@]+@[^\s@.]+\.[^\s@]+$/.test(String(cell));
/** An OpenReview profile, such as "~Ida_Berg1". */
export const isProfile = (cell: Cell): boolean => /^~\p{L}\S*\d$/u.test(String(cell));
export const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);
export const mostly = <T>(list: T[], test: (entry: T) => unknown) => list.filter(test).length * 2 > list.length;

export function isDate(cell: Cell): boolean {
  return /^(\d{4}([-/.])\d\d?\2\d\d?|\d\d?([-/.])\d\d?\3(\d\d|\d{4}))([ T,]|$)/.test(String(cell));
}

/** The number by either decimal mark, or 0. It is good enough for a guess. */
export function roughly(cell: Cell): number {
  const numeral = readNumeral(cell);
  return numeral?.["."] ?? numeral?.[","] ?? 0;
}

/** A whole number, 0 or more, however it is written: a data frame with gaps writes 4 as 4.0. */
export function wholeIn(cell: Cell): number | undefined {
  const value = roughly(cell);
  return readNumeral(cell)?.unit === "" && Number.isSafeInteger(value) && value >= 0 ? value : undefined;
}

/** Empty, or the dash that accounting formats show for zero. */
export function isBlank(cell: Cell): boolean {
  return cell === "" || (typeof cell === "string" && /^\p{Sc}?\s*[-–—−]\s*\p{Sc}?$/u.test(cell));
}

/** Text that is neither a number nor a failed attempt at one, such as "12o", "n/a" or "#REF!". */
export function isWord(cell: Cell): boolean {
  if (isBlank(cell) || isNumber(cell)) return false;
  return cell === "Nan" || !(/^([-+(~<>]?\p{Sc}? ?\d|=|#[A-Z/0]+[!?A]$)/iu.test(String(cell)) || has(cell, "missing"));
}

export function readNumeral(cell: Cell): Numeral | undefined {
  if (typeof cell === "number") return { ".": cell, ",": cell, unit: "" };
  if (PLAIN.test(cell)) {
    const value = Number(cell) || 0;
    return { ".": value, ",": cell.includes(".") ? undefined : value, unit: "" };
  }
  // Names such as "item12" and "P7" are turned away cheaply. No currency has four letters, or just one.
  if (/^([a-z]{4}|[a-z][\d _])/i.test(cell)) return undefined;
  if (cell.length > LONGEST || !/[\d０-９]/.test(cell)) return undefined;
  const text = cell
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−–‒‐‑]/g, "-")
    .replace(/’/g, "'")
    .replace(/\s/g, " ");
  const [unit] = CURRENCY.exec(text) ?? /%(?=\)?$)/.exec(text) ?? [""];
  const [before, after = ""] = unit ? text.split(unit, 2) : [text];
  if (/\d/.test(before) && /\d/.test(after)) return undefined;
  // "12,-" is a price without cents, not a trailing minus.
  const signed = text
    .replace(unit, "")
    .trim()
    .replace(/(?<=\d)[.,]--?$/, "");
  const negative = /^-(.*)|^\((.*)\)$|^(.*)-$/.exec(signed);
  const digits = (negative ? (negative[1] ?? negative[2] ?? negative[3]) : signed.replace(/^\+/, "")).trim();
  const toNumber = (plain: string) => {
    // Moving the point in the text is exact, where dividing by 100 is not.
    const size = Number(unit === "%" ? `${plain}e-2` : plain);
    return Number.isFinite(size) && /\d/.test(plain) ? (negative ? 0 - size : size) : undefined;
  };
  const point = WITH_POINT.test(digits) ? toNumber(digits.replace(/[, ']/g, "")) : undefined;
  const comma = WITH_COMMA.test(digits) ? toNumber(digits.replace(/[. ']/g, "").replace(",", ".")) : undefined;
  return point === undefined && comma === undefined ? undefined : { ".": point, ",": comma, unit };
}

/** Rooms, years and ids are whole and all different. */
export function couldBeIds(cells: Cell[]): boolean {
  return cells.every((cell) => /^\d+$/.test(String(cell))) && new Set(cells).size === cells.length;
}

export function countsUp(cells: Cell[]): boolean {
  return couldBeIds(cells) && cells.every((cell, at) => Number(cell) === Number(cells[0]) + at);
}

/** How sure it is that everybody spent the same points: not at all, by a sum that many share, or by a round one. */
export function budgetSign(totals: number[]): number {
  if (totals.length < 2 || totals.some((total) => !total || Math.abs(total - totals[0]) > 1e-9)) return 0;
  return /^(10+|20|50|\d+00)$/.test(String(Number(totals[0].toFixed(6)))) ? 2 : totals.length > 4 ? 1 : 0;
}
