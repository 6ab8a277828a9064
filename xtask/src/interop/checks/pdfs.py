"""Reads the PDFs with Poppler, and scans the labels' codes with ZBar."""

import re
import subprocess
import unicodedata
from pathlib import Path

from output import Output, expect

# The top of the first row of three labels and the height of each, in dots at 300 dpi, and the number of rows.
LABEL_ROWS = {"mm": (179, 450, 7), "in": (150, 300, 10)}
LABEL_PRINTER_DPI = 203


def run(*command: str | Path) -> str:
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    expect(done.returncode == 0 and not done.stderr, f"{command[0]} complains: {done.stderr[-500:]}")
    return done.stdout


def codes_in(pictures: list[Path]) -> list[str]:
    command: list[str | Path] = ["zbarimg", "--quiet", "--nodbus", *pictures]
    found = subprocess.run(command, capture_output=True, check=False)
    return re.findall(r"QR-Code:(S\d.*)", found.stdout.decode(errors="replace"))


def scan_sheet(labels: Path, unit: str) -> list[str]:
    """The codes on the first page, scanned a row of labels at a time, as a whole page has too many for ZBar."""
    top, height, rows = LABEL_ROWS[unit]
    bands = [labels.with_name(f"row{row}.pgm") for row in range(rows)]
    for row, band in enumerate(bands):
        window = ["-y", str(top + row * height - 20), "-H", str(height), "-W", "2600"]
        run("pdftoppm", "-r", "300", "-gray", "-singlefile", *window, labels, band.with_suffix(""))
    return codes_in(bands)


def scan_roll(labels: Path) -> list[str]:
    """The codes of all labels, in the black and white dots of a coarse label printer."""
    run("pdftoppm", "-r", str(LABEL_PRINTER_DPI), "-mono", labels, labels.with_name("label"))
    return codes_in(sorted(labels.parent.glob("label-*.pbm")))


def is_right_to_left(text: str) -> bool:
    return any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in text)


def check_names(output: Output, pdf: Path) -> None:
    """Each name can be found in the text, whichever font draws it, and also where none does."""
    text = "".join(run("pdftotext", pdf, "-").split())
    for part in output.plan["parts"]:
        # Poppler gives the words and numbers of a line from the right in the order in which they stand.
        words = re.findall(r"[^\s()]+", part["name"]) if is_right_to_left(part["name"]) else [part["name"]]
        # Long names are shortened, or wrap among other columns.
        if len(part["name"]) < 24:
            expect(all("".join(word.split()) in text for word in words), f"{pdf.name} lacks {part['name']!r}")


def check_codes(output: Output, codes: list[str]) -> None:
    """Each code ends with the start of a name, letter for letter."""
    names = [part["name"].replace("\n", " ") for part in output.plan["parts"]]
    for code in codes:
        start = code.split(";", 3)[3]
        is_named = len(start) > 0 and any(name.startswith(start) for name in names)
        expect(is_named or re.fullmatch(r"Offcut \d+", start), f"a code scans as {code!r}")


def check(output: Output) -> str:
    report = output.folder / "report.pdf"
    labels = output.folder / "labels.pdf"
    for pdf in report, labels:
        fonts = run("pdffonts", pdf).splitlines()[2:]
        expect(fonts and all(font.split()[-5:-2] == ["yes"] * 3 for font in fonts), f"{pdf.name}: {fonts}")
        expect(len(run("pdfimages", "-list", pdf).splitlines()) == 2, f"{pdf.name} holds a bitmap")
        check_names(output, pdf)
    text = run("pdftotext", "-raw", report, "-")
    expect(len(re.findall(r"Sheet \d+ of \d+", text)) == len(output.pages()), "the report lacks a page")

    layouts = output.plan["layouts"]
    wanted = sum(layout["count"] * (len(layout["placements"]) + len(layout["offcuts"])) for layout in layouts)
    found = len(re.findall(r"Sheet \d", run("pdftotext", labels, "-")))
    expect(found == wanted, f"there are {found} labels, not {wanted}")
    if "x" in (output.options.get("label_sheet") or ""):
        codes = scan_roll(labels)
        scanned = wanted
    else:
        codes = scan_sheet(labels, output.plan["unit"])
        scanned = min(wanted, 3 * LABEL_ROWS[output.plan["unit"]][2])
    expect(len(codes) == scanned, f"only {len(codes)} of {scanned} codes scan")
    check_codes(output, codes)
    return f"{wanted} labels, {len(codes)} scanned, fonts embedded"
