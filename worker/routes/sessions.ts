// The way to a session's Durable Object, which does the rest.

import type { Context } from "hono";
import type { Env } from "../env.js";
import { busy } from "../http/problem.js";
import { noSuchSession } from "../session/store.js";

/** The runtime's unique ids are random and signed, so a guess is turned away before it reaches any storage. */
export function createSession(request: Request, env: Env): Promise<Response> {
  return forward(request, env, env.SESSIONS.newUniqueId());
}

export function toSession({ req, env }: Context<{ Bindings: Env }>): Promise<Response> {
  let id: DurableObjectId;
  try {
    id = env.SESSIONS.idFromString(req.param("id") ?? "");
  } catch {
    noSuchSession();
  }
  return forward(req.raw, env, id);
}

async function forward(request: Request, env: Env, id: DurableObjectId): Promise<Response> {
  try {
    return await env.SESSIONS.get(id).fetch(request);
  } catch {
    // The object answers its own errors, so this one was being moved or restarted. Every request to it can be repeated.
    throw busy("The session could not be reached.");
  }
}
