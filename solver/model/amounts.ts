// Numbers as a person reads them.

import { grouped } from "./wording.js";

/** Two decimals, or three digits for a small number, and `extra` more. */
export function amount(value: number, extra = 0): string {
  const size = Math.abs(value);
  const rounded = Number(size < 1 ? size.toPrecision(3 + extra) : size.toFixed(2 + extra));
  return (value < 0 ? "-" : "") + String(rounded).replace(/^\d+/, (whole) => grouped(Number(whole)));
}

/** With every digit that it has. */
export function inFull(value: number): string {
  return amount(tidied(value), 13);
}

/** Whole, or with every decimal that it has and at least two. */
export function money(value: number): string {
  return inFull(value).replace(/\.\d$/, "$&0");
}

/** Two amounts, with as many digits as it takes to tell them apart. */
export function contrasted(first: number, second: number): [string, string] {
  const [one, other] = [tidied(first), tidied(second)];
  let extra = 0;
  while (extra < 13 && one !== other && amount(one, extra) === amount(other, extra)) extra++;
  return [amount(one, extra), amount(other, extra)];
}

/** Without the last digits, which adding decimals as doubles leaves wrong. */
export function tidied(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(14));
}

/** A sum, rounded at the digits of its largest part, so that amounts of money that cancel leave exactly 0. */
export function added(first: number, ...others: number[]): number {
  const sum = others.reduce((total, other) => total + other, first);
  if (sum === first || Number.isInteger(sum)) return sum;
  const size = others.reduce((most, other) => Math.max(most, Math.abs(other)), Math.abs(first));
  const decimals = 13 - Number(size.toExponential().split("e")[1]);
  return decimals >= 0 && decimals <= 100 ? Number(sum.toFixed(decimals)) + 0 : sum;
}

/** "2nd choice", for a rank as typed. */
export function choice(rank: number): string {
  return Number.isInteger(rank) ? `${ordinal(rank)} choice` : `choice ${rank}`;
}

/** "1st", "22nd". */
export function ordinal(rank: number): string {
  const suffix = Math.floor(rank / 10) % 10 === 1 ? "th" : (["th", "st", "nd", "rd"][rank % 10] ?? "th");
  return `${rank}${suffix}`;
}
