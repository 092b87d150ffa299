// The agents' links that the organiser's browser knows, and making new ones.

import { signal } from "@preact/signals";
import type { AgentKey, View } from "../../worker/room/contract.js";
import { entryOf } from "../work/work.js";
import { linkTo } from "./links.js";
import type { Access } from "./requests.js";
import { type LaterKey, savedRooms } from "./saved.js";
import { link, refresh } from "./visit.js";

/** Those made on this page, for a browser that does not keep the room. */
const madeHere = signal<LaterKey[]>([]);

/** By agent. A link that has been replaced from another browser is not among them. */
export function linksIn({ id, instance, replaced = {} }: View): Map<string, string> {
  const saved = savedRooms.get(id);
  const first = (saved ?? link)?.agentKeys.map((key, at) => ({ agent: instance.agents[at], key, replaced: 0 })) ?? [];
  const live = [...first, ...(saved?.laterKeys ?? []), ...madeHere.value].filter(
    (known) => known.replaced >= (entryOf(replaced, known.agent) ?? 0),
  );
  return new Map(live.map(({ agent, key }) => [agent, linkTo({ id, key })]));
}

/** Keeps the key that a request makes, and returns its link. */
export async function newLink(view: View, request: (access: Access) => Promise<AgentKey>): Promise<string> {
  const { id, instance, replaced = {} } = view;
  try {
    const { agent, key } = await request(link as Access);
    const made = { agent, key, replaced: instance.agents.includes(agent) ? (entryOf(replaced, agent) ?? 0) + 1 : 0 };
    const saved = savedRooms.get(id);
    if (saved) savedRooms.put(id, { ...saved, laterKeys: [...(saved.laterKeys ?? []), made] });
    madeHere.value = [...madeHere.value, made];
    return linkTo({ id, key });
  } finally {
    await refresh();
  }
}

export function forgetLinks(id: string): void {
  const saved = savedRooms.get(id);
  if (saved) savedRooms.put(id, { ...saved, agentKeys: [], laterKeys: [] });
  madeHere.value = [];
}
