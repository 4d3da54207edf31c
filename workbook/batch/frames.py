"""A batch on a pandas frame."""

import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import calcs
from calcs.methods.own_tables import Data
from workbook.data import as_data
from workbook.sizing.machines import Batch
from workbook.tables.finding import table_under
from workbook.tables.raw_table import Hints
from workbook.tables.totals import Label, label_of

if TYPE_CHECKING:
    import pandas


def size_frame(
    method_name: str,
    frame: "pandas.DataFrame",
    data: Data | Path | str | None = None,
    results: str | Sequence[str] | None = None,
) -> "pandas.DataFrame":
    """Return a copy of the frame with the results added. A bad row's reason is in `error`, and counts from 1.

    `results` names the columns to add, and no others are worked out.
    """
    import pandas  # slow to load, and the command line does without it

    cells = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    method = calcs.method(method_name)
    totals = {number for number, name in enumerate(frame.index, 1) if label_of(name) is Label.WORD}
    table = table_under(method, list(frame.columns), enumerate(cells, 1), Hints(totals_rows=totals))
    batch = Batch(method, table, data=as_data(data))
    if results is not None:
        batch.give_only(results)
    for warning in batch.warnings:
        warnings.warn(warning, stacklevel=2)
    added: list[list[object]] = [[None] * len(batch.result_names) for _ in cells]
    for number, _, reason in batch.table.passed_over:
        added[number - 1] = batch.passed_over_results(reason)
    for machine in batch.machines():
        for order, (number, _) in enumerate(machine.rows, 1):
            added[number - 1] = batch.results(machine, order)
    sized = pandas.DataFrame(added, columns=batch.result_names)
    own = frame.set_axis(batch.own_headers(as_given=True), axis="columns").reset_index(drop=True)
    return pandas.concat([own, sized], axis="columns").set_axis(frame.index)
