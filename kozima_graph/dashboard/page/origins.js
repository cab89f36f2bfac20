// What a quotation from an entry is: its definition, an example, or one of its lists.

const NAMES = {
  definition: "Definition of",
  aside: "Aside in the definition of",
  example: "Example of",
  synonym: "Synonyms of",
  broader: "Broader terms for",
  related: "Terms related to",
};
// In the place of broader terms, a wordnet gives an adjective a similar adjective or the noun that
// it pertains to, and an adverb its adjective.
const WITH_BROADER_TERMS = ["n", "v"];

export const isList = (origin) => ["synonym", "broader", "related"].includes(origin);

/** What to print before a quotation from the entry of this word. */
export function introduction(origin, { word, word_class }) {
  const isOtherList = origin === "broader" && !WITH_BROADER_TERMS.includes(word_class);
  return `${isOtherList ? "Listed with" : (NAMES[origin] ?? "Entry for")} ${word}: `;
}
