"""An EDID against a specification, and lint as a pipeline step. Figures are the datasheets'."""

import json
from xml.etree import ElementTree

from conformant import MONITOR, vary
from support import PANELS, Case, hexlines, run


def load(model, name):
    return json.loads((PANELS / model / name).read_text())


SPEC, EDID = load("LM201WE3-TLF8", "panel.json"), load("LM201WE3-TLF8", "edid.json")
FAULTY = (PANELS / "LM240WU2-SLA1/edid.json", "--panel", "LM240WU2-SLA1")


class PanelRules(Case):
    def of_rule(self, rule, spec_changes=None, edid_changes=None):
        spec = self.file("panel.json", vary(SPEC, spec_changes or {}))
        found = self.findings("--panel", spec, data=json.dumps(vary(EDID, edid_changes or {})))
        return [finding for finding in found if finding["rule"] == rule]

    def severities(self, item, *changes):
        return [f["severity"] for f in self.of_rule("panel.timing", *changes) if f["item"] == item]

    def test_two_pixels_a_clock_agree_with_the_edids_pixels(self):
        self.assertEqual({f["severity"] for f in self.of_rule("panel.timing")}, {"note"})
        self.assertEqual(self.severities("h_total", {"/timing/h_unit": "pixel"}), ["error"])
        self.assertEqual(self.severities("h_total", {"/timing/h_unit": "pixel", "/timing/h_total": 1840}), [])

    def test_a_line_must_be_whole_clocks(self):
        self.assertEqual(self.severities("h_total", {"/timing/h_total": None}, {"/descriptors/0/h_blank": 161}), ["error"])

    def test_rounding_is_a_note_and_goes_by_the_printed_places(self):
        self.assertEqual(self.severities("v_freq_hz"), ["note"])
        self.assertEqual(self.severities("v_freq_hz", {"/timing/v_freq_hz": 60.0}), ["error"])

    def test_a_lone_typical_value_warns_beyond_one_percent(self):
        self.assertEqual(self.severities("clock_mhz", {"/timing/clock_mhz": {"typ": 60}}), [])
        self.assertEqual(self.severities("clock_mhz", {"/timing/clock_mhz": {"typ": 60.2}}), ["warning"])

    def test_a_later_timing_only_warns(self):
        slow = {**EDID["descriptors"][0], "pixel_clock_khz": 80000}
        self.assertEqual(self.severities("clock_mhz", None, {"/descriptors/1": slow}), ["warning"])

    def test_the_notebook_panel_misses_five_limits(self):
        found = self.findings(PANELS / "LP101WSB-TLN1/edid.json", "--panel", "lp101wsb-tln1")
        self.assertEqual({f.get("item") for f in found if f["severity"] == "error"}, {"h_total", "h_sync", "h_back_porch", "h_front_porch", "v_sync"})

    def test_each_other_rule_fires_just_past_its_limit(self):
        for rule, pointer, bad, good in (
            ("panel.size", "/descriptors/0/width_mm", 438, 437),
            ("panel.size", "/height_cm", 29, 28),
            ("panel.chromaticity", "/chromaticity/red/x", 0.667, 0.665),
            ("panel.gamma", "/gamma", 2.31, 2.3),
            ("panel.depth", "/descriptors/1/component_bits", 6, 8),
            ("panel.interface", "/input", {"digital": False}, {"digital": True}),
            ("panel.model", "/descriptors/2/text", "LM201WE3-TLF7", "lm201we3"),
        ):
            with self.subTest(pointer):
                self.assertEqual([f["pointer"][: len(pointer)] for f in self.of_rule(rule, None, {pointer: bad})], [pointer])
                self.assertEqual(self.of_rule(rule, None, {pointer: good}), [])

    def test_gamma_is_fitted_to_the_grey_scale_where_none_is_stated(self):
        table = [{"level": level, "luminance": 0.2 + 99.8 * (level / 255) ** 2.6} for level in range(0, 256, 51)]
        self.assertIn("fits 2.6", self.of_rule("panel.gamma", {"/gamma": ..., "/gray_scale": table})[0]["message"])
        self.assertEqual(self.of_rule("panel.gamma", {"/gamma": ...}), [])

    def test_a_specification_that_contradicts_itself(self):
        self.assertEqual(self.of_rule("spec.consistency"), [])
        for pointer, value, item in (
            ("/timing/v_blank", 42, "v_blank"),
            ("/timing/h_sync", 20, "h_blank"),
            ("/timing/clock_period_ns", 17.2, "clock_period_ns"),
            ("/timing/v_freq_hz", 75, "v_freq_hz"),
            ("/timing/h_total", {"min": 930, "typ": 920}, "h_total"),
            ("/timing/v_sync", {"min": 7, "typ": 6, "max": 5}, "v_sync"),
            ("/gamma", 1.8, "gamma"),
        ):
            with self.subTest(pointer):
                self.assertEqual({f["item"] for f in self.of_rule("spec.consistency", {pointer: value})}, {item})

    def test_a_faulty_specification_is_refused_with_its_key(self):
        for pointer, value, words in (("/timing/h_totl", 1, "h_total"), ("/gamma", "2.2", "number"), ("/timing/h_unit", None, "clock")):
            message = self.refused("lint", "--panel", self.file("panel.json", vary(SPEC, {pointer: value})), data=json.dumps(EDID))
            self.assertRegex(message, f"panel.json: {pointer}: .*{words}")
        self.assertIn("did you mean LM240WU2-SLA1", self.refused("lint", "--panel", "LM240WU2"))

    def test_the_known_panels_are_listed_and_the_template_loads(self):
        self.assertEqual([line.split()[0] for line in self.out("panels").decode().splitlines()], sorted(p.name for p in PANELS.iterdir() if p.is_dir()))
        found = self.findings("--panel", self.file("new.json", self.out("panels", "--template")), data=json.dumps(MONITOR))
        self.assertEqual([f["rule"] for f in found], ["spec.empty"])
        self.assertEqual(self.of_rule("spec.empty"), [])


