"""The dimensioned section and elevations. Every dimension is measured on the Layout."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from femgen.layout.covers import CoveredFace
from femgen.layout.faces import Piece, rectangles
from femgen.layout.lacing import LacedFace
from femgen.layout.whole import Layout
from femgen.members import Member
from femgen.model import Floats
from femgen.report.canvas import ACCENT, FAINT, INK
from femgen.report.scenes import PART_COLOURS
from femgen.units import Units

X, Y = range(2)
Box = tuple[float, float, float, float]
"""Left, bottom, width and height, as shares of the figure."""

# The detail of the end has this many dimensions along the member, none of them this short.
_CHAIN, _LEGIBLE = 4, 1 / 11
_CHORD = "#55636f"


class View:
    """Axes in mm at true proportions, which fill their box and can carry dimensions."""

    def __init__(
        self, figure: Figure, box: Box, seen: Floats, units: Units, title: str, height: float = 0
    ) -> None:
        """`seen` are points that must show; half an inch around them is left for dimensions."""
        heading = 0.15 / figure.get_figheight()
        self.axes: Axes = figure.add_axes((*box[:3], box[3] - heading))
        self.units = units
        self.low, self.high = seen.min(axis=0), seen.max(axis=0)
        inches = figure.get_size_inches() * (box[2], box[3] - heading)
        extent = np.array([self.high[0] - self.low[0], height or self.high[1] - self.low[1]])
        per_inch = (extent / (inches - [1.7, 0.8])).max()
        self.point = per_inch / 72
        """How many mm a typographic point covers."""
        limits = (self.low + self.high)[:, None] / 2 + per_inch * inches[:, None] * [-0.5, 0.5]
        self.axes.set(xlim=limits[0], ylim=limits[1])
        self.axes.set_axis_off()
        figure.text(box[0] + 0.01, box[1] + box[3], title, va="top", weight="bold")

    def fill(self, loops: Sequence[Floats], colour: str, edge: str = INK) -> PathPatch:
        paths = [Path(np.vstack([loop, loop[:1]]), closed=True) for loop in loops]
        patch = PathPatch(Path.make_compound_path(*paths), fc=colour, ec=edge, lw=0.5)
        self.axes.add_artist(patch)
        return patch

    def line(self, points: Floats | Sequence[Sequence[float]], **style: object) -> None:
        self.axes.plot(*np.transpose(points), **({"lw": 0.6, "color": ACCENT} | style))  # type: ignore[arg-type]

    def dimension(self, axis: int, stations: Sequence[float], side: int, row: int = 1) -> None:
        """A chain along the horizontal (0) or vertical (1), on its low (-1) or high (1) side."""
        edge = (self.high if side > 0 else self.low)[1 - axis]
        level, near = edge + side * 15 * row * self.point, edge + side * 3 * self.point
        order = slice(None, None, -1 if axis else 1)
        witnesses = [
            (at, height)
            for at in stations
            for height in (near, level + side * 3 * self.point, np.nan)
        ]
        self.line(np.array(witnesses)[:, order], lw=0.4)
        self.line(np.array([(at, level) for at in stations])[:, order], marker=(2, 0, -45), ms=6)
        for start, end in pairwise(stations):
            x, y = np.array([(start + end) / 2, level + (side * 7 - 0.5) * self.point])[order]
            text = self.units.number(end - start, "mm", 5 if end - start > 1e4 else 4)
            self.axes.text(x, y, text, color=ACCENT, rotation=90 * axis, ha="center", va="center")


def draw_member(figure: Figure, member: Member, units: Units, box: Box = (0, 0, 1, 1)) -> None:
    """The section and a detail of the bottom end, above the whole member from two sides."""
    layout, pieces = member.layout, member.layout.pieces()
    left, bottom, width, height = box

    def part(x: float, y: float, across: float, up: float) -> Box:
        return left + x * width, bottom + y * height, across * width, up * height

    _section(figure, part(0, 0.5, 0.44 if layout.connectors else 1, 0.49), layout, pieces, units)
    if layout.connectors:
        _detail(figure, part(0.44, 0.5, 0.56, 0.49), layout, pieces, units)
    _elevation(figure, part(0, 0.25, 1, 0.25), member, pieces, X, units)
    _elevation(figure, part(0, 0, 1, 0.25), member, pieces, Y, units)


def _section(figure: Figure, box: Box, layout: Layout, pieces: list[Piece], units: Units) -> None:
    patches = [patch for chord in layout.components for patch in chord.patches if patch.area]
    steel = np.vstack([patch.outline for patch in patches])
    covers = [own for own in layout.of(CoveredFace) if own.edges != own.face.edges][:1]
    seen, title = np.vstack([steel, *map(_cut, pieces)]), f"Section ({units.label('mm')})"
    # A cover's own width takes a second row of dimensions.
    view = View(figure, box, seen, units, title, np.ptp(seen[:, Y]) * (1.25 if covers else 1))
    for part in ("lacing", "plate"):
        for piece in pieces:
            if piece.part == part:
                view.fill([_cut(piece)], PART_COLOURS[part])
    for patch in sorted(patches, key=lambda patch: -patch.area):
        colour = _CHORD if patch.area > 0 else "white"
        view.fill([np.array(patch.outline)], colour, colour if patch.area > 0 else "none")
    for axis in (X, Y):
        view.dimension(axis, [steel[:, axis].min(), steel[:, axis].max()], -1)
    for cover in covers:
        view.dimension(cover.face.axis, cover.edges, 1 - 2 * cover.face.axis, 2)
    if len(layout.components) > 1:
        first, second = (layout.components[i].section.extent(X) for i in (0, 1))
        view.dimension(X, [*first, *second], 1)
    else:
        # The top flange, unless it spans the section, or the top is only a leg's tip.
        top = steel[steel[:, Y] > steel[:, Y].max() - 1e-3, X]
        if 0.2 < np.ptp(top) / np.ptp(steel[:, X]) < 0.99:
            view.dimension(X, [top.min(), top.max()], 1)
    _thicknesses(view, pieces)
    view.line([(0, 0)], marker="+", ms=7)
    arm, corner = 14 * view.point, view.low - np.array([48, 14]) * view.point
    view.line(corner + np.array([(0, arm), (0, 0), (arm, 0)]), color=FAINT)
    for name, x, y in (("x", 1.35 * arm, 0), ("y", 0, 1.45 * arm)):
        view.axes.text(
            corner[X] + x,
            corner[Y] + y,
            name,
            color=FAINT,
            ha="center",
            va="center",
            style="italic",
        )


def _thicknesses(view: View, pieces: list[Piece]) -> None:
    """A leader to the right for each thickness of each part."""
    marks: dict[tuple[str, float], Floats] = {}
    for piece in sorted(pieces, key=lambda piece: tuple(_cut(piece).mean(axis=0))):
        marks[piece.part, piece.thickness] = [0.125, 0.375, 0.375, 0.125] @ _cut(piece)
    height = np.inf
    for (part, thickness), at in sorted(marks.items(), key=lambda mark: -mark[1][Y]):
        height = min(at[Y] + 6 * view.point, height - 11 * view.point)
        end = view.high[X] + 14 * view.point
        view.line(np.array([at, (end, height)]), lw=0.4, marker=".", markevery=[0], ms=3)
        text = f" {'t' if part == 'chord' else part} {view.units.number(thickness, 'mm', 3)}"
        view.axes.text(end, height, text, color=ACCENT, va="center")


def _detail(figure: Figure, box: Box, layout: Layout, pieces: list[Piece], units: Units) -> None:
    """Of the face that has most to show: a cover would hide the lacing behind it."""
    face = min(layout.connectors, key=lambda own: isinstance(own, CoveredFace)).face
    up = face.axis
    outline = np.vstack([loop for piece in pieces for loop in _seen(piece, up)])
    low, high = outline.min(axis=0), outline.max(axis=0)
    lacings = [lacing for lacing in layout.of(LacedFace) if lacing.face is face]
    shown = [piece for own in layout.connectors if own.face is face for piece in own.pieces()]
    plates = [piece for piece in shown if piece.part == "plate"]
    marks = [edge(loop[:, 1]) for own in plates for loop in own.loops for edge in (np.min, np.max)]
    stations = _chain(marks + [z for own in lacings for z in own.joints], high[1] - low[1])
    reach = min(high[0], max(1.1 * stations[-1], 2 * (high[1] - low[1])))
    seen = np.array([low, (reach, high[1])])
    view = View(figure, box, seen, units, f"Bottom end of the {face.name} face")
    far = 9 * view.point
    window = Path.unit_rectangle().vertices * (seen[1] - low + (far, 2 * far)) + low - far
    for patch in _draw_pieces(view, pieces, up, face.outwards):
        patch.set_clip_path(Path(window), view.axes.transData)
    if reach < high[0]:
        view.line([(reach, low[1] - far), (reach, high[1] + far)], color=FAINT, ls="-.")
    if len(stations) > 1:
        view.dimension(0, stations, -1)
    for lacing in lacings:
        first, second = lacing.lines
        joints = [
            joint
            for run in lacing.runs
            for z in run.starts
            for joint in ((z, first), (z + run.rise, second))
            if joint[0] < reach
        ]
        view.line(joints, ls="", marker=".", ms=3, color=INK)
        view.dimension(1, lacing.lines, 1)
    for hole in [loop for piece in plates for loop in piece.loops if len(loop) > 4][:1]:
        view.dimension(1, [hole[:, 0].min(), hole[:, 0].max()], 1, 1 + len(lacings))


def _chain(marks: list[float], depth: float) -> list[float]:
    """From the bottom end to the first edges of plates and holes, and the first lacing joints."""
    stations = np.unique(np.round([0.0, *marks], 3))[: _CHAIN + 1]
    # Leave out the last until the shortest can be read.
    while len(stations) > 3 and np.diff(stations).min() < _LEGIBLE * max(stations[-1], depth):
        stations = stations[:-1]
    return stations.tolist() if len(stations) > 2 else [0.0]


def _elevation(
    figure: Figure, box: Box, member: Member, pieces: list[Piece], up: int, units: Units
) -> None:
    supports, length, plane = member.supports, member.length, "xy"[up]
    steel = np.vstack([loop for piece in pieces for loop in _seen(piece, up)])
    ends = (supports.bottom, supports.top)
    offsets = [(end.ex, end.ey)[up] for end in ends]
    pins = np.column_stack([(-ends[0].ez, length + ends[1].ez), offsets])
    title = f"Seen along {'yx'[up]}: z to the right, {plane} up"
    # Both elevations have one scale, that of the deeper.
    deepest = np.ptp(np.vstack([*map(_cut, pieces), *((e.ex, e.ey) for e in ends)]), axis=0).max()
    view = View(figure, box, np.vstack([steel, pins]), units, title, deepest)
    _draw_pieces(view, pieces, up)
    view.dimension(0, [0, length], -1)
    view.line(pins, ls="-.", lw=0.4, color=INK, marker="o", ms=5, mfc="white")
    for (z, height), outwards, end in zip(pins, (-1, 1), ends, strict=True):
        arrow = {"arrowstyle": "-|>", "color": INK, "shrinkB": 4}
        tail = (z + outwards * 40 * view.point, height)
        view.axes.annotate("N", (z, height), tail, ha="center", va="center", arrowprops=arrow)
        note = {0: "pinned", np.inf: "fixed"}.get(end.restraint(plane), "spring")
        note += f"\ne{plane} {units.number(height, 'mm')}" if height else ""
        under = (z + outwards * 30 * view.point, height - 7 * view.point)
        view.axes.text(*under, note, ha="center", va="top", size=8, color=FAINT)
    if supports.brace == plane:
        at = (length / 2, view.high[1] + 4 * view.point)
        view.line([at], marker="v", ms=7, color=INK)
        view.axes.text(*at, "   brace", va="center")


def _draw_pieces(view: View, pieces: list[Piece], up: int, side: int = 1) -> list[PathPatch]:
    """From the farthest to the nearest, for an eye on that side."""
    ordered = sorted(pieces, key=lambda piece: (side * _cut(piece)[:, 1 - up]).max())
    return [view.fill(_seen(piece, up), PART_COLOURS[piece.part]) for piece in ordered]


def _cut(piece: Piece) -> Floats:
    """Its corners (x, y) as seen along the member."""
    across, half = piece.loops[0][:, 0], piece.thickness / 2
    (corners,) = rectangles(
        (across.min(), across.max()), [(piece.level - half, piece.level + half)]
    )
    return corners[:, ::-1] if piece.axis else corners


def _seen(piece: Piece, up: int) -> list[Floats]:
    """Its loops (z, and x or y); or, if it is seen on edge, their narrow faces."""
    loops, half = piece.loops, piece.thickness / 2
    if piece.axis != up:
        spans = [(loop[:, 1].min(), loop[:, 1].max()) for loop in loops if len(loop) == 4]
        loops = rectangles((piece.level - half, piece.level + half), spans)
    return [loop[:, ::-1] for loop in loops]
