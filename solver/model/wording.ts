const LONGEST_QUOTE = 60;

/** Anything a caller passed, as a message shows it: short, with strings quoted and control characters escaped. */
export function quote(value: unknown): string {
  if (typeof value === "string") {
    const short = value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value;
    return JSON.stringify(short).replace(
      /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g,
      (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  }
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "a list" : "an object";
  return String(value);
}

/** 1234567 as "1,234,567", in every locale. */
export function grouped(whole: number): string {
  return String(whole).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 item", "2,000 items". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** A name as it is, and an index as "agent 3", since a bare one would pass for a value. */
export function named(id: string | number, noun: string): string {
  return typeof id === "number" ? `${noun} ${id}` : id;
}

/** With one full stop, also after a name such as "Ann B.". */
export function sentence(text: string): string {
  return text.endsWith(".") ? text : `${text}.`;
}

/** "a", "a and b", "a, b and c", or "a, b, … and 7 more" past `most`. */
export function listed(words: readonly string[], most = 12): string {
  return inList(words, most).join("");
}

/** The same in pieces, for words that are not strings. */
export function inList<Word>(words: readonly Word[], most: number): (Word | string)[] {
  const shown = words.length > most ? [...words.slice(0, most - 1), `${grouped(words.length - most + 1)} more`] : words;
  return shown.flatMap((word, at) => (at === 0 ? [word] : [at < shown.length - 1 ? ", " : " and ", word]));
}
