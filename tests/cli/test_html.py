"""The HTML report, as markup and in a browser."""

import hashlib
import html
import json
import os
import random
import re
import subprocess
from html.parser import HTMLParser

from support import PANELS, Case, hexlines, needs, run, with_checksums

NETBOOK = PANELS / "LP101WSB-TLN1/edid.json"
AGAINST_PANEL = (NETBOOK, "--panel", "LP101WSB-TLN1")
MARKUP = "<img src=x>&'\""


class Page(HTMLParser):
    """The elements of a page, which must all be closed in order, and its text."""

    def __init__(self, source):
        super().__init__()
        self.source, self.elements, self.open, self.text = source, [], [], ""
        self.feed(source)
        assert not self.open, self.open

    def handle_starttag(self, tag, attributes):
        self.elements.append({"tag": tag, "text": "", "class": "", **dict(attributes)})
        if tag not in ("meta", "br"):
            self.open.append(self.elements[-1])

    def handle_endtag(self, tag):
        assert self.open.pop()["tag"] == tag, (tag, self.getpos())

    def handle_data(self, data):
        self.text += data
        for element in self.open[-6:]:
            element["text"] += data

    def all(self, tag, style=None):
        return [e for e in self.elements if e["tag"] == tag and (not style or style in e["class"].split())]

    def texts(self, *args):
        return [element["text"] for element in self.all(*args)]


class HtmlCase(Case):
    def page(self, *args, **options):
        done = run("lint", "--format", "html", *args, **options)
        self.assertIn(done.returncode, (0, 1, 2), done.stderr)
        return Page(done.stdout.decode())

    def netbook(self):
        return self.out("encode", NETBOOK, "--to", "bin")

    def assert_links_hold(self, page):
        ids = [element["id"] for element in page.elements if "id" in element]
        self.assertEqual(len(ids), len(set(ids)))
        self.assertLessEqual({link["href"] for link in page.all("a")}, {"#" + name for name in ids})


