"""The force that the chain may carry, in the method `chain`."""

from calcs.core.kinds import Quantity
from calcs.methods import Declaration, Limit, Scope
from calcs.methods.own_graph import OwnGraph
from calcs.methods.words import Cell, given, given_or, join, smaller, when
from calcs.varioflow import factors, forces
from calcs.varioflow.conveyor import Conveyor
from calcs.varioflow.factors import VARIOFLOW
from calcs.varioflow.forces import HIGHEST_FORCE_N
from calcs.varioflow.graphs import Graphs, typed_or_read

GRAPHS_END_M, GRAPHS_END_M_MIN = 30, 60
_PAGE = VARIOFLOW.page("8-37")


def check_force(sheet: Declaration, conveyor: Conveyor, graphs: Graphs, force: Cell, length: Cell) -> Cell:
    """Returns the allowed force."""
    advice = "Enter F(v) from the graph in table 2 (p. 8-16). "
    at_speed = typed_or_read(sheet, conveyor.force_at_speed, graphs.at_speed, conveyor.speed, "F_v", advice)
    advice = "Enter F(L) from the graph in table 3 (p. 8-17). "
    at_length = typed_or_read(sheet, conveyor.force_at_length, graphs.at_length, length, "F_L", advice)
    f_v, f_l = given_or(at_speed.value, HIGHEST_FORCE_N), given_or(at_length.value, HIGHEST_FORCE_N)
    sheet.step(
        "lower_reading",
        smaller(f_v, f_l),
        Quantity("Lower of the two graphs' readings", "F(a)", "N"),
        source=_PAGE,
        digits=0,
        how="the lower of F(v) and F(L), each as typed, or else from your own graph, or else the ceiling of 1250 N",
    )
    temperature_factor = sheet.step("temperature_factor", factors.vf_kt(conveyor.temperature), digits=3)
    sheet.step("start_factor", factors.vf_cb(conveyor.starts), digits=3)
    allowed = sheet.step("allowed_force", forces.vf_f_allowed(f_v, f_l, conveyor.temperature, conveyor.starts))
    what_to_read = join(at_speed.why_blank, at_length.why_blank, "The limit shown is only the ceiling.")
    sheet.check(
        Limit("Chain force", force, "≤", allowed, "N", _PAGE)
        .doubtful(~given(at_speed.value) | ~given(at_length.value), what_to_read)
        .or_fail(
            "The chain is overloaded. Split or shorten the conveyor, shorten the accumulation, or lighten the goods. "
            "A lower speed helps only where F(v) is the lower reading."
        )
    )
    sheet.ruling("force-ceiling", applies=temperature_factor > 1)
    _check_ends_of_graphs(sheet, conveyor, length)
    return allowed


def _check_ends_of_graphs(sheet: Declaration, conveyor: Conveyor, length: Cell) -> None:
    """Beyond the end of a printed graph there is no reading to enter."""
    sheet.check(
        Limit("Length on the graph of F(L)", length, "≤", GRAPHS_END_M, "m", VARIOFLOW.page("8-17"))
        .never_governing()
        .or_check("The graph of F(L) ends at 30 m. Split the conveyor, or confirm with Bosch Rexroth."),
        Limit("Speed on the graph of F(v)", conveyor.speed, "≤", GRAPHS_END_M_MIN, "m/min", VARIOFLOW.page("8-16"))
        .never_governing()
        .or_check("The graph of F(v) ends at 60 m/min. Reduce the speed, or confirm with Bosch Rexroth."),
    )


class ForceAtRealSpeed:
    """A motor of fixed speed may run faster than the speed entered, and F(v) falls with the speed."""

    _STEP = "graph_force_at_real_speed"

    def __init__(self, sheet: Declaration, conveyor: Conveyor, graph: OwnGraph, force: Cell) -> None:
        self._conveyor, self._graph, self._force = conveyor, graph, force
        self.is_checked = sheet.helper("real_speed_by_graph", graph.is_given & ~given(conveyor.force_at_speed))
        self._factors = sheet.helper(
            "force_factors", factors.vf_kt(conveyor.temperature) * factors.vf_cb(conveyor.starts)
        )
        graph.is_read_by(self._STEP)

    def check(self, scope: Scope, real_speed: Cell) -> None:
        applies = when(self.is_checked, real_speed > self._conveyor.speed, False)
        reading = scope.step(
            self._STEP,
            self._graph.value_at(real_speed),
            Quantity("F(v) at the motor's real speed", "F_v,real", "N"),
            applies=applies,
            how="from your own graph, between the points on either side",
            listed=False,
        )
        scope.check(
            Limit.that("Your graph reaches the motor's real speed", given(reading))
            .where(applies)
            .or_check(join(self._graph.ends_short_of(real_speed, "F(v)"), "The motor runs at that speed.")),
            Limit("Chain force at the motor's real speed", self._force, "≤", reading * self._factors, "N", _PAGE)
            .where(given(reading))
            .or_check(join("The motor runs at ", real_speed, " m/min, where the chain is overloaded."))
            .never_governing(),
        )
