"""`femgen study`, `femgen status` and `femgen plot`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from femgen.cli import shared
from femgen.cli.progress import ProgressBar
from femgen.cli.shared import flag, option
from femgen.errors import InputError
from femgen.units import Units

if TYPE_CHECKING:
    from femgen.study import Estimate, Status

StudyFolder = Annotated[Path, typer.Argument(metavar="DIR", help="A study's folder.")]
_MOST_PROBLEMS, _MOST_LISTED = 10, 50


def study(
    file: Annotated[Path, typer.Argument(metavar="STUDY", help="A study file (YAML).")],
    out: shared.OutFolder = None,
    dry_run: Annotated[
        bool, flag("--dry-run", "Only validate, count and estimate the cost.")
    ] = False,
    jobs: Annotated[
        int | None,
        option("N", "Workers; by default as the cores and memory allow.", "--jobs", "-j"),
    ] = None,
    solver: shared.SolverName = None,
    settings: shared.Settings = None,
    analyses: Annotated[
        list[str] | None, option("NAME", "run, buckle or design; repeatable.", "--analysis")
    ] = None,
    timeout: Annotated[str | None, option("TIME", "For one case: 90 (seconds), 30min, 2h.")] = None,
    keep: Annotated[bool, flag("--keep", "Keep each case's fields and solver files.")] = False,
    retry: Annotated[
        bool, flag("--retry", "Repeat cases that timed out or found no capacity.")
    ] = False,
    refresh: Annotated[
        bool, flag("--refresh", "Repeat cases computed by another version.")
    ] = False,
    write: Annotated[
        str | None, option("NAME", "Only write the decks for abaqus or calculix, with a manifest.")
    ] = None,
    collect: Annotated[
        bool, flag("--collect", "Read the results of the decks that were written.")
    ] = False,
    executor: Annotated[str, option("NAME", "local or slurm.")] = "local",
    wait: Annotated[
        bool, typer.Option(help="Slurm: follow the jobs, or submit and return.")
    ] = True,
    partition: Annotated[str | None, option("NAME", "Slurm: the partition.")] = None,
    account: Annotated[str | None, option("NAME", "Slurm: the account.")] = None,
    limit: Annotated[
        str | None, option("TIME", "Slurm: for a task: 3h, 03:00:00.", "--time")
    ] = None,
    memory: Annotated[str | None, option("SIZE", "Slurm: for a task: 4GB.")] = None,
    setup: Annotated[
        list[str] | None, option("LINE", "Slurm: a shell line that starts each task; repeatable.")
    ] = None,
    cases_per_task: Annotated[int | None, option("N", "Slurm: by default from the cost.")] = None,
    units: shared.UnitSystem = shared.SI,
    as_json: shared.AsJson = False,
) -> None:
    """Run many cases into one folder, by default runs/STUDY. The same command resumes."""
    from femgen import study as studies
    from femgen.case.overrides import parse_settings
    from femgen.study.decks import departures
    from femgen.study.local import termination_as_interrupt

    slurm = {"partition": partition, "account": account, "time": limit, "memory": memory}
    given = slurm | {"setup": setup or None, "cases_per_task": cases_per_task}
    flags = {key: value for key, value in given.items() if value is not None}
    _require_compatible(executor, flags, wait, write, collect, solver)
    how: dict[str, Any] = {"timeout": timeout, "keep": keep, "retry": retry, "refresh": refresh}
    if collect:
        _require_none(how | {"dry-run": dry_run}, "--collect, which only reads results")
    elif write:
        _require_none(how, "--write, which solves nothing")
    elif executor == "slurm":
        _require_none({"jobs": jobs}, "Slurm; slurm.max_running limits the tasks at a time")
    out = out or shared.default_folder(file.stem)
    names = [name.strip() for text in analyses or [] for name in text.split(",")]
    cases: dict[str, Any] = {"overrides": parse_settings(settings), "analyses": names or None}
    if dry_run:
        _show_estimate(
            studies.plan(file, out, solver=write or solver, **cases, **how), units, as_json
        )
        return
    try:
        with termination_as_interrupt(), ProgressBar() as bar:
            live: dict[str, Any] = {"jobs": jobs, "progress": bar, "notify": shared.notify}
            if write:
                found = studies.write_decks(file, out, write, **cases, **live)
            elif collect:
                found = studies.collect(out, jobs=jobs, progress=bar)
                found.warnings.extend(departures(file, out, solver, cases["overrides"]))
            else:
                where: dict[str, Any] = {"executor": executor, "slurm": flags, "wait": wait}
                found = studies.run(
                    file, out, solver=solver, units=units, **cases, **how, **where, **live
                )
    except KeyboardInterrupt:
        going_on = " Submitted jobs go on; see `femgen status`." if executor == "slurm" else ""
        message = f"Interrupted. Finished cases are safe; the same command resumes.{going_on}"
        shared.notify(message)
        if as_json:
            shared.print_json({"error": message})
        raise typer.Exit(shared.INTERRUPTED) from None
    _show_status(found, units, as_json)
    if write and not as_json:
        print(f"Decks: {out / 'manifest.csv'}. When they have run, give --collect for --write.")
    if not write and wait and (found.failed or found.waiting):
        raise typer.Exit(shared.NO_RESULT)


def status(
    folder: StudyFolder, units: shared.UnitSystem = shared.SI, as_json: shared.AsJson = False
) -> None:
    """How far a study is; also brings its results.csv up to date."""
    from femgen import study as studies

    _show_status(studies.status(folder), units, as_json)


def plot(
    folder: StudyFolder,
    x: Annotated[str, option("KEY", "A column of results.csv.", "--x")] = "slenderness.member",
    y: Annotated[str, option("KEY", "A column of results.csv.", "--y")] = "reduction_factor",
    by: Annotated[str | None, option("KEY", "A series for each value of this column.")] = None,
    file: Annotated[
        Path | None, option("FILE", "PNG, PDF or SVG; by default DIR/plot.png.", "-o", "--output")
    ] = None,
    units: shared.UnitSystem = shared.SI,
    as_json: shared.AsJson = False,
) -> None:
    """Draw a study's results, by default the reduction factor against slenderness."""
    from femgen import study as studies

    file = file or folder / "plot.png"
    file = file if file.suffix else file.with_suffix(".png")
    studies.plot(folder, file, x=x, y=y, by=by, units=units)
    if as_json:
        shared.print_json({"file": str(file), "x": x, "y": y, "by": by})
    else:
        print(f"Wrote {file}")


