// The answers that are on show, as the server gave them. Panels draw masked copies.

export const NOTHING = {
  saved: null,
  look: null,
  comparison: null,
  passage: null,
  node: null,
  offensive: { words: new Set(), nodes: new Set(), definitions: new Set() },
};

/** `asked` is the part of the address that these answers belong to; null while others are awaited. */
export const shown = { ...NOTHING, network: null, asked: null };
