"""What reading a user's tables gives: the figures, or every fault in them."""

from calcs.methods import OwnFigures
from workbook.files import FileProblemError


class OwnData(dict[str, OwnFigures]):
    """The tables that have rows, by name."""

    def __init__(self) -> None:
        super().__init__()
        self.warnings: list[str] = []


class DataProblemError(FileProblemError):
    """A user's tables are refused. Each of `faults` starts with its place."""

    def __init__(self, faults: list[str], heading: str = "") -> None:
        super().__init__(f"{heading} {'. '.join(faults)}".strip())
        self.faults, self.heading = faults, heading
