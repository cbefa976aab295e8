"""The results as a table: one row a case."""

import csv
from collections.abc import Iterable, Sequence
from typing import Any

from femgen.study.corrections import CAUTION
from femgen.study.ledger import Entry
from femgen.study.planning import Row
from femgen.study.store import Store

Cells = dict[str, Any]

FILE = "results.csv"
_FIRST = ("name", "solver", "status")
_OF_RUN = (
    "capacity_kN",
    "governed_by",
    "peak_load_kN",
    "highest_load_kN",
    "squash_load_kN",
    "end_shear_kN",
    "end_shear_x_kN",
    "lacing_force_kN",
    "bifurcation_load_kN",
    "failure",
    "bow_direction",
    "elements",
    "seconds",
    "warnings",
    "notes",
    "reduction_factor",
    "limits_kN.peak",
    "limits_kN.strain",
    "limits_kN.bifurcation",
    "first_peak_kN",
    "first_yield_kN",
    "mesh_error_kN",
    "shear_envelope_kN",
    "rivet_shear_kN",
    "trials",
    "caution",
)
_LAST = ("reason", "cpu_seconds", "id", "femgen_version", "solver_version", "outdated")
_ADDED = {*_OF_RUN[:2], *_OF_RUN[_OF_RUN.index("reduction_factor") + 1 :]}
"""Since release 0.1, whose studies were free to give a label such a name."""
RESERVED = {*_FIRST, *_OF_RUN, *_LAST, "length_mm", "area_mm2", "folder"} - _ADDED
RESERVED |= {"critical_load_kN", "critical_loads_kN", "mode", "modes", "design_warnings"}


def heading_of(label: str) -> str:
    return f"{label} (label)" if label in _ADDED else label


def cells_of(row: Row, entries: list[Entry]) -> Cells:
    cells: Cells = {}
    records = [(entry.analysis, entry.record) for entry in entries if entry.record]
    for _, record in sorted(records, key=lambda pair: pair[0] == "run"):  # Its values prevail.
        values = record.get("values", {})
        remarks = {
            key: [*values.get(key, []), *cells.get(key, [])] for key in ("warnings", "notes")
        }
        cells |= values | {key: list(dict.fromkeys(texts)) for key, texts in remarks.items()}
    reasons = [
        record["reason"] if analysis == "run" else f"{analysis}: {record['reason']}"
        for analysis, record in records
        if record.get("reason")
    ]
    cells |= {
        "name": row.name,
        "solver": row.solver,
        "status": _status(entries),
        "reason": reasons or row.reason,
        "id": row.id,
    }
    if records:
        cells |= {
            "cpu_seconds": round(sum(record.get("cpu_seconds", 0) for _, record in records), 3),
            "outdated": any(entry.outdated for entry in entries),
        }
        for key in ("femgen_version", "solver_version"):
            cells[key] = sorted({record[key] for _, record in records} - {""})
    if any(entry.of_0_1 for entry in entries):
        cells["caution"] = CAUTION
    varied = {heading_of(key): value for key, value in row.varied.items()}
    joined = {key: _joined(value) for key, value in cells.items()}
    return varied | {key: value for key, value in joined.items() if value is not None}


def columns_of(rows: Sequence[Row], table: Iterable[Cells], analyses: list[str]) -> list[str]:
    varied = dict.fromkeys(heading_of(key) for row in rows for key in row.varied)
    leading = dict.fromkeys([*varied, *_FIRST, *(_OF_RUN if "run" in analyses else ())])
    found = dict.fromkeys(key for cells in table for key in cells)
    others = [key for key in found if key not in leading and key not in _LAST]
    # Keep a family such as resistance_kN.* together, whichever row each first appeared in.
    families = list(dict.fromkeys(key.partition(".")[0] for key in others))
    others.sort(key=lambda key: families.index(key.partition(".")[0]))
    return [*leading, *others, *_LAST]


def write_csv(
    store: Store, name: str, columns: list[str], table: Sequence[Cells], line_end: str = "\r\n"
) -> None:
    """Excel needs a byte-order mark to read UTF-8; plain ASCII is better off without."""
    texts = (cell for cells in table for cell in cells.values() if isinstance(cell, str))
    plain = all(map(str.isascii, columns)) and all(map(str.isascii, texts))
    with store.writing(name, "utf-8" if plain else "utf-8-sig") as stream:
        writer = csv.writer(stream, lineterminator=line_end)
        writer.writerow(map(_inert, columns))
        writer.writerows([_inert(cells.get(key)) for key in columns] for cells in table)


def _status(entries: list[Entry]) -> str:
    """That of `run` where it was asked for, and otherwise that of all the analyses."""
    if not entries:
        return "invalid"
    deciding = [entry for entry in entries if entry.analysis == "run"] or entries
    statuses = [entry.record["status"] if entry.record else "waiting" for entry in deciding]
    return next((status for status in ("failed", "waiting") if status in statuses), statuses[0])


def _joined(value: Any) -> Any:
    if isinstance(value, list):
        value = " | ".join(
            f"{v:.6g}" if isinstance(v, float) else " ".join(str(v).split()) for v in value
        )
    return None if value == "" else value


def _inert(cell: Any) -> Any:
    """An apostrophe keeps a spreadsheet from taking text for a formula."""
    if isinstance(cell, float):
        return repr(float(f"{cell:.12g}"))
    is_formula = isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if is_formula else cell
