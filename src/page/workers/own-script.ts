/** The page's whole program. Its workers run the same text, and a downloaded page carries it. */
export const ownScript = (): string => document.getElementById('program')?.textContent ?? '';
