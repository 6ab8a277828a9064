"""Checks names in other scripts: their order on the page, and the fonts that draw them.

Chromium's layout of the report and Poppler's reading of the PDFs must both show the order that is written down here.
"""

import html
import re
from pathlib import Path

from output import Output, expect
from pdfs import is_right_to_left, run
from report import chromium

# The words of a line, from the left of the page.
NAMES = [["120", "מדף"], ["450", "رف"], ["Door", "15", "דלת"], ["(2)", "الأيسر", "الجانب"]]
# What follows a name keeps its place and its order.
WITH_SIZES = [["120", "מדף", "–", "900", "×", "60"], ["450", "رف", "–", "910", "×", "60"]]
MATERIAL = ["דיקט", ",", "18", "mm"]


def joined(words: list[str]) -> str:
    """The letters of some words from the left of the page, without spaces. Brackets are left out, as they mirror."""
    letters = "".join(word[::-1] if is_right_to_left(word) else word for word in words)
    return visible(letters)


def visible(letters: str) -> str:
    return re.sub(r"[\s()\u2066-\u2069]", "", letters)


def lines_in_pdf(pdf: Path) -> list[str]:
    """The letters along each baseline, from the left. Poppler's word boxes list them as they stand on the page."""
    lines: dict[tuple[int, int], list[tuple[float, str]]] = {}
    word = r'<word xMin="([\d.]+)" yMin="[\d.]+" xMax="[\d.]+" yMax="([\d.]+)">([^<]*)'
    for number, page in enumerate(run("pdftotext", "-bbox", pdf, "-").split("<page ")):
        for left, bottom, letters in re.findall(word, page):
            lines.setdefault((number, round(float(bottom) * 10)), []).append((float(left), html.unescape(letters)))
    return [visible("".join(letters for _, letters in sorted(line))) for line in lines.values()]


def lines_in_chromium(output: Output, selector: str) -> list[str]:
    """The letters of each element that matches, from the left, as Chromium lays out the report."""
    script = Path(__file__).with_name("order.js").read_text(encoding="utf-8")
    report = (output.folder / "report.html").read_text(encoding="utf-8")
    probe = output.folder / "ordered.html"
    probe.write_text(f'{report}<script type="module" data-selector="{selector}">{script}</script>', encoding="utf-8")
    dumped = re.sub(r"<[^>]*>", "", chromium("--dump-dom", probe))
    return [visible(html.unescape(line)) for line in dumped.splitlines()]


def check(output: Output) -> str:
    views = {
        "labels.pdf": (lines_in_pdf(output.folder / "labels.pdf"), [*NAMES, MATERIAL]),
        "report.pdf": (lines_in_pdf(output.folder / "report.pdf"), [*NAMES, *WITH_SIZES, MATERIAL]),
        "the SVG pages": (lines_in_chromium(output, "svg text"), [*NAMES, *WITH_SIZES, MATERIAL]),
        "the HTML tables": (lines_in_chromium(output, "td"), [*NAMES, MATERIAL]),
    }
    for view, (lines, wanted) in views.items():
        for words in wanted:
            expect(any(joined(words) in line for line in lines), f"{view}: no line reads {words} from the left")
    for name in "labels.pdf", "report.pdf":
        fonts = run("pdffonts", output.folder / name).splitlines()[2:]
        expect(any("DejaVu" not in font for font in fonts), f"{name} has no font of the system for Japanese")
    return f"{len(NAMES)} names in order in both PDFs, the SVG pages and the HTML"
