// An instance with all its fields as a JSON body, for whatever a bare table would lose.

import { refuse } from "../../../solver/model/errors.js";
import type { Instance, Options } from "../../../solver/model/instance.js";
import type { Problem } from "../../../solver/model/problem.js";
import { inRanges, type Steps } from "../../../solver/model/steps.js";
import { checkItem } from "../../../solver/model/table.js";
import { EDGE_TEXT_BYTES } from "./contract.js";

/** Writing a number takes several times as long as copying it. */
const VALUE_COST = 8;

/** The values go as a matrix, whatever form they came in, since that takes the least memory at the edge. */
export function* jsonBody(instance: Instance, options: Options, { agents, items, table }: Problem): Steps<string> {
  const n = agents.count;
  let values = "";
  yield* inRanges(items.count, VALUE_COST * n, (from, to) => {
    const list: number[] = [];
    for (let item = from; item < to; item++) {
      // JSON would turn NaN into null.
      checkItem(table, item);
      for (let agent = 0; agent < n; agent++) list.push(table.at(agent, item));
    }
    values += `${from > 0 ? "," : ""}${list}`;
    requireShort(values);
  });
  const fields = { ...instance, valuations: undefined, matrix: undefined, agents: agents.list, items: items.list };
  const matrix = `"matrix":{"agents":${n},"items":${items.count},"layout":"item-major","values":[${values}]}`;
  const rest = JSON.stringify(fields).slice(1, -1);
  return requireShort(`{"options":${JSON.stringify(options)},"instance":{${matrix}${rest && ","}${rest}}}`);
}

function requireShort(text: string): string {
  if (text.length > EDGE_TEXT_BYTES)
    refuse(
      "too_large",
      `As JSON, this instance is past the edge's ${EDGE_TEXT_BYTES >> 20} MiB. Solve it on this device.`,
    );
  return text;
}
