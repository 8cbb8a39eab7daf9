import { useEffect, useLayoutEffect, useState } from "preact/hooks";

const STEP_MS = 220;

/** `getKeyTarget` gives the element whose arrow keys step through the moves. */
export function usePlayback(last: number, first: number, getKeyTarget: () => GlobalEventHandlers | null) {
  const [step, setStep] = useState(first);
  const [wantsToPlay, setWantsToPlay] = useState(false);
  const isPlaying = wantsToPlay && step < last;
  useEffect(() => {
    const timer = isPlaying ? setInterval(() => setStep((now) => Math.min(last, now + 1)), STEP_MS) : undefined;
    return () => clearInterval(timer);
  }, [isPlaying, last]);
  const seek = (to: (now: number) => number) => {
    setWantsToPlay(false);
    setStep((now) => Math.max(0, Math.min(last, to(now))));
  };
  const toggle = () => {
    if (step === last) setStep(0);
    setWantsToPlay(!isPlaying);
  };
  useLayoutEffect(() => {
    const keys: Record<string, (now: number) => number> = {
      ArrowLeft: (now) => now - 1,
      ArrowRight: (now) => now + 1,
      Home: () => 0,
      End: () => last,
    };
    const onKey = (event: KeyboardEvent) => {
      const to = keys[event.key];
      if (!to || event.altKey) return;
      event.preventDefault();
      seek(to);
    };
    const keyTarget = getKeyTarget();
    keyTarget?.addEventListener("keydown", onKey);
    return () => keyTarget?.removeEventListener("keydown", onKey);
  });
  return { step, isPlaying, seek, toggle };
}
