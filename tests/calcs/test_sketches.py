"""What each method's sketch shows, and that it is mechanically right."""

import math
import subprocess
import sys
from itertools import combinations

import pytest

import calcs
from calcs.makers import sketch
from calcs.sketching import HEIGHT, WIDTH, Canvas, Circle, Fill, Label, Path, Pen, Point

every_method = pytest.mark.parametrize("name", calcs.method_names())
UNITS_TO_MARK = {"mm", "m", "kg", "°", "rpm", "1/min", "m/min", "N·m", "kg·cm"}


def labels(name):
    return [each for each in sketch(name).figures if isinstance(each, Label)]


@every_method
def test_every_length_mass_angle_speed_and_torque_is_marked(name):
    method = calcs.method(name)
    inputs = method.inputs | {key: rows[0] for key, rows in (method.table.inputs if method.table else {}).items()}
    wanted = {key for key, each in inputs.items() if getattr(each.kind, "unit", "") in UNITS_TO_MARK}
    assert wanted and wanted <= set(sketch(name).marked)


@every_method
def test_the_key_explains_each_symbol_once(name):
    key = [each.text for each in labels(name) if each.at.x > 740]
    assert len(set(key[::2])) == len(set(key[1::2])) == len(sketch(name).marked)


@every_method
def test_nothing_lies_outside_the_frame(name):
    for figure in sketch(name).figures:
        left, top, right, bottom = figure.box
        assert left >= 1 and top >= 1 and right <= WIDTH - 1 and bottom <= HEIGHT - 1, figure


@every_method
def test_no_text_covers_another(name):
    for one, other in combinations(labels(name), 2):
        a, b = one.box, other.box
        assert a.right <= b.left or b.right <= a.left or a.bottom <= b.top or b.bottom <= a.top, (one, other)


def test_an_unknown_name_is_refused():
    with pytest.raises(LookupError, match="shaker-au has no input or step 'arm_lenght'"):
        Canvas(calcs.method("shaker-au")).symbol(Point(9, 9), "{arm_lenght}")


def bars(name, width):
    """The lower and the upper end of each bar of this width."""
    for figure in sketch(name).figures:
        if isinstance(figure, Path) and figure.fill and len(figure.runs[0]) == 4:
            a, b, c, d = figure.runs[0]
            if math.dist(a, d) == pytest.approx(width, abs=0.2):
                yield sorted([a.halfway_to(d), b.halfway_to(c)], key=lambda end: -end.y)


@pytest.mark.parametrize("name", [each for each in calcs.method_names() if each.startswith(("shaker", "drive-head"))])
def test_the_rod_throws_forwards_and_up_at_right_angles_to_the_arms_through_the_centre_of_gravity(name):
    """ROSTA, p. 64."""
    ((pin, head),) = bars(name, width=4)
    rod_deg = pin.direction_to(head)
    arms_deg = [foot.direction_to(top) for foot, top in bars(name, width=6)]
    (gravity,) = (each.centre for each in sketch(name).figures if isinstance(each, Circle) and each.radius == 6)
    assert 10 <= round(rod_deg) <= 30
    assert len(arms_deg) >= 2 and arms_deg == pytest.approx([rod_deg + 90] * len(arms_deg), abs=0.3)
    assert pin.direction_to(gravity) == pytest.approx(rod_deg, abs=0.3)


@pytest.mark.parametrize("name", ["shaker-au", "shaker-two-mass", "screen-ab", "feeder-au-do"])
def test_the_material_travels_to_the_right(name):
    (caption,) = (each for each in labels(name) if each.text.startswith("conveying"))
    marks = [each for each in sketch(name).figures if isinstance(each, Path) and each.pen is Pen.MARK]
    tip, barb, _ = min(
        (each.runs[0] for each in marks if each.fill is Fill.MARK), key=lambda head: math.dist(head[0], caption.at)
    )
    assert tip.x - barb.x > 7


def test_sizing_a_machine_loads_no_sketch():
    code = (
        "import sys, calcs, calcs.registry; calcs.registry.functions(); "
        "[calcs.method(each) for each in ('backstop', 'sifter-ak')]; "
        "print([each for each in sys.modules if 'sketch' in each])"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "[]\n"
