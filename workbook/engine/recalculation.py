"""One recalculation of a workbook."""

from collections.abc import Callable
from typing import Any

import formualizer

import calcs
from calcs import CellError
from calcs.core.function import Function
from workbook.engine.translate import MARK_DATES, Translation, Translator
from workbook.engine.values import NOT_EVALUATED, callback, from_engine, mark_dates, to_engine
from workbook.files import FileProblemError
from workbook.xlsx.addresses import Position, a1, position_of
from workbook.xlsx.reader import Book, Sheet, Stored, Value

Address = tuple[Sheet, Position]
Watcher = Callable[[Function[..., Any], tuple[Any, ...]], None]

_WATCHED = "WATCHED_"
_LONGEST_RUN_MS = 120_000
_MOST_PASSES = 4
_ALL_OF_THEM = 10**9


def _new_engine(watcher: Watcher | None = None) -> formualizer.Workbook:
    settings = formualizer.EvaluationConfig()
    settings.enable_parallel = False  # every call of ours would wait for the interpreter's lock
    settings.max_eval_time_ms = _LONGEST_RUN_MS
    engine = formualizer.Workbook(
        config=formualizer.WorkbookConfig(mode=formualizer.WorkbookMode.Ephemeral, eval_config=settings)
    )
    engine.set_temporal_egress("serial")
    engine.register_function(MARK_DATES, mark_dates)
    for name, function in calcs.functions().items():
        engine.register_function(name, callback(function.on_cells))
        if watcher:
            engine.register_function(_WATCHED + name, callback(_watched(function, watcher)))
    return engine


def _watched(function: Function[..., Any], watcher: Watcher) -> Callable[..., Any]:
    def on_cells(*cells: Any) -> Any:
        watcher(function, cells)
        return function.on_cells(*cells)

    return on_cells


