"""The report's interactive charts, as the plain data that plotly.js draws.

Plotly's Python classes would take longer to check a large mesh than the rest of the report takes.
"""

import base64
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from femgen.report.curve import CURVES, levels, marks, shown_curves
from femgen.report.scenes import Colouring, Scene, plate_edges
from femgen.results.result import Result
from femgen.units import Units


def load_path(result: Result, units: Units) -> dict[str, Any]:
    """The load against the shortening and, beside it, against the deflections."""
    load, curves = shown_curves(result.solution.path, units)
    force, length = units.label("kN"), units.label("mm")
    traces = [
        {
            "name": CURVES[key][0],
            "x": _plain(values),
            "y": _plain(load),
            "xaxis": "x" if key == "shortening_mm" else "x2",
            "mode": "lines+markers",
            "line": {"color": CURVES[key][1]},
            "marker": {"size": 5},
            "hovertemplate": f"%{{y:.1f}} {force} at %{{x:.4g}} {length}<extra></extra>",
        }
        for key, values in curves.items()
    ]
    lines: list[dict[str, Any]] = [
        {
            "type": "line",
            **{"xref": "paper", "x0": 0, "x1": 1, "y0": level, "y1": level},
            "line": {"color": colour, "dash": "dash", "width": 1},
            "label": {
                "text": f"  {label}",
                "textposition": "start",
                "padding": 4,
                "yanchor": "bottom",
                "font": {"color": colour},
            },
        }
        for label, level, colour in levels(result, units)
    ]
    # From below and to the right, where a path leaves room; the highest gets the shortest arrow.
    ranked = sorted(marks(result, units), key=lambda mark: -mark.of(load))
    pointers = [
        {
            **{"x": mark.of(curves["shortening_mm"]), "y": mark.of(load), "text": mark.label},
            **{
                "ax": 12,
                "ay": 45 + 22 * rank,
                "xanchor": "left",
                "arrowhead": 2,
                "arrowwidth": 1.2,
            },
            **{"arrowcolor": mark.colour, "font": {"color": mark.colour}, "bgcolor": "white"},
        }
        for rank, mark in enumerate(ranked)
    ]
    highest = max([load[np.isfinite(load)].max(initial=0), *(line["y0"] for line in lines)])
    layout: dict[str, Any] = {
        "xaxis": {
            "title": {"text": f"Shortening ({length})"},
            "domain": [0, 1],
            "rangemode": "nonnegative",
        },
        "yaxis": {"title": {"text": f"Load ({force})"}, "range": [0, 1.08 * highest or 1]},
        "shapes": lines,
        "annotations": pointers,
    }
    if len(curves) > 1:
        layout["xaxis"]["domain"] = [0, 0.48]
        title = {"text": f"Deflection at mid-height ({length})"}
        layout["xaxis2"] = {"title": title, "domain": [0.52, 1], "anchor": "y"}
    return {"data": traces, "layout": layout}


def turnable(scene: Scene) -> dict[str, Any]:
    """What report.js needs to draw the scene at any magnification and in each colouring."""
    model = scene.model
    return {
        "nodes": _packed(model.nodes, "<f4"),
        "motion": _packed(scene.motion, "<f4"),
        "quads": _packed(model.shells.nodes, "<u4"),
        "edges": _packed(plate_edges(model)[0], "<u4"),
        "low": model.nodes.min(axis=0).tolist(),
        "high": model.nodes.max(axis=0).tolist(),
        "magnification": max(scene.magnification, 1),
        "colourings": [_colouring(colouring) for colouring in scene.colourings],
    }


def _colouring(colouring: Colouring) -> dict[str, Any]:
    return {
        "title": colouring.title,
        "values": _packed(colouring.values, "<f4"),
        "limits": colouring.limits,
        "stops": colouring.stops,
        "ticks": list(colouring.ticks),
        "labels": list(colouring.ticks.values()),
    }


def _plain(values: ArrayLike) -> list[float | None]:
    return [value if np.isfinite(value) else None for value in np.asarray(values, float).tolist()]


def _packed(values: ArrayLike, kind: str) -> str:
    return base64.b64encode(np.ascontiguousarray(values, kind).tobytes()).decode()
