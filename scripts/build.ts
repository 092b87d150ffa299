// Builds dist/, which is all that the package ships, and the playground in build/playground/.

import { readFileSync } from "node:fs";
import { bundleCli, bundleLibrary, bundleWorker } from "./building/bundles.js";
import { compileKernel, declareTypes, minifyWorker } from "./building/compilers.js";
import { generate, publish } from "./building/output.js";
import { bundlePlayground } from "./building/playground.js";
import { thirdPartyNotices } from "./notices.js";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
generate("version", `export const VERSION: string = ${JSON.stringify(version)};`);

const declaring = declareTypes();
const kernel = await compileKernel();
// Hex is longer than base64, but compresses better because it keeps the bytes aligned.
const hex = kernel.toString("hex");
generate("kernel", `export const KERNEL_HEX: string = "${hex}";`);

const worker = await bundleWorker();
const workerText = await minifyWorker(worker.files["worker.js"]);
// A page that has both `allocate` and the inlined worker carries the kernel once.
const aroundKernel = JSON.stringify(workerText.split(hex));
generate(
  "worker",
  `import { KERNEL_HEX } from "./kernel.js";\nexport const workerSource = (): string => ${aroundKernel}.join(KERNEL_HEX);`,
);

const [library, cli] = await Promise.all([bundleLibrary(), bundleCli()]);
const code = { ...library.files, ...cli.files, "worker.js": workerText, "kernel.wasm": kernel };
const notices = thirdPartyNotices([worker.metafile, library.metafile, cli.metafile]);
publish("dist", { ...code, ...(await declaring), "THIRD-PARTY-NOTICES.txt": notices });
publish("build/playground", await bundlePlayground([library]));
