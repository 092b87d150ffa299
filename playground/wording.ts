import { amount as asAmount, listed as asList, money as asMoney, counted } from "../sdk/internal.js";

export { counted, ordinal } from "../sdk/internal.js";

/** A page has a true minus sign, and little room for a list. */
export const amount = (value: number): string => asAmount(value).replace("-", "−");
export const money = (value: number, currency = ""): string =>
  `${value < 0 ? "−" : ""}${currency.replace(/[\p{L}.]$/u, "$&\u00a0")}${asMoney(Math.abs(value))}`;
export const listed = (names: string[], most = 4): string => asList(names, most);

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
