"""One recalculation of a workbook."""

from collections.abc import Callable

import formualizer

import calcs
from calcs import CellError
from calcs.core.arrays import as_grid
from calcs.core.function import Function
from workbook.engine.direct import Call, direct_call
from workbook.engine.translate import MARK_DATES, Translation, Translator
from workbook.engine.values import (
    NOT_EVALUATED,
    EngineScalar,
    EngineValue,
    ValueOrArray,
    from_engine,
    mark_dates,
    to_engine,
)
from workbook.xlsx.addresses import Position, a1, position_of
from workbook.xlsx.cells import Value
from workbook.xlsx.reader import Book, Sheet

Address = tuple[Sheet, Position]

_LONGEST_RUN_MS = 120_000
_MOST_PASSES = 8
_MOST_REASONS = 200
_ALL_OF_THEM = 10**9
_CIRCULAR = "is circular, or beyond what can be evaluated here"


def new_engine(calls: Callable[[], list[Call[ValueOrArray]] | None]) -> formualizer.Workbook:
    """With our functions registered. Whenever `calls` gives a list, their calls are added to it."""

    def callback(function: Function[..., object]) -> Callable[..., EngineValue]:
        def call(*cells: EngineValue) -> EngineValue:
            arguments = [from_engine(cell) for cell in cells]
            result: ValueOrArray = function.on_cells(*arguments)
            if (record := calls()) is not None:
                record.append(Call(function, arguments, result))
            return to_engine(result)

        return call

    settings = formualizer.EvaluationConfig()
    settings.enable_parallel = False  # every call of ours would wait for the interpreter's lock
    settings.max_eval_time_ms = _LONGEST_RUN_MS
    config = formualizer.WorkbookConfig(mode=formualizer.WorkbookMode.Ephemeral, eval_config=settings)
    engine = formualizer.Workbook(config=config)
    engine.set_temporal_egress("serial")
    engine.register_function(MARK_DATES, mark_dates)
    for name, function in calcs.functions().items():
        engine.register_function(name, callback(function))
    return engine


def with_reason(error: CellError, calls: list[Call[ValueOrArray]]) -> CellError:
    """The engine keeps only an error's code. The reason is that of the first call that gave it."""
    for call in calls:
        for result in (each for row in as_grid(call.result) for each in row):
            if isinstance(result, CellError) and result.code == error.code:
                return result
    return CellError(error.code, f"the formula gives {error.code}")