class Pipeline(Case):
    def waive(self, *waivers):
        return "--waive", self.file("waivers.json", {"format": 1, "waivers": [{"reason": "agreed <&>", **w} for w in waivers]})

    def test_a_waived_finding_stays_visible_and_does_not_fail(self):
        for place in ({}, {"offset": "0x42"}, {"pointer": "/descriptors/0"}):
            args = (*FAULTY, *self.waive({"rule": "panel.size", **place}, {"rule": "timing.size"}))
            self.assertIn(b"waived: agreed <&>", self.out("lint", *args))
            self.assertEqual([f["rule"] for f in self.findings(*args) if "waived" in f], ["timing.size", "panel.size"])

    def test_a_waiver_for_another_place_is_reported_as_stale(self):
        args = (*FAULTY, *self.waive({"rule": "panel.size", "pointer": "/descriptors/1"}))
        self.assertIn(b"no longer matches", self.out("lint", *args, status=1))
        done = run("lint", *args, "--format", "json")
        self.assertEqual(json.loads(done.stdout)["unmatched_waivers"][0]["pointer"], "/descriptors/1")
        self.assertIn(b"no longer matches", done.stderr)

    def test_a_waiver_is_stale_only_if_no_edid_of_the_batch_needs_it(self):
        good, bad = self.file("good.json", MONITOR), self.file("bad.json", vary(MONITOR, {"/week": 60}))
        waiver = self.waive({"rule": "base.week"})
        self.assertNotIn(b"no longer", self.out("lint", bad, good, *waiver, "--fail-on", "warning"))
        self.out("lint", good, *waiver, "--fail-on", "warning", status=1)

    def test_a_waiver_needs_a_known_rule_and_a_reason(self):
        self.assertIn("did you mean panel.size", self.refused("lint", *FAULTY, *self.waive({"rule": "panel.sise"})))
        self.assertIn("reason", self.refused("lint", *FAULTY, *self.waive({"rule": "panel.size", "reason": " "})))

    def test_warnings_fail_on_request(self):
        args = ("lint", PANELS / "LM201WE3-TLF8/edid.json", "--panel", "LM201WE3-TLF8")
        self.assertIn(b"(profile panel", self.out(*args))
        self.assertIn(b"warnings fail this run", self.out(*args, "--fail-on", "warning", status=1))

    def test_the_reports_name_chooses_its_format(self):
        for name, start in (("r.html", "<!DOCTYPE"), ("r.json", '{"source"'), ("r.xml", "<?xml"), ("r.log", str(FAULTY[0]))):
            self.out("lint", *FAULTY, "-o", self.folder / name, status=1)
            self.assertTrue((self.folder / name).read_text().lower().startswith(start.lower()), name)

    def test_a_report_never_replaces_its_input(self):
        edid, spec = self.file("edid.json", EDID), self.file("spec.json", SPEC)
        for args in (("lint", edid, "-o", edid), ("lint", edid, "--panel", spec, "-o", spec), ("show", edid, "-o", edid)):
            self.assertIn("would replace", self.refused(*args))
        self.assertEqual([json.loads(path.read_text()) for path in (edid, spec)], [EDID, SPEC])

    def test_many_files_close_with_a_count_by_rule(self):
        for name, week in (("a", 1), ("b", 60), ("c", 61)):
            self.file(name, vary(MONITOR, {"/week": week}))
        text = self.out("lint", self.folder, status=1).decode()
        self.assertRegex(text, r"3 EDIDs: 1 passed, 2 failed\n.*\n +2 +2  base.week\n$")

    def test_a_long_batch_keeps_its_order_and_counts(self):
        good, bad = self.encode(MONITOR), self.encode(vary(MONITOR, {"/week": 60}))
        batch = self.file("batch", hexlines(bad if line % 3 == 0 else good for line in range(1, 6001)))
        sources = (batch, PANELS / "LM201WE3-TLF8/edid-table.md", batch)
        reports = list(map(json.loads, self.out("lint", *sources, "--format", "json", status=1).splitlines()))
        expected = [(line, "pass" if line % 3 else "fail") for line in range(1, 6001)]
        self.assertTrue([(r["line"], r["verdict"]) for r in reports[:6000] + reports[6001:]] == expected * 2)
        self.assertRegex(self.out("lint", batch, status=1).decode(), r"4000 passed, 2000 failed\n.*\n +2000 +2000  base.week\n$")

    def test_junit_counts_failures_waivers_and_unreadable_files(self):
        args = (*FAULTY, self.file("<empty>", b""), *self.waive({"rule": "timing.size"}), "--format", "junit")
        root = ElementTree.fromstring(self.out("lint", *args, status=2))
        self.assertEqual([case.get("name") for case in root.findall(".//failure/..")], ["panel.size at 0x42"])
        self.assertEqual(root.find(".//skipped").get("message"), "agreed <&>")
        self.assertIn("<empty>", root.find(".//error").get("message"))
        for suite in root:
            counts = [len(suite.findall(path)) for path in ("testcase", "*/failure", "*/error", "*/skipped")]
            self.assertEqual([int(suite.get(name)) for name in ("tests", "failures", "errors", "skipped")], counts)
