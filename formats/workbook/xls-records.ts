import { viewOf } from "./compound-file.js";

export const RECORD = {
  start: 0x809,
  end: 0x0a,
  continued: 0x3c,
  password: 0x2f,
  dateSystem: 0x22,
  format: 0x41e,
  style: 0xe0,
  sheet: 0x85,
  strings: 0xfc,
  row: 0x208,
  columns: 0x7d,
  merged: 0xe5,
  number: 0x203,
  shortNumber: 0x27e,
  shortNumbers: 0xbd,
  sharedText: 0xfd,
  text: 0x204,
  richText: 0xd6,
  truthOrError: 0x205,
  formula: 0x06,
  formulaText: 0x207,
};

/** A cursor over the records of an .xls stream. It only moves forward, and throws at the stream's end. */
export class Records {
  private readonly bytes: DataView;
  private at = 0;
  private end = 0;

  constructor(stream: Uint8Array) {
    this.bytes = viewOf(stream);
  }

  /** Bytes left in this record. */
  get left(): number {
    return this.end - this.at;
  }

  /** A record holds about 8 kB, and what does not fit goes on in the next. */
  get hasMore(): boolean {
    return this.left > 0 || this.bytes.getUint16(this.end, true) === RECORD.continued;
  }

  /** Moves to the next record, and returns its type. */
  next(): number {
    this.at = this.end + 4;
    this.end = this.at + this.bytes.getUint16(this.at - 2, true);
    return this.bytes.getUint16(this.at - 4, true);
  }

  u8(): number {
    while (this.left === 0) this.carryOn();
    return this.bytes.getUint8(this.at++);
  }

  u16(): number {
    return this.u8() + 0x100 * this.u8();
  }

  u32(): number {
    return this.u16() + 0x10000 * this.u16();
  }

  view(length: number): DataView {
    return viewOf(Uint8Array.from({ length }, () => this.u8()));
  }

  skip(length: number): this {
    for (let left = length; left > 0; left--) this.u8();
    return this;
  }

  /** Characters take one byte or two. A string that goes on in the next record says there again which. */
  string(length: number): string {
    const flags = this.u8();
    const formatting = (flags & 8 ? 4 * this.u16() : 0) + (flags & 4 ? this.u32() : 0);
    let isWide = flags & 1;
    const codes = Array.from({ length }, () => {
      if (this.left === 0) isWide = this.u8() & 1;
      return String.fromCharCode(isWide ? this.u16() : this.u8());
    });
    this.skip(formatting);
    return codes.join("");
  }

  private carryOn(): void {
    if (this.next() !== RECORD.continued) throw new Error("A record is cut short.");
  }
}
