import type { Meaning } from "envy-graph";
import type { VNode } from "preact";
import { edit } from "../work/open-table.js";
import { setMeaning } from "../work/table-edits.js";
import { isEmpty, type Work } from "../work/work.js";

const MEANINGS: [meaning: Meaning, name: string, reading: string][] = [
  ["worth", "Worth", "Higher is better."],
  ["cost", "Dislike", "Higher is worse."],
  ["rank", "Rank", "1 is the first choice."],
];

export function MeaningSwitch({ work }: { work: Work }): VNode {
  return (
    <div class="row meaning">
      <span id="meaning-title">The numbers are</span>
      {/* biome-ignore lint/a11y/useSemanticElements: a fieldset's legend cannot stand in the line beside it */}
      <div class="switch" role="group" aria-labelledby="meaning-title">
        {MEANINGS.map(([meaning, name]) => (
          <button
            key={meaning}
            type="button"
            aria-pressed={work.meaning === meaning}
            onClick={() => edit((now) => setMeaning(now, meaning))}
          >
            {name}
          </button>
        ))}
      </div>
      <small>
        {MEANINGS.find(([meaning]) => meaning === work.meaning)?.[2]} {scaleAdvice(work)}
      </small>
    </div>
  );
}

function scaleAdvice({ meaning, cash, method, goal, rules }: Work): string {
  if (meaning === "rank") return "Leave the unwanted ones blank.";
  if (cash !== undefined) return "As money, scales must match.";
  const addsUp = (method === "auto" && goal === "total") || !isEmpty(rules.groups);
  return addsUp ? "They are added up, so scales must match." : "Scales need not match.";
}
