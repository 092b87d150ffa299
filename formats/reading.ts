// What the steps of reading one file share, and what they have to say about it.

import { EnvyGraphError, type ErrorCode, refuse } from "../solver/model/errors.js";
import type { Instance } from "../solver/model/instance.js";
import { limits, requireAtMost } from "../solver/model/limits.js";
import { type Message, notice, noticesOf, type Phrase, say, setting, textOf } from "../solver/model/message.js";
import { grouped, quote } from "../solver/model/wording.js";
import { lookalikesIn } from "./lookalikes.js";
import { type OptionName, type ParseOptions, theOption, validateOptions } from "./options.js";
import type { LineRole, Preview, Side } from "./roles.js";
import { Given } from "./table/given.js";
import type { Column, Row } from "./table/grid.js";

export interface Parsed {
  instance: Instance;
  /** Everything that was assumed or left out. Show these to whoever supplied the file. */
  notices: string[];
  /** The notices as data, if there are any. */
  messages?: Message[];
  /** Other ways to read the file, if a notice has any to offer. */
  offers?: Offer[];
  /** For a table: each row and column that is not plain values, with its role and the reason. */
  reading?: LineRole[];
  preview?: Preview[];
  /** Papers' titles and people's names, by the ids that the instance has for them. */
  labels?: Partial<Record<Side, Record<string, string>>>;
  /** The conference system whose bids these are, if that shows. */
  source?: "easychair" | "hotcrp" | "openreview";
}

/** Another way to read a file, for a page to show as a button. */
export interface Offer {
  /** Such as "Read the numbers as ranks". */
  label: string;
  /** Read the file again with these on top of the earlier options. */
  options: ParseOptions;
  /** The notice or the error's message that it answers. */
  reason: string;
  /** The same without the advice, for which the button stands. */
  cause?: string;
}

/** A refusal that an option can settle. It has as much of the reading as was done. */
export interface FileError extends EnvyGraphError, Pick<Parsed, "offers" | "reading" | "preview"> {
  /** The words among the values that the option `scores` must give a score. */
  words?: string[];
}

/** The largest instance that a reader will build. */
export interface Bounds {
  agents: number;
  items: number;
  /** Agents × items. */
  values: number;
  /** What to tell somebody whose file is larger. */
  remedy?: string;
}

export interface Reading extends Pick<Parsed, "source"> {
  options: ParseOptions;
  bounds: Bounds;
  given: Given;
  notices: Message[];
  offers: Offer[];
  tables: { rows: Row[]; columns: Column[]; lists?: Side }[];
  labels: NonNullable<Parsed["labels"]>;
}

/** Other readings, by when each would be right. That is also what its button says, unless it has a `label`. */
export type Remedies = Record<string, ParseOptions & { label?: string }>;

export const PREVIEW = { first: 8, last: 3, others: 12, columns: 100 };

export function startReading(options: ParseOptions, tighter: Partial<Bounds> = {}): Reading {
  validateOptions(options);
  const bounds = { agents: limits.agents, items: limits.items, values: limits.heldValues, ...tighter };
  return { options, bounds, given: new Given(options), notices: [], offers: [], tables: [], labels: {} };
}

/** Runs a reader, and adds what was learnt to its instance or to its refusal. */
export function finishReading(read: () => Instance, reading: Reading): Parsed {
  try {
    const instance = read();
    reading.given.requireAllFound();
    for (const text of lookalikesIn(instance)) note(reading, "lookalikes", text);
    const { notices, offers, source, labels } = reading;
    const extras = { ...(offers.length > 0 && { offers }), ...((labels.agents ?? labels.items) && { labels }) };
    return { instance, ...noticesOf(notices), ...extras, ...(source && { source }), ...shown(reading) };
  } catch (error) {
    if (!(error instanceof EnvyGraphError)) throw error;
    // The fault may be that the wrong sheet was read.
    const { parts = [] } = reading.notices.find(({ code }) => code === "sheets") ?? {};
    const { words, offers = [] } = error as FileError;
    offers.push(...reading.offers.filter(({ reason }) => reason === textOf(parts)));
    const told = parts.length > 0 ? new EnvyGraphError(error.code, [error.parts ?? error.message, " ", parts]) : error;
    throw Object.assign(told, { words, offers }, shown(reading));
  }
}

