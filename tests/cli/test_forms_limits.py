"""The limits, and files, pipes and disks that fail."""

import os
import resource
import subprocess
import unittest

from samples import MONITOR, PANEL, FormCase, make_edid
from support import PROGRAM, SANITIZED, hexlines, run

MIB = 1 << 20


def capped(memory_mib):
    """For `preexec_fn`. The cap on processor time only catches work that is not linear."""

    def cap():
        resource.setrlimit(resource.RLIMIT_CPU, (120, 120))
        if not SANITIZED:
            resource.setrlimit(resource.RLIMIT_AS, (memory_mib * MIB,) * 2)

    return cap


class Limits(FormCase):
    def assert_past_limit(self, limit, *args, data=b"", memory_mib=256):
        self.assertIn(f"limit of {limit}", self.refused("decode", *args, data=data, preexec_fn=capped(memory_mib)))

    def test_file_size(self):
        path = self.file("large", b"")
        os.truncate(path, 1 << 36)
        self.assert_past_limit("64 MiB", path, memory_mib=32)
        self.assert_past_limit("64 MiB", "/dev/zero")

    def test_blocks_on_a_line(self):
        status, edids, messages = self.read(hexlines([PANEL, make_edid(1, 256) + PANEL, PANEL]))
        self.assertEqual((status, edids), (2, [PANEL, PANEL]))
        self.assertIn("line 2: the line holds more than the limit of 256 blocks", messages)

    def test_blocks_in_a_file(self):
        status, edids, messages = self.read(make_edid(1, 256) + MONITOR[128:])
        self.assertEqual((status, edids), (0, [make_edid(1, 256)]))
        self.assertIn("left out 128 bytes", messages)

    def test_json_depth(self):
        self.assert_past_limit(32, data='{"descriptors":' + "[" * MIB)

    def test_json_size(self):
        self.assert_past_limit("16 MiB", data='{"descriptors":[' + "0," * (9 * MIB) + "0]}")

    def test_small_files_that_stand_for_huge_images(self):
        self.assert_past_limit("64 MiB", data="00000000" + " ff" * 16 + "\n*\nf0000000\n", memory_mib=32)
        self.assert_past_limit("64 MiB", data=":0100000000FF\n:02000004F0000A\n:0100000000FF\n", memory_mib=32)
        self.assert_past_limit("64 MiB", data="@0 00\n@f0000000 00\n", memory_mib=32)
        self.assert_past_limit("64 MiB", data="WIDTH=64;DEPTH=99999;CONTENT BEGIN\n" + "[0..ffff]:0;\n" * 999)

    def test_text_that_invites_backtracking(self):
        for piece in ("0 ", "0 x\n", '"\\x00"\n#', "0 /*", "'\\x", "00 ff ff ff ff ff ff 00 x ", "ff\n", "0\n\n", "AP///////w", "1 2\n2 3\n", '{"a":\n', "f"):
            with self.subTest(piece):
                self.assertEqual(run("decode", data=piece * (200_000 // len(piece)), preexec_fn=capped(64)).returncode, 2)

    @unittest.skipIf(SANITIZED, "sanitizers cannot run under a cap on memory")
    def test_streams_pass_the_size_limit_in_constant_memory(self):
        document = self.out("decode", "--compact", data=MONITOR).decode()
        for line in (MONITOR.hex(), document.replace("{", "{" + " " * 30_000, 1).strip()):
            count = 70 * MIB // len(line)
            command = f"yes \"$1\" | head -n {count} | '{PROGRAM}' encode --verbatim --to hexline | uniq -c"
            done = subprocess.run(["sh", "-c", command, "sh", line], capture_output=True, preexec_fn=capped(32))
            self.assertEqual(done.stdout.decode().split(), [str(count), MONITOR.hex()], done.stderr)


class Failures(FormCase):
    def test_a_closed_pipe_ends_an_endless_stream_quietly(self):
        command = f"yes {PANEL.hex()} | '{PROGRAM}' encode --to hexline | head -n 1"
        done = subprocess.run(["sh", "-c", command], capture_output=True, preexec_fn=capped(64))
        self.assertEqual((done.stdout.decode(), done.stderr), (hexlines([PANEL]), b""))

    @unittest.skipUnless(os.path.exists("/dev/full"), "there is no /dev/full")
    def test_a_full_disk_is_reported_once(self):
        with open("/dev/full", "wb") as full:
            done = subprocess.run([PROGRAM, "decode", self.file("many", hexlines([PANEL] * 2000))], stdout=full, stderr=subprocess.PIPE)
        self.assertEqual((done.returncode, done.stderr.count(b"No space left")), (2, 1))

    def test_a_link_loop_is_skipped(self):
        self.file("a.bin", PANEL)
        (self.folder / "loop").symlink_to(".")
        status, edids, messages = self.read(b"", self.folder)
        self.assertEqual((status, edids), (0, [PANEL]))
        self.assertIn("links back", messages)

    def test_an_unreadable_file_does_not_stop_a_batch(self):
        self.file("a.bin", PANEL)
        (self.folder / "b.bin").symlink_to("nowhere")
        (self.folder / "c.bin").symlink_to("c.bin")
        self.file("d.bin", MONITOR)
        status, edids, messages = self.read(b"", self.folder)
        self.assertEqual((status, edids), (2, [PANEL, MONITOR]))
        self.assertRegex(messages, "b.bin: cannot open.*\n.*c.bin: cannot open")
