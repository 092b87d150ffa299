import { render } from "preact";
import { keepSolved } from "./division/outcome.js";
import { App } from "./shell/app.js";
import { listen } from "./shell/events.js";
import { openAtStart } from "./work/opening.js";

await openAtStart();
keepSolved();
listen();
render(<App />, document.body);
