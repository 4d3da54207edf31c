"""The goods of the method `chain`: their load on a link, their accumulation, and their hold on a slope."""

from calcs.core.kinds import Quantity
from calcs.core.maths import atan_deg, tan_deg
from calcs.methods import Declaration, Limit, Move, Says, compared, held_against, remedy
from calcs.methods.rows import RowCells
from calcs.methods.words import Expr, given, larger, or_blank, smaller, when
from calcs.varioflow import drives, forces
from calcs.varioflow.chain.conveyor import STATIC_FRICTION, STEEL_COATED, Conveyor, Goods
from calcs.varioflow.chain.segments import Segments
from calcs.varioflow.factors import GOODS_FRICTION, VARIOFLOW
from calcs.varioflow.lengths import LINK_PITCH_M

HIGHEST_LINK_LOAD_N = 30
ACCUMULATED_LOAD_TOLERANCE = 0.1
_LINKS, _EQUATIONS = VARIOFLOW.page("8-16"), VARIOFLOW.page("8-40")
_HOW_TO_GIVE_FRICTION = "choose a material that table 10 lists, or enter your own."
_HOW_TO_COMPARE_FRICTION = "To check it, choose a material that table 10 lists for this chain, or confirm it by a test."


def check_goods(sheet: Declaration, conveyor: Conveyor, segments: Segments) -> None:
    """Check the goods on one link, in accumulation and on slopes."""
    goods = conveyor.goods
    sheet.heading("Goods")
    touching = sheet.step(
        "touching_load",
        forces.vf_goods_load(goods.item_mass, goods.item_length / 1000),
        Quantity("Weight of items that touch", "q_item", "N/m"),
        applies=given(goods.item_mass),
        advisory=True,
    )
    _check_links(sheet, goods, segments, touching)
    _check_accumulation(sheet, conveyor, segments, touching)
    held_by_friction = _check_slopes(sheet, conveyor, segments)

    matters = segments.accumulating | held_by_friction
    sheet.note(
        "The friction in table 10 is only typical: an exact design measures it",
        when(conveyor.chain_type == STEEL_COATED, ", and so must one for goods with sharp edges"),
        " (p. 8-21).",
        applies=matters & ~given(goods.own_friction) & given(goods.table_friction),
    )
    no_need = "no goods accumulate, or lie on a slope without cleats"
    sheet.unused(goods.own_friction, no_need, applies=~matters)
    no_figure = when(
        given(goods.material), "table 10 has no figure for these goods on this chain", "no material is given"
    )
    for field in (goods.material, goods.underside):
        sheet.unused(field, when(matters, no_figure, no_need), applies=~matters | ~given(goods.table_friction))


def _check_links(sheet: Declaration, goods: Goods, segments: Segments, touching: Expr) -> None:
    of_item = sheet.step(
        "item_link_load",
        touching * smaller(LINK_PITCH_M, goods.item_length / 1000),
        Quantity("Load of one item on a link", "F_link", "N"),
        source=_LINKS,
        applies=given(touching),
        how="its weight, shared by the 34.5 mm links under it",
    )
    states = {"mean load": segments.goods.largest * LINK_PITCH_M, "single item": of_item}
    sheet.check(
        Limit.in_worst_state("Goods on one link", states, "≤", HIGHEST_LINK_LOAD_N, "N", _LINKS)
        .with_reserve()
        .or_fail(
            remedy(
                "The goods are too heavy for the chain's links.",
                Move("lighten them"),
                Move("spread them over more links, as on a longer carrier"),
            )
        )
    )
    sheet.leave_out(
        "Single item on one link",
        "Only the mean load is checked. Enter the mass and length of one item.",
        applies=~goods.item_mass.entered & ~goods.item_length.entered,
    )


