"""Redraws the pictures of the README and the docs: python docs/update_images.py"""

import re
from pathlib import Path

from PIL import Image

import femgen
from femgen.case import loads
from femgen.case.loading import signed

DOCS = Path(__file__).parent
# Shorter than the examples, so that the connectors can be seen.
MEMBERS = {
    "four-angles": 2400,
    "laced-i": 2000,
    "battened": 3200,
    "perforated": 2250,
    "periodically-closed": 508,
    "cruciform": 2400,
    "flanged-cruciform": 1800,
}


def shrink(file: Path) -> None:
    """A palette makes it a third of the size, and looks the same."""
    Image.open(file).convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE).save(
        file, optimize=True
    )


def draw_members() -> None:
    for name, length in MEMBERS.items():
        settings = {"member.length": length, "mesh.preset": "draft"}
        case = femgen.load(DOCS.parent / "examples" / f"{name}.yaml", settings)
        shrink(femgen.draw(femgen.build(case, perfect=True), DOCS / "images" / f"{name}.png"))
    case = femgen.load(DOCS.parent / "examples" / "top-chord.yaml", {"mesh.preset": "draft"})
    shrink(femgen.draw(case, DOCS / "images" / "top-chord.png", units="us"))


def main() -> None:
    draw_members()

    # Short steps, so that the load path shows as a curve. Signs keep the bow's sense the same.
    example = femgen.load(
        DOCS.parent / "examples" / "c380-double-laced.yaml", {"analysis.step": 0.4}
    )
    shrink(femgen.draw(femgen.run(signed(example)), DOCS / "images" / "column.png"))

    tutorial = re.findall(r"```yaml\n(.*?)```", (DOCS / "first-run.md").read_text("utf-8"), re.S)
    first = femgen.load(loads(tutorial[0]), {"name": "u3-l3"})
    shrink(femgen.draw(first, DOCS / "images" / "first-member.png", units="us"))


if __name__ == "__main__":
    main()
