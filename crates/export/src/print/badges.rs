//! The numbers of the saw's cuts, each on its cut and clear of all other text.

use cutmap_core::{Bounds, Point};
use rstar::RTree;
use rstar::primitives::Rectangle;

use svg::node::element::{Group, Path};

use super::pen;
use super::pen::DrawnMap;
use super::series::{Series, TextStyle};
use super::stretch::Stretch;

use crate::geometry::{blade_line, centred, envelope};
use crate::path_data::{PathData, View};
use crate::sheet::Sheet;
use crate::text::typeset;

const FONT_SIZES: [f64; 4] = [2.2, 1.7, 1.3, 1.0];
/// Where a number may stand, as shares of its cut's length, best first. None is a simple fraction,
/// since other cuts tend to join there.
const PLACES: [f64; 11] = [
    0.45, 0.55, 0.37, 0.63, 0.29, 0.71, 0.18, 0.82, 0.1, 0.9, 0.04,
];

pub fn draw(sheet: &Sheet, stretch: &Stretch, view: View, captions: &[Bounds]) -> DrawnMap {
    if stretch.saw_steps.is_empty() {
        return DrawnMap {
            group: Group::new(),
            is_incomplete: false,
        };
    }
    let on_page = |step: usize| {
        let ends = blade_line(
            &sheet.layout.saw_steps()[step].cut,
            sheet.job().rules().kerf,
        );
        (
            step,
            ends.map(|end| view.apply(Point::new(end.x.clamp(stretch.from, stretch.to), end.y))),
        )
    };
    let mut cuts: Vec<_> = stretch.saw_steps.iter().copied().map(on_page).collect();
    // Short cuts have the fewest places, so they choose first.
    cuts.sort_by(|(_, a), (_, b)| a[0].distance(a[1]).total_cmp(&b[0].distance(b[1])));

    let mut taken = RTree::bulk_load(
        captions
            .iter()
            .map(|&caption| Rectangle::from_aabb(envelope(caption)))
            .collect(),
    );
    let mut numbers = Series::default();
    let lettering = Group::new()
        .set("fill", "#fff")
        .set("text-anchor", "middle")
        .set("font-weight", "bold");
    let mut plates = PathData::printed();
    let mut is_incomplete = false;
    for (step, [from, to]) in cuts {
        let number = (step + 1).to_string();
        let ems = Point::new(typeset::width(&number).max(0.7) + 0.4, 1.1);
        let mut candidates = FONT_SIZES
            .iter()
            .flat_map(|&size| PLACES.map(|place| (from + (to - from) * place, size)));
        let is_free = |&(centre, size): &(Point, f64)| {
            taken
                .locate_in_envelope_intersecting(envelope(centred(centre, ems * size * 1.1)))
                .next()
                .is_none()
        };
        let Some((centre, size)) = candidates.find(is_free) else {
            is_incomplete = true;
            continue;
        };
        taken.insert(Rectangle::from_aabb(envelope(centred(centre, ems * size))));
        plates.rectangle(centred(centre, ems * size));
        let baseline = centre + Point::new(0.0, pen::BASELINE_DROP * size);
        numbers.text(
            &number,
            baseline,
            TextStyle {
                size: Some(size),
                ..TextStyle::default()
            },
        );
    }
    let plates = Path::new().set("d", plates.finish());
    DrawnMap {
        group: pen::group("cut-numbers")
            .add(plates)
            .add(numbers.within(lettering)),
        is_incomplete,
    }
}
