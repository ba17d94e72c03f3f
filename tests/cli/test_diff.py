"""edidtool diff."""

import json

from editing_samples import AUDIO, NAME, SPEAKERS, TIMING_1080P, UNUSED, VIDEO
from editing_samples import base, patched, television, text_descriptor
from support import Case, with_checksums

BLOCKS = "/extensions/0/data_blocks"


class Diff(Case):
    def text(self, a, b):
        return self.out("diff", self.file("a", a), self.file("b", b), status=1).decode()

    def differences(self, a, b):
        report = self.out("diff", self.file("a", a), self.file("b", b), "--format", "json", status=1)
        return json.loads(report)["differences"]

    def outline(self, a, b):
        return [(found["change"], found["pointer"], found["offset"]) for found in self.differences(a, b)]

    def test_the_same_bytes_in_two_forms_do_not_differ(self):
        a, b = self.file("a.bin", television()), self.file("b.json", self.decode(television()))
        self.assertEqual(self.out("diff", a, b), b"")
        self.assertEqual(json.loads(self.out("diff", a, b, "--format", "json"))["differences"], [])

    def test_a_field_has_its_offset_and_both_values(self):
        changed = patched(base(), {0x3E: 40})
        self.assertEqual(self.text(base(), changed), "byte 0x3E /descriptors/0/h_front_porch: 88 -> 40\n")
        self.assertEqual(
            self.differences(base(), changed),
            [{"change": "changed", "pointer": "/descriptors/0/h_front_porch", "offset": 0x3E, "old": 88, "new": 40}],
        )

    def test_an_inserted_data_block_is_one_insertion(self):
        longer = television([AUDIO, VIDEO, SPEAKERS])
        self.assertEqual(self.outline(television(), longer), [("added", BLOCKS + "/0", 0x84)])
        self.assertEqual(self.outline(longer, television()), [("removed", BLOCKS + "/0", 0x84)])
        self.assertEqual(self.differences(television(), longer)[0]["new"], self.decode(longer)["extensions"][0]["data_blocks"][0])
        self.assertEqual(self.text(television(), longer).count("byte 0x"), 1)

    def test_an_item_inserted_in_any_list_is_one_insertion(self):
        serial = text_descriptor(0xFF, b"1")
        for a, b, pointer, offset in (
            (television(), television([b"\x44\x90\x13\x04\x03", SPEAKERS]), BLOCKS + "/0/formats/1", 0x86),
            (television(), television([b"\x41\x01", VIDEO, SPEAKERS]), BLOCKS + "/0", 0x84),
            (base(), base([TIMING_1080P, serial, NAME, UNUSED]), "/descriptors/1", 0x48),
            (base(), patched(base(), {0x23: 0xA0}), "/established_timings/0", 0x23),
            (patched(base(), {0x26: b"\x81\x80"}), patched(base(), {0x26: b"\xd1\xc0\x81\x80"}), "/standard_timings/0", 0x26),
            (base(), television(), "/extensions/0", 0x80),
        ):
            with self.subTest(pointer):
                self.assertEqual(self.outline(a, b), [("added", pointer, offset)])

    def test_a_change_behind_an_insertion_gives_both_places(self):
        added, changed = self.differences(television(), television([AUDIO, b"\x43\x90\x13\x03", SPEAKERS]))
        self.assertEqual(added["change"], "added")
        self.assertEqual(
            changed,
            {
                "change": "changed",
                "pointer": BLOCKS + "/1/formats/1/vic",
                "offset": 0x8A,
                "old": 4,
                "new": 19,
                "old_pointer": BLOCKS + "/0/formats/1/vic",
                "old_offset": 0x86,
            },
        )

    def test_a_new_order_is_a_move(self):
        [moved] = self.differences(television([VIDEO, AUDIO, SPEAKERS]), television([AUDIO, SPEAKERS, VIDEO]))
        self.assertEqual((moved["change"], moved["old_pointer"], moved["pointer"]), ("moved", BLOCKS + "/0", BLOCKS + "/2"))
        self.assertEqual(self.outline(base(), base([TIMING_1080P, UNUSED, UNUSED, NAME])), [("moved", "/descriptors/3", 0x6C)])

    def test_a_checksum_shows_only_where_it_is_wrong(self):
        self.assertEqual(self.outline(base(), base()[:127] + bytes([base()[127] ^ 1])), [("changed", "/checksum", 127)])

    def test_raw_bytes_are_narrowed_to_those_that_differ(self):
        a = base(extensions=1) + with_checksums(b"\x99" + b"\x11" * 127)
        self.assertEqual(self.text(a, patched(a, {0xC0: 0x22})), "byte 0xC0 /extensions/0/raw: ...11... -> ...22...\n")

    def test_text_cannot_control_the_terminal(self):
        self.assertNotIn("\x1b", self.text(base(), patched(base(), {0x4D: b"\x1b[2J"})))

    def test_trouble_is_not_a_difference(self):
        path = self.file("a", base())
        self.assertIn("two files", self.refused("diff", path))
        self.assertIn("only one", self.refused("diff", "-", "-"))
        self.assertIn("missing", self.refused("diff", path, self.folder / "missing"))
