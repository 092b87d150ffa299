// Keeps the tables of docs/performance.md up to date.

import { readFileSync, writeFileSync } from "node:fs";
import { drawChart } from "./chart.js";
import { renderSection } from "./report.js";
import type { Report } from "./section.js";

const PAGE = "docs/performance.md";

export function writeToManual({ machine, sections }: Report): void {
  for (const section of sections) {
    if (!section.marker) continue;
    replaceBetween("machine", `Measured on ${machine}.\n`);
    replaceBetween(section.marker, renderSection(section));
    if (section.chart) writeFileSync("docs/performance.svg", drawChart(section.chart));
  }
}

function replaceBetween(name: string, text: string): void {
  const page = readFileSync(PAGE, "utf8");
  const between = new RegExp(`(?<=<!-- ${name} -->\n).*?(?=<!-- /${name} -->)`, "s");
  if (!between.test(page)) throw new Error(`${PAGE} lacks the lines <!-- ${name} --> and <!-- /${name} -->.`);
  writeFileSync(
    PAGE,
    page.replace(between, () => text),
  );
}
