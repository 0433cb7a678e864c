import type { FunctionComponent } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { printing } from '../state/appearance.ts';
import type { Study } from '../state/study.ts';

const LAG_MS = 300;

interface Props {
  readonly study: Study;
  readonly View: FunctionComponent<{ readonly study: Study }>;
}

/** A view that is scrolled out of sight follows a moment later, so that the ones in sight follow at once. */
export function Unhurried({ study, View }: Props) {
  const box = useRef<HTMLDivElement>(null);
  const [inSight, setInSight] = useState(true);
  const [caughtUp, setCaughtUp] = useState(study);
  const last = useRef(study);
  if (inSight || printing.value || caughtUp === study) last.current = study;

  useEffect(() => {
    const observer = new IntersectionObserver((entries) =>
      setInSight(entries[entries.length - 1].isIntersecting),
    );
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    const timer = setTimeout(() => setCaughtUp(study), LAG_MS);
    return () => clearTimeout(timer);
  }, [study]);

  return (
    <div ref={box} class="unhurried">
      {useMemo(
        () => (
          <View study={last.current} />
        ),
        [last.current],
      )}
    </div>
  );
}
