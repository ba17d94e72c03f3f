"""Binary images, record files, streams, encodings and the output forms."""

import base64
import json
import os
import plistlib
import random

from samples import FAULTY, HEADER, MONITOR, PANEL, SOUND, TELEVISION, FormCase, changed, lines, make_edid, tool
from support import PANELS, hexlines, needs, run, with_checksums

IMAGE_FORMS = ["bin", "hex", "hexline", "c", "ihex", "srec", "readmemh", "coe", "mif", "dts", "base64"]
ERASED = b"\xff" * 128


def written(edid, form):
    return run("encode", "--verbatim", "--to", form, data=hexlines([edid])).stdout


def document(edid):
    return run("decode", "--compact", data=edid).stdout.decode()


class Binary(FormCase):
    def test_faulty_edids_are_given_as_they_are(self):
        for edid in FAULTY + [changed(PANEL, {0: 0xFF, 7: 0xFF}), changed(PANEL, {0: 0xFF, 1: 0xFE})]:
            self.assert_reads(edid, edid)

    def test_each_kind_of_nothing_has_its_message(self):
        self.assert_refuses(b"", "the file is empty")
        self.assert_refuses(ERASED * 2, "every byte is FF, as from a blank chip")
        self.assert_refuses(bytes(256), "every byte is 00, as from a blank chip")
        self.assert_refuses(random.Random(1).randbytes(999), "holds no EDID.*999 bytes")
        self.assert_refuses(PANEL[:100], "block 0 is truncated: it has 100 of its 128 bytes")
        self.assert_refuses(MONITOR[:200], "block 1 is truncated: it has 72 of")

    def test_padding_and_mirrors_are_dropped(self):
        for image in (PANEL + ERASED, PANEL + bytes(100), PANEL * 2, (PANEL + ERASED) * 2, bytes(127) + PANEL):
            self.assert_reads(image, PANEL)

    def test_other_bytes_are_reported(self):
        for rest in (b"\n", bytes(range(128)), ERASED + b"calibration"):
            status, edids, messages = self.read(PANEL + rest)
            self.assertEqual((status, edids), (0, [PANEL]))
            self.assertIn(f"left out {len(rest.replace(ERASED, b''))} byte", messages)

    def test_an_undeclared_block_with_a_valid_checksum_is_kept(self):
        self.assert_reads(PANEL + MONITOR[128:] + ERASED, PANEL + MONITOR[128:])

    def test_a_declared_block_is_kept_whatever_it_holds(self):
        for block in (ERASED, MONITOR[:128], PANEL):
            self.assert_reads(MONITOR[:128] + block, MONITOR[:128] + block)

    def test_different_edids_in_a_row_are_each_given(self):
        self.assert_reads(PANEL + MONITOR + ERASED + TELEVISION, *SOUND)
        self.assert_reads(lines(b"".join(SOUND)), *SOUND)

    def test_firmware_is_searched_past_a_bare_header(self):
        noise = random.Random(1).randbytes(1000)
        status, edids, messages = self.read(noise + HEADER + noise + MONITOR + noise)
        self.assertEqual((status, edids), (0, [MONITOR]))
        self.assertIn("at offset 0x7D8", messages)

    def test_a_binary_plist(self):
        self.assertEqual(self.read(plistlib.dumps({"IODisplayEDID": MONITOR}, fmt=plistlib.FMT_BINARY))[:2], (0, [MONITOR]))

    def test_from_overrides_the_guess(self):
        self.assert_reads(lines(PANEL), PANEL, args=("--from", "hex"))
        self.assertIn('in the form "ihex"', self.refused("decode", "--from", "ihex", data=lines(PANEL)))
        self.assertIn("holds no EDID", self.refused("decode", "--from", "bin", data=lines(PANEL)))


class Records(FormCase):
    def test_a_wrong_record_checksum_is_refused(self):
        for form, line in (("ihex", 6), ("srec", 7)):
            self.assert_refuses(written(PANEL, form).replace(b"616220", b"616221"), f"line {line}: the record's checksum")

    def test_a_short_record_is_refused(self):
        self.assert_refuses(written(PANEL, "ihex").replace(b"616220", b"6162"), "line 6: .*length")

    def test_a_lost_record_is_refused(self):
        for form, cause in (("ihex", "byte 0x20 of the EDID is missing"), ("srec", "counts 8 data records, but has 7")):
            records = written(PANEL, form).splitlines(True)
            self.assert_refuses(b"".join(records[:2] + records[3:]), cause)

    def test_records_may_come_in_any_order(self):
        records = written(MONITOR, "ihex").splitlines(True)
        self.assert_reads(b"".join(records[-2::-1] + records[-1:]), MONITOR)

    def test_records_that_contradict_each_other_are_refused(self):
        self.assert_refuses(written(PANEL, "ihex") + written(MONITOR, "ihex"), "address 0x8 is given a second")

    def test_a_mif_with_ranges_and_little_endian_words(self):
        body = "".join(f"{at // 2} : {PANEL[at] | PANEL[at + 1] << 8};\n" for at in range(0, 128, 2))
        head = "% a\ncomment %\nwidth=16; depth=128;\naddress_radix=uns;\ndata_radix=uns;\ncontent\nbegin\n"
        self.assert_reads(f"{head}[0..127] : 65535; -- erased\n{body}end;", PANEL)
        self.assert_refuses(f"{head}0 : 65536;\nend;", "line 8: a value does not fit")
        self.assert_refuses(f"{head}128 : 0;\nend;", "beyond the DEPTH")


