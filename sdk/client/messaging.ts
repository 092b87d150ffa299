// What a page needs of comlink, as a module of its own, so that it can be fetched beside the worker.

export { transfer, wrap } from "comlink";
