import { VERSION } from "../../sdk/internal.js";
import { type Env, sessionSeconds } from "../env.js";
import { limits } from "../limits.js";
import { memoryInUse } from "../memory/lease.js";

export function health(env: Env): object {
  return {
    status: "ok",
    version: VERSION,
    needsToken: !!env.TOKEN?.trim(),
    limits: { ...limits, sessionSeconds: sessionSeconds(env) },
    memory: memoryInUse(),
  };
}
