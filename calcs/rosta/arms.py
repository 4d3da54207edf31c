"""Sizing and counting the arms of a crank shaker, for every series of arm."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from calcs.core.expr import Cell, Expr, any_of, as_expr, attempt, first_case, join, when
from calcs.core.kinds import Quantity, Text
from calcs.core.lookup import Part
from calcs.core.maths import given, given_or, larger, smaller
from calcs.methods import Declaration, Limit, Scope, select
from calcs.methods.selection import sizes_of
from calcs.rosta import crank, machine, ratings
from calcs.rosta.crank import ROSTA
from calcs.rosta.tables import CRANK_SERIES, HEADS, TUBES, family, sizes

ARMS = family("rosta_arms", "Heads and arms for crank shakers", "54–61", *CRANK_SERIES)

AT_RESONANCE, BY_LOAD = "at resonance", "by load"
LEAN_RANGE_DEG = (10, 30)
SINGLE_ARM_WALL_MM = min(TUBES.column("wall_mm"))
LONGEST_TUBE_ARM_MM = max(TUBES.column("max_arm_length_mm"))


@dataclass(frozen=True, eq=False)
class ArmLayout:
    """`lengths` has one arm length for single arms, two for double AR arms, and none for fixed arms only."""

    series: tuple[str, ...]
    lengths: Sequence[Cell]
    page: int

    def is_of(self, part: Part, *series: str) -> Expr:
        offered = [name for name in series if name in self.series]
        if len(offered) == len(self.series):
            return as_expr(True)
        return any_of(part.series == name for name in offered)


def declare_arm_inputs(sheet: Declaration, series: tuple[str, ...], page: int, *, double: bool = False) -> ArmLayout:
    chosen, named = machine.declare_series(sheet, series)
    heads = [name for name in series if name in HEADS]
    kinds: dict[str, object] = {"arm_length": crank.ArmLength} if heads else {}
    if double:
        kinds = {"arm_length": crank.TroughArm, "arm_length_2": crank.CounterArm}
    only_heads = len(heads) == len(series)
    hint = "" if only_heads else f"For {' and '.join(heads)}"
    lengths = [sheet.input(name, kind, optional=not only_heads, hint=hint) for name, kind in kinds.items()]
    if not only_heads:
        uses_heads = when(
            given(named),
            any_of(named == size for size in sizes(*heads)),
            any_of(chosen == name for name in heads),
        )
        for name in kinds:
            sheet.need(name, uses_heads, f"for {' and '.join(heads)}")
    sheet.input(
        "support_arms",
        machine.SUPPORT_COUNT,
        optional=True,
        label="Arms that support the trough",
        hint="Blank: 4, or what a named size needs",
    )
    lean = Quantity("Lean of the arms from the vertical", "β", "°", above=0, below=90)
    sheet.input("arm_angle", lean, default=LEAN_RANGE_DEG[1])
    if "AU" in series:
        machine.declare_threads(sheet, "For AU; both hands let an arm be adjusted")
    return ArmLayout(series, lengths, page)


def declare_operation(sheet: Declaration) -> Cell:
    return sheet.input("operation", Text("Number of arms chosen", (BY_LOAD, AT_RESONANCE)), default=BY_LOAD)


def _arm_rate(layout: ArmLayout, part: Part, scope: Scope) -> Cell:
    if not layout.lengths:
        return scope.step("arm_rate", part.spring_rate_n_mm, crank.ARM_RATE)
    is_head = layout.is_of(part, *HEADS)
    torque = Quantity("Dynamic torque of one head", "Md", "N·m/°")
    head = scope.step("head_torque", part.dynamic_torque_nm_deg, torque, digits=2, applies=is_head, listed=False)
    rate = (
        crank.rosta_cd(head, *layout.lengths)
        if len(layout.lengths) == 1
        else crank.rosta_cd_double(head, *layout.lengths)
    )
    return scope.step("arm_rate", when(is_head, rate, part.spring_rate_n_mm))


def _geometry_limits(sheet: Declaration, layout: ArmLayout, part: Part, scope: Scope) -> list[Limit]:
    is_head = layout.is_of(part, *HEADS)
    limits = []
    if set(layout.series) - set(HEADS):
        largest = Quantity("Largest stroke", "sw_max", "mm")
        stroke = scope.step("max_stroke", part.max_stroke_mm, largest, digits=0, applies=~is_head)
        limits.append(Limit("Stroke", sheet["stroke"], "≤", stroke, "mm", ARMS.source, applies=~is_head))
    if layout.lengths:
        single = len(layout.lengths) == 1
        shortest, longest = (layout.lengths[0] if single else pick(*layout.lengths) for pick in (smaller, larger))
        swing = scope.step(
            "swing",
            crank.rosta_swing(sheet["radius"], shortest),
            source=ROSTA.page(50),
            applies=is_head,
            listed=False,
        )
        limits += [
            Limit(
                "Swing",
                swing,
                "≤",
                machine.LARGEST_SWING_DEG,
                "°",
                ROSTA.page(50),
                applies=is_head,
                remedy="The arms swing too far. Make them longer.",
            ),
            Limit(
                "Length of an AR arm",
                longest,
                "≤",
                LONGEST_TUBE_ARM_MM,
                "mm",
                TUBES.source,
                applies=layout.is_of(part, "AR"),
                tolerated=single,
                advice="The tube table ends at 300 mm. Confirm the tube with ROSTA.",
                governs=False,
            ),
        ]
    return limits


def select_arms(sheet: Declaration, layout: ArmLayout, operation: Cell | None) -> Part:
    """Choose and count the arms. Without `operation` they only carry the load."""
    mass, factor, support, named = (
        sheet["mass"],
        sheet["machine_factor"],
        sheet["support_arms"],
        sheet["named_size"],
    )
    page = ROSTA.page(layout.page)

    def assess(part: Part, scope: Scope) -> list[Limit]:
        rating = ratings.rosta_rated_load(part.designation, factor)
        rated = scope.step("rated_load", rating, digits=0)
        rate = _arm_rate(layout, part, scope)
        by_load = scope.step("arms_by_load", crank.rosta_arms_static(mass, rated), source=page, digits=0)
        count: Any = given_or(support, by_load)
        if operation is not None:
            resonant = scope.step(
                "arms_at_resonance",
                crank.rosta_arms_resonant(sheet["total_rate"], rate, by_load),
                source=page,
                digits=0,
            )
            count = when(operation == AT_RESONANCE, larger(resonant, given_or(support, crank.FEWEST_ARMS)), count)
        arms = scope.step("arms", count, Quantity("Number of arms", "z"), source=page, digits=0, listed=False)
        # Any size carries the load if there are enough of it, so a size is chosen on the supporting arms alone.
        carrying = when(given(named), arms, given_or(support, crank.FEWEST_ARMS))
        load = scope.step(
            "arm_load",
            crank.rosta_load(mass, carrying),
            Quantity("Load on each supporting arm", "G", "N"),
            source=page,
            listed=False,
        )
        is_rated = ~Expr("isna", rating)
        k_rated = layout.is_of(part, *ratings.K_RATED_SERIES)
        return [
            *(
                [Limit("Rated at this K", holds=is_rated, source=ARMS.source, applies=k_rated)]
                if set(layout.series) & set(ratings.K_RATED_SERIES)
                else []
            ),
            Limit(
                "Load",
                load,
                "≤",
                rated,
                "N",
                ARMS.source,
                remedy="The arms are overloaded. Use more, or a larger size.",
            ),
            machine.speed_limit(scope, part, sheet["speed"]),
            *_geometry_limits(sheet, layout, part, scope),
        ]

    candidates = sizes_of(sheet["series"], {name: sizes(name) for name in layout.series})
    remedy = "Enter more supporting arms, or change the speed, radius or arm length."
    part = select(sheet, "size", "Arm", ARMS, candidates, assess, named=named, remedy=remedy)
    _declare_lean(sheet)
    _list_arms(sheet, layout, part)
    sheet.ruling("arms-in-pairs", "k-one-decimal")
    sheet.ruling("arm-size", applies=~given(named))
    sheet.ruling("k-columns", applies=layout.is_of(part, *ratings.K_RATED_SERIES))
    machine.note_spring_rate_range(sheet, sheet["speed"])
    sheet.note(
        "The catalog advises a stroke of 10 to 40 mm (p. 50).",
        applies=(sheet["stroke"] < 10) | (sheet["stroke"] > 40),
    )
    return part


def _declare_lean(sheet: Declaration) -> None:
    lean, (least, most) = sheet["arm_angle"], LEAN_RANGE_DEG
    remedy = "Lean the arms by 10° to 30°."
    sheet.check(
        Limit("Lean of the arms", lean, "≤", most, "°", ROSTA.page(50), remedy=remedy, governs=False),
        Limit("Lean of the arms, lower end", lean, "≥", least, "°", ROSTA.page(50), remedy=remedy, governs=False),
    )
    machine.estimate_velocity(sheet, sheet["radius"], sheet["speed"], lean)


def _list_arms(sheet: Declaration, layout: ArmLayout, part: Part) -> None:
    arms = sheet["arms"]
    if set(layout.series) - set(HEADS):
        machine.list_part(sheet, "Arm", part, arms, applies=~layout.is_of(part, *HEADS))
    if not layout.lengths:
        return
    single = len(layout.lengths) == 1
    is_ar, page = layout.is_of(part, "AR"), ROSTA.page(layout.page)
    heads = sheet.step(
        "heads",
        (2 if single else 3) * arms,
        Quantity("Number of heads"),
        source=page,
        digits=0,
        applies=layout.is_of(part, *HEADS),
    )
    if "AU" in layout.series:
        machine.list_threaded_heads(sheet, part, arms, applies=layout.is_of(part, "AU"))
    wall = SINGLE_ARM_WALL_MM if single else attempt(ratings.rosta_ar_wall(part.designation, larger(*layout.lengths)))
    tube_wall = sheet.step(
        "tube_wall",
        wall,
        Quantity("Thinnest tube wall", "t", "mm"),
        source=TUBES.source,
        digits=0,
        applies=is_ar,
    )
    diameter = first_case(
        (part.designation == size, mm)
        for size, mm in dict(zip(TUBES.column("size"), TUBES.column("diameter_mm"), strict=True)).items()
    )
    machine.list_part(sheet, "Head", part, heads, applies=is_ar)
    sheet.part(
        "Tube, by the customer",
        join("Tube Ø", diameter, " × ", tube_wall, " mm"),
        arms,
        applies=is_ar & given(tube_wall),
    )
    sheet.ruling("ar-tube", applies=is_ar)


def machine_factor_limit(sheet: Declaration, limit: Any, remedy: str, *, one_mass: bool = False) -> None:
    k = ratings.compared_k(sheet["machine_factor"])
    in_doubt = k <= ratings.ONE_MASS_K_IN_DOUBT if one_mass else False
    advice = "The catalog gives both 1.6 and 1.7 as the highest K for one mass. Confirm with ROSTA." if one_mass else ""
    sheet.check(
        Limit(
            "Machine factor K",
            k,
            "≤",
            limit,
            source=ROSTA.page(52),
            tolerated=in_doubt,
            advice=advice,
            remedy=remedy,
            governs=False,
        )
    )


def check_equal_masses(sheet: Declaration) -> None:
    counter, empty = sheet["counter_mass"], sheet["empty_mass"]
    sheet.check(
        Limit(
            "Counter mass equals the trough",
            holds=(counter >= empty) & (counter <= empty + sheet["material_mass"]),
            source=ROSTA.page(51),
            applies=given(counter),
            tolerated=True,
            advice="The two masses differ, so their forces do not cancel. Confirm with ROSTA.",
        )
    )
    sheet.ruling("equal-masses", applies=given(counter))
