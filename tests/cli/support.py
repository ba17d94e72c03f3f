"""What the command-line tests share."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("EDIDTOOL", str(TOP / "build/edidtool"))
SHARED = Path(os.environ.get("EDIDTOOL_SHARED", TOP.parent / "shared"))
PANELS = TOP / "panels"

# Sanitizers reserve terabytes of address space, so tests that cap or measure memory skip.
SANITIZED = b"__asan_init" in Path(PROGRAM).read_bytes()

needs_shared = unittest.skipUnless((SHARED / "corpus").is_dir(), "the public test files are absent")


def needs(*programs):
    missing = [name for name in programs if not shutil.which(name)]
    return unittest.skipIf(missing, f"{' and '.join(missing)} not installed")


def run(*args, data=b"", **options):
    if isinstance(data, str):
        data = data.encode()
    return subprocess.run([PROGRAM, *map(str, args)], input=data, capture_output=True, timeout=600, **options)


def with_checksums(edid):
    blocks = [bytes(edid[at : at + 127]) for at in range(0, len(edid), 128)]
    return b"".join(block + bytes([-sum(block) % 256]) for block in blocks)


def hexlines(edids):
    return "".join(edid.hex() + "\n" for edid in edids)


def corpus():
    names = ("edids.hex", "rare.hex")
    return [bytes.fromhex(line) for name in names for line in (SHARED / "corpus" / name).read_text().split()]


class Case(unittest.TestCase):
    """A test with a scratch folder, `self.folder`."""

    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def file(self, name, contents):
        path = self.folder / name
        if isinstance(contents, (dict, list)):
            contents = json.dumps(contents)
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    def out(self, *args, status=0, **options):
        """Standard output of a command that must exit with `status`."""
        done = run(*args, **options)
        self.assertEqual(done.returncode, status, done.stderr.decode(errors="replace"))
        return done.stdout

    def refused(self, *args, **options):
        """The message of a command that must exit 2 and print no result."""
        done = run(*args, **options)
        self.assertEqual((done.returncode, done.stdout), (2, b""), done.stderr.decode(errors="replace"))
        return done.stderr.decode()

    def encode(self, document):
        return self.out("encode", "--verbatim", "--to", "bin", data=json.dumps(document))

    def decode(self, edid, *args):
        return json.loads(self.out("decode", *args, data=hexlines([edid])))

    def findings(self, *args, **options):
        done = run("lint", "--format", "json", *args, **options)
        self.assertIn(done.returncode, (0, 1), done.stderr.decode(errors="replace"))
        return json.loads(done.stdout)["findings"]
