import { locateChromium } from "../../scripts/chromium.js";

/** Unpacks the browser, if that is needed, before test files that run side by side can race to do it. */
export async function setup() {
  await locateChromium();
}
