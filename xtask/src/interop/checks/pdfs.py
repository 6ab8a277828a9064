"""Reads the PDFs with Poppler, and scans the labels' codes with ZBar."""

import re
import subprocess
from pathlib import Path

from output import Output, expect

# The top of the first row of three labels and the height of each, in dots at 300 dpi, and the number of rows.
LABEL_ROWS = {"mm": (179, 450, 7), "in": (150, 300, 10)}


def run(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    expect(done.returncode == 0 and not done.stderr, f"{command[0]} complains: {done.stderr[-500:]}")
    return done.stdout


def scan(labels: Path, unit: str, folder: Path) -> list[str]:
    """The codes on the first page, scanned a row of labels at a time, as a whole page has too many for ZBar."""
    top, height, rows = LABEL_ROWS[unit]
    bands = [folder / f"row{row}.pgm" for row in range(rows)]
    for row, band in enumerate(bands):
        window = ["-y", str(top + row * height - 20), "-H", str(height), "-W", "2600"]
        run("pdftoppm", "-r", "300", "-gray", "-singlefile", *window, labels, band.with_suffix(""))
    found = subprocess.run(["zbarimg", "--quiet", "--nodbus", *bands], capture_output=True, check=False)
    return re.findall(r"QR-Code:S\d", found.stdout.decode(errors="replace"))


def check(output: Output) -> str:
    report, labels = output.folder / "report.pdf", output.folder / "labels.pdf"
    for pdf in report, labels:
        fonts = run("pdffonts", pdf).splitlines()[2:]
        expect(fonts and all(font.split()[-5:-2] == ["yes"] * 3 for font in fonts), f"{pdf.name}: {fonts}")
        expect(len(run("pdfimages", "-list", pdf).splitlines()) == 2, f"{pdf.name} holds a bitmap")
    text = run("pdftotext", "-raw", report, "-")
    expect(len(re.findall(r"Sheet \d+ of \d+", text)) == len(output.pages()), "the report lacks a page")
    for part in output.plan["parts"]:
        name = "".join(part["name"].split())
        # Long names wrap among other columns, and the font has no Chinese.
        if len(name) < 40 and all(ord(letter) < 0x2000 for letter in name):
            expect(name in "".join(text.split()), f"the report lacks {part['name']!r}")

    layouts = output.plan["layouts"]
    wanted = sum(layout["count"] * (len(layout["placements"]) + len(layout["offcuts"])) for layout in layouts)
    found = len(re.findall(r"Sheet \d", run("pdftotext", labels, "-")))
    expect(found == wanted, f"there are {found} labels, not {wanted}")
    codes = scan(labels, output.plan["unit"], output.folder)
    expect(len(codes) == min(wanted, 3 * LABEL_ROWS[output.plan["unit"]][2]), f"only {len(codes)} codes scan")
    return f"{wanted} labels, {len(codes)} scanned, fonts embedded"
