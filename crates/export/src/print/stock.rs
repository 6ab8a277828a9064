//! Draws what sets one sheet apart: its true outline, its defects and its keep-outs.

use cutmap_core::{Bounds, Point};
use svg::node::element::{Group, Path};

use super::pen;
use super::stretch::Stretch;
use crate::geometry::loops;
use crate::path_data::{PathData, View};
use crate::sheet::Sheet;

/// Blanks the hatching around shaped stock and in its holes, and outlines it.
pub fn outline(sheet: &Sheet, window: Bounds, view: View) -> Group {
    let Some(drawing) = sheet.stock().drawing() else {
        return Group::new();
    };
    let mut outside = PathData::printed();
    let mut edges = PathData::printed();
    let air = Point::new(0.2, 0.2);
    outside.rectangle(Bounds {
        min: window.min - air,
        max: window.max + air,
    });
    for path in loops(drawing) {
        outside.path(path, view);
        edges.path(path, view);
    }
    let blank = Path::new()
        .set("d", outside.finish())
        .set("fill", "#fff")
        .set("fill-rule", "evenodd");
    pen::group("sheet")
        .add(blank)
        .add(pen::stroke(edges, "#000", 0.4))
}

/// Defects are black, and keep-outs are crossed out.
pub fn obstacles(sheet: &Sheet, stretch: &Stretch, view: View) -> Group {
    let [defects, keep_outs] = sheet.obstacles().map(|rects| {
        let within = rects
            .into_iter()
            .filter(|rect| rect.max.x > stretch.from && rect.min.x < stretch.to);
        within.map(|rect| view.apply_to_bounds(rect))
    });
    let mut black = PathData::printed();
    let mut crossed = PathData::printed();
    for defect in defects {
        black.rectangle(defect);
    }
    for Bounds { min, max } in keep_outs {
        crossed.rectangle(Bounds { min, max });
        crossed.line([min, max]);
        crossed.line([Point::new(min.x, max.y), Point::new(max.x, min.y)]);
    }
    let drawn = [(crossed, "keep-outs", "#fff"), (black, "defects", "#000")]
        .into_iter()
        .filter(|(data, ..)| !data.is_empty());
    drawn.fold(Group::new(), |group, (data, class, fill)| {
        group.add(
            pen::stroke(data, "#000", 0.3)
                .set("class", class)
                .set("fill", fill),
        )
    })
}
