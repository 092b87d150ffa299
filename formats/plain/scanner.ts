// Reads the cells of UTF-8 text straight from its bytes, and gives up on any cell that needs care.

import { cleaned } from "../table/grid.js";
import { exactQuotient, POWERS_OF_TEN } from "./decimals.js";

/** An enum, because a bundler writes its members into the loops, where it would load a constant each time. */
enum Byte {
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Point = 0x2e,
  Zero = 0x30,
  Nine = 0x39,
  CapitalE = 0x45,
  CapitalX = 0x58,
  SmallE = 0x65,
  SmallX = 0x78,
}

const LONGEST_NUMBER = 40;
/** A double holds this many digits exactly. */
const EXACT_DIGITS = 15;

export class Scanner {
  at: number;
  /** Without the empty lines at the end. */
  readonly end: number;
  /** The text of the last cell that `skipText` passed. */
  textStart = 0;
  textEnd = 0;
  /** The decimal mark, once one has been seen. */
  private mark: number;
  /** Whether some number shows that the mark does not separate thousands, and whether some number needs that. */
  private isMarkSure: boolean;
  private isMarkNeeded = false;
  private readonly decoder = new TextDecoder();

  constructor(
    readonly bytes: Uint8Array,
    private readonly separator: number,
    decimal?: string,
  ) {
    this.at = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
    this.end = bytes.findLastIndex((byte) => byte !== Byte.LineFeed && byte !== Byte.Return) + 1;
    this.mark = decimal?.charCodeAt(0) ?? (separator === Byte.Comma ? Byte.Point : 0);
    this.isMarkSure = this.mark !== 0;
  }

  /** Whether no "1.234" was left in doubt. */
  get isSettled(): boolean {
    return this.isMarkSure || !this.isMarkNeeded;
  }

