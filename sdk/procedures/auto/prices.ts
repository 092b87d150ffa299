/**
 * Roughly what each agent would get if items could be split and Nash welfare were at its maximum, by proportional
 * response (Wu and Zhang, 2007): each spends 1, on every item in proportion to what it yielded last time.
 * `shares` is item-major, and each agent's sum to 1 or to 0.
 */
export function divisibleShares(shares: Float64Array, agents: number, rounds: number): Float64Array {
  const bids = shares.slice();
  const got = new Float64Array(agents);
  for (let round = 0; round < rounds; round++) {
    got.fill(0);
    for (let row = 0; row < bids.length; row += agents) {
      let price = 0;
      for (let agent = 0; agent < agents; agent++) price += bids[row + agent];
      for (let agent = 0; price > 0 && agent < agents; agent++) {
        bids[row + agent] *= shares[row + agent] / price;
        got[agent] += bids[row + agent];
      }
    }
    for (let row = 0; row < bids.length; row += agents) {
      for (let agent = 0; agent < agents; agent++) bids[row + agent] /= got[agent] || 1;
    }
  }
  return got;
}
