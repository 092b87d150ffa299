// Which procedures run. `auto` starts from every row that applies, and any other method from the first that succeeds.

import { refuse } from "../model/errors.js";
import type { Goal, Method } from "../model/instance.js";
import { field, say, setting } from "../model/message.js";
import { methodNamed, type Plan } from "../model/options.js";
import { type Feature, type Problem, refuseCombination } from "../model/problem.js";
import type { Outcome } from "../procedures/outcome.js";
import { firstWith, RULES } from "../rules/index.js";
import { isOneEach } from "../search/constraints.js";
import type { Task } from "../search/task.js";
import { byLottery } from "./by-lottery.js";
import {
  byAlgorithmH,
  byCategories,
  byCyclesAmongAllowed,
  byDraft,
  byFirstItems,
  byGain,
  byLargestTotal,
  byMarket,
  byMonotoneCycles,
  byOneEach,
  byPicking,
  byTurnsAmongAllowed,
  type Start,
} from "./starts.js";

/** An earlier division is none: any start will do, since it is the search that keeps it. */
type Trait = Feature | "order" | "caps for single agents" | "overlapping categories";

interface Procedure {
  name: string;
  /** Absent where the start works it out. */
  guarantee?: string;
  methods: Method[];
  /** It applies to an instance that has no other traits than these, and one of them unless it is `plain`. */
  takes: Trait[];
  plain?: boolean;
  /** What else `auto` asks before it runs this. */
  when?(task: Task, goal: Goal): boolean;
  start(task: Task, goal: Goal): Start | undefined;
}

export const WITHIN_THE_RULES = "within the rules";

/** All that the flow and the search take. */
const ADDITIVE: Trait[] = [
  ...RULES.flatMap(({ field, notASum }) => (notASum ? [] : (field as Feature))),
  "caps for single agents",
  "overlapping categories",
];

const WITHOUT_MONEY = ADDITIVE.filter((trait) => trait !== "cash" && trait !== "maxPayments");

const goods = ({ given }: Task): boolean => !given.hasChores;
const goodsOrChores = (task: Task): boolean => goods(task) || task.magnitudes.peaks.every((peak) => peak === 0);
const oneItemEach = ({ constraints }: Task): boolean => isOneEach(constraints);
const equalLoads = ({ constraints: { maxLoads } }: Task): boolean => maxLoads.every((max) => max === maxLoads[0]);
const fewGoods = (task: Task, goal: Goal): boolean =>
  goal !== "total" && goods(task) && task.given.items < 3 * task.given.agents;
const needsFlow = (task: Task, goal: Goal): boolean =>
  !oneItemEach(task) && (goal === "total" || task.problem.features.length > 0);

// biome-ignore format: it reads as a table
const procedures: Procedure[] = [
  { name: "draft-and-eliminate", guarantee: "EF1 and 0.618-EFX", methods: ["draft"], takes: [], plain: true, start: byDraft },
  { name: "lottery", methods: ["lottery"], takes: WITHOUT_MONEY, plain: true, start: byLottery },
  { name: "planned market", guarantee: "EF1", methods: ["auto"], takes: [], plain: true, start: byMarket },
  { name: "capped round robin", guarantee: "EF1", methods: ["auto", "classic"], takes: ["categories"], when: goods, start: byCategories },
  { name: "envy cycles with forbidden pairs", guarantee: "EF1", methods: ["classic"], takes: ["forbidden", "order"], start: byCyclesAmongAllowed },
  { name: "round robin", guarantee: "EF1", methods: ["auto", "classic"], takes: ["forbidden", "order"], when: goods, start: byTurnsAmongAllowed },
  { name: "round robin", guarantee: "EF1", methods: ["auto"], takes: ["loads"], start: byPicking,
    when: (task) => goods(task) || (goodsOrChores(task) && equalLoads(task)) },
  { name: "weighted picking", guarantee: "weighted EF1", methods: ["auto"], takes: ["weights"], when: goodsOrChores, start: byPicking },
  { name: "classic", guarantee: "EF1", methods: ["classic"], takes: ["budgets", "synergies", "order"], start: byMonotoneCycles },
  { name: "envy cycles by gain", guarantee: "EF1", methods: ["auto"], takes: ["budgets", "synergies"], start: byGain },
  { name: "algorithm H", guarantee: "EF1", methods: ["auto", "classic"], takes: ["groups"], start: byAlgorithmH },
  { name: "largest total", guarantee: WITHIN_THE_RULES, methods: ["auto"], takes: ADDITIVE, plain: true, when: needsFlow, start: byLargestTotal },
  { name: "matching", guarantee: WITHIN_THE_RULES, methods: ["auto"], takes: ["forbidden", "weights"], plain: true, when: fewGoods, start: byFirstItems },
  { name: "matching", guarantee: WITHIN_THE_RULES, methods: ["auto"], takes: ADDITIVE, plain: true, when: oneItemEach, start: byOneEach },
];

/** The rows for this method that take the instance. Refuses by name where there is none. */
export function proceduresFor(problem: Problem, { method, order }: Plan): Procedure[] {
  const traits = traitsOf(problem);
  const takingAll = (wanted: Trait[], rows: Procedure[]): Procedure[] =>
    rows.filter(({ takes, plain }) => (plain || traits.length > 0) && wanted.every((trait) => takes.includes(trait)));
  if (takingAll(traits, procedures).length === 0) {
    const special = firstWith("notASum", traits.toReversed()) as Trait;
    refuseCombination(special, traits.find((trait) => takingAll([special, trait], procedures).length === 0) as Trait);
  }
  const own = procedures.filter(({ methods }) => methods.includes(method));
  if (takingAll(traits, own).length === 0) {
    const rule = traits.find((trait) => takingAll([trait], own).length === 0) ?? traits.join(" together with ");
    refuse("unsupported", say`${methodNamed(method)} does not support ${rule}. Use ${setting("method", "auto")}.`);
  }
  const rows = takingAll(order ? [...traits, "order"] : traits, own);
  if (rows.length === 0)
    refuse(
      "unsupported",
      say`With ${traits[0]}, the procedure chooses the order of the items. Leave out ${field("order")}.`,
    );
  return rows;
}

/** What the rows begin with, in their order. Each runs only when it is asked for. */
export function* startsOf(task: Task, rows: Procedure[], goal: Goal): Generator<Outcome> {
  for (const { name, guarantee, when, start } of rows) {
    const outcome = (task.plan.method !== "auto" || (when?.(task, goal) ?? true)) && start(task, goal);
    if (outcome) yield { ...outcome, procedure: name, guarantee: guarantee ?? (outcome as Outcome).guarantee };
  }
}

function traitsOf({ features, rules }: Problem): Trait[] {
  const traits: Trait[] = features.filter((feature) => feature !== "previous");
  if (rules.categories.some(({ caps }) => caps.size > 0)) traits.push("caps for single agents");
  if (rules.categories.some(({ items }) => items.some((item) => rules.categoriesOf(item).length > 1)))
    traits.push("overlapping categories");
  return traits;
}
