"""How every function treats what a cell can give it. The registry drives these tests."""

import datetime
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import calcs
from calcs import CellError
from calcs.core.equations.parameter import AsEntered
from calcs.core.kinds import Quantity
from calcs.core.number_text import readings

FUNCTIONS = list(calcs.functions().values())
ARGUMENTS = [
    (function, place)
    for function in FUNCTIONS
    for place, parameter in enumerate(function.parameters)
    if not isinstance(parameter.kind, AsEntered)
]


def cases(test=lambda function, parameter, place: True):
    chosen = [(f, place) for f, place in ARGUMENTS if test(f, f.parameters[place], place)]
    return pytest.mark.parametrize(
        ("function", "place"), chosen, ids=[f"{f.name}-{f.parameters[p].name}" for f, p in chosen]
    )


def is_number(_, parameter, __):
    return isinstance(parameter.kind, Quantity)


def valid(function, place):
    """The example's value, or else the default."""
    return function.example[place] if place < len(function.example) else function.parameters[place].default


def call(function, place, value):
    arguments = [*function.example, *[None] * len(function.parameters)][: len(function.parameters)]
    arguments[place] = value
    return function.on_cells(*arguments)


def code(result):
    return result.code if isinstance(result, CellError) else None


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.name)
def test_the_example_gives_a_result(function):
    assert code(function.on_cells(*function.example)) is None
    assert function.name.startswith(("FXR_", "FW_", "ROSTA_", "VF_", "CC_"))
    assert function.source or function.name.startswith("CC_")


@cases(lambda function, *_: not function.takes_a_table)
def test_a_range_spills_and_an_error_stays_in_its_row(function, place):
    good = valid(function, place)
    single = call(function, place, good)
    assert call(function, place, [[good], [good]]) == [[single], [single]]
    assert call(function, place, [[good, good]]) == [[single, single]]
    first, second, third = call(function, place, [[good], [CellError("#REF!")], [good]])
    assert (first, code(second[0]), third) == ([single], "#REF!", [single])


@cases(lambda _, parameter, __: not parameter.required)
def test_a_blank_or_omitted_optional_argument_takes_the_default(function, place):
    with_default = call(function, place, function.parameters[place].default)
    assert call(function, place, None) == call(function, place, "") == with_default
    before = [valid(function, earlier) for earlier in range(place)]
    assert function.on_cells(*before) == function.on_cells(*before, function.parameters[place].default)


@cases(lambda _, parameter, __: parameter.required)
def test_a_blank_required_argument_is_a_value_error(function, place):
    for blank in (None, "", " "):
        result = call(function, place, blank)
        assert code(result) == "#VALUE!" and function.parameters[place].name in result.reason


@cases()
def test_truth_values_dates_and_strange_text_are_value_errors(function, place):
    for value in (True, False, datetime.datetime(2026, 1, 5), "no such thing"):
        assert code(call(function, place, value)) == "#VALUE!"


@cases(lambda function, parameter, place: is_number(function, parameter, place) and valid(function, place) is not None)
def test_a_number_typed_as_text_is_read_unless_it_could_mean_two(function, place):
    number = valid(function, place)
    number = 12500 if isinstance(number, str) else number
    for text in (f"{number:.6f}", f" {number:.6f} ".replace(".", ","), f"{number:,.6f}".replace(",", " ")):
        assert call(function, place, text) == call(function, place, float(number))
    for ambiguous in ("1,250", "1.250"):
        assert code(call(function, place, ambiguous)) == "#VALUE!"


@cases(
    lambda function, parameter, place: not is_number(function, parameter, place) and valid(function, place) is not None
)
def test_a_name_is_read_in_any_case_and_spacing(function, place):
    name = valid(function, place)
    respelled = f" {name.swapcase().replace('-', ' - ')} "
    assert call(function, place, respelled) == call(function, place, name)


@cases()
def test_an_error_is_passed_on(function, place):
    for error in ("#N/A", "#DIV/0!", "#SPILL!"):
        assert code(call(function, place, CellError(error))) == error


