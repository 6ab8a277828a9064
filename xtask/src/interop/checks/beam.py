"""Compares the compensated lines of each DXF with Shapely's own offset of the plan's parts."""

import math
from typing import Any

import shapely
from ezdxf.filemanagement import readfile
from ezdxf.math import Vec2, bulge_to_arc
from ezdxf.path import make_path
from output import Output, expect
from shapely import affinity

# ezdxf flattens arcs by way of Bézier curves, which stray by a share of the radius.
SLACK = 0.03
SLACK_SHARE = 2e-4


def ring(vertices: list[list[float]]) -> list[tuple[float, float]]:
    points: list[tuple[float, float]] = []
    for (x, y, bulge), following in zip(vertices, vertices[1:] + vertices[:1]):
        points.append((x, y))
        if abs(bulge) > 1e-9 and math.dist((x, y), following[:2]) > 1e-9:
            centre = bulge_to_arc(Vec2(x, y), Vec2(following[:2]), bulge)[0]
            sweep = 4 * math.atan(bulge)
            steps = math.ceil(abs(sweep) * 60)
            turned = (centre + (Vec2(x, y) - centre).rotate(sweep * step / steps) for step in range(1, steps))
            points.extend((point.x, point.y) for point in turned)
    return points


def piece(part: dict[str, Any], placement: dict[str, Any]) -> shapely.Geometry:
    drawing = part["drawing"]
    shape = shapely.Polygon(ring(drawing["outline"]), [ring(hole["vertices"]) for hole in drawing["holes"]])
    shape = affinity.scale(shapely.make_valid(shape, method="structure"), -1 if placement.get("mirrored") else 1, 1)
    shape = affinity.rotate(shape, placement["angle"])
    return affinity.translate(shape, placement["x"] - shape.bounds[0], placement["y"] - shape.bounds[1])


def check(output: Output) -> str:
    half, arcs, worst = output.plan["rules"]["beam"] / 2, 0, 0.0
    for path, layout in output.drawings():
        expect("Compensated for a beam" in path.read_text(encoding="ascii"), f"{path.name} does not say so")
        entities = [entity for entity in readfile(path).modelspace() if entity.dxf.layer in output.cutting_layers()]
        arcs += sum(make_path(entity).has_curves for entity in entities)
        lines = shapely.MultiLineString([[v.vec2 for v in make_path(e).flattening(1e-3)] for e in entities])
        pieces = [piece(*pair) for pair in zip(output.parts_on(layout), layout["placements"])]
        wanted = shapely.GeometryCollection([shape.buffer(half, quad_segs=32).boundary for shape in pieces])
        distance = shapely.hausdorff_distance(lines, wanted)
        size = max(max(part["length"], part["width"]) for part in output.parts_on(layout))
        expect(distance < SLACK + SLACK_SHARE * size, f"{path.name} is {distance} off")
        worst = max(worst, distance)
        stock = output.plan["stock"][layout["stock"]]
        free = shapely.box(0, 0, layout["length"], layout["width"]).buffer(SLACK)
        for rect in stock.get("keep_outs", []):
            clamp = shapely.box(rect["x"], rect["y"], rect["x"] + rect["length"], rect["y"] + rect["width"])
            free = free.difference(clamp.buffer(half - SLACK))
        expect(free.contains(lines), f"{path.name}: the beam leaves the stock or meets a keep-out")
    expect(arcs > 0, "no arc was kept")
    return f"within {worst:.3f} of an independent offset, {arcs} lines with arcs"
