import type { VNode } from "preact";

const PATHS = {
  back: "M12 5l-5 5 5 5",
  cross: "M5.5 5.5l9 9m0-9l-9 9",
  download: "M10 3v10m-4-4l4 4 4-4M4 16.5h12",
  forward: "M8 5l5 5-5 5",
  link: "M8 12l4-4M9 5.5l1-1a3.9 3.9 0 015.5 5.5l-1 1M11 14.5l-1 1A3.9 3.9 0 014.5 10l1-1",
  minus: "M6 10h8",
  open: "M10 13V3M6 7l4-4 4 4M4 13v3.5h12V13",
  paste: "M7.5 4.5h-3V17h11V4.5h-3M7.5 3h5v3h-5z",
  pause: "M7 5v10m6-10v10",
  play: "M7 4.5v11l8.5-5.5z",
  plus: "M10 4.5v11M4.5 10h11",
  redo: "M13 4l3.5 3.5L13 11m3-3.5H8a4 4 0 000 8h2",
  tick: "M4.5 10.5L8 14l7.5-8",
  undo: "M7 4L3.5 7.5 7 11M4 7.5h8a4 4 0 010 8h-2",
};

type Name = keyof typeof PATHS;

export function Icon({ name }: { name: Name }): VNode {
  return (
    <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface Props {
  name: Name;
  label: string;
  /** Unlike a disabled button, an idle one keeps the keyboard's focus. */
  idle?: boolean;
  onClick(event: { currentTarget: HTMLButtonElement }): void;
}

export function IconButton({ name, label, idle, onClick }: Props): VNode {
  return (
    <button
      type="button"
      class="quiet square"
      aria-label={label}
      title={label}
      aria-disabled={idle}
      onClick={idle ? undefined : onClick}
    >
      <Icon name={name} />
    </button>
  );
}
