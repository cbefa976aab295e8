"""What several test modules need."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import femgen
from femgen.analysis.branching import Branch
from femgen.analysis.weakest import Weakest
from femgen.case import loading
from femgen.results.trials import Trials

ROOT = Path(__file__).parent.parent
EXAMPLE = ROOT / "examples" / "c380-double-laced.yaml"
# What each release wrote. Add a folder for a new release; never edit an old one.
RELEASES = sorted((ROOT / "tests" / "stored").glob("[0-9]*"))


def example(overrides=None):
    """The example column on the draft mesh, with dotted keys overridden."""
    return femgen.load(EXAMPLE, {"mesh.preset": "draft"} | (overrides or {}))


def signed(case, direction=None):
    """The case with a plus sign on each unsigned wave; with `direction` too, it needs no search."""
    case = femgen.load(case, {"imperfections.direction": direction} if direction else None)
    return loading.signed(case)


# The same for a laced member, as overrides and as options of the command line.
SIGNED = {
    "imperfections.local": "+1/200",
    **{f"imperfections.{key}": "+1/1000" for key in ("member", "chord", "lacing")},
    "imperfections.direction": "x",
}
SET_SIGNED = tuple(word for key, size in SIGNED.items() for word in ("--set", f"{key}={size}"))


def skip_trials(monkeypatch):
    """The imperfections are taken as drawn, with no trial: for a scripted solver, or a deck."""

    def as_drawn(shapes, *arguments, **options):
        senses = {**shapes.bows[0], **shapes.drawn}
        return Weakest(shapes, Branch(shapes.model(senses), None, {}), Trials(0, senses))

    for module in ("running", "decks", "building"):
        monkeypatch.setattr(f"femgen.analysis.{module}.find_weakest", as_drawn)


def require(present, what):
    """Skip without a real component; in CI, where it must be there, fail."""
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed")


def cli(*arguments, cwd=None, env=None):
    """Run the command line in a process of its own."""
    command = [sys.executable, "-m", "femgen", *map(str, arguments)]
    done = subprocess.run(
        command, capture_output=True, text=True, cwd=cwd, env=os.environ | (env or {}), check=False
    )
    assert "Traceback" not in done.stderr, done.stderr
    return done


def cli_json(*arguments, code=0, **options):
    done = cli(*arguments, "--json", **options)
    assert done.returncode == code, done.stderr
    return json.loads(done.stdout)


def member_example(member_type, overrides=None):
    """The example of that member type on the draft mesh, with dotted keys overridden."""
    path = ROOT / "examples" / f"{member_type}.yaml"
    return femgen.load(path, {"mesh.preset": "draft"} | (overrides or {}))
