"""One folder of cutmap's output."""

import json
from pathlib import Path
from typing import Any


class Fault(Exception):
    """An outside program disagrees with the plan."""


def expect(holds: object, fault: str) -> None:
    if not holds:
        raise Fault(fault)


def expect_close(found: float, wanted: float, share: float, what: str) -> None:
    expect(abs(found - wanted) <= share * abs(wanted), f"{what} is {found}, not {wanted}")


class Output:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.plan: dict[str, Any] = json.loads((folder / "plan.json").read_text(encoding="utf-8"))
        self.options: dict[str, Any] = self.plan["output"]

    def drawings(self) -> list[tuple[Path, dict[str, Any]]]:
        """Each DXF, with its layout."""
        layouts = enumerate(self.plan["layouts"], start=1)
        return [(self.folder / f"sheet-{number:02}.dxf", layout) for number, layout in layouts]

    def parts_on(self, layout: dict[str, Any]) -> list[dict[str, Any]]:
        """The part of each piece."""
        return [self.plan["parts"][placement["part"]] for placement in layout["placements"]]

    def pages(self) -> list[Path]:
        return sorted(page for page in self.folder.glob("sheet-*.svg") if "laser" not in page.name)

    def cutting_layers(self) -> set[str]:
        holes = (hole for part in self.plan["parts"] for hole in part.get("drawing", {}).get("holes", []))
        return {"CUT", "HOLES"} | {hole["layer"]["name"] for hole in holes if "layer" in hole}
