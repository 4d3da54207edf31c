"""Files that are not what their names say, and sheets that are formatted far beyond their values."""

import pytest

import calcs
from tests.support.books import parts, users_book, zipped
from workbook.reading import filled_part, table_files
from workbook.xlsx import reader

ROWS = [["tag", "back_torque", "shaft_speed", "drives"], ["C-1", 10000, 360, 2]]
PAGE = "<table><tr><td>tag</td><td>back_torque</td></tr></table>"
DISGUISED = [
    (f"\r\n<!DOCTYPE html><html><body>{PAGE}".encode(), "web page (HTML)"),
    (PAGE.upper().encode("utf-16"), "web page (HTML)"),
    (f'<html xmlns:x="urn:schemas-microsoft-com:office:excel">{PAGE}'.encode("utf-8-sig"), "web page (HTML)"),
    (b'<?xml version="1.0"?>\n<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Table>', "2003"),
    (f"From: <Saved>\r\nMIME-Version: 1.0\r\nContent-Type: multipart/related\r\n\r\n{PAGE}".encode(), "MHTML"),
]


@pytest.mark.parametrize("suffix", [".xls", ".xlsx"])
@pytest.mark.parametrize(("content", "named"), DISGUISED, ids=range(len(DISGUISED)))
def test_a_page_under_a_workbooks_name_is_refused_as_that(content, named, suffix, run, tmp_path):
    path, output = tmp_path / f"export{suffix}", tmp_path / "out.xlsx"
    path.write_bytes(content)
    for command in (
        ["batch", "fxr-backstop", path, "-o", output],
        ["audit", path],
        ["recalc", path, "-o", output],
        ["embed", path, "-o", output],
        ["list", "chain", "--data", path, "-o", output],
    ):
        outcome = run(*command)
        assert outcome.code == 2 and named in outcome.err + outcome.out, command


def formatted(path, last_row=""):
    contents = parts(users_book(path, ROWS).read_bytes())
    empty = "".join(f'<row r="{row}"><c r="A{row}" s="0"/><c r="B{row}" s="0"></c></row>' for row in range(3, 900))
    sheet = "xl/worksheets/sheet1.xml"
    contents[sheet] = contents[sheet].replace(b"</sheetData>", f"{empty}{last_row}</sheetData>".encode())
    path.write_bytes(zipped(contents))
    return path


@pytest.mark.parametrize("piece_bytes", [13, 64, 1000])
def test_rows_that_hold_only_formats_count_toward_no_limit(piece_bytes, tmp_path, monkeypatch):
    monkeypatch.setattr(table_files, "MOST_ROWS", 5)
    monkeypatch.setattr(reader, "MOST_CELLS", 20)
    monkeypatch.setattr(filled_part, "_PIECE_BYTES", piece_bytes)
    method = calcs.method("fxr-backstop")
    far_below = formatted(tmp_path / "far.xlsx", '<row r="900"><c r="B900"><v>7</v></c></row>')
    assert [number for number, _ in table_files.read_table(far_below, method).rows] == [2, 900]
    assert len(reader.open_book(far_below).sheets[0].cells) == 9
    monkeypatch.setattr(filled_part, "MOST_UNPACKED_BYTES", 40_000)  # the empty rows alone take 55,000
    assert table_files.read_table(formatted(tmp_path / "plant.xlsx"), method).rows == [(2, ROWS[1])]
