import { allocate } from "../../sdk/index.js";
import { isPassEnough } from "../../sdk/model/limits.js";
import { grouped } from "../../sdk/model/wording.js";
import { atLeast, atMost, geometricMean, size, timed, times } from "../figures.js";
import { FORMS, type Form, generate, itemMajor, KINDS } from "../inputs.js";
import { inChromium, inNode, onWorkerd, type Runtime } from "../runtimes.js";
import type { Mode, Section } from "../section.js";
import type { Case, Contender, Timings } from "./case.js";

const [AGENTS, ITEMS] = [1_000, 10_000];
const HEADLINE = size(AGENTS, ITEMS);

function measure(
  { quick }: Mode,
  contenders: Contender[],
  changes: Partial<Case> = {},
  runtime: Runtime = inNode,
): Promise<Timings> {
  const pace = quick ? { rounds: 2, turnMs: 30 } : { rounds: 9, turnMs: 120 };
  const one: Case = {
    kind: "uniform",
    form: "i32, item-major",
    agents: AGENTS,
    items: ITEMS,
    sampleMs: 1,
    contenders,
    ...pace,
    ...changes,
  };
  return runtime("speed/case.js", "runCase", one);
}

const ratio = (row: Timings, slower: Contender, faster: Contender = "wasm"): number =>
  row[slower].median / row[faster].median;

export async function benchInputs(mode: Mode): Promise<Section[]> {
  const rows: Timings[] = [];
  for (const kind of KINDS)
    rows.push(
      await measure(mode, ["floor", "loop", "wasm", "ts", ...(mode.quick ? [] : ["textbook" as const])], { kind }),
    );
  const overall = (slower: Contender, faster?: Contender): number =>
    geometricMean(rows.map((row) => ratio(row, slower, faster)));
  const names = { floor: "Floor", loop: "Read loop", wasm: "WASM", ts: "TypeScript", textbook: "Textbook" };
  const series = (Object.keys(names) as (keyof typeof names)[]).filter((name) => rows[0][name]);
  return [
    {
      title: `\`classic\` at ${HEADLINE}`,
      method:
        "Milliseconds for a whole `allocate` call on item-major i32 in Node: validation, copying, the audit and the result included. The floor copies the matrix through a 16 kB buffer, which is the fastest way that we found to read it; the read loop reads it in JavaScript. The textbook version caches totals, rebuilds the graph for each item, and has no audit. Targets are geometric means over the inputs.",
      columns: ["Input", "Rotations", ...series.map((name) => names[name]), "TypeScript ÷ WASM", "WASM ÷ floor"],
      rows: rows.map((row, index) => [
        KINDS[index],
        grouped(
          allocate(itemMajor(generate(KINDS[index], AGENTS, ITEMS), AGENTS), { method: "classic" }).stats.rotations,
        ),
        ...series.map((name) => timed(row[name])),
        times(ratio(row, "ts")),
        times(ratio(row, "wasm", "floor")),
      ]),
      targets: [
        atLeast("WASM against TypeScript", 5, overall("ts")),
        atMost("WASM against the floor", 5, overall("wasm", "floor")),
        ...(mode.quick ? [] : [atLeast("WASM against the textbook version", 100, overall("textbook"))]),
      ],
      chart: {
        groups: KINDS,
        series: series.map((name) => ({ name: names[name], values: rows.map((row) => row[name].median) })),
      },
    },
  ];
}

export async function benchForms(mode: Mode): Promise<Section[]> {
  const forms = (Object.keys(FORMS) as Form[]).slice(1, mode.quick ? 3 : undefined);
  const rows: Timings[] = [];
  for (const form of forms) rows.push(await measure(mode, ["baseline", "wasm", "ts"], { form }));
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
      targets: [atMost("Agent-major against item-major", 2, ratio(rows[0], "wasm", "baseline"))],
    },
  ];
}

export async function benchSizes(mode: Mode): Promise<Section[]> {
  const shapes = mode.quick
    ? [
        [10, 100],
        [100, 1_000],
        [100, 20_000],
      ]
    : [
        [4, 10],
        [10, 100],
        [100, 1_000],
        [200, 5_000],
        [1_000, 1_000],
        [100, 20_000],
        [100, 100_000],
        [1_000, 10_000],
        [2_000, 20_000],
      ];
  const rows: { agents: number; items: number; row: Timings }[] = [];
  for (const [agents, items] of shapes) {
    const slow: Contender[] = agents <= 200 ? ["textbook"] : [];
    rows.push({ agents, items, row: await measure(mode, ["floor", "wasm", "ts", "auto", ...slow], { agents, items }) });
  }
  const [agents, items] = mode.quick ? [1_000, 2_000] : [AGENTS, ITEMS];
  const growth = await measure(mode, ["wasm", "tenfold"], { agents, items });
  const auto = (streams: boolean): number[] =>
    rows
      .filter((one) => one.agents >= 100 && isPassEnough(one.agents, one.items) === streams)
      .map(({ row }) => ratio(row, "auto"));
  return [
    {
      title: "Sizes",
      method: "Milliseconds on uniform item-major i32. All but the `auto` column are `classic`.",
      columns: [
        "Agents × items",
        "Floor",
        "WASM",
        "TypeScript",
        "Textbook",
        "`auto`",
        "TypeScript ÷ WASM",
        "`auto` ÷ WASM",
      ],
      rows: rows.map(({ agents, items, row }) => [
        size(agents, items),
        ...[row.floor, row.wasm, row.ts, row.textbook, row.auto].map(timed),
        times(ratio(row, "ts")),
        times(ratio(row, "auto")),
      ]),
      targets: [
        atLeast(
          "WASM against TypeScript, at the worst size from 10 × 100",
          1,
          Math.min(...rows.filter((one) => one.agents >= 10).map(({ row }) => ratio(row, "ts"))),
        ),
        atMost(`Ten times the items, from ${size(agents, items)}`, 12, ratio(growth, "tenfold")),
        atMost("`auto` against `classic`, at the worst size from 100 × 1,000", 100, Math.max(...auto(false))),
        atMost("`auto` against `classic`, at the worst size that streams", 3, Math.max(...auto(true))),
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
          [10, 100],
          [100, 1_000],
          [AGENTS, ITEMS],
        ]) {
      // Both clocks are coarse: a tenth of a millisecond in Chromium, and a whole one on workerd.
      const slow: Contender[] = agents <= 100 ? ["textbook"] : [];
      const row = await measure(mode, ["floor", "wasm", "ts", ...slow], { agents, items, sampleMs: 30 }, runtime);
      rows.push([
        name,
        size(agents, items),
        ...[row.floor, row.wasm, row.ts, row.textbook].map(timed),
        times(ratio(row, "ts")),
      ]);
    }
  }
  const columns = ["Runtime", "Agents × items", "Floor", "WASM", "TypeScript", "Textbook", "TypeScript ÷ WASM"];
  return [
    {
      title: "Other runtimes",
      method: "Milliseconds for `classic` on uniform item-major i32.",
      columns,
      rows,
      targets: [],
    },
  ];
}
