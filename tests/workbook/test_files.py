"""Files that cannot be read, and writes that go wrong."""

import os
import random
import threading
import tracemalloc
import zipfile

import pytest

from tests.support.books import edit_xml, example_bytes, parts, write_example, zipped
from workbook import FileProblemError
from workbook.audit import audit
from workbook.files import read_bytes, write_atomically
from workbook.xlsx import package

OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(504)
SHEET = "xl/worksheets/sheet2.xml"


def changed(part, change):
    contents = parts(example_bytes("fxr-backstop"))
    return zipped(contents | {part: change(contents[part])})


UNREADABLE = {
    "cut off": lambda: example_bytes("fxr-backstop")[:5000],
    "damaged": lambda: changed(SHEET, lambda xml: xml[:3000]),
    "password": lambda: OLE + "EncryptedPackage".encode("utf-16-le"),
    ".xls": lambda: OLE,
    ".ods": lambda: zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": "<a/>"}),
    "not a workbook": lambda: b"tag,motor_power\n",
    "is not a workbook": lambda: zipped({"notes.txt": "hello"}),
    "empty": lambda: b"",
    "entities": lambda: changed(SHEET, lambda xml: b'<!DOCTYPE w [<!ENTITY a "aaaa">]>' + xml),
    "3,000,000 cells": lambda: changed(
        SHEET, lambda xml: xml.replace(b"</row>", b"<c><v>1</v></c>" * 3_000_001 + b"</row>", 1)
    ),
    "limit of 3,000,000": lambda: changed(
        SHEET, lambda xml: xml.replace(b"<f>", b'<f t="array" ref="A2:XFD1048576">', 1)
    ),
    "upgrade": lambda: changed(SHEET, lambda xml: xml.replace(b"| format ", b"| format 9")),
}


@pytest.mark.parametrize("cause", UNREADABLE)
def test_one_line_with_the_cause_and_the_remedy(cause, tmp_path, run):
    path = tmp_path / "book.xlsx"
    path.write_bytes(UNREADABLE[cause]())
    outcome = run("audit", path)
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert cause in outcome.err.removeprefix(f"conveycalc: {path}") and "; " in outcome.err


def test_a_file_that_unpacks_past_the_limit_is_refused_without_unpacking_it(tmp_path):
    path = write_example(tmp_path, "fxr-backstop")
    with (
        zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/big.xml", "w") as part,
    ):
        for _ in range(package.MOST_UNPACKED_BYTES // 10**7 + 1):
            part.write(bytes(10**7))
    tracemalloc.start()
    with pytest.raises(FileProblemError, match="300 MB"):
        audit(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20 * 10**6


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="there are no named pipes here")
def test_the_size_limit_holds_for_a_pipe_which_states_no_size(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)

    def read(content):
        writer = threading.Thread(target=pipe.write_bytes, args=[content])
        writer.start()
        try:
            return read_bytes(pipe, 10)
        finally:
            writer.join()

    assert read(bytes(10)) == bytes(10)
    with pytest.raises(FileProblemError, match="larger than the limit"):
        read(bytes(11))


@pytest.mark.parametrize("count", [50, pytest.param(250, marks=pytest.mark.slow)])
def test_damage_anywhere_gives_a_message_or_an_audit_and_never_a_traceback(count, tmp_path):
    rng, contents, path = random.Random(1), parts(example_bytes("sifter-ak", portable=True)), tmp_path / "book.xlsx"
    outcomes = set()
    for _ in range(count):
        name = rng.choice([*contents, *[SHEET, "xl/workbook.xml"] * 6])
        start = rng.randrange(len(contents[name]))
        damaged = (
            contents[name][:start]
            + rng.choice([b"", b"9", b"-", b"x", b"(", b"99999999"])
            + contents[name][start + rng.choice([1, 1, 3]) :]
        )
        path.write_bytes(zipped(contents | {name: damaged}))
        try:
            outcomes.add(audit(path).status)
        except FileProblemError:
            outcomes.add("refused")
    assert outcomes >= {"clean", "findings", "refused"}


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_an_interrupted_write_leaves_the_old_file_whole(failure, tmp_path, monkeypatch):
    def fail(_):
        raise failure

    path = tmp_path / "out.xlsx"
    path.write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises((KeyboardInterrupt, FileProblemError)):
        write_atomically(path, b"new")
    assert path.read_bytes() == b"old" and list(tmp_path.iterdir()) == [path]


def test_a_users_text_stays_text_in_the_terminal_and_the_report(tmp_path, run):
    path = edit_xml(write_example(tmp_path, "fxr-backstop"), "<t>belt</t>", "<t>&lt;script&gt;_x001B_[2J</t>", count=1)
    edit_xml(path, "<t>kW</t>", "<t>&lt;img src=x&gt;_x001B_[2J_x000A_PASS</t>", count=1)
    outcome = run("audit", path, "--report", tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "\x1b" not in outcome.out and "\\x1b[2J\\nPASS" in outcome.out
    assert "<script" not in page and "<img" not in page and "&lt;img src=x&gt;" in page
