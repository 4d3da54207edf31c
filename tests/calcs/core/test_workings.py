"""Each shown working, worked out on its own, gives its step's value."""

import re
from collections import Counter

import pytest

import calcs
from addin.reference import reference_html
from calcs.core.expressions.evaluation import Evaluation
from calcs.core.expressions.tree import Cell, when
from calcs.core.kinds import Quantity
from calcs.core.maths import sin_deg
from calcs.core.workings.arithmetic import arithmetic_of
from calcs.core.workings.equation_lines import equation_lines
from calcs.core.workings.mathml import symbol_markup, working_markup
from calcs.core.workings.symbols import with_subscripts
from calcs.core.workings.text import working
from calcs.methods.model import Grid
from tests.duties import SOUND
from tests.support.by_hand import as_in_markup, as_one_line, worked_out
from tests.support.examples import METHODS, sized
from tests.support.sampling import first_and_rest, samples, samples_with_own_tables

GRAVITY = {"chain": 9.80665}  # the other catalogs take 9.81
WITHOUT_LOOK_UPS = ("drive-head-st", "drive-head-elastic", "sifter-ak", "sifter-av")
OWN_WORKINGS = ("R/L", "m_1/m_2", "F²")
WORDS = ("from the table, for ", "estimated for ", "as entered", "the same as ", "the sum of ")


def evaluations(method, share):
    fixed = [] if share.start else [*(example.inputs for example in method.examples), *SOUND[method.name]]
    # An absurd entry, such as an arm of 10 km, gives figures too small for the decimals that a working shows.
    seeded = [duty for duty in list(samples(method, share.stop or 60))[share] if 1e7 not in duty.values()]
    own = samples_with_own_tables(method, 4) if method.own_tables else ()
    return [method.evaluate(duty).evaluation for duty in [*fixed, *seeded, *own]]


def symbols_before(step, method, evaluation):
    """What a reader finds on the sheet: the inputs, the steps above, a part's dimensions, and a column's extremes."""
    found = [(field.kind.symbol, evaluation.value(field.cell)) for field in method.inputs.values()]
    found += [(cell.symbol, evaluation.value(cell)) for cell in step.earlier]
    for grid in (block for block in method.body if isinstance(block, Grid)):
        for column in (shown for shown in grid.columns if shown.public):
            cells = grid.cells(column.name)
            numbers = [value for value in evaluation.values(cells) if type(value) is float]
            if len(cells) == 1:
                found += [(column.label, number) for number in numbers]
            elif isinstance(cells[0], Cell):
                found.append((f"largest {cells[0].symbol}", max(numbers, default=0.0)))
    return {symbol: value for symbol, value in found if symbol and type(value) is float} | {
        "g": GRAVITY.get(method.name, 9.81)
    }


def within_rounding(value, digits):
    return pytest.approx(value, rel=1e-3, abs=0.5 * 10**-digits)


@first_and_rest(4)
@pytest.mark.parametrize("name", METHODS)
def test_every_working_gives_its_steps_value(name, share):
    method, faults, read = calcs.method(name), {}, Counter()
    for evaluation in evaluations(method, share):
        for step in method.steps.values():
            value, text, markup = evaluation.value(step.cell), evaluation.value(step.working), step.mathml(evaluation)
            assert "_" not in text
            if type(value) is not float or step.how or not text or text.startswith(WORDS):
                assert markup == ""
                assert text == "" or (value != "" and not isinstance(value, calcs.CellError))
                continue
            symbols = symbols_before(step, method, evaluation)
            sides = as_one_line(markup).split(" = ")
            if step.kind.symbol and step.kind.symbol not in OWN_WORKINGS:
                assert sides.pop(0) == as_in_markup(step.kind.symbol)
            for lines, lettering in ((text.split("\n= "), with_subscripts), (sides, as_in_markup)):
                try:
                    assert worked_out(lines[-1]) == within_rounding(value, step.digits)
                    exact = worked_out(lines[0], {lettering(symbol): figure for symbol, figure in symbols.items()})
                    assert exact == pytest.approx(value, rel=1e-4)  # a figure without a symbol stands there rounded
                except AssertionError as fault:
                    faults[step.name] = f"{lines}: {fault}"
                read[step.name] += 1
    assert faults == {}
    assert len(read) >= len(method.steps) / 6


@first_and_rest(1)
@pytest.mark.parametrize("name", METHODS)
def test_a_look_up_names_its_arguments_by_the_sheets_symbols(name, share):
    method, judged = calcs.method(name), 0
    for evaluation in evaluations(method, share):
        for step in [step for step in method.steps.values() if not step.how]:
            text = evaluation.value(step.working)
            if text.startswith(WORDS):
                symbols = {with_subscripts(name): x for name, x in symbols_before(step, method, evaluation).items()}
                for term, number in re.findall(r"(?:, for |estimated for |; )((?:[^;=(]|\(.*?\))+) = (-?[\d.]+)", text):
                    assert worked_out(term, symbols) == pytest.approx(float(number), rel=1e-3, abs=5e-5), text
                    judged += 1
                if text.startswith("the same as "):
                    assert symbols[text.removeprefix("the same as ")] == evaluation.value(step.cell)
                    judged += 1
    assert judged >= 4 or name in WITHOUT_LOOK_UPS


