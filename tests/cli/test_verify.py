"""Checking what was read back from a chip."""

import random

from production import ProductionCase, chip, stamped
from support import run, with_checksums


def flipped(image, offset, bit=0):
    return image[:offset] + bytes([image[offset] ^ 1 << bit]) + image[offset + 1 :]


class VerifyCase(ProductionCase):
    def passes(self, dump, *args):
        return self.out("verify", "-", *self.reference, *args, data=dump).decode()

    def fails(self, dump, *args):
        return self.out("verify", "-", *self.reference, *args, data=dump, status=1).decode()


class Against(VerifyCase):
    def setUp(self):
        super().setUp()
        self.reference = "--against", self.source

    def test_padding_and_a_mirrored_copy_are_no_difference(self):
        for dump in (self.edid, chip(self.edid), self.edid + bytes(128), self.edid * 4):
            self.assertEqual(self.passes(dump).count("\n"), 1)

    def test_other_data_after_the_edid_is_noted(self):
        self.assertIn("3 other bytes, from address 0x80", self.passes(chip(self.edid + b"abc")))

    def test_the_reference_may_be_json(self):
        self.reference = "--against", self.file("edid.json", self.decode(self.edid))
        self.assertIn("pass", self.passes(chip(self.edid)))

    def test_the_dump_may_be_in_any_form_of_an_image(self):
        for form in ("hex", "c", "ihex", "srec", "readmemh", "coe", "mif", "dts"):
            image = self.file("image", self.out(*self.image("--offset", 16, "--fill", "A5", "--to", form)))
            self.assertIn(b"all 256 bytes", self.out("verify", image, "--against", image), form)

    def test_a_field_that_differs_is_named_with_both_values(self):
        self.assertIn("/descriptors/0/h_sync: 32 -> 33", self.fails(flipped(self.edid, 63)))

    def test_a_flipped_bit_anywhere_in_an_image_is_seen(self):
        image, chance = chip(self.edid), random.Random(5)
        self.lot.mkdir()
        for offset in range(256):
            self.file(f"lot/{offset}", flipped(image, offset, chance.randrange(8)))
        for more in ((), ("--ignore-per-unit",)):
            said = self.out("verify", self.lot, "--against", self.file("image.bin", image), *more, status=1)
            self.assertIn(b"\n0 of 256 dumps pass", said)
            self.assertIn(b"the first is at 0xC8", said)

    def test_a_blank_chip_is_recognised(self):
        self.assertIn("blank: all 256 bytes are FF", self.fails(b"\xff" * 256))
        self.assertIn("blank: all 128 bytes are 00", self.fails(bytes(128)))
        self.assertIn("blank", self.fails(("ff " * 16 + "\n") * 16))

    def test_an_edid_at_another_address_fails_unless_it_is_expected_there(self):
        dump = b"\xff" * 128 + self.edid
        self.assertIn("begins at address 0x80", self.fails(dump))
        self.passes(dump, "--offset", "0x80")

    def test_a_dump_must_reach_the_end_of_the_edid(self):
        self.assertIn("ends after 127 bytes", self.fails(self.edid[:127]))
        self.refused("verify", "-", *self.reference)

    def test_only_the_per_unit_fields_can_be_ignored(self):
        unit = stamped(self.edid, 77, "SN77", 5, 2021)
        self.assertRegex(self.fails(unit), "(?s)/serial_number.*/week.*/year.*SN77")
        dumps = self.file("unit", unit), self.file("plain", stamped(self.edid, 78))
        self.out("verify", *dumps, *self.reference, "--ignore-per-unit")
        said = self.fails(with_checksums(flipped(unit, 10)), "--ignore-per-unit")
        self.assertIn("/product_code", said)
        self.assertNotIn("serial", said)

    def test_one_reference_is_needed(self):
        self.assertIn("either", self.refused("verify", self.source))


class Manifests(VerifyCase):
    def setUp(self):
        super().setUp()
        units = self.file("units.csv", "unit,serial\n=first,5\nsecond,3\n")
        self.out(*self.batch("--units", units, "--to", "ihex"))
        self.path = self.lot / "manifest.csv"
        self.reference = "--manifest", self.path
        self.first, self.second = (chip(stamped(self.edid, serial)) for serial in (5, 3))

    def test_the_serial_finds_the_unit(self):
        self.assertIn("matches unit =first (all 256 bytes)", self.passes(self.first))
        self.assertIn("the first 128 of 256 bytes", self.passes(self.second[:128]))
        self.assertIn(b"2 of 2 dumps pass", self.out("verify", self.lot, *self.reference))

    def test_a_field_that_differs_is_named(self):
        self.assertIn("/descriptors/0/h_sync", self.fails(flipped(self.second, 63)))
        self.assertIn("outside the EDID", self.fails(flipped(self.second, 200)))
        self.assertIn("blank", self.fails(b"\xff" * 256))

    def test_a_serial_of_another_batch_fails_unless_it_is_ignored(self):
        stranger = chip(stamped(self.edid, 4))
        self.assertIn("serial 4 is not in the manifest", self.fails(stranger))
        self.passes(stranger, "--ignore-per-unit")

    def test_the_right_image_on_the_wrong_unit_fails(self):
        self.passes(self.first, "--unit", "=first")
        self.assertIn("/serial_number: 3 -> 5", self.fails(self.first, "--unit", "second"))
        self.assertIn("no unit", self.refused("verify", self.source, *self.reference, "--unit", "third"))

    def test_two_chips_with_one_image_fail(self):
        dumps = self.file("a", self.first), self.file("b", self.first)
        self.assertIn(b"but so does", self.out("verify", *dumps, *self.reference, status=1))

    def test_the_hashes_decide_and_not_the_image_files(self):
        wrong = flipped(self.second, 63)
        (self.lot / "second.ihex").write_bytes(wrong)
        (self.lot / "_first.ihex").unlink()
        self.passes(self.first)
        done = run("verify", *self.reference, data=wrong)
        self.assertEqual(done.returncode, 1)
        self.assertIn(b"second.ihex: no longer has the SHA-256", done.stderr)

    def test_an_unreadable_dump_does_not_stop_the_rest(self):
        said = self.out("verify", self.folder / "absent", self.file("a", self.first), *self.reference, status=2)
        self.assertIn(b"1 of 2 dumps pass", said)

    def test_a_manifest_survives_a_spreadsheet(self):
        text = "Lot 7\n\n" + self.path.read_text().replace(",", ";").upper()
        self.path.write_bytes(text.replace("\n", "\r\n").encode("utf-16"))
        self.assertIn("SECOND", self.passes(self.second))

    def test_a_newer_or_damaged_manifest_is_refused(self):
        text = self.path.read_text()
        causes = {
            "format,anything\n2,new\n": "format 2",
            text.replace("second,3", "second,5"): "listed twice",
            text.replace("second.ihex", "../second.ihex"): "manifest.csv:3: file",
            text.replace("sha256,", "md5,"): 'no column "sha256"',
            text[: text.rindex(",") - 9]: "manifest.csv:3: sha256",
        }
        for contents, cause in causes.items():
            self.path.write_text(contents)
            self.assertIn(cause, self.refused("verify", *self.reference, data=self.first))
