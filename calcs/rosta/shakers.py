"""The methods `shaker-au`, `shaker-as` and `shaker-two-mass`."""

from calcs.core.kinds import Quantity
from calcs.methods import Declaration, Example, Method
from calcs.methods.selection import utilisation_chart
from calcs.rosta import arms, machine, ratings
from calcs.rosta.crank import ROSTA
from calcs.rosta.tables import DOUBLE_ARMS, HEADS, SINGLE_ARMS

COUNTER_MASS = Quantity("Counter mass", "m_c", "kg", above=0)
_TROUGH = {"empty_mass": 200, "material_mass": 50, "radius": 14, "operation": arms.AT_RESONANCE}
_ONE_MASS_FIGURES = {"mass": 210, "machine_factor": 1.6, "total_rate": 235.8, "arms_by_load": 6}


def _shaker(title: str, series: tuple[str, ...], example: Example, *, two_masses: bool = False) -> Method:
    assert example.source is not None
    sheet = Declaration(example.name, title, ROSTA)
    machine.declare_masses(sheet, "Mass of the empty trough")
    if two_masses:
        sheet.input("counter_mass", COUNTER_MASS)
    machine.declare_crank(sheet)
    layout = arms.declare_arm_inputs(sheet, series, int(example.source.page), double=two_masses)
    operation = arms.declare_operation(sheet)
    machine.declare_crank_steps(sheet, example.source)
    if two_masses:
        arms.machine_factor_limit(sheet, ratings.TWO_MASS_K, "No arm is rated above K = 4. Reduce the speed or radius.")
        arms.check_equal_masses(sheet)
    else:
        remedy = "K is too high for one mass. Add accumulators (up to 2.2) or use two masses."
        arms.machine_factor_limit(sheet, ratings.ONE_MASS_K, remedy, one_mass=True)
        sheet.ruling("k-one-mass")
    part = arms.select_arms(sheet, layout, operation)
    tuning = sheet.step(
        "tuning",
        100 * sheet["total_rate"] / (sheet["arms"] * sheet["arm_rate"]),
        Quantity("c_t as a share of all arms; aim: 90", "", "%"),
        source=example.source,
        applies=operation == arms.AT_RESONANCE,
    )
    sheet.note(
        "The load needs more arms than resonance does, so the machine runs well below resonance.",
        applies=tuning < 80,
    )
    utilisation_chart(sheet, "size")
    return sheet.finish(part.designation, example)


def shaker_au() -> Method:
    example = Example(
        "shaker-au",
        "200 kg trough on arms of two AU, 200 mm long",
        _TROUGH | {"speed": 320, "series": "AU", "arm_length": 200, "support_arms": 6, "threads": machine.RIGHT_HAND},
        ROSTA.page(55),
        _ONE_MASS_FIGURES
        | {
            "size": "AU 27",
            "head_torque": 2.6,
            "rated_load": 400,
            "arm_rate": 7.4,
            "arms_at_resonance": 36,
            "heads": 72,
        },
    )
    return _shaker("One-mass crank shaker on heads AU or AR", HEADS, example)


def shaker_as() -> Method:
    example = Example(
        "shaker-as",
        "200 kg trough on arms AS",
        _TROUGH | {"speed": 320, "series": "AS-P", "support_arms": 6},
        ROSTA.page(59),
        _ONE_MASS_FIGURES | {"size": "AS-P 27", "rated_load": 400, "arm_rate": 12, "arms_at_resonance": 22},
    )
    return _shaker("One-mass crank shaker on arms AS", SINGLE_ARMS, example)


def shaker_two_mass() -> Method:
    example = Example(
        "shaker-two-mass",
        "200 kg trough and counter mass on double arms AD",
        _TROUGH | {"counter_mass": 200, "speed": 360, "series": "AD-P", "support_arms": 8},
        ROSTA.page(61),
        {
            "mass": 410,
            "machine_factor": (2, 0.05),
            "total_rate": 582.7,
            "size": "AD-P 38",
            "rated_load": 600,
            "arm_rate": 45,
            "arms_by_load": 8,
            "arms_at_resonance": 14,
        },
    )
    return _shaker("Two-mass crank shaker on double arms AD or AR", (*DOUBLE_ARMS, "AR"), example, two_masses=True)
