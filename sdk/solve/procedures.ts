// Which procedure runs. The first row that takes the method and every feature of the instance does.

import type { OnItem } from "../kernel/graph.js";
import { refuse } from "../model/errors.js";
import type { Method } from "../model/instance.js";
import type { Plan } from "../model/options.js";
import { type Feature, type Problem, refuseCombination } from "../model/problem.js";
import type { Result } from "../model/result.js";
import { solveAdditive } from "./additive.js";
import { solveGroups, solveMonotone } from "./non-additive.js";

interface Procedure {
  methods: Method[];
  takes: Feature[];
  /** Whether it can give the items in the caller's order. */
  ordered: boolean;
  run(problem: Problem, plan: Plan, onItem?: OnItem): Result;
}

const procedures: Procedure[] = [
  { methods: ["auto", "draft"], takes: [], ordered: false, run: solveAdditive },
  { methods: ["auto", "classic"], takes: ["categories"], ordered: false, run: solveAdditive },
  { methods: ["auto", "classic"], takes: ["forbidden"], ordered: true, run: solveAdditive },
  { methods: ["auto", "classic"], takes: ["budgets", "synergies"], ordered: true, run: solveMonotone },
  { methods: ["auto", "classic"], takes: ["groups"], ordered: false, run: solveGroups },
];

export function procedureFor({ features }: Problem, { method, order }: Plan): Procedure {
  const able = procedures.filter(({ takes }) => features.every((feature) => takes.includes(feature)));
  const [one, other] = features;
  if (able.length === 0) refuseCombination(one, other ?? "this method");
  const procedure = able.find(({ methods }) => methods.includes(method));
  if (!procedure) refuse("unsupported", `Method "${method}" does not support ${one}. Use method "auto" or "classic".`);
  if (order && !procedure.ordered)
    refuse("unsupported", `With ${one}, the procedure chooses the order of the items. Leave order out.`);
  return procedure;
}
