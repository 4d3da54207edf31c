"""How limits become the rows of a sheet's checks, and one verdict."""

from collections.abc import Sequence

from calcs.core.expressions.tree import as_expr, attempt, is_const, is_error, over
from calcs.core.maths import given, given_or, rounded, smaller
from calcs.methods.checking.limits import Limit
from calcs.methods.model import Column, Grid
from calcs.methods.words import Cell, Condition, Expr, Number, Operand, Words, any_of, first_case, join, when

PASS, FAIL, CHECK, NOT_APPLICABLE, NOT_CHECKED = "PASS", "FAIL", "CHECK", "n/a", "not checked"

_COLUMNS = [
    Column("check", "Check", "sentence"),
    Column("check_value", "Value"),
    Column("check_relation", "", "word"),
    Column("check_limit", "Limit"),
    Column("check_unit", "Unit", "word"),
    Column("check_utilisation", "Used", "percent"),
    Column("check_status", "Result", "status"),
    Column("check_remark", "Remark", "sentence"),
    Column("check_page", "Page", "word"),
    Column("check_rank", "", "hidden"),
]
# The governing check is the one of highest rank.
_RANK_FAILED, _RANK_INVALID, _RANK_MEASURED, _RANK_OPEN = 3000, 2000, 1000, 1


def _may_be_left_out(limit: Limit) -> bool:
    return not is_const(as_expr(limit.left_out), False)


def _add_check(checks: Grid, limit: Limit) -> None:
    number = len(checks.rows) + 1
    numeric = limit.holds is None

    def put(column: str, value: Operand) -> Cell:
        return checks.put(number, column, value)

    put("check", limit.label)
    put("check_relation", limit.relation if numeric else "")
    put("check_unit", limit.unit)
    put("check_page", "ours" if limit.our_ruling else limit.source.page if limit.source else "")
    value = put("check_value", attempt(when(limit.judged, limit.value)) if numeric else "")
    bound = put("check_limit", attempt(when(limit.applies, limit.limit)) if numeric else "")
    utilisation = put("check_utilisation", attempt(limit.utilisation_of(value, bound)))
    kept = limit.kept_by(value, bound)
    judgement = when(kept, when(limit.doubt, CHECK, PASS), when(limit.tolerated, CHECK, FAIL))
    cases = [(~as_expr(limit.applies), NOT_APPLICABLE), (limit.left_out, NOT_CHECKED), (limit.lacks, CHECK)]
    status = put("check_status", attempt(first_case(cases, judgement), CHECK))
    # A check that could not be worked out stays silent: the first two checks say why.
    is_unknown = is_error(kept if numeric else when(limit.applies, kept))  # a value is blank unless it applies
    if_judged = when(is_unknown, "", limit.naming_the_state(limit.advice))
    advice = attempt(when(limit.lacks, limit.advice, if_judged))
    remedy = attempt(limit.naming_the_state(limit.remedy), f"{limit.label} is not met.")
    remarks: list[tuple[Condition, Words]] = [(status == FAIL, remedy), (status == CHECK, advice)]
    if _may_be_left_out(limit):
        remarks.append((status == NOT_CHECKED, attempt(limit.how_to_include)))
    put("check_remark", first_case(remarks))
    share = smaller(rounded(given_or(utilisation, 0), 6), 999) if numeric else 0
    ranks: list[tuple[Condition, Number]] = [
        (status == FAIL, as_expr(_RANK_FAILED) + share),
        (given(utilisation) if numeric and limit.governs else False, as_expr(_RANK_MEASURED) + share),
        (status == CHECK, _RANK_INVALID if number == 1 else _RANK_OPEN),
    ]
    put("check_rank", first_case(ranks, 0))


def judge(checks: Grid, limits: Sequence[Limit], afterwords: Sequence[Expr] = ()) -> dict[str, Cell]:
    """Fill the grid of checks, whose first is that of the inputs, and return the outcome's cells.

    `afterwords` end the verdict's reason.
    """
    checks.columns = _COLUMNS
    for limit in limits:
        _add_check(checks, limit)
    statuses, ranks = checks.cells("check_status"), Expr("range", *checks.cells("check_rank"))
    worst = [(any_of(status == word for status in statuses), word) for word in (FAIL, CHECK)]

    def of_governing(column: str) -> Expr:
        return Expr("pick", Expr("range", *checks.cells(column)), ranks, over("largest", ranks.args))

    remarks, left_out = [], []
    for limit, status, remark in zip(limits, statuses, checks.cells("check_remark"), strict=True):
        is_reason = given(remark)
        if _may_be_left_out(limit):
            is_reason &= status != NOT_CHECKED
            left_out.append(when(status == NOT_CHECKED, f"; {limit.label}"))
        remarks.append(when(is_reason, join(remark, " ")))
    return {
        "verdict": Cell("verdict", first_case(worst, PASS)),
        "governing_check": Cell("governing_check", of_governing("check")),
        "utilisation": Cell("utilisation", of_governing("check_utilisation")),
        "verdict_reason": Cell("verdict_reason", join(*remarks, *afterwords)),
        "not_checked": Cell("not_checked", Expr("drop_two", join(*left_out)) if left_out else ""),
    }
