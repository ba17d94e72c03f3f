"""edidtool image with --waive."""

from conformant import MONITOR
from support import Case, run


class Waivers(Case):
    def test_a_waiver_that_matches_nothing_is_warned_of(self):
        waivers = self.file("waivers.json", {"waivers": [{"rule": "base.week", "reason": "Agreed"}]})
        done = run("image", "--eeprom", "24c02", "--waive", waivers, "--to", "hex", data=self.encode(MONITOR))
        self.assertEqual(done.returncode, 0)
        self.assertIn(b"the waiver of base.week no longer matches", done.stderr)