def _check_accumulation(sheet: Declaration, conveyor: Conveyor, segments: Segments, touching: Expr) -> None:
    rows, goods, accumulating = segments.rows, conveyor.goods, segments.accumulating

    def accumulates(row: RowCells) -> Expr:
        return segments.mode.of(row) == forces.ACCUMULATION

    def accumulates_on_slope(row: RowCells) -> Expr:
        return accumulates(row) & (segments.incline.of(row) != 0)

    on_slope = sheet.helper("on_slope", rows.counted("accumulates_on_slope", accumulates_on_slope) > 0)
    accumulated = rows.helper("accumulated_load", lambda row: when(accumulates(row), segments.goods.of(row)))
    sheet.check(
        Limit.that("No accumulation on cleats", ~accumulating, VARIOFLOW.page("8-46"))
        .where(conveyor.chain_type == drives.CLEATED)
        .or_fail(remedy("Goods cannot accumulate on a cleated chain.", Move("let them accumulate on a flat chain"))),
        Limit.that("Friction of the goods is known", given(goods.friction), GOODS_FRICTION.source)
        .where(accumulating)
        .or_check(f"Accumulation needs the goods' friction: {_HOW_TO_GIVE_FRICTION}"),
        Limit.that("Accumulation is on the level", ~on_slope, _EQUATIONS)
        .where(accumulating)
        .or_check("The catalog has no equation for accumulation on a slope."),
        held_against(
            "Own friction of the goods in accumulation",
            Says("the own friction of the goods", goods.own_friction),
            Says("that of table 10", goods.table_friction),
            least_safe=Says("the lowest in table 10", min(GOODS_FRICTION.column("friction"))),
            how_to_include=_HOW_TO_COMPARE_FRICTION,
            safer="higher",
            advice="Accumulation then pulls less. Confirm it by a test, or clear it.",
            source=GOODS_FRICTION.source,
        ).where(accumulating),
        compared(
            "Goods in accumulation",
            Says("the load of a segment in accumulation", accumulated.smallest),
            Says("that of items that touch", touching),
            safer="higher",
            advice="Raise the segment's load, unless the items keep apart.",
            unit="N/m",
            tolerance=ACCUMULATED_LOAD_TOLERANCE,
            ruling="accumulated-load",
            how_to_include="To check it, enter the mass and length of one item.",
        ).where(accumulating),
    )
    sheet.ruling("accumulation-on-slope", applies=on_slope)


def _check_slopes(sheet: Declaration, conveyor: Conveyor, segments: Segments) -> Expr:
    """Check that the goods do not slide, and return whether only friction holds them on a slope."""
    goods = conveyor.goods

    def slope_under_goods(row: RowCells) -> Expr:
        incline = segments.incline.of(row)
        return when(segments.goods.of(row) > 0, larger(incline, -incline), 0)

    steepest = segments.rows.helper("slope_under_goods", slope_under_goods).largest
    held_by_friction = sheet.helper("held_by_friction", (steepest > 0) & (conveyor.chain_type != drives.CLEATED))
    own = goods.own_friction
    relied_on = sheet.helper("friction_relied_on", or_blank(when(steepest < atan_deg(own), tan_deg(steepest), own)))
    # A static friction chain grips better than any in table 10, so that table sets it no bound.
    highest = when(conveyor.chain_type == STATIC_FRICTION, own, max(GOODS_FRICTION.column("friction")))
    sheet.check(
        Limit("Slope that the goods hold", steepest, "≤", or_blank(atan_deg(goods.friction)), "°")
        .where(held_by_friction)
        .ours("goods-on-slope", "The goods slide: tan β is above their friction. Use cleats, or a gentler slope.")
        .lacking(
            ~given(goods.friction), f"The goods may slide on the slope. For their friction, {_HOW_TO_GIVE_FRICTION}"
        ),
        held_against(
            "Own friction of the goods on a slope",
            Says("the own friction that the slope relies on", relied_on),
            Says("that of table 10", goods.table_friction),
            least_safe=Says("the highest in table 10", highest),
            how_to_include=_HOW_TO_COMPARE_FRICTION,
            safer="lower",
            advice="The goods would slide with the table's. Confirm it by a test.",
            source=GOODS_FRICTION.source,
        )
        .on(own)
        .where(held_by_friction),
    )
    return held_by_friction
