// Puts a suggested spelling in the place of one word of a text.

const LETTER = /[\p{L}\p{N}]/u;

const folded = (text) =>
  text.normalize("NFKD").replace(/\p{M}/gu, "").replaceAll("’", "'").toLowerCase();

/** The server names an unknown word in lower case, and perhaps without its accents. */
export function respelt(text, unknown, meant) {
  const characters = text.match(/\P{M}\p{M}*/gu) ?? [];
  const [plain, wanted] = [characters.map(folded), folded(unknown)];
  let result = "";
  for (let start = 0; start < plain.length; ) {
    let [end, read] = [start, ""];
    while (end < plain.length && read.length < wanted.length) read += plain[end++];
    const isWhole = !LETTER.test(plain[start - 1] ?? "") && !LETTER.test(plain[end] ?? "");
    const isFound = end > start && read === wanted && isWhole;
    result += isFound ? meant : characters[start];
    start = isFound ? end : start + 1;
  }
  return result;
}
