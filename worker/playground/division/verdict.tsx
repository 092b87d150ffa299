import type { Result, Witnesses } from "envy-graph";
import type { VNode } from "preact";
import { Icon } from "../controls/icon.js";
import { amount, counted } from "../wording.js";
import { openTable, undo } from "../work/open-table.js";
import { isStale, outcome } from "./latest-division.js";
import { ShareAndDownload } from "./share-and-download.js";

type Flag = Exclude<keyof Witnesses, "feasible">;

const CHECKS: [flag: Flag, name: string, meaning: string][] = [
  ["complete", "Complete", "Every item is given to somebody."],
  ["ef1", "Fair up to one item", "Any envy ends if one well-chosen item is set aside (EF1)."],
  ["efx", "Fair up to any item", "Any envy ends whichever item is set aside (EFX)."],
  ["envyFree", "Envy-free", "Nobody would rather have another’s share."],
  ["proportional", "Proportional", "Everybody gets at least an even split of the whole, by their own values."],
];

export function Verdict(): VNode {
  const { division, refusal } = outcome.value ?? {};
  return (
    <section class={`card verdict ${refusal ? "refused" : ""}`} id="verdict" aria-busy={isStale.value} tabIndex={-1}>
      <div class="heading">
        <h2 class="eyebrow">
          The verdict <span class="working">· dividing…</span>
        </h2>
        <ShareAndDownload canDivide={!!division} />
      </div>
      <div role="status">
        {division && <Headline result={division.result} envious={division.matrix.envious} />}
        {refusal && (
          <>
            <p class="headline">This can’t be divided yet.</p>
            <p>{refusal}</p>
          </>
        )}
        {!outcome.value && <p class="headline">Dividing…</p>}
      </div>
      {refusal && openTable.value.past.length > 0 && (
        <button type="button" onClick={undo}>
          <Icon name="undo" /> Undo the last change
        </button>
      )}
      {division && <Checks result={division.result} />}
    </section>
  );
}

function Headline({ result, envious }: { result: Result; envious: number }): VNode {
  const { envyFree, ef1 } = result.fairness;
  const [one, many] = result.members ? ["group", "groups"] : ["person", "people"];
  const who = envious === 1 && result.envy ? result.envy[0].agent : counted(envious, one, many);
  const [headline, reason] = envyFree
    ? ["Nobody envies anybody.", "By their own values, everybody likes their share at least as much as any other."]
    : [
        ef1 ? "Fair, up to one item." : "Divided, but not shown to be fair.",
        `${who} would rather have another share${ef1 ? ", but only because of one item" : ""}.`,
      ];
  return (
    <>
      <p class="headline">{headline}</p>
      <p>{reason}</p>
      {result.notices.map((notice) => (
        <p key={notice}>{notice}</p>
      ))}
    </>
  );
}

function Checks({ result }: { result: Result }): VNode {
  const { fairness, optimal, procedure, wasted } = result;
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
            No division has a higher product of values, so nobody can gain unless somebody else loses.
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
  if ("missing" in witness) return `${witness.item} is left over.`;
  const by = amount(witness.by ?? 0);
  if (!("envies" in witness)) return `${witness.agent} is ${by} short of an even split.`;
  return `${witness.agent} envies ${witness.envies} by ${by}${flag === "envyFree" ? "" : ", even with an item set aside"}.`;
}
