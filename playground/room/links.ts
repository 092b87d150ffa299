// A key stands in a link's fragment, which a browser sends to no server.

import type { Access } from "./requests.js";

/** `agentKeys` only carries the agents' keys to the organiser's page in a browser that will store nothing. */
export function linkTo({ id, key }: Access, agentKeys: string[] = []): string {
  return new URL(`room#${[id, key, ...agentKeys].join(".")}`, location.href).href;
}

/** Whatever follows the keys is ignored, such as the full stop of the sentence that the link stood in. */
export function readLink(fragment: string): (Access & { agentKeys: string[] }) | undefined {
  const [id, key, ...agentKeys] = /^#([0-9a-f]+(?:\.[0-9a-f]+)+)/.exec(fragment)?.[1].split(".") ?? [];
  return key ? { id, key, agentKeys } : undefined;
}
