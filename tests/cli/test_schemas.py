"""The committed schemas, held against real outputs by a real validator."""

import json

from conformant import DISPLAYID, MONITOR, TELEVISION, vary
from jsonschema import Draft202012Validator
from support import PANELS, TOP, Case, corpus, hexlines, needs_shared, run


def validator(name):
    schema = json.loads((TOP / "schemas" / f"{name}.schema.json").read_text())
    Draft202012Validator.check_schema(schema)
    return Draft202012Validator(schema)


class Schemas(Case):
    def assert_valid(self, name, documents):
        check, count = validator(name), 0
        for count, document in enumerate(documents, 1):
            self.assertEqual([f"{error.json_path}: {error.message[:200]}" for error in check.iter_errors(document)], [])
        self.assertGreater(count, 0)

    def test_written_and_decoded_documents_are_valid(self):
        samples = [MONITOR, TELEVISION, DISPLAYID, *(json.loads(path.read_text()) for path in PANELS.glob("*/edid.json"))]
        self.assert_valid("edid", samples + [self.decode(self.encode(sample), "--derived") for sample in samples])

    def test_faulty_documents_are_invalid(self):
        for pointer, value in (("/descriptors/0/h_active", 4096), ("/descriptors/2/type", "name"), ("/gama", 2.2), ("/manufacturer", ...)):
            self.assertFalse(validator("edid").is_valid(vary(MONITOR, {pointer: value})), pointer)

    @needs_shared
    def test_real_edids_and_their_reports_are_valid(self):
        lines = hexlines(edid for edid in corpus()[::150] + corpus()[-147:] if len(edid) < 1024)
        self.assert_valid("edid", map(json.loads, self.out("decode", "--compact", "--derived", data=lines).splitlines()))
        self.assert_valid("report", map(json.loads, run("lint", "--format", "json", data=lines).stdout.splitlines()))

    def test_the_panels_and_the_template_are_valid(self):
        texts = [self.out("panels", "--template"), *(path.read_text() for path in PANELS.glob("*/panel.json"))]
        self.assert_valid("panel", map(json.loads, texts))
        self.assertFalse(validator("panel").is_valid({"model": "A", "timing": {"h_totl": 1}}))

    def test_a_datasheets_report_with_waivers_is_valid(self):
        waivers = {"format": 1, "waivers": [{"rule": "panel.size", "reason": "a"}, {"rule": "panel.timing", "item": "h_sync", "offset": 1, "reason": "b"}]}
        self.assert_valid("waivers", [waivers])
        done = run("lint", PANELS / "LM240WU2-SLA1/edid-table.md", "--panel", "LM240WU2-SLA1", "--format", "json", "--waive", self.file("w", waivers))
        self.assert_valid("report", [json.loads(done.stdout)])
