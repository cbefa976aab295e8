"""A case as femgen understood it, and what its model takes for granted."""

import math
from collections.abc import Iterator
from typing import Any

from femgen import catalogue
from femgen.case import Case
from femgen.case.base import Block
from femgen.case.quantities import Amplitude
from femgen.model import Model
from femgen.reading.outline import outline_of
from femgen.reading.units import STIFFNESS
from femgen.report.summary import Row
from femgen.results.peak import COLLAPSE, PRECISION
from femgen.units import Units


def input_rows(block: Block, units: Units, indent: str = "") -> Iterator[Row]:
    """Key, value and meaning of everything in a case, with every default filled in."""
    fields = type(block).model_fields
    for key in sorted(fields, key=lambda key: key != "type"):
        value, meaning = getattr(block, key), fields[key].description or ""
        key = fields[key].alias or key
        if value is None or value in ((), {}):
            continue
        blocks = value if isinstance(value, tuple) else (value,)
        if isinstance(blocks[0], Block):
            yield indent + key, _designation(blocks[0]), meaning
            for inner in blocks:
                yield from input_rows(inner, units, indent + "  ")
        else:
            kind = outline_of(type(block)).keys[key].kind
            yield indent + key, _value(value, kind.unit if kind else "", units), meaning


def assumptions(case: Case, model: Model, units: Units) -> list[str]:
    """What a reader must know to judge the capacity."""
    hinged = model.couplings.hinge.any()
    density = case.mesh.density.web_elements
    lines = [
        "The capacity is nominal: it holds no resistance or partial factor. It is the least load"
        f" that reaches a limit: the peak of the load path, located to {PRECISION:.1%} and followed"
        f" through any dip of less than {COLLAPSE:.0%}; a plastic membrane strain of"
        f" {100 * case.analysis.strain_limit:g}%; or a bifurcation whose branch was not followed.",
        "The member stands alone under a static axial load, without self-weight or lateral load."
        " The steel is sound: no corrosion, cracks or rivet holes beyond what the inputs say.",
        f"Each end section is rigid and cannot twist. {_end('bottom', case, units)}"
        f" {_end('top', case, units)}",
        "Steel yields by von Mises and hardens isotropically on the quad-linear curve of Yun and"
        " Gardner (2017), drawn from fy, fu and E. It does not fracture.",
        f"The plates' mid-surfaces are meshed with {len(model.shells.nodes)} elements, {density}"
        " over the depth of a web. Displacements may be large; surfaces do not make contact.",
        "Joints neither slip nor fail. "
        + ("A bar turns freely about its rivet. " if hinged and model.bars else "")
        + "Check rivets, bolts and welds separately.",
        f"Geometric imperfections: {_imperfections(case, units)}. One without a sign takes the"
        " sense in which the member is weakest.",
        f"Residual stresses follow the {case.imperfections.residual_stress} pattern, up to"
        f" {units.show(abs(model.shells.stress).max(), 'MPa', 3)}."
        if model.shells.stress.any()
        else "There are no residual stresses.",
    ]
    if case.isolate:
        lines.append(
            f"The model is constrained to {case.isolate} buckling (isolate), which overrides the"
            " supports and imperfections above where they would allow another mode."
        )
    if len(model.beams.nodes):
        lines.append("Beams stand in for the root fillets.")
    if case.supports.brace != "none":
        lines.append(f"A rigid brace holds the member in {case.supports.brace} at mid-height.")
    return lines


def _designation(block: Block) -> str:
    """A case keeps a rolled section's dimensions and not its name, so the name is looked up."""
    if not block.FAMILIES:
        return ""
    sizes = dict(block)
    if "leg_x" in sizes:
        sizes |= {"b": sizes["leg_x"], "h": sizes["leg_y"], "tw": sizes["t"], "tf": sizes["t"]}
    found = catalogue.matching(
        {key: sizes[key] for key in ("h", "b", "tw", "tf", "r")}, block.FAMILIES
    )
    names = [name for profile in found for name in (profile.name, profile.alias) if name]
    return f"as {' or '.join(names)}" if names else ""


def _end(name: str, case: Case, units: Units) -> str:
    end = getattr(case.supports, name)
    in_x, in_y = (_restraint(end.restraint(plane), units) for plane in "xy")
    held = in_x if in_x == in_y else f"{in_x} for bending in x and {in_y} in y"
    offsets = [
        f"{key} = {units.show(getattr(end, key), 'mm')}"
        for key in ("ex", "ey", "ez")
        if getattr(end, key)
    ]
    return (
        f"The {name} is {held}, {'with ' + ', '.join(offsets) if offsets else 'at its centroid'}."
    )


def _restraint(stiffness: float, units: Units) -> str:
    named = {0.0: "pinned", math.inf: "fixed"}
    return named.get(stiffness) or f"on a spring of {units.show(stiffness, 'N mm/rad')}"


def _imperfections(case: Case, units: Units) -> str:
    asked = case.imperfections
    amplitudes = {key: value for key, value in asked if isinstance(value, Amplitude)}
    amplitudes |= {f"mode {scaled.mode}": scaled.amplitude for scaled in asked.modes}
    listed = [f"{key} {_amplitude(size, units)}" for key, size in amplitudes.items() if size.value]
    return ", ".join(listed) or "none"


def _amplitude(amplitude: Amplitude, units: Units) -> str:
    sign = "-" if amplitude.value < 0 else "+" * amplitude.signed
    if amplitude.absolute:
        return sign + units.show(abs(amplitude.value), "mm")
    return f"{sign}1/{abs(1 / amplitude.value):.5g}" if amplitude.value else "0"


def _value(value: Any, unit: str, units: Units) -> str:
    if isinstance(value, Amplitude):
        return _amplitude(value, units)
    if unit == STIFFNESS.unit:
        return _restraint(value, units)
    return units.show(value, unit, 5) if isinstance(value, float) else str(value)
