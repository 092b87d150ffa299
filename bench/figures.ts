// How figures are written, and held against targets.

import type { Timing } from "./race.js";
import type { Target } from "./section.js";

export const digits = (value: number, count = 3): string =>
  Number(value.toPrecision(count)).toLocaleString("en-US", { maximumFractionDigits: 10 });

export const times = (ratio: number): string => `${digits(ratio)}×`;

export const share = (value: number): string => value.toFixed(4);

export const milliseconds = (time: number): string => `${digits(time)} ms`;

export const megabytes = (bytes: number): string => `${digits(bytes / 1e6)} MB`;

export const size = (agents: number, items: number): string =>
  `${agents.toLocaleString("en-US")} × ${items.toLocaleString("en-US")}`;

export function timed(timing: Timing | undefined): string {
  if (!timing) return "–";
  return `${digits(timing.median)} ${timing.samples > 1 ? `±${Math.round(50 * timing.spread)}%` : "(once)"}`;
}

export const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

export const geometricMean = (values: number[]): number => Math.exp(mean(values.map(Math.log)));

type Format = (value: number) => string;

export function atLeast(name: string, bound: number, measured: number, format: Format = times): Target {
  return { name, target: `≥ ${format(bound)}`, measured: format(measured), met: measured >= bound };
}

export function atMost(name: string, bound: number, measured: number, format: Format = times): Target {
  return { name, target: `≤ ${format(bound)}`, measured: format(measured), met: measured <= bound };
}
