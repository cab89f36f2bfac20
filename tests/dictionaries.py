"""Small dictionaries for the tests, and the fixtures that open networks."""

import os
import random
import subprocess
import sys
from itertools import islice, product

import pytest

from kozima_graph import Paradigme, build

KITCHEN_AND_SKY = """\
word,pos,definition
a,det,one
of,prep,belonging to
the,det,that one
bread,n,a food of flour baked in the oven
flour,n,a powder of wheat for bread
wheat,n,a plant that gives flour
oven,n,the hot box in the kitchen; bakes bread
kitchen,n,the room of the oven and the food
food,n,bread or soup
soup,n,a hot food of the kitchen
bake,v,cook bread in the oven
star,n,a light in the night sky
star,v,shine as a star
moon,n,the light of the night; goes round a planet
planet,n,a ball in orbit of a star
orbit,n,the path of a moon or planet
sky,n,the place of the star and the moon
night,n,the time of the dark sky
light,n,what a star gives
"""


def random_dictionary(seed, words=40):
    """Entries as (headword, word class, units), a unit as a list of parts, a part as words.

    It has words of several entries, repeated words, words that are not defined, and dead ends.
    """
    chance = random.Random(seed)
    names = list(islice(map("".join, product("bdfgkmpt", "aiou", repeat=2)), words))
    weights = [1 / rank for rank in range(1, words - 1)]  # nothing refers to the last two

    def part():
        return chance.choices([*names[:-2], "zzz"], [*weights, 0.2], k=chance.randint(1, 4))

    def units():
        return [[part() for _ in range(chance.randint(1, 3))] for _ in range(chance.randint(1, 4))]

    entries = [
        (name, word_class, units())
        for name in names[:-1]
        for word_class in ["n", "v", "adj"][: chance.choice([1, 1, 2, 3])]
    ]
    counts = {name: chance.randint(1, 5000) for name in names}
    return [*entries, (names[-1], "n", [[["zzz"]]])], counts


def glosseme_text(entries):
    def listed(items):
        return f"({' '.join(items)})"

    return "\n".join(
        listed([headword, word_class, *(listed(map(listed, unit)) for unit in units)])
        for headword, word_class, units in entries
    )


def built(folder, content, name="mine", **options):
    """Build a dictionary's text in a home, and open it."""
    path = folder / "dictionary.txt"
    path.write_text(content, encoding="utf-8")
    build(path, name, home=folder, **options)
    return Paradigme.open(name, home=folder)


def command(*arguments):
    return [sys.executable, "-m", "kozima_graph", *map(str, arguments)]


def environment(home):
    return os.environ | {"KOZIMA_GRAPH_HOME": str(home)}


def run(home, *arguments, stdin="", **options):
    """The real command, in a process of its own."""
    return subprocess.run(
        command(*arguments),
        input=stdin,
        env=environment(home),
        capture_output=True,
        encoding="utf-8",
        check=False,
        **options,
    )


@pytest.fixture(scope="session")
def wordnet(bundled_home):
    return Paradigme.open(home=bundled_home)


@pytest.fixture(scope="session")
def small_home(tmp_path_factory):
    """A home that has KITCHEN_AND_SKY as the network `small`."""
    home = tmp_path_factory.mktemp("small")
    built(home, KITCHEN_AND_SKY, "small")
    return home


@pytest.fixture(scope="session")
def small(small_home):
    return Paradigme.open("small", home=small_home)
