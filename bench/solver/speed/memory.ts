import { KEPT_BYTES } from "../../../solver/engine/pool.js";
import { atMost, digits, size } from "../../figures.js";
import { inNode } from "../../runtimes.js";
import type { Mode, Section } from "../../section.js";
import type { retained } from "./memory-probes.js";

const megabytes = (bytes: number): string => `${digits(bytes / 2 ** 20)} MiB`;

export async function benchMemory({ quick }: Mode): Promise<Section[]> {
  const rows: Section["rows"] = [];
  const names = { auto: "`auto`", wasm: "`classic`", ts: "`classic` in TypeScript", stream: "`stream`" };
  for (const [contender, name] of Object.entries(names)) {
    const one = { kind: "uniform", form: "i32, item-major", agents: 1_000, items: 10_000, contenders: [contender] };
    rows.push([
      `Peak of one call at 1,000 × 10,000: ${name}`,
      megabytes(await inNode("solver/speed/memory-probes.js", "peakOfCall", one)),
    ]);
  }
  const withCash = await inNode<number>("solver/speed/memory-probes.js", "peakOfVariant", ["Cash", 6_000, 1]);
  rows.push(["Peak of one call at 6,000 × 1 with cash", megabytes(withCash)]);
  const [agents, items] = [4_000, quick ? 5_000 : 40_000];
  const { small, large, huge } = await inNode<Awaited<ReturnType<typeof retained>>>(
    "solver/speed/memory-probes.js",
    "retained",
    [agents, items],
  );
  rows.push(
    ["Still in use after 10,000 calls at 10 × 100", megabytes(small)],
    ["Then after one at 1,000 × 10,000", megabytes(large)],
    [`Then after one at ${size(agents, items)}`, megabytes(huge)],
  );
  return [
    {
      title: "Memory",
      method:
        "A peak is the rise in a fresh Node process's resident memory, beyond the input. What is still in use is the heap and all buffers, WASM memory included, after garbage collection.",
      columns: ["What", "Memory"],
      rows,
      targets: [
        atMost("Memory kept after 10,000 small calls and a huge one", KEPT_BYTES, huge, megabytes),
        atMost("Peak at 6,000 × 1 with cash", 250e6, withCash, megabytes),
      ],
    },
  ];
}
