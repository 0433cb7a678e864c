/** Text from UTF-8, UTF-16 or Windows-1252, with no byte-order mark and with every line end as `\n`. */
export function decodeText(bytes: Uint8Array): string {
  return tidyText(decode(bytes));
}

export function tidyText(text: string): string {
  return text.replace(/^\uFEFF+/, '').replace(/\r\r?\n|\r/g, '\n');
}

function decode(bytes: Uint8Array): string {
  const utf16 = utf16Order(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Unless it is streaming, Node 20 decodes this as Latin-1, which loses dashes and curly quotes.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no mark, mostly ASCII text shows its order by which byte of each pair is zero.
  const start = bytes.subarray(0, 512);
  const zerosAt = (parity: number) => start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zerosAt(1) > start.length / 4) return 'utf-16le';
  if (zerosAt(0) > start.length / 4) return 'utf-16be';
  return undefined;
}
