"""Reads the PDFs with Poppler, and scans the labels' codes with ZBar."""

import re
import subprocess
from pathlib import Path

from output import Output, expect

LABELS_ON_A_PAGE = {"mm": 21, "in": 30}


def run(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    expect(done.returncode == 0 and not done.stderr, f"{command[0]} complains: {done.stderr[-500:]}")
    return done.stdout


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
    run("pdftoppm", "-r", "300", "-gray", "-singlefile", labels, output.folder / "labels")
    codes = re.findall(r"QR-Code:S\d", run("zbarimg", "--quiet", "--nodbus", output.folder / "labels.pgm"))
    expect(len(codes) == min(wanted, LABELS_ON_A_PAGE[output.plan["unit"]]), f"only {len(codes)} codes scan")
    return f"{wanted} labels, {len(codes)} scanned, fonts embedded"
