use std::fmt;

use cutmap_core::{Bounds, Length, Point, Size};

const A4: [f64; 2] = [210.0, 297.0];
const LETTER: [f64; 2] = [215.9, 279.4];

/// A maker's sheet of labels, in millimetres. The labels are centred on the paper, and touch from
/// row to row.
struct Template {
    /// Its name, and those of the same sheet for inkjet printers or in other packs.
    names: &'static [&'static str],
    paper: [f64; 2],
    label: [f64; 2],
    columns: u32,
    rows: u32,
    /// The distance from the left edge of one column to that of the next.
    pitch: f64,
}

const TEMPLATES: [Template; 10] = [
    Template {
        names: &["L7160", "J8160"],
        paper: A4,
        label: [63.5, 38.1],
        columns: 3,
        rows: 7,
        pitch: 66.04,
    },
    Template {
        names: &["5160", "8160", "5260"],
        paper: LETTER,
        label: [66.675, 25.4],
        columns: 3,
        rows: 10,
        pitch: 69.85,
    },
    Template {
        names: &["L7159", "J8159"],
        paper: A4,
        label: [63.5, 33.9],
        columns: 3,
        rows: 8,
        pitch: 66.04,
    },
    Template {
        names: &["L7161", "J8161"],
        paper: A4,
        label: [63.5, 46.6],
        columns: 3,
        rows: 6,
        pitch: 66.04,
    },
    Template {
        names: &["L7162", "J8162"],
        paper: A4,
        label: [99.1, 33.9],
        columns: 2,
        rows: 8,
        pitch: 101.6,
    },
    Template {
        names: &["L7163", "J8163"],
        paper: A4,
        label: [99.1, 38.1],
        columns: 2,
        rows: 7,
        pitch: 101.6,
    },
    Template {
        names: &["L7165", "J8165"],
        paper: A4,
        label: [99.1, 67.7],
        columns: 2,
        rows: 4,
        pitch: 101.6,
    },
    Template {
        names: &["5161", "8161"],
        paper: LETTER,
        label: [101.6, 25.4],
        columns: 2,
        rows: 10,
        pitch: 106.3625,
    },
    Template {
        names: &["5163", "8163"],
        paper: LETTER,
        label: [101.6, 50.8],
        columns: 2,
        rows: 5,
        pitch: 106.3625,
    },
    Template {
        names: &["5164", "8164"],
        paper: LETTER,
        label: [101.6, 84.667],
        columns: 2,
        rows: 3,
        pitch: 106.3625,
    },
];

/// What labels are printed on: a maker's sheet, or a label printer's roll. It displays as the
/// sheet's name, or as `LxW` in millimetres for a roll.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LabelSheet(Medium);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Medium {
    Template(usize),
    Roll(Size),
}

impl LabelSheet {
    /// The sheet with a name such as `L7160` or `5160`, with or without `Avery` before it.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_uppercase();
        let name = name
            .trim_start_matches("AVERY")
            .trim_start_matches([' ', '-']);
        TEMPLATES
            .iter()
            .position(|template| template.names.contains(&name))
            .map(|index| Self(Medium::Template(index)))
    }

    /// The name of each sheet.
    #[doc(hidden)]
    pub fn names() -> impl Iterator<Item = &'static str> {
        TEMPLATES.iter().map(|template| template.names[0])
    }

    /// A label printer's roll, with one label to a page. Text runs along the length. `None` for a
    /// label that is under 40 × 20 mm, where the text would be illegible, or over 300 mm.
    pub fn roll(label: Size) -> Option<Self> {
        let fits = Size::from_mm(40.0, 20.0).fits_in(label)
            && label.length.max(label.width) <= Length::from_mm(300.0);
        fits.then_some(Self(Medium::Roll(label)))
    }

    /// The commonest sheet of labels on Letter paper, or else on A4.
    pub(crate) fn usual(is_letter: bool) -> Self {
        Self(Medium::Template(usize::from(is_letter)))
    }

    pub(crate) fn is_roll(self) -> bool {
        matches!(self.0, Medium::Roll(_))
    }

    /// The size of the page, and the place of each label on it, row by row from the top left.
    pub(crate) fn page(self) -> (Point, Vec<Bounds>) {
        let template = match self.0 {
            Medium::Template(index) => &TEMPLATES[index],
            Medium::Roll(size) => {
                let max = Point::new(size.length.mm(), size.width.mm());
                return (
                    max,
                    vec![Bounds {
                        min: Point::default(),
                        max,
                    }],
                );
            }
        };
        let [paper, label] = [template.paper, template.label].map(|[x, y]| Point::new(x, y));
        let corner = |column: u32, row: u32| {
            Point::new(f64::from(column) * template.pitch, f64::from(row) * label.y)
        };
        let first = (paper - corner(template.columns - 1, template.rows - 1) - label) * 0.5;
        let corners = (0..template.rows)
            .flat_map(|row| (0..template.columns).map(move |column| first + corner(column, row)));
        (
            paper,
            corners
                .map(|min| Bounds {
                    min,
                    max: min + label,
                })
                .collect(),
        )
    }
}

impl fmt::Display for LabelSheet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Medium::Template(index) => formatter.write_str(TEMPLATES[index].names[0]),
            Medium::Roll(size) => write!(formatter, "{}x{}", size.length.mm(), size.width.mm()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_start_at_their_makers_margins() {
        for (name, count, left, top) in [
            ("avery l7160", 21, 7.2, 15.15),
            ("5160", 30, 4.76, 12.7),
            ("5163", 10, 3.97, 12.7),
        ] {
            let (_, labels) = LabelSheet::named(name).unwrap().page();
            assert_eq!(labels.len(), count);
            assert!(
                labels[0].min.distance(Point::new(left, top)) < 0.05,
                "{name}: {:?}",
                labels[0]
            );
        }
    }
}
