const LONGEST = 60;

/** Names that Windows keeps for devices. */
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** A design's name as one harmless folder name, in any alphabet. */
export function folderName(name: string): string {
  const words = name.normalize('NFC').match(/[\p{L}\p{N}]+(?:[._][\p{L}\p{N}]+)*/gu) ?? ['filter'];
  const joined = [...words.join('-')].slice(0, LONGEST).join('').replace(/[.-]$/, '');
  return RESERVED.test(joined) ? `filter-${joined}` : joined;
}
