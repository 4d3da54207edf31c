"""The sketch on a sheet and on a page."""

import os
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import calcs
from addin import actions
from calcs.makers import sketch
from calcs.sketching import Canvas, Point
from tests.support.books import example_bytes, parts, write_example, zipped
from tests.support.excel.schemas import schema_faults
from tests.support.formats import book_of, kept_bytes
from tests.support.programs import through_libreoffice
from workbook.audit import audit
from workbook.audit.regenerate import regenerate
from workbook.embedded.embedding import embed
from workbook.recalc import recalc
from workbook.sheets.plan.layout import SKETCH_HEIGHT_PT, SKETCH_LINE
from workbook.sheets.record import KEY_PREFIX
from workbook.sketches import shapes, sketch_svg, svg
from workbook.xlsx.drawings import DRAWING_NAMESPACES, drawn_on

CHARTED, UNCHARTED = "sifter-ak", "backstop"
ADDED = "the added pictures, shapes or charts on "
PICTURE = (
    '<xdr:pic><xdr:nvPicPr><xdr:cNvPr id="7" name="Picture 1"/><xdr:cNvPicPr/></xdr:nvPicPr>'
    "<xdr:blipFill><a:blip/></xdr:blipFill><xdr:spPr/></xdr:pic>"
)
ANCHORED_PICTURE = (
    f'<xdr:absoluteAnchor {DRAWING_NAMESPACES}><xdr:pos x="0" y="0"/><xdr:ext cx="9525" cy="9525"/>'
    f"{PICTURE}<xdr:clientData/></xdr:absoluteAnchor>"
)
END_OF_DRAWING = r"(?=</(?:xdr:)?wsDr>)"


def sketched(content):
    """The sheet of each sketch."""
    book = book_of(content)
    drawn = [(sheet, drawing) for sheet in book.sheets for drawing in drawn_on(book.package, sheet)]
    return [
        sheet.name
        for sheet, drawing in drawn
        if drawing.name == "conveycalc sketch" and drawing.kinds == {"grpSp", "sp"}
    ]


def drawing_of(sheet):
    (part,) = (part for kind, part in sheet.related if kind == "drawing")
    return part


def change_drawing(path, pattern, replacement):
    """On the first calculation that has a drawing, whose name is returned."""
    content = path.read_bytes()
    sheet = next(sheet for sheet in book_of(content).sheets if "drawing" in dict(sheet.related))
    contents = parts(content)
    xml, count = re.subn(pattern, replacement, contents[drawing_of(sheet)].decode())
    assert count == 1
    path.write_bytes(zipped(contents | {drawing_of(sheet): xml.encode()}))
    return sheet.name


@pytest.mark.parametrize("name", calcs.method_names())
def test_the_svg_has_a_title_and_nothing_that_could_clash_or_run(name):
    method = calcs.method(name)
    root = ElementTree.fromstring(sketch_svg(method))
    assert root[0].tag == "title" and root[0].text.startswith(method.title)
    assert {element.tag for element in root.iter()} <= {"svg", "title", "path", "circle", "text", "tspan"}
    assert not any("id" in element.attrib or "_" in (element.text or "") for element in root.iter())


def test_text_stays_text_and_subscripts_are_lowered(monkeypatch):
    method = calcs.method(UNCHARTED)
    canvas = Canvas(method)
    canvas.caption(Point(99, 99), "M_A <b> & more")
    for module in (svg, shapes):
        monkeypatch.setattr(module, "sketch", lambda _: canvas.finish())
    spans = [(span.text, float(span.get("dy"))) for span in ElementTree.fromstring(sketch_svg(method)).iter("tspan")]
    assert spans == [("M", 0), ("A", spans[1][1]), (" <b> & more", -spans[1][1])] and spans[1][1] > 0
    anchor = ElementTree.fromstring(shapes.sketch_anchor.__wrapped__(UNCHARTED, 1, 1056, 165))
    runs = [(run[1].text, run[0].get("baseline")) for run in anchor.findall(".//{*}r")]
    assert runs == [("M", "0"), ("A", "-25000"), (" <b> & more", "0")]


