import type { VNode } from "preact";
import { Shares } from "../division/shares.js";
import { Stage } from "../division/stage.js";
import { Verdict } from "../division/verdict.js";
import { Editor } from "../editor/editor.js";
import { Race } from "../race/race.js";
import { Banner } from "./banner.js";
import { isDragging } from "./events.js";
import { Hero } from "./hero.js";
import { Shelf } from "./shelf.js";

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
          <a class="button quiet" href="#race">
            Speed
          </a>
          <Shelf />
        </nav>
      </header>
      <main>
        <Hero />
        <Banner />
        <div class="bench">
          <div class="column">
            <Editor />
            <Shares />
          </div>
          <div class="column">
            <Verdict />
            <Stage />
          </div>
        </div>
        <Race />
      </main>
      <footer>
        <p>Your tables are divided and kept in this browser. They are never sent to the server.</p>
        <p>
          <a href="v1/openapi.json">HTTP API</a> · <a href="THIRD-PARTY-NOTICES.txt">Third-party licences</a>
        </p>
      </footer>
      {isDragging.value && <div class="drop">Drop the file to open it</div>}
    </>
  );
}