class Recalculation:
    """`values` has the result of every formula that could be evaluated, and of the rest of its array.

    A formula that could not is in `obstacles`, and its stored value stands in for it. What builds on it is
    in `unverified`.
    """

    def __init__(self, book: Book) -> None:
        self.book = book
        self.translations: dict[Address, Translation] = {}
        self._direct: dict[Address, Call[Value]] = {}
        self._traced: dict[Address, list[Call[ValueOrArray]]] = {}
        self._sort_formulas()
        self.obstacles = {address: each.obstacle for address, each in self.translations.items() if each.obstacle}
        self.values: dict[Address, Value] = {}
        self._first_cell_only: set[Address] = set()
        self._calls: list[Call[ValueOrArray]] | None = None
        self._reasons_left = _MOST_REASONS
        if len(self._direct) < len(self.translations):
            self._settle()
        self.values |= {address: call.result for address, call in self._direct.items()}
        self.unverified = self._building_on(set(self.obstacles))
        unknowable = {(sheet, position) for sheet, position in self.obstacles if sheet.value(position) is None}
        for address in self._building_on(unknowable):
            self.values.pop(address, None)

    def calls_in(self, address: Address) -> list[Call[ValueOrArray]]:
        """The calls of ours that one formula makes: those of the branches that it takes."""
        if address in self._direct:
            return [self._direct[address]]
        if address not in self._traced:  # each error in an array asks about the same formula
            self._set_formula(address)  # so that it alone is worked out again
            self._traced[address] = self._calls = []
            self._engine.evaluate_cell(self._names[address[0]], *address[1])
            self._calls = None
        return self._traced[address]

    def reason(self, address: Address, error: CellError) -> str:
        """Why a formula gives an error. Each answer costs an evaluation, so only so many are worked out."""
        self._reasons_left -= address not in self._direct
        affordable = self._reasons_left >= 0 or address in self._direct
        return with_reason(error, self.calls_in(address) if affordable else []).reason

    def _sort_formulas(self) -> None:
        translator = Translator(self.book)
        self._names = translator.engine_names
        for sheet in self.book.sheets:
            formulas = [(at, cell.formula, cell.array) for at, cell in sheet.cells.items() if cell.formula is not None]
            in_arrays = {at for _, _, array in formulas if array and array.size > 1 for at in array.positions()}
            for position, formula, _ in formulas:
                if position not in in_arrays and (call := direct_call(formula, sheet, in_arrays)):
                    self._direct[sheet, position] = call
                    self.translations[sheet, position] = Translation(ours=[call.function.name])
                else:
                    self.translations[sheet, position] = translator.translate(formula, sheet, position)

    def _settle(self) -> None:
        for _ in range(_MOST_PASSES):
            if self._run() and not self._learn_from_the_run():
                return
        raise self.book.package.problem("has formulas that cannot be settled here; recalculate it in Excel")

    def _area(self, address: Address) -> list[Address]:
        sheet, position = address
        cell = sheet.cells.get(position)
        return [(sheet, each) for each in cell.array.positions()] if cell and cell.array else [address]

    def _set_formula(self, address: Address) -> None:
        text = self.translations[address].text
        formula = f"=INDEX({text},1,1)" if address in self._first_cell_only else f"={text}"
        self._engine.set_formula(self._names[address[0]], *address[1], formula)

    def _run(self) -> bool:
        """False if the engine refused a formula, which is then set aside."""
        self._engine = engine = new_engine(lambda: self._calls)
        evaluated = [each for each in self.translations if each not in self.obstacles and each not in self._direct]
        computed = [each for address in evaluated for each in self._area(address)]
        left_out = set(computed)
        for sheet, name in self._names.items():
            engine.add_sheet(name)
            known = {
                at: call.result if (call := self._direct.get((sheet, at))) else cell.value
                for at, cell in sheet.cells.items()
                if (sheet, at) not in left_out
            }
            self._load_values(name, known, spills=any(c.array and c.array.size > 1 for c in sheet.cells.values()))
        known_obstacles = len(self.obstacles)
        for address in evaluated:
            try:
                self._set_formula(address)
            except RuntimeError:  # what the engine raises for a formula that refers to itself, or that it cannot read
                self.obstacles[address] = _CIRCULAR
        if len(self.obstacles) > known_obstacles:
            return False
        try:
            engine.evaluate_all()
        except formualizer.ExcelEvaluationError as error:
            cause = str(error).splitlines()[0][:120]
            raise self.book.package.problem(f"cannot be recalculated here ({cause}); do that in Excel") from None
        self.values = {(sheet, at): from_engine(engine.get_value(self._names[sheet], *at)) for sheet, at in computed}
        return True

    def _load_values(self, name: str, cells: dict[Position, Value], *, spills: bool) -> None:
        """One block is much the faster, but its blanks would hide what an array spills into them."""
        if not cells:
            return
        height, width = max(row for row, _ in cells), max(column for _, column in cells)
        if spills or height * width > 8 * len(cells) + 10_000:  # or too sparse
            for position, value in cells.items():
                self._engine.set_value(name, *position, to_engine(value))
            return
        block: list[list[EngineScalar]] = [[None] * width for _ in range(height)]
        for (row, column), value in cells.items():
            block[row - 1][column - 1] = to_engine(value)
        self._engine.set_values_batch(name, 1, 1, block)

    def _learn_from_the_run(self) -> bool:
        """Set aside what the engine could not do, or did unlike Excel. True if another run is needed."""
        learnt = False
        for address, translation in self.translations.items():
            value = self.values.get(address)
            code = value.code if isinstance(value, CellError) else ""
            if address in self.obstacles or not (code or translation.has_array):
                continue
            array = address[0].cells[address[1]].array
            blocked = code == "#SPILL!"
            spills = blocked or self._engine.inspect_cell(self._engine_address(address)).cell.spill is not None
            # In a plain formula Excel shows the first result of a call, but cuts any other range down to one cell.
            one_cell = array.size == 1 if array else bool(translation.ours) and not translation.has_loose_range
            if spills and one_cell and address not in self._first_cell_only:
                self._first_cell_only.add(address)
            elif code == NOT_EVALUATED:
                self.obstacles[address] = _CIRCULAR
            elif blocked or (spills and array is None):
                self.obstacles[address] = "gives an array that does not fit the cells saved for it"
            elif array and any(self.values[each] is None for each in self._area(address)):
                self.obstacles[address] = "gives an array that does not fill the cells saved for it"
            else:
                continue
            learnt = True
        return learnt

    def _engine_address(self, address: Address) -> str:
        return f"{self._names[address[0]]}!{a1(address[1])}"

    def _building_on(self, sources: set[Address]) -> set[Address]:
        sheets = {name: sheet for sheet, name in self._names.items()}
        reached: set[Address] = set()
        pending = [each for address in sources for each in self._area(address)]
        while pending:
            source = self._engine_address(pending.pop())
            for dependent in self._engine.dependents(
                source, max_results=_ALL_OF_THEM, max_work=_ALL_OF_THEM
            ).dependents:
                name, _, cell = dependent.cell.partition("!")
                fresh = set(self._area((sheets[name], position_of(cell)))) - reached
                reached |= fresh
                pending.extend(fresh)
        return reached
