import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { messageOf } from "../wording.js";

interface Action {
  /** Does nothing while an earlier run is under way. */
  run(work: () => Promise<void>): Promise<void>;
  /** Takes the fault away, once the user sets about mending it. */
  dismiss(): void;
  isBusy: boolean;
  /** Why the last run failed. It must be on the page beforehand, to be read out. */
  fault: VNode;
}

/** For a button that asks the server for something. */
export function useAction(): Action {
  const state = useSignal({ isBusy: false, fault: "" });
  const run = async (work: () => Promise<void>): Promise<void> => {
    if (state.value.isBusy) return;
    state.value = { isBusy: true, fault: "" };
    const fault = await work().then(() => "", messageOf);
    state.value = { isBusy: false, fault };
  };
  const dismiss = (): void => {
    if (state.value.fault) state.value = { isBusy: false, fault: "" };
  };
  const { isBusy, fault } = state.value;
  return { run, dismiss, isBusy, fault: <div role="alert">{fault && <p class="fault">{fault}</p>}</div> };
}
