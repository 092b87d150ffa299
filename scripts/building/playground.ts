import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { thirdPartyNotices } from "../notices.js";
import { type Bundled, bundle } from "./bundles.js";
import type { Files } from "./output.js";

const SOURCE = "playground";

/** The page imports "envy-graph" as any other page would, so dist/ must be in place. `sdk` is what went into it. */
export async function bundlePlayground(sdk: Bundled[]): Promise<Files> {
  const bundleEntries = (...entries: [source: string, out: string][]): Promise<Bundled> =>
    bundle("build/playground", {
      entryPoints: entries.map(([source, out]) => ({ in: `${SOURCE}/${source}`, out })),
      minify: true,
      splitting: true,
      chunkNames: "hashed/[name]-[hash]",
      assetNames: "hashed/[name]-[hash]",
      loader: { ".woff2": "file" },
    });
  // Apart, or the page would share one chunk with its worker, and load the readers that only the worker calls.
  const parts = await Promise.all([
    bundleEntries(["page.tsx", "page"], ["page.css", "page"]),
    bundleEntries(["room/page.tsx", "room"], ["room/room.css", "room"]),
    bundleEntries(["race/page.tsx", "race"], ["race/race.css", "race"]),
    bundleEntries(["background/worker.ts", "background"]),
  ]);
  const copied = ["index.html", "room/room.html", "race/race.html", "icon.svg", "_headers"].map((path) => [
    basename(path),
    readFileSync(`${SOURCE}/${path}`),
  ]);
  return {
    ...Object.assign({}, ...parts.map(({ files }) => files)),
    ...Object.fromEntries(copied),
    "worker.js": readFileSync("dist/worker.js"),
    "THIRD-PARTY-NOTICES.txt": thirdPartyNotices([...sdk, ...parts].map(({ metafile }) => metafile)),
  };
}
