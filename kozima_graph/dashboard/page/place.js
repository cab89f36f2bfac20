// What is on show is written after the # of the address, so Back and bookmarks work.

const FIRST = { text: "", saved: "", context: "" };
/** The changes that drop the chosen node, its marked definition, and a text's chosen sense. */
export const NO_CHOICE = { node: "", unit: "", sense: "" };
const ASKED = ["view", "network", "by", ...Object.keys(FIRST).flatMap((n) => [n, `other_${n}`])];

function fields(names) {
  const entries = [...new URLSearchParams(location.hash.slice(1))];
  return Object.fromEntries(entries.filter(([name, value]) => names.includes(name) && value));
}

/** The `view`, and the fields of the question `look`. */
export const here = () => fields(ASKED);

/** What was chosen within the answer. */
export const chosen = () => fields(Object.keys(NO_CHOICE));

/** A pasted text is too long for an address, so the tab's history holds it. */
export const pasted = () => history.state;

/** Equal for two addresses that differ only in what was chosen. */
export const question = () => JSON.stringify([here(), pasted()]);

/** Change some fields; an empty one is dropped. */
export function move(changes, { replace = false, passage = pasted() } = {}) {
  const all = { ...here(), ...chosen(), ...changes };
  const hash = `#${new URLSearchParams(Object.entries(all).filter(([, value]) => value))}`;
  const stays = hash === location.hash && JSON.stringify(passage) === JSON.stringify(pasted());
  history[replace || stays ? "replaceState" : "pushState"](passage, "", hash);
}

/** How the address names a pattern that is on show. */
export const addressed = (pattern) =>
  pattern && {
    ...(pattern.saved ? { saved: pattern.name } : { text: pattern.text }),
    context: pattern.context,
  };

/** The changes that make a text, or a saved pattern, the first pattern or the other. */
export const first = (pattern) => ({ ...FIRST, ...pattern });
export const second = (pattern) =>
  Object.fromEntries(
    Object.entries(first(pattern)).map(([name, value]) => [`other_${name}`, value]),
  );
