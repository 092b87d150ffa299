import { render } from "preact";
import { Race } from "./race.js";

render(
  <>
    <header class="masthead">
      <a class="wordmark" href=".">
        <img src="icon.svg" alt="" width="28" height="28" />
        envy-graph
      </a>
      <a class="button quiet" href=".">
        Back to dividing
      </a>
    </header>
    <main>
      <Race />
    </main>
  </>,
  document.body,
);