class Markup(HtmlCase):
    def test_the_record_has_the_verdict_and_the_hash_of_the_bytes(self):
        page = self.page(*AGAINST_PANEL)
        self.assertEqual(page.texts("p", "verdict"), ["fail"])
        self.assertEqual(page.texts("code", "hash"), [hashlib.sha256(self.netbook()).hexdigest()])
        self.assertEqual(self.page(NETBOOK, "--profile", "panel").texts("p", "verdict"), ["pass"])

    def test_every_finding_is_shown_and_its_byte_marked_and_linked(self):
        page, findings = self.page(*AGAINST_PANEL), self.findings(*AGAINST_PANEL)
        for finding in findings:
            self.assertIn(finding["message"], page.text)
        marked = {cell["id"] for cell in page.all("td", "fault")}
        self.assertEqual(marked, {f"e1-b{finding['offset']}" for finding in findings if "offset" in finding})
        self.assertIn("e1-b57", marked)
        self.assert_links_hold(page)

    def test_any_bytes_are_all_mapped_in_a_sound_page(self):
        chance = random.Random(7)
        edids = []
        for tag in (0x02, 0x70, 0x10, 0xF0, 0x40, 0x99) * 4:
            start = bytes.fromhex("00ffffffffffff00") + chance.randbytes(118) + bytes([1, 0, tag])
            edids.append(with_checksums(start + chance.randbytes(127)))
        page = self.page("--panel", "M201P1-L01", data=hexlines(edids))
        self.assertEqual("".join(cell["text"][:2] for cell in page.all("td") if "title" in cell),
                         b"".join(edids).hex().upper())
        self.assertNotRegex(page.source, r"\b(nan|inf)\b|\d{15}[ \"]")
        self.assert_links_hold(page)

    def test_a_byte_names_every_field_that_it_holds(self):
        cell = [cell for cell in self.page(NETBOOK).all("td") if "title" in cell][0x3A]
        self.assertEqual(cell["title"], "0x3A\n/descriptors/0/h_active: 1024\n/descriptors/0/h_blank: 410")

    def test_each_item_of_the_specification_has_a_bar_with_its_outcome(self):
        page = self.page(*AGAINST_PANEL)
        rows = page.texts("tr")
        self.assertEqual(len(page.all("td", "bar")), 11)
        self.assertRegex(next(row for row in rows if row.startswith("H total")), "^H total1434pixels1320 to 1362.*error$")
        self.assertRegex(next(row for row in rows if row.startswith("V total")), "^V total630lines621 to 632.*within$")

    def test_the_gamuts_are_drawn_to_one_scale(self):
        page = self.page(*AGAINST_PANEL)
        corners = {shape["class"]: [int(n) for n in re.findall(r"\d+", shape["points"])] for shape in page.all("polygon")}
        red_x, red_y, _, _, blue_x, blue_y = corners["srgb"]
        for name, x, y in (("panel", 0.591, 0.352), ("edid", 0.585, 0.3477)):
            self.assertAlmostEqual(0.15 + 0.49 * (corners[name][0] - blue_x) / (red_x - blue_x), x, 3)
            self.assertAlmostEqual(0.06 + 0.27 * (corners[name][1] - blue_y) / (red_y - blue_y), y, 3)

    def test_a_misprint_is_shown_with_its_line_and_is_not_taken_for_a_missed_limit(self):
        rows = [f"{at}  {at:02X}  byte  {byte:02X}  {byte ^ (at == 0x1B):08b}" for at, byte in enumerate(self.netbook())]
        page = self.page(self.file("sheet.txt", "\n".join(rows)), "--panel", "LP101WSB-TLN1")
        self.assertRegex(page.text, r"table.hex-binary byte 0x1B \S+ datasheet line 28")
        self.assertIn("1001 0100", page.texts("pre")[0])
        self.assertIn("red x0.58500.64000.561 to 0.621within", page.texts("tr"))

    def test_a_coordinate_outside_its_tolerance_links_to_its_finding(self):
        page = self.page(NETBOOK, "--panel", "M201P1-L01")
        self.assertRegex(next(row for row in page.texts("tr") if row.startswith("red x")), r"0.607 to 0.667\d+ error$")

    def test_text_from_outside_stays_text(self):
        edid = json.loads(NETBOOK.read_text())
        edid["descriptors"][3]["text"] = "<img src=x>\""
        panel = {"model": MARKUP, "maker": MARKUP, "timing": {"h_total": 1}}
        waivers = {"waivers": [{"rule": rule, "reason": MARKUP} for rule in ("panel.timing", "block.header")]}
        page = self.page(self.file(MARKUP, edid), self.folder / (MARKUP + "absent"),
                         "--panel", self.file("panel.json", panel), "--waive", self.file("waivers.json", waivers))
        self.assertEqual(page.all("img"), [])
        self.assertEqual(page.texts("p", "reason"), ["Waived: " + MARKUP])
        self.assertRegex(page.text, "Stale waivers\\s*warning.*block.header.*" + re.escape(MARKUP))
        self.assertRegex(page.text, "UNREADABLE.*" + re.escape(MARKUP + "absent"))

    def test_many_inputs_begin_with_a_summary(self):
        good = self.netbook()
        page = self.page("--profile", "panel", data=hexlines([good, good[:127] + b"\0"]))
        self.assertEqual(page.texts("h2")[0], "Summary")
        self.assertIn("2 EDIDs: 1 passed, 1 failed", page.text)
        self.assertEqual(page.texts("p", "verdict"), ["fail", "pass", "fail"])
        self.assert_links_hold(page)

    def test_a_run_that_reads_nothing_still_gives_a_page(self):
        page = self.page(self.file("empty.txt", "no EDID here"))
        self.assertIn("1 input could not be read", page.text)
        self.assertEqual(page.texts("p", "verdict"), ["fail"])

    def test_a_large_batch_has_every_verdict_and_says_where_the_pictures_end(self):
        page = self.page(data=hexlines([self.netbook()] * 203))
        self.assertEqual((len(page.all("article")), len(page.all("table", "bytes"))), (203, 200))
        self.assertIn("Only the first 200 have pictures", page.text)
        self.assert_links_hold(page)

    def test_the_page_loads_nothing(self):
        page = self.page(*AGAINST_PANEL)
        self.assertNotRegex(page.source, r"<script|<link|src=|@import|url\([^#]|href=\"[^#]")


