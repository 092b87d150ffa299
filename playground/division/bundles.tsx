import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Division } from "../background/divide.js";
import { Badge, tint } from "../controls/badge.js";
import { Chips } from "../controls/chips.js";
import { Pager, pageOf } from "../controls/pager.js";
import { worthOf } from "../person-words.js";
import { withArticle } from "../wording.js";
import { choiceOf, JOBS } from "../work/jobs.js";
import { canKeep } from "../work/keeping.js";
import { openTable, undo } from "../work/open-table.js";
import { labelOf, type Work } from "../work/work.js";
import { ByItem } from "./by-item.js";
import { isStale, outcome } from "./latest-division.js";
import { handleFor, MoveDialog, targetFor } from "./moving.js";

const ON_PAGE = { agent: 8, item: 30 };

export function Bundles(): VNode | null {
  const [chosen, setSide] = useState<"agent" | "item">();
  const [index, setIndex] = useState(0);
  const [search, setSearch] = useState("");
  const { work, division } = outcome.value ?? {};
  if (!work || !division) return null;
  const job = JOBS[work.job];
  // A whole class fits on the screen only by project.
  const side = chosen ?? (work.job === "projects" && work.agents.length > ON_PAGE.agent ? "item" : "agent");
  const names = side === "item" ? work.items : division.matrix.names;
  const isLong = names.length > ON_PAGE[side];
  const sought = isLong ? search.toLowerCase() : "";
  const found = [...names.keys()].filter((at) =>
    `${names[at]} ${labelOf(work, `${side}s`, names[at]) ?? ""}`.toLowerCase().includes(sought),
  );
  const page = pageOf(index, ON_PAGE[side], found.length);
  const turnTo = (next: typeof side): void => {
    setSide(next);
    setIndex(0);
    setSearch("");
  };
  const { past } = openTable.value;
  const isJustMoved = work.kept?.isAsMoved && work.kept.byHand && past.length > 0 && past.at(-1)?.kept !== work.kept;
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
      {canKeep(work) && <p class="hint">Drag a label, or press it, to move it by hand.</p>}
      {side === "item" ? (
        <ByItem work={work} result={division.result} items={page.map((at) => names[found[at]])} />
      ) : (
        page.map((at) => <BundleCard key={found[at]} work={work} division={division} holder={found[at]} />)
      )}
      {found.length === 0 && <p>No name has “{search}” in it.</p>}
      {isJustMoved && (
        <p class={`after-move ${division.verdict.tone}`}>
          <a href="#verdict">{division.verdict.headline}</a>
          <button type="button" onClick={undo}>
            Undo the move
          </button>
        </p>
      )}
      <MoveDialog work={work} bundles={division.result.bundles} />
    </section>
  );
}

function BundleCard({ work, division, holder }: { work: Work; division: Division; holder: number }): VNode {
  const { members, bundles } = division.result;
  const { items, value } = bundles[holder];
  const agent = String(bundles[holder].agent);
  const { gets, why } = division.told[holder];
  const copies = new Map<string, number>();
  for (const item of items as string[]) copies.set(item, (copies.get(item) ?? 0) + 1);
  const noteOf = (item: string): string | undefined =>
    copies.get(item) === 1 ? (choiceOf(work, agent, item) ?? labelOf(work, "items", item)) : `×${copies.get(item)}`;
  const uses = members
    ?.filter(({ group }) => group === agent)
    .map(({ member, item }) => `${member}: ${item ?? "nothing"}`);
  const label = labelOf(work, "agents", agent);
  const isCost = work.meaning === "cost";
  const buttonOf = canKeep(work) ? (item?: string) => handleFor({ agent, item }) : undefined;
  return (
    <article class="card share" style={tint(holder)} aria-label={agent} {...targetFor({ agent })}>
      <div class="heading">
        <Badge name={agent} />
        <h3>{agent}</h3>
        {work.meaning !== "rank" && (
          <span class="worth">
            <small>{isCost ? "costs" : "worth"}</small> {worthOf(isCost ? -value : value, work.currency)}
          </span>
        )}
      </div>
      {label && <small>{label}</small>}
      <p class="told">{gets}</p>
      <div class="row items">
        <Chips names={[...copies.keys()]} noteOf={noteOf} most={16} buttonOf={buttonOf} />
        {items.length === 0 && buttonOf && (
          <button type="button" class="offer" {...buttonOf()}>
            Give something
          </button>
        )}
      </div>
      <p>{why.join(" ")}</p>
      {uses && (
        <div class="row uses">
          <Chips names={uses} most={16} />
        </div>
      )}
    </article>
  );
}
