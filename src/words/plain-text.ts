export const withoutAccents = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '');

/** Each run of white space and control characters becomes one space. */
export const oneLine = (text: string): string => text.replace(/[\s\p{C}]+/gu, ' ');

/** Such as `\u{202e}`. */
export const codePointText = (character: string): string => `\\u{${character.codePointAt(0)?.toString(16)}}`;