def _require_compatible(
    executor: str,
    slurm: dict[str, Any],
    wait: bool,
    write: str | None,
    collect: bool,
    solver: str | None,
) -> None:
    """An option that would be ignored is a slip, and could start a cluster's work on a laptop."""
    if executor not in ("local", "slurm"):
        raise InputError(f"--executor: there is no {executor!r}; choose local or slurm.")
    if executor != "slurm" and (slurm or not wait):
        flag = next(iter(slurm), "no-wait").replace("_", "-")
        raise InputError(f"--{flag} is for Slurm; add --executor slurm.")
    if bool(write) + collect + (executor == "slurm") > 1:
        raise InputError("Give only one of --write, --collect and --executor slurm.")
    if write and solver not in (None, write):
        raise InputError("--write names the solver; leave out --solver.")


def _require_none(options: dict[str, Any], beside: str) -> None:
    if given := [name for name, value in options.items() if value]:
        raise InputError(f"--{given[0]} has no effect with {beside}. Leave it out.")


def _show_estimate(estimate: "Estimate", units: Units, as_json: bool) -> None:
    if as_json:
        shared.print_json(estimate.to_dict())
        return
    basis = "scaled from this folder's results" if estimate.measured else "a rough guess from size"
    print(f"{estimate.name}: {estimate.cases} cases")
    shared.print_rows(
        [
            ("Cannot be built", len(estimate.invalid)),
            ("To run", estimate.to_run),
            ("Time", f"{_rounded(estimate.core_hours)} core-hours ({basis})"),
            ("Disk", f"{_rounded(estimate.disk_MB)} MB"),
            ("Memory", f"{_rounded(estimate.memory_MB)} MB a worker"),
        ]
    )
    for case in estimate.invalid[: 2 * _MOST_PROBLEMS]:
        keys = [key for key in case if key not in ("name", "reason") and case[key] is not None]
        values = (f"{k}={case[k]:g}" if type(case[k]) is float else f"{k}={case[k]}" for k in keys)
        print(f"{case['name']} ({', '.join(values)}): {units.prose(case['reason'])}")
    if len(estimate.invalid) > 2 * _MOST_PROBLEMS:
        print("... --json lists them all. By kind:")
        _show_problems(estimate.problems, units)
    shared.print_remarks(estimate.warnings, (), units)


def _show_status(found: "Status", units: Units, as_json: bool) -> None:
    if as_json:
        shared.print_json(found.to_dict())
        return
    print(f"{found.name}: {found.cases} cases")
    warned = f" ({found.warned} with warnings)" if found.warned else ""
    queued = f" ({found.queued} in Slurm's queue)" if found.slurm_jobs else ""
    rows: list[tuple[str, object]] = [
        ("Done", f"{found.done}{warned}"),
        *([("Capacities", shared.governed(found.governed_by))] if found.governed_by else []),
        ("Running", found.running),
        ("Failed", found.failed),
        ("Waiting", f"{found.waiting}{queued}"),
        ("Cannot be built", found.invalid),
    ]
    if found.outdated:
        rows.append(("Outdated", f"{found.outdated} (by another version; --refresh repeats them)"))
    if found.slurm_jobs:
        rows.append(("Slurm jobs", " ".join(found.slurm_jobs)))
    shared.print_rows([*rows, ("Results", found.folder / "results.csv")])
    if found.done and found.cases <= _MOST_LISTED:
        _show_capacities(found.folder, units)
    _show_problems(found.problems, units)
    shared.print_remarks(found.warnings, (), units)


def _show_capacities(folder: Path, units: Units) -> None:
    from femgen.study.progress import tabulated

    _, table = tabulated(folder)
    if not any("capacity_kN" in cells for cells in table):
        return
    rows = [("Case", "Capacity", "Governed by", "Of squash", "")]
    for cells in table:
        if "capacity_kN" not in cells:
            rows.append((cells["name"], cells["status"], "", "", ""))
            continue
        remarks = ["from 0.1"] if "caution" in cells else ["outdated"] * cells["outdated"]
        if "warnings" in cells:
            remarks.append("see its warnings in results.csv")
        load, share = units.show(cells["capacity_kN"], "kN"), f"{cells['reduction_factor']:.1%}"
        rows.append((cells["name"], load, cells["governed_by"], share, "; ".join(remarks)))
    print()
    shared.print_rows(rows)


def _show_problems(problems: list[dict[str, Any]], units: Units) -> None:
    from femgen.study.reasons import line_of

    for problem in problems[:_MOST_PROBLEMS]:
        print(units.prose(line_of(problem)))
    if len(problems) > _MOST_PROBLEMS:
        print(f"... and {len(problems) - _MOST_PROBLEMS} other reasons.")


def _rounded(value: float) -> str:
    return f"{value:.2g}" if value < 10 else f"{float(f'{value:.2g}'):.0f}"
