import type { VNode } from "preact";

const PATHS = {
  back: "M12 5l-5 5 5 5",
  alert: "M10 4.5v7m0 3.4v.1",
  chores: "M14.5 2.5L10.6 9M7.5 8.2l5.5 3.3c-.6 2.2-1.7 4.2-3.2 6L3 13.5c1.8-1.4 3.3-3.2 4.5-5.3zM6.5 15.4l2-2.8",
  inheritance: "M6 3.5h8L17.5 8 10 16.5 2.5 8zM2.5 8h15M7.5 8L10 16.5 12.5 8 10 3.5z",
  projects: "M2 8l8-4 8 4-8 4zM5.5 10v4c2.5 2.3 6.5 2.3 9 0v-4M18 8v4.5",
  rent: "M2.5 9.5L10 3l7.5 6.5M4.5 8v9h11V8M8.5 17v-5h3v5",
  reviewers: "M4.5 2.5h7l4 4v11h-11zM11.5 2.5v4h4M7.3 12l2 2 3.5-4",
  cross: "M5.5 5.5l9 9m0-9l-9 9",
  download: "M10 3v10m-4-4l4 4 4-4M4 16.5h12",
  forward: "M8 5l5 5-5 5",
  link: "M8 12l4-4M9 5.5l1-1a3.9 3.9 0 015.5 5.5l-1 1M11 14.5l-1 1A3.9 3.9 0 014.5 10l1-1",
  lock: "M5 9h10v7.5H5zM7 9V6.5a3 3 0 016 0V9",
  minus: "M6 10h8",
  open: "M10 13V3M6 7l4-4 4 4M4 13v3.5h12V13",
  paste: "M7.5 4.5h-3V17h11V4.5h-3M7.5 3h5v3h-5z",
  pause: "M7 5v10m6-10v10",
  pin: "M7 3h6M8 3v5l-2.5 3.5h9L12 8V3M10 11.5V17",
  print: "M6 7V3h8v4M6 14H3.5V7h13v7H14M6 11.5h8V17H6z",
  play: "M7 4.5v11l8.5-5.5z",
  plus: "M10 4.5v11M4.5 10h11",
  redo: "M13 4l3.5 3.5L13 11m3-3.5H8a4 4 0 000 8h2",
  tick: "M4.5 10.5L8 14l7.5-8",
  up: "M5 12l5-5 5 5",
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
