//! Tells cuts from engraving. Strokes are cut and fills are engraved, but a file of fills alone is cut along their edges.

use cutmap_core::internal::{SegmentExt, bounds_along, encloses, envelope, path_of};
use cutmap_core::{Rgb, Segment, Text};
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use crate::drawing::DrawingOptions;
use crate::drawing::notes::Notes;
use crate::drawing::scene::{Colour, Fill, Names, Origin, Purpose, Scene, Stroke, Style};

/// Bounds the work on a heap of subpaths. No real shape has so many around one point.
const MOST_AROUND: usize = 256;

/// All that is rendered, in millimetres.
#[derive(Default)]
pub struct Drawn {
    pub stroked: Vec<Stroke>,
    pub filled: Vec<Area>,
    pub texts: Vec<(Text, Style)>,
}

/// A shape that has a fill and no stroke.
pub struct Area {
    pub subpaths: Vec<Vec<Segment>>,
    pub origin: Origin,
    pub is_even_odd: bool,
    /// Whether it is a rectangle as large as the page.
    pub covers_page: bool,
}

pub fn into_scene(
    drawn: Drawn,
    names: &Names,
    options: &DrawingOptions,
    notes: &mut Notes,
) -> Scene {
    let Drawn {
        stroked: mut strokes,
        mut filled,
        texts,
    } = drawn;
    let is_cut = |style: Style| {
        !style.only_marks()
            && !options
                .mark_colours
                .iter()
                .chain(&options.skip_colours)
                .any(|colour| colour.matches(style.colour))
            && !options
                .mark_layers
                .iter()
                .any(|layer| names.find(layer) == Some(style.layer))
    };
    let has_cuts = strokes.iter().any(|stroke| is_cut(stroke.origin.style));
    if filled.len() + strokes.len() > 1 {
        let is_white = |area: &Area| {
            area.origin
                .style
                .colour
                .matches(Colour::of_rgb(Rgb([255; 3])))
        };
        for page in filled.extract_if(.., |area| area.covers_page && (has_cuts || is_white(area))) {
            notes.tally(
                "backgrounds as large as the page, left out",
                page.subpaths[0][0].start,
            );
        }
    }
    for area in filled {
        let is_engraved = has_cuts || !is_cut(area.origin.style);
        let mut origin = area.origin;
        for (segments, fill) in boundary(area) {
            if is_engraved {
                (origin.style.purpose, origin.style.fill) = (Purpose::Marking, fill);
            }
            strokes.push(Stroke { segments, origin });
        }
    }
    Scene { strokes, texts }
}

/// The subpaths at which the fill really begins or ends, each with its filled side.
fn boundary(area: Area) -> Vec<(Vec<Segment>, Fill)> {
    let mut loops = area.subpaths;
    for segments in &mut loops {
        let (start, end) = (segments[0].start, segments[segments.len() - 1].end);
        segments.extend((start != end).then_some(Segment {
            start: end,
            end: start,
            bulge: 0.0,
        }));
    }
    loops.retain(|segments| {
        segments.len() > 2 || segments.iter().any(|segment| segment.bulge != 0.0)
    });
    let rings: Vec<_> = loops
        .iter()
        .map(|segments| path_of(segments))
        .map(|path| (path.signed_area(), path.flatten(0.01)))
        .collect();
    let boxes = loops.iter().enumerate().map(|(index, segments)| {
        GeomWithData::new(
            Rectangle::from_aabb(envelope(bounds_along(segments), 0.0)),
            index,
        )
    });
    let boxes = RTree::bulk_load(boxes.collect());
    let is_filled = |winding: i32| {
        if area.is_even_odd {
            winding % 2 != 0
        } else {
            winding != 0
        }
    };
    let turn = |index: usize| if rings[index].0 > 0.0 { 1 } else { -1 };
    let sided = |(index, segments): (usize, &Vec<Segment>)| {
        let samples = || {
            segments
                .iter()
                .step_by(segments.len().div_ceil(4))
                .map(|segment| segment.at(0.5))
        };
        let start = segments[0].at(0.5);
        let around = boxes
            .locate_all_at_point([start.x, start.y])
            .map(|entry| entry.data)
            .take(MOST_AROUND);
        let holds = |&other: &usize| {
            rings[other].0.abs() > rings[index].0.abs()
                && samples().all(|point| encloses(&rings[other].1, point))
        };
        let outside: i32 = around.filter(holds).map(turn).sum();
        let fill = if is_filled(outside) {
            Fill::Outside
        } else {
            Fill::Inside
        };
        (is_filled(outside) != is_filled(outside + turn(index))).then(|| (segments.clone(), fill))
    };
    loops.iter().enumerate().filter_map(sided).collect()
}
