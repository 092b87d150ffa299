import { DurableObject } from "cloudflare:workers";
import { Hono } from "hono";
import { arraysOf, headOf, type Result, readRoster, requireAtMost } from "../../sdk/internal.js";
import { type Env, sessionSeconds } from "../env.js";
import { ItemBody, readDtype } from "../http/item-body.js";
import { mediaTypeOf } from "../http/media-type.js";
import { problemReply, Refusal } from "../http/problem.js";
import { readQuery, readWhole } from "../http/query.js";
import { replyWith } from "../http/reply.js";
import { serve } from "../http/serve.js";
import { limits } from "../limits.js";
import { RESULT_BYTES } from "../memory/cost.js";
import type { Lease } from "../memory/lease.js";
import { ParkableRun } from "../memory/parkable-run.js";
import { finishWithin } from "../routes/solve.js";
import { digestOf } from "./digest.js";
import { Runs, runBytes } from "./runs.js";
import { readSettings } from "./settings.js";
import { noSuchSession, type State, Store } from "./store.js";

const routes = new Hono<{ Bindings: Session }>().basePath("/v1/sessions");
routes.post("/", async ({ req, env }) => {
  const reply = await replyWith((lease) => env.create(req.raw, lease), 201);
  reply.headers.set("location", `${req.path}/${env.id}`);
  return reply;
});
routes.get("/:id", ({ env }) => replyWith(() => env.progress()));
routes.put("/:id/chunks/:k", ({ req, env }) => replyWith((lease) => env.put(req.param("k"), req.raw, lease)));
routes.get("/:id/result", ({ env }) => replyWith((lease) => env.result(lease)));
routes.delete("/:id", ({ env }) => env.erase().then(() => new Response(null, { status: 204 })));
routes.onError(problemReply);

/** One allocation, whose items arrive in numbered chunks. The runtime holds each reply until its writes are durable. */
export class Session extends DurableObject<Env> {
  readonly id = this.ctx.id.toString();
  private readonly store = new Store(this.ctx.storage);
  private readonly runs = new Runs(this.store);

  override fetch(request: Request): Promise<Response> {
    return serve(request, this.ctx, () => routes.fetch(request, this));
  }

  override async alarm(): Promise<void> {
    const expires = this.store.read()?.expires ?? 0;
    await (expires > Date.now() ? this.ctx.storage.setAlarm(expires) : this.clear());
  }

  async create(request: Request, lease: Lease): Promise<object> {
    const state = { ...(await readSettings(request, lease)), chunks: 0, expires: this.expiry() };
    this.store.create(state);
    await this.ctx.storage.setAlarm(state.expires);
    return this.progress();
  }

  progress(): object {
    const { agents, dtype, method, engine, chunks, head, expires } = this.state();
    const items = head?.count ?? 0;
    return { id: this.id, agents, dtype, method, engine, chunks, items, expires: new Date(expires).toISOString() };
  }

  /** Requests for one chunk may run side by side. The first to end commits, and the others are then repeats of it. */
  async put(number: string, request: Request, lease: Lease): Promise<object> {
    const state = this.state();
    const k = readWhole(number, "The chunk's number");
    if (k > state.chunks) conflict(`Chunk ${k} would leave a gap.`, state);
    requireAtMost(k + 1, limits.chunks, "chunks", "Put more items in each.");
    mediaTypeOf(request, ["application/octet-stream"]);
    const dtype = readDtype(readQuery(request, ["dtype"]).dtype ?? state.dtype);
    const agents = readRoster(state.agents, "agent").count;
    const isNext = k === state.chunks;
    const first = isNext ? (state.head?.count ?? 0) : 0;
    const body = new ItemBody(request, { agents, dtype, first }, "Send smaller chunks.");

    const run = { agents, engine: state.engine };
    const running = isNext ? new ParkableRun(this.runs.open(state, lease), lease, run, body.valuesOf) : undefined;
    const digest = await digestOf(body, dtype, lease, async (piece) => {
      if (!running) return;
      lease.hold("job", runBytes(running.count + body.valuesOf(piece).length / agents));
      await running.add(piece);
    });

    await running?.use((pass) => {
      const now = this.state();
      if (k < now.chunks) return;
      // The alarm stays where it is, and moves itself on when it finds the session alive.
      this.store.commit({ ...now, chunks: k + 1, expires: this.expiry(), head: headOf(pass) }, digest, arraysOf(pass));
      this.runs.keep(pass, lease);
    });
    const now = this.state();
    if (digest !== this.store.digestOf(k)) conflict(`Chunk ${k} is stored already, with other bytes.`, now);
    return this.progress();
  }

  result(lease: Lease): Result {
    const state = this.state();
    const pass = this.runs.open(state, lease);
    lease.hold("job", RESULT_BYTES * pass.count);
    return finishWithin(lease, pass, readRoster(state.agents, "agent"), state.engine);
  }

  async erase(): Promise<void> {
    this.state();
    await this.clear();
  }

  private state(): State {
    const state = this.store.read();
    // An alarm may come late.
    return state && state.expires > Date.now() ? state : noSuchSession();
  }

  private expiry(): number {
    return Date.now() + 1000 * sessionSeconds(this.env);
  }

  /** The alarm goes too. */
  private clear(): Promise<void> {
    this.runs.forget();
    return this.ctx.storage.deleteAll();
  }
}

function conflict(fault: string, { chunks }: State): never {
  throw new Refusal("chunk_conflict", `${fault} The session expects chunk ${chunks} next.`, {
    members: { expected: chunks },
  });
}
