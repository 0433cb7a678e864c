export interface OutputFile {
  /** Its key under `files` in design.json. */
  readonly key: string;
  /** Relative to the design's folder. Never made from the user's text. */
  readonly path: string;
  readonly bytes: Uint8Array;
}

export const textFile = (key: string, path: string, text: string): OutputFile => ({
  key,
  path,
  bytes: new TextEncoder().encode(text),
});
