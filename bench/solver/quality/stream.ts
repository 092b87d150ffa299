import { allocate } from "../../../sdk/index.js";
import { atLeast, atMost, share, size, timed, times } from "../../figures.js";
import { generate, itemMajor, rowsOf } from "../../inputs.js";
import type { Mode, Section } from "../../section.js";
import { measure } from "../speed/measure.js";
import { sumOfHighest, totalValue, verified } from "./references.js";

export async function benchStream({ quick }: Mode): Promise<Section[]> {
  const [agents, items] = quick ? [300, 3_000] : [1_000, 20_000];
  const values = generate("uniform", agents, items);
  const rows = rowsOf(values, agents);
  const [classic, stream] = (["classic", "stream"] as const).map(
    (method) =>
      totalValue(rows, verified(rows, allocate(itemMajor(values, agents), { method }))) / sumOfHighest(values, agents),
  );
  const timings = await measure({ quick }, ["wasm", "stream"], { agents, items });
  return [
    {
      title: `\`stream\` at ${size(agents, items)}`,
      method: "Uniform values. Total value is given as a share of the sum of the items' highest values.",
      columns: ["Method", "Total value", "Milliseconds"],
      rows: [
        ["`classic`", share(classic), timed(timings.wasm)],
        ["`stream`", share(stream), timed(timings.stream)],
      ],
      targets: [
        atLeast("`stream`'s share of the items' highest values", 0.98, stream, share),
        atMost("`stream` against `classic`", 3, timings.stream.median / timings.wasm.median, times),
      ],
    },
  ];
}
