import type { Run } from '../../analysis/runs/run.js';
import { LimitError } from '../../base/errors/errors.js';
import { count } from '../../base/util/count.js';
import { DEFAULT_MAX_SIZE } from '../draw/draw.js';
import { chartSvg } from './chart-svg.js';
import { chartOf } from './chart.js';

export interface RunDrawingOptions {
  readonly caption?: string;
  /** The most steps to draw. */
  readonly maxSize?: number;
}

/** A run as a message sequence chart, in SVG. */
export function drawRun(
  run: Run,
  { caption, maxSize = DEFAULT_MAX_SIZE.svg }: RunDrawingOptions = {},
): string {
  const steps = run.trace.length + (run.loop?.length ?? 0);
  if (steps <= maxSize) return chartSvg({ ...chartOf(run), caption });
  throw new LimitError({
    code: 'drawing-too-large',
    message: `The run has ${count(steps, 'step')}: the limit for a drawing is ${count(maxSize, 'step')}.`,
    hint: 'Draw a smaller instance with `parameters`, or raise `maxSize`.',
    settings: ['parameters', 'maxSize'],
  });
}
