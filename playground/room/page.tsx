import { render, type VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { View } from "../../worker/room/contract.js";
import { AgentPage } from "./agent-page.js";
import { OrganiserPage } from "./organiser-page.js";
import { unsentAnswers } from "./saved.js";
import { Privacy } from "./terms.js";
import { refresh, refreshIfOpen, visit } from "./visit.js";
import { sizeOf, titleOf } from "./words.js";

function Page(): VNode {
  const now = visit.value;
  return (
    <>
      <header class="masthead">
        <a class="wordmark" href=".">
          <img src="icon.svg" alt="" width="28" height="28" />
          envy-graph
        </a>
      </header>
      <main aria-busy={!now}>
        {!now && <h1>Opening the room…</h1>}
        {now && "view" in now && <Room view={now.view} />}
        {now && "headline" in now && (
          <div class="title" role="status">
            <h1>{now.headline}</h1>
            <p class="lede">{now.detail}</p>
            {now.canRetry && (
              <button type="button" onClick={refresh}>
                Try again
              </button>
            )}
          </div>
        )}
      </main>
    </>
  );
}

function Room({ view }: { view: View }): VNode {
  const title = titleOf(view);
  useEffect(() => {
    document.title = `${title} · ${view.agent ?? "organiser"}`;
  }, [title, view.agent]);
  return (
    <>
      <div class="title">
        <p class="eyebrow">{view.agent === undefined ? "The organiser’s page" : `Private page for ${view.agent}`}</p>
        <h1>{title}</h1>
        <p class="lede">{sizeOf(view)}</p>
        {view.note && <blockquote>{view.note}</blockquote>}
      </div>
      {view.agent === undefined ? <OrganiserPage view={view} /> : <AgentPage view={view} agent={view.agent} />}
      <Privacy view={view} />
    </>
  );
}

// Another link in the same tab changes only the fragment, and nothing of the last person's may stay on the page.
addEventListener("hashchange", () => {
  render(null, document.body);
  location.reload();
});
addEventListener("visibilitychange", refreshIfOpen);
unsentAnswers.sweep();
refresh();
render(<Page />, document.body);
