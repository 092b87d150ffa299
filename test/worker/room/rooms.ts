// Rooms through their routes, as each holder of a key calls them.

import { createHash } from "node:crypto";
import { expect } from "vitest";

export const bearer = (key) => ({ authorization: `Bearer ${key}` });

export const estate = { agents: ["Ada", "Ben", "Cy"], items: ["Piano", "Boat", "Clock", "Ring"] };
export const appraisals = [
  [7_001, 1_303, 2_207, 509],
  [3_011, 6_113, 1_217, 719],
  [2_021, 1_123, 5_227, 4_129],
];

export function holderOf(edge, id, key) {
  const send = (method, path, body?) => edge.call(method, `/v1/rooms/${id}${path}`, body, key ? bearer(key) : {});
  return {
    key,
    get: () => send("GET", ""),
    see: async () => (await send("GET", "")).body,
    put: (values, more?) => send("PUT", "/values", { values, ...more }),
    replaceKey: (agent) => send("POST", "/keys", { agent }),
    add: (agent, more?) => send("POST", "/agents", { agent, ...more }),
    divide: (choice?) => send("POST", "/divide", choice),
    erase: () => send("DELETE", ""),
  };
}

export function holdersOf(edge, created) {
  const { id, key, agents } = created;
  return { id, created, organiser: holderOf(edge, id, key), agents: agents.map(({ key }) => holderOf(edge, id, key)) };
}

/** With the answers of those who have a row. */
export async function openRoom(edge, setup, rows = [], headers = {}) {
  const { status, body } = await edge.call("POST", "/v1/rooms", setup, headers);
  expect(status, body.detail).toBe(201);
  const room = holdersOf(edge, body);
  for (const [agent, row] of rows.entries()) {
    const reply = row && (await room.agents[agent].put(row));
    if (reply) expect(reply.status, reply.body.detail).toBe(200);
  }
  return room;
}

export const withoutValues = ({ bundles }) => bundles.map(({ value: _, ...share }) => share);

/** As the manual tells anybody to check it. */
export function drawOf(seed, agents) {
  const hashOf = (agent) => createHash("sha256").update(`${seed}:${agent}`).digest("hex");
  return { seed, order: agents.toSorted((one, other) => (hashOf(one) < hashOf(other) ? -1 : 1)) };
}
