"""The decks of every release can be read. The expected values are what that release read."""

import json

import pytest

import femgen
from tests.interface import unpack
from tests.support import RELEASES

DECKS = [file.parent for release in RELEASES for file in sorted(release.glob("decks/*/read.json"))]


@pytest.fixture(params=DECKS, ids=lambda folder: f"{folder.parents[1].name}-{folder.name}")
def stored(request):
    return request.param


@pytest.fixture
def job(stored, tmp_path):
    return unpack(stored, tmp_path / "job")


def test_a_stored_deck_gives_what_its_release_read(stored, job):
    then, now = json.loads((stored / "read.json").read_text()), femgen.read(job).to_dict()
    for key in ("seconds", "warnings", "notes", "statistics"):
        del then[key]
    near = {k: pytest.approx(v, rel=1e-4) if isinstance(v, float) else v for k, v in then.items()}
    assert {key: now[key] for key in then} == near
