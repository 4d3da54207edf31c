"""The kinds of arm of a crank shaker: fixed arms AS and AD, and arms built of two or three heads AU or AR.

Each gives its spring rate, its limits of motion and its lines of the parts list. Where a sheet offers more than one
kind, `used` says whether the part at hand is of this one.
"""

from dataclasses import dataclass
from typing import Protocol

from calcs.core.kinds import Quantity
from calcs.methods import Declaration, Field, Limit, Part, Scope
from calcs.methods.words import Condition, Expr, Number, first_case, given, join, larger, or_blank, smaller
from calcs.rosta import crank, machine, ratings
from calcs.rosta.crank import ROSTA
from calcs.rosta.crank_shaker import Shaker
from calcs.rosta.tables import TUBES
from catalogs import Source

SINGLE_ARM_WALL_MM = min(TUBES.column("wall_mm"))
LONGEST_TUBE_ARM_MM = max(TUBES.column("max_arm_length_mm"))
TUBE_DIAMETERS_MM = dict(zip(TUBES.column("size"), TUBES.column("diameter_mm"), strict=True))


class ArmKind(Protocol):
    @property
    def series(self) -> tuple[str, ...]: ...

    def rate(self, scope: Scope, part: Part, used: Condition) -> Number: ...

    def check_motion(self, scope: Scope, part: Part, shaker: Shaker, used: Condition) -> None: ...

    def list_parts(self, sheet: Declaration, part: Part, arms: Expr, page: Source, used: Condition) -> None: ...


@dataclass(frozen=True, eq=False)
class FixedArms:
    """Arms AS and AD. The table gives their spring rate and largest stroke (p. 58, 60)."""

    series: tuple[str, ...]

    def rate(self, scope: Scope, part: Part, used: Condition) -> Number:
        return part.spring_rate_n_mm

    def check_motion(self, scope: Scope, part: Part, shaker: Shaker, used: Condition) -> None:
        largest = scope.step(
            "max_stroke", part.max_stroke_mm, Quantity("Largest stroke", "sw_max", "mm"), digits=0, applies=used
        )
        scope.check(Limit("Stroke", shaker.stroke, "≤", largest, "mm", part.table.source).where(used))

    def list_parts(self, sheet: Declaration, part: Part, arms: Expr, page: Source, used: Condition) -> None:
        machine.list_part(sheet, "Arm", part, arms, applies=used)


@dataclass(frozen=True, eq=False)
class SingleHeads:
    """Two heads AU on a threaded rod, or two AR on a tube (p. 55, 57)."""

    length: Field
    threads: Field
    series = ("AU", "AR")

    def rate(self, scope: Scope, part: Part, used: Condition) -> Number:
        return crank.rosta_cd(_head_torque(scope, part, used), self.length)

    def check_motion(self, scope: Scope, part: Part, shaker: Shaker, used: Condition) -> None:
        _check_swing(scope, shaker.radius, self.length, used)
        scope.check(
            _tube_limit(part, self.length).or_check("The tube table ends at 300 mm. Confirm the tube with ROSTA.")
        )

    def list_parts(self, sheet: Declaration, part: Part, arms: Expr, page: Source, used: Condition) -> None:
        heads = _count_heads(sheet, 2 * arms, page, used)
        machine.list_threaded_heads(sheet, part, arms, self.threads, applies=part.series == "AU")
        _list_tube_arms(sheet, part, arms, heads, SINGLE_ARM_WALL_MM)


@dataclass(frozen=True, eq=False)
class DoubleHeads:
    """Three heads AR on a tube: at the trough, at the frame and at the counter mass (p. 57)."""

    to_trough: Field
    to_counter_mass: Field
    series = ("AR",)

    def rate(self, scope: Scope, part: Part, used: Condition) -> Number:
        return crank.rosta_cd_double(_head_torque(scope, part, used), self.to_trough, self.to_counter_mass)

    def check_motion(self, scope: Scope, part: Part, shaker: Shaker, used: Condition) -> None:
        _check_swing(scope, shaker.radius, smaller(self.to_trough, self.to_counter_mass), used)
        scope.check(_tube_limit(part, larger(self.to_trough, self.to_counter_mass)))

    def list_parts(self, sheet: Declaration, part: Part, arms: Expr, page: Source, used: Condition) -> None:
        heads = _count_heads(sheet, 3 * arms, page, used)
        wall = ratings.rosta_ar_wall(part.designation, larger(self.to_trough, self.to_counter_mass))
        _list_tube_arms(sheet, part, arms, heads, or_blank(wall))


def _head_torque(scope: Scope, part: Part, used: Condition) -> Expr:
    torque = Quantity("Dynamic torque of one head", "Md", "N·m/°")
    return scope.step("head_torque", part.dynamic_torque_nm_deg, torque, digits=2, applies=used, listed=False)


def _check_swing(scope: Scope, radius: Expr, length: Number, used: Condition) -> None:
    swing = scope.step("swing", crank.rosta_swing(radius, length), source=ROSTA.page(50), applies=used, listed=False)
    scope.check(
        Limit("Swing", swing, "≤", machine.LARGEST_SWING_DEG, "°", ROSTA.page(50))
        .where(used)
        .or_fail("The arms swing too far. Make them longer.")
    )


def _tube_limit(part: Part, length: Number) -> Limit:
    limit = Limit("Length of an AR arm", length, "≤", LONGEST_TUBE_ARM_MM, "mm", TUBES.source)
    return limit.where(part.series == "AR").never_governing()


def _count_heads(sheet: Declaration, count: Number, page: Source, used: Condition) -> Expr:
    return sheet.step("heads", count, Quantity("Number of heads"), source=page, digits=0, applies=used)


def _list_tube_arms(sheet: Declaration, part: Part, arms: Expr, heads: Expr, thinnest_wall: Number) -> None:
    is_ar = part.series == "AR"
    wall = sheet.step(
        "tube_wall",
        thinnest_wall,
        Quantity("Thinnest tube wall", "t", "mm"),
        source=TUBES.source,
        digits=0,
        applies=is_ar,
    )
    diameter = first_case((part.designation == size, mm) for size, mm in TUBE_DIAMETERS_MM.items())
    machine.list_part(sheet, "Head", part, heads, applies=is_ar)
    sheet.part("Tube, by the customer", join("Tube Ø", diameter, " × ", wall, " mm"), arms, applies=is_ar & given(wall))
    sheet.ruling("ar-tube", applies=is_ar)
