import { expect, onTestFinished, test, vi } from "vitest";
import { createClient } from "../../sdk/index.js";
import { endlessInstance } from "./instances.js";

test("the count rises while the market is still being planned", async () => {
  const control = new AbortController();
  const counts = new Set();
  const onProgress = ({ done }) => counts.add(done).size === 5 && control.abort();
  const call = createClient().allocate(endlessInstance(), { signal: control.signal, onProgress });
  await expect(call).rejects.toMatchObject({ code: "aborted" });
  // The first rehearsal ends at a third.
  expect(Math.max(...counts)).toBeLessThan(4_000_000 / 3);
});

test("progress is repeated every second while nothing moves, and not after the call", async () => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => vi.useRealTimers());
  const seen = [];
  const inASecond = () => {
    const before = seen.length;
    vi.advanceTimersByTime(1_000);
    return seen.slice(before).at(-1);
  };
  const heard = [];
  function* items() {
    heard.push(inASecond());
    yield [1, 2];
    heard.push(inASecond(), inASecond());
  }
  await createClient().allocateStream({ agents: 2, items: items() }, { onProgress: (now) => seen.push(now) });
  expect(heard).toEqual([0, 1, 1].map((done) => ({ done, total: null })));
  expect(inASecond()).toBeUndefined();
  expect(vi.getTimerCount()).toBe(0);
});
