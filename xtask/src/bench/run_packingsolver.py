"""Solves the job on standard input with PackingSolver's defaults, and prints its value or null.

peer.rs writes the job, and goal.rs defines the values.
"""

import importlib
import json
import math
import sys
from types import ModuleType
from typing import Any, TypedDict

Ring = list[tuple[float, float]]


class Part(TypedDict):
    length: float
    width: float
    quantity: int
    area: float
    step: float
    rings: list[Ring]


class Stock(TypedDict):
    length: float
    width: float
    cost: float
    count: int | None


class Job(TypedDict):
    goal: str
    seconds: float
    bound: float
    kerf: float
    stages: int | None
    parts: list[Part]
    stock: list[Stock]


OBJECTIVES = {
    "length": "OpenDimensionX",
    "sheets": "BinPacking",
    "cost": "VariableSizedBinPacking",
    "used sheets": "BinPackingWithLeftovers",
    "fill": "Knapsack",
}


def add_rectangles(solver: ModuleType, builder: Any, job: Job) -> None:
    """A kerf added to every part and to the sheet leaves one between parts and none at the edge."""

    def grown(side: float) -> int:
        return round(side + job["kerf"])

    if job["stages"]:
        builder.set_number_of_stages(job["stages"])
        builder.set_cut_type(solver.CutType.NonExact)
        # What is left of a roll or of the last sheet is measured along X.
        is_measured = job["goal"] in ("length", "used sheets")
        builder.set_first_stage_orientation(
            solver.CutOrientation.Vertical if is_measured else solver.CutOrientation.Any
        )
    elif job["goal"] == "used sheets":
        builder.set_leftover_mode(solver.LeftoverMode.X)

    parts = job["parts"]
    for stock in job["stock"]:
        if job["goal"] == "length":
            end_to_end = sum(grown(max(part["length"], part["width"])) * part["quantity"] for part in parts)
            builder.add_bin_type(end_to_end, grown(stock["width"]))
        else:
            copies = stock["count"] or sum(part["quantity"] for part in parts)
            builder.add_bin_type(grown(stock["length"]), grown(stock["width"]), cost=stock["cost"], copies=copies)
    for part in parts:
        builder.add_item_type(
            grown(part["length"]),
            grown(part["width"]),
            copies=part["quantity"],
            oriented=part["step"] == 360,
            profit=part["area"],
        )


def add_shapes(solver: ModuleType, builder: Any, job: Job) -> None:
    def anticlockwise(ring: Ring) -> Any:
        turn = sum(x * next_y - y * next_x for (x, y), (next_x, next_y) in zip(ring, ring[1:] + ring[:1]))
        return solver.build_shape([(x, y) for x, y in (ring if turn > 0 else reversed(ring))])

    stock = job["stock"][0]
    ample = 4 * job["bound"]
    if job["goal"] == "length":
        builder.add_bin_type(solver.build_rectangle(0, ample, 0, stock["width"]))
    else:
        builder.set_leftover_mode(solver.LeftoverMode.Left)
        copies = stock["count"] or math.ceil(ample) + 2
        builder.add_bin_type(solver.build_rectangle(0, stock["length"], 0, stock["width"]), copies=copies)
    for part in job["parts"]:
        outline, *holes = map(anticlockwise, part["rings"])
        step = part["step"]
        ranges = [(turns * step, turns * step) for turns in range(round(360 / step))] if step else [(0.0, 360.0)]
        builder.add_item_type(
            solver.ShapeWithHoles(outline, holes),
            copies=part["quantity"],
            allowed_rotations=[(start, end, False) for start, end in ranges],
            profit=part["area"],
        )


def solve(job: Job) -> float | None:
    is_drawn = bool(job["parts"][0]["rings"])
    kind = "irregular" if is_drawn else "rectangleguillotine" if job["stages"] else "rectangle"
    solver = importlib.import_module(f"packingsolver.{kind}")
    builder = solver.InstanceBuilder()
    builder.set_objective(getattr(solver.Objective, OBJECTIVES[job["goal"]]))
    (add_shapes if is_drawn else add_rectangles)(solver, builder, job)

    parameters = solver.OptimizeParameters()
    parameters.verbosity_level = 0
    parameters.time_limit = job["seconds"]
    solution = solver.optimize(builder.build(), parameters).solution
    if job["goal"] == "fill":
        sheet = job["stock"][0]
        return sheet["length"] * sheet["width"] / solution.profit() if solution.profit() else None
    if not solution.full():
        return None
    if job["goal"] == "sheets":
        return float(solution.number_of_bins())
    if job["goal"] == "cost":
        return float(solution.cost())
    reach = float(solution.width() if job["stages"] else solution.x_max()) - job["kerf"]
    if job["goal"] == "length":
        return reach
    return float(solution.number_of_bins()) - 1 + reach / job["stock"][0]["length"]


if __name__ == "__main__":
    print(json.dumps(solve(json.load(sys.stdin))))