function shown({ tables }: Reading): Pick<Parsed, "reading" | "preview"> {
  const lines = tables.flatMap(({ rows, columns }) => [...columns, ...rows].filter(({ reason }) => reason));
  const reading = lines.map(({ place, heading, role = "values", reason = "" }) => ({ place, heading, role, reason }));
  const preview = tables.map(({ rows, lists }) => {
    let { others } = PREVIEW;
    const isShown = (row: Row, at: number) =>
      at < PREVIEW.first || at >= rows.length - PREVIEW.last || (row.reason && others-- > 0);
    const some = rows.filter(isShown).map(({ number, cells }) => ({ number, cells: cells.slice(0, PREVIEW.columns) }));
    return { ...(lists && { table: lists }), rows: some };
  });
  return tables.length > 0 ? { reading, preview } : {};
}

/** A remedy for each of the first few. */
export function eachOf<T>(some: T[], remedy: (one: T) => [string, Remedies[string]]): Remedies {
  return Object.fromEntries(some.slice(0, 7).map(remedy));
}

/** A notice, and the other readings that it offers. */
export function note(reading: Reading, code: string, cause: Phrase, remedies: Remedies = {}): void {
  const [message, offers] = advised(cause, remedies, reading.options);
  reading.notices.push(notice(code, message));
  reading.offers.push(...offers);
}

export function refusal(reading: Reading, code: ErrorCode, cause: Phrase, remedies: Remedies = {}): FileError {
  const [message, offers] = advised(cause, remedies, reading.options);
  return Object.assign(new EnvyGraphError(code, message), { offers });
}

/** The advice is made from the offers, so the two cannot differ. */
function advised(cause: Phrase, remedies: Remedies, earlier: ParseOptions): [Phrase, Offer[]] {
  const termsFor = ([name, value]: [string, string | object]) =>
    typeof value === "string"
      ? setting(name, value, `the option ${name} to ${quote(value)}`)
      : Object.entries(value).map(([key, to]) =>
          setting(name, `${key}=${to}`, `${name}[${quote(key)}] to ${quote(to)}`),
        );
  const advice = Object.entries(remedies).map(([condition, { label, ...options }]) => {
    const terms = Object.entries(options).flatMap(termsFor);
    return say` If ${condition}, set ${terms.map((term, at) => [at > 0 ? " and " : "", term])}.`;
  });
  const offers = Object.entries(remedies).map(([condition, { label, ...options }]) => {
    for (const name of ["roles", "scores", "only"] as const)
      if (options[name]) Object.assign(options, { [name]: { ...earlier[name], ...options[name] } });
    label ??= condition[0].toUpperCase() + condition.slice(1);
    return { label, options, reason: textOf([cause, advice]), cause: textOf(cause) };
  });
  return [[cause, advice], offers];
}

/** Call this before building the rows: a few bytes can describe a huge table. */
export function requireSize(agents: number, items: number, { bounds }: Reading): void {
  requireAtMost(agents, bounds.agents, "agents", bounds.remedy);
  requireAtMost(items, bounds.items, "items", bounds.remedy);
  requireAtMost(agents * items, bounds.values, "values (agents × items)", bounds.remedy);
}

/** A long table spends three cells on a value. The rest is room for titles, names and notes. */
export function mostCells({ bounds }: Reading): number {
  return 4 * bounds.values + 1_000;
}

export function requireCells(cells: number, reading: Reading): void {
  requireAtMost(cells, mostCells(reading), "cells", reading.bounds.remedy);
}

/** An option that cannot apply is refused, never ignored. */
export function refuseOptions(names: OptionName[], kind: string, { options }: Reading): void {
  const name = names.find((some) => options[some] !== undefined);
  if (name) refuse("invalid_option", say`${theOption(name)} does not apply to ${kind}. Leave it out.`);
}

/** "Line 3", for the line of `text` that holds `offset`. */
export function lineAt(text: string, offset: number): string {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return `Line ${grouped(line)}`;
}
