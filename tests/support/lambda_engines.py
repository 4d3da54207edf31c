"""Two independent programs that evaluate LAMBDA, and arguments to try the embedded functions on."""

import io
import math
import random
import re
import zipfile

import ironcalc
import openpyxl
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter import VBAErrorValue

from calcs import CellError, registry
from calcs.core.kinds import Quantity
from workbook.definitions.names import with_needs

_ERRORS = {2007: "#DIV/0!", 2015: "#VALUE!", 2023: "#REF!", 2029: "#NAME?", 2036: "#NUM!", 2042: "#N/A"}


def write_book(path, definitions, cells):
    """`cells` maps an address to a value, or to a formula, which is entered over the whole of a range."""
    book = openpyxl.Workbook()
    for each in definitions.values():
        book.defined_names[each.name] = DefinedName(each.name, attr_text=each.formula, comment=each.comment)
    for address, value in cells.items():
        if isinstance(value, CellError):
            value = value.code
        elif isinstance(value, str) and value.startswith("="):
            value = ArrayFormula(address, value)
        if value is not None:
            book.active[address.split(":")[0]] = value
    saved = io.BytesIO()
    book.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(path, "w") as target:
        for part in source.namelist():  # pyOpenVBA would take openpyxl's empty value for a formula's result
            target.writestr(part, re.sub(rb"<v ?/>|<v></v>", b"", source.read(part)))
    return path


def in_ironcalc(path, addresses):
    model = ironcalc.load_from_xlsx(str(path), "en", "UTC")
    model.evaluate()
    return [model.get_cell_value_by_ref(f"Sheet!{address}") for address in addresses]


def in_pyopenvba(path, addresses):
    application = ExcelApplication.open(path)
    values = [application.sheet(1).value(address) for address in addresses]
    return [_ERRORS.get(each.number, each) if isinstance(each, VBAErrorValue) else each for each in values]


ENGINES = {"ironcalc": in_ironcalc, "pyopenvba": in_pyopenvba}

INVALID = [
    None,
    " ",
    "abc",
    "*",
    "?",
    "\t",
    "\u00a0",
    True,
    False,
    -1.0,
    0.0,
    1e7,
    CellError("#DIV/0!"),
    CellError("#N/A"),
]


def _edges(kind, figures):
    """Each option in two spellings; or each limit and table figure, and a number just either side of it."""
    if not isinstance(kind, Quantity):
        return [*kind.options, *(f" {option.swapcase().replace(' ', '_')}" for option in kind.options)]
    limits = [each for each in (kind.above, kind.at_least, kind.below, kind.at_most) if each is not None]
    marks = [*limits, *kind.among, *figures]
    return [float(f"{mark + step * max(abs(mark), 1):.12g}") for mark in marks for step in (0, -1e-6, 1e-6)]


def _seeded(rng, kind, usual):
    if not isinstance(kind, Quantity):
        return rng.choice(kind.options)
    if kind.among:
        return rng.choice(kind.among)
    number = (usual or 8) * 3 ** rng.uniform(-1, 1)
    return round(number / kind.multiple_of) * kind.multiple_of if kind.multiple_of else float(f"{number:.6g}")


def argument_lists(name):
    """The example, then seeded, boundary and invalid arguments by turns."""
    function = registry.function(name)
    tables = [each for each in with_needs([name]).values() if each.name != name]
    rng = random.Random(function.name)
    kinds = [each.kind for each in function.parameters]
    example = [*function.example, *[None] * (len(kinds) - len(function.example))]
    figures = sorted({float(each) for table in tables for each in re.findall(r"[{;](-?[\d.]+)(?=[;}])", table.formula)})

    def seeded(share):
        pairs = zip(kinds, example, strict=True)
        return [_seeded(rng, kind, usual) if rng.random() < share else usual for kind, usual in pairs]

    def changed(values, place, value):
        return [*values[:place], value, *values[place + 1 :]]

    boundary, invalid = [], []
    for place, kind in enumerate(kinds):
        near = [each for each in figures if isinstance(kind, Quantity) and kind.admits(each)]
        boundary += [changed(example, place, edge) for edge in _edges(kind, rng.sample(near, min(len(near), 12)))]
        invalid += [changed(example, place, value) for value in INVALID]
    invalid += [[rng.choice(INVALID) for _ in kinds] for _ in range(5)]
    groups = [[seeded(0.7) for _ in range(30)], boundary, invalid]
    for group in groups:
        rng.shuffle(group)
    return [example, *(group[turn] for turn in range(max(map(len, groups))) for group in groups if turn < len(group))]


def odd_spellings(function):
    """The example with one argument as a user might type it: a number as text, or a name with wildcards."""
    for place, usual in enumerate(function.example):
        if isinstance(usual, str):
            spellings = [f"{usual[:-1]}?", f"{usual[0]}*", f"~{usual}", f"{usual}\t", "\u00a0".join(usual), 1.0]
        else:
            spellings = [f"{usual}", f" {usual} ", f"{usual}%", f"{usual},5", "1,250", "1/2", "TRUE"]
        for spelling in spellings:
            yield [*function.example[:place], spelling, *function.example[place + 1 :]]


def agrees(found, expected):
    if isinstance(expected, CellError):
        return found == expected.code
    if isinstance(expected, str) or not isinstance(found, int | float):
        return found == expected
    return math.isclose(found, expected, rel_tol=1e-9)
