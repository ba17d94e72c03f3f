"""Prints EDIDs as panel makers do, in layouts drawn at random. Nothing here uses edidtool."""

import csv
import html
import io
import zipfile
from dataclasses import dataclass

TEXT_STYLES = ("tabs", "csv", "markdown", "html", "aligned", "pasted", "stacked")
HEADINGS = {"dec": "Byte (dec)", "hex": "Address (hex)", "comment": "Field name and comments", "note": "Remark",
            "value": "Value (hex)", "binary": "Value (bin)", "decimal": "Value (dec)"}  # fmt: skip
VALUES = ("value", "binary", "decimal")


def timing_comments(d, rng):
    clock = (d[0] | d[1] << 8) / 100
    ha, hb, va, vb = d[2] | d[4] >> 4 << 8, d[3] | d[4] % 16 << 8, d[5] | d[7] >> 4 << 8, d[6] | d[7] % 16 << 8
    hf, hs = d[8] | d[11] >> 6 << 8, d[9] | (d[11] >> 4 & 3) << 8
    vf, vs = d[10] >> 4 | (d[11] >> 2 & 3) << 4, d[10] % 16 | d[11] % 4 << 4
    width, height = d[12] | d[14] >> 4 << 8, d[13] | d[14] % 16 << 8
    form = rng.choice(("{} = {} {}", '{} ("{}")', "{} (lower 8 bits) {} {}"))
    flags = "Interlaced" if d[17] >> 7 else "Non-interlaced"
    if d[17] & 0x18 == 0x18:
        flags += f", Digital separate (Vsync_{'POS' if d[17] & 4 else 'NEG'}, Hsync_{'POS' if d[17] & 2 else 'NEG'})"
    return [
        f"Pixel clock/10,000 (LSB) {clock:.2f} MHz", "Pixel clock/10,000 (MSB)",
        form.format("Horizontal active", ha, "pixels"), form.format("Horizontal blanking", hb, "pixels"),
        "H active / H blanking (upper 4:4 bits)",
        form.format("Vertical active", va, "lines"), form.format("Vertical blanking", vb, "lines"),
        f'V active : V blank ("{va} : {vb}")',
        form.format("H sync offset", hf, "pixels"), form.format("H sync pulse width", hs, "pixels"),
        f"V sync offset : width {vf} lines : {vs} lines", "Sync offset/width (upper 2 bits)",
        form.format("H image size", width, "mm"), form.format("V image size", height, "mm"), "",
        f"H border = {d[15]}", f"V border = {d[16]}", flags,
    ]  # fmt: skip


def comments_for(edid, rng):
    """A true comment for each byte."""
    said = [""] * len(edid)
    said[0:8] = rng.choice((["Header"] * 8, ["Header"] + [""] * 7, [f"Header byte {i}" for i in range(8)]))
    maker = "".join(chr(64 + ((edid[8] << 8 | edid[9]) >> shift & 31)) for shift in (10, 5, 0))
    said[8] = f"Maker's code (3 character ID) = {maker}" if maker.isalpha() else ""
    said[10] = f"Product code {edid[11]:02X}{edid[10]:02X}h"
    said[12:16] = ['32 bit serial number ("0" if not used)'] * 4
    said[16:20] = f"Week = {edid[16]}", f"Year (less 1990) {1990 + edid[17]}", f"Version # = {edid[18]}", f"Revision # = {edid[19]}"
    said[21:23] = f"Max H image size = {edid[21]} cm", f"Max V image size = {edid[22]}cm"
    said[23] = f"(gamma*100)-100, gamma = {edid[23] / 100 + 1:.2f}" if edid[23] < 255 else ""
    said[24] = "Features (Active off, RGB)" if edid[24] & 0x20 else "Features (no_Active Off, RGB)"
    for i in range(8):
        code = edid[27 + i] << 2 | (edid[25] << 8 | edid[26]) >> (14 - 2 * i) & 3
        said[27 + i] = f"{'RGBW'[i // 2]}{'xy'[i % 2]} = {code / 1024:.3f}"
    said[38:54] = [f"Standard timing {i // 2 + 1}" for i in range(16)]
    for at in range(54, 126, 18):
        d = edid[at : at + 18]
        if d[0] or d[1]:
            said[at : at + 18] = timing_comments(d, rng)
        elif d[3] in (0xFC, 0xFE, 0xFF):
            form = rng.choice(('"{}"', "{}", 'Character ("{}")'))
            said[at + 5 : at + 18] = [form.format(chr(c)) if chr(c).isalnum() and c < 128 else "" for c in d[5:]]
    said[126:128] = "Extension flag", "Checksum"
    return said


