// The Fourier sums of many recorded signals at one frequency, in AssemblyScript.

const BLOCK: usize = 32;

/**
 * The signals come in blocks of eight, each with one sample of all eight after another. A weight is a real and an
 * imaginary part, and there is one for each sample. Writes a real and an imaginary part for each signal.
 */
export function weighSamples(
  samples: usize,
  blocks: usize,
  weights: usize,
  length: usize,
  sums: usize,
): void {
  const end = weights + 8 * length;
  let sample = samples;
  for (let sum = sums; sum < sums + 2 * BLOCK * blocks; sum += 2 * BLOCK) {
    let lowRe = f32x4.splat(0);
    let lowIm = lowRe;
    let highRe = lowRe;
    let highIm = lowRe;
    for (let weight = weights; weight < end; weight += 8, sample += BLOCK) {
      const re = v128.load32_splat(weight);
      const im = v128.load32_splat(weight, 4);
      const low = v128.load(sample);
      const high = v128.load(sample, 16);
      lowRe = f32x4.add(lowRe, f32x4.mul(re, low));
      lowIm = f32x4.add(lowIm, f32x4.mul(im, low));
      highRe = f32x4.add(highRe, f32x4.mul(re, high));
      highIm = f32x4.add(highIm, f32x4.mul(im, high));
    }
    v128.store(sum, f32x4.shuffle(lowRe, lowIm, 0, 4, 1, 5));
    v128.store(sum, f32x4.shuffle(lowRe, lowIm, 2, 6, 3, 7), 16);
    v128.store(sum, f32x4.shuffle(highRe, highIm, 0, 4, 1, 5), 32);
    v128.store(sum, f32x4.shuffle(highRe, highIm, 2, 6, 3, 7), 48);
  }
}
