import type { Meaning } from "envy-graph";
import type { VNode } from "preact";
import { messagesOf, type Phrase, partsOf, textOf } from "../../sdk/internal.js";
import type { Division } from "../background/divide.js";
import { Icon } from "../controls/icon.js";
import { lacksRent } from "../work/jobs.js";
import { edit, openTable, undo } from "../work/open-table.js";
import { setMeaning } from "../work/table-edits.js";
import type { Work } from "../work/work.js";
import { inJobWords, offerFor } from "./advice.js";
import { Figures } from "./figures.js";
import { KeepButton, KeepEarlier } from "./kept.js";
import { isStale, outcome } from "./latest-division.js";
import { HandOut, ShareAndDownload } from "./share-and-download.js";

export function Verdict(): VNode {
  const { work, division, refusal } = outcome.value ?? {};
  const words = division?.verdict;
  const isInDoubt = words?.tone === "good" && work && (work.isMeaningAssumed || lacksRent(work));
  const tone = isInDoubt ? "qualified" : (words?.tone ?? (refusal ? "bad" : "waiting"));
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
        {refusal && work && (
          <>
            <p class="headline">
              {refusal.code === "infeasible" ? "These rules can’t all be met." : "This can’t be divided yet."}
            </p>
            <p>
              {inJobWords(refusal.message, work)} <Offers message={refusal.message} work={work} />
            </p>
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
          {lacksRent(work) && (
            <p class="question caveat">
              <Icon name="alert" /> What is the rent? Type it above the table, and each room gets its price.
            </p>
          )}
          <Figures work={work} result={division.result} />
          <Remarks work={work} division={division} />
          <Checks division={division} />
          <div class="row actions">
            <KeepButton />
            <HandOut work={work} division={division} />
            <KeepEarlier />
          </div>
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

/** Remarks on the method, which only those who open the checks want. */
const ON_METHOD = ["proved", "nearness", "draw"];

function Remarks({ work, division: { verdict, result } }: { work: Work; division: Division }): VNode {
  // The headline has said "not_ef1" in plainer words.
  const isSaid = (code: string): boolean => code === "not_ef1" || ON_METHOD.includes(code);
  const remarks = [...verdict.remarks, ...messagesOf(result)].filter(({ code }) => !isSaid(code));
  return (
    <>
      {remarks.map(({ code, parts }) => (
        <p key={code} class="aside">
          {inJobWords(parts, work)} <Offers message={parts} work={work} />
        </p>
      ))}
    </>
  );
}

/** A button for each piece of advice that the page can follow. */
function Offers({ message, work }: { message: Phrase; work: Work }): VNode {
  const offers = partsOf(message).flatMap((term) => {
    const offer = typeof term !== "string" && offerFor(term, work);
    return offer ? { label: offer.label, term } : [];
  });
  return (
    <>
      {offers.map(({ label, term }) => (
        <button
          key={label}
          type="button"
          class="offer"
          onClick={() => edit((now) => offerFor(term, now)?.changed ?? now)}
        >
          {label}
        </button>
      ))}
    </>
  );
}

function Checks({ division: { verdict, result } }: { division: Division }): VNode {
  const checks = verdict.checks.filter(({ holds }) => holds !== null);
  const remarks = verdict.remarks.filter(({ code }) => ON_METHOD.includes(code)).map(({ parts }) => textOf(parts));
  return (
    <details class="checks">
      <summary>What was checked</summary>
      <ul>
        {checks.map(({ name, holds, text }) => (
          <li key={name} class={holds ? "holds" : ""}>
            <Icon name={holds ? "tick" : "minus"} />
            <span>
              <b>
                {name}: {holds ? "yes" : "no"}.
              </b>{" "}
              {text}
            </span>
          </li>
        ))}
      </ul>
      <p>
        Procedure: {result.procedure}. {remarks.join(" ")}
      </p>
    </details>
  );
}
