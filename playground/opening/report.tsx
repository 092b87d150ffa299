import type { Offer } from "envy-graph";
import type { VNode } from "preact";
import type { Source } from "../background/read.js";
import { IconButton } from "../controls/icon.js";
import { type OpenTable, reopen, work } from "../work/open-table.js";
import { dismiss, news, readAgain } from "./opening.js";
import { ReadingOptions, WordScores } from "./reading-options.js";

/** What came of opening a file, a paste or a link. */
export function Report(): VNode {
  const { state, headline, notices = [], offers = [], words, source, before } = news.value ?? {};
  const goBack = (earlier: OpenTable): void => {
    dismiss();
    reopen(earlier);
  };
  // A notice about what the numbers mean has had its answer once the table means that.
  const isTaken = ({ options }: Offer): boolean => state === "opened" && options.meaning === work.value.meaning;
  const standing = notices.filter((notice) => !offers.some((offer) => offer.reason === notice && isTaken(offer)));
  const needsOption = state === "failed" && offers.length === 0 && !words && /\boption\b/.test(notices[0]);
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
            <IconButton name="cross" label={state === "reading" ? "Stop reading" : "Dismiss"} onClick={dismiss} />
          </div>
          {standing.map((notice) => (
            <Notice
              key={notice}
              text={notice}
              source={source}
              offers={offers.filter(({ reason }) => state === "failed" || reason === notice)}
            />
          ))}
          {source && words && <WordScores key={words.join()} source={source} words={words} />}
          {source && <ReadingOptions source={source} isNeeded={needsOption} />}
        </div>
      )}
    </div>
  );
}

function Notice({ text, source, offers }: { text: string; source?: Source; offers: Offer[] }): VNode {
  if (!source || offers.length === 0) return <p>{text}</p>;
  // The button takes the place of the advice to set an option.
  return (
    <p>
      {text.replace(/, (set|name it in) the option \w+( to "[^"]*")?\.$/, ":")}{" "}
      {offers.map(({ label, options }) => (
        <button key={label} type="button" class="offer" onClick={() => readAgain(source, options)}>
          {label}
        </button>
      ))}
    </p>
  );
}
