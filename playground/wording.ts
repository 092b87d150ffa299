const plain = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const small = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const cents = new Intl.NumberFormat("en", { minimumFractionDigits: 2, maximumFractionDigits: 9 });
const ordinals = new Intl.PluralRules("en", { type: "ordinal" });
const lists = new Intl.ListFormat("en-GB");

export function amount(value: number): string {
  return (Math.abs(value) < 1 ? small : plain).format(value + 0).replace("-", "−");
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${amount(count)} ${count === 1 ? one : many}`;
}

/** As in "1st". */
export function ordinal(rank: number): string {
  const endings: Record<string, string> = { one: "st", two: "nd", few: "rd" };
  return amount(rank) + (endings[ordinals.select(rank)] ?? "th");
}

/** Whole, or with every decimal that a payment has and at least two. */
export function money(value: number): string {
  return (Number.isInteger(value) ? plain : cents).format(value + 0).replace("-", "−");
}

/** As in "Ada, Ben and 20 others". */
export function listed(names: string[], most = 4): string {
  const rest = names.length - (most - 1);
  return lists.format(names.length > most ? [...names.slice(0, most - 1), counted(rest, "other")] : names);
}

export function withArticle(noun: string): string {
  return `${/^([aeiou]|heir)/.test(noun) ? "an" : "a"} ${noun}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function shapeOf(people: number, items: number): string {
  return `${counted(people, "person", "people")}, ${counted(items, "item")}`;
}

/** For a round badge: "Ada" gives "A", and "Voter 12" gives "12". */
export function initial(name: string): string {
  return name.match(/\D(\d{1,3})$/)?.[1] ?? name.match(/[\p{L}\p{N}]/u)?.[0].toUpperCase() ?? [...name][0] ?? "";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
