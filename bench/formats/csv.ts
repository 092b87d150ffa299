import { rmSync, writeFileSync } from "node:fs";
import { atMost, megabytes, size, timed, times } from "../figures.js";
import { generate, rowsOf } from "../inputs.js";
import { paceOf, type Timing } from "../race.js";
import { inNode } from "../runtimes.js";
import type { Mode, Section } from "../section.js";

const FILE = "build/bench/table.csv";
const CELLS = { "Whole numbers": 1, "Two decimals": 100 };

export async function benchCsv({ quick }: Mode): Promise<Section[]> {
  const [agents, items] = quick ? [200, 5_000] : [1_000, 5_000];
  const values = rowsOf(generate("uniform", agents, items), agents);
  const header = `Name,${values[0].map((_, item) => `Item ${item + 1}`)}\n`;
  const rows: Section["rows"] = [];
  const slowness: number[] = [];
  const excess: number[] = [];
  for (const [cells, divisor] of Object.entries(CELLS)) {
    const text =
      header + values.map((row, agent) => `Agent ${agent + 1},${row.map((value) => value / divisor)}\n`).join("");
    writeFileSync(FILE, text);
    const pace = paceOf({ quick });
    const timings = await inNode<Record<string, Timing>>("formats/csv-case.js", "raceReaders", { file: FILE, ...pace });
    const { peak, table } = await inNode<{ peak: number; table: number }>("formats/csv-case.js", "weighReader", FILE);
    slowness.push(timings.bytes.median / timings.split.median);
    excess.push(Math.max(0, peak - table) / text.length);
    rows.push([
      cells,
      megabytes(text.length),
      ...[timings.bytes, timings.text, timings.split].map(timed),
      times(slowness[rows.length]),
      megabytes(table),
      times(excess[rows.length]),
    ]);
  }
  rmSync(FILE);
  return [
    {
      title: `Reading a CSV of ${size(agents, items)}`,
      method:
        "Milliseconds for `parse` on a clean file with names, given as bytes or as a string, raced against `split` and `Number` alone on the string. The last column is the rise in a fresh process's peak resident memory while it reads the bytes, less the table that results, as a multiple of the file.",
      columns: [
        "Cells",
        "File",
        "Bytes",
        "String",
        "`split` and `Number`",
        "Bytes ÷ `split`",
        "Table",
        "Memory beyond it",
      ],
      rows,
      targets: [
        atMost("Reading a clean CSV, against `split` and `Number`", 1, Math.max(...slowness)),
        atMost("Peak memory to read it, beyond the table, against the file", 3, Math.max(...excess)),
      ],
    },
  ];
}
