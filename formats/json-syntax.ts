import { type ErrorCode, refuse } from "../solver/model/errors.js";
import { grouped, quote } from "../solver/model/wording.js";
import { lineAt, mostCells, type Reading, requireCells } from "./reading.js";

/** Objects are maps, which keep "10" before "2" and hold "__proto__" like any other key. */
export type Json = string | number | boolean | null | Json[] | Map<string, Json>;

/** Takes each list of numbers as it is read, with a path such as ".valuations[]". What it returns stands for the list. */
type KeepNumbers = (list: number[], path: string) => ArrayLike<number>;

export const DEEPEST = 16;
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y;
const NUMBER_LIST = /\[[-+.\deE,\s]*\]/y;
const BLANK = /\s+|\/\/.*|\/\*[\s\S]*?\*\//y;

/**
 * JSON, with the comments and trailing commas that people type. `JSON.parse` would reorder keys, keep only the last of
 * two equal ones, and word its errors differently in every runtime.
 */
export function readJson(text: string, reading: Reading, keep: KeepNumbers = (list) => list): Json {
  const reader = new JsonReader(text, reading, keep);
  const value = reader.value(0, "");
  if (reader.peek()) reader.expected("the end of the file");
  return value;
}

export function isNested(value: Json): value is Json[] | Map<string, Json> {
  return typeof value === "object" && value !== null;
}

/** The value as `JSON.parse` would give it. */
export function plain(value: Json): unknown {
  if (Array.isArray(value)) return value.some(isNested) ? value.map(plain) : value;
  return value instanceof Map ? Object.fromEntries([...value].map(([key, entry]) => [key, plain(entry)])) : value;
}

class JsonReader {
  private at = 0;
  private cells = 0;

  constructor(
    private readonly text: string,
    private readonly reading: Reading,
    private readonly keep: KeepNumbers,
  ) {}

  value(depth: number, path: string): Json {
    const next = this.peek();
    if (depth > DEEPEST) this.fail("too_large", `the JSON is nested more than ${DEEPEST} deep, which no instance is.`);
    // An empty object or list takes the memory of many numbers.
    this.cells += next === "{" || next === "[" ? 3 : 1;
    if (this.cells > mostCells(this.reading)) requireCells(this.cells, this.reading);
    if (next === "{") return this.object(depth + 1, path);
    if (next === "[") return this.numberList(depth + 1, path) ?? this.list(depth + 1, `${path}[]`);
    if (next === '"') return this.string();
    return JSON.parse(this.take(LITERAL) ?? this.expected("a value"));
  }

  /** The next character that matters; undefined at the end. */
  peek(): string | undefined {
    while (this.take(BLANK));
    return this.text[this.at];
  }

  expected(what: string): never {
    const [found] = this.text.slice(this.at, this.at + 20).split("\n");
    return this.fail("invalid_file", `the JSON needs ${what} here, but ${found ? `has ${quote(found)}` : "ends"}.`);
  }

  /** Most of a large file, which the runtime reads many times faster and with no garbage. Faults are left to `list`. */
  private numberList(depth: number, path: string): number[] | undefined {
    const start = this.at;
    const text = this.take(NUMBER_LIST);
    if (text && depth <= DEEPEST && this.cells + text.length / 2 <= mostCells(this.reading)) {
      try {
        const list: number[] = JSON.parse(text);
        this.cells += list.length;
        return this.keep(list, path) as number[];
      } catch {
        // Perhaps only a trailing comma.
      }
    }
    this.at = start;
    return undefined;
  }

  private list(depth: number, path: string): Json[] {
    const list: Json[] = [];
    this.entries("]", () => list.push(this.value(depth, path)));
    return list;
  }

  private object(depth: number, path: string): Map<string, Json> {
    const object = new Map<string, Json>();
    this.entries("}", () => {
      const start = this.at;
      const key = this.peek() === '"' ? this.string() : this.expected("a name in straight double quotes");
      if (object.has(key)) this.fail("duplicate_name", `${quote(key)} appears twice. Rename or remove one.`, start);
      if (!this.skip(":")) this.expected("a colon");
      object.set(key, this.value(depth, `${path}.${key}`));
    });
    return object;
  }

  private entries(close: string, readEntry: () => void): void {
    this.at++;
    while (!this.skip(close)) {
      readEntry();
      if (!this.skip(",") && this.peek() !== close) this.expected(`a comma or ${close}`);
    }
  }

  private string(): string {
    const { text, at: start } = this;
    let end = start + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
    this.at = end + 1;
    try {
      return JSON.parse(text.slice(start, this.at));
    } catch {
      return this.fail(
        "invalid_file",
        "this text has no closing quote, or holds a raw tab or a lone backslash.",
        start,
      );
    }
  }

  private skip(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.at++;
    return found;
  }

  private take(pattern: RegExp): string | undefined {
    const start = this.at;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return undefined;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  private fail(code: ErrorCode, cause: string, at = this.at): never {
    const column = at - this.text.slice(0, at).lastIndexOf("\n");
    return refuse(code, `${lineAt(this.text, at)}, column ${grouped(column)}: ${cause}`);
  }
}
