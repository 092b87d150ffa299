// The Worker's memory as V8 reports it, not as the Worker counts it.

import { setTimeout } from "node:timers/promises";
import { fetch } from "miniflare";
import { type Running, startEdge } from "../../scripts/miniflare.js";

export interface Gauge {
  /** The most seen while `work` runs and just after, garbage included. */
  peakOf(work: () => Promise<unknown>): Promise<number>;
  /** What is in use once the garbage has been collected. */
  live(): Promise<number>;
}

/** Runs `work` against a fresh edge, so that no run's memory counts against the next. */
export async function withGauge<T>(work: (url: string, gauge: Gauge) => Promise<T>): Promise<T> {
  const edge = await startEdge({ inspect: true });
  try {
    return await work(edge.url, await attach(edge));
  } finally {
    await edge.close();
  }
}

async function attach({ url, inspector = "" }: Running): Promise<Gauge> {
  const { webSocket } = await fetch(inspector.replace("ws:", "http:"), { headers: { upgrade: "websocket" } });
  if (!webSocket) throw new Error("The inspector refused the connection.");
  webSocket.accept();
  const waiting = new Map<number, (result: Record<string, number>) => void>();
  webSocket.addEventListener("message", ({ data }) => {
    const { id, result } = JSON.parse(String(data));
    waiting.get(id)?.(result);
  });
  const ask = (method: string): Promise<Record<string, number>> =>
    new Promise((resolve) => {
      const id = waiting.size + 1;
      waiting.set(id, resolve);
      webSocket.send(JSON.stringify({ id, method }));
    });

  async function heapAndBuffers(): Promise<number> {
    const { usedSize, embedderHeapUsedSize, backingStorageSize } = await ask("Runtime.getHeapUsage");
    return usedSize + embedderHeapUsedSize + backingStorageSize;
  }

  /** V8 leaves WASM memory out of its figures, so the Worker reads out the length of each. It never shrinks. */
  async function wasm(): Promise<number> {
    const { memory } = (await (await fetch(`${url}/v1/health`)).json()) as { memory: { kernelBytes: number } };
    return memory.kernelBytes;
  }

  return {
    async peakOf(work) {
      let isOver = false;
      const working = work().finally(() => {
        isOver = true;
      });
      const sampling = (async () => {
        let peak = 0;
        for (; !isOver; await setTimeout(2)) peak = Math.max(peak, await heapAndBuffers());
        return Math.max(peak, await heapAndBuffers());
      })();
      const [peak] = await Promise.all([sampling, working]);
      return peak + (await wasm());
    },
    async live() {
      // A snapshot begins with a full collection. workerd never answers `collectGarbage`.
      await ask("HeapProfiler.takeHeapSnapshot");
      return (await heapAndBuffers()) + (await wasm());
    },
  };
}
