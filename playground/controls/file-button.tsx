import type { ComponentChildren, VNode } from "preact";
import { useRef } from "preact/hooks";

interface Props {
  class: string;
  multiple?: boolean;
  children: ComponentChildren;
  onFiles(files: File[]): void;
}

export function FileButton({ class: style, multiple, children, onFiles }: Props): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const onChange = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    if (currentTarget.files?.length) onFiles(Array.from(currentTarget.files));
    // So that the same file can be chosen again once it is mended.
    currentTarget.value = "";
  };
  return (
    <>
      <button type="button" class={style} onClick={() => picker.current?.click()}>
        {children}
      </button>
      <input type="file" hidden multiple={multiple} ref={picker} onChange={onChange} />
    </>
  );
}
