import type { Result } from "envy-graph";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Division } from "../background/divide.js";
import { Badge, tint } from "../controls/badge.js";
import { Pager, pageOf } from "../controls/pager.js";
import { Chips } from "../editor/fields.js";
import { amount } from "../wording.js";
import { isStale, outcome } from "./latest-division.js";

const ON_PAGE = 8;

export function Bundles(): VNode | null {
  const [index, setIndex] = useState(0);
  const [search, setSearch] = useState("");
  const division = outcome.value?.division;
  if (!division) return null;
  const { explanations, result } = division;
  const isLong = explanations.length > ON_PAGE;
  const sought = isLong ? search.toLowerCase() : "";
  const holders = [...explanations.keys()].filter((at) =>
    String(explanations[at].agent).toLowerCase().includes(sought),
  );
  const page = pageOf(index, ON_PAGE, holders.length);
  return (
    <section class="shares" aria-labelledby="shares-title" aria-busy={isStale.value}>
      <div class="heading">
        <h2 class="eyebrow" id="shares-title">
          Who gets what
        </h2>
        {isLong && (
          <input
            type="search"
            aria-label="Find a person"
            placeholder="Find a person"
            value={search}
            onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          />
        )}
        <Pager noun="shares" page={page} size={ON_PAGE} count={holders.length} onShow={setIndex} />
      </div>
      {page.map((at) => (
        <Share key={holders[at]} holder={holders[at]} told={explanations[holders[at]]} members={result.members} />
      ))}
      {holders.length === 0 && <p>Nobody has “{search}” in their name.</p>}
    </section>
  );
}

interface Props {
  holder: number;
  told: Division["explanations"][number];
  members: Result["members"];
}

function Share({ holder, told, members }: Props): VNode {
  const { agent, items, value, fairShare, sentences } = told;
  const copies = new Map<unknown, number>();
  for (const item of items) copies.set(item, (copies.get(item) ?? 0) + 1);
  const uses = members
    ?.filter(({ group }) => group === agent)
    .map(({ member, item }) => `${member}: ${item ?? "nothing"}`);
  // Further right is better, so a load of chores grows to the left.
  const low = Math.min(0, value, 2 * fairShare);
  const span = Math.max(0, value, 2 * fairShare) - low || 1;
  const length = (part: number): string => `${(100 * part) / span}%`;
  return (
    <article class="card share" style={tint(holder)} aria-label={String(agent)}>
      <div class="heading">
        <Badge name={String(agent)} />
        <h3>{agent}</h3>
        <span class="worth">{amount(value)}</span>
      </div>
      <div class="row items">
        <Chips names={Array.from(copies, ([item, count]) => (count > 1 ? `${item} ×${count}` : `${item}`))} most={16} />
        {items.length === 0 && <i>Nothing</i>}
      </div>
      <div class="meter" aria-hidden="true" title={`The mark is the fair share: ${amount(fairShare)}`}>
        <span style={{ marginLeft: length(Math.min(0, value) - low), width: length(Math.abs(value)) }} />
        <i style={{ left: length(fairShare - low) }} />
      </div>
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
