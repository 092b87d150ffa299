import type { Mode, Section } from "../section.js";
import { benchCrowd } from "./crowd.js";
import { benchRequest } from "./request.js";
import { benchSession } from "./session.js";
import { benchSlowLinks } from "./slow-link.js";

/** The last two mean nothing at smaller sizes, so a quick run leaves them out. */
export async function benchEdge(mode: Mode): Promise<Section[]> {
  const sections = [await benchRequest(mode), await benchSession(mode)];
  return mode.quick ? sections : [...sections, await benchSlowLinks(), await benchCrowd()];
}
