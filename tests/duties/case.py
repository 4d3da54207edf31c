"""A duty whose answer was decided from the catalog. The answers are model-labelled."""

from dataclasses import dataclass, field


@dataclass(frozen=True, eq=False)
class Case:
    """`verdicts` lists the acceptable ones, as in "PASS CHECK". A tuple in `results` lists acceptable values."""

    why: str
    method: str
    inputs: dict
    verdicts: str
    results: dict = field(default_factory=dict)
    not_checked: tuple = ()

    def __str__(self):
        return f"{self.method}: {self.why[:60]}"
