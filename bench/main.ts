// npm run bench -- [--quick] [--only NAME,…] [--docs]

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { drawChart } from "./chart.js";
import { benchEdge } from "./edge/index.js";
import { benchMainThread } from "./main-thread.js";
import { benchWaste } from "./quality/waste.js";
import { benchMedium, benchSmall, benchStream } from "./quality/welfare.js";
import { describeMachine, renderSection, renderTargets } from "./report.js";
import type { Mode, Section } from "./section.js";
import { benchSize } from "./size.js";
import { benchForms, benchInputs, benchRuntimes, benchSizes } from "./speed/index.js";
import { benchMemory } from "./speed/memory.js";
import { benchProcedures } from "./speed/procedures.js";

const PARTS: Record<string, (mode: Mode) => Section[] | Promise<Section[]>> = {
  inputs: benchInputs,
  forms: benchForms,
  sizes: benchSizes,
  runtimes: benchRuntimes,
  procedures: benchProcedures,
  memory: benchMemory,
  small: benchSmall,
  medium: benchMedium,
  stream: benchStream,
  waste: benchWaste,
  page: benchMainThread,
  size: benchSize,
  edge: benchEdge,
};
const PAGE = "docs/performance.md";
const FIGURES = /(?<=<!-- figures -->\n).*(?=<!-- \/figures -->)/s;

const flag = { type: "boolean", default: false } as const;
const {
  quick = false,
  only,
  docs,
} = parseArgs({ options: { quick: flag, docs: flag, only: { type: "string" } } }).values;
const names = only?.split(",") ?? Object.keys(PARTS);
const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
if (unknown !== undefined)
  throw new Error(`There is no part "${unknown}". Choose from ${Object.keys(PARTS).join(", ")}.`);
if (docs && (quick || only)) throw new Error("--docs rewrites all the figures, so it needs a full run.");

const machine = describeMachine();
const sections: Section[] = [];
console.log(`${machine}\n`);
for (const name of names) {
  for (const section of await PARTS[name]({ quick })) {
    sections.push(section);
    console.log(renderSection(section));
  }
}
console.log(renderTargets(sections));

const charted = sections.find(({ chart }) => chart);
const svg = charted?.chart && drawChart(charted.title.replaceAll("`", ""), charted.chart);
mkdirSync("build/bench", { recursive: true });
writeFileSync("build/bench/report.json", `${JSON.stringify({ machine, quick, sections }, null, 2)}\n`);
if (svg) writeFileSync("build/bench/chart.svg", svg);
console.log(`Wrote build/bench/report.json${svg ? " and build/bench/chart.svg" : ""}.`);

if (docs && svg) {
  const figures = [`Measured on ${machine}.\n`, renderTargets(sections), ...sections.map(renderSection)].join("\n");
  writeFileSync(
    PAGE,
    readFileSync(PAGE, "utf8").replace(FIGURES, () => figures),
  );
  writeFileSync("docs/performance.svg", svg);
}