class Streams(FormCase):
    def test_every_block_on_a_line_belongs_to_its_edid(self):
        chance = random.Random(1)
        edids = [HEADER + chance.randbytes(128 * chance.randint(1, 4) - 8) for _ in range(900)]
        edids += [PANEL + bytes(range(128)), PANEL + MONITOR, make_edid(1, 256), *FAULTY]
        self.assert_reads(hexlines(edids), *edids)
        self.assert_reads(hexlines(edids[-7:-6]), edids[-7])

    def test_padding_on_a_line_is_dropped(self):
        self.assert_reads(hexlines([PANEL + ERASED, MONITOR * 2]), PANEL, MONITOR)

    def test_lines_may_have_blanks_capitals_and_comments(self):
        self.assert_reads(f"# lot 7\n{PANEL.hex(' ').upper()} \r\n\n  {MONITOR.hex()}", PANEL, MONITOR)

    def test_a_bad_line_is_named_and_stops_nothing(self):
        bad_lines = ["rubbish", PANEL.hex()[:-2], PANEL.hex()[:-1], PANEL.hex()[:-1] + "g", "ff" * 128, "0" * 300_000]
        for count in (2, 1500):
            for bad in bad_lines:
                with self.subTest(bad[:20], count=count):
                    status, edids, messages = self.read(hexlines([PANEL] * count) + bad + "\n" + hexlines([MONITOR]))
                    self.assertEqual((status, edids), (2, [PANEL] * count + [MONITOR]))
                    self.assertRegex(messages, f"^edidtool: standard input: line {count + 1}: .*\n$")

    def test_a_bad_document_is_named_and_stops_nothing(self):
        good = document(PANEL)
        cut = [good[: good.index(mark) + len(mark)] for mark in ('"manuf', '"version":', ",", "[")]
        for count in (0, 1, 400):
            for bad in ["rubbish", '{"colour": 1}', '{"a": }', '{"a":' * 99, *cut]:
                with self.subTest(bad[-20:], count=count):
                    status, edids, messages = self.read(good * count + bad + "\n" + good * 2)
                    self.assertEqual((status, edids), (2, [PANEL] * (count + 2)))
                    self.assertRegex(messages, f"^edidtool: standard input: line {count + 1}\\b.*\n$")

    def test_documents_may_follow_each_other_or_form_an_array(self):
        documents = [json.loads(document(edid)) for edid in SOUND] * 30
        for indent in (None, 0, 2):
            self.assert_reads(json.dumps(documents, indent=indent), *SOUND * 30)
            self.assert_reads("".join(json.dumps(each, indent=indent) for each in documents), *SOUND * 30)

    def test_an_array_that_is_cut_short_is_refused(self):
        status, edids, messages = self.read("[" + document(PANEL) + ",")
        self.assertEqual((status, edids), (2, [PANEL]))
        self.assertIn("not closed", messages)


class AsPeopleSaveThem(FormCase):
    SAVERS = {
        "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
        "UTF-16": lambda text: text.encode("utf-16"),
        "UTF-16LE without a mark": lambda text: text.encode("utf-16-le"),
        "UTF-16BE without a mark": lambda text: text.encode("utf-16-be"),
        "Windows-1252": lambda text: text.encode("cp1252"),
        "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
        "CR": lambda text: text.replace("\n", "\r").encode(),
        "trailing blanks and empty rows": lambda text: ("\n" + text.replace("\n", " \t\n\n")).encode(),
        "DOS's end mark": lambda text: text.encode() + b"\x1a",
        "fenced": lambda text: f"```text\n{text}\n```\n".encode(),
        "quoted": lambda text: ("On Monday you wrote:\n> " + text.replace("\n", "\n> ")).encode(),
    }

    def test_every_form(self):
        edid = with_checksums(PANEL[:108] + b"\0\0\0\xfc\0Caf\xe9 \xa0\xb5\n     " + PANEL[126:])
        for form in ["json"] + IMAGE_FORMS[1:]:
            text = written(edid, form).decode()
            for name, save in self.SAVERS.items():
                with self.subTest(name, form=form):
                    status, edids, messages = self.read(save(text))
                    self.assertEqual((status, edids), (0, [edid]))
                    self.assertRegex(messages, "read as Windows-1252" if (form, name) == ("json", "Windows-1252") else "^$")

    def test_a_panel_specification(self):
        spec = json.loads((PANELS / "LM201WE3-TLF8/panel.json").read_text()) | {"maker": "“Électro” – €"}
        text = json.dumps(spec, indent=1, ensure_ascii=False)
        clean = self.out("generate", "--panel", self.file("panel.json", text))
        for name, save in self.SAVERS.items():
            with self.subTest(name):
                self.assertEqual(self.out("generate", "--panel", self.file("panel.json", save(text))), clean)

    def test_windows_1252_is_not_taken_for_latin_1(self):
        self.assert_refuses('{"descriptors": [], "“€”": 1}'.encode("cp1252"), "“€”")

    def test_a_stray_byte_does_not_spoil_utf_8(self):
        self.assert_refuses('{"descriptors": [], "éü '.encode() + b'\xb5": 1}', "éü µ")

    def test_stray_nuls_in_a_capture(self):
        self.assert_reads("\0\0boot\r\r\n" + lines(PANEL, "{at:04x}: {hex}\r\r"), PANEL)

    def test_any_locale(self):
        text = document(MONITOR)
        for locale in ("C", "de_DE.UTF-8", "tr_TR.ISO-8859-9", "no such locale"):
            self.assertEqual(self.out("decode", "--compact", data=text, env=os.environ | {"LC_ALL": locale}).decode(), text)


