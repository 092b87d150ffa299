import type { VNode } from "preact";
import { Bundles } from "../division/bundles.js";
import { Kept } from "../division/kept.js";
import { Replay } from "../division/replay.js";
import { Verdict } from "../division/verdict.js";
import { Editor } from "../editor/editor.js";
import { Report } from "../opening/report.js";
import { YourTables } from "../opening/your-tables.js";
import { work } from "../work/open-table.js";
import { isDragging } from "./events.js";
import { Examples, Start } from "./start.js";

/** With more, the table takes room from the graph. */
const FEW_ITEMS = 8;

export function App(): VNode {
  return (
    <>
      <header class="masthead">
        <a class="skip button" href="#verdict">
          Skip to the division
        </a>
        <p class="wordmark">
          <img src="icon.svg" alt="" width="28" height="28" />
          envy-graph
        </p>
        <nav aria-label="Page">
          <Examples />
          <a class="button quiet" href="race">
            Speed
          </a>
          <YourTables />
        </nav>
      </header>
      <main>
        <Start />
        <Report />
        <div class={`bench ${work.value.items.length > FEW_ITEMS ? "wide" : ""}`}>
          <div class="column">
            <Editor />
            <Bundles />
          </div>
          <div class="column">
            <Verdict />
            <Kept />
            <Replay />
          </div>
        </div>
      </main>
      <footer>
        <p>Your tables are divided and kept in this browser. Only collecting values in private uses the server.</p>
        <p>
          <a href="v1/openapi.json">HTTP API</a> · <a href="THIRD-PARTY-NOTICES.txt">Third-party licences</a>
        </p>
      </footer>
      {isDragging.value && <div class="drop">Drop the file to open it</div>}
    </>
  );
}
