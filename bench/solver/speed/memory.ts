import { KEPT_BYTES } from "../../../solver/engine/pool.js";
import { atMost, digits, megabytes, size } from "../../figures.js";
import { inNode } from "../../runtimes.js";
import type { Mode, Section, Target } from "../../section.js";
import { CALLS, type CallName, type retained, type Weighed } from "./memory-probes.js";

const PROBES = "solver/speed/memory-probes.js";

const MOST_BYTES: Partial<Record<CallName, number>> = {
  "6,000 × 3, one each": 120e6,
  "6,000 × 1, cash": 250e6,
};

export async function benchMemory({ quick }: Mode): Promise<Section[]> {
  const rows: Section["rows"] = [];
  const targets: Target[] = [];
  for (const name of Object.keys(CALLS) as CallName[]) {
    const { ms, rise, peak, optimal } = await inNode<Weighed>(PROBES, "weighCall", name);
    rows.push([name, digits(ms), megabytes(rise)]);
    const most = MOST_BYTES[name];
    if (most) targets.push(atMost(`${name}: the process's peak memory`, most, peak, megabytes));
    if (name.endsWith("one each"))
      targets.push({ name, target: "proved", measured: optimal ? "proved" : "not proved", met: optimal });
  }
  const [agents, items] = [4_000, quick ? 5_000 : 40_000];
  const { small, large, huge } = await inNode<Awaited<ReturnType<typeof retained>>>(PROBES, "retained", [
    agents,
    items,
  ]);
  return [
    {
      title: "Memory",
      method: "A fresh process's first call, and by how much it raises the peak of resident memory.",
      columns: ["Call", "Milliseconds", "Memory"],
      rows,
      targets,
      marker: "memory",
    },
    {
      title: "Memory kept between calls",
      method: "The heap and all buffers, WASM memory included, after garbage collection.",
      columns: ["After", "In use"],
      rows: [
        ["10,000 calls at 10 × 100", megabytes(small)],
        ["Then one at 1,000 × 10,000", megabytes(large)],
        [`Then one at ${size(agents, items)}`, megabytes(huge)],
      ],
      targets: [atMost("Memory kept after 10,000 small calls and a huge one", KEPT_BYTES, huge, megabytes)],
    },
  ];
}
