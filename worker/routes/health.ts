import { VERSION } from "../../sdk/internal.js";
import { type Env, roomSeconds, sessionSeconds } from "../env.js";
import { limits } from "../limits.js";
import { memoryInUse } from "../memory/lease.js";
import { roomLimits } from "../room/contract.js";

export function health(env: Env): object {
  return {
    status: "ok",
    version: VERSION,
    needsToken: !!env.TOKEN?.trim(),
    limits: { ...limits, sessionSeconds: sessionSeconds(env) },
    rooms: { ...roomLimits, seconds: roomSeconds(env) },
    memory: memoryInUse(),
  };
}
