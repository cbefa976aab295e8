"""A still 3D view of a scene, painted from back to front. The member lies with z to the right."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import LinearSegmentedColormap, Normalize, to_rgba, to_rgba_array

from femgen.model import Floats, Model
from femgen.report.canvas import FAINT, INK
from femgen.report.scenes import PART_COLOURS, Colouring, Scene, plate_edges

_LIGHT = np.array([0.3, 0.42, 0.856])
# Painting by depth goes wrong where a large shell lies just behind a small one, so the shells of
# a coarse mesh are cut up until there are about this many.
_FACETS = 24_000


def paint(axes: Axes, scene: Scene, magnification: float, scale: Axes | None = None) -> None:
    """Draw the scene in its first colouring, with that one's colour bar in `scale`."""
    model, view = scene.model, _view(scene.model)
    points = (model.nodes + magnification * scene.motion) @ view.T
    corners = points[model.shells.nodes]
    colours = _colours(scene)
    normals = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
    colours[:, :3] *= 0.66 + 0.34 * abs(normals @ _LIGHT / np.linalg.norm(normals, axis=1))[:, None]

    cuts = int(np.clip(np.sqrt(_FACETS / len(corners)), 1, 4))
    facets, colours = _cut(corners, cuts), np.repeat(colours, cuts**2, axis=0)
    lines, line_depths = _borders(model, points, cuts)
    order = np.argsort(np.r_[facets[..., 2].mean(axis=1), line_depths])
    paints = np.vstack([colours, np.tile(to_rgba("#3c4a57"), (len(lines), 1))])[order]
    polygons = PolyCollection(
        np.concatenate([facets, lines])[order, :, :2],  # type: ignore[arg-type]
        facecolors=paints,
        edgecolors=paints,
        linewidths=0.4,
        rasterized=True,
    )
    axes.add_collection(polygons, autolim=False)
    low, high = points[:, :2].min(axis=0), points[:, :2].max(axis=0)
    margin = 0.02 * (high - low).max()
    axes.set(xlim=(low[0] - margin, high[0] + margin), ylim=(low[1] - margin, high[1] + margin))
    axes.set_aspect("equal")
    axes.set_axis_off()
    _triad(axes, view)
    if scale is not None:
        _colour_bar(scale, scene.colourings[0])


def _view(model: Model) -> Floats:
    """Rows: right, up and towards the eye. A slender member is seen more from its end."""
    extent = np.ptp(model.nodes, axis=0)
    along = float(np.clip(extent[2] / extent[:2].max() / 14, 0.6, 1.8))
    eye = np.array([0.62, 1.0, -along])
    eye /= np.linalg.norm(eye)
    right = np.cross([1.0, 0.0, 0.0], eye)
    right /= np.linalg.norm(right)
    return np.array([right, np.cross(eye, right), eye])


def _colours(scene: Scene) -> Floats:
    if scene.colourings:
        return _scale(scene.colourings[0]).to_rgba(scene.colourings[0].values)
    model = scene.model
    return to_rgba_array([PART_COLOURS[wall.part] for wall in model.walls])[model.shells.wall]


def _scale(colouring: Colouring) -> ScalarMappable:
    colours = LinearSegmentedColormap.from_list("", list(colouring.stops))
    return ScalarMappable(Normalize(*colouring.limits), colours)


def _cut(corners: Floats, cuts: int) -> Floats:
    """Each quadrilateral as cuts by cuts smaller ones."""
    i, j = np.divmod(np.arange(cuts**2), cuts)
    s, t = (i[:, None] + [0, 1, 1, 0]) / cuts, (j[:, None] + [0, 0, 1, 1]) / cuts
    weights = np.stack([(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t], axis=-1)
    return (weights.reshape(-1, 4) @ corners).reshape(-1, 4, 3)


def _borders(model: Model, points: Floats, cuts: int) -> tuple[Floats, Floats]:
    """The walls' edges as flat polygons, each a little nearer than the shell that it borders."""
    sides, shells = plate_edges(model)
    share = (np.arange(cuts)[:, None] + [0, 1, 1, 0]).reshape(-1, 1) / cuts
    lines = (np.hstack([1 - share, share]) @ points[sides]).reshape(-1, 4, 3)
    lift = np.ptp(points[model.shells.nodes[shells], 2], axis=1) / cuts
    return lines, lines[..., 2].mean(axis=1) + np.repeat(lift, cuts)


def _triad(axes: Axes, view: Floats) -> None:
    for name, direction in zip("xyz", view[:2].T, strict=True):
        axes.annotate(
            name,
            (0.08, 0.78),
            xycoords="axes fraction",
            xytext=tuple(22 * direction + 5 * direction / np.linalg.norm(direction)),
            textcoords="offset points",
            ha="center",
            va="center",
            color=FAINT,
            arrowprops={"arrowstyle": "-", "color": FAINT, "lw": 0.7, "shrinkA": 0, "shrinkB": 0},
        )


def _colour_bar(axes: Axes, colouring: Colouring) -> None:
    bar = axes.figure.colorbar(_scale(colouring), cax=axes, orientation="horizontal")
    if colouring.ticks:
        bar.set_ticks(list(colouring.ticks), labels=list(colouring.ticks.values()))
    axes.set_title(colouring.title, fontsize=9, color=INK)
    axes.tick_params(labelsize=8, length=2)
