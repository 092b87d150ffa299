import { VERSION } from "../../generated/version.js";
import { EnvyGraphError, refuse } from "../../solver/model/errors.js";
import type * as messaging from "./messaging.js";
import type { News, Reply, Serve, Solver } from "./protocol.js";
import { type Script, type Spawned, spawn } from "./spawn.js";

/** A script at `workerUrl` that is not the worker loads without an error, and then never answers. */
const GREETING_MS = 30_000;

/** What it takes to start a worker and to talk to it. */
export interface Launch {
  script: Script;
  comlink: typeof messaging | Promise<typeof messaging>;
}

/** One worker. Comlink waits for ever on one that is gone, so every request also ends when the thread does. */
export class Thread {
  /** Why the thread stopped, once it has. */
  ended?: { reason: unknown };
  onItems?: (done: number) => void;

  private worker?: Spawned;
  private serve?: (name: keyof Solver, input: unknown[], buffers: ArrayBuffer[]) => Promise<Reply<unknown>>;
  private reject?: (reason: unknown) => void;
  private patience?: ReturnType<typeof setTimeout>;

  constructor(private readonly launch: Launch) {}

  /** Hands over `arrays`, which the input must contain. */
  request<Name extends keyof Solver>(
    name: Name,
    input: Parameters<Solver[Name]>,
    arrays: ArrayBufferView[] = [],
  ): Promise<ReturnType<Solver[Name]>> {
    return new Promise((resolve, reject) => {
      if (this.ended) throw this.ended.reason;
      this.reject = reject;
      const buffers = arrays.map(({ buffer }) => buffer as ArrayBuffer);
      this.send(name, input, buffers).then((value) => resolve(value as ReturnType<Solver[Name]>), reject);
    });
  }

  /** Lets the process exit, until the next request. */
  rest(): void {
    this.onItems = this.reject = undefined;
    this.worker?.unref?.();
  }

  end(reason?: unknown): void {
    this.ended ??= { reason };
    clearTimeout(this.patience);
    this.worker?.terminate();
    this.reject?.(this.ended.reason);
  }

  private async send(name: keyof Solver, input: unknown[], buffers: ArrayBuffer[]): Promise<unknown> {
    if (!this.serve) await this.start().catch((cause) => this.fail(cause));
    if (this.ended || !this.serve) return this.end();
    this.worker?.ref?.();
    const reply = await this.serve(name, input, buffers);
    return "code" in reply ? refuse(reply.code, reply.message) : reply.value;
  }

  /** Ends with the worker's greeting, since Deno drops what is sent to one that is still loading. */
  private async start(): Promise<void> {
    const { script, comlink } = this.launch;
    const worker = await spawn(script, (cause) => this.fail(cause));
    this.worker = worker;
    if (this.ended) return;
    if (script.url) this.patience = setTimeout(() => this.fail("no answer"), GREETING_MS);
    const greeting = new Promise<void>((greeted) =>
      worker.addEventListener("message", (event) => {
        const news: News | object = (event as MessageEvent).data;
        if (typeof news === "number") this.onItems?.(news);
        else if (news === VERSION) greeted();
        else if (typeof news === "string") this.fail(`it is version ${news}`);
      }),
    );
    const [{ wrap, transfer }] = await Promise.all([comlink, greeting]);
    clearTimeout(this.patience);
    const remote = wrap<Serve>(worker);
    this.serve = (name, input, buffers) => {
      if (buffers.length > 0) transfer(input[0], buffers);
      return Reflect.apply(remote, undefined, [name, ...input]);
    };
  }

  private fail(cause: unknown): void {
    if (cause instanceof EnvyGraphError) {
      this.end(cause);
      return;
    }
    const { remedy } = this.launch.script;
    this.end(new EnvyGraphError("worker_failed", `The worker failed (${cause ?? "not loaded"}). ${remedy}`, { cause }));
  }
}
