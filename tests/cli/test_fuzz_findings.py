"""Faults that fuzzing has found. tests/fuzz/found/ has those that only clang's sanitizers show."""

import random
import resource

from editing_samples import base
from sheet_layouts import Layout
from support import Case


def cap_processor_time():
    resource.setrlimit(resource.RLIMIT_CPU, (120, 120))


class Findings(Case):
    def test_the_search_among_false_starts_of_a_table_comes_to_an_end(self):
        rng, layout = random.Random(1), Layout("stacked", ["dec", "hex", "comment", "value", "decimal", "binary"])
        rows = layout.cells(base(), rng)
        false_start = layout.file(rows[:8] + rows[60:], rng)
        self.assertIn("holds no EDID", self.refused("lint", data=false_start * 200, preexec_fn=cap_processor_time))

    def test_a_list_of_hex_lines_with_only_comments_does_not_pass(self):
        for text in ("#30", "# none\n\n" * 40_000):
            self.assertIn("holds no EDID", self.refused("lint", "--from", "hexline", data=text))
