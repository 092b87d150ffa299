// npm run bench -- [--quick] [--only NAME,…] [--docs] [--saved]

import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { benchCsv } from "./formats/csv.js";
import { writeToManual } from "./manual.js";
import { describeMachine, renderSection, renderTargets } from "./report.js";
import { inNode } from "./runtimes.js";
import { benchMainThread } from "./sdk/main-thread.js";
import { benchSize } from "./sdk/size.js";
import type { Mode, Report, Section } from "./section.js";
import { benchExhaustive } from "./solver/quality/exhaustive.js";
import { benchStream } from "./solver/quality/stream.js";
import { benchLeast, benchRepair } from "./solver/rules/changes.js";
import { benchConference } from "./solver/rules/conference.js";
import { benchOneEach } from "./solver/rules/one-each.js";
import { benchRealSets } from "./solver/rules/real-sets.js";
import { benchAuto } from "./solver/speed/auto.js";
import { benchForms, benchInputs, benchRuntimes, benchSizes } from "./solver/speed/classic.js";
import { benchMemory } from "./solver/speed/memory.js";
import { benchProcedures } from "./solver/speed/procedures.js";
import { benchEdge } from "./worker/index.js";
import { benchLimits } from "./worker/limits.js";

/** Bundled and in a process of its own, since tsx makes every closure slow to create. */
const apart = (module: string, name: string) => (mode: Mode) => inNode<Section[]>(module, name, mode);

const PARTS: Record<string, (mode: Mode) => Section[] | Promise<Section[]>> = {
  auto: benchAuto,
  keystroke: apart("solver/speed/keystroke.js", "benchKeystroke"),
  real: benchRealSets,
  least: benchLeast,
  repair: benchRepair,
  "one-each": benchOneEach,
  conference: benchConference,
  large: apart("solver/quality/large.js", "benchLarge"),
  thresholds: apart("solver/quality/thresholds.js", "benchThresholds"),
  exhaustive: benchExhaustive,
  small: apart("solver/quality/welfare.js", "benchSmall"),
  medium: apart("solver/quality/welfare.js", "benchMedium"),
  stream: benchStream,
  waste: apart("solver/quality/waste.js", "benchWaste"),
  inputs: benchInputs,
  forms: benchForms,
  sizes: benchSizes,
  runtimes: benchRuntimes,
  procedures: benchProcedures,
  csv: benchCsv,
  memory: benchMemory,
  page: benchMainThread,
  size: benchSize,
  edge: benchEdge,
  admitted: async () => [await benchLimits()],
};

const flag = { type: "boolean", default: false } as const;
const { values } = parseArgs({ options: { quick: flag, docs: flag, saved: flag, only: { type: "string" } } });
const { quick = false, only, docs, saved } = values;
// "admitted" starts a Worker for each of dozens of requests, which takes minutes.
const names = only?.split(",") ?? Object.keys(PARTS).filter((name) => name !== "admitted");
const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
if (unknown !== undefined)
  throw new Error(`There is no part "${unknown}". Choose from ${Object.keys(PARTS).join(", ")}.`);
if (docs && quick) throw new Error("--docs takes only the figures of full runs. Leave --quick out.");

const folder = `build/bench/${quick ? "quick" : "full"}`;
mkdirSync(folder, { recursive: true });

async function reportOf(name: string): Promise<Report> {
  const file = `${folder}/${name}.json`;
  if (saved && !existsSync(file)) throw new Error(`There is no saved run in ${file}.`);
  if (saved) return JSON.parse(readFileSync(file, "utf8"));
  const start = performance.now();
  const sections = await PARTS[name]({ quick });
  const report = { machine: describeMachine(), seconds: (performance.now() - start) / 1000, sections };
  writeFileSync(file, `${JSON.stringify(report, null, 2)}\n`);
  return report;
}

const reports = new Map<string, Report>();
console.log(`${describeMachine()}\n`);
for (const name of names) {
  // One part's failure must not cost the figures of the others.
  try {
    const report = await reportOf(name);
    reports.set(name, report);
    for (const section of report.sections) console.log(renderSection(section));
    if (docs) writeToManual(report);
  } catch (error) {
    console.error(`The part "${name}" failed:`, error, "\n");
    process.exitCode = 1;
  }
}
console.log(renderTargets([...reports.values()].flatMap(({ sections }) => sections)));
const durations = Array.from(reports, ([name, { seconds }]) => `${name} ${Math.round(seconds)}`);
console.log(`Seconds taken: ${durations.join(", ")}. Each part's figures are in ${folder}/.`);
const failed = names.filter((name) => !reports.has(name));
if (failed.length > 0) console.log(`Failed, as shown above: ${failed.join(", ")}.`);