  /** How many lines are still to come. It counts the line feeds in four bytes at once. */
  countLines(): number {
    const { bytes, end } = this;
    const view = new DataView(bytes.buffer, bytes.byteOffset, end);
    let { at } = this;
    let lines = at < end ? 1 : 0;
    for (; at + 4 <= end; at += 4) {
      const word = view.getInt32(at, true) ^ 0x0a0a0a0a;
      const zeros = ~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | word) & 0x80808080;
      lines += Math.imul(zeros >>> 7, 0x01010101) >>> 24;
    }
    for (; at < end; at++) if (bytes[at] === Byte.LineFeed) lines++;
    return lines;
  }

  skipLine(): void {
    this.at = this.bytes.indexOf(Byte.LineFeed, this.at) + 1 || this.end;
  }

  skipSeparator(): boolean {
    if (this.at >= this.end || this.bytes[this.at] !== this.separator) return false;
    this.at++;
    return true;
  }

  skipCross(): boolean {
    const isCross = this.bytes[this.at] === Byte.SmallX || this.bytes[this.at] === Byte.CapitalX;
    if (isCross) this.at++;
    return isCross;
  }

  skipLineEnd(): boolean {
    if (this.at >= this.end) return true;
    const at = this.bytes[this.at] === Byte.Return ? this.at + 1 : this.at;
    if (this.bytes[at] !== Byte.LineFeed) return false;
    this.at = at + 1;
    return true;
  }

  /** Passes a cell, which may be in quotes but holds none, nor a line end. False if it is not that simple. */
  skipText(): boolean {
    const { bytes, end, separator } = this;
    const isQuoted = bytes[this.at] === Byte.Quote;
    let at = isQuoted ? this.at + 1 : this.at;
    this.textStart = at;
    while (at < end && bytes[at] >= Byte.Space && bytes[at] !== Byte.Quote && (isQuoted || bytes[at] !== separator))
      at++;
    this.textEnd = at;
    if (isQuoted && bytes[at++] !== Byte.Quote) return false;
    this.at = at;
    return at >= end || bytes[at] === separator || bytes[at] === Byte.LineFeed || bytes[at] === Byte.Return;
  }

  /** The cell that `skipText` passed; undefined if it is not UTF-8. */
  lastText(): string | undefined {
    const { bytes, textStart, textEnd } = this;
    let text = "";
    // For a short name this is several times as fast as the decoder.
    for (let at = textStart; at < textEnd && at < textStart + 12 && bytes[at] < 0x80; at++)
      text += String.fromCharCode(bytes[at]);
    if (text.length < textEnd - textStart) text = this.decoder.decode(bytes.subarray(textStart, textEnd));
    return text.includes("\ufffd") ? undefined : String(cleaned(text));
  }

  text(): string | undefined {
    return this.skipText() ? this.lastText() : undefined;
  }

  /** A whole line's cells, which are left empty unless their text is wanted. */
  line(wantsText: boolean): string[] | undefined {
    const cells: string[] = [];
    do {
      const cell = this.skipText() ? (wantsText ? this.lastText() : "") : undefined;
      if (cell === undefined) return undefined;
      cells.push(cell);
    } while (this.skipSeparator());
    return this.skipLineEnd() ? cells : undefined;
  }

  /**
   * Reads the next `count` cells into `values`, for as long as they are plain numbers, and returns where it stopped.
   * It rests after the last of them, or at the start of the cell that is not one.
   */
  numbers(values: Float64Array, from: number, count: number): number {
    const { bytes, separator } = this;
    let { at } = this;
    for (let index = from; index < count; index++) {
      const start = at;
      let whole = 0;
      let byte = bytes[at];
      for (; byte >= Byte.Zero && byte <= Byte.Nine; byte = bytes[++at]) whole = whole * 10 + (byte - Byte.Zero);
      if (byte === separator && at > start && at - start <= EXACT_DIGITS) values[index] = whole;
      else {
        this.at = start;
        if (!this.readNumber(values, index)) return index;
        at = this.at;
        if (index + 1 < count && bytes[at] !== separator) {
          this.at = start;
          return index;
        }
      }
      if (index + 1 < count) at++;
    }
    this.at = at;
    return count;
  }

  /** A number with a sign, decimals or an exponent. It moves on only if there is one. */
  private readNumber(values: Float64Array, index: number): boolean {
    const { bytes, separator } = this;
    let { at } = this;
    if (bytes[at] === separator) return false;
    while (bytes[at] === Byte.Space) at++;
    const isNegative = bytes[at] === Byte.Minus;
    const start = isNegative ? ++at : at;
    // The first significant digits, and those that a double cannot hold beside them.
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let point = -1;
    let byte = bytes[at];
    for (;;) {
      for (; byte >= Byte.Zero && byte <= Byte.Nine && head < 1e14; byte = bytes[++at])
        head = head * 10 + (byte - Byte.Zero);
      for (; byte >= Byte.Zero && byte <= Byte.Nine; byte = bytes[++at], tailDigits++)
        tail = tail * 10 + (byte - Byte.Zero);
      if (point >= 0 || byte === separator || (byte !== Byte.Point && byte !== Byte.Comma)) break;
      point = at;
      byte = bytes[++at];
    }
    const decimals = point < 0 ? 0 : at - point - 1;
    if (at === start || point === start || (point >= 0 && (decimals === 0 || !this.noteMark(start, point, decimals))))
      return false;

    let scale = decimals;
    if (byte === Byte.SmallE || byte === Byte.CapitalE) {
      const sign = bytes[++at] === Byte.Minus ? -1 : 1;
      if (bytes[at] === Byte.Minus || bytes[at] === Byte.Plus) at++;
      const first = at;
      let exponent = 0;
      for (byte = bytes[at]; byte >= Byte.Zero && byte <= Byte.Nine; byte = bytes[++at])
        exponent = exponent * 10 + (byte - Byte.Zero);
      if (at === first) return false;
      scale -= sign * exponent;
    }
    if (
      at - start > LONGEST_NUMBER ||
      (at < this.end && byte !== separator && byte !== Byte.LineFeed && byte !== Byte.Return)
    )
      return false;

    let size = Number.NaN;
    if (scale >= 0 && scale < POWERS_OF_TEN.length && tailDigits <= EXACT_DIGITS)
      size = tailDigits === 0 ? head / POWERS_OF_TEN[scale] : exactQuotient(head, tail, tailDigits, scale);
    if (Number.isNaN(size)) size = Number(this.decoder.decode(bytes.subarray(start, at)).replace(",", "."));
    if (size === Infinity) return false;
    values[index] = isNegative ? 0 - size : size;
    this.at = at;
    return true;
  }

  /** False if the mark is not the one of the other numbers. */
  private noteMark(start: number, point: number, decimals: number): boolean {
    this.mark ||= this.bytes[point];
    if (decimals === 3 && point - start <= 3 && this.bytes[start] !== Byte.Zero) this.isMarkNeeded = true;
    else this.isMarkSure = true;
    return this.mark === this.bytes[point];
  }
}
