import { type Remote, wrap } from "comlink";
import type { Jobs } from "./worker.js";

/** What a job ends with when it is no longer wanted. */
export class Stopped extends Error {}

/** A worker of the page's own, for everything whose cost grows with the table. */
export class Background {
  private running?: { worker: Worker; jobs: Remote<Jobs> };
  private readonly waiting = new Set<(error: Error) => void>();

  run<Name extends keyof Jobs>(name: Name, ...input: Parameters<Jobs[Name]>): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    const { jobs } = this.running ?? this.start();
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      Reflect.apply(jobs[name], undefined, input)
        .finally(() => this.waiting.delete(reject))
        .then(resolve, reject);
    });
  }

  /** Ends the jobs under way, if there are any. */
  stop(): void {
    if (this.waiting.size > 0) this.close();
  }

  /** Also frees a worker that is idle. */
  close(): void {
    this.end(new Stopped());
  }

  private start(): NonNullable<Background["running"]> {
    const worker = new Worker(new URL("background.js", document.baseURI), { type: "module" });
    worker.onerror = () => this.end(new Error("Part of this page did not load. Check the connection, and reload."));
    this.running = { worker, jobs: wrap<Jobs>(worker) };
    return this.running;
  }

  private end(reason: Error): void {
    this.running?.worker.terminate();
    this.running = undefined;
    for (const reject of this.waiting) reject(reason);
    this.waiting.clear();
  }
}
