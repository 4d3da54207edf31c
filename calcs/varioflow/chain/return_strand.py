"""The return strand of the method `chain`: added by the rule of p. 8-41, or listed by the user among the segments."""

from dataclasses import dataclass

from calcs.core.kinds import Quantity, Text
from calcs.methods import Declaration, Limit
from calcs.methods.rows import RowCells, RowColumn, Running
from calcs.methods.words import Cell, Expr, given, given_or, join, when
from calcs.varioflow.chain.conveyor import ALWAYS, BY_RULE, IN_TABLE, Conveyor
from calcs.varioflow.chain.drive import Drive
from calcs.varioflow.chain.segments import PROCEDURE, Segments
from calcs.varioflow.forces import vf_segment_f

MOST_CURVES_WITHOUT_RETURN = 2
SHORTEST_RETURN_SHARE = 0.5


@dataclass(frozen=True, eq=False)
class ListedReturn:
    """A return strand among the segments. `lengths` has the length of each that belongs to it, and 0 elsewhere."""

    is_chosen: Cell
    lengths: RowColumn


def find_listed_return(sheet: Declaration, conveyor: Conveyor, drive: Drive, segments: Segments) -> ListedReturn:
    """Find the segments before the first goods. Beyond half the way round, an empty one is an infeed."""
    is_chosen = sheet.helper("return_is_listed", (conveyor.return_strand == IN_TABLE) & ~drive.connects)
    goods_so_far = segments.rows.running(
        "goods_so_far", Quantity("Goods so far"), 0, lambda row, before: before + segments.goods.of(row), shown=False
    )

    def length_in_return(row: RowCells) -> Expr:
        length = segments.length.of(row)
        in_first_half = 2 * segments.distance.column.of(row) - length < segments.length.total
        return when(is_chosen & (goods_so_far.column.of(row) == 0) & in_first_half, length, 0)

    return ListedReturn(is_chosen, segments.rows.helper("length_in_return", length_in_return))


def force_in_return_strand(
    sheet: Declaration, conveyor: Conveyor, drive: Drive, segments: Segments, listed: ListedReturn
) -> Running:
    """Work out the force along the return strand, from the drive backwards, where the sheet adds that strand."""
    choice = conveyor.return_strand
    curves = sheet.step(
        "curves",
        segments.is_curve.total,
        Quantity("Number of curves", "z_c"),
        source=PROCEDURE,
        digits=0,
        how="segments with a curve, or with k above 1",
    )
    light_goods = segments.goods.smallest < 2 * conveyor.chain_load
    by_rule = sheet.helper("return_by_rule", ~drive.connects & ((curves > MOST_CURVES_WITHOUT_RETURN) | light_goods))
    added = sheet.step(
        "return_added",
        when((choice == ALWAYS) | ((choice == BY_RULE) & by_rule), "yes", "no"),
        Text("Return strand is added"),
        source=PROCEDURE,
        how="by the rule: with more than 2 curves, or any q_F < 2·q_K; never in a loop",
    )
    _check_listed_return(sheet, conveyor, segments, listed, curves, by_rule)
    sheet.unused(choice, "a connecting drive's loop has no return strand", applies=drive.connects & (choice != ALWAYS))

    def after(row: RowCells, before: Expr) -> float:
        # Running backwards, the chain meets a segment's curve first.
        return vf_segment_f(
            before * segments.k.of(row),
            segments.length.of(row),
            conveyor.chain_load,
            0,
            conveyor.mu_rail,
            incline_deg=-segments.incline.of(row),
        )

    kind = Quantity("Return strand", "F_R", "N")
    return segments.rows.running("return_force", kind, 0, after, applies=added == "yes", reverse=True)


def _check_listed_return(
    sheet: Declaration, conveyor: Conveyor, segments: Segments, listed: ListedReturn, curves: Cell, by_rule: Cell
) -> None:
    """Hold a listed return strand against the carrying strand, under which it runs."""
    # An own, lighter chain must not switch off the check.
    counts = by_rule | (segments.goods.smallest < 2 * given_or(conveyor.table_chain_load, 0))
    length = listed.lengths.total
    is_long_enough = length >= SHORTEST_RETURN_SHARE * (segments.length.total - length)
    in_return = segments.rows.helper(
        "curves_in_return", lambda row: when(listed.lengths.of(row) > 0, segments.is_curve.of(row), 0)
    ).total
    sheet.check(
        Limit.that("Return strand is in the table", is_long_enough, PROCEDURE)
        .where(listed.is_chosen & (counts | ~given(conveyor.table_chain_load)))
        .not_checked(~counts, "Whether it counts depends on the chain's weight. Enter the width of the system.")
        .ours(
            "listed-return-strand",
            "The return strand counts here, but the table does not begin with segments without goods that are at "
            "least half as long as the rest. List it first, or have it added by the rule.",
        ),
        Limit("Curves of the listed return strand", in_return, "≥", curves - in_return)
        .where(length > 0)
        .ours(
            "listed-return-strand",
            join(
                *("The listed return strand has fewer curves than the carrying strand, ", in_return, " against "),
                *(curves - in_return, ", and each raises the force. List its curves, or have it added by the rule."),
            ),
        ),
    )
