"""Measures each pair side by side, in turns, and prints the medians as a Markdown table."""

import compileall
import os
import platform
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import click
import openpyxl

import calcs
from workbook.recalc import recalc
from workbook.templates import template

Work = Callable[[], object]
Comparison = tuple[str, str, float, Work, Work]
CONVEYCALC = (sys.executable, "-m", "addin")
MOST_MEGABYTES = 500

_peak_megabytes: dict[str, float] = {}


def _process(*command: str | Path, label: str = "") -> Work:
    def run() -> None:
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            if sys.platform == "linux":
                _, status, usage = os.wait4(process.pid, 0)
                process.returncode = os.waitstatus_to_exitcode(status)
                _peak_megabytes[label] = usage.ru_maxrss * 1024 / 1e6
        if process.returncode:
            raise click.ClickException(f"{command} exited with {process.returncode}")

    return run


def _duties(count: int) -> list[tuple[float, float, float]]:
    rng = random.Random(1)
    return [
        (round(rng.uniform(20, 900), 1), round(rng.uniform(200, 1500), 1), rng.choice((0.5, 0.61, 0.69)))
        for _ in range(count)
    ]


def _formula_book(path: Path, formula: str) -> Path:
    book = openpyxl.Workbook()
    for row, duty in enumerate(_duties(10_000), 1):
        book.worksheets[0].append([*duty, formula.format(row)])
    book.save(path)
    return path


def _batch(folder: Path, rows: int) -> Work:
    table = folder / f"plant{rows}.csv"
    lines = (f"C{number},{power},{speed},belt,8,2" for number, (power, speed, _) in enumerate(_duties(rows)))
    table.write_text("\n".join(["tag,motor_power,shaft_speed,installation,incline,drives", *lines]))
    return _process(*CONVEYCALC, "batch", "fxr-backstop", table, "-o", folder / "sized.csv", "--force", label=str(rows))


def _running_total(folder: Path, formula: str, rows: int) -> Work:
    """In this process, so that starting up does not flatter the ratio."""
    book, path = openpyxl.Workbook(), folder / f"total{len(formula)}-{rows}.xlsx"
    for row, (power, _, _) in enumerate(_duties(rows), 1):
        book.worksheets[0].append([power, formula.format(row=row, above=row - 1) if row > 1 else "=A1"])
    book.save(path)
    return lambda: recalc(path)


def _against_libreoffice(folder: Path, office: str) -> Iterator[Comparison]:
    def convert(path: Path) -> Work:
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        return _process(office, "--headless", profile, "--convert-to", "xlsx", "--outdir", folder / "converted", path)

    ours = _formula_book(folder / "calls.xlsx", "=FXR_MA(A{0},B{0},C{0})")
    native = _formula_book(folder / "native.xlsx", "=1.2*9550*C{0}*A{0}/B{0}")
    command = _process(*CONVEYCALC, "recalc", ours, "-o", folder / "done.xlsx", "--force")
    yield (
        "`recalc` of 10,000 FXR_MA cells",
        "LibreOffice converting them as native formulas",
        0.5,
        command,
        convert(native),
    )
    for edition in ("add-in", "portable"):
        book = folder / f"{edition}.xlsx"
        book.write_bytes(template(portable=edition == "portable"))
        yield (
            f"`audit` of all methods, {edition} edition",
            "LibreOffice converting that file",
            0.5,
            _process(*CONVEYCALC, "audit", book),
            convert(book),
        )


def _comparisons(folder: Path) -> Iterator[Comparison]:
    if office := shutil.which("soffice"):
        yield from _against_libreoffice(folder, office)
    else:
        click.echo("LibreOffice is not installed, so the comparisons with it are left out.", err=True)
    duties, function = _duties(100_000), calcs.function("FXR_MA")
    ranges = [[[duty[place]] for duty in duties] for place in range(3)]
    bare = function.body
    yield (
        "one FXR_MA array call on 100,000 rows",
        "a Python loop over the bare equation",
        5,
        lambda: function.on_cells(*ranges),
        lambda: [bare(power, speed, factor) for power, speed, factor in duties],
    )
    yield (
        "`batch fxr-backstop`, 100,000 rows",
        "the same on 10,000 rows",
        11,
        _batch(folder, 100_000),
        _batch(folder, 10_000),
    )
    for formula in ("=B{above}+A{row}", "=SUM(A$1:A{row})"):
        work = f"`recalc` of a running total, `{formula.format(row=2, above=1)}`, 12,000 rows"
        longer, shorter = (_running_total(folder, formula, rows) for rows in (12_000, 2_000))
        yield work, "the same on 2,000 rows", 8, longer, shorter
    imports = (_process(sys.executable, "-c", f"import {module}") for module in ("addin.udfs", "xlwings"))
    yield "importing `addin.udfs`", "importing xlwings", 1.2, next(imports), next(imports)


def _medians(pair: Sequence[Work], runs: int) -> list[float]:
    """After a first turn that is not counted, since it fills caches. Slow work gets fewer turns."""
    times: list[list[float]] = [[] for _ in pair]
    began = time.perf_counter()
    while len(times[0]) <= runs and (len(times[0]) <= 3 or time.perf_counter() - began < 60):
        for taken, work in zip(times, pair, strict=True):
            start = time.perf_counter()
            work()
            taken.append(time.perf_counter() - start)
    return [statistics.median(taken[1:]) for taken in times]


@click.command()
@click.option("--runs", default=15, show_default=True, type=click.IntRange(1), help="The most turns for each pair.")
@click.option("--only", default="", help="Measure only the work whose name holds this text.")
def main(runs: int, only: str) -> None:
    """Measure conveycalc against its speed targets."""
    for package in ("catalogs", "calcs", "workbook", "addin"):  # as pip does when it installs them
        compileall.compile_dir(Path(__file__).parents[1] / package, quiet=1)
    click.echo(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n"
    )
    click.echo("| Work | Time | Against | Time | Ratio | Target | Met |\n|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for work, against, target, *pair in _comparisons(Path(folder)):
            if only in work:
                ours, theirs = _medians(pair, runs)
                met = "yes" if ours / theirs <= target else "**no**"
                click.echo(
                    f"| {work} | {ours:.3g} s | {against} | {theirs:.3g} s | {ours / theirs:.2f} | ≤ {target} | {met} |"
                )
    if peak := _peak_megabytes.get("100000"):
        click.echo(f"\nPeak memory of the 100,000-row batch: {peak:.0f} MB; the target is under {MOST_MEGABYTES} MB.")


if __name__ == "__main__":
    main()
