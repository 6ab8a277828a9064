"""Has dxf2gcode turn a sheet into G-code, and follows the tool through it."""

import cmath
import math
import os
import re
import subprocess
import tempfile
from pathlib import Path

from output import Output, expect, expect_close


def check(output: Output) -> str:
    length, contours = 0.0, 0
    for path, layout in output.drawings():
        sheet_length, sheet_contours = follow(convert(path), output.cutting_layers())
        length += layout["count"] * sheet_length
        contours += layout["count"] * sheet_contours
    expect_close(length, output.plan["summary"]["cut_length"], 1e-3, "the tool's path")
    expect_close(contours, output.plan["summary"]["pierces"], 0, "the number of contours")
    return f"{contours} contours, tool path {length:.0f}"


def convert(drawing: Path) -> str:
    program = drawing.with_suffix(".ngc")
    with tempfile.TemporaryDirectory() as home:
        environment = os.environ | {"HOME": home, "XDG_CONFIG_HOME": f"{home}/.config", "QT_QPA_PLATFORM": "offscreen"}

        def run(*arguments: str | Path) -> str:
            command = ["dxf2gcode", "--quiet", *map(str, arguments)]
            return subprocess.run(
                command, env=environment, capture_output=True, text=True, timeout=300, check=False
            ).stderr

        # A first run writes the settings. The 2D view of Debian 12's version fails on Python 3.11; the 3D view works.
        run()
        settings = Path(home, ".config/dxf2gcode/config/config.cfg")
        one_pass = re.sub(r"axis3_slice_depth = .*", "axis3_slice_depth = -3.0", settings.read_text())
        settings.write_text(one_pass.replace("mode3d = False", "mode3d = True"))
        log = run("--export", program, drawing)
    expect(program.exists(), f"dxf2gcode wrote nothing: {log[-1000:]}")
    return program.read_text()


def follow(program: str, layers: set[str]) -> tuple[float, int]:
    """The length that the tool cuts on these layers, and the number of contours."""
    length, contours, here, counts = 0.0, 0, 0j, False
    for line in program.splitlines():
        if layer := re.match(r"\(\*\*\* LAYER: (.*) \*\*\*\)", line):
            counts = layer[1] in layers
        contours += counts and line.startswith("(* SHAPE")
        words = {letter: float(value) for letter, value in re.findall(r"([GXYIJ]) *(-?[\d.]+)", line.split("(")[0])}
        if "X" not in words:
            continue
        there = complex(words["X"], words["Y"])
        if counts and words["G"] == 1:
            length += abs(there - here)
        elif counts and words["G"] in (2, 3):
            centre = here + complex(words["I"], words["J"])
            turn = cmath.phase((there - centre) / (here - centre))
            length += abs(here - centre) * ((turn if words["G"] == 3 else -turn) % math.tau)
        here = there
    return length, contours
