import { allocate } from "../../../sdk/index.js";
import { grouped } from "../../../solver/model/wording.js";
import { atLeast, atMost, geometricMean, size, timed, times } from "../../figures.js";
import { FORMS, type Form, generate, itemMajor, KINDS } from "../../inputs.js";
import { inChromium, onWorkerd } from "../../runtimes.js";
import type { Mode, Section } from "../../section.js";
import type { Contender, Timings } from "./case.js";
import { AGENTS, ITEMS, measure, ratio } from "./measure.js";

const HEADLINE = size(AGENTS, ITEMS);

export async function benchInputs(mode: Mode): Promise<Section[]> {
  const rows: Timings[] = [];
  for (const kind of KINDS) rows.push(await measure(mode, ["floor", "wasm", "ts"], { kind }));
  const overall = (slower: Contender, faster?: Contender): number =>
    geometricMean(rows.map((row) => ratio(row, slower, faster)));
  return [
    {
      title: `Inputs at ${HEADLINE}`,
      method:
        "Milliseconds for a whole `allocate` call with `classic` on item-major i32 in Node. The floor copies the matrix through a 16 kB buffer, which is the fastest way that we found to read it.",
      columns: ["Input", "Rotations", "Floor", "WASM", "TypeScript", "TypeScript ÷ WASM", "WASM ÷ floor"],
      rows: rows.map((row, index) => [
        KINDS[index],
        grouped(
          allocate(itemMajor(generate(KINDS[index], AGENTS, ITEMS), AGENTS), { method: "classic" }).stats.rotations,
        ),
        ...[row.floor, row.wasm, row.ts].map(timed),
        times(ratio(row, "ts")),
        times(ratio(row, "wasm", "floor")),
      ]),
      targets: [
        atLeast("`classic`, WASM against TypeScript: the mean over inputs", 5, overall("ts")),
        atMost("`classic` against the floor: the mean over inputs", 5, overall("wasm", "floor")),
        atMost(
          "`classic` against the floor, with many rotations",
          10,
          ratio(rows[KINDS.indexOf("rotating")], "wasm", "floor"),
        ),
      ],
    },
  ];
}

export async function benchForms(mode: Mode): Promise<Section[]> {
  const forms: Form[] = mode.quick ? ["i32, agent-major", "plain arrays"] : (Object.keys(FORMS) as Form[]).slice(1);
  const rows: Timings[] = [];
  for (const form of forms) rows.push(await measure(mode, ["baseline", "wasm", "ts"], { form }));
  const slowness = (form: Form): number => ratio(rows[forms.indexOf(form)], "wasm", "baseline");
  return [
    {
      title: "Forms of input",
      method: `Milliseconds for \`classic\` on the same uniform preferences at ${HEADLINE}, each form raced against item-major i32.`,
      columns: ["Form", "WASM", "TypeScript", "TypeScript ÷ WASM", "WASM ÷ item-major i32"],
      rows: rows.map((row, index) => [
        forms[index],
        timed(row.wasm),
        timed(row.ts),
        times(ratio(row, "ts")),
        times(ratio(row, "wasm", "baseline")),
      ]),
      targets: [
        atMost("Agent-major against item-major", 2, slowness("i32, agent-major")),
        atMost("Plain rows against item-major", 3.5, slowness("plain arrays")),
      ],
    },
  ];
}

const SHAPES = [
  [4, 10],
  [10, 100],
  [100, 1_000],
  [200, 5_000],
  [1_000, 1_000],
  [100, 100_000],
  [2_000, 20_000],
];

export async function benchSizes(mode: Mode): Promise<Section[]> {
  const rows: { agents: number; items: number; row: Timings }[] = [];
  for (const [agents, items] of mode.quick ? SHAPES.slice(1, 3) : SHAPES) {
    const slow: Contender[] = agents * items <= 1_000_000 ? ["textbook"] : [];
    rows.push({ agents, items, row: await measure(mode, ["floor", "wasm", "ts", "auto", ...slow], { agents, items }) });
  }
  const [agents, items] = mode.quick ? [1_000, 2_000] : [AGENTS, ITEMS];
  const growth = await measure(mode, ["wasm", "tenfold"], { agents, items });
  const over = (slower: Contender, leastAgents: number): number =>
    Math.min(
      ...rows.filter((one) => one.agents >= leastAgents && one.row[slower]).map(({ row }) => ratio(row, slower)),
    );
  return [
    {
      title: "Sizes",
      method:
        "Milliseconds on uniform item-major i32. All but the `auto` column are `classic`. The textbook version caches totals, rebuilds the graph for each item, and has no audit.",
      columns: ["Agents × items", "Floor", "WASM", "TypeScript", "Textbook", "`auto`", "TypeScript ÷ WASM"],
      rows: rows.map(({ agents, items, row }) => [
        size(agents, items),
        ...[row.floor, row.wasm, row.ts, row.textbook, row.auto].map(timed),
        times(ratio(row, "ts")),
      ]),
      targets: [
        atLeast("`classic`, WASM against TypeScript, at the worst size from 10 × 100", 1, over("ts", 10)),
        atLeast(
          "`classic` against the textbook version, at the worst size from 100 × 1,000",
          100,
          over("textbook", 100),
        ),
        atMost(`\`classic\` with ten times the items, from ${size(agents, items)}`, 12, ratio(growth, "tenfold")),
      ],
    },
  ];
}

export async function benchRuntimes(mode: Mode): Promise<Section[]> {
  const rows: Section["rows"] = [];
  for (const [name, runtime] of Object.entries({ "Chromium, in a Web Worker": inChromium, workerd: onWorkerd })) {
    for (const [agents, items] of mode.quick
      ? [[AGENTS, ITEMS]]
      : [
          [100, 1_000],
          [AGENTS, ITEMS],
        ]) {
      // Both clocks are coarse: a tenth of a millisecond in Chromium, and a whole one on workerd.
      const row = await measure(mode, ["floor", "wasm", "ts", "auto"], { agents, items, sampleMs: 30 }, runtime);
      rows.push([
        name,
        size(agents, items),
        ...[row.floor, row.wasm, row.ts, row.auto].map(timed),
        times(ratio(row, "ts")),
      ]);
    }
  }
  const columns = ["Runtime", "Agents × items", "Floor", "WASM", "TypeScript", "`auto`", "TypeScript ÷ WASM"];
  return [
    {
      title: "Other runtimes",
      method: "Milliseconds on uniform item-major i32. All but the `auto` column are `classic`.",
      columns,
      rows,
      targets: [],
    },
  ];
}
