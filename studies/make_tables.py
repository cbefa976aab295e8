"""Writes the tables of columns that the study files here read: `python studies/make_tables.py`.

The thesis gives the ranges of its sections, not the sections, and ratios (Iy/Ix, the bars'
slenderness) where a case needs dimensions. This script holds our choice within those ranges.
"""

import csv
import math
import random
from collections.abc import Iterator
from itertools import product
from pathlib import Path

import yaml

import femgen
from femgen import catalogue
from femgen.layout.pair import ChordPair, chord_shape

HERE = Path(__file__).parent
SEED = 2025
ARRANGEMENTS = ("tip-to-tip", "back-to-back")

# Rolled channels by name, and invented ones as h x b x tw x tf.
# 5.4.5 and 6.3.1: h 152.5-1021, b 30.5-152.4, h/tw 6-96.95, b/tf 4-10.7.
SECTIONS = """
    C150x12.2 C200x17.1 C250x22.8 C250x45 C310x30.8 C380x50.4 C380x74 MC250x37 MC310x15.8
    MC460x63.5 UPN200 UPN300 UPE200 UPE300 UPE400
    152.5x60x25.4x12.7 152.5x30.5x3.2x4.8 250x50x4.8x6.4 305x76.2x4.8x9.5 305x76.2x6.4x7.9
    406x88.9x6.4x9.5 457x101.6x6.4x9.5 508x101.6x9.5x12.7 508x101.6x6.4x12.7 610x101.6x12.7x25.4
    610x127x7.9x12.7 762x152.4x12.7x15.9 762x127x7.9x15.9 914x152.4x11.1x19.1 1021x152.4x10.6x15.9
"""
# 4.3.5: h/b 2.3-9, h/tw 6-65.8, b/tf 4.9-20.
SHEAR_SECTIONS = """
    C200x17.1 C250x22.8 C310x30.8 C380x50.4 C380x74 MC310x15.8 MC460x63.5 UPE300
    152.5x62.5x25.4x12.7 230x100x6x5 305x100x8x7 406x88.9x6.4x9.5 450x50x7x8
"""

Row = dict[str, object]


def dimensions(section: str) -> dict[str, float]:
    if section[0].isalpha():
        return catalogue.find(section).dimensions
    return dict(zip(("h", "b", "tw", "tf", "r"), [*map(float, section.split("x")), 0], strict=True))


def settings(file: str) -> dict:
    return yaml.safe_load((HERE / file).read_text(encoding="utf-8"))


def chord_row(section: str) -> Row:
    own = {f"member.chord.{key}": value for key, value in dimensions(section).items()}
    return {"section": section} | own


def width_for(case: femgen.Case, inertia_ratio: float) -> int:
    """The width at which Iy/Ix has that value, but with at least 10 mm between the chords."""
    least = math.ceil(2 * case.member.chord.b + 10)
    pair = ChordPair(
        chord_shape(case.member.chord, case.steel), case.member.arrangement == "tip-to-tip", least
    )
    chord = pair.shape.section
    distance = 2 * math.sqrt((inertia_ratio * chord.Ix - chord.Iy) / chord.area)
    return max(least, round(least + distance - pair.centroid_distance))


def column(
    section: str, arrangement: str, inertia_ratio: float, angle: float, bars: float, fy: float
) -> Row:
    """Bars of relative slenderness `bars` (Eq 4.1), and tie plates as AISC 360 asks."""
    row = chord_row(section) | {"member.arrangement": arrangement}
    keys = {key: value for key, value in row.items() if key != "section"}
    case = femgen.load(HERE / "column.yaml", keys | {"member.width": 2000})
    chord, width = case.member.chord, width_for(case, inertia_ratio)
    span = width - chord.b
    radius = span / math.sin(math.radians(angle)) / (bars * math.pi * math.sqrt(case.steel.E / fy))
    thickness = radius * math.sqrt(12)
    return row | {
        "member.width": width,
        "member.lacing.angle": angle,
        "bars": bars,
        "member.lacing.bar.thickness": round(thickness, 1),
        "member.lacing.bar.width": round(max(0.7 * chord.b, 1.5 * thickness)),
        "member.tie_plates.length": math.ceil(span),
        "member.tie_plates.thickness": round(max(chord.tw, span / 50 + 0.05), 1),
    }


