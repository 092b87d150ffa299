import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Browser, chromium, type LaunchOptions } from "playwright-core";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];
const APPLICATIONS = [
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];
const OFFLINE = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

/** The Chromium named in CHROMIUM_PATH, or an installed one, or the one that an npm package ships for Linux. */
export async function locateChromium(): Promise<LaunchOptions> {
  const named = process.env.CHROMIUM_PATH;
  if (named && !existsSync(named)) throw new Error(`CHROMIUM_PATH names ${named}, which does not exist.`);
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((at) => COMMANDS.map((name) => join(at, name)));
  const executablePath = named || [...onPath, ...APPLICATIONS].find(existsSync);
  return executablePath ? { executablePath } : unpackChromium();
}

async function unpackChromium(): Promise<LaunchOptions> {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error("No Chromium was found. Install Chrome or Chromium, or name its program in CHROMIUM_PATH.");
  }
  const { default: packaged } = await import("@sparticuz/chromium");
  // A bare machine also lacks the browser's shared libraries, which the package unpacks by itself only on AWS.
  const root = new URL("../node_modules/@sparticuz/chromium/", import.meta.url);
  const { inflate } = await import(new URL("build/esm/lambdafs.js", root).href);
  await inflate(fileURLToPath(new URL("bin/al2023.tar.br", root)));
  return {
    executablePath: await packaged.executablePath(),
    env: { ...process.env, LD_LIBRARY_PATH: join(tmpdir(), "al2023/lib"), FONTCONFIG_PATH: join(tmpdir(), "fonts") },
  };
}

export async function launchChromium(): Promise<Browser> {
  return chromium.launch({ ...(await locateChromium()), args: OFFLINE });
}
