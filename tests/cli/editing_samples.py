"""EDIDs for the tests of set, diff and edit, put together from the standards' byte layouts."""

from support import with_checksums

# CTA-861 format 16, 1920x1080 at 60 Hz, as a detailed timing of 527 by 296 mm.
TIMING_1080P = bytes.fromhex("023a801871382d40582c45000f282100001e")
UNUSED = bytes.fromhex("00000010") + bytes(14)

VIDEO = bytes([0x43, 0x90, 4, 3])  # VICs 16 (native), 4 and 3
AUDIO = bytes([0x23, 0x09, 0x07, 0x07])
SPEAKERS = bytes([0x83, 0x01, 0, 0])


def text_descriptor(tag, text):
    return bytes([0, 0, 0, tag, 0]) + (text + b"\n").ljust(13)[:13]


NAME = text_descriptor(0xFC, b"Sample")


def base(descriptors=(TIMING_1080P, NAME, UNUSED, UNUSED), extensions=0):
    """EDID 1.3 of maker ABC, product 0x1234, with a digital input."""
    head = bytes.fromhex("00ffffffffffff00 0443 3412 00000000 0a 1e 0103 80 35 1e 78 0a ee91a3544c99260f5054 200000")
    return with_checksums(head + b"\x01" * 16 + b"".join(descriptors) + bytes([extensions, 0]))


def television(blocks=(VIDEO, SPEAKERS)):
    data = b"".join(blocks)
    cta = bytes([2, 3, 4 + len(data), 0]) + data + TIMING_1080P
    return base(extensions=1) + with_checksums(cta.ljust(128, b"\0"))


def patched(edid, changes):
    """The EDID with bytes replaced from each offset on, and fresh checksums."""
    edid = bytearray(edid)
    for offset, data in changes.items():
        data = bytes([data]) if isinstance(data, int) else data
        edid[offset : offset + len(data)] = data
    return with_checksums(edid)
