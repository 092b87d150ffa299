// The way to a session's Durable Object, which does the rest.

import type { Context } from "hono";
import type { Env } from "../env.js";
import { forward } from "../http/durable-object.js";
import { noSuchSession } from "../session/store.js";

/** The runtime's unique ids are random and signed, so a guess is turned away before it reaches any storage. */
export function createSession(request: Request, env: Env): Promise<Response> {
  return forward(request, env.SESSIONS.get(env.SESSIONS.newUniqueId()), "session");
}

export function toSession({ req, env }: Context<{ Bindings: Env }>): Promise<Response> {
  let id: DurableObjectId;
  try {
    id = env.SESSIONS.idFromString(req.param("id") ?? "");
  } catch {
    noSuchSession();
  }
  return forward(req.raw, env.SESSIONS.get(id), "session");
}
