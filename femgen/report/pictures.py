"""Whole pictures of a model, a case, a result and its buckling modes."""

import io
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from femgen.case import Case
from femgen.members import Member, member_of
from femgen.members.meshing import perfect_model, sketch
from femgen.model import Model
from femgen.report import scenes
from femgen.report.canvas import ALERT, INK, canvas, save
from femgen.report.curve import CURVES, plot_curves
from femgen.report.drawing import draw_member
from femgen.report.perspective import paint
from femgen.report.summary import state, verdict
from femgen.results.buckling import Buckling
from femgen.results.result import Result
from femgen.units import Units

Target = Path | io.BytesIO
_MOST_MODES = 6
_LEGEND: dict[str, Any] = {"edgecolor": "none", "framealpha": 0.9}


def picture_of_model(model: Model, file: Target) -> None:
    """The model as it stands, coloured by part."""
    with canvas(7.5, 3.6) as figure:
        paint(figure.add_axes((0, 0, 1, 1)), scenes.undeformed(model), 1)
        save(figure, file)


def picture_of_member(member: Member, file: Target, units: Units) -> None:
    """The dimensioned drawings."""
    with canvas(10, 6.4) as figure:
        draw_member(figure, member, units)
        save(figure, file)


def picture_of_case(case: Case, file: Target, units: Units) -> None:
    """The dimensioned drawings, above the magnified imperfections."""
    perfect = perfect_model(case)
    with canvas(10, 11) as figure:
        _title(figure, case.name)
        draw_member(figure, member_of(case), units, (0, 0.38, 1, 0.58))
        scene = scenes.imperfect(perfect, sketch(case), units)
        _view(figure, (0.02, 0.01, 0.96, 0.37), scene, "Imperfections")
        save(figure, file)


def picture_of_result(result: Result, file: Target, units: Units) -> None:
    """The deformed member beside its load path."""
    fields = result.solution.fields
    if fields is None:
        picture_of_curve(result, file, units)
        return
    with canvas(10, 3.9) as figure:
        _verdict(figure, result, units)
        when = f"Deformed {state(result, units)}"
        _view(figure, (0.01, 0.02, 0.6, 0.88), scenes.deformed(result.model, fields, units), when)
        axes = figure.add_axes((0.68, 0.13, 0.3, 0.75))
        plot_curves(axes, result, units, list(CURVES))
        axes.set(xlabel=f"Displacement ({units.label('mm')})", ylabel=f"Load ({units.label('kN')})")
        axes.legend(loc="best", fontsize=8, **_LEGEND)
        save(figure, file)


def picture_of_curve(result: Result, file: Target, units: Units) -> None:
    """The load against the shortening, and against the deflections at mid-height."""
    axial, *sideways = CURVES
    plots = {"Shortening": [axial]}
    if result.solution.path.deflection is not None:
        plots["Deflection at mid-height"] = sideways
    with canvas(9, 4) as figure:
        _verdict(figure, result, units)
        figure.subplots_adjust(left=0.08, right=0.98, bottom=0.12, top=0.89, wspace=0.06)
        row = figure.subplots(1, len(plots), sharey=True, squeeze=False)[0]
        for axes, (name, keys) in zip(row, plots.items(), strict=True):
            plot_curves(axes, result, units, keys)
            axes.set_xlabel(f"{name} ({units.label('mm')})")
        row[0].set_ylabel(f"Load ({units.label('kN')})")
        row[-1].legend(loc="best", **_LEGEND)
        save(figure, file)


def picture_of_modes(buckling: Buckling, file: Target, units: Units) -> None:
    """The lowest modes, two to a row."""
    modes = [] if buckling.shapes is None else list(buckling.shapes[:_MOST_MODES])
    columns, rows = min(len(modes), 2), (len(modes) + 1) // 2
    height = 2.7 * rows + 0.4
    with canvas(10, height) as figure:
        _title(figure, f"{buckling.case.name}: elastic critical loads of the perfect member")
        figure.subplots_adjust(0.01, 0.01, 0.99, 1 - 0.65 / height, 0.04, 0.12)
        for i, mode in enumerate(modes):
            axes, scene = (
                figure.add_subplot(rows, columns, i + 1),
                scenes.buckled(buckling.model, mode),
            )
            paint(axes, scene, scene.magnification)
            load = units.show(buckling.critical_loads_kN[i], "kN")
            axes.set_title(f"{i + 1}: {buckling.modes[i]}, {load}", fontsize=9)
        save(figure, file)


def _view(figure: Figure, box: tuple[float, ...], scene: scenes.Scene, title: str) -> None:
    left, bottom, width, height = box
    inch = 1 / figure.get_figheight()
    scale = figure.add_axes((left + 0.58 * width, bottom + 0.35 * inch, 0.36 * width, 0.1 * inch))
    magnification = max(scene.magnification, 1)
    paint(figure.add_axes((left, bottom, width, height)), scene, magnification, scale)
    figure.text(left, bottom + height, f"{title}, magnified {magnification:g} times", va="top")


def _verdict(figure: Figure, result: Result, units: Units) -> None:
    text, sound = verdict(result, units)
    _title(figure, f"{result.name}: {text[0].lower()}{text[1:]}", INK if sound else ALERT)


def _title(figure: Figure, text: str, colour: str = INK) -> None:
    top = 1 - 0.1 / figure.get_figheight()
    figure.text(0.01, top, text, va="top", size=11, weight="bold", color=colour)