@dataclass
class Layout:
    style: str
    columns: list
    separator: str = ","
    hex_form: str = "{:02X}"
    binary_form: str = "{:08b}"
    lanes: int = 1
    page_rows: int = 0
    sum_row: bool = False
    broken: float = 0
    ocr: float = 0
    tags: float = 0
    restart: bool = False
    quoted: bool = False

    @staticmethod
    def draw(rng, styles=TEXT_STYLES):
        style = rng.choice(styles)
        offsets = rng.choice((["dec"], ["hex"], ["dec", "hex"], ["hex", "dec"]))
        values = ["value"] + rng.choice(([], ["binary"], ["decimal"], ["binary", "decimal"]))
        rng.shuffle(values)
        columns = offsets + ["comment"] * (rng.random() < 0.9) + values + ["note"] * (rng.random() < 0.3)
        if rng.random() < 0.3 and style != "stacked":
            rng.shuffle(columns)
        layout = Layout(style, columns, rng.choice(",;|\t:~"), page_rows=rng.choice((0, 0, 32, 43)))
        layout.hex_form = rng.choice(("{:02X}", "{:02X}", "{:02x}", "0x{:02X}", "{:02X}h", "{:X}"))
        layout.binary_form = "{:b}" if layout.hex_form == "{:X}" else rng.choice(("{:08b}", "{:08b}", "{:09_b}"))
        layout.lanes = 2 if rng.random() < 0.25 and style != "stacked" else 1
        layout.sum_row, layout.restart, layout.quoted = (rng.random() < share for share in (0.3, 0.2, 0.1))
        layout.broken, layout.ocr, layout.tags = (0.06 * (rng.random() < 0.25) for _ in range(3))
        return layout

    def cells(self, edid, rng):
        """For each byte, its cells by column."""
        rows = []
        for at, (byte, comment) in enumerate(zip(edid, comments_for(edid, rng))):
            number = at % 128 if self.restart else at
            row = {"dec": str(number), "hex": self.hex_form.format(number), "value": self.hex_form.format(byte),
                   "binary": self.binary_form.format(byte).replace("_", " "), "decimal": str(byte)}  # fmt: skip
            for name, cell in row.items():
                if rng.random() < self.ocr:
                    row[name] = cell.replace("0", "O", 1) if "0" in cell else cell.replace("1", "l", 1)
                if rng.random() < self.tags and self.style in ("tabs", "markdown"):
                    row[name] = f"<b>{row[name]}</b>"
            rows.append(row | {"comment": comment, "note": rng.choice(("See note 2", "Fixed")) * (at % 18 == 0)})
        return rows

    def pages(self, rows):
        """Pages of lines of cells, each under its heading."""
        size = self.page_rows or 128
        size = size * self.lanes if self.page_rows == 32 or self.lanes == 1 else 128
        pages = []
        for start in range(0, len(rows), size):
            part = [[row[name] for name in self.columns] for row in rows[start : start + size]]
            height = -(-len(part) // self.lanes)
            lines = [sum(part[i::height], []) for i in range(height)]
            pages.append([[HEADINGS[name] for name in self.columns] * self.lanes] + lines)
        if self.sum_row:
            pages[-1].append([{"comment": "SUM", "value": "1C00", "decimal": "7168"}.get(name, "") for name in self.columns])
        return pages

    def line(self, cells, widths, rng):
        if self.style == "csv":
            out = io.StringIO()
            csv.writer(out, delimiter=self.separator, lineterminator="").writerow(cells)
            return out.getvalue()
        if self.style == "html":
            return "<tr>\n" + "".join(f' <td width="1">{html.escape(cell)}</td>\n' for cell in cells) + "</tr>"
        if self.style == "markdown":
            return "| " + " | ".join(cells) + " |"
        if self.style == "aligned":
            return "   ".join(cell.center(width) for cell, width in zip(cells, widths)).rstrip()
        if self.style == "tabs":
            return "\t".join(cells)
        return ("\n" if self.style == "stacked" else " ").join(filter(None, cells))

    def lines(self, cells, widths, rng):
        """A row, perhaps broken in the middle of its comment."""
        at = self.columns.index("comment") if "comment" in self.columns else 0
        words = cells[at].split()
        if rng.random() >= self.broken or len(words) < 3 or self.lanes > 1 or self.style == "html":
            return self.line(cells, widths, rng)
        first, rest = " ".join(words[:2]), " ".join(words[2:])
        if self.style in ("csv", "pasted", "stacked"):
            return self.line(cells[:at] + [f"{first}\n{rest}"] + cells[at + 1 :], widths, rng)
        upper, lower = cells[:at] + [first] + [""] * len(cells[at + 1 :]), [""] * at + [rest] + cells[at + 1 :]
        return self.line(upper, widths, rng) + "\n" + self.line(lower, widths, rng)

    def text(self, rows, rng):
        out = ["Product specification", "", "Appendix 1. EDID table"]
        for number, page in enumerate(self.pages(rows)):
            indent = rng.randrange(5)
            widths = [max(len(line[i]) for line in page if i < len(line)) + indent for i in range(len(page[0]))]
            out += [self.lines(cells, widths, rng) for cells in page]
            out += ["", f"Version 1.0      9 October 2012      {number + 27} OF 36", "CONFIDENTIAL", "Product specification"]
        text = "\n".join(out) + "\n"
        return "".join("> " + line for line in text.splitlines(True)) if self.quoted and self.style != "html" else text

    def workbook(self, rows):
        """An .xlsx file with the table on its second sheet. Cells that look like numbers become numbers."""

        def sheet(lines):
            body = "".join(
                f'<row r="{r}">' + "".join(cell(f"{chr(66 + c)}{r}", text) for c, text in enumerate(line) if text) + "</row>"
                for r, line in enumerate(lines, 3)
            )
            return f'<worksheet xmlns="{main}"><sheetData>{body}</sheetData></worksheet>'

        def cell(place, text):
            if text.isdigit():
                return f'<c r="{place}"><v>{int(text)}</v></c>'
            return f'<c r="{place}" t="inlineStr"><is><t>{html.escape(text)}</t></is></c>'

        schemas = "http://schemas.openxmlformats.org"
        main, links = f"{schemas}/spreadsheetml/2006/main", f"{schemas}/officeDocument/2006/relationships"
        kind = "application/vnd.openxmlformats-officedocument.spreadsheetml"
        out = io.BytesIO()
        with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as book:
            book.writestr("[Content_Types].xml", f'<Types xmlns="{schemas}/package/2006/content-types">'
                          f'<Override PartName="/xl/workbook.xml" ContentType="{kind}.sheet.main+xml"/></Types>')
            book.writestr("xl/workbook.xml", f'<workbook xmlns="{main}" xmlns:r="{links}"><sheets><sheet name="Cover" '
                          'sheetId="1" r:id="rId1"/><sheet name="EDID" sheetId="2" r:id="rId2"/></sheets></workbook>')
            book.writestr("xl/_rels/workbook.xml.rels", f'<Relationships xmlns="{schemas}/package/2006/relationships">'
                          + "".join(f'<Relationship Id="rId{n}" Type="{links}/worksheet" Target="worksheets/sheet{n}.xml"/>'
                                    for n in (1, 2)) + "</Relationships>")
            book.writestr("xl/worksheets/sheet1.xml", sheet([["Product specification"]]))
            book.writestr("xl/worksheets/sheet2.xml", sheet(sum(self.pages(rows), [])))
        return out.getvalue()

    def pdf(self, rows, rng):
        """A PDF with a cover, a footer, and on each page a slanted or a level watermark."""

        def put(x, y, text, size=6, turn="1 0 0 1"):
            text = text.replace("\\", "\\\\").replace("(", "\\(").replace(")", "\\)")
            return f"BT /F {size} Tf {turn} {x} {y} Tm ({text}) Tj ET\n"

        streams = [put(50, 1000, "Product specification")]
        watermark = put(150, 500, "PRELIMINARY 2012", 40, rng.choice(("1 0 0 1", ".7 .7 -.7 .7")))
        for number, page in enumerate(self.pages(rows)):
            stream, x = watermark + put(50, 20, f"Version 1.0     {number + 2} OF 36"), 20
            lefts = []
            for i in range(len(page[0])):
                lefts.append(x)
                x += 3.2 * max(len(line[i]) for line in page if i < len(line)) + 12
            for r, line in enumerate(page):
                stream += "".join(put(x, 1150 - 8.5 * r, cell) for x, cell in zip(lefts, line) if cell)
            streams.append(stream)
        kids = " ".join(f"{4 + 2 * i} 0 R" for i in range(len(streams)))
        objects = ["<</Type/Catalog/Pages 2 0 R>>", f"<</Type/Pages/Kids[{kids}]/Count {len(streams)}>>",
                   "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>"]  # fmt: skip
        for stream in streams:
            objects.append(f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 1200 1200]/Contents {len(objects) + 2} 0 R"
                           "/Resources<</Font<</F 3 0 R>>>>>>")
            objects.append(f"<</Length {len(stream)}>>\nstream\n{stream}endstream")
        out, index = "%PDF-1.4\n", f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
        for number, body in enumerate(objects, 1):
            index += f"{len(out):010} 00000 n \n"
            out += f"{number} 0 obj\n{body}\nendobj\n"
        return f"{out}{index}trailer\n<</Size {len(objects) + 1}/Root 1 0 R>>\nstartxref\n{len(out)}\n%%EOF\n".encode()

    def file(self, rows, rng):
        if self.style == "xlsx":
            return self.workbook(rows)
        return self.pdf(rows, rng) if self.style == "pdf" else self.text(rows, rng).encode()
