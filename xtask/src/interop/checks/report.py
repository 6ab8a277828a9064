"""Has Chromium print the report, and measure its text in the real font."""

import html
import json
import os
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import shapely
from output import Output, expect, expect_close

PAPER = {"a4": (297.0, 210.0), "a3": (420.0, 297.0), "letter": (279.4, 215.9)}
POINTS_IN_A_MILLIMETRE = 72 / 25.4
UNPRINTABLE_BORDER = 6.0


def check(output: Output) -> str:
    paper = PAPER[output.options["paper"] or ("letter" if output.plan["unit"] == "in" else "a4")]
    for image in output.folder.glob("*.svg"):
        ElementTree.parse(image)
    return f"{check_print(output, paper)} pages, {check_screen(output, paper)} texts clear of each other"


def chromium(action: str, page: Path) -> str:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = ["chromium", "--headless", "--disable-gpu", "--no-pdf-header-footer", f"--user-data-dir={profile}"]
        # The report must need no network. Chromium does not start as root with its sandbox.
        command += ["--host-resolver-rules=MAP * ~NOTFOUND"] + ["--no-sandbox"] * (os.geteuid() == 0)
        done = subprocess.run([*command, action, page.as_uri()], capture_output=True, timeout=300, check=False)
    expect(done.returncode == 0, f"Chromium failed: {done.stderr[-1000:]!r}")
    return done.stdout.decode()


def check_print(output: Output, paper: tuple[float, float]) -> int:
    printed = output.folder / "printed.pdf"
    chromium(f"--print-to-pdf={printed}", output.folder / "report.html")
    facts = subprocess.run(["pdfinfo", "-l", "9999", printed], capture_output=True, text=True, check=True).stdout
    sizes = re.findall(r"Page +\d+ size: +([\d.]+) x ([\d.]+)", facts)
    expect(len(sizes) - len(output.pages()) in (1, 2), f"{len(sizes)} pages are printed")
    for size in sizes:
        for points, millimetres in zip(size, paper):
            expect_close(float(points) / POINTS_IN_A_MILLIMETRE, millimetres, 5e-3, "a side of the paper")
    return len(sizes)


def check_screen(output: Output, paper: tuple[float, float]) -> int:
    script = Path(__file__).with_name("measure.js").read_text(encoding="utf-8")
    probe = output.folder / "measured.html"
    report = (output.folder / "report.html").read_text(encoding="utf-8")
    probe.write_text(f'{report}<script type="module">{script}</script>', encoding="utf-8")
    dumped = re.search(r"<html[^>]*>(\{.*\})</html>", chromium("--dump-dom", probe), re.DOTALL)
    found: dict[str, Any] = json.loads(html.unescape(dumped[1])) if dumped else {}
    expect(found, "the measuring script did not finish")
    expect(found["scripts"] == 2, "a name became a script")
    expect(found["highlights"], "pointing at a part does not highlight exactly its pieces")
    printable = shapely.box(0, 0, *paper).buffer(-UNPRINTABLE_BORDER)
    for number, texts in enumerate(found["pages"], start=1):
        boxes = [shapely.Polygon(text["corners"]) for text in texts]
        for text, box in zip(texts, boxes):
            expect(not text["strays"], f"page {number}: {text['text']!r} leaves its piece")
            expect(printable.contains(box), f"page {number}: {text['text']!r} leaves the page")
        for first, second in shapely.STRtree(boxes).query(boxes, predicate="intersects").T:
            expect(first == second, f"page {number}: {texts[first]['text']!r} meets {texts[second]['text']!r}")
    return sum(len(texts) for texts in found["pages"])
