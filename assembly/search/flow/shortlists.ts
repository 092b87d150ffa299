// Each row node's best few pairs at the prices of some moment, and a bound on all the others. Prices only rise, so the
// bound stays true, and a search need not read the row until it has come as far as the bound.

import { type Ints, ints, type Reals, reals } from "../machine.js";
import type { Flow } from "./flow.js";
import { FORBIDDEN } from "./network.js";
import { ARC_WORK, LONGEST_BACKOFF, SHORTLIST_GAIN, SHORTLIST_MOST_HELD, SHORTLIST_SPARE } from "./settings.js";

/** How many pairs the list of a node has room for. `most` is how many its row may hold. */
function shortlistWidth(lanes: i32, most: i32, isWholeRow: bool): i32 {
  const width = most + SHORTLIST_SPARE < lanes ? most + SHORTLIST_SPARE : lanes;
  return most <= SHORTLIST_MOST_HELD && (isWholeRow || SHORTLIST_GAIN * width <= lanes) ? width : 0;
}

/** Its arrays are by list, which is a node less the first of the rows' side. */
export class Shortlists {
  readonly starts: Ints;
  readonly sizes: Ints;
  /** The most that value less price can be for a pair that is not listed. */
  readonly bounds: Reals;
  /** By entry: the node at which the pair ends, its value, and that less the price when it was listed, which falls along a list. */
  readonly heads: Ints;
  readonly values: Reals;
  readonly gains: Reals;
  /** How many renewals to pass over now, and after the next one that does not help. */
  private readonly waits: Ints;
  private readonly backoffs: Ints;
  /** Value less price, for the list being made and one pair more, in falling order. */
  private readonly bestGains: Reals;
  private readonly best: Ints;

  constructor(private readonly flow: Flow) {
    const tree = flow.network.tree;
    const rows = flow.network.rows;
    const lists = rows.endNode - rows.firstNode;
    const starts = ints(lists + 1);
    for (let list = 0; list < lists; list++) {
      const node = rows.firstNode + list;
      const most = tree.laneCounts[node] > 0 ? tree.maxes[rows.firstLine + tree.lines[node]] : 0;
      starts[list + 1] =
        starts[list] +
        shortlistWidth(tree.laneCounts[node], most, tree.laneCounts[node] === flow.network.columns.lines);
    }
    this.starts = starts;
    this.sizes = ints(lists);
    this.bounds = reals(lists);
    this.heads = ints(starts[lists]);
    this.gains = reals(starts[lists]);
    this.values = reals(starts[lists]);
    this.waits = ints(lists);
    this.backoffs = ints(lists);
    this.bestGains = reals(SHORTLIST_MOST_HELD + SHORTLIST_SPARE + 1);
    this.best = ints(SHORTLIST_MOST_HELD + SHORTLIST_SPARE + 1);
  }

  clear(): void {
    const rows = this.flow.network.rows;
    for (let list = 0; list < rows.endNode - rows.firstNode; list++) {
      this.sizes[list] = 0;
      this.bounds[list] = Infinity;
      this.waits[list] = 0;
      this.backoffs[list] = 0;
    }
  }

  /** Whether to renew a list that has run out, rather than read the whole row. */
  isDue(list: i32): bool {
    if (this.waits[list] === 0) return this.starts[list + 1] > this.starts[list];
    this.waits[list]--;
    return false;
  }

  /** A list ran out although it was fresh. */
  backOff(list: i32): void {
    if (this.backoffs[list] < LONGEST_BACKOFF) this.backoffs[list] = 2 * this.backoffs[list] + 1;
    this.waits[list] = this.backoffs[list];
  }

  /** Reads the row in stretches that double, each against the worst gain kept so far. Returns the work. */
  renew(list: i32, found: Ints): i32 {
    const network = this.flow.network;
    const prices = this.flow.prices;
    const gains = this.bestGains;
    const best = this.best;
    const node = network.rows.firstNode + list;
    const row = network.tree.lines[node];
    const lanes = network.tree.laneCounts[node];
    const start = this.starts[list];
    const width = this.starts[list + 1] - start;
    let work = lanes >> 1;
    let size = 0;
    gains[width] = -Infinity;
    for (let from = 0, to = width + 1; from < lanes; from = to, to *= 2) {
      const count = network.columnsAbove(node, from, to < lanes ? to : lanes, prices, gains[width], found);
      for (let index = 0; index < count; index++) {
        const column = found[index];
        const gain = network.value(row, column) - prices[network.columns.leafOf(column, row)];
        if (gain <= gains[width] || (network.barred[network.pair(row, column)] & FORBIDDEN) !== 0) continue;
        let place = size < width ? size++ : width;
        for (; place > 0 && gains[place - 1] < gain; place--) {
          gains[place] = gains[place - 1];
          best[place] = best[place - 1];
        }
        gains[place] = gain;
        best[place] = column;
      }
      work += 2 * ARC_WORK * count;
    }
    for (let place = 0; place < size; place++) {
      this.heads[start + place] = network.columns.leafOf(best[place], row);
      this.gains[start + place] = gains[place];
      this.values[start + place] = network.value(row, best[place]);
    }
    this.sizes[list] = size;
    this.bounds[list] = gains[width];
    return work;
  }
}
