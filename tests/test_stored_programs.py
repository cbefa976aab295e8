"""Programs, plug-ins, command lines and cases that were written for a release keep working."""

import json
import os
import runpy
import sys
import tomllib

import pytest

from femgen.analysis import registry
from tests import interface
from tests.support import RELEASES

BY_RELEASE = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
PARTS = [
    pytest.param(release, part, id=f"{release.name}-{part.__name__}")
    for release in RELEASES
    for part in runpy.run_path(release / "script.py")["PARTS"]
]


@pytest.fixture
def plug_in(release, tmp_path_factory, monkeypatch):
    """The release's example plug-in, registered as pip would."""
    source, site = release / "femgen-strut", tmp_path_factory.mktemp("site")
    project = tomllib.loads((source / "pyproject.toml").read_text())["project"]
    (info := site / "femgen_strut-1.0.dist-info").mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: femgen-strut\nVersion: 1.0\n")
    ((group, entries),) = project["entry-points"].items()
    (info / "entry_points.txt").write_text(f"[{group}]\nstrut = {entries['strut']}\n")
    (site / "femgen_strut.py").write_bytes((source / "femgen_strut.py").read_bytes())
    monkeypatch.syspath_prepend(site)
    monkeypatch.setenv("PYTHONPATH", str(site), prepend=os.pathsep)
    registry._registered.cache_clear()
    yield
    registry._registered.cache_clear()
    sys.modules.pop("femgen_strut", None)


def pinned(release):
    return json.loads((release / "interface.json").read_text())


@pytest.mark.parametrize(("release", "part"), PARTS)
def test_the_script_of_a_release_still_runs(release, part, plug_in, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    part()


@BY_RELEASE
@pytest.mark.parametrize("kind", interface.LISTS)
def test_no_name_flag_or_case_key_is_lost(release, kind):
    assert sorted(set(pinned(release)[kind]) - set(interface.LISTS[kind]())) == []


@BY_RELEASE
def test_no_json_key_is_lost(release, plug_in, tmp_path):
    then = pinned(release)["json keys"]
    now = interface.json_keys(tmp_path, then)
    assert [f"{line}: {key}" for line in then for key in then[line] if key not in now[line]] == []
