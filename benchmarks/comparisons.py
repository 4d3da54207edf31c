"""Each piece of work, what it is held against, and its target."""

import csv
import itertools
import shutil
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

import click

import calcs
from benchmarks import samples
from benchmarks.timing import Pair, Process
from workbook.functions import cc_size
from workbook.recalc import recalc
from workbook.templates import template

CHECKOUT = Path(__file__).parents[1]
_LIST_ROWS = 500
_LOOKUPS = {
    "VLOOKUP": "=VLOOKUP(A{},Plant!A:B,2,FALSE)",
    "INDEX/MATCH": "=INDEX(Plant!B:B,MATCH(A{},Plant!A:A,0))",
    "SUMIFS": "=SUMIFS(Plant!B:B,Plant!A:A,A{})",
}


class Comparison(NamedTuple):
    work: str
    against: str
    highest_ratio: float
    prepare: Callable[[], Pair]
    most_megabytes: int | None = None


def _python(*arguments: str | Path) -> Process:
    return Process([sys.executable, *arguments], CHECKOUT)


def _parts(path: Path) -> list[str]:
    with path.open(newline="", encoding="utf-8-sig") as file:
        return [row["part"] for row in csv.DictReader(file)]


def _require_same_parts(ours: Path, theirs: Path) -> None:
    if not any(_parts(ours)) or _parts(ours) != _parts(theirs):
        raise click.ClickException("the pandas script and the batch do not pick the same parts")


def _recalc_all(path: Path) -> None:
    if left := recalc(path).left:
        raise click.ClickException(f"{len(left)} formulas were not evaluated, so the time says nothing")


def _array_call(rows: int) -> Pair:
    duties, function = samples.duties(rows), calcs.function("FXR_MA")
    ranges = [[[duty[place]] for duty in duties] for place in range(3)]
    bare = function.body
    return Pair(lambda: function.on_cells(*ranges), lambda: [bare(power, speed, f2) for power, speed, f2 in duties])


def _edited_list() -> Pair:
    """Pair CC_SIZE after an edit with its first call. Each turn has a list that no call has seen."""
    table, incline, drives = samples.backstops(_LIST_ROWS), 4, itertools.count(2.0)

    def first_call() -> None:
        count = next(drives)
        for row in table[1:]:
            row[-1] = count
        table[1][incline] = 8.0
        cc_size("fxr-backstop", table)

    def after_an_edit() -> None:
        table[1][incline] = 10.0
        cc_size("fxr-backstop", table)

    cc_size("fxr-backstop", [table[0], ["another", 1.0, 100.0, "belt", 8.0, 2.0]])  # builds the method
    return Pair(after_an_edit, first_call)


