"""The seeded lists and workbooks that are measured."""

import csv
import random
from collections.abc import Callable
from pathlib import Path

import openpyxl

Table = list[list[object]]


def duties(count: int) -> list[tuple[float, float, float]]:
    """Return seeded duties: motor power in kW, shaft speed in rpm, and F²."""
    rng = random.Random(1)
    return [
        (round(rng.uniform(20, 900), 1), round(rng.uniform(200, 1500), 1), rng.choice((0.5, 0.61, 0.69)))
        for _ in range(count)
    ]


def backstops(count: int) -> Table:
    table: Table = [["tag", "motor_power", "shaft_speed", "installation", "incline", "drives"]]
    for number, (power, speed, _) in enumerate(duties(count)):
        table.append([f"C{number}", power, speed, "belt", 8.0, 2.0])
    return table


def chain_conveyors(count: int) -> Table:
    """Return a list of conveyors with three segments each, of which the second accumulates."""
    rng = random.Random(1)
    of_conveyor = ["tag", "chain_width", "temperature", "speed", "starts_per_hour", "goods_material"]
    table: Table = [[*of_conveyor, "segment_length", "goods_load", "mode"]]
    for number in range(count):
        conveyor = [f"C{number}", 100, rng.randint(15, 45), rng.randint(5, 40), rng.randint(1, 10), "plastic"]
        for mode in ("", "accumulation", ""):
            table.append([*conveyor, round(rng.uniform(1, 8), 1), rng.randint(10, 100), mode])
    return table


def as_csv(path: Path, table: Table) -> Path:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows(table)
    return path


def formula_book(path: Path, rows: int, formula: Callable[[int], str]) -> Path:
    """Write a workbook with a power in column A and that row's formula beside it, without stored results."""
    book = openpyxl.Workbook()
    for row, (power, _, _) in enumerate(duties(rows), 1):
        book.worksheets[0].append([power, formula(row)])
    book.save(path)
    return path


def lookup_book(path: Path, rows: int, formula: Callable[[int], str]) -> Path:
    """Write a sheet Plant of tags and powers, and a first sheet with the tags in reverse and a formula beside each."""
    book = openpyxl.Workbook()
    plant = book.create_sheet("Plant")
    for row, (power, _, _) in enumerate(duties(rows), 1):
        plant.append([f"C-{row}", power])
        book.worksheets[0].append([f"C-{rows + 1 - row}", formula(row)])
    book.save(path)
    return path
