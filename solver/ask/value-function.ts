import { refuse } from "../model/errors.js";
import type { Id } from "../model/instance.js";
import { TOLERANCE } from "../model/scale.js";
import { isValue, refuseValue } from "../model/table.js";
import { ItemSet } from "../valuations/item-set.js";
import type { Answer, Appraisal, Valuation } from "../valuations/valuation.js";
import { andThen } from "./await.js";
import type { Interview, ValueRequest } from "./request.js";

/** A caller's function as a valuation. No agent is asked twice about one bundle, and answers are held against each other. */
export class ValueFunction implements Valuation {
  readonly factor = 1;
  readonly isChore: Interview["isChore"];
  questions = 0;
  /** Agent → the key of a bundle → their answer. */
  private readonly known: Map<string, number>[];
  /** Agent → the size of their largest answer, which says how much is rounding. */
  private readonly peaks: Float64Array;
  private readonly empty = new ItemSet();

  constructor(
    private readonly interview: Interview,
    private readonly request: Pick<ValueRequest<Id, Id>, "value">,
  ) {
    this.isChore = interview.isChore;
    this.known = Array.from({ length: interview.setting.holders.count }, () => new Map());
    this.peaks = new Float64Array(this.known.length);
  }

  /** What an agent says of the empty bundle. The kernel sees values less this, so that empty bundles are worth 0. */
  baseOf(agent: number): number {
    return this.known[agent].get("") ?? 0;
  }

  readonly open = (): Appraisal => {
    let before = this.empty;
    let current: ItemSet | undefined = before;
    const items: number[] = [];
    const now = (): ItemSet => {
      current ??= ItemSet.of(items);
      return current;
    };
    return {
      add(item) {
        before = current ?? before;
        current = undefined;
        items.push(item);
      },
      value: (agent) => this.ask(agent, now(), before, items.slice(before.items.length), 1),
      with: (agent, item) => this.ask(agent, now().plus(item), now(), [item], 1),
      without: (agent, item) => this.ask(agent, now().minus(item), now(), [item], -1),
    };
  };

  /** `bundle` is `neighbour` with the items `changed` added (direction 1) or removed (-1). */
  private ask(agent: number, bundle: ItemSet, neighbour: ItemSet, changed: number[], direction: number): Answer {
    return andThen(this.answer(agent, this.empty), (base) =>
      andThen(this.answer(agent, bundle), (value) => {
        const other = this.known[agent].get(neighbour.key) ?? value;
        const gain = direction * (value - other);
        const wrongWay = (item: number): boolean => (this.isChore?.(agent, item) ? gain > 0 : gain < 0);
        if (Math.abs(gain) > (TOLERANCE / 4) * this.peaks[agent] && changed.every(wrongWay)) {
          const [smaller, larger] = direction > 0 ? [neighbour, bundle] : [bundle, neighbour];
          this.refuseNonMonotone(agent, smaller, larger, gain);
        }
        return value - base;
      }),
    );
  }

  private answer(agent: number, bundle: ItemSet): Answer {
    const known = this.known[agent].get(bundle.key);
    if (known !== undefined) return known;
    const { holders, items } = this.interview.setting;
    this.questions++;
    return andThen(this.request.value(holders.id(agent), bundle.ids(items)), (value) => {
      if (!isValue(value))
        refuseValue(value, `The value of ${holders.label(agent)} for the bundle ${bundle.describe(items)}`);
      this.known[agent].set(bundle.key, value);
      this.peaks[agent] = Math.max(this.peaks[agent], Math.abs(value));
      return value;
    });
  }

  private refuseNonMonotone(agent: number, smaller: ItemSet, larger: ItemSet, gain: number): never {
    const { holders, items } = this.interview.setting;
    const worth = (bundle: ItemSet): string => `${bundle.describe(items)} at ${this.known[agent].get(bundle.key)}`;
    const rule =
      gain < 0
        ? "Adding a good must not lower a value; list an agent's chores in chores."
        : "Adding a chore must not raise a value.";
    refuse(
      "not_monotone",
      `The function is not monotone: ${holders.label(agent)} values ${worth(smaller)}, but ${worth(larger)}. ${rule}`,
    );
  }
}
