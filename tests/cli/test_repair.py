"""Recovering the bytes of faulty tables and damaged EDIDs."""

import random

import test_datasheets as sheets
from sheet_layouts import Layout
from support import needs_shared, run, with_checksums
from test_datasheets import COLUMNS, LM240, PANEL, SHEETS, TWO_BLOCKS, hex_column


def changed(edid, changes):
    edid = bytearray(edid)
    for at, digits in changes.items():
        edid[at : at + len(digits) // 2] = bytes.fromhex(digits)
    return bytes(edid)


class Tables(sheets.TableCase):
    def repaired(self, *args, **options):
        return self.out("repair", "--to", "bin", *args, **options)

    def test_any_one_mistyped_cell_is_named_and_undone(self):
        for seed in range(150):
            rng = random.Random(seed)
            edid = rng.choice((PANEL, TWO_BLOCKS))
            layout = Layout(rng.choice(("tabs", "csv", "markdown", "aligned")), COLUMNS + ["decimal"] * (seed % 3 == 0))
            rows = layout.cells(edid, rng)
            at = seed if seed < 10 else rng.randrange(len(edid))
            column = rng.choice([name for name in layout.columns if name != "comment"])
            cell = rows[at][column]
            place = rng.randrange(len(cell))
            keys = {"binary": "012", "value": "0123456789ABCDEFG", "hex": "0123456789ABCDEFG"}.get(column, "0123456789")
            rows[at][column] = cell[:place] + rng.choice(keys.replace(cell[place], "")) + cell[place + 1 :]
            table = layout.file(rows, rng)
            with self.subTest(seed=seed, row=rows[at]):
                self.assertIn(at, {offset for _, offset in self.faults(data=table)})
                self.assertEqual(self.repaired(data=table), edid)

    def test_columns_labels_and_checksum_together_give_the_shipped_bytes(self):
        done = run("repair", "--to", "bin", LM240)
        self.assertEqual(done.stdout, changed(hex_column(LM240), {0x19: "c7", 0x20: "11"}))
        self.assertIn("12 becomes 11: supported by the binary column, the label 0.070 and the checksum", done.stderr.decode())

    def test_following_the_labels_gives_what_the_comments_say(self):
        intended = {0x18: "2ac605a3574a9d25125054", 0x42: "064421", 0x47: "18", 0x5F: b"LM240WU2_SLA1".hex()}
        self.assertEqual(self.repaired(LM240, "--follow-labels"), with_checksums(changed(hex_column(LM240), intended)))

    def test_a_label_too_large_for_its_field_is_not_followed(self):
        self.rows[0x38]["comment"] = "H active = 5120 pixels"
        self.assertIn("does not fit", self.refused("repair", "--follow-labels", data=self.table()))

    def test_a_label_and_the_checksum_mend_a_lone_hex_column(self):
        self.layout.columns = ["hex", "comment", "value"]
        self.rows[0x39]["value"] = "A8"
        self.assertEqual(self.repaired(data=self.table()), PANEL)

    def test_answers_that_fit_equally_are_listed_and_none_is_written(self):
        self.rows[0x0C]["value"], self.rows[0x0D]["binary"] = "02", "00000000"
        message = self.refused("repair", "-o", self.folder / "out.bin", data=self.table())
        self.assertRegex(message, "answer .: byte 0x0C is 01, byte 0x0D is 01")
        self.assertRegex(message, "answer .: byte 0x0C is 02, byte 0x0D is 00")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_wrong_checksum_alone_does_not_say_which_byte_is_wrong(self):
        self.rows[0x51].update(value="09", binary="00001001")
        self.assertIn("none is written", self.refused("repair", data=self.table()))

    def test_the_checksum_gives_one_lost_row_but_not_two(self):
        del self.rows[0x51]
        self.assertEqual(self.repaired(data=self.table()), PANEL)
        del self.rows[0x50]
        self.assertIn("too many values", self.refused("repair", data=self.table()))

    def move_values(self, moves):
        moved = {to: {name: self.rows[at][name] for name in ("value", "binary")} for to, at in moves.items()}
        for to, values in moved.items():
            self.rows[to].update(values)

    def test_values_that_slid_against_their_rows_are_lined_up(self):
        orphan = self.rows[0x38] | {"dec": "", "hex": "", "comment": ""}
        self.move_values({at: at + 1 for at in range(0x38, 0x47)})
        self.rows[0x47].update(value="", binary="")
        self.rows.insert(0x38, orphan)
        self.refused("encode", "--verbatim", data=self.table())
        self.assertEqual(self.repaired(data=self.table()), PANEL)

    def test_values_that_slid_over_a_lost_one_get_no_new_checksum(self):
        self.move_values({at: at + 1 for at in range(0x7B, 0x7F)})
        self.rows[0x7F].update(value="", binary="")
        self.refused("repair", data=self.table())

    def test_the_search_says_when_it_gives_up(self):
        for at in range(0x48, 0x66):
            self.rows[at].update(comment="", binary=f"{PANEL[at] ^ self.rng.randrange(1, 256):08b}")
        self.assertIn("gave up", self.refused("repair", data=self.table()))

    @needs_shared
    def test_real_sheets_give_the_bytes_that_shipped(self):
        for model in ("LM240WU2-SLA1", "LP101WSB-TLN1"):
            shipped = bytes.fromhex((SHEETS / f"shipped/{model}.hex").read_text())
            self.assertEqual(self.repaired(SHEETS / f"{model}.txt"), shipped)


class PlainEdids(sheets.TableCase):
    def test_a_header_is_restored_when_the_checksum_bears_it_out(self):
        done = run("repair", "--to", "bin", data=b"\x50" + PANEL[1:])
        self.assertEqual(done.stdout, PANEL)
        self.assertIn(b"50 becomes 00", done.stderr)

    def test_otherwise_it_says_that_it_only_recomputes_checksums(self):
        damaged = changed(TWO_BLOCKS, {0: "50", 0x20: "00", 0x90: "01"})
        done = run("repair", "--to", "bin", data=damaged)
        self.assertEqual(done.stdout, with_checksums(damaged))
        self.assertEqual(done.stderr.count(b"only recomputing"), 2)

    def test_there_are_no_labels_to_follow(self):
        self.assertIn("needs a datasheet", self.refused("repair", "--follow-labels", data=PANEL))
