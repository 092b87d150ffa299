import type { Offer } from "envy-graph";
import type { VNode } from "preact";
import type { Source } from "../background/read.js";
import { IconButton } from "../controls/icon.js";
import { counted } from "../wording.js";
import { type OpenTable, reopen, work } from "../work/open-table.js";
import type { Work } from "../work/work.js";
import { confirm, dismiss, news, readAgain } from "./opening.js";
import { ReadingOptions, WordScores } from "./reading-options.js";
import { ReadingStep } from "./reading-step.js";

/** What came of opening a file, a paste or a link. */
export function Report(): VNode {
  const {
    state,
    headline,
    notices = [],
    offers = [],
    words,
    source,
    before,
    preview,
    reading = [],
    work: read,
  } = news.value ?? {};
  const goBack = (earlier: OpenTable): void => {
    dismiss();
    reopen(earlier);
  };
  // A notice about what the numbers mean has had its answer once the table means that.
  const isTaken = ({ options }: Offer): boolean => state === "opened" && options.meaning === work.value.meaning;
  const standing = notices.filter((notice) => !offers.some((offer) => offer.reason === notice && isTaken(offer)));
  const step = source && preview && (
    <ReadingStep source={source} preview={preview} reading={reading} isWhole={state !== "failed"} />
  );
  return (
    <div role="status">
      {state && (
        <div class={`banner ${state}`}>
          <div class="heading">
            <b>{headline}</b>
            {before && (
              <button type="button" onClick={() => goBack(before)}>
                Back to “{before.work.title}”
              </button>
            )}
            {state === "waiting" && (
              <button type="button" class="primary" onClick={confirm}>
                Yes, divide
              </button>
            )}
            <IconButton name="cross" label={state === "reading" ? "Stop reading" : "Dismiss"} onClick={dismiss} />
          </div>
          {read && state === "waiting" && (
            <p>
              <b>{summaryOf(read)}</b>
            </p>
          )}
          {standing.map((notice) => (
            <Notice
              key={notice}
              text={notice}
              source={source}
              offers={offers.filter(({ reason }) => state === "failed" || reason === notice)}
            />
          ))}
          {source && words && <WordScores key={words.join()} source={source} words={words} />}
          {step && (
            <details open={state !== "opened"}>
              <summary>What each row and column is</summary>
              {step}
            </details>
          )}
          {source && <ReadingOptions source={source} />}
        </div>
      )}
    </div>
  );
}

function summaryOf({ agents, items, meaning }: Work): string {
  const some = (names: string[]): string =>
    (names.length > 5 ? [...names.slice(0, 3), "…", names.at(-1)] : names).join(", ");
  const people = `${counted(agents.length, "person", "people")} (${some(agents)})`;
  return `${people} and ${counted(items.length, "item")} (${some(items)}), as ${meaning === "worth" ? "value" : meaning}s.`;
}

function Notice({ text, source, offers }: { text: string; source?: Source; offers: Offer[] }): VNode {
  if (!source || offers.length === 0) return <p>{text}</p>;
  // The button takes the place of the advice to set an option.
  return (
    <p>
      {offers.find(({ reason }) => reason === text)?.cause ?? text}{" "}
      {offers.map(({ label, options }) => (
        <button key={label} type="button" class="offer" onClick={() => readAgain(source, options)}>
          {label}
        </button>
      ))}
    </p>
  );
}
