// JSON and CSV bodies. Each is read whole, and then worked on without a pause.

import {
  type Bounds,
  decode,
  type Message,
  type ParseOptions,
  type Problem,
  parseWithin,
  plain,
  readJson,
  readProblem,
  startReading,
  withRemedy,
} from "../../sdk/internal.js";
import { limits, USE_BINARY } from "../limits.js";
import type { Lease } from "../memory/lease.js";
import { csvCost, jsonCost } from "../memory/text-cost.js";
import type { BodyLimit } from "./body.js";
import { wholeBody } from "./whole-body.js";

export interface Text {
  content: unknown;
  messages: Message[];
  /** The bytes that the content takes up, beside its values. */
  keeps: number;
}

const TEXT: BodyLimit = { bytes: limits.textBytes, remedy: USE_BINARY };
const BOUNDS: Bounds = { agents: limits.agents, items: limits.items, values: limits.heldValues, remedy: USE_BINARY };

const LONG_LIST = 64;
const VALUES = /^(\.instance)?\.(valuations\[\]|matrix\.values)$/;

/** With the SDK's reader rather than `JSON.parse`, which would drop one of two agents of the same name. */
export async function readJsonBody(request: Request, lease: Lease, limit = TEXT): Promise<Text> {
  const bytes = await wholeBody(request, lease, limit);
  const { peak, keeps } = jsonCost(bytes);
  lease.hold("job", peak);
  const reading = startReading({}, BOUNDS);
  // A plain list would stay until the collector's next full round, long after the request.
  const keep = (list: number[], path: string): ArrayLike<number> =>
    list.length >= LONG_LIST && VALUES.test(path) ? lease.own(new Float64Array(list)) : list;
  return { content: plain(readJson(decode(bytes, reading), reading, keep)), messages: reading.notices, keeps };
}

export async function readCsvBody(request: Request, lease: Lease, options: ParseOptions): Promise<Text> {
  const bytes = await wholeBody(request, lease, TEXT);
  const { peak, keeps } = csvCost(bytes);
  lease.hold("job", peak);
  const { instance, messages = [] } = parseWithin(BOUNDS, bytes, options);
  return { content: instance, messages, keeps };
}

export function readEdgeProblem(instance: unknown, lease: Lease): Problem {
  const { agents, items, heldValues, quotaSize, caps } = limits;
  // Copies are a number in the body, but an entry each in the problem.
  if ((instance as { copies?: unknown } | null)?.copies) lease.hold("body", 4 * items);
  try {
    const most = { agents, items, heldValues, quotaSize, caps, values: Infinity };
    return withRemedy(USE_BINARY, () => lease.owning(() => readProblem(instance, most)));
  } finally {
    lease.hold("body", 0);
  }
}
