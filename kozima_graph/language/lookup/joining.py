"""Whether some words of running text are meant as the term that the dictionary lists.

Content words nearly always are. With a function word at either end, the words around decide:
`gave up` and `vitamin A` are terms, but `go to school` and `type a letter` hold none.
"""

from kozima_graph.language.languages import english_phrases as english
from kozima_graph.language.lookup.index import Index
from kozima_graph.language.lookup.resolver import Resolver
from kozima_graph.language.text.spelling import is_acronym
from kozima_graph.language.text.tokens import BREAK
from kozima_graph.model.glosseme import ADVERB, NOUN, UNDEFINED_CLASS, VERB

_LONGEST_OBJECT = 4  # words between a verb and its particle


class Joining:
    def __init__(self, index: Index, resolver: Resolver) -> None:
        self._index, self._known = index, resolver.known
        self._has_content_ends = index.memory.of_words(self._content_ends)

    def always_joins(self, key: str) -> bool:
        """Whether a term's words are that term whatever stands around them."""
        return " " in key and self._has_content_ends(key)

    def joins(self, key: str, words: list[str], first: int, end: int) -> bool:
        """Whether `words[first:end]`, which are the term `key` in some form, are meant as it."""
        if self._has_content_ends(key):
            return "'s " not in key or self._is_possessive(key, words, first, end)
        index, own, written = self._index, key.split(" "), words[first:end]
        before, after = _lower(words, first - 1), _following(words, end)
        if not all(index.is_filler(word) or self._classes(word) for word in own):
            return True  # the dictionary has no other reading of `vitro`, or a glossary of `opt`
        if self._is_function(own[0]):
            return index.is_english and self._is(key, NOUN) and _opens_a_noun(before, written[0])
        if own[-1] == "i" and before in english.TELLING:
            return False
        if len(own[-1]) == 1 and self._ends_in_its_letter(own, written, after):
            return True
        if not index.is_english:
            return False
        if before not in english.ARTICLES and self._is(key, VERB):
            return self._is_phrasal_verb(own, before, written[0].lower(), after)
        return self._is_compound(key, before, after)

    def verb_of(self, words: list[str], particle: int) -> list[int]:
        """The places at which a verb may stand whose particle follows its object."""
        if not self._index.is_english:
            return []
        after, places = _following(words, particle + 1), []
        for verb in range(particle - 2, max(particle - 2 - _LONGEST_OBJECT, -1), -1):
            opener, *rest = (word.lower() for word in words[verb + 1 : particle])
            rest = [] if rest == ["all"] and opener in english.OBJECTS else rest
            if opener == BREAK or (rest and self._index.is_filler(rest[0])):
                break
            if opener in english.OBJECTS and not rest:
                fits = self._ends_phrase(after) or (
                    words[particle].lower() in english.PARTICLES
                    and not self._index.is_filler(after)
                )
            elif rest:
                fits = opener in english.DETERMINERS and self._ends_phrase(after)
            else:
                fits = self._leading(opener) == NOUN and self._ends_phrase(after)
                fits = fits and self._leading(words[verb].lower()) == VERB
            if fits and _lower(words, verb - 1) not in english.ARTICLES:
                places.append(verb)
        return places

    def is_verb(self, key: str) -> bool:
        """Whether a term can be a verb that opens with a content word."""
        return self._is(key, VERB) and not self._is_function(key.partition(" ")[0])

    def _content_ends(self, key: str) -> bool:
        first, last = key.partition(" ")[0], key.rpartition(" ")[2]
        return not (self._is_function(first) or self._index.is_function_word(last))

    def _is_possessive(self, key: str, words: list[str], first: int, end: int) -> bool:
        """Whether a term that has a possessive is meant, although the text may have left it out.

        Names lose theirs, as in `Parkinson disease`. But one can `give the dog breakfast`.
        """
        index, own = self._index, key.split(" ")
        bare = [word for word in words[first:end] if f"{word.lower()}'s" in own]
        if not bare or _lower(words, first - 1) == _lower(words, end) == BREAK:
            return True
        entries = self._known(bare[0].lower()).entries
        is_common = self._classes(bare[0].lower()) and not any(map(index.is_name, entries))
        return not is_common or (bare[0].istitle() and _lower(words, first - 1) != BREAK)

    def _ends_in_its_letter(self, own: list[str], written: list[str], after: str) -> bool:
        """Whether a last capital is no article or pronoun: `vitamin A`, `Charles I`."""
        if own[-1] != "i" or not self._index.is_english:
            is_shouted = written[0].isupper() and VERB in self._classes(own[0])
            return written[-1].isupper() and not is_shouted
        if not written[-2][0].isupper():  # after the world war I went home
            return len(own) > 2 and self._leading(after) not in (VERB, "aux")
        return len(own) > 2 or self._leading(own[0]) != VERB

    def _is_phrasal_verb(self, own: list[str], before: str, form: str, after: str) -> bool:
        verb, particle, key = own[0], own[-1], " ".join(own)
        if len(own) > 2 or before == after == BREAK:
            return True
        if particle not in english.ANY_PARTICLES:
            return False
        if verb in english.PLACE and particle in ("in", "on"):
            return False
        if self._ends_phrase(after) or (verb in english.MOTION and self._is_gerund(after)):
            return True
        has_determiner = after in english.DETERMINERS or after in english.OBJECTS
        if particle == "out" and not (has_determiner or after == "of"):
            return True
        is_placed = verb in english.MOTION or (verb in english.PLACING and particle == "in")
        if is_placed or particle in english.FINAL_PARTICLES or key in english.LITERAL:
            return key in english.IDIOMS
        if particle in ("in", "by") and not has_determiner:  # in pencil, by hand
            return False
        if particle in english.SELDOM_PARTICLES or after == "of":  # `made out of wood`
            index = self._index
            is_used = not index.is_counted or index.uses[index.entries(key)].any()
            return bool(is_used) and not english.is_passive(before, form, verb)
        return True

    def _is_compound(self, key: str, before: str, after: str) -> bool:
        """Whether a noun or an adjective is meant: `the runner up`, `fed up`, `a trash can`."""
        first, last = key.partition(" ")[0], key.rpartition(" ")[2]
        if self._classes(key) == {VERB}:
            return False
        if last in english.PARTICLES:
            return before in english.ARTICLES or self._ends_phrase(after)
        is_noun = self._is(key, NOUN) and (len(last) == 1 or NOUN in self._classes(last))
        opens_as_one = before in english.ARTICLES or len(last) == 1 or self._leading(first) != VERB
        return is_noun and opens_as_one and self._ends_phrase(after)

    def _ends_phrase(self, after: str) -> bool:
        """Whether the next word leaves a preposition with no object."""
        return after == BREAK or after in english.AFTER_A_PHRASE or self._classes(after) == {ADVERB}

    def _is_gerund(self, word: str) -> bool:
        return word.endswith("ing") and self._leading(word) == VERB

    def _is_function(self, word: str) -> bool:
        return self._index.is_function_word(word) or self._index.is_function_form(word)

    def _is(self, key: str, word_class: str) -> bool:
        """Whether a term is of that class, or of a dictionary that gives none."""
        roots = map(self._index.keys.__getitem__, self._known(key).entries)
        return any(self._index.entries_in(root, word_class) for root in roots)

    def _classes(self, key: str) -> set[str]:
        classes = self._index.classes
        return {classes[entry] for entry in self._known(key).entries} - {UNDEFINED_CLASS}

    def _leading(self, key: str) -> str:
        term = self._known(key)
        return self._index.classes[term.leading] if term.entries else ""


def _opens_a_noun(before: str, written: str) -> bool:
    """Whether a function word is rather the start of a noun: `a can opener`, `in The Hague`."""
    has_capital = before != BREAK and len(written) > 1 and written.istitle()
    return before in english.ARTICLES or has_capital or is_acronym(written)


def _following(words: list[str], at: int) -> str:
    """The word after a term; BREAK for a phrase of time, which is no object: `this morning`."""
    is_time = _lower(words, at) in english.BEFORE_A_TIME and _lower(words, at + 1) in english.TIMES
    return BREAK if is_time else _lower(words, at)


def _lower(words: list[str], at: int) -> str:
    return words[at].lower() if 0 <= at < len(words) else BREAK