def shear() -> Iterator[Row]:
    """4.3.5, with the 48 degrees of 4.3.3."""
    for pattern, section, arrangement, bars in product(
        ("double", "single"), SHEAR_SECTIONS.split(), ARRANGEMENTS, (0.5, 0.85, 1.2, 1.5, 1.88)
    ):
        yield column(section, arrangement, 0.7, 48, bars, 230) | {"member.lacing.pattern": pattern}


def in_plane(angles: tuple[int, ...] = (25, 35, 45, 60)) -> Iterator[Row]:
    """5.4.5: the lacing lies at 25 degrees or more, and does not fail."""
    for section, arrangement, angle in product(SECTIONS.split(), ARRANGEMENTS, angles):
        yield column(section, arrangement, 0.7, angle, 1.2, 230)


def out_of_plane() -> Iterator[Row]:
    """6.3.1. Each column draws its Iy/Ix. The bars vary at 40 degrees only, as in 6.3.3.3."""
    draw = random.Random(SEED)
    for section, arrangement, angle in product(SECTIONS.split(), ARRANGEMENTS, range(20, 61, 10)):
        ratio, bars = draw.uniform(1.05, 2.82), draw.choice((0.6, 1.0, 1.4, 1.8))
        yield column(section, arrangement, ratio, angle, bars if angle == 40 else 1.8, 350)


def stubs() -> Iterator[Row]:
    """5.4.5's 300 sections: the thirty above, and others drawn from the same ranges."""
    draw, sections = random.Random(SEED), SECTIONS.split()
    while len(sections) < 300:
        h, b = draw.uniform(152.5, 1021), draw.uniform(30.5, 152.4)
        tw, tf = h / draw.uniform(6, 96.95), b / draw.uniform(4, 10.7)
        if 2.3 <= h / b <= 9 and 0.3 <= tw / tf <= 2:
            sections.append(f"{h:.0f}x{b:.0f}x{tw:.1f}x{tf:.1f}")
    return map(chord_row, sections)


def segments() -> Iterator[Row]:
    """Single chords of ten slendernesses: each is one panel of a member that is not built."""
    for section, slenderness in product(SECTIONS.split(), range(2, 21, 2)):
        row = chord_row(section)
        case = femgen.load(HERE / "column.yaml", {"member.chord": dimensions(section)})
        chord = chord_shape(case.member.chord, case.steel).section
        unit = math.pi * math.sqrt(chord.bending_stiffness("x") / chord.squash_load)
        length = round(slenderness / 10 * unit)
        yield row | {"member.length": length, "member.lacing.advance": length}


def subset(rows: list[Row], study: str, count: int) -> list[Row]:
    """`count` of the full study's cases: as many of each slenderness, the columns at random."""
    draw, lengths = random.Random(SEED), settings(study)["vary"]["member.slenderness"]
    return [
        row | {"member.slenderness": lengths[i % len(lengths)]}
        for i, row in enumerate(draw.sample(rows, count))
    ]


def tables() -> dict[str, list[Row]]:
    full = {"shear": [*shear()], "in-plane": [*in_plane()], "out-of-plane": [*out_of_plane()]}
    found = {f"{name}/columns.csv": rows for name, rows in full.items()}
    found |= {
        f"{name}/subset.csv": subset(full[name], f"{name}/study.yaml", count)
        for name, count in (("in-plane", 104), ("out-of-plane", 108))
    }
    # Each subset's first columns; in plane also the two that lie furthest above the O.I.C.
    for name, rows in (("in-plane", [74, 43, *range(6)]), ("out-of-plane", range(4))):
        found[f"{name}/mesh.csv"] = [found[f"{name}/subset.csv"][row] for row in rows]
    halves = full["shear"][: len(full["shear"]) // 2], full["shear"][len(full["shear"]) // 2 :]
    found["shear/subset.csv"] = [
        row for half in halves for row in subset(half, "shear/study.yaml", 56)
    ]
    found["curves/local.csv"], found["curves/chord.csv"] = [*stubs()], [*segments()]
    found["curves/member.csv"] = [*in_plane((45,))]
    return found


if __name__ == "__main__":
    for name, rows in tables().items():
        with (HERE / name).open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
            writer.writeheader()
            writer.writerows(rows)
