"""How a screen's mass lies on its two ends, and which mount the lighter end gets."""

from dataclasses import dataclass

import catalogs
from calcs.core.kinds import Quantity, Text
from calcs.methods import Declaration, Field, Limit, Part, Scope
from calcs.methods.words import (
    Cell,
    Expr,
    Number,
    first_case,
    given,
    given_or,
    join,
    larger,
    one_of,
    round_up,
    smaller,
    when,
)
from calcs.rosta import crank, machine, mounts
from calcs.rosta.crank import ROSTA

PAGE = ROSTA.page(67)
MIXING_PAGE = ROSTA.page(70)
AB_50_TYPES = ("AB 50", "AB 50-2", "AB 50 TWIN", "AB 50-2 TWIN")  # alike in geometry, so they may be mixed


@dataclass(frozen=True, eq=False)
class Support:
    """The mounts, and how the mass lies on them."""

    count: Field
    heavy_end_share: Field
    heavy_end_count: Field
    named_light_end: Field


@dataclass(frozen=True, eq=False)
class End:
    count: Cell
    load: Cell  # on each mount
    empty_load: Cell

    @property
    def empty_mass_on_each(self) -> Expr:
        return self.empty_load / crank.GRAVITY_M_S2


@dataclass(frozen=True, eq=False)
class Ends:
    """Without a heavier end, both have the mean load."""

    uneven: Expr
    heavy: End
    light: End


def ask_for_support(sheet: Declaration) -> Support:
    count = sheet.input("mounts", mounts.MOUNT_COUNT)
    share = sheet.input(
        "heavy_end_share",
        Quantity("Share of the mass at the heavier end", "s", at_least=0.5, below=1),
        optional=True,
        hint="Such as 0.6; blank: all mounts alike",
    )
    heavy_count = sheet.input(
        "heavy_end_mounts",
        Quantity("Mounts at the heavier end", "z_1", at_least=2, multiple_of=1),
        optional=True,
        hint="Blank: half, rounded up to pairs",
    )
    share.needed_with(heavy_count)
    return Support(count, share, heavy_count, _ask_for_light_end(sheet, share))


def _ask_for_light_end(sheet: Declaration, share: Field) -> Field:
    named = sheet.input(
        "named_light_end",
        Text("Size to check at the lighter end", AB_50_TYPES),
        optional=True,
        hint="Only where AB 50 types are mixed",
    )
    sheet.unused(named, "the screen has no heavier end", applies=~given(share))
    return named


def load_the_ends(sheet: Declaration, mass: Cell, empty_mass: Field, support: Support) -> Ends:
    share, uneven = support.heavy_end_share, given(support.heavy_end_share)
    half = when(given_or(share, 0) > 0.5, 2 * round_up(support.count / 4), support.count / 2)
    at_heavy_end = sheet.figure(given_or(support.heavy_end_count, half), "z_1")
    at_light_end = sheet.figure(support.count - at_heavy_end, "z_2")
    for name, label, count, how in (
        ("heavy", "heavier", at_heavy_end, "as entered, or else half, rounded up to pairs"),
        ("light", "lighter", at_light_end, "z − z_1"),
    ):
        kind = Quantity(f"Mounts at the {label} end", count.symbol)
        sheet.step(f"{name}_end_count", count, kind, source=PAGE, digits=0, applies=uneven, how=how)
    mean = sheet.step(
        "mount_load",
        crank.rosta_load(mass, support.count),
        Quantity("Mean load on each mount", "G", "N"),
        source=ROSTA.page(69),
    )

    def end(name: str, label: str, symbol: str, its_mass: Number, count: Cell) -> End:
        kind = Quantity(f"Load on each at the {label} end", symbol, "N")
        own = sheet.step(f"{name}_end_load", crank.rosta_load(its_mass, count), kind, source=PAGE, applies=uneven)
        load = when(uneven, own, mean)
        empty_kind = Quantity(f"Load on each at the {label} end, empty", f"{symbol},0", "N")
        empty_load = sheet.step(f"empty_{name}_end_load", load * empty_mass / mass, empty_kind, source=PAGE)
        return End(count, sheet.figure(load, symbol), empty_load)

    heavy = end("heavy", "heavier", "G_1", share * mass, at_heavy_end)
    light = end("light", "lighter", "G_2", (1 - share) * mass, at_light_end)
    sheet.check(
        Limit("Mounts at the lighter end", at_light_end, "≥", 2, source=PAGE)
        .where(uneven)
        .or_fail("Each end needs at least two mounts. Put fewer at the heavier end.")
        .never_governing(),
        Limit.that("Mounts stand in pairs", at_heavy_end == 2 * round_up(at_heavy_end / 2))
        .where(given(support.heavy_end_count))
        .ours(
            "mounts-in-pairs", "An odd number of mounts loads an end's sides unequally. Give each end an even number."
        ),
    )
    sheet.ruling("mounts-in-pairs", applies=uneven)
    return Ends(uneven, heavy, light)


