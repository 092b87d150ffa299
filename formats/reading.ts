import { refuse } from "../solver/model/errors.js";
import type { Instance } from "../solver/model/instance.js";
import { limits, requireAtMost } from "../solver/model/limits.js";
import { noteLookalikes } from "./lookalikes.js";
import { type Choice, type Offer, offersFor } from "./offers.js";
import { type ParseOptions, validateOptions } from "./options.js";

export interface Parsed {
  instance: Instance;
  /** Everything that was assumed or left out. Show these to whoever supplied the file. */
  notices: string[];
  /** Other ways to read the file, if a notice has any to offer. */
  offers?: Offer[];
  /** The conference system whose bids these are, if that shows. */
  source?: "easychair" | "hotcrp" | "openreview";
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

/** What the steps of reading one file share. */
export interface Reading {
  options: ParseOptions;
  bounds: Bounds;
  notices: string[];
  offers: Offer[];
  source?: Parsed["source"];
}

export function startReading(options: ParseOptions, tighter: Partial<Bounds> = {}): Reading {
  validateOptions(options);
  const bounds = { agents: limits.agents, items: limits.items, values: limits.heldValues, ...tighter };
  return { options, bounds, notices: [], offers: [] };
}

/** The last step of every reader. */
export function finishReading(instance: Instance, reading: Reading): Parsed {
  const { notices, offers, source } = reading;
  noteLookalikes(instance, notices);
  return { instance, notices, ...(offers.length > 0 && { offers }), ...(source && { source }) };
}

/** A notice, and the other readings that it offers. */
export function noteOffering({ notices, offers }: Reading, notice: string, ...choices: Choice[]): void {
  notices.push(notice);
  offers.push(...offersFor(notice, choices));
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
export function refuseOptions(names: (keyof ParseOptions)[], kind: string, { options }: Reading): void {
  const given = names.find((name) => options[name] !== undefined);
  if (given) refuse("invalid_option", `The option ${given} does not apply to ${kind}. Leave it out.`);
}
