import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type uPlot from 'uplot';
import { clamp } from '../../maths/numerics.ts';
import { centreGhz } from '../../network/response.ts';
import { fixed } from '../../text/numbers.ts';
import { Card } from '../controls/card.tsx';
import { useSize } from '../controls/hooks.tsx';
import { printing, theme } from '../state/appearance.ts';
import type { Source } from '../state/study.ts';
import type { Chart } from './chart.ts';
import { drawPlot } from './draw-plot.ts';
import { PlotReadOut } from './plot-read-out.tsx';
import { isDrawn, switches } from './source-switches.ts';

/** In hundredths of the plot's width. */
const KEY_STEPS: Partial<Record<string, number>> = {
  ArrowLeft: -0.5,
  ArrowRight: 0.5,
  PageDown: -10,
  PageUp: 10,
  Home: -100,
  End: 100,
};

interface Props {
  readonly chart: Chart;
  readonly sources: readonly Source[];
  /** Its width and height on paper, in pixels. */
  readonly printed: readonly [number, number];
}

export function Plot({ chart, sources, printed }: Props) {
  const host = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | undefined>(undefined);
  const size = useSize(host);
  const [cursorGhz, setCursorGhz] = useState<number>();
  const [fromGhz, toGhz] = chart.xRange;
  const within = (atGhz: number) => clamp(atGhz, fromGhz, toGhz);
  const atGhz = within(cursorGhz ?? centreGhz(chart.passband));

  /** The cursor rests where it was left, as an analyser's marker does. */
  const showCursor = (frequencyGhz: number) =>
    plot.current?.setCursor({ left: plot.current.valToPos(frequencyGhz, 'x'), top: 0 }, false);

  useLayoutEffect(() => {
    if (!host.current || size.width === 0) return;
    const sheet = printing.value ? { width: printed[0], height: printed[1], zoom: 3 } : { ...size, zoom: 1 };
    const curves = chart.curves.filter(({ source }) => isDrawn(source, sources)).reverse();
    const ribbons = switches.value.spread === false ? [] : chart.ribbons;
    const drawn = drawPlot(host.current, { ...chart, curves, ribbons }, sheet, setCursorGhz);
    plot.current = drawn;
    // uPlot sets its scales in a microtask.
    queueMicrotask(() => showCursor(atGhz));
    return () => drawn.destroy();
  }, [chart, size, switches.value, theme.value, printing.value]);

  function moveCursor(event: KeyboardEvent) {
    const step = KEY_STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const nextGhz = within(atGhz + (step * (toGhz - fromGhz)) / 100);
    showCursor(nextGhz);
    setCursorGhz(nextGhz);
  }

  return (
    <Card
      title={chart.title}
      class="plot-card"
      aside={chart.curves.some(({ hairline }) => hairline) && 'Hairlines: S22 and S12'}
    >
      <div
        ref={host}
        class="plot"
        role="slider"
        tabIndex={0}
        aria-label={`${chart.title}: cursor`}
        aria-valuemin={fromGhz}
        aria-valuemax={toGhz}
        aria-valuenow={atGhz}
        aria-valuetext={`${fixed(atGhz, 2)} GHz`}
        onKeyDown={moveCursor}
        onMouseLeave={() => showCursor(atGhz)}
      />
      <PlotReadOut chart={chart} sources={sources} atGhz={atGhz} />
    </Card>
  );
}
