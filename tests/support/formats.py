"""The workbooks that are kept from the released formats, and a later release to audit them with."""

import dataclasses
import lzma
from functools import cache

import calcs
import catalogs
from calcs import makers
from calcs.core.room import Room
from tests.support.examples import DATA
from workbook.sheets import record
from workbook.xlsx.package import Package
from workbook.xlsx.reader import read_book


@cache
def kept_bytes(which, portable, format_version=1):
    """`examples` has all 18 sheets, and `filled` each method with other inputs and a title block. `small` has three."""
    edition = "portable" if portable else "add_in"
    if which == "small":
        return (DATA / f"format_1_{edition}.xlsx").read_bytes()
    return unpacked(f"format_{format_version}_{which}_{edition}")


def unpacked(name):
    return lzma.decompress((DATA / f"{name}.xlsx.xz").read_bytes())


def book_of(content):
    return read_book(Package(content, "book.xlsx"))


TODAYS = ("method-corrected", "check-failed", "invalid-input")


def unexplained(result):
    """The findings that no listed correction accounts for."""
    corrected = {
        each.sheet for each in result.findings if each.kind == "method-corrected" and "not listed" not in each.message
    }
    return [each for each in result.findings if not (each.kind in TODAYS and each.sheet in corrected)]


def filled_entries(calculation):
    """A later format may have more inputs, which stay blank."""
    return {name: value for name, value in calculation.result.entries.items() if value is not None}


def raise_format(monkeypatch):
    monkeypatch.setattr(record, "FORMAT_VERSION", record.FORMAT_VERSION + 1)


def method_to_change(monkeypatch, name):
    """A fresh copy of a method, which takes its place for one test."""
    copy = makers._declared.__wrapped__(name, Room.FULL)
    copy = dataclasses.replace(copy)  # without what the first has cached
    monkeypatch.setitem(makers._without_rows, name, copy)  # in every room
    return copy


def list_correction(monkeypatch, name, methods, format_version=None, **signs):
    source = calcs.method(methods[0]).catalog.page(67)
    version = format_version or record.FORMAT_VERSION
    listed = catalogs.corrections() | {name: catalogs.Correction(name, source, version, methods, "It is so.", **signs)}
    monkeypatch.setattr(catalogs, "corrections", lambda: listed)
