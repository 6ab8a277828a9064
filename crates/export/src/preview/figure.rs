use cutmap_core::{Bounds, MarkingKind, Path, Point, Size, Unit};
use svg::Node;
use svg::node::element::{self, Circle, Group, Text, Title};

use super::view::{FigureView, rounded};
use super::{Figure, MARGIN};
use crate::geometry::text_transform;

const HEADING_HEIGHT: f64 = 50.0;
/// A piece's name is shown only if the piece is at least this many pixels wide for each letter.
/// Every piece has its name as a tooltip.
const LETTER_WIDTH: f64 = 5.5;
/// A font's size over the height of its capitals.
const FONT_SIZE: f64 = 1.4;

impl Figure<'_> {
    /// Draws the figure from `top` down. Returns it, and the Y at which it ends.
    pub(super) fn draw(&self, top: f64, unit: Unit) -> (Group, f64) {
        let loops = self.pieces.iter().flat_map(|(_, loops)| loops);
        let paths = loops
            .chain(self.left_out)
            .chain(self.faulty)
            .filter(|path| !path.vertices().is_empty());
        let bounds = paths
            .map(Path::bounds)
            .reduce(Bounds::union)
            .unwrap_or(Bounds::around([Point::default()]));
        let view = FigureView::new(bounds, top + HEADING_HEIGHT);
        let holes: usize = self
            .pieces
            .iter()
            .map(|(_, loops)| loops.len().saturating_sub(1))
            .sum();
        let counts = [
            (self.pieces.len(), "piece"),
            (holes, "hole"),
            (self.markings.len(), "marking"),
        ];
        let counts = counts
            .map(|(count, noun)| format!("{count} {noun}{}", if count == 1 { "" } else { "s" }));
        let summary = format!("{}; {} overall", counts.join(", "), size(bounds, unit));

        let mut group = Group::new();
        group.append(text(&self.title, Point::new(MARGIN, top + 14.0)).set("class", "title"));
        group.append(text(&summary, Point::new(MARGIN, top + 33.0)));
        let mut names = Group::new();
        for (name, loops) in self.pieces {
            let Some((outline, holes)) = loops.split_first() else {
                continue;
            };
            let bounds = outline.bounds();
            let tooltip = Title::new(printable(&format!("{name}: {}", size(bounds, unit))));
            group.append(
                shape("part", loops.iter().map(|path| view.data(path)).collect()).add(tooltip),
            );
            for hole in holes {
                group.append(shape("hole", view.data(hole)));
            }
            if bounds.extent().x * view.scale() >= LETTER_WIDTH * name.chars().count() as f64 {
                // The name stands at the lower edge, since the middle may be a hole that holds
                // other pieces.
                let foot = view.point(Point::new(bounds.centre().x, bounds.min.y));
                names.append(text(name, foot + Point::new(0.0, 11.0)).set("class", "name"));
            }
        }
        for marking in self.markings {
            match marking {
                MarkingKind::Path(path) => group.append(shape("marking", view.data(path))),
                MarkingKind::Text(line) => {
                    let turn = text_transform(line, view.point(line.position));
                    let font = format!(
                        "font-size:{}px",
                        rounded(line.height * view.scale() * FONT_SIZE)
                    );
                    group.append(
                        text(&line.content, Point::default())
                            .set("class", "marking")
                            .set("transform", turn)
                            .set("style", font),
                    );
                }
                _ => {}
            }
        }
        for path in self.left_out {
            group.append(shape("left-out", view.data(path)));
        }
        group.append(names);
        for path in self.faulty {
            group.append(shape("faulty", view.data(path)));
        }
        for &fault in self.faults {
            group.append(ring(view.point(fault)));
        }
        (group, view.bottom)
    }
}

pub fn legend() -> Group {
    let keys = [
        ("part", "Part"),
        ("hole", "Hole"),
        ("marking", "Marking"),
        ("left-out", "Left out"),
        ("faulty", "Open or crossing"),
    ];
    let mut group = Group::new();
    for (column, (class, meaning)) in (0..).zip(keys) {
        let left = MARGIN + 110.0 * f64::from(column);
        group.append(shape(class, format!("M{left} 22h22v12h-22Z")));
        group.append(text(meaning, Point::new(left + 29.0, 33.0)));
    }
    group
}

fn shape(class: &str, data: String) -> element::Path {
    element::Path::new().set("class", class).set("d", data)
}

fn ring(centre: Point) -> Circle {
    Circle::new()
        .set("class", "fault")
        .set("cx", centre.x)
        .set("cy", centre.y)
        .set("r", 6)
}

fn text(content: &str, start: Point) -> Text {
    Text::new(printable(content))
        .set("x", start.x)
        .set("y", start.y)
}

fn size(bounds: Bounds, unit: Unit) -> String {
    format!(
        "{} {unit}",
        Size::from_mm(bounds.extent().x, bounds.extent().y).display(unit)
    )
}

/// The text without the characters that XML cannot hold.
fn printable(content: &str) -> String {
    content.replace(
        |character: char| character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}'),
        " ",
    )
}
