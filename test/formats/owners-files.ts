import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { parse } from "../../formats/parse.js";

/** A table is written with " / " between its rows. */
export const parsed = (rows, options = {}) => parse(rows.replaceAll(" / ", "\n"), options);
export const read = (rows, options = {}) => parsed(rows, options).instance;
export const parsedCase = (name, options = {}) => parse(readFileSync(`test/cases/${name}`), options);
export const textOfCase = (name) => readFileSync(`test/cases/${name}`, "utf8");
export const noticeWith = (text) => expect.arrayContaining([expect.stringContaining(text)]);

/** The error with which a table is refused. */
export function errorOf(rows, options = {}) {
  try {
    parsed(rows, options);
  } catch (error) {
    return error;
  }
  return expect.unreachable("The table was accepted.");
}
