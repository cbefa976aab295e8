import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
import yaml

from femgen.analysis import registry
from tests.support import EXAMPLE

PLUGIN = Path(__file__).parent / "plugin"


class Bench:
    """A scratch folder with the trivial solver installed, for this process and its children."""

    def __init__(self, path):
        self.path, self.out, self.gate = path, path / "out", path / "gate"
        self.log = path / "calls.log"
        self.started = []

    def study(self, **keys):
        study = {"base": str(EXAMPLE), "set": {"solver": "trivial", "mesh.preset": "draft"}} | keys
        file = self.path / "sweep.yaml"
        file.write_text(yaml.safe_dump(study, sort_keys=False))
        return file

    def lengths(self, *lengths, **keys):
        return self.study(vary={"member.length": list(lengths)}, **keys)

    def acts(self, acts, **keys):
        """A case for each length, in which the solver does as told."""
        group = [
            {"member.length": length, "analysis.options.trivial.act": act}
            for length, act in acts.items()
        ]
        return self.study(vary={"behaviour": group}, **keys)

    def calls(self):
        return self.log.read_text().splitlines() if self.log.exists() else []

    def solved(self):
        """The lengths that the solver has been called for, sorted."""
        return sorted(int(call[4:]) for call in self.calls() if call.startswith("run"))

    def start(self, *arguments):
        command = [sys.executable, "-m", "femgen", *map(str, arguments)]
        process = subprocess.Popen(
            command,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            # Under a shell's `&` the tests inherit an ignored Ctrl-C.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        self.started.append(process)
        return process

    @staticmethod
    def until(condition):
        deadline = time.monotonic() + 120
        while not condition():
            assert time.monotonic() < deadline, "the awaited state never came"
            time.sleep(0.1)


@pytest.fixture
def bench(tmp_path, monkeypatch):
    bench = Bench(tmp_path)
    monkeypatch.syspath_prepend(PLUGIN)
    monkeypatch.setenv("PYTHONPATH", str(PLUGIN), prepend=os.pathsep)
    monkeypatch.setenv("TRIVIAL_LOG", str(bench.log))
    monkeypatch.setenv("TRIVIAL_GATE", str(bench.gate))
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    registry._registered.cache_clear()
    yield bench
    registry._registered.cache_clear()
    for process in bench.started:
        process.kill()
        process.communicate()
