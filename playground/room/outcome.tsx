// A divided room: who gets what, for everybody, and one agent's own explanation.

import type { Draw } from "envy-graph";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Share, View } from "../../worker/room/contract.js";
import { Badge, tint } from "../controls/badge.js";
import { Chips } from "../controls/chips.js";
import { Icon } from "../controls/icon.js";
import { type Listener, namesIn, whatYouGet, whyForYou } from "../person-words.js";
import { amount, counted, listed, money, ordinal } from "../wording.js";
import { entryOf } from "../work/work.js";
import { downloadDivision } from "./downloads.js";
import { jobOf } from "./words.js";

export function OwnOutcome({ view, agent, row }: { view: View; agent: string; row?: number[] }): VNode {
  const { bundles = [], explanation, instance } = view;
  const share = bundles.find((bundle) => bundle.agent === agent);
  const listener = listenerFor(view, row);
  const shown = (value: number): string =>
    view.scale?.[value] ?? (instance.meaning !== "rank" ? amount(value) : value ? ordinal(value) : "not ranked");
  return (
    <section class="card own" style={tint(instance.agents.indexOf(agent))} aria-labelledby="own-title">
      <h2 class="eyebrow" id="own-title">
        Your share
      </h2>
      <p class="headline" role="status">
        {share ? whatYouGet(explanation ?? share, listener) : "You were left out."}
      </p>
      {explanation?.envies.some(({ ends }) => !ends) && (
        <b class="fault">By your numbers this is not fair, even with one item set aside.</b>
      )}
      {(explanation ? whyForYou(explanation, listener) : []).map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      {explanation ? (
        <small>This is by your own numbers, and only your link shows it.</small>
      ) : view.answered.includes(agent) ? (
        <p>Your answer counted. It came through your earlier link, so neither it nor an explanation can be shown.</p>
      ) : (
        <p>
          The organiser went ahead without your answer{share && ", so this was chosen without knowing your wishes"}.
        </p>
      )}
      {row && (
        <details>
          <summary>Your answer</summary>
          <ul class="figures">
            {instance.items.map((item, at) => (
              <li key={item}>
                {item} <b>{shown(row[at])}</b>
              </li>
            ))}
          </ul>
        </details>
      )}
    </section>
  );
}

export function Outcome({ view }: { view: View }): VNode {
  const { bundles = [], transfers = [], closed = [], answered, instance } = view;
  const [side, setSide] = useState<"agent" | "item">("agent");
  const job = jobOf(view);
  const silent = instance.agents.filter((agent) => !answered.includes(agent));
  const fate = bundles.length < instance.agents.length ? "and got nothing" : "so their wishes were not known";
  return (
    <section class="shares" aria-labelledby="shares-title">
      <div class="heading">
        <h2 class="eyebrow" id="shares-title">
          Who gets what
        </h2>
        <div class="switch">
          {(["agent", "item"] as const).map((each) => (
            <button key={each} type="button" aria-pressed={side === each} onClick={() => setSide(each)}>
              By {job[each][0]}
            </button>
          ))}
        </div>
      </div>
      {side === "item" ? (
        <ByItem view={view} />
      ) : (
        bundles.map((share) => <Card key={share.agent} view={view} share={share} />)
      )}
      {transfers.length > 0 && (
        <ul class="card figures holders" aria-label="Who pays whom">
          {transfers.map(({ from, to, amount }, at) => (
            <li key={at}>
              {from} pays {to} <b>{money(amount, view.currency)}</b>
            </li>
          ))}
        </ul>
      )}
      {view.draw && <DrawCard view={view} draw={view.draw} />}
      <div class="heading">
        <p class="aside">
          {closed.length > 0 && `${listed(closed, 12)} ${closed.length === 1 ? "does" : "do"} not run. `}
          {silent.length > 0 && `${listed(silent, 12)} did not answer, ${fate}.`}
        </p>
        <button type="button" onClick={() => downloadDivision(view, side)}>
          <Icon name="download" /> Download as CSV
        </button>
      </div>
    </section>
  );
}

function DrawCard({ view: { agent, method }, draw: { seed, order } }: { view: View; draw: Draw<string> }): VNode {
  const place = agent === undefined ? 0 : order.indexOf(agent) + 1;
  return (
    <div class="card draw">
      <p>
        {method === "lottery" ? "The order of picking was drawn" : "Any ties were broken by a draw"} with the seed{" "}
        <code>{seed}</code>.{place > 0 && ` You were ${ordinal(place)} of ${amount(order.length)}.`}
      </p>
      <details>
        <summary>The order, and how to check it</summary>
        <p>{order.join(", ")}.</p>
        <p class="aside">
          The server drew the seed when the room was made. The order is that of the SHA-256 of “{seed}:{order[0]}”, and
          so on for each name, lowest first.
        </p>
      </details>
    </div>
  );
}

function Card({ view, share }: { view: View; share: Share }): VNode {
  const { agent, payment } = share;
  return (
    <article class="card share" style={tint(view.instance.agents.indexOf(agent))} aria-label={agent}>
      <div class="heading">
        <Badge name={agent} />
        <h3>{agent}</h3>
        {!!payment && (
          <b class="payment">{`${payment < 0 ? "pays" : "receives"} ${money(Math.abs(payment), view.currency)}`}</b>
        )}
      </div>
      <div class="row items">
        <Chips names={namesIn(share.items)} most={16} noteOf={(item) => entryOf(view.labels ?? {}, item)} />
        {share.items.length === 0 && <i>{payment ? `No ${jobOf(view).item[0]}` : "Nothing"}</i>}
      </div>
    </article>
  );
}

function ByItem({ view }: { view: View }): VNode {
  const { bundles = [], spare = [], closed = [], instance } = view;
  return (
    <ul class="card figures holders">
      {instance.items.map((item) => {
        const holders = bundles.filter(({ items }) => items.includes(item)).map(({ agent }) => agent);
        const empty = !closed.includes(item) && spare.find((seats) => seats.item === item)?.count;
        return (
          <li key={item}>
            <span class="name">
              {item} {!!empty && <small>{counted(empty, "spare place")}</small>}
            </span>
            <div class="row items">
              <Chips names={holders} styleOf={(agent) => tint(instance.agents.indexOf(agent))} />
              {holders.length === 0 && <i>{closed.includes(item) ? "Does not run" : "Nobody"}</i>}
            </div>
          </li>
        );
      })}
    </ul>
  );
}

function listenerFor(view: View, row?: number[]): Listener {
  const { agents, items, meaning, quotas, weights = {} } = view.instance;
  return {
    job: jobOf(view),
    meaning,
    quotas,
    // Points and words are not money.
    currency: view.instance.cash === undefined ? undefined : view.currency,
    hasUnequalShares: new Set(agents.map((agent) => entryOf(weights, agent) ?? 1)).size > 1,
    hasPayments: view.bundles?.some(({ payment }) => payment),
    rankOf: row && ((item) => row[items.indexOf(item as string)]),
  };
}
