"""Measures each pair side by side, in turns, and prints the medians as a Markdown table."""

import compileall
import os
import platform
import tempfile
from pathlib import Path

import click

from benchmarks import what_if
from benchmarks.comparisons import CHECKOUT, Bench, Comparison
from benchmarks.timing import Process


def _measured(comparison: Comparison, runs: int) -> str:
    pair = comparison.prepare()
    ours, theirs = pair.medians(runs)
    cost, target = f"{ours:.3g} s", f"≤ {comparison.highest_ratio}"
    is_met = ours / theirs <= comparison.highest_ratio
    if comparison.most_megabytes and isinstance(pair.ours, Process) and pair.ours.peak_megabytes:
        cost += f", {pair.ours.peak_megabytes:.0f} MB"
        target += f", under {comparison.most_megabytes} MB"
        is_met &= pair.ours.peak_megabytes < comparison.most_megabytes
    cells = comparison.work, cost, comparison.against, f"{theirs:.3g} s", f"{ours / theirs:.2f}", target
    return f"| {' | '.join(cells)} | {'yes' if is_met else '**no**'} |"


@click.command()
@click.option("--runs", default=15, show_default=True, type=click.IntRange(1), help="The most turns for each pair.")
@click.option("--only", multiple=True, help="Measure only the rows that hold this text. May be repeated.")
@click.option("--scale", default=1.0, type=click.FloatRange(0, min_open=True), help="Multiplies the counts of rows.")
@click.option(
    "--earlier",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="The Python of an environment that has an earlier release, to hold `batch`, `new` and `audit` against.",
)
def main(runs: int, only: tuple[str, ...], scale: float, earlier: Path | None) -> None:
    """Measure conveycalc against its speed targets."""
    for package in ("catalogs", "calcs", "workbook", "addin"):  # as pip does when it installs them
        compileall.compile_dir(CHECKOUT / package, quiet=1)
    click.echo(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n"
    )
    with tempfile.TemporaryDirectory() as folder:
        comparisons = list(Bench(Path(folder), earlier.absolute() if earlier else None, scale).comparisons())
        click.echo("| Work | Time | Against | Time | Ratio | Target | Met |\n|---|---|---|---|---|---|---|")
        for comparison in comparisons:
            if not only or any(text in f"{comparison.work} {comparison.against}" for text in only):
                click.echo(_measured(comparison, runs))
        if not only or any(text in what_if.WORK for text in only):
            click.echo(what_if.measured(runs))


if __name__ == "__main__":
    main()
