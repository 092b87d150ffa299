import { DurableObject } from "cloudflare:workers";
import { Hono } from "hono";
import { type Env, roomSeconds } from "../env.js";
import { bearerOf } from "../http/access.js";
import { mediaTypeOf } from "../http/media-type.js";
import { problemReply, Refusal } from "../http/problem.js";
import { replyWith } from "../http/reply.js";
import { serve } from "../http/serve.js";
import { readJsonBody } from "../http/text-body.js";
import type { Lease } from "../memory/lease.js";
import { readParticipants } from "./absence.js";
import { readAnswer } from "./answer.js";
import { type Created, roomLimits, type Setup, type View } from "./contract.js";
import { divide, tryRules } from "./division.js";
import { hashOf, holderOf, newKey, ORGANISER } from "./keys.js";
import { Rate } from "./rate.js";
import { readSetup } from "./setup.js";
import { noSuchRoom, Store } from "./store.js";
import { agentView, commonView } from "./view.js";

const BODY = { bytes: roomLimits.bodyBytes, remedy: "Use fewer or shorter names." };

/** What a stored character may take once it is parsed. A list of one-letter names costs the most. */
const BYTES_PER_CHARACTER = 16;

const routes = new Hono<{ Bindings: Room }>().basePath("/v1/rooms");
routes.post("/", async ({ req, env }) => {
  const reply = await replyWith((lease) => env.create(req.raw, lease), 201);
  reply.headers.set("location", `${req.path}/${env.id}`);
  return reply;
});
routes.get("/:id", ({ req, env }) => replyWith((lease) => env.show(req.raw, lease)));
routes.put("/:id/values", ({ req, env }) => replyWith((lease) => env.answer(req.raw, lease)));
routes.post("/:id/divide", ({ req, env }) => replyWith((lease) => env.divide(req.raw, lease)));
routes.delete("/:id", ({ req, env }) => env.erase(req.raw).then(() => new Response(null, { status: 204 })));
routes.onError(problemReply);

/**
 * One division, whose values come from each agent in private. The runtime holds each reply until its writes are
 * durable. Other requests run while one waits for its body, so each method reads the room after its last wait.
 */
export class Room extends DurableObject<Env> {
  readonly id = this.ctx.id.toString();
  private readonly store = new Store(this.ctx.storage);
  private readonly rate = new Rate();

  override fetch(request: Request): Promise<Response> {
    return serve(request, this.ctx, () => routes.fetch(request, this));
  }

  override async alarm(): Promise<void> {
    const expires = this.store.expires();
    await (expires > Date.now() ? this.ctx.storage.setAlarm(expires) : this.ctx.storage.deleteAll());
  }

  async create(request: Request, lease: Lease): Promise<Created> {
    const setup = readSetup(await readBody(request, lease));
    tryRules(lease, setup);
    const key = newKey();
    const agents = setup.instance.agents.map((agent) => ({ agent, key: newKey() }));
    const [organiser, ...hashes] = await Promise.all([{ key }, ...agents].map((holder) => hashOf(holder.key)));
    const expires = this.expiry();
    this.store.create(setup, expires, organiser, hashes);
    await this.ctx.storage.setAlarm(expires);
    return { id: this.id, key, agents, expires: new Date(expires).toISOString() };
  }

  async show(request: Request, lease: Lease): Promise<View> {
    const holder = await this.identify(request);
    return this.viewFor(holder, this.read(lease), lease);
  }

  async answer(request: Request, lease: Lease): Promise<View> {
    const agent = await this.identify(request);
    if (agent === ORGANISER) notAllowed("The organiser's key cannot give values. Use the agent's own.");
    const content = await readBody(request, lease);
    const setup = this.readOpen(lease, "so its values can no longer change");
    this.store.putAnswer(agent, readAnswer(content, setup));
    return this.viewFor(agent, setup, lease);
  }

  async divide(request: Request, lease: Lease): Promise<View> {
    if ((await this.identify(request)) !== ORGANISER) notAllowed("Only the organiser's key can divide the room.");
    const isBare = !request.body || request.headers.get("content-length") === "0";
    const content = isBare ? {} : await readBody(request, lease);
    const setup = this.readOpen(lease, "and that is done only once");
    const agents = readParticipants(content, setup.instance, this.store.answered());
    const division = divide(lease, setup, agents, (agent) => this.store.answerOf(agent)?.row);
    // The alarm stays where it is, and moves itself on when it finds the room alive.
    this.store.putDivision(division, this.expiry());
    return this.viewFor(ORGANISER, setup, lease);
  }

  async erase(request: Request): Promise<void> {
    if ((await this.identify(request)) !== ORGANISER) notAllowed("Only the organiser's key can erase the room.");
    // The alarm goes too.
    await this.ctx.storage.deleteAll();
  }

  /** Whose key the request bears: an agent's index, or ORGANISER. */
  private async identify(request: Request): Promise<number> {
    const key = bearerOf(request);
    const hash = await hashOf(key ?? "");
    this.requireAlive();
    const holder = holderOf(hash, this.store.keys());
    if (holder === undefined) {
      const fault = key ? "The key is not one of this room's." : "A room needs a key.";
      throw new Refusal("unauthorized", `${fault} Use the whole link, or send "Authorization: Bearer KEY".`, {
        headers: { "www-authenticate": "Bearer" },
      });
    }
    this.rate.count(holder);
    return holder;
  }

  private read(lease: Lease): Setup {
    this.requireAlive();
    lease.hold("room", BYTES_PER_CHARACTER * this.store.characters());
    return this.store.setup();
  }

  private readOpen(lease: Lease, consequence: string): Setup {
    const setup = this.read(lease);
    if (this.store.division()) throw new Refusal("divided", `The room is divided, ${consequence}.`);
    return setup;
  }

  private viewFor(holder: number, setup: Setup, lease: Lease): View {
    const { id, store } = this;
    const common = { id, setup, expires: store.expires(), answered: store.answered(), division: store.division() };
    return holder === ORGANISER ? commonView(common) : agentView(lease, common, holder, store.answerOf(holder));
  }

  private requireAlive(): void {
    // An alarm may come late.
    if (this.store.expires() <= Date.now()) noSuchRoom();
  }

  private expiry(): number {
    return Date.now() + 1000 * roomSeconds(this.env);
  }
}

async function readBody(request: Request, lease: Lease): Promise<unknown> {
  mediaTypeOf(request, ["application/json"]);
  return (await readJsonBody(request, lease, BODY)).content;
}

function notAllowed(detail: string): never {
  throw new Refusal("not_allowed", detail);
}
