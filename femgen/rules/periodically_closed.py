"""Parent's 11 steps for a channel that is closed at intervals (Parent, Pote and Neale 2004)."""

import math

import numpy as np

from femgen.case import Case
from femgen.layout import flexure, torsion
from femgen.layout.covers import ClosedFace
from femgen.members.periodically_closed import ClosedChannel, member
from femgen.model import Floats
from femgen.rules import aisi
from femgen.rules.calculation import Calculation, Check
from femgen.rules.inputs import MEMBER, POISSON, RESTRAINTS, keys, rolled, steel_of

PARENT = "Parent, Pote and Neale (2004)"

_HARMONICS = 30
_TWIST_TERMS = 10
_VALID_BOXING = 0.5
_INPUTS = (
    MEMBER
    | POISSON
    | RESTRAINTS
    | rolled("member.chord")
    | keys("member.closure", "length pitch thickness ends")
    | steel_of("member.closure")
)


def checks(case: Case) -> list[Check]:
    layout = member(case)
    sheet = Calculation("parent", f"{PARENT}, periodically closed channels", _INPUTS)
    shape = layout.shape
    steel, boxing = shape.web_steel, layout.closures.boxing_ratio
    channel, tube = shape.section, layout.tube.section
    sheet.step("Phi", boxing, "", "boxing ratio: the share of the length that is closed")
    elastic = critical_loads(sheet, layout, case)
    governs = min(elastic, key=elastic.__getitem__)
    sheet.figures["elastic_load_kN"] = elastic[governs] / 1e3

    fy = min(steel.fy, layout.closures.steel.fy)
    # Step 5 takes the channel's area. For a tube, that would give more than Euler's load.
    squash = layout.section.area * fy
    sheet.step("PFy", squash, "N", "squash load of the smallest section", "step 5")
    stress = aisi.nominal_stress(sheet, "", fy, squash, elastic[governs])
    lost = aisi.area_lost(sheet, ",open", aisi.channel_elements(shape), stress, steel.E)
    area = sheet.step("Ae,open", channel.area - lost, "mm2", "effective area, open", "step 8")
    if boxing:
        elements = aisi.channel_elements(shape, layout.closures.thickness)
        closed = tube.area - aisi.area_lost(sheet, ",tube", elements, stress, steel.E)
        sheet.step("Ae,tube", closed, "mm2", "effective area, closed", "step 9")
        area = boxing * closed + (1 - boxing) * area
    sheet.step("Ac", area, "mm2", "weighted effective area", "step 10")
    load = sheet.step("Pn", area * stress, "N", "nominal strength", "step 11")

    if _VALID_BOXING < boxing < 1:
        sheet.warn(
            f"The closures cover {boxing:.0%} of the length. The paper finds its method invalid"
            " above 50 %, where it overestimated the tests."
        )
    if 0 < boxing < 1:
        sheet.warn(
            "The method averages the torsional stiffness and the area of open and closed parts,"
            " which overrates short closures; the paper matched its stitched members only with an"
            " effective length of 1.3 L. Compare with `femgen run`."
        )
    if lost and boxing < 1:
        sheet.warn(
            "The open channel buckles locally, which moves its centroid off the line of load. The"
            " method leaves that out, and overestimates a member on pins by far."
        )
    if boxing < 1 and load > channel.squash_load:
        sheet.warn("The result is above the squash load of the open parts, and cannot be reached.")
    if load > elastic[governs]:
        sheet.warn("The result is above the method's own critical load, and cannot be reached.")
    return [sheet.resistance({governs: load}, phi=0.85)]


def critical_loads(sheet: Calculation, layout: ClosedChannel, case: Case) -> dict[str, float]:
    """Steps 1 to 7. The paper has k both in its shapes and beside them; here it counts once."""
    steel, length = layout.shape.web_steel, layout.length
    channel, tube = layout.shape.section, layout.tube.section
    opened, closed = layout.opened.torsion, layout.tube.torsion
    # Midpoints, several to the shortest harmonic.
    count = 8 * _HARMONICS * min(max(layout.closures.count, 1), 100)
    z = (np.arange(count) + 0.5) * length / count
    closure = closure_series(layout.closures, z)

    def along(open_value: float, closed_value: float) -> Floats:
        return open_value + (closed_value - open_value) * closure

    flexural = {}
    for plane, name in (("y", "Px"), ("x", "Py")):
        wave = math.pi / flexure.effective_length(layout.section, length, case.supports, plane)
        own = channel.bending_stiffness(plane)
        # Beside a large step the series overshoots, which must not take a stiffness to zero.
        stiffness = along(own, tube.bending_stiffness(plane)).clip(min=own / 2)
        shape = np.sin(wave * z) ** 2
        load = wave**2 * shape.sum() / np.sum(shape / stiffness)
        flexural[plane] = sheet.step(
            name, load, "N", f"flexural load, deflecting in {plane}", "Eq 7"
        )

    orders = np.arange(1.0, _TWIST_TERMS + 1)[:, None]
    waves = orders * math.pi / (torsion.TWIST_LENGTH_FACTOR * length)
    half = slice(count // 2)
    rate = np.sum(waves * np.sin(waves * z) / orders**_TWIST_TERMS, axis=0) ** 2
    bend = np.sum(waves**2 * np.cos(waves * z) / orders**_TWIST_TERMS, axis=0) ** 2
    energy = torsion.shear_modulus(steel) * along(opened.J, closed.J) * rate
    energy += steel.E * along(opened.Cw, closed.Cw) * bend
    work = along(opened.r0, closed.r0) ** 2 * rate
    twisting = energy[half].sum() / work[half].sum()
    sheet.step("Pz", twisting, "N", "torsional load, with the ends' warping held", "Eq 8")
    beta = (
        layout.closures.boxing_ratio * closed.beta
        + (1 - layout.closures.boxing_ratio) * opened.beta
    )
    sheet.step("beta", beta, "", "1 - (x0/r0)^2, weighted by Phi", "step 6")
    coupled = torsion.coupled_load(flexural["y"], twisting, beta)
    sheet.step("Pe2", coupled, "N", "flexural-torsional load", "step 7")
    return {"flexural-x": float(flexural["x"]), "flexural-torsional": float(coupled)}


def closure_series(layout: ClosedFace, z: Floats) -> Floats:
    """The Fourier series (Eqs 3 to 6) of what is 1 within a closure and 0 between closures."""
    share = layout.plate_length / layout.pitch
    orders = np.arange(1, _HARMONICS + 1)[:, None]
    phase = 2 * math.pi * (z - layout.first - layout.plate_length / 2) / layout.pitch
    amplitudes = 2 / (math.pi * orders) * np.sin(math.pi * orders * share)
    return share + np.sum(amplitudes * np.cos(orders * phase), axis=0)
