import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Icon } from "../controls/icon.js";

/** The link stays out of sight, and out of reach of a stray click, unless the browser will not copy it. */
export function CopyLink({ link, label, owner }: { link: string; label: string; owner?: string }): VNode {
  const [state, setState] = useState<"ready" | "copied" | "refused">("ready");
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link);
      setState("copied");
      setTimeout(() => setState("ready"), 2_500);
    } catch {
      setState("refused");
    }
  };
  const text = state === "copied" ? "Copied" : label;
  return (
    <>
      <button type="button" aria-live="polite" aria-label={owner && `${text} for ${owner}`} onClick={copy}>
        <Icon name={state === "copied" ? "tick" : "link"} /> {text}
      </button>
      {state === "refused" && (
        <label class="field by-hand">
          This browser would not copy it. Select the link, and copy it yourself.
          <input readOnly value={link} onFocus={({ currentTarget }) => currentTarget.select()} />
        </label>
      )}
    </>
  );
}
