"""Lemmas, function words and compounds come from the network's language."""

import pytest

from tests.fixtures.dictionaries import built

GERMAN = """(Arbeit n ((was man den Tag über tut))) (Tag n ((die Zeit für die Arbeit)))
(Schule n ((das Haus für Kinder))) (Haus n ((die Schule))) (Kind n ((lernt in Schulhäusern)))
(die ? ((ein Artikel))) (Rathaus n ((der Ort für den Rat)) :extra true) (Rat n ((im Rathaus)))
"""


@pytest.fixture(scope="module")
def german(tmp_path_factory):
    return built(tmp_path_factory.mktemp("german"), GERMAN, language="de")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Kindern", "Kind"),
        ("Arbeitstag", "Arbeit Tag"),
        ("Schultage", "Schule Tag"),
        ("Schulhausarbeit", "Schule Haus Arbeit"),
        ("Rathaus", "Rathaus"),
    ],
)
def test_a_form_is_its_lemma_and_a_compound_its_parts(german, text, words):
    assert german.activate(text).words == tuple(words.split())


def test_a_compound_in_a_definition_links_to_its_parts(german):
    assert german.explain("Haus", "Rat").chains[0].nodes == ("haus_1", "rat_1")
    assert "Zorblattag" not in german


def test_function_words_are_never_found_and_carry_no_score(german):
    assert "die" not in dict(german.find("ein Artikel Haus", 20))
    plain = german.similarity("Tag", "Schule", "overlap")
    with pytest.warns(UserWarning, match="Skipped"):
        assert german.similarity("der Tag", "der Schule", "overlap") == pytest.approx(
            plain, abs=0.01
        )


def test_french_elision_and_function_words(tmp_path):
    french = built(
        tmp_path, "eau,le liquide des mers\nmer,de l'eau\nle,un article\n", language="fr"
    )
    assert french.explain("eau", "mers").chains[0].nodes == ("eau_1", "mer_1")
    assert [row.word for row in french.find("le liquide")] == ["eau", "mer"]
