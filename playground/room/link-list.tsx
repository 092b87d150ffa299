// Each agent's link, and whether they have answered.

import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { View } from "../../worker/room/contract.js";
import { Badge, tint } from "../controls/badge.js";
import { Dialog } from "../controls/dialog.js";
import { Icon } from "../controls/icon.js";
import { downloadLinks } from "./downloads.js";
import { linkTo } from "./links.js";
import { savedRoom, saveRoom } from "./saved-rooms.js";
import { link } from "./visit.js";

export function LinkList({ view }: { view: View }): VNode {
  const { id, instance, answered } = view;
  const [saved, setSaved] = useState(() => savedRoom(id));
  const links = (saved ?? link)?.agentKeys.map((key) => linkTo({ id, key })) ?? [];
  const hasLinks = links.length === instance.agents.length;
  const dialog = useRef<HTMLDialogElement>(null);
  const forget = (): void => {
    if (saved) saveRoom({ ...saved, expires: view.expires, agentKeys: [] });
    setSaved(savedRoom(id));
  };
  return (
    <section class="card" aria-labelledby="links-title">
      <h2 class="eyebrow" id="links-title">
        {hasLinks ? "A private link for each" : "Who has answered"}
      </h2>
      <ul class="people">
        {instance.agents.map((agent, at) => (
          <li key={agent} style={tint(at)}>
            <Badge name={agent} />
            <span class="name">
              {agent}{" "}
              {answered.includes(agent) ? (
                <small class="answered">
                  <Icon name="tick" /> Answered
                </small>
              ) : (
                <small>No answer{view.state === "open" && " yet"}</small>
              )}
            </span>
            {hasLinks && <CopyLink link={links[at]} label="Copy link" owner={agent} />}
          </li>
        ))}
      </ul>
      <p class="aside">
        {!hasLinks
          ? "The links are not in this browser, and the server cannot show them again."
          : saved
            ? "Send each link to its owner alone. They are kept only in this browser."
            : "This browser will not keep the links, so they are in this page’s address. Download them now."}
      </p>
      {hasLinks && (
        <div class="row">
          <button type="button" onClick={() => downloadLinks(view, links)}>
            <Icon name="download" /> Download the links
          </button>
          {saved && (
            <button type="button" class="quiet" onClick={() => dialog.current?.showModal()}>
              Forget the links
            </button>
          )}
          <Dialog handle={dialog} title="Forget the links?">
            <p>They keep working, but this browser can no longer open or copy them. A lost link cannot be replaced.</p>
            <button type="button" class="danger" onClick={forget}>
              Everybody has theirs: forget them
            </button>
          </Dialog>
        </div>
      )}
    </section>
  );
}

/** The link stays out of sight, and out of reach of a stray click, unless the browser will not copy it. */
export function CopyLink({ link, label, owner }: { link: string; label: string; owner?: string }): VNode {
  const [state, setState] = useState<"ready" | "copied" | "refused">("ready");
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link);
      setState("copied");
      setTimeout(() => setState("ready"), 2_500);
    } catch {
      setState("refused");
    }
  };
  const text = state === "copied" ? "Copied" : label;
  return (
    <>
      <button type="button" aria-live="polite" aria-label={owner && `${text} for ${owner}`} onClick={copy}>
        <Icon name={state === "copied" ? "tick" : "link"} /> {text}
      </button>
      {state === "refused" && (
        <label class="field by-hand">
          This browser would not copy it. Select the link, and copy it yourself.
          <input readOnly value={link} onFocus={({ currentTarget }) => currentTarget.select()} />
        </label>
      )}
    </>
  );
}
