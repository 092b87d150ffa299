// The page that is printed, by the button or by the browser's own command.

import { signal } from "@preact/signals";
import { render, type VNode } from "preact";
import type { Division } from "../background/divide.js";
import { tint } from "../controls/badge.js";
import { namesIn, worthOf } from "../person-words.js";
import { counted } from "../wording.js";
import { JOBS } from "../work/jobs.js";
import { openTable } from "../work/open-table.js";
import type { Work } from "../work/work.js";
import { outcome } from "./latest-division.js";
import { reasonsFor, type Section, sectionsOf } from "./summary.js";

/** Up to this many, each person is spoken to and signs. More get lists, which the organiser signs. */
const FAMILY = 6;

/** Who is kept apart from whom, or envies whom, may be nothing for a notice board. */
export const handsOutReasons = signal(true);

/** A large sheet takes long to draw, so it exists only while it is printed. */
export function printSheets(): void {
  const paper = document.createElement("div");
  addEventListener("beforeprint", () => {
    const { work, division } = outcome.value ?? {};
    if (work && division) render(<Sheet work={work} division={division} />, document.body.appendChild(paper));
  });
  addEventListener("afterprint", () => paper.remove());
}

function Sheet({ work, division }: { work: Work; division: Division }): VNode {
  const { verdict, matrix } = division;
  const { agent, item } = JOBS[work.job];
  const isFamily = matrix.names.length <= FAMILY;
  const sections = sectionsOf(work, division, handsOutReasons.value).filter(
    ({ kind }) => !isFamily || kind !== "agents",
  );
  return (
    <article class="sheet">
      <header>
        <h1>{openTable.value.work.title}</h1>
        <small>
          {counted(work.agents.length, ...agent)}, {counted(work.items.length, ...item)} ·{" "}
          {new Date().toLocaleDateString(undefined, { dateStyle: "long" })}
        </small>
      </header>
      <p>
        <b>{verdict.headline}</b> {handsOutReasons.value && reasonsFor(work, division)}
      </p>
      {isFamily && (
        <div class={`people of-${matrix.names.length}`}>
          {matrix.names.map((name, holder) => (
            <Person key={name} work={work} division={division} holder={holder} />
          ))}
        </div>
      )}
      {sections.map((section) => (
        <List key={section.kind} {...section} />
      ))}
      <div class="signatures">
        {[...(isFamily ? matrix.names : ["Signed"]), "Date"].map((name, at) => (
          <span key={at}>{name}</span>
        ))}
      </div>
    </article>
  );
}

function Person({ work, division, holder }: { work: Work; division: Division; holder: number }): VNode {
  const { agent, items } = division.result.bundles[holder];
  const { gets, why } = division.told[holder];
  const row = work.meaning === "rank" || division.result.members ? undefined : work.rows[holder];
  const names = namesIn(items);
  const copiesOf = (item: string): number => items.filter((other) => other === item).length;
  return (
    <section style={tint(holder)}>
      <h2>{agent}</h2>
      <p>
        <b>{gets}</b>
      </p>
      {items.length > 1 && (
        <ul>
          {row && <li class="key">{work.meaning === "cost" ? "Cost" : "Worth"} to you</li>}
          {[...new Set(items as string[])].map((item, at) => (
            <li key={item}>
              {names[at]} {row && <span>{worthOf(row[work.items.indexOf(item)] * copiesOf(item), work.currency)}</span>}
            </li>
          ))}
        </ul>
      )}
      {handsOutReasons.value && <small>{why.join(" ")}</small>}
    </section>
  );
}

function List({ kind, heading, lines }: Section): VNode {
  const longest = lines.reduce((most, line) => Math.max(most, line.join().length), 0);
  const columns = longest < 22 ? 3 : longest < 40 || kind === "rules" ? 2 : 1;
  return (
    <section class={`list ${kind}`} style={{ "--columns": columns }}>
      <h2 class="eyebrow">{heading}</h2>
      <ul>
        {lines.map(([name, text], at) => (
          <li key={at}>
            {name && <b>{name}</b>} <span>{text}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
