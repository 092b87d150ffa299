import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Division } from "../background/divide.js";
import { Badge, tint } from "../controls/badge.js";
import { Chips } from "../controls/chips.js";
import { Pager, pageOf } from "../controls/pager.js";
import { amount, money, withArticle } from "../wording.js";
import { JOBS } from "../work/jobs.js";
import type { Work } from "../work/work.js";
import { ByItem, choiceOf } from "./by-item.js";
import { isStale, outcome } from "./latest-division.js";

const ON_PAGE = { agent: 8, item: 30 };

export function Bundles(): VNode | null {
  const [side, setSide] = useState<"agent" | "item">("agent");
  const [index, setIndex] = useState(0);
  const [search, setSearch] = useState("");
  const { work, division } = outcome.value ?? {};
  if (!work || !division) return null;
  const job = JOBS[work.job];
  const names = side === "item" ? work.items : division.matrix.names;
  const isLong = names.length > ON_PAGE[side];
  const sought = isLong ? search.toLowerCase() : "";
  const found = [...names.keys()].filter((at) => names[at].toLowerCase().includes(sought));
  const page = pageOf(index, ON_PAGE[side], found.length);
  const turnTo = (next: typeof side): void => {
    setSide(next);
    setIndex(0);
    setSearch("");
  };
  const finding = `Find ${withArticle(job[side][0])}`;
  return (
    <section class="shares" aria-labelledby="shares-title" aria-busy={isStale.value}>
      <div class="heading">
        <h2 class="eyebrow" id="shares-title">
          Who gets what
        </h2>
        {isLong && (
          <input
            type="search"
            size={14}
            aria-label={finding}
            placeholder={finding}
            value={search}
            onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          />
        )}
        <Pager noun="results" page={page} size={ON_PAGE[side]} count={found.length} onShow={setIndex} />
        <div class="switch">
          {(["agent", "item"] as const).map((each) => (
            <button key={each} type="button" aria-pressed={side === each} onClick={() => turnTo(each)}>
              By {job[each][0]}
            </button>
          ))}
        </div>
      </div>
      {side === "item" ? (
        <ByItem work={work} result={division.result} items={page.map((at) => names[found[at]])} />
      ) : (
        page.map((at) => <BundleCard key={found[at]} work={work} division={division} holder={found[at]} />)
      )}
      {found.length === 0 && <p>No name has “{search}” in it.</p>}
    </section>
  );
}

function BundleCard({ work, division, holder }: { work: Work; division: Division; holder: number }): VNode {
  const { agent, items, value, fairShare, sentences } = division.explanations[holder];
  const { members, bundles } = division.result;
  const { payment } = bundles[holder];
  const copies = new Map<string, number>();
  for (const item of items as string[]) copies.set(item, (copies.get(item) ?? 0) + 1);
  const noteOf = (item: string): string | undefined =>
    copies.get(item) === 1 ? choiceOf(work, String(agent), item) : `×${copies.get(item)}`;
  const uses = members
    ?.filter(({ group }) => group === agent)
    .map(({ member, item }) => `${member}: ${item ?? "nothing"}`);
  const isRanking = work.meaning === "rank";
  const sign = work.meaning === "cost" ? -1 : 1;
  return (
    <article class="card share" style={tint(holder)} aria-label={String(agent)}>
      <div class="heading">
        <Badge name={String(agent)} />
        <h3>{agent}</h3>
        {!isRanking && (
          <span class="worth">
            <small>{sign < 0 ? "costs" : "worth"}</small> {amount(sign * value)}
          </span>
        )}
      </div>
      <div class="row items">
        <Chips names={[...copies.keys()]} noteOf={noteOf} most={16} />
        {items.length === 0 && <i>{payment ? `No ${JOBS[work.job].item[0]}` : "Nothing"}</i>}
        {!!payment && (
          <b class="payment">
            {payment < 0 ? "pays" : "receives"} {money(Math.abs(payment))}
          </b>
        )}
      </div>
      {!isRanking && payment === undefined && <Meter value={sign * value} mark={sign * fairShare} />}
      {/* The first sentence lists the items, which the chips already do. */}
      {sentences.slice(1).map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      {uses && (
        <div class="row uses">
          <Chips names={uses} most={16} />
        </div>
      )}
    </article>
  );
}

/** A negative value grows to the left. */
function Meter({ value, mark }: { value: number; mark: number }): VNode {
  const low = Math.min(0, value, 2 * mark);
  const span = Math.max(0, value, 2 * mark) - low || 1;
  const length = (part: number): string => `${(100 * part) / span}%`;
  return (
    <div class="meter" aria-hidden="true" title={`The mark is the fair share: ${amount(mark)}`}>
      <span style={{ marginLeft: length(Math.min(0, value) - low), width: length(Math.abs(value)) }} />
      <i style={{ left: length(mark - low) }} />
    </div>
  );
}
