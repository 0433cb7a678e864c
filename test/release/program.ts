// Written against the first release, and frozen: it uses each export and type as that release's manual gave them.
import {
  type Design,
  type Dimensions,
  designFiles,
  draftDesign,
  type Elements,
  InputError,
  type JobOptions,
  type Progress,
  type ReadSpecOptions,
  type Response,
  readDesign,
  readSpec,
  type Simulation,
  type Spec,
  type SynthesisRequest,
  synthesise,
  tuneDesign,
  type Verdict,
  verifyDesign,
  withDimensions,
} from 'quasilump';

export async function run(saved: string) {
  const options: ReadSpecOptions = { overrides: { name: 'kept' } };
  const { spec, defaults }: { spec: Spec; defaults: readonly string[] } = readSpec(
    'passband: 3.1-10.6 GHz',
    options,
  );
  const request: SynthesisRequest = { method: 'basic', f1Ghz: 3, f3Ghz: 10 };
  const elements: Elements = synthesise(request);
  const draft: Design = draftDesign(spec);
  const dimensions: Dimensions = withDimensions(draft, { stubSpacingMm: 0.4 }).dimensions;
  const byHand: Design = {
    spec,
    elements: draft.elements,
    dimensions: draft.dimensions,
    verdict: 'unverified',
  };

  const opened = readDesign(saved);
  const simulation: Simulation | undefined = opened.simulation;
  const response: Response = simulation?.response ?? [];
  const verdict: Verdict = opened.verdict;

  const stages: string[] = [];
  const stopper = new AbortController();
  const job: JobOptions = {
    signal: stopper.signal,
    onProgress({ stage }: Progress) {
      stages.push(stage);
      stopper.abort();
    },
  };
  const stopped = await tuneDesign(byHand, job);
  const refusal = await verifyDesign(draft, job).then(
    () => 'none',
    () => 'rejected',
  );
  let isInputError = false;
  try {
    readSpec('passband: sideways');
  } catch (error) {
    isInputError = error instanceof InputError;
  }
  return {
    name: spec.name,
    hasDefaults: defaults.length > 0,
    seriesNh: elements.inductorsNh.L2,
    spacingMm: dimensions.stubSpacingMm,
    verdict,
    topGhz: response[response.length - 1].frequencyGhz,
    stage: stages[0],
    stopped: stopped.verdict,
    refusal,
    isInputError,
    paths: [...(await designFiles(byHand)).keys()],
  };
}
