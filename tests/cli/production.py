"""What the tests of `image` and `verify` share."""

import csv
import json

from support import PANELS, Case, with_checksums

SOURCE = PANELS / "LM201WE3-TLF8/edid.json"  # all four descriptors are in use
SERIAL_DESCRIPTOR = b"\0\0\0\xff\0"
THIRD_SLOT = slice(90, 108)


def table(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def stamped(edid, serial=None, text=None, week=None, year=None):
    """The bytes of E-EDID 1.4, tables 3.1 and 3.24, with the text in the third slot."""
    edid = bytearray(edid)
    if serial:
        edid[12:16] = serial.to_bytes(4, "little")
    if text:
        edid[THIRD_SLOT] = SERIAL_DESCRIPTOR + (text.encode() + b"\n").ljust(13)[:13]
    if year:
        edid[16:18] = week, year - 1990
    return with_checksums(edid)


def chip(edid):
    return edid.ljust(256, b"\xff")


class ProductionCase(Case):
    """`self.source` is a file of `self.edid`, whose third slot is unused."""

    def setUp(self):
        super().setUp()
        self.lot = self.folder / "lot"
        self.ledger = self.folder / "ledger.csv"
        self.use_source(lambda edid: edid["descriptors"].__setitem__(2, {"type": "dummy"}))

    def use_source(self, change):
        document = json.loads(SOURCE.read_text())
        change(document)
        self.edid = self.encode(document)
        self.source = self.file("source.bin", self.edid)

    def image(self, *args):
        """The words of a command."""
        return ("image", self.source, "--eeprom", "24c02", "--profile", "panel", *args)

    def batch(self, *args, lot=None):
        return self.image("-o", lot or self.lot, *args)

    def images(self, lot=None):
        return {path.name: path.read_bytes() for path in (lot or self.lot).glob("*.bin")}

    def manifest(self, lot=None):
        return table((lot or self.lot) / "manifest.csv")

    def refused_whole(self, *args):
        """The message of a batch that must be refused before anything is written."""
        before = {path: path.is_file() and path.read_bytes() for path in self.folder.rglob("*")}
        message = self.refused(*self.batch(*args))
        self.assertEqual({path: path.is_file() and path.read_bytes() for path in self.folder.rglob("*")}, before)
        return message
