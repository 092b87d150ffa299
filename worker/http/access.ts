import type { MiddlewareHandler } from "hono";
import { cors } from "hono/cors";
import { timingSafeEqual } from "hono/utils/buffer";
import type { Env } from "../env.js";
import { Refusal } from "./problem.js";

type Guard = MiddlewareHandler<{ Bindings: Env }>;

/** The longest period that the binding allows. It does not say when its current one ends. */
const RATE_PERIOD_SECONDS = 60;

export const allowOrigins: Guard = (c, next) => {
  const origins = (c.env.CORS_ORIGINS ?? "").split(",").map((origin) => origin.trim().replace(/\/$/, ""));
  return cors({
    origin: origins.includes("*") ? "*" : origins,
    allowMethods: ["GET", "POST", "PUT", "DELETE"],
    allowHeaders: ["authorization", "content-type"],
    exposeHeaders: ["location", "retry-after"],
    maxAge: 7_200,
  })(c, next);
};

export const limitRate: Guard = async (c, next) => {
  const outcome = await c.env.RATE_LIMIT?.limit({ key: c.req.header("cf-connecting-ip") ?? "" });
  if (outcome?.success === false) {
    throw new Refusal("rate_limited", "This address has sent too many requests. Wait a minute.", {
      headers: { "retry-after": String(RATE_PERIOD_SECONDS) },
    });
  }
  await next();
};

export const requireToken: Guard = async (c, next) => {
  const token = c.env.TOKEN?.trim();
  const given = bearerOf(c.req.raw);
  if (token && !(await timingSafeEqual(token, given ?? ""))) {
    const fault = given ? "The token is wrong." : "This endpoint needs a token.";
    throw new Refusal("unauthorized", `${fault} Send "Authorization: Bearer TOKEN", or pass token to createClient.`, {
      headers: { "www-authenticate": "Bearer" },
    });
  }
  await next();
};

export function bearerOf({ headers }: Request): string | undefined {
  return /^Bearer +(.+)$/i.exec(headers.get("authorization") ?? "")?.[1];
}
