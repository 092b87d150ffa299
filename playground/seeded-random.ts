/** Whole numbers from 0 to `below` − 1 that look random, and are the same on every visit. */
export function seeded(seed: number): (below: number) => number {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1_103_515_245) + 12_345) | 0;
    return (Math.imul(state ^ (state >>> 16), 0x45d9f3b) >>> 8) % below;
  };
}
