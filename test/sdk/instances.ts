// These run in pages too, where they arrive as text, so each stands alone.

export function matrixInstance(agents, items, layout = "item-major") {
  const values = new Int32Array(agents * items).map((_, at) => (Math.imul(at, at + 12_345) >>> 7) % 1_000);
  return { matrix: { values, agents, items, layout } };
}

/** Tiny to send, and far too long to wait for: a test that ends has shown that the work was stopped. */
export function endlessInstance() {
  return { valuations: Array.from({ length: 1_000 }, (_, agent) => [1 + agent]), copies: { 0: 4_000_000 } };
}
