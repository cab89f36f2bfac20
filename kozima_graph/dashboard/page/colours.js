// The style sheet's colours, for libraries that draw without it.

const OPEN_CLASSES = ["n", "v", "adj", "adv"];
const OTHER_COLOURS = 4;

export const colour = (name) =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

export const fontFamily = () => getComputedStyle(document.body).fontFamily;

/** A word class has the same colour in every panel and every pattern. */
export function classColour(wordClass) {
  const open = OPEN_CLASSES.indexOf(wordClass);
  const sum = [...String(wordClass)].reduce((total, letter) => total + letter.codePointAt(0), 0);
  return colour(`class-${open >= 0 ? open : OPEN_CLASSES.length + (sum % OTHER_COLOURS)}`);
}
