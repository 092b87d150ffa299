import { DurableObject } from "cloudflare:workers";
import { Hono } from "hono";
import { readFields, readRoster } from "../../sdk/internal.js";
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
import { type AgentKey, type Created, roomLimits, type Setup, type View } from "./contract.js";
import { divide, tryRules } from "./division.js";
import { hashOf, holderOf, newKey, ORGANISER } from "./keys.js";
import { Rate } from "./rate.js";
import { readSetup, withLatecomer } from "./setup.js";
import { type Answer, noSuchRoom, Store } from "./store.js";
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
routes.post("/:id/keys", ({ req, env }) => replyWith((lease) => env.replaceKey(req.raw, lease), 201));
routes.post("/:id/agents", ({ req, env }) => replyWith((lease) => env.addAgent(req.raw, lease), 201));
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
    const holder = this.identify(await hashIn(request));
    return this.viewFor(holder, this.read(lease), lease);
  }

  async answer(request: Request, lease: Lease): Promise<View> {
    const hash = await hashIn(request);
    const agent = this.identify(hash);
    if (agent === ORGANISER) notAllowed("The organiser's key cannot give values. Use the agent's own.");
    const content = await readBody(request, lease);
    // The key may have been replaced while the body was on its way.
    this.holderOf(hash);
    const setup = this.readOpen(lease, "so its values can no longer change");
    this.store.putAnswer(agent, readAnswer(content, setup, agent, this.unsealed(agent)));
    return this.viewFor(agent, setup, lease);
  }

  async divide(request: Request, lease: Lease): Promise<View> {
    await this.requireOrganiser(request, "divide the room");
    const isBare = !request.body || request.headers.get("content-length") === "0";
    const content = isBare ? {} : await readBody(request, lease);
    const setup = this.readOpen(lease, "and that is done only once");
    const agents = readParticipants(content, setup.instance, this.store.answered());
    const division = divide(lease, setup, this.store.seed(), agents, (agent) => this.store.answerOf(agent)?.row);
    // The alarm stays where it is, and moves itself on when it finds the room alive.
    this.store.putDivision(division, this.expiry());
    return this.viewFor(ORGANISER, setup, lease);
  }

  async replaceKey(request: Request, lease: Lease): Promise<AgentKey> {
    await this.requireOrganiser(request, "replace a key");
    const { agent } = readFields(await readBody(request, lease), "The body", ["agent"], "invalid_request");
    const key = newKey();
    const hash = await hashOf(key);
    const { agents } = this.read(lease).instance;
    const holder = readRoster(agents, "agent").find(agent, "agent");
    this.store.replaceKey(holder, hash);
    return { agent: agents[holder], key };
  }

  async addAgent(request: Request, lease: Lease): Promise<AgentKey> {
    await this.requireOrganiser(request, "add somebody");
    const content = await readBody(request, lease);
    const key = newKey();
    const hash = await hashOf(key);
    const setup = withLatecomer(content, this.readOpen(lease, "so nobody can be added"));
    tryRules(lease, setup);
    this.store.addAgent(setup, hash);
    return { agent: setup.instance.agents.at(-1) as string, key };
  }

  async erase(request: Request): Promise<void> {
    await this.requireOrganiser(request, "erase the room");
    // The alarm goes too.
    await this.ctx.storage.deleteAll();
  }

  private async requireOrganiser(request: Request, deed: string): Promise<void> {
    if (this.identify(await hashIn(request)) !== ORGANISER) notAllowed(`Only the organiser's key can ${deed}.`);
  }

  private identify(hash?: ArrayBuffer): number {
    const holder = this.holderOf(hash);
    this.rate.count(holder);
    return holder;
  }

  /** An agent's index, or ORGANISER. */
  private holderOf(hash?: ArrayBuffer): number {
    this.requireAlive();
    const holder = hash && holderOf(hash, this.store.keys());
    if (holder !== undefined) return holder;
    const fault = hash ? "The key is not one of this room's, or has been replaced." : "A room needs a key.";
    throw new Refusal("unauthorized", `${fault} Use the whole link, or send "Authorization: Bearer KEY".`, {
      headers: { "www-authenticate": "Bearer" },
    });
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
    const [answered, replaced, division] = [store.answered(), store.replaced(), store.division()];
    const common = { id, setup, expires: store.expires(), answered, replaced, division };
    return holder === ORGANISER ? commonView(common) : agentView(lease, common, holder, this.unsealed(holder));
  }

  private unsealed(agent: number): Answer | undefined {
    const answer = this.store.answerOf(agent);
    return answer?.isSealed ? undefined : answer;
  }

  private requireAlive(): void {
    // An alarm may come late.
    if (this.store.expires() <= Date.now()) noSuchRoom();
  }

  private expiry(): number {
    return Date.now() + 1000 * roomSeconds(this.env);
  }
}

async function hashIn(request: Request): Promise<ArrayBuffer | undefined> {
  const key = bearerOf(request);
  return key === undefined ? undefined : hashOf(key);
}

async function readBody(request: Request, lease: Lease): Promise<unknown> {
  mediaTypeOf(request, ["application/json"]);
  return (await readJsonBody(request, lease, BODY)).content;
}

function notAllowed(detail: string): never {
  throw new Refusal("not_allowed", detail);
}
