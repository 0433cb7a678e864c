/**
 * Moves rising positions as little as possible so that they lie at least `pitch` apart.
 * It pools adjacent violators: Barlow and others, Statistical Inference under Order Restrictions, 1972.
 */
export function spreadLabels(positions: readonly number[], pitch: number): number[] {
  const pools: { mean: number; count: number }[] = [];
  positions.forEach((position, i) => {
    let pool = { mean: position - i * pitch, count: 1 };
    for (let last = pools.at(-1); last && last.mean > pool.mean; last = pools.at(-1)) {
      const count = last.count + pool.count;
      pool = { mean: (last.mean * last.count + pool.mean * pool.count) / count, count };
      pools.pop();
    }
    pools.push(pool);
  });
  return pools
    .flatMap(({ mean, count }) => Array<number>(count).fill(mean))
    .map((mean, i) => mean + i * pitch);
}
