"""A chain conveyor's route, segment by segment, and the limits that each segment must keep."""

from dataclasses import dataclass

from calcs.methods import Declaration, InputRows, Limit
from calcs.methods.rows import RowCells, RowColumn
from calcs.methods.words import Expr, given, given_or, when
from calcs.varioflow import drives, factors, forces, lengths
from calcs.varioflow.conveyor import Conveyor
from calcs.varioflow.factors import VARIOFLOW

MOST_SEGMENTS = 30
HIGHEST_LINK_LOAD_N = 30
_CAPTION = (
    "From the return unit to the drive; a curve ends its segment. F = [F_prev + L·(q_K + q_F)·μ_rail]·k. "
    "Accumulation adds L·q_F·μ_goods inside the bracket; a slope has μ_rail·cos β + sin β for μ_rail (p. 8-40). "
    "F_R is the force in the return strand, where it counts."
)


@dataclass(frozen=True, eq=False)
class Segments:
    rows: InputRows
    length: RowColumn
    goods: RowColumn
    mode: RowColumn
    incline: RowColumn
    curve_angle: RowColumn
    k: RowColumn


def ask_for_segments(sheet: Declaration) -> Segments:
    rows = InputRows(sheet, "segments", "segment", "Segments", MOST_SEGMENTS, _CAPTION)
    length = rows.input("segment_length", forces.Length)
    goods = rows.input("goods_load", forces.GoodsLoad, label="Goods")
    mode = rows.input("mode", forces.Mode, default=forces.TRANSPORT)
    incline = rows.input("incline", forces.Incline, default=0, label="Incline")
    plane = rows.input("curve", factors.Plane, optional=True, label="Curve")
    angle = rows.input("curve_angle", factors.CurveAngle, optional=True, label="Curve angle")
    own_k = rows.input("curve_factor", forces.CurveFactor, optional=True, label="or own k")
    plane.needed_with(angle)
    angle.needed_with(plane)

    def curve_factor(row: RowCells) -> Expr:
        from_table = factors.vf_curve_k(angle.of(row), plane.of(row))
        return given_or(own_k.of(row), when(given(plane.of(row)), from_table, 1))

    return Segments(rows, length, goods, mode, incline, angle, rows.helper("k", curve_factor, "k"))


def check_segments(sheet: Declaration, conveyor: Conveyor, segments: Segments) -> None:
    def accumulates(row: RowCells) -> Expr:
        return segments.mode.of(row) == forces.ACCUMULATION

    def accumulates_on_slope(row: RowCells) -> Expr:
        return accumulates(row) & (segments.incline.of(row) != 0)

    page = VARIOFLOW.page("8-40")
    accumulating = sheet.helper("accumulating", segments.rows.counted("accumulates", accumulates) > 0)
    on_slope = sheet.helper("on_slope", segments.rows.counted("accumulates_on_slope", accumulates_on_slope) > 0)
    downhill = segments.incline.smallest < 0
    per_link = segments.goods.largest * lengths.LINK_PITCH_M
    sheet.check(
        Limit("Goods on one link", per_link, "≤", HIGHEST_LINK_LOAD_N, "N", VARIOFLOW.page("8-16")).or_fail(
            "The goods are too heavy for the chain's links."
        ),
        Limit.that("No accumulation on cleats", ~accumulating, VARIOFLOW.page("8-46"))
        .where(conveyor.chain_type == drives.CLEATED)
        .or_fail("Goods cannot accumulate on a cleated chain."),
        Limit.that("Friction of the goods is known", given(conveyor.mu_goods), factors.GOODS_FRICTION.source)
        .where(accumulating)
        .or_check("Accumulation needs the goods' friction: choose a material that table 10 lists, or enter your own."),
        Limit.that("Accumulation is on the level", ~on_slope, page)
        .where(accumulating)
        .or_check("The catalog has no equation for accumulation on a slope."),
        Limit.that("No segment runs downhill", ~downhill, page).or_check(
            "The catalog does not cover downhill runs. Confirm with Bosch Rexroth."
        ),
    )
    sheet.ruling("downhill", applies=downhill)
    sheet.ruling("accumulation-on-slope", applies=on_slope)
    sheet.ruling("curve-between-rows", applies=segments.curve_angle.total > 0)
