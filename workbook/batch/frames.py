"""A batch on a pandas frame."""

import warnings
from typing import TYPE_CHECKING

import calcs
from workbook.batch.reading import RawTable
from workbook.batch.sizing import Batch

if TYPE_CHECKING:
    import pandas


def size_frame(method_name: str, frame: "pandas.DataFrame") -> "pandas.DataFrame":
    """A copy of the frame with the results added. A bad row has its reason in the column `error`, and counts from 1."""
    import pandas

    cells = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    batch = Batch(calcs.method(method_name), RawTable(list(frame.columns), list(enumerate(cells, 1))))
    for warning in batch.warnings:
        warnings.warn(warning, stacklevel=2)
    added: list[list[object]] = [[None] * len(batch.result_names) for _ in cells]
    for machine in batch.machines():
        for order, (number, _) in enumerate(machine.rows, 1):
            added[number - 1] = batch.results(machine, order)
    results = pandas.DataFrame(added, columns=batch.result_names)
    own = frame.set_axis(batch.own_headers(as_given=True), axis="columns").reset_index(drop=True)
    return pandas.concat([own, results], axis="columns").set_axis(frame.index)
