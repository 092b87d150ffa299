import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { amount } from "../wording.js";

const POINTS = 120;

/** A wave that the page's own thread redraws at every frame. A CSS animation would move even if the page were stuck. */
export function FrameMeter({ isRunning }: { isRunning: boolean }): VNode {
  const wave = useRef<SVGPathElement>(null);
  const reading = useRef<HTMLElement>(null);

  useEffect(() => {
    if (!isRunning) return;
    const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
    let last: number | undefined;
    let [frames, longest] = [0, 0];
    // A hidden tab draws no frames, which is not a stall.
    const forget = (): void => {
      last = undefined;
    };
    let request = requestAnimationFrame(function draw() {
      const now = performance.now();
      longest = Math.max(longest, now - (last ?? now));
      last = now;
      if (!isStill) wave.current?.setAttribute("d", waveAt(now));
      reading.current?.replaceChildren(`${amount(++frames)} frames drawn, the longest wait ${Math.round(longest)} ms`);
      request = requestAnimationFrame(draw);
    });
    document.addEventListener("visibilitychange", forget);
    return () => {
      cancelAnimationFrame(request);
      document.removeEventListener("visibilitychange", forget);
    };
  }, [isRunning]);

  return (
    <div class="frame-meter">
      <svg viewBox={`0 -12 ${POINTS} 24`} preserveAspectRatio="none" aria-hidden="true">
        <path ref={wave} d={waveAt(0)} />
      </svg>
      <small>This wave would freeze if the page did.</small>
      <small ref={reading} />
    </div>
  );
}

function waveAt(time: number): string {
  const height = (x: number): number => 10 * Math.sin((Math.PI * x) / POINTS) * Math.sin(x / 3 - time / 160);
  return `M${Array.from({ length: POINTS + 1 }, (_, x) => `${x},${height(x).toFixed(2)}`).join(" ")}`;
}
