import { OnePass, readRoster, restore } from "../../sdk/internal.js";
import { RECORD_BYTES } from "../memory/cost.js";
import { Lease } from "../memory/lease.js";
import { blockFor } from "../memory/parkable-run.js";
import { PART_BYTES, type State, type Store } from "./store.js";

/** What a run holds outside its kernel: its record, and the rows on their way to or from storage. */
export function runBytes(items: number): number {
  return RECORD_BYTES * items + 3 * PART_BYTES;
}

/**
 * Gives each request a run of its own that stands where the checkpoint does. So whatever becomes of the request, the
 * session is as it was until a commit.
 */
export class Runs {
  /** The run that wrote the checkpoint, until somebody needs its memory. It saves the next chunk a reload. */
  private spare?: { pass: OnePass; lease: Lease };

  constructor(private readonly store: Store) {}

  open({ agents: roster, method, engine, forecast, head }: State, lease: Lease): OnePass {
    const { spare } = this;
    if (spare) lease.inherit(spare.lease);
    lease.hold("job", runBytes(head?.count ?? 0));
    if (spare) return spare.pass;
    const agents = readRoster(roster, "agent").count;
    const block = blockFor(agents);
    return lease.start({ agents, engine }, () =>
      head
        ? restore(head, (arrays) => this.store.fill(arrays), { engine, block })
        : new OnePass({ agents, method, engine, forecast, block }),
    );
  }

  /** Keeps a run that has just been committed, and ends the lease that it ran on. */
  keep(pass: OnePass, from: Lease): void {
    this.forget();
    const lease = new Lease();
    lease.inherit(from);
    lease.hold("job", RECORD_BYTES * pass.count);
    lease.isSpare = true;
    lease.onEnd = () => {
      this.spare = undefined;
    };
    this.spare = { pass, lease };
  }

  forget(): void {
    this.spare?.lease.end();
  }
}