@dataclass(frozen=True)
class Bench:
    """The work to measure. `earlier` is the Python of an earlier release. `scale` multiplies the counts of rows."""

    folder: Path
    earlier: Path | None
    scale: float

    def comparisons(self) -> Iterator[Comparison]:
        yield from self._batches()
        if self.earlier:
            yield from self._workbooks(self.earlier)
        work = f"CC_SIZE on {_LIST_ROWS} rows, after one edit"
        yield Comparison(work, "its first call", 0.3, _edited_list)
        if office := shutil.which("soffice"):
            yield from self._against_libreoffice(office)
        else:
            click.echo("LibreOffice is not installed, so the comparisons with it are left out.", err=True)
        imports = Pair(_python("-c", "import addin.udfs"), _python("-c", "import xlwings"))
        yield Comparison("importing `addin.udfs`", "importing xlwings", 1.2, lambda: imports)
        rows = self._rows(100_000)
        work = f"one FXR_MA array call on {rows:,} rows"
        yield Comparison(work, "a Python loop over the bare equation", 5, partial(_array_call, rows))
        for formula in ("=B{above}+A{row}", "=SUM(A$1:A{row})"):
            work = f"a running total, `{formula.format(row=2, above=1)}`, of {self._rows(12_000):,} rows"
            yield Comparison(work, f"one of {self._rows(2_000):,} rows", 8, partial(self._running_totals, formula))
        for name, formula in _LOOKUPS.items():
            work = f"{self._rows(10_000):,} of {name} into as many rows"
            yield Comparison(work, f"{self._rows(1_000):,} into as many", 12, partial(self._lookups, formula))
        yield Comparison(f"{self._rows(200):,} IFs nested 64 deep", "as many nested 8 deep", 10, self._nesting)

    def _rows(self, in_full: int) -> int:
        return max(1, round(in_full * self.scale))

    def _batches(self) -> Iterator[Comparison]:
        rows, conveyors = self._rows(100_000), self._rows(10_000)
        backstops, chains = f"`batch fxr-backstop`, {rows:,} rows", f"`batch chain`, {conveyors:,} conveyors"
        if self.earlier:
            pair = partial(self._against_earlier, self.earlier)
            against = "the earlier release"
            yield Comparison(backstops, against, 0.25, lambda: pair("fxr-backstop", samples.backstops(rows)), 500)
            yield Comparison(chains, against, 0.25, lambda: pair("chain", samples.chain_conveyors(conveyors)))
        else:
            click.echo("Without --earlier, the comparisons with an earlier release are left out.", err=True)
        yield Comparison(backstops, "a plain pandas script", 3, partial(self._against_pandas, rows), 500)
        work = f"`batch fxr-backstop --results verdict,part`, {rows:,} rows"
        two_columns = partial(self._against_pandas, rows, "--results", "verdict,part")
        yield Comparison(work, "a plain pandas script", 6, two_columns, 500)

    def _batch(self, python: str | Path, method: str, plant: Path, folder: Path, *options: str) -> Process:
        arguments: list[str | Path] = ["batch", method, plant, "-o", self.folder / "sized.csv", "--force", *options]
        return Process([python, "-m", "addin", *arguments], folder, exit_codes=(0, 1))  # 1: some rows do not pass

    def _against_earlier(self, earlier: Path, method: str, table: samples.Table) -> Pair:
        plant = samples.as_csv(self.folder / "plant.csv", table)
        # Outside the checkout, the earlier Python finds only the release that is installed in it.
        theirs = self._batch(earlier, method, plant, self.folder)
        return Pair(self._batch(sys.executable, method, plant, CHECKOUT), theirs)

    def _workbooks(self, earlier: Path) -> Iterator[Comparison]:
        """Hold `new` and `audit` against the earlier release. Each side audits the workbook that it wrote."""

        def new(*options: str) -> Pair:
            command = ["-m", "addin", "new", "--force", *options, "-o"]
            return Pair(_python(*command, ours), Process([earlier, *command, theirs], self.folder))

        def audit(*options: str) -> Pair:
            writing = new(*options)
            writing.ours()
            writing.theirs()
            command = ["-m", "addin", "audit"]
            return Pair(_python(*command, ours), Process([earlier, *command, theirs], self.folder))

        ours, theirs = self.folder / "ours.xlsx", self.folder / "theirs.xlsx"
        for name, pair in {"new": new, "audit": audit}.items():
            for edition, options in {"add-in": [], "portable": ["--portable"]}.items():
                work = f"`{name}` of all methods, {edition} edition"
                yield Comparison(work, "the earlier release's own workbook", 0.5, partial(pair, *options))

    def _against_pandas(self, rows: int, *options: str) -> Pair:
        plant, picked = samples.as_csv(self.folder / "plant.csv", samples.backstops(rows)), self.folder / "picked.csv"
        script = _python("benchmarks/plain_pandas.py", plant, "catalogs/ringspann/fxrw.csv", picked)
        check = partial(_require_same_parts, self.folder / "sized.csv", picked)
        return Pair(self._batch(sys.executable, "fxr-backstop", plant, CHECKOUT, *options), script, check)

    def _against_libreoffice(self, office: str) -> Iterator[Comparison]:
        def convert(path: Path) -> Process:
            profile = f"-env:UserInstallation={(self.folder / 'profile').as_uri()}"
            converted = self.folder / "converted"
            return Process([office, "--headless", profile, "--convert-to", "xlsx", "--outdir", converted, path])

        def recalculation() -> Pair:
            ours = samples.formula_book(self.folder / "calls.xlsx", cells, "=FXR_MA(A{}*1,360,0.61)".format)
            native = samples.formula_book(self.folder / "native.xlsx", cells, "=1.2*9550*0.61*(A{}*1)/360".format)
            command = _python("-m", "addin", "recalc", ours, "-o", self.folder / "done.xlsx", "--force")
            return Pair(command, convert(native))

        def audit(edition: str) -> Pair:
            book = self.folder / f"{edition}.xlsx"
            book.write_bytes(template(portable=edition == "portable"))
            return Pair(_python("-m", "addin", "audit", book), convert(book))

        cells = self._rows(10_000)
        work = f"`recalc` of {cells:,} cells such as `=FXR_MA(A1*1,360,0.61)`"
        yield Comparison(work, "LibreOffice converting them as native formulas", 0.4, recalculation)
        for edition in ("add-in", "portable"):
            work = f"`audit` of all methods, {edition} edition"
            yield Comparison(work, "LibreOffice converting that file", 0.39, partial(audit, edition))

    def _running_totals(self, formula: str) -> Pair:
        """Pair a long column with a short one, in this process, so that starting up does not flatter the ratio."""

        def in_row(row: int) -> str:
            return formula.format(row=row, above=row - 1) if row > 1 else "=A1"

        longer = samples.formula_book(self.folder / "longer.xlsx", self._rows(12_000), in_row)
        shorter = samples.formula_book(self.folder / "shorter.xlsx", self._rows(2_000), in_row)
        return Pair(partial(recalc, longer), partial(recalc, shorter))

    def _lookups(self, formula: str) -> Pair:
        longer = samples.lookup_book(self.folder / "longer.xlsx", self._rows(10_000), formula.format)
        shorter = samples.lookup_book(self.folder / "shorter.xlsx", self._rows(1_000), formula.format)
        return Pair(partial(_recalc_all, longer), partial(_recalc_all, shorter))

    def _nesting(self) -> Pair:
        def ladders(depth: int) -> Path:
            rungs = "".join(f"IF(A{{0}}<{rung},{rung}," for rung in range(-depth, 0))  # no power stops at one
            formula = f"={rungs}0{')' * depth}"
            return samples.formula_book(self.folder / f"{depth}.xlsx", self._rows(200), formula.format)

        return Pair(partial(_recalc_all, ladders(64)), partial(_recalc_all, ladders(8)))
