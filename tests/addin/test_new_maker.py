"""A made-up maker, added to a copy of the source as docs/adding-a-catalog.md says."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest

from tests.support.examples import ROOT

FILE_AND_CONTENT = re.compile(r"^(?:Read .*?)?`((?:calcs|catalogs)/acme/[\w.]+)`[^`]*```\w+\n(.*?)```", re.M | re.S)


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    """Runs Python in the copy."""
    copy = tmp_path_factory.mktemp("acme")
    for package in ("addin", "calcs", "catalogs", "workbook"):
        shutil.copytree(ROOT / package, copy / package)
    files = FILE_AND_CONTENT.findall((ROOT / "docs/adding-a-catalog.md").read_text(encoding="utf-8"))
    assert len(files) == 5
    for name, content in files:
        (copy / name).parent.mkdir(exist_ok=True)
        (copy / name).write_text(content, encoding="utf-8")
    makers = (copy / "calcs/makers.py").read_text(encoding="utf-8")
    makers = makers.replace("ringspann, rosta, varioflow", "acme, ringspann, rosta, varioflow")
    (copy / "calcs/makers.py").write_text(makers, encoding="utf-8")

    def run(*arguments):
        environment = os.environ | {"PYTHONPATH": str(copy), "PYTHONUTF8": "1"}
        done = subprocess.run(
            [sys.executable, *arguments], cwd=copy, env=environment, capture_output=True, encoding="utf-8", check=False
        )
        assert done.returncode in (0, 1) and "Traceback" not in done.stderr, done.stderr
        return done.stdout

    run.folder = copy
    return run


def test_each_maker_keeps_its_own_figure_for_a_shared_designation(python):
    """400 kg on four is 981 N each. ROSTA's AB 38 carries 1600 N (p. 67), and Acme's 5 N."""
    script = """if True:
        import calcs
        pad = calcs.method("acme-pad")(mass=400, named_size="AB 38")
        screen = calcs.method("screen-ab")
        figure = calcs.function("CC_PART")
        print(pad.verdict, pad["max_load"], screen(**screen.examples[0].inputs | {"named_size": "AB 38"})["max_load"])
        print(figure("AB 38", "max_load"), figure("Acme AB 38", "max_load"), figure("AB 90", "max_load"))
    """
    assert python("-c", script).split() == ["FAIL", "5.0", "1600.0", "1600.0", "5.0", "400.0"]


@pytest.mark.slow
@pytest.mark.parametrize("edition", [[], ["--portable"]], ids=["add-in", "portable"])
def test_its_sheet_is_written_recalculated_and_audited(python, edition):
    python("-m", "addin", "new", "acme-pad", "-o", "pad.xlsx", "--force", "--set", "named_size=AB 38", *edition)
    audit = json.loads(python("-m", "addin", "audit", "pad.xlsx", "--json", "--report", "pad.html", "--force"))[
        "files"
    ][0]
    assert [calculation["verdict"] for calculation in audit["calculations"]] == ["FAIL"]
    assert [finding["kind"] for finding in audit["findings"]] == ["check-failed"]
    script = "import openpyxl; print(*(c.value for r in openpyxl.load_workbook('pad.xlsx')['acme-pad'] for c in r))"
    assert "CC_PART" not in python("-c", script)  # it would give ROSTA's figure


def test_its_plant_list_is_sized(python):
    (python.folder / "list.csv").write_text("tag,mass\nA,2\nB,100\nC,400\n")
    python("-m", "addin", "batch", "acme-pad", "list.csv", "-o", "sized.csv")
    rows = (python.folder / "sized.csv").read_text(encoding="utf-8-sig").splitlines()[1:]
    assert [re.findall(r"PASS|FAIL|AB \d+", row)[:2] for row in rows[:2]] == [["PASS", "AB 38"], ["PASS", "AB 90"]]
    assert "FAIL" in rows[2]


@pytest.mark.slow
def test_its_format_is_frozen_and_its_pages_are_generated(python):
    python("-m", "workbook.formats", "freeze")
    python("-m", "addin.reference", ".")
    assert "Oil harms the rubber." in (python.folder / "clauses.md").read_text(encoding="utf-8")
