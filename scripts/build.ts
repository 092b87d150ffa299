// Builds dist/, which is all that the package ships, and the playground in build/playground/.

import { readFileSync } from "node:fs";
import { bundleCli, bundleLibrary, bundleWorker } from "./building/bundles.js";
import { compileKernel, declareTypes } from "./building/compilers.js";
import { generate, publish } from "./building/output.js";
import { bundlePlayground } from "./building/playground.js";
import { thirdPartyNotices } from "./notices.js";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
generate("version", `export const VERSION: string = ${JSON.stringify(version)};`);

const declaring = declareTypes();
const kernel = await compileKernel();
// Hex is longer than base64, but compresses better because it keeps the bytes aligned.
const hex = kernel.toString("hex");
// A function, since Vite would copy a constant into each place that uses it.
generate("kernel", `export const kernelHex = (): string => "${hex}";`);

const worker = await bundleWorker();
// The inlined worker takes the kernel from the page, which would otherwise hold it twice.
const aroundKernel = String(worker.files["worker.js"]).split(hex);
generate("worker", `export const WORKER_AROUND_KERNEL: string[] = ${JSON.stringify(aroundKernel)};`);

const [library, cli] = await Promise.all([bundleLibrary(), bundleCli()]);
const code = {
  ...library.files,
  ...cli.files,
  ...worker.files,
  "kernel.wasm": kernel,
};
const notices = thirdPartyNotices([worker.metafile, library.metafile, cli.metafile]);
publish("dist", { ...code, ...(await declaring), "THIRD-PARTY-NOTICES.txt": notices });
publish("build/playground", await bundlePlayground([library]));
