// Real preferences under their real rules. The project may not ship them, so they come from ENVY_GRAPH_DATA.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Instance, type Options, parse } from "../../../sdk/index.js";
import { paceOf } from "../../race.js";
import { inNode } from "../../runtimes.js";
import type { Mode } from "../../section.js";

const ONE_EACH = { min: 1, max: 1 };

const SETS = {
  MIDL: ["midl.json"],
  "MIDL, 2 or more each": ["midl.json", ({ seats }) => ({ seats: { ...seats, min: 2 } })],
  "AAMAS 2015": ["00037-00000001.cat", () => ({ seats: { min: 3, max: 3 }, loads: { min: 8, max: 10 } })],
  "AAMAS 2021": ["aamas-seniors.json"],
  UMass: ["umass-courses.json"],
  "UMass, scarce": ["umass-courses.json", withAFifthOfTheSeats],
  Glasgow: ["00038-00000001.soi", () => ({ loads: ONE_EACH, seats: { max: 1 } })],
  "Glasgow, supervisors": ["glasgow-supervisors.json"],
  AGH: [
    "00009-00000002.soc",
    () => ({ loads: ONE_EACH, seats: { max: 30 }, quotas: { size: { per: "item", min: 20, orNone: true } } }),
  ],
} satisfies Record<string, [file: string, rules?: (instance: Instance) => Instance]>;

export type SetName = keyof typeof SETS;

function withAFifthOfTheSeats({ seats }: Instance): Instance {
  const fewer = Object.entries(seats?.items ?? {}).map(([item, { max = 0 }]) => [item, { max: Math.ceil(max / 5) }]);
  return { seats: { items: Object.fromEntries(fewer) } };
}

export function hasData(): boolean {
  if (!process.env.ENVY_GRAPH_DATA) console.warn("Skipped: set ENVY_GRAPH_DATA to the folder of the real sets.\n");
  return !!process.env.ENVY_GRAPH_DATA;
}

export function realSet(name: SetName): Instance {
  const [file, rules]: [string, ((instance: Instance) => Instance)?] = SETS[name];
  const { instance } = parse(readFileSync(join(process.env.ENVY_GRAPH_DATA as string, file)));
  return { ...instance, ...rules?.(instance) };
}

/** Runs a function of case.ts on an instance, which is too long for an argument and so goes through a file. */
export function raceOn<T>(
  mode: Mode,
  name: "raceEngines" | "raceChange",
  instance: Instance,
  more: { options?: Options; previous?: Instance["previous"] },
): Promise<T> {
  const file = "build/bench/instance.json";
  writeFileSync(file, JSON.stringify(instance));
  return inNode<T>("solver/rules/case.js", name, { file, ...more, ...paceOf(mode) });
}
