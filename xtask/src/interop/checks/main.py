"""Runs every check that suits each output folder. Usage: main.py FOLDER_OF_OUTPUTS"""

import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import beam
import drawings
import gcode
import pdfs
import report
import scripts
from output import Fault, Output

Task = tuple[str, Callable[[Output], str], Output]


def tasks(output: Output) -> list[Task]:
    if "beam" in output.plan["rules"]:
        return [("Shapely", beam.check, output)]
    chosen: list[Task] = [("ezdxf", drawings.check, output)]
    if output.options["cut_only"] and not output.options["merge_lines"]:
        chosen.append(("dxf2gcode", gcode.check, output))
    if "html" in output.options["formats"]:
        chosen.append(("Chromium", report.check, output))
    if "pdf" in output.options["formats"]:
        chosen.append(("Poppler", pdfs.check, output))
    if output.folder.name == "scripts":
        chosen.append(("Bidi", scripts.check, output))
    return chosen


def passes(task: Task) -> bool:
    program, check, output = task
    try:
        passed, finding = True, check(output)
    except Fault as fault:
        passed, finding = False, str(fault)
    sys.stdout.write(f"{'ok' if passed else 'FAILED':7}{program:11}{output.folder.name:16}{finding}\n")
    return passed


def main() -> int:
    folders = sorted(Path(sys.argv[1]).resolve().iterdir())
    with ThreadPoolExecutor(max_workers=2) as pool:
        results = list(pool.map(passes, [task for folder in folders for task in tasks(Output(folder))]))
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
