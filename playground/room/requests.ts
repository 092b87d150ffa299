// The room's routes, as its pages call them.

import type { Part } from "envy-graph";
import type { AgentKey, Created, GoAhead, Latecomer, Setup, Submission, View } from "../../worker/room/contract.js";

/** What a link holds. */
export interface Access {
  id: string;
  key: string;
}

/** `code` is the server's, or "unreachable". */
export class RoomError extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly parts: Part[] = [],
  ) {
    super(message);
  }
}

const PATIENCE_MS = 60_000;

export const createRoom = (setup: Setup, token: string): Promise<Created> => send("POST", "", token, setup);
export const getRoom = ({ id, key }: Access): Promise<View> => send("GET", `/${id}`, key);
export const eraseRoom = ({ id, key }: Access): Promise<undefined> => send("DELETE", `/${id}`, key);

export const putValues = ({ id, key }: Access, answer: Submission): Promise<View> =>
  send("PUT", `/${id}/values`, key, answer);

export const replaceKey = ({ id, key }: Access, agent: string): Promise<AgentKey> =>
  send("POST", `/${id}/keys`, key, { agent });

export const addAgent = ({ id, key }: Access, latecomer: Latecomer): Promise<AgentKey> =>
  send("POST", `/${id}/agents`, key, latecomer);

export const divideRoom = ({ id, key }: Access, choice: GoAhead): Promise<View> =>
  send("POST", `/${id}/divide`, key, choice);

export function codeOf(error: unknown): string | undefined {
  return error instanceof RoomError ? error.code : undefined;
}

async function send<T>(method: string, path: string, key: string, body?: object): Promise<T> {
  if (/[^!-~]/.test(key)) throw new RoomError("unauthorized", "A token has no spaces or accents.");
  const response = await fetch(`v1/rooms${path}`, {
    method,
    headers: { ...(key && { authorization: `Bearer ${key}` }), ...(body && { "content-type": "application/json" }) },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).catch(() => {
    throw new RoomError("unreachable", "The server did not answer. Check your connection, and try again.");
  });
  if (response.status === 204) return undefined as T;
  const reply = await response.json().catch(() => undefined);
  if (response.ok && reply) return reply;
  if (typeof reply?.detail === "string") throw new RoomError(reply.code, reply.detail, reply.parts);
  throw new RoomError("unreachable", `The server gave no proper answer (status ${response.status}). Try again.`);
}