@first_and_rest(4)
def test_every_segments_working_gives_its_force(share):
    method, read = calcs.method("chain"), 0
    for evaluation in evaluations(method, share):
        for row in method.table.grid.rows:
            force, text = evaluation.value(row["segment_force"]), evaluation.value(row["segment_force.working"])
            if type(force) is float:
                assert worked_out(text) == within_rounding(force, 1), text
                read += 1
            else:
                assert text == ""
    assert read >= 10


def test_the_shakers_force_reads_as_in_the_catalog():
    method = calcs.method("shaker-au")
    result = sized(method.examples[0].name)
    assert result.evaluation.value(method.steps["force"].working) == "K · m · g\n= 1.6026 · 210 · 9.81"
    assert as_one_line(method.steps["force"].mathml(result.evaluation)) == "F = K · m · g = 1.6026 · 210 · 9.81"


def test_a_ratio_is_not_set_equal_to_itself():
    """ROSTA's example on p. 64 has R = 14 mm and L = 600 mm."""
    result = sized("drive-head-st")
    step = next(step for step in result.method.steps.values() if step.kind.symbol == "R/L")
    assert re.sub(r"[() ]", "", as_one_line(step.mathml(result.evaluation))) == "R/L=14/600"


def test_nor_is_a_square():
    result = calcs.method("fxr-backstop").evaluate({"motor_power": 630, "shaft_speed": 360, "own_factor": 0.3})
    step = next(step for step in result.method.steps.values() if step.kind.symbol == "F²")
    assert step.mathml(result.evaluation).count("<mi>F</mi>") == 1


def test_the_help_leaves_out_the_words_that_lead_to_a_doctest():
    assert "For two or more drives of equal power. (RINGSPANN" in reference_html()


def entered(symbol, value, unit=""):
    return Cell(symbol, value, symbol, Quantity(symbol, symbol, unit))


A, B, BETA = entered("a", 5), entered("b", -3), entered("β", -15, "°")


@pytest.mark.parametrize(
    ("expr", "expected"),
    [
        (A - B, "a − b = 5 − (-3)"),
        (B**2 * A, "b² · a = (-3)² · 5"),
        (A * sin_deg(BETA) + BETA, "a · sin(β) + β = 5 · sin(-15°) + (-15°)"),
        (A / (A * A) - (A - A), "a / (a · a) − (a − a) = 5 / (5 · 5) − (5 − 5)"),
        (A / Cell("ratio", 0.5, "R/L"), "a / (R/L) = 5 / 0.5"),
        (A * when(A > 0, 1, B) + A, "a + a = 5 + 5"),
        (A * Cell("no_symbol", 7), "a · 7 = 5 · 7"),
        (2 * Cell("third", A / 3, "t"), "2 · t = 2 · 1.6667"),
        (2 * Cell("third", A / 300, "t"), "2 · t = 2 · 0.01667"),
        (2 * Cell("third", A * 1000 / 3, "t"), "2 · t = 2 · 1666.7"),
    ],
)
def test_signs_brackets_and_rounding(expr, expected):
    evaluation = Evaluation({})
    assert evaluation.value(working(expr)) == expected
    in_numbers = as_one_line(working_markup("x", arithmetic_of(expr), evaluation)).split(" = ")[-1]
    assert worked_out(in_numbers) == pytest.approx(evaluation.value(expr), rel=1e-3)


def test_a_symbol_is_set_with_its_subscript_and_escaped():
    assert "<msub><mi>M</mi><mtext>A</mtext></msub>" in symbol_markup("M_A")
    assert "<msub><mi>G</mi><mtext>1,0</mtext></msub>" in symbol_markup("G₁,₀")
    assert as_one_line(symbol_markup("<b>&")) == "<b>&"


def test_the_help_pages_equations_give_their_examples_results():
    page, functions, read = reference_html(), calcs.functions(), set()
    for function in functions.values():
        values = (
            dict(zip(function.parameters, function.read(function.example), strict=True))
            if equation_lines(function)
            else {}
        )
        symbols = {as_in_markup(param.kind.symbol): value for param, value in values.items() if param.kind.symbol}
        symbols["g"] = GRAVITY["chain"] if function.name.startswith("VF_") else 9.81
        results = []
        for markup in equation_lines(function):
            assert markup in page
            line, _, where = as_one_line(markup).partition("  where ")
            for symbol, other in re.findall(r"(\S+) is ([A-Z_]{4,})", where):
                by_name = {param.name: value for param, value in values.items()}
                symbols[symbol] = functions[other](*(by_name[param.name] for param in functions[other].parameters))
            results.append(worked_out(line.partition(" = ")[2], symbols))
        if results:
            assert pytest.approx(function(*function.example)) in results, function.name
            read.add(function.name)
    assert read >= {"FXR_MA", "FW_SPRAG_ANGLE", "ROSTA_FORCE", "VF_SEGMENT_F"}
    assert "<script" not in page and "http" not in page
