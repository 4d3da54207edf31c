"""Each function that takes a path takes it as a str too."""

import pandas
import pytest

import calcs
from tests.support.data_files import data_file
from tests.support.own_figures import DATA
from workbook import FileProblemError
from workbook.batch import size_frame
from workbook.batch.run import empty_table, size_table
from workbook.data import read_data
from workbook.reading.table_files import read_table
from workbook.sizing.machines import Batch
from workbook.starter import plant_list
from workbook.templates import template

BACKSTOP = calcs.method("fxr-backstop")


def test_a_data_file_is_read(tmp_path):
    assert read_data(str(data_file(tmp_path / "data.xlsx", {}, None))) == DATA


def test_a_list_is_read_and_the_output_takes_its_type_from_the_name(tmp_path):
    (tmp_path / "plant.csv").write_text("tag,back_torque,shaft_speed,drives\nC1,10000,360,2\n")
    batch = Batch(BACKSTOP, read_table(str(tmp_path / "plant.csv"), BACKSTOP))
    assert b"\r\nC1,10000,360,2," in size_table(batch, "sized.csv").content
    assert size_table(batch, "sized.XLSX").content.startswith(b"PK")
    assert empty_table(BACKSTOP, "empty.xlsx").startswith(b"PK")


@pytest.mark.parametrize(
    "use",
    [
        read_data,
        lambda path: read_table(path, BACKSTOP),
        lambda path: template([BACKSTOP.name], data=path),
        lambda path: plant_list(BACKSTOP, 1, data=path),
        lambda path: size_frame(BACKSTOP.name, pandas.DataFrame({"shaft_speed": [360]}), path),
    ],
)
def test_a_missing_file_is_named(use, tmp_path):
    with pytest.raises(FileProblemError, match=r"absent\.xlsx"):
        use(str(tmp_path / "absent.xlsx"))
