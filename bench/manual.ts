// Keeps docs/performance.md up to date. Each part's tables stand between <!-- name --> and <!-- /name -->.

import { readFileSync, writeFileSync } from "node:fs";
import { drawChart } from "./chart.js";
import { renderSection } from "./report.js";
import type { Report } from "./section.js";

const PAGE = "docs/performance.md";

export function writeToManual(part: string, { machine, sections }: Report): void {
  // A part that lacked its data leaves the page as it is.
  if (sections.length === 0) return;
  replaceBetween("machine", `Measured on ${machine}.\n`);
  replaceBetween(part, sections.map(renderSection).join("\n"));
  for (const { chart } of sections) if (chart) writeFileSync("docs/performance.svg", drawChart(chart));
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
