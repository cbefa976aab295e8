"""The Abaqus deck, block by block."""

import hashlib
import re
from collections.abc import Iterable, Iterator

from femgen.enclosure import enclose
from femgen.model import Model
from femgen.solver import Job
from solver_adapters.abaqus import constraints, steps, structure
from solver_adapters.abaqus.options import NAME, options_of
from solver_adapters.external.deck import comment, header

UNTRIED = (
    "This adapter has not met a real Abaqus. Try it with"
    " `femgen solvers --check abaqus --against builtin`."
)


def collapse_deck(model: Model, job: Job) -> Iterator[str]:
    return _deck(model, job, "run", steps.collapse(model, job, options_of(job)))


def buckling_deck(model: Model, job: Job, modes: int) -> Iterator[str]:
    return _deck(model, job, "buckle", steps.buckling(model, modes, options_of(job)))


def stamp(case_text: str) -> str:
    """Abaqus repeats the heading in its output, and so this says which model the output is of."""
    return hashlib.sha256(case_text.strip().encode()).hexdigest()[:12].upper()


def _deck(model: Model, job: Job, analysis: str, history: Iterable[str]) -> Iterator[str]:
    case_text = enclose(job.case_text, model)
    yield "*HEADING"
    name = re.sub(r"[^\w .-]", "_", model.name, flags=re.ASCII)[:50]
    yield f"femgen case {stamp(case_text)} {name}".rstrip()
    yield from header(NAME, analysis, model, case_text)
    yield "**"
    yield from comment(f"Run it with: abaqus job=<this file's name> interactive. {UNTRIED}")
    yield "*PREPRINT, ECHO=NO, MODEL=NO, HISTORY=NO, CONTACT=NO"
    for block in (
        structure.nodes(model),
        constraints.named_nodes(model),
        structure.shells(model),
        structure.beams(model),
        structure.springs(model),
        # A freedom that an equation eliminates may appear in no later constraint.
        constraints.couplings(model),
        constraints.equations(model),
        structure.steels(model),
        constraints.supports(model),
        structure.residual_stresses(model),
        history,
    ):
        if lines := list(block):
            yield "**"
            yield from lines
