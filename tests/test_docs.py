"""The manual works as written.

Each page's `sh` and `python` blocks run in order, in a scratch folder that holds a copy of
`examples/`. The Python blocks share their names, and the shell blocks their folder and exports. A
`yaml` or `csv` block whose first line is `# NAME.yaml` or `# NAME.csv` is saved under that name.
"""

import itertools
import json
import os
import re
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt

from femgen.case import load
from femgen.reading.documents import parse_yaml
from tests.support import ROOT, require

PAGES = sorted(
    page.relative_to(ROOT).as_posix()
    for pattern in ("*.md", "docs/**/*.md", "examples/**/*.md", "studies/*.md", "validation/*.md")
    for page in ROOT.glob(pattern)
)
SHELL, PYTHON = ("sh", "bash", "shell"), ("python", "py")
FILE_NAME = re.compile(r"# ([\w./-]+\.(?:yaml|csv))\n")

# Runs in the scratch folder, with the blocks as JSON on standard input.
READER = r"""
import json, pathlib, subprocess, sys

names, state = {"__name__": "__main__"}, pathlib.Path(".shell-state").resolve()
state.touch()
keep = '{ export -p; printf "cd %q" "$PWD"; } > "$0"'
for kind, place, code in json.load(sys.stdin):
    print("RUNNING", place, file=sys.stderr, flush=True)
    if kind == "python":
        exec(compile(code, place, "exec"), names)
    elif kind == "sh":
        script = f'source "$0"\nset -eo pipefail\n{code}\n{keep}'
        if status := subprocess.run(["bash", "-c", script, state]).returncode:
            sys.exit(f"{place} ended with exit code {status}")
    else:
        pathlib.Path(kind).parent.mkdir(parents=True, exist_ok=True)
        pathlib.Path(kind).write_text(code, encoding="utf-8")
"""


@cache
def tokens(page):
    return MarkdownIt().enable("table").parse(page.read_text(encoding="utf-8"))


def blocks(page):
    """Each fenced block's language, place and text."""
    for token in tokens(page):
        if token.type == "fence":
            language = next(iter(token.info.split()), "")
            yield language, f"{page.name}, line {token.map[0] + 1}", token.content


def steps(page):
    for language, place, code in blocks(page):
        if language in SHELL:
            lines = code.replace("\\\n", "").splitlines()
            kept = [line for line in lines if not re.search(r"\bpip\S* install\b", line)]
            # The README's two one-liners install femgen and run these very tests: CI's own job.
            assert kept == lines or page == ROOT / "README.md", f"{place}: make it a console block"
            if kept:
                yield "sh", place, "\n".join(kept)
        elif language in PYTHON:
            yield "python", place, code
        elif language in ("yaml", "csv") and (named := FILE_NAME.match(code)):
            yield named[1], place, code


def follow(page, scratch):
    """Do what the page says."""
    shutil.copytree(ROOT / "examples", scratch / "examples")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    return subprocess.run(
        [sys.executable, "-c", READER],
        input=json.dumps(list(steps(page))),
        cwd=scratch,
        env=os.environ | {"PATH": path, "MPLBACKEND": "Agg"},
        capture_output=True,
        text=True,
        timeout=1200,
        check=False,
    )


def anchors(page):
    """As GitHub makes them of the headings."""
    found, parsed = [], tokens(page)
    for opening, heading in itertools.pairwise(parsed):
        if opening.type == "heading_open":
            text = "".join(child.content for child in heading.children)
            found.append(re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-"))
    return {*found, *(f"{name}-{i}" for name in found for i in range(1, found.count(name)))}


def links(page):
    for block in tokens(page):
        for token in [block, *(block.children or [])]:
            if token.type in ("link_open", "image"):
                yield token.attrs.get("href") or token.attrs["src"]
            elif token.type.startswith("html"):
                yield from re.findall(r'(?:href|src)="([^"]+)"', token.content)


def broken_links(page):
    broken = []
    for link in links(page):
        parts = urlsplit(link)
        if parts.scheme:
            continue
        target = page.parent / unquote(parts.path) if parts.path else page
        to_heading = parts.fragment and target.suffix == ".md"
        if not target.exists() or (to_heading and unquote(parts.fragment) not in anchors(target)):
            broken.append(link)
    return broken


def has_commands(name):
    return any(language in SHELL + PYTHON for language, *_ in blocks(ROOT / name))


@pytest.mark.parametrize("name", [name for name in PAGES if has_commands(name)])
def test_a_pages_commands_run(name, tmp_path):
    require(shutil.which("bash"), "bash")
    done = follow(ROOT / name, tmp_path)
    assert done.returncode == 0, done.stderr[done.stderr.rfind("RUNNING") :][-4000:]


@pytest.mark.parametrize("name", PAGES)
def test_a_pages_links_and_cases_are_valid(name):
    assert broken_links(ROOT / name) == []
    for language, place, code in blocks(ROOT / name):
        if language == "yaml":
            document = parse_yaml(code, place)
            if {"member", "steel"} <= document.data.keys():
                load(document)


def test_a_wrong_page_is_noticed(tmp_path):
    require(shutil.which("bash"), "bash")
    page = tmp_path / "page.md"
    page.write_text(
        "# A `title`\n[good](#a-title) [lost](#other) ![gone](x.png)\n"
        "```yaml\n# a.yaml\nb: 1\n```\n```python\nx = 1\n```\n```sh\nexport Y=2\n```\n"
        "```python\nassert x\n```\n```sh\ntest $Y = 2 -a -f a.yaml\n```\n"
        "```sh\nfalse | cat\ntrue\n```\n"
    )
    assert broken_links(page) == ["#other", "x.png"]
    assert follow(page, tmp_path).stderr.endswith("page.md, line 19 ended with exit code 1\n")
