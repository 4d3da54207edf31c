"""The method `chain`: the force along a conveyor, against the force that the chain may carry."""

from calcs.core.kinds import Quantity, Text
from calcs.methods import Chart, Declaration, Limit, Method
from calcs.methods.model import Series
from calcs.methods.rows import RowCells, Running
from calcs.methods.words import Cell, Expr, larger, smaller, when
from calcs.varioflow import chain_drive, chain_motor, drives, forces
from calcs.varioflow.chain_drive import Drive
from calcs.varioflow.chain_examples import EXAMPLES
from calcs.varioflow.chain_limit import check_force
from calcs.varioflow.conveyor import ALWAYS, BY_RULE, IN_TABLE, Conveyor, describe_conveyor
from calcs.varioflow.factors import VARIOFLOW
from calcs.varioflow.forces import vf_segment_f
from calcs.varioflow.goods import check_goods
from calcs.varioflow.graphs import ask_for_graphs
from calcs.varioflow.segments import Segments, ask_for_segments, check_route

MOST_CURVES_WITHOUT_RETURN = 2
SHORTEST_RETURN_SHARE = 0.5
PROCEDURE = VARIOFLOW.page("8-41")


def chain() -> Method:
    sheet = Declaration("chain", "VarioFlow S chain conveyor", VARIOFLOW)
    conveyor = describe_conveyor(sheet)
    drive = chain_drive.ask_for_drive(sheet)
    segments = ask_for_segments(sheet)
    graphs = ask_for_graphs(sheet)

    sheet.heading("Force in the chain")
    length = sheet.step(
        "total_length",
        segments.length.total,
        Quantity("Length of all segments", "ΣL_i", "m"),
        source=PROCEDURE,
        digits=2,
    )
    return_is_listed = sheet.helper("return_is_listed", (conveyor.return_strand == IN_TABLE) & ~drive.connects)
    conveyor_length = _conveyor_length(sheet, segments, length, return_is_listed)
    back = _return_strand(sheet, conveyor, drive, segments)
    start = sheet.step(
        "start_force",
        back[-1],
        Quantity("Force at the first segment", "F_0", "N"),
        source=PROCEDURE,
        how="F_R at the end of the return strand, where that is added; else 0",
    )
    along = _carrying_strand(conveyor, segments, start)
    force = sheet.step(
        "chain_force",
        when(segments.rows.count > 0, larger(along.column.largest, back.column.largest)),
        Quantity("Highest force in the chain", "F", "N"),
        source=VARIOFLOW.page("8-40"),
    )
    allowed = check_force(sheet, conveyor, graphs, force, conveyor_length)
    check_route(sheet, segments, return_is_listed)
    check_goods(sheet, conveyor, segments)

    sheet.heading("Drive")
    at_the_wheel = Quantity(f"Torque needed at the drive wheel, Ø {drives.PITCH_DIAMETER_MM:g} mm", "M", "N·m")
    torque = sheet.step("drive_torque", drives.vf_torque(force), at_the_wheel, digits=2)
    motor = chain_motor.choose_motor(sheet, conveyor, drive, graphs, force, torque)
    sheet.heading("Chain length and slip clutch")
    chain_drive.count_links(sheet, conveyor, drive, length)
    chain_drive.advise_slip_clutch(sheet, conveyor, drive, conveyor_length, force, torque, allowed)

    sheet.ruling("force-graphs", "factor-interpolation", "pitch-diameter", "return-strand")
    sheet.ruling("other-chains", applies=conveyor.chain_type != "flat")
    sheet.ruling("chain-weight", applies=conveyor.chain_type == "static friction")
    distance = segments.rows.running(
        "distance", Quantity("Distance", "x", "m"), 0, lambda row, before: before + segments.length.of(row), shown=False
    )
    series: list[Series] = [
        ("Chain force", [0, *distance], [start, *along]),
        ("Allowed force", [0, length], [allowed, allowed]),
    ]
    sheet.chart(Chart("Chain force along the conveyor", "lines", "Distance from the start [m]", "N", series))
    return sheet.finish(motor.designation, *EXAMPLES)


def _conveyor_length(sheet: Declaration, segments: Segments, total: Cell, return_is_listed: Expr) -> Cell:
    empty = segments.rows.helper(
        "empty_length", lambda row: when(segments.goods.of(row) == 0, segments.length.of(row), 0)
    )
    return sheet.step(
        "conveyor_length",
        total - when(return_is_listed, smaller(empty.total, total / 2), 0),
        Quantity("Length of the conveyor", "L", "m"),
        source=PROCEDURE,
        digits=2,
        how="ΣL_i, less a listed return strand: its empty segments, up to half of ΣL_i",
    )


def _listed_return_strand(segments: Segments) -> Limit:
    """The chain leaves the drive empty, so a listed return strand is all that comes before the first goods."""
    rows = segments.rows
    loaded_length = rows.running(
        "from_first_goods",
        Quantity("Length from the first goods", "", "m"),
        0,
        lambda row, before: when((before > 0) | (segments.goods.of(row) > 0), before + segments.length.of(row), 0),
        shown=False,
    )[-1]
    listed = segments.length.total - loaded_length
    return Limit.that("Return strand is in the table", listed >= SHORTEST_RETURN_SHARE * loaded_length, PROCEDURE).ours(
        "listed-return-strand",
        "The return strand counts here, but the table does not begin with segments without goods that are at least "
        "half as long as the rest. List it first, or have it added by the rule.",
    )


def _return_strand(sheet: Declaration, conveyor: Conveyor, drive: Drive, segments: Segments) -> Running:
    """The force along the return strand, from the drive backwards, where it counts."""
    choice = conveyor.return_strand
    curves = sheet.step(
        "curves",
        segments.rows.counted("is_curve", lambda row: segments.k.of(row) > 1),
        Quantity("Number of curves", "z_c"),
        source=PROCEDURE,
        digits=0,
        how="segments with k above 1",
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
    sheet.check(_listed_return_strand(segments).where((choice == IN_TABLE) & by_rule))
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


def _carrying_strand(conveyor: Conveyor, segments: Segments, start: Cell) -> Running:
    def after(row: RowCells, before: Expr) -> float:
        return vf_segment_f(
            before,
            segments.length.of(row),
            conveyor.chain_load,
            segments.goods.of(row),
            conveyor.mu_rail,
            segments.k.of(row),
            segments.mode.of(row),
            conveyor.goods.friction,
            segments.incline.of(row),
        )

    along = segments.rows.running("segment_force", forces.FORCE, start, after)
    segments.rows.show_working(along.column.name)
    return along
