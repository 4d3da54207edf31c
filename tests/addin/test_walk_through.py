"""The walk-through in the docs, followed step by step."""

import re
import shlex
import shutil
from pathlib import Path

import calcs
from tests.support.books import set_entries
from workbook.audit import audit
from workbook.recalc import recalc

PAGE = (Path(__file__).parents[2] / "docs" / "walk-through.md").read_text(encoding="utf-8")


def entries_in(section):
    names = {each.kind.label: name for name, each in calcs.method("fxr-backstop").inputs.items()}
    rows = re.findall(r"^\| (.+) \| (.+) \|$", section, re.MULTILINE)[1:]
    return {names[label]: int(entry) if entry.isdigit() else entry for label, entry in rows}


def test_the_commands_print_what_the_page_shows(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path, outcomes = tmp_path / "C-101.xlsx", []
    for section in PAGE.split("\n## "):
        if copy := re.search(r"Save the workbook as `(.+?)`", section):
            path = Path(shutil.copy(path, copy[1]))
        if entries := entries_in(section):
            path.write_bytes(recalc(set_entries(path, "fxr-backstop", **entries)).content)  # as a spreadsheet saves it
            result = audit(path).calculations[0].result
            assert result.part in section
            outcomes.append(f"{result.verdict} {result.part}")
        for command, printed in re.findall(r"\$ conveycalc (.+)\n([^`]+)```", section):
            out = run(*shlex.split(command)).out
            assert re.fullmatch(".+".join(map(re.escape, printed.split("…"))), out, re.DOTALL), out
    assert outcomes == ["PASS FXRW 170-63 MX", "PASS FXRW 200-63 MX", "FAIL FXRW 200-63 MX", "PASS FXRW 200-63 MX"]
    assert "Signature" in (tmp_path / "C-101.html").read_text("utf-8")
