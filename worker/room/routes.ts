// The way to a room's Durable Object, which does the rest.

import { type Context, Hono } from "hono";
import type { Env } from "../env.js";
import { requireToken } from "../http/access.js";
import { forward } from "../http/durable-object.js";
import { noSuchRoom } from "./store.js";

/** Only making a room takes the deployment's token. After that, a key stands in its place. */
export const rooms = new Hono<{ Bindings: Env }>();

rooms.post("/", requireToken, ({ req, env }) => forward(req.raw, env.ROOMS.get(env.ROOMS.newUniqueId()), "room"));
rooms.on(["GET", "DELETE"], "/:id", toRoom);
rooms.put("/:id/values", toRoom);
rooms.post("/:id/divide", toRoom);
rooms.post("/:id/keys", toRoom);
rooms.post("/:id/agents", toRoom);

function toRoom({ req, env }: Context<{ Bindings: Env }>): Promise<Response> {
  let id: DurableObjectId;
  try {
    id = env.ROOMS.idFromString(req.param("id") ?? "");
  } catch {
    noSuchRoom();
  }
  return forward(req.raw, env.ROOMS.get(id), "room");
}
