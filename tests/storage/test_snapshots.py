"""Snapshots outlive faults."""

import shutil
import subprocess
import time

import pytest

from kozima_graph import DamagedSnapshotError, KozimaWarning, NewerFormatError, Paradigme
from kozima_graph.loader.sources.local import local_snapshot
from kozima_graph.storage.store import Store, tables_folder
from tests.fixtures.commands import command, environment, limiting_files, run, run_process
from tests.fixtures.dictionaries import KITCHEN_AND_SKY, built, glosseme_text, random_dictionary

DAMAGES = {
    "empty": lambda content: b"",
    "truncated": lambda content: content[:-100],
    "altered": lambda content: content[:-500] + bytes([content[-500] ^ 1]) + content[-499:],
}


def test_a_newer_format_is_refused_and_kept(tmp_path):
    built(tmp_path, KITCHEN_AND_SKY)
    path = Store(tmp_path).own("mine")
    newer = path.read_bytes()[:8] + b"\x04" + path.read_bytes()[9:]
    path.write_bytes(newer)
    with pytest.raises(NewerFormatError, match=r"format 4.*Upgrade"):
        Paradigme.open("mine", home=tmp_path)
    assert path.read_bytes() == newer


@pytest.mark.parametrize("damage", DAMAGES.values(), ids=DAMAGES)
def test_a_users_own_damaged_network_is_refused_and_kept(tmp_path, damage):
    built(tmp_path, KITCHEN_AND_SKY)
    path = Store(tmp_path).own("mine")
    path.write_bytes(content := damage(path.read_bytes()))
    with pytest.raises(DamagedSnapshotError, match="build"):
        Paradigme.open("mine", home=tmp_path)
    assert path.read_bytes() == content


def test_two_first_runs_replace_a_damaged_bundled_network_with_one_build(bundled_home, first_runs):
    (first, first_notes), (second, second_notes) = first_runs
    assert 0 < float(first) == float(second)
    for note in ("Making it again", "Building the network"):
        assert (first_notes + second_notes).count(note) == 1
    later = run(bundled_home, "sim", "red", "orange", "--network", "wordnet-core")
    assert (later.stdout, later.stderr) == (first, "")
    assert local_snapshot("wordnet-core", home=bundled_home).network.node_count == 2851


def test_damaged_or_stale_tables_are_computed_again(tmp_path):
    before = built(tmp_path, KITCHEN_AND_SKY).most_similar("bread")
    folder = tables_folder(Store(tmp_path).own("mine"))
    stale = shutil.copytree(folder, tmp_path / "stale")
    for table in folder.glob("[!.]*"):
        table.write_bytes(table.read_bytes()[:-9])
    assert Paradigme.open("mine", home=tmp_path).most_similar("bread") == before
    built(tmp_path, "(bread n (toast)) (toast n (bread)) (sky n (air)) (air n (sky))")
    shutil.copytree(stale, folder, dirs_exist_ok=True)
    assert Paradigme.open("mine", home=tmp_path).most_similar("bread")[0].word == "toast"


def test_scores_need_no_room_for_tables(tmp_path):
    paradigme = built(tmp_path, KITCHEN_AND_SKY)
    tables_folder(Store(tmp_path).own("mine")).touch()
    with pytest.warns(KozimaWarning, match="without a cache"):
        assert paradigme.similarity("bread", "flour", "overlap") > 0


@pytest.fixture
def rebuilding(tmp_path):
    """An earlier network, its file's content, and the arguments that would replace it."""
    built(tmp_path, KITCHEN_AND_SKY)
    entries, _ = random_dictionary(0, 500)
    (tmp_path / "big.txt").write_text(glosseme_text(entries * 5))
    path = Store(tmp_path).own("mine")
    return path, path.read_bytes(), ("build", tmp_path / "big.txt", "--name", "mine")


@pytest.mark.slow
def test_a_build_killed_while_it_writes_leaves_the_earlier_snapshot(tmp_path, rebuilding):
    path, earlier, arguments = rebuilding
    for _ in range(10):  # until the kill comes in time
        path.write_bytes(earlier)
        with subprocess.Popen(command(*arguments), env=environment(tmp_path)) as process:
            while process.poll() is None and not any(path.parent.glob(".*.tmp")):
                time.sleep(0.0005)
            process.kill()
        if any(path.parent.glob(".*.tmp")):
            break
    assert path.read_bytes() == earlier
    assert run(tmp_path, *arguments).returncode == 0
    assert not any(path.parent.glob(".*.tmp"))


@pytest.mark.slow
def test_a_full_disk_leaves_the_earlier_snapshot(tmp_path, rebuilding, monkeypatch):
    path, earlier, arguments = rebuilding
    done = run_process(tmp_path, *arguments, preexec_fn=limiting_files(200_000, monkeypatch))
    assert done.returncode == 1
    assert "free space" in done.stderr.splitlines()[-1]
    assert path.read_bytes() == earlier
    assert not any(path.parent.glob(".*.tmp"))


def test_any_name_stays_inside_the_home(tmp_path):
    home, names = tmp_path / "home", ["../x", "/x", "X", "x", "a`b'{c}", ".", "名前"]
    home.mkdir()
    for number, name in enumerate(names):
        built(home, f"(w{number} n (w{number})) (the det (the))", name)
    assert [f"w{n}" in Paradigme.open(name, home=home) for n, name in enumerate(names)] == [
        True
    ] * 7
    assert list(tmp_path.iterdir()) == [home]
    assert len(list(home.glob("networks/*.kozima"))) == len(names)
