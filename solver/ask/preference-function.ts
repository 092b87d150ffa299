import { refuse } from "../model/errors.js";
import type { Id } from "../model/instance.js";
import type { Setting } from "../model/problem.js";
import { quote } from "../model/wording.js";
import { ItemSet } from "../valuations/item-set.js";
import type { Asking, Preferences } from "../valuations/valuation.js";
import { andThen } from "./await.js";
import type { RankingRequest } from "./request.js";

/** A caller's `prefers`, which is never asked the same question twice, nor one that its answers have settled. */
export class PreferenceFunction implements Preferences {
  questions = 0;
  private readonly numbers = new Map<string, number>();
  private readonly answers = new Map<string, boolean>();
  /** The agents who have answered anything. */
  readonly asked = new Set<number>();

  constructor(
    private readonly setting: Setting,
    private readonly request: Pick<RankingRequest<Id, Id>, "prefers">,
  ) {}

  *prefers(agent: number, a: ItemSet, b: ItemSet): Asking<boolean> {
    // With copies, different bundles can hold the same items.
    if (isWithin(a, b) || this.answers.get(this.keyOf(agent, b, a))) return false;
    return this.answers.get(this.keyOf(agent, a, b)) ?? (yield* this.ask(agent, a, b));
  }

  /** Asks the one question whose answer is known, since goods never make a bundle worse. */
  *verify(agent: number, own: ItemSet): Asking<void> {
    if (own.items.length === 0 || !(yield* this.ask(agent, new ItemSet(), own))) return;
    const { holders, items } = this.setting;
    refuse(
      "contradiction",
      `The answers of ${holders.label(agent)} contradict each other: they prefer the empty bundle to ${own.describe(items)}, although a bundle of goods is worth no less than a part of it. prefers(agent, a, b) must be true only if a is strictly better than b.`,
    );
  }

  private *ask(agent: number, a: ItemSet, b: ItemSet): Asking<boolean> {
    const { holders, items } = this.setting;
    this.questions++;
    this.asked.add(agent);
    const answer = yield andThen(this.request.prefers(holders.id(agent), a.ids(items), b.ids(items)), (reply) => {
      if (typeof reply === "boolean") return +reply;
      const question = `whether ${holders.label(agent)} prefers ${a.describe(items)} to ${b.describe(items)}`;
      refuse("invalid_value", `Asked ${question}, prefers answered ${quote(reply)}. It must answer true or false.`);
    });
    this.answers.set(this.keyOf(agent, a, b), answer === 1);
    return answer === 1;
  }

  private keyOf(agent: number, a: ItemSet, b: ItemSet): string {
    const numberOf = ({ key }: ItemSet): number =>
      this.numbers.get(key) ?? this.numbers.set(key, this.numbers.size).size - 1;
    return `${agent} ${numberOf(a)} ${numberOf(b)}`;
  }
}

function isWithin(part: ItemSet, whole: ItemSet): boolean {
  let found = 0;
  for (const item of whole.items) if (item === part.items[found]) found++;
  return found === part.items.length;
}
