"""What programs rely on, as lists of facts: a later release may add to each, and drop nothing.

For a new release, with the example plug-in installed:
`python tests/interface.py > tests/stored/VERSION/interface.json`.
"""

import contextlib
import dataclasses
import inspect
import json
import lzma
import shlex
import shutil
import tempfile
from pathlib import Path

import typer
from typer.testing import CliRunner

import femgen
import femgen.model
import femgen.results.peak
import femgen.solver
from femgen.cli.app import app

FIRST = Path(__file__).resolve().parent / "stored" / "0.1"
SMALL = "small.yaml --set mesh.web_elements=4"
TYPES = sorted(file.stem for file in (FIRST / "cases").glob("*.yaml"))
# In a copy of the first release's stored files, and in this order.
COMMAND_LINES = [
    "init laced -o new.yaml",
    *(f"{command} cases/{name}.yaml" for command in ("describe", "design") for name in TYPES),
    f"describe {SMALL} --plot small.html",
    f"run {SMALL} --no-plots --out one",
    f"run {SMALL} --no-plots --solver strut --converge",
    f"buckle {SMALL} --modes 1",
    f"write {SMALL} --format abaqus -o job.inp",
    "read decks/calculix",
    f"compare {SMALL} --solvers builtin,strut",
    "solvers",
    "solvers --check strut",
    "sections UPN200",
    "validate --list",
    "validate lee-bruneau-by8-120 --quick --no-bounds --jobs 1 --set mesh.web_elements=4",
    "study sweep.yaml --out new --dry-run",
    "study sweep.yaml --out new --analysis design --jobs 1",
    "status study",
    "plot study",
    "assess study",
]
SMALL_CASE = """
member:
  type: laced
  length: 1200
  chord: {h: 60, b: 20, tw: 4, tf: 5, r: 0}
  arrangement: tip-to-tip
  width: 70
  lacing: {pattern: double, bar: {width: 10, thickness: 3}, advance: 150}
steel: {fy: 230, fu: 410, E: 200000}
imperfections: {direction: y}
"""


def python_names():
    """Each parameter, with its place if it may be given by place, and each attribute."""
    for module in (femgen, femgen.study, femgen.model, femgen.solver, femgen.results.peak):
        public = getattr(module, "__all__", None) or [n for n in vars(module) if n[0] != "_"]
        for name in public:
            thing, label = getattr(module, name), f"{module.__name__}.{name}"
            if hasattr(module, "__all__") or getattr(thing, "__module__", "") == module.__name__:
                yield label
                yield from _members(label, thing, made_by_users=not hasattr(module, "__all__"))


def _members(label, thing, made_by_users):
    record = dataclasses.is_dataclass(thing)
    if inspect.isfunction(thing) or (record and made_by_users):
        for place, own in enumerate(inspect.signature(thing).parameters.values(), 1):
            yield f"{label}({own.name}=)"
            if own.kind is own.POSITIONAL_OR_KEYWORD:
                yield f"{label}({own.name}) in place {place}"
            if own.default is not own.empty:
                yield f"{label}({own.name}) may be left out"
    if inspect.isclass(thing):
        names = [name for name in dir(thing) if name[0] != "_" and _is_ours(thing, name)]
        names += [own.name for own in dataclasses.fields(thing)] if record else []
        names += getattr(thing, "model_fields", [])
        yield from (f"{label}.{name}" for name in names)


def _is_ours(kind, name):
    ours = [base for base in kind.__mro__ if base.__module__.startswith("femgen")]
    return not name.startswith("model_") and any(name in vars(base) for base in ours)


def commands():
    """Each command, each spelling of its flags with whether it takes a value, and its arguments."""
    group = typer.main.get_command(app)
    for name, command in {"femgen": group, **group.commands}.items():
        yield name
        arguments = [own for own in command.params if own.param_type_name == "argument"]
        yield from (f"{name} takes argument {place + 1}" for place in range(len(arguments)))
        for own in command.params:
            if own not in arguments:
                value = "" if own.is_flag else " VALUE"
                yield from (f"{name} {flag}{value}" for flag in (*own.opts, *own.secondary_opts))


def case_keys():
    """Each dotted key, under its member type if it has one, and each word that it may be set to."""
    schema = femgen.schema()

    def walk(node, path):
        if "$ref" in node:
            yield from walk(schema["definitions"][node["$ref"].rpartition("/")[2]], path)
        for word in node.get("enum", [node["const"]] if "const" in node else []):
            yield f"{path} = {word}"
        for part in (*node.get("anyOf", []), *node.get("oneOf", []), *node.get("allOf", [])):
            yield from walk(part, path)
        if "then" in node:
            yield from walk(node["then"], f"{path}({node['if']['properties']['type']['const']})")
        if "items" in node:
            yield from walk(node["items"], f"{path}[]")
        for key, value in node.get("properties", {}).items():
            yield (dotted := f"{path}.{key}".lstrip("."))
            yield from walk(value, dotted)

    return walk(schema, "")


def json_keys(folder, lines):
    """The keys that each command line prints. The plug-in `strut` must be installed."""
    shutil.copytree(FIRST, folder, dirs_exist_ok=True)
    unpack(folder / "decks" / "calculix", folder / "decks" / "calculix")
    (folder / "small.yaml").write_text(SMALL_CASE)
    found = {}
    with contextlib.chdir(folder):
        for line in lines:
            done = CliRunner().invoke(app, [*shlex.split(line), "--json"], catch_exceptions=False)
            assert done.exit_code == 0, f"{line}: {done.output}"
            found[line] = sorted(set(_keys(json.loads(done.stdout), "")))
    return found


def _keys(value, path):
    if isinstance(value, list):
        for entry in value:
            yield from _keys(entry, f"{path}[]")
    elif isinstance(value, dict):
        for key, entry in value.items():
            yield (dotted := f"{path}.{key}".lstrip("."))
            # A solver's own counts and a specimen's inputs are data, whose names may change.
            if key != "inputs" and (key != "statistics" or "status" not in value):
                yield from _keys(entry, dotted)


def unpack(source, folder):
    """A stored deck and its output, as the solver left them."""
    folder.mkdir(parents=True, exist_ok=True)
    for file in source.glob("*.xz"):
        (folder / file.stem).write_bytes(lzma.decompress(file.read_bytes()))
    return folder


LISTS = {"python": python_names, "commands": commands, "case keys": case_keys}

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        printed = json_keys(Path(scratch), COMMAND_LINES)
    facts = {name: sorted(set(listing())) for name, listing in LISTS.items()}
    print(json.dumps(facts | {"json keys": printed}, indent=0))
