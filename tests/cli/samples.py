"""EDIDs of our own making, and ways to set them out, for the tests of the forms."""

import random
import subprocess

from support import Case, run, with_checksums

HEADER = bytes.fromhex("00ffffffffffff00")


def make_edid(seed, blocks=1):
    """Arbitrary fields, with what trips readers: runs of zeros, and text that looks like hex."""
    chance = random.Random(seed)
    edid = bytearray(chance.randbytes(128 * blocks))
    edid[:8] = HEADER
    edid[18:20] = b"\x01\x04"
    edid[80:112] = b"ab cd 12 ef 0011" + b"0123456789abcdef"
    edid[126] = blocks - 1
    for at in range(128, len(edid), 128):
        edid[at : at + 5] = b"\x02\x03\x04\x00\x00"
        edid[at + 40 : at + 127] = bytes(87)
    return with_checksums(edid)


def changed(edid, changes):
    return bytes(changes.get(at, byte) for at, byte in enumerate(edid))


PANEL, MONITOR, TELEVISION = make_edid(1), make_edid(2, 2), make_edid(3, 3)
SOUND = [PANEL, MONITOR, TELEVISION]
FAULTY = [
    changed(MONITOR, {127: MONITOR[127] ^ 1, 255: MONITOR[255] ^ 1}),
    changed(PANEL, {0: 0x50}),
    changed(PANEL, {1: 0x7F, 6: 0xFE}),
    MONITOR[:128],
]


def rows(edid, width=16):
    return [edid[at : at + width] for at in range(0, len(edid), width)]


def lines(edid, template="{hex}", cell="{:02x}", between=" ", width=16):
    """`template` may use the row's {number}, its offset {at}, its bytes as {hex} and as {text}."""
    return "".join(
        template.format(
            number=number,
            at=number * width,
            hex=between.join(map(cell.format, row)),
            text="".join(chr(byte) if 32 <= byte < 127 else "." for byte in row),
        )
        + "\n"
        for number, row in enumerate(rows(edid, width))
    )


def tool(command, data):
    return subprocess.run(command, shell=True, input=data, capture_output=True, check=True).stdout


class FormCase(Case):
    def read(self, data, *args):
        """The exit status, the EDIDs and the messages."""
        done = run("encode", "--verbatim", "--to", "hexline", *args, data=data)
        return done.returncode, [bytes.fromhex(line) for line in done.stdout.decode().split()], done.stderr.decode()

    def assert_reads(self, data, *edids, args=()):
        """Exactly these, and not a word."""
        self.assertEqual(self.read(data, *args), (0, list(edids), ""))

    def assert_refuses(self, data, cause):
        self.assertRegex(self.refused("encode", "--verbatim", "--to", "hexline", data=data), cause)
