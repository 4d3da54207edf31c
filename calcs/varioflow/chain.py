"""The method `chain`: the force along a conveyor, against the force that the chain may carry."""

from calcs.core.expr import Cell, Expr, attempt, join, over, when
from calcs.core.kinds import Quantity, Text
from calcs.core.maths import given, given_or, larger
from calcs.methods import Chart, Declaration, InputRows, Limit, Method
from calcs.methods.rows import RowCells
from calcs.varioflow import chain_drive, drives, factors, forces, lengths
from calcs.varioflow.chain_examples import EXAMPLES
from calcs.varioflow.factors import VARIOFLOW
from calcs.varioflow.forces import ACCUMULATION, HIGHEST_FORCE_N, vf_segment_f

MOST_SEGMENTS = 30
MOST_CURVES_WITHOUT_RETURN = 2
HIGHEST_LINK_LOAD_N = 30
BY_RULE, ALWAYS, IN_TABLE = "by the rule", "always", "in the table"
_PROCEDURE = VARIOFLOW.page("8-41")
_CAPTION = (
    "From the return unit to the drive; a curve ends its segment. F = [F_prev + L·(q_K + q_F)·μ_rail]·k. "
    "Accumulation adds L·q_F·μ_goods inside the bracket; a slope has μ_rail·cos β + sin β for μ_rail (p. 8-40). "
    "F_R is the force in the return strand, where it counts."
)


def chain() -> Method:
    sheet = Declaration("chain", "VarioFlow S chain conveyor", VARIOFLOW)
    _declare_inputs(sheet)
    chain_drive.declare_inputs(sheet)
    sheet.heading("Chain and friction")
    chain_type = sheet["chain_type"]
    sheet.step(
        "chain_load",
        given_or(sheet["own_chain_load"], factors.vf_chain_load(sheet["chain_width"], chain_type)),
        digits=2,
    )
    sheet.step("mu_rail", given_or(sheet["own_mu_rail"], factors.vf_mu_rail(sheet["rail_condition"])), digits=2)
    surface = when(chain_type == "steel-coated", "steel-coated", "POM")
    from_table = attempt(factors.vf_mu_goods(sheet["goods_material"], sheet["goods_condition"], surface))
    sheet.step(
        "mu_goods",
        given_or(sheet["own_mu_goods"], when(chain_type != "static friction", from_table)),
        digits=2,
    )

    rows = _declare_segments(sheet)
    force, allowed = _declare_forces(sheet, rows)
    motor = chain_drive.declare_drive(sheet, force, allowed)
    sheet.ruling("force-graphs", "factor-interpolation", "pitch-diameter", "return-strand")
    sheet.ruling("force-ceiling", applies=sheet["temperature_factor"] > 1)
    sheet.ruling("other-chains", applies=chain_type != "flat")
    sheet.ruling("chain-weight", applies=chain_type == "static friction")
    return sheet.finish(motor, *EXAMPLES)


def _declare_inputs(sheet: Declaration) -> None:
    sheet.input("chain_width", factors.ChainWidth, optional=True, hint="VF S 100 is 100")
    chain_type = sheet.input("chain_type", drives.ChainType, default="flat")
    sheet.input(
        "own_chain_load",
        forces.ChainLoad,
        optional=True,
        label="Own weight of the chain",
        hint="In place of table 1",
    )
    sheet.need_unless("chain_width", "own_chain_load")
    sheet.need(
        "own_chain_load",
        (chain_type == drives.CLEATED) | (chain_type == "steel-coated"),
        "for a chain that table 1 does not list",
    )
    sheet.input("rail_condition", factors.RailCondition, default="dry")
    sheet.input(
        "own_mu_rail",
        forces.RailFriction,
        optional=True,
        label="Own friction on the rail",
        hint="In place of table 9",
    )
    sheet.input("goods_material", factors.GoodsMaterial, optional=True, hint="For accumulation")
    sheet.input("goods_condition", factors.GoodsCondition, default="dry")
    sheet.input(
        "own_mu_goods",
        forces.GoodsFriction,
        optional=True,
        label="Own friction of the goods",
        hint="In place of table 10",
    )
    sheet.input("temperature", factors.Temperature)
    sheet.input("speed", drives.Speed)
    sheet.input("starts_per_hour", factors.Starts)
    sheet.input("force_at_speed", forces.ForceAtSpeed, optional=True, hint="Table 2, p. 8-16")
    sheet.input("force_at_length", forces.ForceAtLength, optional=True, hint="Table 3, p. 8-17")
    sheet.input(
        "return_strand",
        Text("Return strand is added", (BY_RULE, ALWAYS, IN_TABLE)),
        default=BY_RULE,
        hint="“in the table”: you list it yourself",
    )


