// What is on show is written after the # of the address, so Back and bookmarks work.

const FIELDS = ["network", "text", "saved", "other_text", "other_saved", "by"];

/** The fields of the question `look`. */
export function here() {
  const entries = [...new URLSearchParams(location.hash.slice(1))];
  return Object.fromEntries(entries.filter(([name, value]) => FIELDS.includes(name) && value));
}

/** Change some fields; an empty one is dropped. */
export function move(changes, { replace = false } = {}) {
  const entries = Object.entries({ ...here(), ...changes }).filter(([, value]) => value);
  const hash = `#${new URLSearchParams(entries)}`;
  history[replace || hash === location.hash ? "replaceState" : "pushState"](null, "", hash);
}

/** The changes that make a text, or a saved pattern, the first pattern or the other. */
export const first = ({ text = "", saved = "" }) => ({ text, saved });
export const second = ({ text = "", saved = "" }) => ({ other_text: text, other_saved: saved });