@pytest.mark.parametrize("name", [CHARTED, UNCHARTED])
def test_one_group_lies_within_its_line_in_proportion(name):
    book = book_of(example_bytes(name))
    sheet = book.sheets[1]
    (anchor,) = ElementTree.fromstring(book.package.read(drawing_of(sheet))).findall("{*}oneCellAnchor")
    (row,) = (row for (row, _), cell in sheet.cells.items() if cell.value == KEY_PREFIX + SKETCH_LINE)
    _, left, from_row, top = (int(element.text) for element in anchor.find("{*}from"))
    width, height = (int(anchor.find("{*}ext").get(axis)) for axis in ("cx", "cy"))
    frame = sketch(name).figures[0].box
    assert from_row == row - 1
    assert left + width <= 16 * 53 * 9525 and top + height <= SKETCH_HEIGHT_PT * 12700
    assert width / height == pytest.approx((frame.right - frame.left) / (frame.bottom - frame.top), rel=1e-4)
    identities = anchor.findall(".//{*}cNvPr")
    assert identities[0].get("descr").startswith(calcs.method(name).title)
    assert len({identity.get("id") for identity in identities}) == len(identities)


@pytest.mark.slow
def test_every_sheet_has_one_and_passes_the_schemas(tmp_path):
    path = write_example(tmp_path)
    assert sketched(path.read_bytes()) == [sheet.name for sheet in book_of(path.read_bytes()).sheets[1:]]
    assert schema_faults(path) == []


@pytest.mark.slow
def test_the_bytes_are_the_same_under_any_hash_seed():
    code = (
        "import calcs, hashlib; from workbook.sketches import sketch_svg; from workbook.templates import template; "
        "pages = ''.join(sketch_svg(calcs.method(each)) for each in calcs.method_names()); "
        "print(hashlib.sha256(pages.encode() + template()).hexdigest())"
    )
    first, second = (
        subprocess.check_output([sys.executable, "-c", code], env=os.environ | {"PYTHONHASHSEED": seed})
        for seed in ("1", "2")
    )
    assert first == second


def inserted(_):
    """The workbook whose sheet the ribbon copies."""
    path = actions.new_sheet(UNCHARTED).removeprefix("done:")
    content = Path(path).read_bytes()
    actions.discard(path)
    return content


@pytest.mark.parametrize(
    "rewrite",
    [
        pytest.param(lambda path: regenerate(audit(path), portable=True), id="regenerate"),
        pytest.param(lambda path: recalc(path).content, id="recalc"),
        pytest.param(lambda path: embed(path).content, id="embed"),
        pytest.param(inserted, id="insert sheet"),
    ],
)
def test_it_survives_and_raises_no_finding(tmp_path, rewrite):
    path = write_example(tmp_path, UNCHARTED)
    path.write_bytes(rewrite(path))
    result = audit(path)
    assert sketched(path.read_bytes()) == [UNCHARTED]
    assert result.findings == [] and ADDED + UNCHARTED not in result.users_own


@pytest.mark.slow
def test_it_survives_a_save_by_libreoffice(tmp_path):
    path = through_libreoffice(write_example(tmp_path, CHARTED, UNCHARTED, portable=True))
    result = audit(path)
    assert sketched(path.read_bytes()) == [CHARTED, UNCHARTED]
    assert (result.findings, result.users_own) == ([], [])


OUR_ANCHOR = r"<xdr:oneCellAnchor.*</xdr:oneCellAnchor>"


@pytest.mark.parametrize("name", [CHARTED, UNCHARTED])
@pytest.mark.parametrize(
    ("pattern", "replacement", "is_listed"),
    [
        pytest.param(END_OF_DRAWING, "", False, id="as it was"),
        pytest.param(OUR_ANCHOR, "", False, id="deleted"),
        pytest.param(END_OF_DRAWING, ANCHORED_PICTURE, True, id="a picture beside it"),
        pytest.param(OUR_ANCHOR, ANCHORED_PICTURE, True, id="a picture in its place"),
        pytest.param("(?=</xdr:grpSp>)", PICTURE, True, id="a picture in its group"),
        pytest.param(OUR_ANCHOR, r"\g<0>\g<0>", True, id="a copy of it"),
    ],
)
def test_only_the_users_drawings_are_listed_as_left_behind(tmp_path, name, pattern, replacement, is_listed):
    path = write_example(tmp_path, name)
    change_drawing(path, pattern, replacement)
    result = audit(path)
    assert (result.findings, result.users_own) == ([], [ADDED + name] * is_listed)


def test_a_picture_on_a_sheet_of_format_1_is_listed(tmp_path):
    path = tmp_path / "old.xlsx"
    path.write_bytes(kept_bytes("small", portable=False))
    name = change_drawing(path, END_OF_DRAWING, ANCHORED_PICTURE)
    assert audit(path).users_own == [ADDED + name]