class Output(FormCase):
    def image(self, form, chip="24c16", *args):
        return self.out("image", PANELS / "LM201WE3-TLF8/edid.json", "--profile", "panel", "--eeprom", chip, "--to", form, *args)

    def test_every_form_reads_back(self):
        for form in IMAGE_FORMS:
            for edid in SOUND + FAULTY + [make_edid(1, 256)]:
                with self.subTest(form):
                    self.assert_reads(written(edid, form), edid)
            self.assert_reads(written(MONITOR, form), MONITOR, args=("--from", form))

    def test_the_extension_chooses_the_form(self):
        names = {"hex": "hex", "h": "c", "IHX": "ihex", "s19": "srec", "mem": "readmemh", "coe": "coe", "b64": "base64"}
        for extension, form in names.items():
            self.out("encode", "-o", self.folder / f"a.{extension}", data=PANEL)
            self.assertEqual((self.folder / f"a.{extension}").read_bytes(), written(PANEL, form))

    @needs("srec_cat")
    def test_srec_cat_reads_images(self):
        for form, flag in (("ihex", "-intel"), ("srec", "-motorola"), ("mif", "-mif"), ("readmemh", "-vmem")):
            self.assertEqual(tool(f"srec_cat - {flag} -o - -binary", self.image(form)), self.image("bin"), form)

    @needs("gcc")
    def test_gcc_compiles_the_array(self):
        source = b"#include <stdio.h>\n" + written(MONITOR, "c") + b"int main(void) { fwrite(edid, sizeof edid, 1, stdout); }"
        self.assertEqual(tool(f"cd '{self.folder}' && gcc -Wall -Werror -xc - && ./a.out", source), MONITOR)

    @needs("dtc", "fdtget")
    def test_dtc_compiles_the_tree(self):
        self.assertEqual(list(map(int, tool("dtc -O dtb | fdtget -t bu - / edid", written(MONITOR, "dts")).split())), list(MONITOR))

    def test_base64_is_mime_s(self):
        for edid in SOUND:
            self.assertEqual(written(edid, "base64"), base64.encodebytes(edid))

    def test_a_file_is_rewritten_only_in_a_form_that_loses_nothing(self):
        for form in ["json"] + IMAGE_FORMS:
            path = self.file("edid", written(PANEL, form))
            self.out("set", "--in-place", path, "/product_code=258")
            self.assertEqual(path.read_bytes(), written(with_checksums(changed(PANEL, {10: 2, 11: 1})), form))
        for contents in (lines(PANEL + ERASED), hexlines([PANEL + ERASED]), "# lot 7\n" + lines(PANEL), b"/* ours */\n" + written(PANEL, "c")):
            self.refused("set", "--in-place", self.file("edid", contents), "/product_code=258")

    @needs("xxd", "hexdump")
    def test_verify_sees_the_same_image_in_every_form(self):
        def verdict(dump):
            done = run("verify", "-", "--against", PANELS / "LM201WE3-TLF8/edid.json", data=dump)
            return done.returncode, done.stdout, done.stderr

        good = self.image("bin", "24c02")
        commands = ["xxd", "xxd -p", "xxd -i", "hexdump -C", "hexdump", "od -tx1", "od -An -v -tx1", "base64"]
        for form in IMAGE_FORMS:
            self.assertEqual(verdict(self.image(form, "24c02")), verdict(good), form)
        for image in (ERASED * 2, bytes(256), ERASED + good[:128], changed(good, {0: 1, 1: 2, 2: 3}), changed(good, {200: 0})):
            for command in commands:
                with self.subTest(command, image=image[:4].hex()):
                    self.assertEqual(verdict(tool(command, image)), verdict(image))
