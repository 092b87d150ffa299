import { type Remote, transfer, wrap } from "comlink";
import { VERSION } from "../../generated/version.js";
import { EnvyGraphError, refuse } from "../../solver/model/errors.js";
import type { News, Reply, Serve, Solver } from "./protocol.js";
import { type Script, type Spawned, spawn } from "./spawn.js";

/** A script at `workerUrl` that is not the worker loads without an error, and then never answers. */
const GREETING_MS = 30_000;

/** One worker. Comlink waits for ever on one that is gone, so every request also ends when the thread does. */
export class Thread {
  /** Why the thread stopped, once it has. */
  ended?: { reason: unknown };
  onItems?: (done: number) => void;

  private worker?: Spawned;
  private serve?: Remote<Serve>;
  private reject?: (reason: unknown) => void;
  private patience?: ReturnType<typeof setTimeout>;

  constructor(private readonly script: Script) {}

  /** Hands over `arrays`, which the input must contain. */
  request<Name extends keyof Solver>(
    name: Name,
    input: Parameters<Solver[Name]>,
    arrays: ArrayBufferView[] = [],
  ): Promise<ReturnType<Solver[Name]>> {
    return new Promise((resolve, reject) => {
      if (this.ended) throw this.ended.reason;
      this.reject = reject;
      if (arrays.length > 0)
        transfer(
          input[0],
          arrays.map(({ buffer }) => buffer as ArrayBuffer),
        );
      this.send(name, input).then((value) => resolve(value as ReturnType<Solver[Name]>), reject);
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

  private async send(name: keyof Solver, input: unknown[]): Promise<unknown> {
    if (!this.serve) await this.start().catch((cause) => this.fail(cause));
    if (this.ended) return this.end();
    this.worker?.ref?.();
    const reply: Reply<unknown> = await Reflect.apply(this.serve as Remote<Serve>, undefined, [name, ...input]);
    return "code" in reply ? refuse(reply.code, reply.message) : reply.value;
  }

  /** Ends with the worker's greeting, since Deno drops what is sent to one that is still loading. */
  private async start(): Promise<void> {
    const worker = await spawn(this.script, (cause) => this.fail(cause));
    this.worker = worker;
    if (this.ended) return;
    if (this.script.url) this.patience = setTimeout(() => this.fail("no answer"), GREETING_MS);
    await new Promise<void>((greeted) =>
      worker.addEventListener("message", (event) => {
        const news: News | object = (event as MessageEvent).data;
        if (typeof news === "number") this.onItems?.(news);
        else if (news === VERSION) greeted();
        else if (typeof news === "string") this.fail(`it is version ${news}`);
      }),
    );
    clearTimeout(this.patience);
    this.serve = wrap<Serve>(worker);
  }

  private fail(cause: unknown): void {
    if (cause instanceof EnvyGraphError) {
      this.end(cause);
      return;
    }
    const { remedy } = this.script;
    this.end(new EnvyGraphError("worker_failed", `The worker failed (${cause ?? "not loaded"}). ${remedy}`, { cause }));
  }
}