def _declare_segments(sheet: Declaration) -> InputRows:
    rows = InputRows(sheet, "segments", "segment", "Segments", MOST_SEGMENTS, _CAPTION)
    rows.input("segment_length", forces.Length)
    rows.input("goods_load", forces.GoodsLoad, label="Goods")
    rows.input("mode", forces.Mode, default=forces.TRANSPORT)
    rows.input("incline", forces.Incline, default=0, label="Incline")
    rows.input("curve", factors.Plane, optional=True, label="Curve")
    rows.input("curve_angle", factors.CurveAngle, optional=True, label="Curve angle")
    rows.input("curve_factor", forces.CurveFactor, optional=True, label="or own k")
    rows.need("curve", "curve_angle")
    rows.need("curve_angle", "curve")

    def curve_factor(row: RowCells) -> float:
        return given_or(
            row["curve_factor"],
            when(given(row["curve"]), factors.vf_curve_k(row["curve_angle"], row["curve"]), 1),
        )

    rows.helper("k", curve_factor, "k")
    return rows


def _declare_forces(sheet: Declaration, rows: InputRows) -> tuple[Cell, Cell]:
    """Returns the peak force and the allowed force."""
    chain_load, mu_rail, mu_goods, choice = (
        sheet["chain_load"],
        sheet["mu_rail"],
        sheet["mu_goods"],
        sheet["return_strand"],
    )
    sheet.heading("Force in the chain")
    length = sheet.step(
        "total_length",
        over("sum", rows.cells("segment_length")),
        Quantity("Length of all segments", "L", "m"),
        source=_PROCEDURE,
        digits=2,
    )
    curves = sheet.step(
        "curves",
        rows.counted("is_curve", lambda row: row["k"] > 1),
        Quantity("Number of curves"),
        source=_PROCEDURE,
        digits=0,
        how="segments with k above 1",
    )
    lightest = over("smallest", rows.cells("goods_load"))
    by_rule = sheet.helper("return_by_rule", (curves > MOST_CURVES_WITHOUT_RETURN) | (lightest < 2 * chain_load))
    added = sheet.step(
        "return_added",
        when((choice == ALWAYS) | ((choice == BY_RULE) & by_rule), "yes", "no"),
        Text("Return strand is added"),
        source=_PROCEDURE,
        how="by the rule: with more than 2 curves, or any q_F < 2·q_K",
    )

    def back_along(row: RowCells, previous: Expr) -> float:
        # Running backwards, the chain meets a segment's curve first.
        return vf_segment_f(
            previous * row["k"], row["segment_length"], chain_load, 0, mu_rail, incline_deg=-row["incline"]
        )

    def forward_along(row: RowCells, previous: Expr) -> float:
        return vf_segment_f(
            previous,
            row["segment_length"],
            chain_load,
            row["goods_load"],
            mu_rail,
            row["k"],
            row["mode"],
            mu_goods,
            row["incline"],
        )

    back = rows.running(
        "return_force",
        Quantity("Return strand", "F_R", "N"),
        0,
        back_along,
        applies=added == "yes",
        reverse=True,
    )
    start = sheet.step(
        "start_force",
        back[-1],
        Quantity("Force at the first segment", "F₀", "N"),
        source=_PROCEDURE,
        how="the return strand's last F_R; else 0",
    )
    along = rows.running("segment_force", forces.FORCE, start, forward_along)
    rows.show_working("segment_force")
    peak = larger(over("largest", rows.cells("segment_force")), over("largest", rows.cells("return_force")))
    force = sheet.step(
        "chain_force",
        when(rows.count > 0, peak),
        Quantity("Highest force in the chain", "F", "N"),
        source=VARIOFLOW.page("8-40"),
    )
    allowed = _declare_allowed_force(sheet, force)
    _check_segments(sheet, rows, by_rule)

    distance = rows.running(
        "distance",
        Quantity("Distance", "x", "m"),
        0,
        lambda row, previous: previous + row["segment_length"],
        shown=False,
    )
    limit = attempt(allowed, 0)
    series = [
        ("Chain force", [0, *(attempt(x, 0) for x in distance)], [attempt(f, 0) for f in (start, *along)]),
        ("Allowed force", [0, attempt(length, 0)], [limit, limit]),
    ]
    sheet.chart(Chart("Chain force along the conveyor", "lines", "Distance from the start [m]", "N", series))
    return force, allowed


