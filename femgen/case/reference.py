"""Every key of a case file as Markdown tables, from the models that validate it."""

from pydantic.fields import FieldInfo

from femgen.case.schema import Case
from femgen.reading.block import KeyBlock
from femgen.reading.faults import BOUNDS
from femgen.reading.outline import Outline, default_of, keys_of, outline_of, outline_of_key
from femgen.reading.spelling import listed

_PLAIN = {int: "whole number", str: "text", bool: "true or false", dict: "block of keys"}


def reference() -> str:
    """A section for each kind of block, in the order in which a case file meets them."""
    titles = {Case: "Top level"} | _titles(outline_of(Case), "")
    return "\n".join(_section(block, titles) for block in titles)


def _titles(outline: Outline, prefix: str) -> dict[type[KeyBlock], str]:
    """Each block under the first key that takes it."""
    titles: dict[type[KeyBlock], str] = {}
    for key, inner in outline.keys.items():
        inner = inner.items or inner
        for block in inner.blocks:
            titles.setdefault(block, _title(block, prefix + key, inner))
        for block, title in _titles(inner, f"{prefix}{key}.").items():
            titles.setdefault(block, title)
    return titles


def _title(block: type[KeyBlock], key: str, outline: Outline) -> str:
    own = block.model_config.get("title")
    if "type" in block.model_fields:
        return f"{key}: {block.model_fields['type'].default}"
    return (own or key) if len(outline.blocks) == 1 else f"{key}: {own or block.__name__.lower()}"


def _section(block: type[KeyBlock], titles: dict[type[KeyBlock], str]) -> str:
    """A member type names the keys that it shares with the first, and does not repeat them."""
    first, *others = outline_of(Case).keys["member"].blocks
    lines, rows = [f"### {titles[block]}", ""], _rows(block, titles)
    if block in others:
        shared = [key for key, row in _rows(first, titles).items() if rows.get(key) == row]
        keys = ", ".join(f"`{key}`" for key in shared)
        lines += [f"Takes {keys} as in {_link(titles[first], True)}, and:", ""]
        rows = {key: row for key, row in rows.items() if key not in shared}
    lines += ["| Key | Takes | Default | Meaning |", "|---|---|---|---|", *rows.values()]
    return "\n".join(lines) + "\n"


def _rows(block: type[KeyBlock], titles: dict[type[KeyBlock], str]) -> dict[str, str]:
    rows = {}
    for key, info in sorted(keys_of(block).items(), key=lambda entry: entry[0] != "type"):
        takes = _takes(outline_of_key(info), titles)
        cells = [f"`{key}`", takes, _default(block, key, info), info.description or ""]
        rows[key] = f"| {' | '.join(cells)} |"
    return rows


def _default(block: type[KeyBlock], key: str, info: FieldInfo) -> str:
    if key in block.ONE_OF:
        return f"this or {listed(f'`{other}`' for other in block.ONE_OF if other != key)}"
    if info.is_required() or (key == "type" and outline_of(Case).keys["member"].blocks[0] != block):
        return "required, or `name`" if block.name_key() else "required"
    default = default_of(info)
    return "" if default is None else f"`{default}`"


def _takes(outline: Outline, titles: dict[type[KeyBlock], str]) -> str:
    if outline.items:
        return f"list of {_takes(outline.items, titles)}"
    forms = ["a section's name"] if outline.takes_a_name else []
    forms += [_link(titles[block], len(outline.blocks) > 1) for block in outline.blocks]
    if outline.kind:
        noun = outline.kind.noun.removeprefix("an ").removeprefix("a ")
        forms.append(f"{noun} ({outline.kind.unit})" if outline.kind.unit else noun)
    else:
        forms += [words for own, words in _PLAIN.items() if own in outline.types]
    forms += [f"`{choice}`" for choice in outline.choices.values()]
    bounds = [f"{BOUNDS[name]} {bound:g}" for name, bound in outline.bounds.items()]
    return ", ".join([listed(forms), *(bound for bound in bounds if bound != "more than 0")])


def _link(title: str, is_variant: bool) -> str:
    anchor = "".join(c for c in title.replace(" ", "-") if c.isalnum() or c in "-_").lower()
    return f"[{title.rpartition(': ')[2] if is_variant else 'block'}](#{anchor})"
