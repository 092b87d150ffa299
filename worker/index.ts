import { DurableObject } from "cloudflare:workers";
import kernel from "../dist/kernel.wasm";
import { useWasm } from "../sdk/kernel/wasm.js";
import { allocate } from "../sdk/solve/allocate.js";

useWasm(kernel);

export class Session extends DurableObject {}

export default { fetch: async (request: Request) => Response.json(allocate(await request.json())) };
