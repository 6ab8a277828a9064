"""Reads each DXF with ezdxf, and compares what it finds with the plan."""

import math
import re
from typing import Any

import shapely
from ezdxf import bbox
from ezdxf.document import Drawing
from ezdxf.entities.text import Text
from ezdxf.filemanagement import readfile
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.path import make_path
from output import Output, expect, expect_close

UNIT_CODES = {"in": 1, "mm": 4, "cm": 5, "m": 6}
# ezdxf flattens arcs by way of Bézier curves.
SHARE = 1e-3
SLACK = 0.02

Cut = tuple[str, shapely.LineString]


def check(output: Output) -> str:
    length, pierces = 0.0, 0
    has_loops = not (output.options["plain_entities"] or output.options["merge_lines"])
    for path, layout in output.drawings():
        drawing = readfile(path)
        audit = drawing.audit()
        expect(not audit.errors and not audit.fixes, f"{path.name}: {[e.message for e in audit.errors + audit.fixes]}")
        check_tables(output, drawing)
        check_r12_limits(drawing)
        layers = output.cutting_layers()
        entities = [entity for entity in drawing.modelspace() if entity.dxf.layer in layers]
        cuts = [(e.dxf.layer, shapely.LineString([v.vec2 for v in make_path(e).flattening(1e-3)])) for e in entities]
        length += layout["count"] * sum(line.length for _, line in cuts)
        pierces += layout["count"] * len(cuts)
        if has_loops:
            check_loops(output, layout, cuts)
        if output.options["merge_lines"]:
            single = shapely.union_all([line for _, line in cuts], grid_size=1e-4).length
            expect_close(sum(line.length for _, line in cuts), single, 1e-6, "the length with doubled lines")
        if not output.options["cut_only"]:
            check_labels(output, layout, drawing)
        saw_lines = len(drawing.modelspace().query('LINE[layer=="SAW"]'))
        expect(saw_lines == len(layout.get("cuts", [])), f"{path.name} has {saw_lines} saw cuts")
    expect_close(length, output.plan["summary"]["cut_length"], SHARE, "the cut length")
    if not output.options["plain_entities"]:
        expect_close(pierces, output.plan["summary"]["pierces"], 0, "the pierce count")
    return f"{len(output.drawings())} DXF, nothing to fix, cut length {length:.0f}"


def check_tables(output: Output, drawing: Drawing) -> None:
    expect(drawing.header["$INSUNITS"] == UNIT_CODES[output.plan["unit"]], "the unit is wrong")
    used = {entity.dxf.layer for entity in drawing.modelspace()}
    expect(len({drawing.layers.get(name).color for name in used}) == len(used), "two layers share a colour")
    if output.options["cut_only"]:
        expect(not used & {"SHEET", "WASTE", "OFFCUT", "LABELS"}, f"a cut-only file has {used}")
    found = bbox.extents(entity for entity in drawing.modelspace() if entity.dxftype() != "TEXT")
    for corner, variable in (found.extmin, "$EXTMIN"), (found.extmax, "$EXTMAX"):
        expect(corner.distance(drawing.header[variable]) < 5 * SLACK, f"{variable} is not {corner}")


def check_r12_limits(drawing: Drawing) -> None:
    for name in {entity.dxf.layer for entity in drawing.modelspace()}:
        expect(re.fullmatch(r"[A-Z0-9$_-]{1,31}", name) is not None, f"R12 allows no layer named {name!r}")
    for entity in drawing.modelspace().query("TEXT"):
        value = entity.dxf.text
        expect(value.isascii() and len(value) <= 255, f"R12 cannot hold the text {value!r}")


def check_loops(output: Output, layout: dict[str, Any], cuts: list[Cut]) -> None:
    expect(all(math.dist(line.coords[0], line.coords[-1]) < 1e-9 for _, line in cuts), "an outline is open")
    loops = [shapely.Polygon(line) for _, line in cuts]
    area = sum(loop.area if layer == "CUT" else -loop.area for (layer, _), loop in zip(cuts, loops))
    expect_close(area, sum(part["area"] for part in output.parts_on(layout)), SHARE, "the area")
    corners = shapely.MultiPoint([loop.bounds[:2] for (layer, _), loop in zip(cuts, loops) if layer == "CUT"])
    for piece in layout["placements"]:
        expect(corners.distance(shapely.Point(piece["x"], piece["y"])) < 5 * SLACK, f"no outline is at {piece}")
    outer, inner = shapely.STRtree(loops).query(loops, predicate="contains")
    expect((inner <= outer).all(), "a loop is cut after the one around it")


def check_labels(output: Output, layout: dict[str, Any], drawing: Drawing) -> None:
    labels = [shown(text) for text in drawing.modelspace().query('TEXT[layer=="LABELS"]') if isinstance(text, Text)]
    names = [part["name"].replace("\n", " ") for part in output.parts_on(layout)]
    expect(len(labels) == len(names), f"{len(names)} pieces have {len(labels)} labels")
    for label, name in zip(labels, names):
        head, ellipsis, tail = label.partition("…")
        expect(name.startswith(head) and name.endswith(tail) if ellipsis else label == name, f"{name} reads {label}")


def shown(text: Text) -> str:
    """What CAD shows. ezdxf leaves the codes for single characters to its caller."""
    plain = decode_dxf_unicode(text.plain_text()).encode("utf-16", "surrogatepass").decode("utf-16")
    return re.sub(r"%%(\d{3})", lambda code: chr(int(code[1])), plain)
