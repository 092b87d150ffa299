import { cpus, platform, totalmem } from "node:os";
import type { Section } from "./section.js";

export function describeMachine(): string {
  return `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${platform()}, Node ${process.versions.node}`;
}

/** Markdown, padded so that it also reads well in a terminal. */
function table(columns: string[], rows: Section["rows"]): string {
  const lines = [columns, ...rows].map((row) => row.map(String));
  const widths = columns.map((_, column) => Math.max(3, ...lines.map((line) => line[column].length)));
  lines.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  return lines.map((line) => `| ${line.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`).join("\n");
}

export function renderSection({ title, method, columns, rows }: Section): string {
  return `### ${title}\n\n${method}\n\n${table(columns, rows)}\n`;
}

export function renderTargets(sections: Section[]): string {
  const rows = sections
    .flatMap(({ targets }) => targets)
    .map(({ name, target, measured, met }) => [name, target, measured, met ? "yes" : "**no**"]);
  return `### Targets\n\n${table(["What", "Target", "Measured", "Met"], rows)}\n`;
}