@cases(lambda function, parameter, place: is_number(function, parameter, place) and function.name != "CC_NUMBER")
def test_a_number_out_of_range_is_a_num_error_and_an_exception_in_python(function, place):
    parameter = function.parameters[place]
    kind = parameter.kind
    outside = [kind.above, kind.below]
    outside += [bound + step for bound, step in ((kind.at_least, -0.01), (kind.at_most, 0.01)) if bound is not None]
    outside += [kind.among[0] + 0.5] if kind.among else []
    outside += [kind.at_least + 0.5] if kind.multiple_of else []
    numbers = [number for number in outside if number is not None]
    assert numbers, "every number has a range"
    for number in numbers:
        assert code(call(function, place, number)) == "#NUM!"
        if not function.takes_a_table:
            assert code(call(function, place, [[number], [number]])[0][0]) == "#NUM!"
        with pytest.raises(calcs.OutOfRangeError, match=f"{parameter.name} is .*; it must be {kind.allowed}"):
            function(*(valid(function, at) if at != place else number for at in range(len(function.parameters))))


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("FXR_SELECT", (107001,)),
        ("ROSTA_SELECT", ("AK", 40001)),
        ("ROSTA_RATED_LOAD", ("AD-P 18", 4.1)),
        ("ROSTA_MAX_STROKE", ("AB-D 18", 1501)),
        ("ROSTA_AUDO_LOAD", ("AU-DO 18", 740)),
        ("ROSTA_AUDO_CD", ("AU-DO 50", 1460)),
        ("ROSTA_ACCUMULATOR_SPEED", ("DO-A 45x80", 12.6)),
        ("ROSTA_AR_WALL", ("AR 38", 301)),
        ("ROSTA_SYSTEMS", ("crank", 4.1)),
        ("FW_SPRAG_TYPE", ("overrunning clutch", "very high", "inner", "high")),
        ("FW_OIL_GRADE", (-30, 30)),
        ("FW_OIL", ("BP", -30, 30)),
        ("FW_GREASE", ("Agip", 20)),
        ("VF_MOTOR", (20, 91)),
        ("VF_MOTOR_CURRENT", (734, 575, 50)),
        ("VF_MU_GOODS", ("paper", "oil")),
        ("VF_CURVE_LENGTH", (45, "vertical", 250)),
        ("VF_CLUTCH_SETTING", (1100,)),
        ("CC_PART", ("FXRW 85-50 MX", "standard_bore_mm")),
    ],
)
def test_a_duty_that_no_part_meets_is_not_available(name, arguments):
    assert code(calcs.function(name).on_cells(*arguments)) == "#N/A"
    with pytest.raises(calcs.NoPartError):
        calcs.function(name)(*arguments)


def test_a_column_against_a_row_gives_a_table_and_unequal_ranges_are_refused():
    mass = calcs.function("ROSTA_MASS").on_cells
    assert mass([[100], [200]], [[0, 50]]) == [[100, 110], [200, 210]]
    assert code(mass([[1], [2]], [[1], [2], [3]])) == "#VALUE!"


def test_a_bad_number_in_a_long_range_does_not_slip_through():
    for bad in (math.nan, math.inf, True, -1.0, 10**400):
        results = calcs.function("FXR_MA_LOAD").on_cells([[10.0], [bad], [20]])
        assert results[0] == [12] and code(results[1][0]) and results[2] == [24]


ANYTHING = st.one_of(
    st.floats(),
    st.integers(),
    st.text(max_size=8),
    st.none(),
    st.booleans(),
    st.sampled_from([5e-324, 1e-300, 1e300, 1.7e308]),
)


@pytest.mark.slow
@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda function: function.name)
@given(data=st.data())
def test_no_input_gives_nan_infinity_or_a_traceback(function, data):
    arguments = [
        data.draw(st.one_of(st.just(usual), st.just(usual), ANYTHING, st.floats(min_value=0)))
        for usual in function.example
    ]
    for result in (function.on_cells(*arguments), function.on_cells([[arguments[0]], [arguments[0]]], *arguments[1:])):
        for cell in [value for row in result for value in row] if isinstance(result, list) else [result]:
            assert isinstance(cell, str | CellError) or math.isfinite(cell)
    assert isinstance(calcs.function("CC_EXPLAIN").on_values(function.name, *arguments), str)


@pytest.mark.parametrize(
    ("text", "meanings"),
    [
        ("630", {630}),
        ("0,61", {0.61}),
        ("12 500", {12500}),
        ("12\u00a0500,5", {12500.5}),
        ("1'250.5", {1250.5}),
        ("1,250", {1.25, 1250}),
        ("1.250", {1.25, 1250}),
        ("0.610", {0.61}),
        ("1234,567", {1234.567}),
        ("1.250,5", {1250.5}),
        ("1,250,000", {1250000}),
        ("−5", {-5}),
        ("1e3", {1000}),
        (".5", {0.5}),
        ("12 5", set()),
        ("1,2,3", set()),
        ("nan", set()),
        ("inf", set()),
        ("1_000", set()),
        ("1e999", set()),
        ("-", set()),
        ("5 kW", set()),
    ],
)
def test_numbers_in_text(text, meanings):
    assert readings(text) == meanings
