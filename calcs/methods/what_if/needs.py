"""Finds the blank entries without which a check cannot be judged."""

from itertools import combinations

from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.tree import Expr, as_expr
from calcs.core.kinds import Quantity
from calcs.methods.checking.checks import CHECK
from calcs.methods.model import Input
from calcs.methods.what_if.trials import Trials


def lacking_entries(trials: Trials) -> list[str]:
    """Return the blank inputs that the checks wait for: for each check, the fewest with which it can be judged."""
    method = trials.method
    blanks = [given for name, given in method.inputs.items() if name not in trials.entries and given.default is None]
    blanks = [given for given in blanks if isinstance(given.kind, Quantity) or given.role != "choice"]
    blanks.sort(key=lambda given: given.name not in method.typed_figures)
    assumptions = [given for given in blanks if given.role == "assumption"]
    as_entered, open_checks = Evaluation(trials.entries), trials.run({}).checks_with(CHECK)
    needed: list[str] = []
    for limit in method.limits:
        # A doubt asks only for an assumption: any other entry that ends it would change the design or the duty.
        for condition, asked in ((limit.lacks, blanks), (limit.doubt, assumptions)):
            if limit.label in open_checks and as_entered.value(as_expr(condition)) is True:
                needed += _fewest_to_end(as_expr(condition), trials, asked)
    return list(dict.fromkeys(needed))


def _fewest_to_end(lacks: Expr, trials: Trials, blanks: list[Input]) -> list[str]:
    for count in (1, 2):
        for filled in combinations(blanks, count):
            stand_ins = {declared.name: _any_value(declared) for declared in filled}
            if Evaluation(trials.entries | stand_ins).value(lacks) is False:
                return list(stand_ins)
    return []


def _any_value(declared: Input) -> float | str | None:
    """Return a valid entry, only to see whether a check waits for it. It reaches no result."""
    kind = declared.kind
    if isinstance(kind, Quantity):
        return next((float(value) for value in (*kind.among, 1, 2, 0.5, 100) if kind.admits(value)), None)
    return next(iter(kind.options), None)
