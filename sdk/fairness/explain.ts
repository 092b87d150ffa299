import { readObject } from "../model/fields.js";
import type { Holding, Id, Input, InstanceInput } from "../model/instance.js";
import { readProblem } from "../model/problem.js";
import { readBundles, withAudit } from "./check.js";
import { enviedBy } from "./judge.js";
import { sentencesFor } from "./sentences.js";

/** One bundle that an agent envies, and the one item that accounts for it. All values are the envier's own. */
export interface ExplainedEnvy {
  /** Whose bundle it is. */
  agent: Id;
  value: number;
  /** How much more that is than the envier's own. */
  by: number;
  /** The item whose removal helps most, or null if none helps. */
  item: Id | null;
  /** Whether that item is a chore of the envier's own, rather than a good of the envied bundle. */
  ownChore: boolean;
  /** The two bundles' values once the item is removed. */
  after: { own: number; other: number };
  /** Whether the envy ends there. Always true of an EF1 allocation. */
  ends: boolean;
}

export interface Explanation {
  agent: Id;
  items: Id[];
  value: number;
  /** What all the items are worth to this agent, and that divided by the number of agents. */
  total: number;
  fairShare: number;
  /** Whether `value` reaches `fairShare`, and whether it would with one more good or one chore fewer. */
  proportional: boolean;
  prop1: boolean;
  /** The strongest envy first. */
  envies: ExplainedEnvy[];
  /** The same in plain English, and those sentences joined. Both are text: escape them before use in HTML. */
  sentences: string[];
  text: string;
}

/** For each agent, why this is fair to them, or where it is not. Takes a result, or anything with `bundles`. */
export function explain(instance: InstanceInput, result: { bundles: Input<Holding[]> }): Explanation[] {
  const problem = readProblem(instance);
  const { holders, items } = problem;
  const bundles = readBundles(readObject(result, "The result", "invalid_bundles").bundles, problem);
  return withAudit(problem, bundles, "wasm", (audit) =>
    bundles.map((bundle, agent) => {
      const { factor } = audit;
      const own = audit.own[agent];
      const slack = audit.slack[agent];
      const share = audit.total[agent] / holders.count;
      const envies = enviedBy(agent, audit).map((holder): ExplainedEnvy => {
        const { whole, lessOne } = audit.view(agent, holder);
        const decisive = audit.decisive(agent, holder);
        const ownChore = decisive?.isOwnChore ?? false;
        return {
          agent: holders.id(holder),
          value: whole / factor,
          by: (whole - own) / factor,
          item: decisive ? items.id(decisive.item) : null,
          ownChore,
          after: {
            own: (ownChore ? own + whole - lessOne : own) / factor,
            other: (ownChore ? whole : lessOne) / factor,
          },
          ends: lessOne <= own + slack,
        };
      });
      const facts = {
        agent: holders.id(agent),
        items: bundle.map((item) => items.id(item)),
        value: own / factor,
        total: audit.total[agent] / factor,
        fairShare: audit.total[agent] / (holders.count * factor),
        proportional: own + slack >= share,
        prop1: audit.stretched[agent] + slack >= share,
        envies: envies.sort((a, b) => b.by - a.by),
      };
      const sentences = sentencesFor(facts, holders.count);
      return { ...facts, sentences, text: sentences.join(" ") };
    }),
  );
}
