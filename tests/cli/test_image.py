"""Single EEPROM images."""

import datetime
import hashlib
import subprocess
import zlib

from production import ProductionCase, chip, stamped
from support import hexlines, needs, run


class Layout(ProductionCase):
    def sized(self, eeprom, *args):
        return ("image", self.source, "--profile", "panel", "--eeprom", eeprom, *args)

    def test_a_part_has_the_size_of_its_datasheet(self):
        sizes = {"24c01": 128, "24c02": 256, "24C04": 512, "24c08": 1024, "24c16": 2048, "384": 384, "0x200": 512}
        for part, size in sizes.items():
            self.assertEqual(self.out(*self.sized(part)), self.edid.ljust(size, b"\xff"))

    def test_fill_and_offset_place_the_edid(self):
        image = self.out(*self.sized("24c04", "--fill", "0xA5", "--offset", "0x100"))
        self.assertEqual(image, b"\xa5" * 256 + self.edid + b"\xa5" * 128)

    def test_an_edid_that_does_not_fit_is_refused(self):
        self.assertIn("does not fit", self.refused(*self.sized("24c02", "--offset", 129)))

    def test_doubtful_sizes_and_fills_are_refused(self):
        for part in ("24c03", "2k", "2402", "0", "99999999999"):
            self.assertIn("--eeprom", self.refused(*self.sized(part)))
        self.assertIn("in hex", self.refused(*self.image("--fill", 255)))
        self.assertIn("--eeprom is needed", self.refused("image", self.source))

    def test_the_sums_are_of_the_chip_whatever_the_form(self):
        image = chip(self.edid)
        for form in ("bin", "ihex"):
            said = run(*self.image("--to", form)).stderr.decode()
            for figure in (f"0x{sum(image):04X}", f"0x{zlib.crc32(image):08X}", hashlib.sha256(image).hexdigest()):
                self.assertIn(figure, said)


class Forms(ProductionCase):
    def tool(self, *words, data):
        return subprocess.run(words, input=data, capture_output=True, check=True).stdout

    @needs("srec_cat")
    def test_srecord_reads_the_programmers_forms(self):
        for form, flag in (("ihex", "-intel"), ("srec", "-motorola"), ("readmemh", "-vmem"), ("mif", "-mif")):
            text = self.out(*self.image("--to", form))
            self.assertEqual(self.tool("srec_cat", "-", flag, "-o", "-", "-binary", data=text), chip(self.edid), form)

    @needs("gcc", "objcopy")
    def test_gcc_compiles_the_array(self):
        compiled, data = self.folder / "image.o", self.folder / "image.data"
        self.tool("gcc", "-Werror", "-c", "-xc", "-", "-o", compiled, data=self.out(*self.image("--to", "c")))
        self.tool("objcopy", "-O", "binary", "-j", ".rodata", compiled, data, data=b"")
        self.assertEqual(data.read_bytes(), chip(self.edid))

    @needs("dtc")
    def test_dtc_compiles_the_property(self):
        tree = self.out(*self.image("--to", "dts"))
        self.assertIn(chip(self.edid), self.tool("dtc", "-I", "dts", "-O", "dtb", data=tree))

    def test_a_form_that_shows_fields_is_refused(self):
        self.assertIn("ihex", self.refused(*self.image("--to", "json")))
        self.assertIn("cannot hold an image", self.refused(*self.image("-o", self.folder / "image.json")))
        self.assertFalse((self.folder / "image.json").exists())


class Checks(ProductionCase):
    def break_checksum(self):
        self.edid = self.edid[:127] + bytes([self.edid[127] ^ 1])
        self.source.write_bytes(self.edid)

    def test_a_lint_error_writes_nothing_and_says_how_to_proceed(self):
        self.break_checksum()
        for more in ((), ("--count", 2, "--serial", 1, "--ledger", self.ledger)):
            done = run(*self.batch(*more))
            self.assertEqual((done.returncode, done.stdout), (1, b""))
            self.assertRegex(done.stderr.decode(), r"(?s)block\.checksum.*--waive")
            self.assertEqual(list(self.folder.iterdir()), [self.source])

    def test_a_waived_fault_is_imaged_as_it_is(self):
        self.break_checksum()
        waivers = self.file("waivers.json", {"format": 1, "waivers": [{"rule": "block.checksum", "reason": "a test"}]})
        self.assertEqual(self.out(*self.image("--waive", waivers)), chip(self.edid))

    def test_the_wrong_panel_stops_the_image(self):
        self.assertEqual(self.out(*self.image("--panel", "LP101WSB-TLN1"), status=1), b"")

    def test_two_edids_are_refused(self):
        self.source.write_text(hexlines([self.edid, stamped(self.edid, 5)]))
        self.assertIn("more than one EDID", self.refused(*self.image()))

    def test_another_image_is_replaced_only_when_asked(self):
        path = self.file("image.bin", b"precious")
        self.assertIn("--overwrite", self.refused(*self.image("-o", path)))
        self.assertEqual(path.read_bytes(), b"precious")
        self.out(*self.image("-o", path, "--overwrite"))
        self.out(*self.image("-o", path))
        self.assertEqual(path.read_bytes(), chip(self.edid))


class Dates(ProductionCase):
    def week_and_year(self, date):
        image = self.out(*self.image("--date", date))
        self.assertEqual(image, chip(stamped(self.edid, week=image[16], year=image[17] + 1990)))
        return image[16], image[17] + 1990

    def test_one_unit_takes_a_serial_a_text_and_a_date(self):
        image = self.out(*self.image("--serial", "0xABC", "--date", "2021-W07", "--serial-text", "{yy}{week}-{serial:6X}"))
        self.assertEqual(image, chip(stamped(self.edid, 0xABC, "2107-000ABC", 7, 2021)))

    def test_every_day_has_its_iso_week_and_that_weeks_year(self):
        new_years = [datetime.date(year, 1, 1) for year in range(1995, 2024)]
        days = [day + datetime.timedelta(shift) for day in new_years for shift in (*range(-4, 5), 59, 60)]
        units = self.file("units.csv", "serial,date\n" + "".join(f"{i},{day}\n" for i, day in enumerate(days, 1)))
        self.assertIn(b"ISO week of the year before or after", run(*self.batch("--units", units)).stderr)
        images = self.images()
        for serial, day in enumerate(days, 1):
            year, week, _ = day.isocalendar()
            self.assertEqual(images[f"{serial}.bin"], chip(stamped(self.edid, serial, week=week, year=year)), day)

    def test_a_date_is_read_in_any_spelling_that_leaves_no_doubt(self):
        for date in ("2021/3/15", "20210315", "2021-03-15T08:00:00Z", "2021-03-15 08:00", "15/03/2021", "3/15/2021",
                     "15.3.2021", "15-Mar-2021", "March 15, 2021", "2021w11", "2021-W11-1"):
            self.assertEqual(self.week_and_year(date), (11, 2021), date)

    def test_a_doubtful_or_impossible_date_is_refused_with_the_cause(self):
        causes = {"01/02/2021": "2021-02-01 or 2021-01-02", "15/03/21": "four digits", "44270": "count of days",
                  "2021-02-29": "no such day", "2021-W53": "1 to 52", "2021-W00": "1 to 52", "soon": "neither",
                  "1989-06-01": "1990", "2246-06-01": "2245"}
        for date, cause in causes.items():
            self.assertIn(cause, self.refused(*self.image("--date", date)))
        self.assertEqual(self.week_and_year("2020-W53"), (53, 2020))
