import { wavelengthMm } from '../lines/constants.ts';
import type { FieldJob } from './engine.ts';
import type { Coverage } from './mesh.ts';
import { radiansPerMm } from './units.ts';

/** A run is cut off after this many periods of the passband's lower edge. A narrow band rings for longer. */
const mostPeriods = ({ fromGhz, toGhz }: Coverage['passband']) =>
  Math.min(48, Math.max(12, (6 * fromGhz) / (toGhz - fromGhz)));

/** A Gaussian pulse that is 25 dB down at the top frequency, and how often and how long to sample. */
export function timingOf(
  { passband, topGhz }: Coverage,
  stepMm: number,
): Pick<FieldJob, 'pulse' | 'stepsPerSample' | 'mostSamples'> {
  const widthSteps = 3.4 / radiansPerMm(topGhz) / stepMm;
  const pulse = Float32Array.from({ length: Math.ceil(7 * widthSteps) }, (_, step) =>
    Math.exp(-((step / widthSteps - 3.5) ** 2)),
  );
  // The pulse holds nothing above twice the top frequency, so nothing folds back below it.
  const stepsPerSample = Math.max(1, Math.floor(wavelengthMm(3 * topGhz) / stepMm));
  const mostSamples = Math.ceil(
    (mostPeriods(passband) * wavelengthMm(passband.fromGhz)) / stepMm / stepsPerSample,
  );
  return { pulse, stepsPerSample, mostSamples };
}
