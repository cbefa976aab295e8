"""`femgen solvers`."""

from pathlib import Path
from typing import Annotated

import typer

from femgen.cli import shared
from femgen.cli.shared import option
from femgen.errors import InputError


def solvers(
    check: Annotated[
        str | None, option("NAME", "Put that solver through problems with known answers.")
    ] = None,
    against: Annotated[
        str | None, option("NAME", "With --check: also run four laced columns in both.")
    ] = None,
    out: Annotated[Path | None, option("DIR", "With --check: keep the solver's files.")] = None,
    as_json: shared.AsJson = False,
) -> None:
    """List the installed solvers, and what a missing one needs; or check one."""
    if check is not None:
        _check(check, against, out, as_json)
        return
    if against or out:
        raise InputError("--against and --out go with --check NAME.")
    from femgen.analysis import installed

    rows = installed.solvers()
    if as_json:
        shared.print_json(rows)
        return
    shared.print_rows(
        (row["name"], "ready" if row["ready"] else "missing", row["version"], row["note"])
        for row in rows
    )


def _check(name: str, against: str | None, out: Path | None, as_json: bool) -> None:
    from femgen.verification.conformance import check_solver

    report = check_solver(name, against=against, out=out, notify=shared.notify)
    if as_json:
        shared.print_json(report.to_dict())
    else:
        rows = [("Problem", "Quantity", name, "Expected", "Off by", "Allowed", "")]
        for own in report.findings:
            found, expected = (
                "" if value is None else f"{value:.5g}" for value in (own.found, own.expected)
            )
            off = "" if own.difference is None else f"{own.difference:+.2%}"
            allowed = "" if own.tolerance is None else f"{own.tolerance:.0%}"
            verdict = f"{own.status}: {own.reason}" if own.reason else own.status
            rows.append((own.problem, own.quantity, found, expected, off, allowed, verdict))
        shared.print_rows(rows)
        statuses = [own.status for own in report.findings]
        counts = ", ".join(f"{statuses.count(own)} {own}" for own in dict.fromkeys(statuses))
        print(f"{name} {report.version}".strip() + f": {counts}")
    if not report.passed:
        raise typer.Exit(shared.NO_RESULT)
