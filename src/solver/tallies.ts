// Loss acts once in several steps, which stirs up faint fields at every multiple of that rate. Read at an instant,
// they would fold back into the band as a noise that never settles. A sum over one such period has a null at each
// multiple, so every value that a run records is first summed into a word of its own, its tally.
import { type MemoryMap, slabOf } from './memory-map.ts';

/** The field words of one slab that are recorded, and the word that sums each. */
export interface Tallies {
  readonly words: readonly number[];
  readonly sums: readonly number[];
}

/** Hands out tallies from `firstWord` on. */
export function talliesFrom(map: MemoryMap, firstWord: number) {
  const slabs = Array.from({ length: map.counts[1] }, () => ({
    words: [] as number[],
    sums: [] as number[],
  }));
  let nextWord = firstWord;
  return {
    slabs,
    /** The words in which these field words are summed. */
    of: (words: Uint32Array): Uint32Array =>
      words.map((word) => {
        const slab = slabs[slabOf(map, word)];
        slab.words.push(word);
        slab.sums.push(nextWord);
        return nextWord++;
      }),
    endWord: () => nextWord,
  };
}

/** Adds a slab's fields to their tallies, or starts them afresh. */
export function addToTallies({ words, sums }: Tallies, field: Float32Array, isFirst: boolean): void {
  for (let n = 0; n < words.length; n++) field[sums[n]] = field[words[n]] + (isFirst ? 0 : field[sums[n]]);
}
