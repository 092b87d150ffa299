// Each agent's link, and whether they have answered.

import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { View } from "../../worker/room/contract.js";
import { Badge, tint } from "../controls/badge.js";
import { Dialog } from "../controls/dialog.js";
import { Icon } from "../controls/icon.js";
import { amount, counted } from "../wording.js";
import { forgetLinks, linksIn } from "./agent-links.js";
import { CopyLink } from "./copy-link.js";
import { downloadLinks } from "./downloads.js";
import { AddAgent, ReplaceLink } from "./new-link.js";
import { savedRooms } from "./saved.js";
import { matches } from "./words.js";

/** So few are taken in at a glance. */
const FEW = 4;

export function LinkList({ view }: { view: View }): VNode {
  const { id, instance, answered, state } = view;
  const [search, setSearch] = useState("");
  const [isSilentOnly, setSilentOnly] = useState(false);
  // A new object at each press, so that the dialog starts afresh.
  const [replacing, setReplacing] = useState<{ agent: string }>();
  const links = linksIn(view);
  const isSaved = !!savedRooms.get(id);
  const shown = instance.agents.filter(
    (agent) => matches(agent, search) && !(isSilentOnly && answered.includes(agent)),
  );
  const offered = shown.flatMap((agent): [string, string][] =>
    links.has(agent) ? [[agent, `${links.get(agent)}`]] : [],
  );
  return (
    <section class="card" aria-labelledby="links-title">
      <h2 class="eyebrow" id="links-title">
        {links.size > 0 ? "A private link for each" : "Who has answered"}
      </h2>
      {instance.agents.length > FEW && (
        <div class="row finder">
          <input
            type="search"
            aria-label="Find a name"
            placeholder="Find a name"
            value={search}
            onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          />
          <div class="switch">
            <button type="button" aria-pressed={!isSilentOnly} onClick={() => setSilentOnly(false)}>
              All
            </button>
            <button type="button" aria-pressed={isSilentOnly} onClick={() => setSilentOnly(true)}>
              Not answered ({amount(instance.agents.length - answered.length)})
            </button>
          </div>
        </div>
      )}
      <ul class="people">
        {shown.map((agent) => (
          <li key={agent} style={tint(instance.agents.indexOf(agent))}>
            <Badge name={agent} />
            <span class="name">
              {agent}{" "}
              {answered.includes(agent) ? (
                <small class="answered">
                  <Icon name="tick" /> Answered
                </small>
              ) : (
                <small>No answer{state === "open" && " yet"}</small>
              )}
            </span>
            <button
              type="button"
              class="quiet"
              aria-label={`Lost? New link for ${agent}`}
              onClick={() => setReplacing({ agent })}
            >
              Lost?
            </button>
            {links.has(agent) && <CopyLink link={`${links.get(agent)}`} label="Copy link" owner={agent} />}
          </li>
        ))}
      </ul>
      {replacing && <ReplaceLink key={replacing} view={view} agent={replacing.agent} />}
      <p class="aside" role="status">
        {shown.length === 0 &&
          (search.trim() ? `Nobody here has “${search.trim()}” in their name.` : "Nobody is left.")}
      </p>
      <p class="aside">
        {links.size === 0
          ? "The links are not in this browser, and the server cannot show them again."
          : isSaved
            ? "Send each link to its owner alone. They are kept only in this browser."
            : "This browser will not keep the links. Download them now."}
      </p>
      <div class="row">
        {offered.length > 0 && (
          <button type="button" onClick={() => downloadLinks(view, offered)}>
            <Icon name="download" /> Download{" "}
            {offered.length < instance.agents.length ? counted(offered.length, "link") : "the links"}
          </button>
        )}
        {state === "open" && <AddAgent view={view} />}
        {isSaved && links.size > 0 && <Forget id={id} />}
      </div>
    </section>
  );
}

function Forget({ id }: { id: string }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  return (
    <>
      <button type="button" class="quiet" onClick={() => dialog.current?.showModal()}>
        Forget the links
      </button>
      <Dialog handle={dialog} title="Forget the links?">
        <p>They keep working, but this browser can no longer open or copy them. You can still replace a lost one.</p>
        <button type="button" class="danger" onClick={() => forgetLinks(id)}>
          Everybody has theirs: forget them
        </button>
      </Dialog>
    </>
  );
}
