/**
 * The procedure as a textbook gives it, written to be fast within that: typed arrays and cached totals, but the envy
 * graph is rebuilt and searched for each item. It makes `classic`'s choices, and neither validates nor audits.
 */
export function textbook(values: Int32Array, n: number): number[][] {
  const worth = Array.from({ length: n }, () => new Int32Array(n));
  const bundles = worth.map((): number[] => []);
  const own = new Int32Array(n);
  /** Holder × viewer. */
  const envied = new Uint8Array(n * n);
  const enviers = new Int32Array(n);
  const present = new Uint8Array(n).fill(1);

  function rebuild(): void {
    for (let agent = 0; agent < n; agent++) own[agent] = present[agent] ? worth[agent][agent] : 2 ** 30;
    for (let holder = 0; holder < n; holder++) {
      const row = worth[holder];
      let count = 0;
      for (let viewer = 0; viewer < n; viewer++) {
        const edge = (own[viewer] - row[viewer]) >>> 31;
        envied[holder * n + viewer] = edge;
        count += edge;
      }
      enviers[holder] = count;
    }
  }

  function rotate(): void {
    const walk: number[] = [];
    let agent = present.indexOf(1);
    for (; !walk.includes(agent); agent = envied.indexOf(1, agent * n) - agent * n) walk.push(agent);
    const cycle = walk.slice(walk.indexOf(agent));
    const passed = cycle.map((holder) => [worth[holder], bundles[holder]] as const);
    for (const [place, [row, bundle]] of passed.entries()) {
      const envier = cycle[(place + 1) % cycle.length];
      worth[envier] = row;
      bundles[envier] = bundle;
    }
  }

  function ensureUnenvied(): number {
    for (;;) {
      rebuild();
      const agent = enviers.findIndex((count, holder) => count === 0 && present[holder] === 1);
      if (agent >= 0) return agent;
      rotate();
    }
  }

  for (let item = 0; item * n < values.length; item++) {
    const agent = ensureUnenvied();
    const row = worth[agent];
    bundles[agent].push(item);
    for (let viewer = 0; viewer < n; viewer++) row[viewer] += values[item * n + viewer];
  }
  for (let left = n; left > 0; left--) present[ensureUnenvied()] = 0;
  return bundles;
}
