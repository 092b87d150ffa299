import { render } from "preact";
import { keepSolved } from "./division/latest-division.js";
import { printSheets } from "./division/sheet.js";
import { openAtStart } from "./opening/opening.js";
import { App } from "./shell/app.js";
import { listen } from "./shell/events.js";

await openAtStart();
keepSolved();
listen();
printSheets();
render(<App />, document.body);
