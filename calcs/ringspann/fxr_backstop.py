"""The method `fxr-backstop`."""

from calcs.core.kinds import Quantity, Text
from calcs.methods import Chart, Choice, Declaration, Example, Field, Limit, Method, Part, Scope, choose
from calcs.methods.words import Cell, first_case, given, given_or, join, larger, when
from calcs.ringspann import torques
from calcs.ringspann.back_torque import ask_for_conveyor, selection_torque
from calcs.ringspann.fxr import FXR, FXRW, ShaftDiameter, fxr_ma, fxr_ma_load, fxr_select

PAGE = FXR.page(67)
SIZES = FXRW.distinct("designation")
INSTALLATIONS = tuple(dict.fromkeys(row.installation for row in torques.FACTORS.rows if row.in_fxr_table == "yes"))
CENTRING_ALLOWANCE_MM = 0.2
_DIMENSIONS = ("a", "b", "c", "d", "h", "k", "l", "o", "r", "s", "t", "u_min", "u_max", "v")

EXAMPLE = Example(
    "fxr-backstop",
    "Belt conveyor at 8° with two 630 kW drives",
    {"motor_power": 630, "shaft_speed": 360, "installation": "belt", "incline": 8, "drives": 2},
    PAGE,
    {
        "f_squared": 0.61,
        "selection_torque": 12234,
        "size": "FXRW 140-63 MX",
        "releasable_size": "FXRU 140-63 MX",
    },
)


def fxr_backstop() -> Method:
    sheet = Declaration("fxr-backstop", "Torque-limited backstop FXR for a conveyor with several drives", FXR)
    conveyor = ask_for_conveyor(sheet, INSTALLATIONS)
    speed = conveyor.shaft_speed
    drives = sheet.input("drives", torques.Drives, optional=True, hint="All of equal power")
    diameter = sheet.input("shaft_diameter", ShaftDiameter, optional=True)
    plant_torque = sheet.input(
        "plant_back_torque",
        Quantity("Back torque of the whole plant", "ΣM_L", "N·m", above=0),
        optional=True,
        hint="Static, with overload",
    )
    named = sheet.input(
        "named_size", Text("Size to check", SIZES), optional=True, hint="Blank: the smallest that suits"
    )
    drives.needed_when(conveyor.lift_height.entered | plant_torque.entered, "to share the load")

    torque = selection_torque(sheet, conveyor, PAGE, drives, fxr_ma, fxr_ma_load).torque

    def assess(size: Part, scope: Scope) -> Cell:
        slip = scope.step("slip_torque", size.slip_torque_nm, Quantity("Highest slip torque", "M_R", "N·m"), digits=0)
        top_speed = scope.step("max_speed", size.max_speed_rpm, Quantity("Highest speed", "n_max", "rpm"), digits=0)
        bore = scope.step("max_bore", size.max_bore_mm, Quantity("Largest bore", "d_max", "mm"), digits=0)
        scope.check(
            Limit("Selection torque", torque, "≤", slip, "N·m", PAGE),
            Limit("Shaft speed", speed, "≤", top_speed, "rpm", FXRW.source),
            Limit("Shaft diameter", diameter, "≤", bore, "mm", FXRW.source).where(given(diameter)).never_governing(),
        )
        return slip

    size = choose(
        sheet,
        "size",
        "Backstop",
        FXRW,
        SIZES,
        assess,
        named=named,
        by=fxr_select(torque, speed, diameter),
        remedy="Use more drives or another shaft, or ask RINGSPANN.",
    )
    _check_plant(sheet, size, torque, drives, plant_torque)
    _describe_running(sheet, size, speed)
    order_line = _describe_mounting(sheet, size, diameter)

    sheet.part(when(given(drives), "Backstop", "Backstop, for each drive"), order_line, given_or(drives, 1))
    sheet.note("No overload is included. Enter the plant's back torque to check it.", applies=~given(plant_torque))
    sheet.note("The bore is not checked: no shaft diameter is entered.", applies=~given(diameter))
    sheet.ruling("fxrw-bores", "fxru-table", "unequal-motors")
    sheet.ruling("plant-back-torque", applies=~given(plant_torque))
    names = [designation.split()[1] for designation in SIZES]
    series = [("Slip torque M_R", names, size.of_candidates), ("Selection torque M_A", names, [torque] * len(names))]
    sheet.chart(Chart("Required torque against the backstop sizes", "bars", "FXRW size", "N·m", series))
    return sheet.finish(size.designation, EXAMPLE)


