import type { Goal, Meaning, Result, Witnesses } from "envy-graph";
import type { VNode } from "preact";
import { Icon } from "../controls/icon.js";
import { amount, counted } from "../wording.js";
import { edit, openTable, undo } from "../work/open-table.js";
import { setMeaning } from "../work/table-edits.js";
import type { Work } from "../work/work.js";
import { Figures } from "./figures.js";
import { isStale, outcome } from "./latest-division.js";
import { ShareAndDownload } from "./share-and-download.js";
import { inJobWords, nearness, verdictWords } from "./verdict-words.js";

type Flag = keyof Witnesses;

const CHECKS: [flag: Flag, name: string, meaning: string][] = [
  ["feasible", "Within the rules", "No limit, promise or ban is broken."],
  ["complete", "Complete", "All that must be given is given."],
  ["ef1", "Fair up to one item", "Any envy ends if one well-chosen item is set aside (EF1)."],
  ["efx", "Fair up to any item", "Any envy ends whichever item is set aside (EFX)."],
  ["envyFree", "Envy-free", "Nobody would rather have another’s share."],
  ["proportional", "Proportional", "Everybody gets at least their fair share of the whole, by their own values."],
];

const PROVED: Record<Goal, string> = {
  least: "the most for the worst off",
  nash: "No division that is as fair has a higher product of everybody’s values.",
  total: "No division that is as fair has a better total.",
  "envy-free": "No division has less envy.",
};

export function Verdict(): VNode {
  const { work, division, refusal } = outcome.value ?? {};
  const words = work && division && verdictWords(work, division);
  const tone = words?.tone ?? (refusal ? "bad" : "waiting");
  return (
    <section class={`card verdict ${tone}`} id="verdict" aria-busy={isStale.value} tabIndex={-1}>
      <div class="heading">
        <h2 class="eyebrow">
          The verdict <span class="working">· dividing…</span>
        </h2>
        <ShareAndDownload canDivide={!!division} />
      </div>
      <div role="status">
        {words && (
          <>
            <p class="headline">{words.headline}</p>
            <p>{words.reason}</p>
            {words.caveats.map((caveat) => (
              <p key={caveat} class="caveat">
                <Icon name="alert" /> {caveat}
              </p>
            ))}
          </>
        )}
        {refusal && (
          <>
            <p class="headline">
              {refusal.code === "infeasible" ? "These rules can’t all be met." : "This can’t be divided yet."}
            </p>
            <p>{refusal.code === "infeasible" && work ? inJobWords(refusal.message, work) : refusal.message}</p>
          </>
        )}
        {work && !division && !refusal && (
          <>
            <p class="headline">Nothing to judge yet.</p>
            <p>Fill in the table, or let everybody enter their own values in private.</p>
          </>
        )}
        {!work && <p class="headline">Dividing…</p>}
      </div>
      {refusal && openTable.value.past.length > 0 && (
        <button type="button" onClick={undo}>
          <Icon name="undo" /> Undo the last change
        </button>
      )}
      {work && division && (
        <>
          {work.isMeaningAssumed && <MeaningQuestion />}
          <Figures work={work} result={division.result} />
          <Remarks work={work} result={division.result} />
          <Checks result={division.result} />
        </>
      )}
    </section>
  );
}

/** Chores read as goods would give everybody what they hate, and no check could tell. */
function MeaningQuestion(): VNode {
  const answers: Record<Meaning, string> = { worth: "Yes", cost: "No, worse", rank: "No, 1 is best" };
  return (
    <div class="question">
      <p class="caveat">
        <Icon name="alert" /> This holds only if a higher number is better. Is it?
      </p>
      {Object.entries(answers).map(([meaning, answer]) => (
        <button
          key={meaning}
          type="button"
          class="offer"
          onClick={() => edit((now) => setMeaning(now, meaning as Meaning))}
        >
          {answer}
        </button>
      ))}
    </div>
  );
}

/** Whether anything better is to be had. */
function Remarks({ work, result }: { work: Work; result: Result }): VNode {
  const { envyFreeExists, optimal, fairness } = result;
  // The headline has said this one in plainer words.
  const notices = result.notices.filter((notice) => !notice.includes("not EF1"));
  const near = optimal ? undefined : nearness(work, result);
  return (
    <>
      {envyFreeExists === false && fairness.ef1 && (
        <p class="aside">
          No division{work.cash === undefined ? "" : " and no payment"} within the rules is free of envy.
        </p>
      )}
      {envyFreeExists && (
        <p class="aside">
          There is a division with no envy at all.{" "}
          <button
            type="button"
            class="offer"
            onClick={() => edit((now) => ({ ...now, method: "auto", goal: "envy-free", order: undefined }))}
          >
            Use that one
          </button>
        </p>
      )}
      {[near ?? [], notices].flat().map((remark) => (
        <p key={remark} class="aside">
          {remark}
        </p>
      ))}
    </>
  );
}

function Checks({ result }: { result: Result }): VNode {
  const { fairness, goal = "nash", optimal, procedure, wasted } = result;
  const checks = CHECKS.filter(([flag]) => fairness[flag] !== null);
  return (
    <details class="checks">
      <summary>What was checked</summary>
      <ul>
        {checks.map(([flag, name, meaning]) => (
          <Check key={flag} holds={!!fairness[flag]} name={name}>
            {fairness[flag] ? meaning : counterexample(flag, fairness.witnesses)}
          </Check>
        ))}
        {optimal && (
          <Check holds name="Best for the group">
            {PROVED[goal]}
          </Check>
        )}
        {wasted !== undefined && (
          <Check holds={wasted === 0} name="Nothing wasted">
            {counted(wasted, "item lies", "items lie")} unused although another group would gain.
          </Check>
        )}
      </ul>
      <p>Found by {procedure}.</p>
    </details>
  );
}

function Check({ holds, name, children }: { holds: boolean; name: string; children: string | string[] }): VNode {
  return (
    <li class={holds ? "holds" : ""}>
      <Icon name={holds ? "tick" : "minus"} />
      <span>
        <b>
          {name}: {holds ? "yes" : "no"}.
        </b>{" "}
        {children}
      </span>
    </li>
  );
}

function counterexample(flag: Flag, witnesses: Witnesses): string {
  const witness = witnesses[flag];
  if (!witness) return "";
  if ("message" in witness) return witness.message;
  if ("missing" in witness) return `${witness.item} is left over.`;
  const by = amount(witness.by ?? 0);
  if (!("envies" in witness)) return `${witness.agent} is ${by} short of their fair share.`;
  return `${witness.agent} envies ${witness.envies} by ${by}${flag === "envyFree" ? "" : ", even with an item set aside"}.`;
}