class Recalculation:
    """`values` has the result of every formula that could be evaluated, and of the rest of its array.

    A formula that could not is in `obstacles`, and its stored value stands in for it. What builds on it is
    in `unverified`. With `watch`, the calls of ours in that one cell are reported to `watcher`.
    """

    def __init__(self, book: Book, watch: Address | None = None, watcher: Watcher | None = None) -> None:
        self.book = book
        self._translator = Translator(book)
        self._watcher = watcher
        self.translations: dict[Address, Translation] = {}
        for sheet in book.sheets:
            for position, cell in sheet.cells.items():
                if cell.formula is not None:
                    translator = Translator(book, _WATCHED) if watch == (sheet, position) else self._translator
                    self.translations[sheet, position] = translator.translate(cell.formula, sheet, position)
        self.obstacles = {address: each.obstacle for address, each in self.translations.items() if each.obstacle}
        self.values: dict[Address, Value] = {}
        self._first_cell_only: set[Address] = set()
        for _ in range(_MOST_PASSES):
            self._run()
            if not self._learn_from_the_run():
                break
        self.unverified = self._building_on(set(self.obstacles))
        unknowable = {(sheet, position) for sheet, position in self.obstacles if sheet.value(position) is None}
        for address in self._building_on(unknowable):
            self.values.pop(address, None)

    def _area(self, address: Address) -> list[Address]:
        sheet, position = address
        cell = sheet.cells.get(position)
        return [(sheet, each) for each in cell.array.positions()] if cell and cell.array else [address]

    def _run(self) -> None:
        self._engine = engine = _new_engine(self._watcher)
        names = self._translator.engine_names
        evaluated = [address for address in self.translations if address not in self.obstacles]
        computed = [each for address in evaluated for each in self._area(address)]
        left_out = set(computed)
        for sheet, name in names.items():
            engine.add_sheet(name)
            self._load_values(name, {at: cell for at, cell in sheet.cells.items() if (sheet, at) not in left_out})
        for address in evaluated:
            text = self.translations[address].text
            engine.set_formula(
                names[address[0]],
                *address[1],
                f"=INDEX({text},1,1)" if address in self._first_cell_only else f"={text}",
            )
        try:
            engine.evaluate_all()
        except formualizer.ExcelEvaluationError as error:
            raise self.book.package.problem(
                f"cannot be recalculated here ({str(error).splitlines()[0][:120]}); recalculate it in Excel"
            ) from None
        self.values = {
            (sheet, position): from_engine(engine.get_value(names[sheet], *position)) for sheet, position in computed
        }

    def _load_values(self, name: str, cells: dict[Position, Stored]) -> None:
        if not cells:
            return
        height, width = max(row for row, _ in cells), max(column for _, column in cells)
        if height * width > 8 * len(cells) + 10_000:  # too sparse for one block, which is much the faster
            for position, cell in cells.items():
                self._engine.set_value(name, *position, to_engine(cell.value))
            return
        block: list[list[Any]] = [[None] * width for _ in range(height)]
        for (row, column), cell in cells.items():
            block[row - 1][column - 1] = to_engine(cell.value)
        self._engine.set_values_batch(name, 1, 1, block)

    def _learn_from_the_run(self) -> bool:
        """Set aside what the engine could not do, or did unlike Excel. True if another run is needed."""
        learnt = False
        for address, translation in self.translations.items():
            value = self.values.get(address)
            code = value.code if isinstance(value, CellError) else ""
            if address in self.obstacles or not (code or translation.has_array):
                continue
            sheet, position = address
            array = sheet.cells[position].array
            spills = (
                code == "#SPILL!" or self._engine.inspect_cell(self._engine_address(address)).cell.spill is not None
            )
            if (
                spills
                and (array is None or array.size == 1)
                and address not in self._first_cell_only
                and (array or translation.ours)
            ):
                self._first_cell_only.add(address)  # the file gives it one cell
            elif code == NOT_EVALUATED:
                self.obstacles[address] = "is circular, or beyond what can be evaluated here"
            elif (spills and array is None) or code == "#SPILL!":
                self.obstacles[address] = "gives an array that does not fit the cells saved for it"
            elif array and any(self.values[each] is None for each in self._area(address)):
                self.obstacles[address] = "gives an array that does not fill the cells saved for it"
            else:
                continue
            learnt = True
        return learnt

    def _engine_address(self, address: Address) -> str:
        return f"{self._translator.engine_names[address[0]]}!{a1(address[1])}"

    def _building_on(self, sources: set[Address]) -> set[Address]:
        sheets = {name: sheet for sheet, name in self._translator.engine_names.items()}
        reached: set[Address] = set()
        pending = [each for address in sources for each in self._area(address)]
        while pending:
            report = self._engine.dependents(
                self._engine_address(pending.pop()), max_results=_ALL_OF_THEM, max_work=_ALL_OF_THEM
            )
            for dependent in report.dependents:
                name, _, cell = dependent.cell.partition("!")
                fresh = set(self._area((sheets[name], position_of(cell)))) - reached
                reached |= fresh
                pending.extend(fresh)
        return reached


def evaluate_formula(formula: str) -> Any:
    """The value of a formula that refers to no cell: a single value, a CellError, or rows of them."""
    sheet = Sheet("formula", "")
    book = Book(package=None, sheets=[sheet])  # type: ignore[arg-type]
    text = formula.strip().removeprefix("=")
    translator = Translator(book)
    translation = translator.translate(text, sheet, (1, 1))
    if translation.obstacle:
        return CellError("#NAME?", f"the formula {translation.obstacle}")
    if translation.has_reference:
        return CellError("#REF!", "the formula refers to a cell, and there is no sheet")
    try:
        formualizer.parse(f"={translation.text}")
    except formualizer.ParserError:
        return CellError(
            "#NAME?", "the formula cannot be read; separate arguments with commas, and use a decimal point"
        )
    results: list[Any] = []
    refusals: list[CellError] = []

    def note_refusal(function: Function[..., Any], cells: tuple[Any, ...]) -> None:
        if isinstance(outcome := function.on_cells(*cells), CellError):
            refusals.append(outcome)

    engine = _new_engine(note_refusal)
    engine.register_function("CONVEYCALC_RESULT", lambda value: results.append(from_engine(value)))
    engine.add_sheet("formula")
    watched = Translator(book, _WATCHED).translate(text, sheet, (1, 1)).text
    engine.set_formula("formula", 1, 1, f"=CONVEYCALC_RESULT(({watched}))")
    try:
        outcome = engine.evaluate_cell("formula", 1, 1)
    except formualizer.ExcelEvaluationError as error:
        raise FileProblemError(f"the formula cannot be evaluated: {error}") from None
    value = results[-1] if results else from_engine(outcome)
    if isinstance(value, CellError):
        return next((each for each in refusals if each.code == value.code), value)
    return value