def _check_plant(sheet: Declaration, size: Choice[Cell], torque: Cell, drives: Field, plant_torque: Field) -> None:
    slip_torque, nominal = size.steps, drives * torque
    needed = sheet.step(
        "total_torque_needed",
        when(given(plant_torque), larger(fxr_ma_load(plant_torque), nominal), nominal),
        Quantity("Slip torque that the plant needs", "ΣM_A", "N·m"),
        source=PAGE,
        digits=0,
        applies=given(drives),
    )
    total = sheet.step(
        "total_slip_torque",
        drives * slip_torque,
        Quantity("Slip torque of all backstops", "ΣM_R", "N·m"),
        source=PAGE,
        digits=0,
        applies=given(drives),
    )
    sheet.check(
        Limit("Slip torques hold the whole plant", needed, "≤", total, "N·m", PAGE)
        .where(given(drives) & size.found)
        .or_fail("The backstops together cannot hold the plant. Name a larger size."),
        Limit("Several drives share the load", drives, "≥", 2, source=PAGE)
        .where(given(drives))
        .or_check("This method is for two or more drives. For a single one use the method backstop.")
        .never_governing(),
    )


def _describe_running(sheet: Declaration, size: Part, speed: Field) -> None:
    lift_off = sheet.step(
        "lift_off_speed", size.lift_off_speed_rpm, Quantity("Lift-off speed", "n_lift", "rpm"), digits=0
    )
    sheet.step(
        "wear",
        when(speed > lift_off, "free of wear", "sprags rub"),
        Text("Running"),
        source=FXRW.source,
        how="free of wear when the shaft runs above the lift-off speed",
    )
    sheet.step(
        "releasable_size",
        first_case((size.designation == name, name.replace("FXRW", "FXRU")) for name in SIZES),
        Text("Releasable type"),
        source=FXR.page(69),
        how="the same size; confirm its data with RINGSPANN",
    )


def _describe_mounting(sheet: Declaration, size: Choice[Cell], diameter: Field) -> Cell:
    """Returns the order line."""
    page, slip_torque = FXRW.source, size.steps
    depth = sheet.figure(size.dim_c_mm, "C") + CENTRING_ALLOWANCE_MM
    sheet.step("centring_depth", depth, Quantity("Least centring depth", "", "mm"), source=page)
    sheet.step("weight", size.weight_kg, Quantity("Weight", "", "kg"), digits=0)
    bore = when(given(diameter), join(", d = ", diameter, " mm"))
    order_line = sheet.step(
        "order_line", join(size.designation, bore, ", M_R = ", slip_torque, " Nm"), Text("Order line"), source=page
    )
    lengths = {
        f"dim_{name}": (Quantity(name.replace("_", " ").capitalize(), unit="mm"), getattr(size, f"dim_{name}_mm"))
        for name in _DIMENSIONS
    }
    screws = {"dim_g": (Quantity("G"), size.dim_g), "dim_z": (Quantity("Z"), size.dim_z)}
    sheet.figures("dimensions", f"Dimensions of the FXRW (p. {page.page})", lengths | screws)
    sheet.note(
        "The backstop has no bearing. Run-out between pilot R and shaft d: at most 0.25 mm. Pilot H7, "
        "shaft h6 or j6 (p. 68)."
    )
    sheet.note("Keyway to DIN 6885 sheet 1, width JS10; the largest bore of size 100-50 takes sheet 3 (p. 68).")
    return order_line