# The report has no script, so a frame around it takes the measurements.
PROBE = """<iframe width=%d height=600 srcdoc="%s"></iframe><pre id=result></pre><script>
onload = () => {
  const view = frames[0], page = view.document, all = (query) => [...page.querySelectorAll(query)];
  const light = (color) => color.match(/[\\d.]+/g).slice(0, 3)
    .map((part) => ((part / 255 + 0.055) / 1.055) ** 2.4)
    .reduce((sum, part, i) => sum + part * [0.2126, 0.7152, 0.0722][i], 0.05);
  const behind = (element) => {
    const color = view.getComputedStyle(element).backgroundColor;
    return color == "rgba(0, 0, 0, 0)" ? behind(element.parentElement) : color;
  };
  const contrast = (element) => {
    const ratio = light(view.getComputedStyle(element).color) / light(behind(element));
    return Math.max(ratio, 1 / ratio);
  };
  const clipped = (label) => {
    const inner = label.getBoundingClientRect(), outer = label.ownerSVGElement.getBoundingClientRect();
    return inner.left < outer.left - 1 || inner.right > outer.right + 1 || inner.bottom > outer.bottom + 1;
  };
  result.textContent = JSON.stringify({
    dark: light(behind(page.body)) < 0.2,
    contrast: Math.min(...all("p, b, a, td, th, dt, dd, code").map(contrast)),
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    clipped: all("svg text").filter(clipped).map((label) => label.textContent),
    drawings: all("svg[role=img]").map((drawing) => drawing.getBoundingClientRect().height),
  });
};</script>"""


@needs("chromium")
class Browser(HtmlCase):
    def chromium(self, source, *flags):
        command = ["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                   "--disable-background-networking", "--disable-component-update", "--disable-sync",
                   f"--user-data-dir={self.folder / 'profile'}", *flags]
        if os.geteuid() == 0:
            command.append("--no-sandbox")
        command.append(self.file("page.html", source).as_uri())
        return subprocess.run(command, capture_output=True, check=True, timeout=300).stdout.decode()

    def assert_legible(self, width, dark):
        probe = PROBE % (width, html.escape(self.page(*AGAINST_PANEL).source))
        dump = self.chromium(probe, "--dump-dom", f"--blink-settings=preferredColorScheme={int(not dark)}")
        seen = json.loads(re.search(r'<pre id="result">(.*?)</pre>', dump)[1])
        self.assertEqual((seen["dark"], seen["overflow"], seen["clipped"]), (dark, 0, []))
        self.assertGreaterEqual(seen["contrast"], 4.5)  # WCAG 2, level AA
        self.assertEqual([height > 150 for height in seen["drawings"]], [True, True])

    def test_the_page_is_legible_on_a_wide_light_screen(self):
        self.assert_legible(1100, dark=False)

    def test_the_page_is_legible_on_a_narrow_dark_screen(self):
        self.assert_legible(400, dark=True)

    @needs("pdftotext")
    def test_the_printed_page_has_the_whole_record(self):
        pdf = self.folder / "page.pdf"
        self.chromium(self.page(*AGAINST_PANEL).source, f"--print-to-pdf={pdf}")
        text = subprocess.run(["pdftotext", "-layout", pdf, "-"], capture_output=True, check=True).stdout.decode()
        self.assertIn(hashlib.sha256(self.netbook()).hexdigest(), text)
        self.assertRegex(text, r"H total +1434 +pixels +1320 to 1362")
        self.assertLessEqual(text.count("\f"), 4)