class LightEnd:
    """The lighter end has the heavier end's mount, unless that is an AB 50 type and only another of them suits."""

    def __init__(self, sheet: Declaration, ends: Ends, support: Support, named: Field, speed: Field) -> None:
        self._ends, self._named_here, self._size_is_named = ends, support.named_light_end, given(named)
        stiffest = crank.rosta_ct(ends.light.empty_mass_on_each, speed / mounts.LOWEST_FREQUENCY_RATIO)
        self._stiffest = sheet.helper("stiffest_at_light_end", when(given(speed), stiffest))
        types = ((self._suits(catalogs.part(size)), size) for size in AB_50_TYPES)
        self._smallest_type = sheet.helper("type_for_light_end", first_case(types))

    def _suits(self, mount: Part | catalogs.Row) -> Expr:
        light = self._ends.light
        isolates = when(given(self._stiffest), self._stiffest >= mount.spring_rate_n_mm, True)
        return (light.empty_load >= mount.min_load_n) & (light.load <= mount.max_load_n) & isolates

    def mount(self, scope: Scope, main: Part) -> Part:
        size = main.designation
        may_mix = one_of(size, AB_50_TYPES) & ~self._size_is_named
        automatic = when(may_mix & ~self._suits(main), given_or(self._smallest_type, size), size)
        designation = scope.step(
            "light_end_size",
            when(self._ends.uneven, given_or(self._named_here, automatic), size),
            Text("Mount at the lighter end"),
            source=MIXING_PAGE,
            how="the same, unless only another AB 50 type suits, or one is named",
        )
        return Part(main.table, designation)


def check_loads(scope: Scope, ends: Ends, main: Part, at_light_end: Part) -> None:
    heavy, light = ends.heavy, ends.light
    mixed = at_light_end.designation != main.designation
    or_mix = when(one_of(main.designation, AB_50_TYPES), ", or give the ends different AB 50 types.", ".")
    machine.check_load_range(
        scope,
        main,
        when(mixed, heavy.empty_load, smaller(heavy.empty_load, light.empty_load)),
        when(mixed, heavy.load, larger(heavy.load, light.load)),
        further_remedy=when(ends.uneven, join(" Or share the mounts between the ends as the mass is shared", or_mix)),
    )
    scope.check(
        Limit.that("Types may be mixed", one_of(main.designation, AB_50_TYPES), MIXING_PAGE)
        .where(mixed)
        .or_fail("Only the four AB 50 types may be mixed. Leave the size at the lighter end blank."),
        Limit("Load at the lighter end", light.load, "≤", at_light_end.max_load_n, "N", MIXING_PAGE)
        .and_at_least(at_light_end.min_load_n, lowest_value=light.empty_load)
        .where(mixed)
        .or_fail("The size named for the lighter end does not suit its load. Name another, or leave both sizes blank."),
    )
