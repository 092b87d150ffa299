import type { ErrorCode } from "../../../solver/model/errors.js";
import type { Holding } from "../../../solver/model/instance.js";
import type { Part } from "../../../solver/model/message.js";
import type { Welfare } from "../../../solver/model/result.js";
import { pacer } from "../pace.js";

/** Few enough numbers to pass as the arguments of one call. */
const SLICE_CHARACTERS = 16_384;

/** Of all that the edge may answer, the parts that matter on the way. */
interface Reply {
  code?: ErrorCode;
  detail?: string;
  parts?: Part[];
  bundles?: Holding[];
  welfare?: Partial<Welfare>;
}

/** Undefined for what is not JSON. Millions of item numbers take too long to parse at once, so they come in slices. */
export async function parseReply(text: string, signal?: AbortSignal): Promise<Reply | undefined> {
  const pause = pacer(signal);
  const lists: string[] = [];
  let reply: Reply | undefined;
  try {
    reply = JSON.parse(text.replace(/"items":\[([\d,]+)/g, (_, list) => `"items":[${lists.push(`${list},`) - 1}`));
  } catch {
    return undefined;
  }
  // The first release knows no bounds.
  if (reply?.welfare) reply.welfare.bounds ??= { nash: null, total: null };
  // Each list has left its own index behind. Items with names have left none.
  for (const bundle of (lists.length > 0 && reply?.bundles) || []) {
    const list = lists[bundle.items[0] as number] ?? "";
    bundle.items = [];
    for (let at = 0, end = 0; at < list.length; at = end + 1) {
      await pause();
      end = list.lastIndexOf(",", at + SLICE_CHARACTERS);
      bundle.items.push(...JSON.parse(`[${list.slice(at, end)}]`));
    }
  }
  return reply;
}