def _declare_allowed_force(sheet: Declaration, force: Cell) -> Cell:
    temperature, starts = sheet["temperature"], sheet["starts_per_hour"]
    at_speed, at_length = sheet["force_at_speed"], sheet["force_at_length"]
    sheet.step("temperature_factor", factors.vf_kt(temperature), digits=3)
    sheet.step("start_factor", factors.vf_cb(starts), digits=3)
    f_v, f_l = given_or(at_speed, HIGHEST_FORCE_N), given_or(at_length, HIGHEST_FORCE_N)
    allowed = sheet.step("allowed_force", forces.vf_f_allowed(f_v, f_l, temperature, starts))
    unread = ~given(at_speed) | ~given(at_length)
    sheet.check(
        Limit(
            "Chain force",
            force,
            "≤",
            allowed,
            "N",
            VARIOFLOW.page("8-37"),
            doubt=unread,
            advice=join(
                when(~given(at_speed), "Enter F(v) from the graph in table 2 (p. 8-16). "),
                when(~given(at_length), "Enter F(L) from the graph in table 3 (p. 8-17). "),
                "The limit shown is only the ceiling.",
            ),
            remedy="The chain is overloaded. Split or shorten the conveyor, shorten the accumulation, "
            "or reduce the speed.",
        )
    )
    return allowed


def _check_segments(sheet: Declaration, rows: InputRows, return_by_rule: Cell) -> None:
    accumulating = sheet.helper(
        "accumulating", rows.counted("accumulates", lambda row: row["mode"] == ACCUMULATION) > 0
    )
    on_slope = sheet.helper(
        "on_slope",
        rows.counted("accumulates_on_slope", lambda row: (row["mode"] == ACCUMULATION) & (row["incline"] != 0)) > 0,
    )
    downhill = over("smallest", rows.cells("incline")) < 0
    page = VARIOFLOW.page("8-40")
    per_link = over("largest", rows.cells("goods_load")) * lengths.LINK_PITCH_M
    sheet.check(
        Limit(
            "Goods on one link",
            per_link,
            "≤",
            HIGHEST_LINK_LOAD_N,
            "N",
            VARIOFLOW.page("8-16"),
            remedy="The goods are too heavy for the chain's links.",
        ),
        Limit(
            "No accumulation on cleats",
            holds=~accumulating,
            source=VARIOFLOW.page("8-46"),
            applies=sheet["chain_type"] == drives.CLEATED,
            remedy="Goods cannot accumulate on a cleated chain.",
        ),
        Limit(
            "Friction of the goods is known",
            holds=given(sheet["mu_goods"]),
            source=factors.GOODS_FRICTION.source,
            applies=accumulating,
            tolerated=True,
            advice="Accumulation needs the goods' friction: choose a material that table 10 lists, or enter your own.",
        ),
        Limit(
            "Accumulation is on the level",
            holds=~on_slope,
            source=page,
            applies=accumulating,
            tolerated=True,
            advice="The catalog has no equation for accumulation on a slope.",
        ),
        Limit(
            "No segment runs downhill",
            holds=~downhill,
            source=page,
            tolerated=True,
            advice="The catalog does not cover downhill runs. Confirm with Bosch Rexroth.",
        ),
        Limit(
            "Return strand is in the table",
            holds=over("smallest", rows.cells("goods_load")) == 0,
            source=_PROCEDURE,
            applies=(sheet["return_strand"] == IN_TABLE) & return_by_rule,
            tolerated=True,
            advice="The return strand counts here, but no segment is without goods.",
        ),
    )
    sheet.ruling("downhill", applies=downhill)
    sheet.ruling("accumulation-on-slope", applies=on_slope)
    sheet.ruling("curve-between-rows", applies=over("sum", rows.cells("curve_angle")) > 0)
