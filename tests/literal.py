"""The paper, transcribed line by line in plain Python. It shares no code with the product."""

from collections import Counter
from math import log


class Literal:
    def __init__(self, entries, counts, corpus_size, vocabulary=None):
        self.s = {w: -log(n / corpus_size) / -log(1 / corpus_size) for w, n in counts.items()}
        self.nodes_of, self.definitions, units_of = {}, {}, {}
        for headword, _, units in entries:
            if vocabulary is None or headword in vocabulary:
                nodes = self.nodes_of.setdefault(headword, [])
                nodes.append(f"{headword}_{len(nodes) + 1}")
                units_of[nodes[-1]] = units
            else:
                self.definitions.setdefault(headword, []).extend(words_in(units))
        appearances = Counter(word for units in units_of.values() for word in words_in(units))

        # Appendix A, steps 1 and 2
        self.referant = {}
        for node, units in units_of.items():
            subreferants = []
            for unit in units:
                links = []
                for place, part in enumerate(unit):
                    for word in part:
                        t = 1 / appearances[word] * (2 if place == 0 else 1)
                        found = self.nodes_of.get(word, [])
                        links += [(t / len(found), target) for target in found]
                subreferants.append(normalise(links))
            m = len(units)
            self.referant[node] = normalise(
                [(2 * m - 1 - j if m > 1 else 1, subreferants[j - 1]) for j in range(1, m + 1)]
            )

        # Step 3
        refere = {node: [] for node in units_of}
        for node, subreferants in self.referant.items():
            for h, links in subreferants:
                for t, target in links:
                    refere[target].append((h * t, node))
        self.refere = {node: normalise(links) for node, links in refere.items()}

    def listed(self, words):
        """§4.3: an extra word is the list of its definition."""
        if len(words) == 1 and words[0] in self.definitions:
            words = self.definitions[words[0]]
        return [word for word in words if word in self.nodes_of]

    def course(self, words, times=None, steps=10):
        """Appendix B. `times` says how often each word counts."""
        words = self.listed(words)
        times = times or [1] * len(words)
        total = sum(self.s[word] * n for word, n in zip(words, times, strict=True))
        e = dict.fromkeys(self.referant, 0.0)
        for word, n in zip(words, times, strict=True):
            for node in self.nodes_of[word]:
                e[node] += n * self.s[word] ** 2 / total
        course = [dict.fromkeys(e, 0.0)]
        for _ in range(steps):
            a, after = course[-1], {}
            for node, subreferants in self.referant.items():
                sums = [(h, sum(t * a[n] for t, n in links)) for h, links in subreferants]
                r = max(sums, key=lambda pair: pair[0] * pair[1])[1]
                r_prime = sum(t * a[n] for t, n in self.refere[node])
                after[node] = min(1, max(0, (r + r_prime) / 2 + e[node]))
            course.append(after)
        return course

    def observed(self, pattern, word):
        return self.s[word] * max(pattern[node] for node in self.nodes_of[word])

    def sigma(self, words, others):
        pattern = self.course(words)[-1]
        return min(1, sum(self.observed(pattern, word) for word in self.listed(others)))


def words_in(units):
    return [word for unit in units for part in unit for word in part]


def normalise(pairs):
    total = sum(weight for weight, _ in pairs)
    return [(weight / total, value) for weight, value in pairs]
