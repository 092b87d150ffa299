import { Hono } from "hono";
import { methodNotAllowed } from "hono/method-not-allowed";
import { quote } from "../sdk/internal.js";
import type { Env } from "./env.js";
import { allowOrigins, limitRate, requireToken } from "./http/access.js";
import { problemReply, Refusal } from "./http/problem.js";
import { openApi } from "./openapi/document.js";
import { rooms } from "./room/routes.js";
import { allocate } from "./routes/allocate.js";
import { check } from "./routes/check.js";
import { health } from "./routes/health.js";
import { createSession, toSession } from "./routes/sessions.js";

export const app = new Hono<{ Bindings: Env }>();

app.use(allowOrigins);
app.use(
  methodNotAllowed({
    app,
    onMethodNotAllowed(c, methods) {
      const allow = methods.join(", ");
      const detail = `This route does not take ${c.req.method}. Use ${methods[0]}.`;
      return problemReply(new Refusal("invalid_request", detail, { status: 405, headers: { allow } }));
    },
  }),
);

app.get("/v1/health", (c) => c.json(health(c.env)));
app.get("/v1/openapi.json", (c) => c.json(openApi));

// In this order, so that guesses at the token count against the rate limit, and a room's key is enough for its room.
app.use("/v1/*", limitRate);
app.route("/v1/rooms", rooms);
app.use("/v1/*", requireToken);

app.post("/v1/allocate", (c) => allocate(c.req.raw));
app.post("/v1/check", (c) => check(c.req.raw));
app.post("/v1/sessions", (c) => createSession(c.req.raw, c.env));
app.on(["GET", "DELETE"], "/v1/sessions/:id", toSession);
app.put("/v1/sessions/:id/chunks/:k", toSession);
app.get("/v1/sessions/:id/result", toSession);

app.notFound((c) =>
  problemReply(new Refusal("not_found", `There is no route ${quote(c.req.path)}. /v1/openapi.json lists them.`)),
);
app.onError(problemReply);
