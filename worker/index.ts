import kernel from "../dist/kernel.wasm";
import { useWasm } from "../sdk/internal.js";
import { app } from "./app.js";
import type { Env } from "./env.js";
import { serve } from "./http/serve.js";

export { Room } from "./room/room.js";
export { Session } from "./session/session.js";

useWasm(kernel);

export default {
  fetch: (request, env, context) => serve(request, context, () => app.fetch(request, env, context)),
} satisfies ExportedHandler<Env>;
