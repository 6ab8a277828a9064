//! Finds the pieces that are copies of each other, turned and shifted.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use cutmap_core::internal::{Affine, CutStyle, Paint, SegmentExt, angle_between};
use cutmap_core::{Arc, Layer, Marking, MarkingKind, Path, Point, Rgb};

use crate::drawing::assemble::DrawnPiece;

/// Copies may differ by this many millimetres, as coordinates are rounded in files.
const TOLERANCE: f64 = 0.005;
/// A piece is compared with at most this many similar groups on either side of its own spread. Past
/// this limit copies stay separate parts, which is harmless.
const MOST_RIVALS: usize = 64;
/// Two pieces are compared at no more than this many angles.
const MOST_TURNS: usize = 512;

/// Groups the pieces that are copies of each other. The groups are in the order of their first
/// pieces.
pub fn group(pieces: &[DrawnPiece]) -> Vec<Vec<&DrawnPiece>> {
    let mut groups: Vec<(FeatureSet, Vec<&DrawnPiece>)> = Vec::new();
    let mut by_spread = BTreeMap::<_, [f64; 3]>::new();
    for piece in pieces {
        let figure = FeatureSet::new(piece);
        let key = |offset: f64, group: usize| {
            (
                figure.fingerprint,
                ((figure.spread + offset) * 1e6) as i64,
                group,
            )
        };
        let above = by_spread
            .range(key(0.0, 0)..=key(TOLERANCE, usize::MAX))
            .take(MOST_RIVALS);
        let below = by_spread
            .range(key(-TOLERANCE, 0)..key(0.0, 0))
            .rev()
            .take(MOST_RIVALS);
        let is_near = |reaches: &[f64; 3]| {
            reaches
                .iter()
                .zip(figure.reaches)
                .all(|(a, b)| (a - b).abs() <= TOLERANCE)
        };
        let mut rivals = above
            .chain(below)
            .filter(|(_, reaches)| is_near(reaches))
            .map(|(&(_, _, group), _)| group);
        match rivals.find(|&group| groups[group].0.matches(&figure)) {
            Some(group) => groups[group].1.push(piece),
            None => {
                by_spread.insert(key(0.0, groups.len()), figure.reaches);
                groups.push((figure, vec![piece]));
            }
        }
    }
    groups.into_iter().map(|(_, group)| group).collect()
}

/// A characteristic point of a piece, such as a corner or a circle's centre. Every copy of the
/// piece has the same ones.
#[derive(Clone, Copy)]
struct Feature {
    /// A hash of what it belongs to: the outline, a hole or a marking, with the layer and any text.
    kind: u64,
    point: Point,
    /// A circle's radius or a text's height; else zero.
    size: f64,
}

/// What pieces are compared by: their features, relative to the mean of those features.
struct FeatureSet {
    /// Sorted by kind, then by their place along `SCAN`.
    features: Vec<Feature>,
    /// A hash of the features' kinds, which is equal in all copies.
    fingerprint: u64,
    /// The features' mean distance from the centre, plus their mean size.
    spread: f64,
    /// The least, the median and the greatest distance of a feature from the centre.
    reaches: [f64; 3],
}

/// The direction along which features are sorted. It is oblique so that holes in rows and columns
/// get different places.
const SCAN: Point = Point::new(0.8191, 0.5736);

impl FeatureSet {
    fn new(piece: &DrawnPiece) -> Self {
        let mut features = Vec::new();
        let outline_style = piece.appearance.outline.as_ref().map(looks);
        add_path(
            &piece.outline,
            hash(("outline", outline_style)),
            &mut features,
        );
        for hole in &piece.holes {
            let kind = hash(("hole", &hole.layer, hole.style.as_ref().map(looks)));
            add_path(&hole.path, kind, &mut features);
        }
        for marking in &piece.markings {
            add_marking(marking, &mut features);
        }
        let share = (features.len() as f64).recip();
        let centre = features
            .iter()
            .fold(Point::default(), |sum, feature| sum + feature.point * share);
        for feature in features.iter_mut() {
            feature.point = feature.point - centre;
        }
        features.sort_by(|left, right| {
            left.kind
                .cmp(&right.kind)
                .then(left.point.dot(SCAN).total_cmp(&right.point.dot(SCAN)))
        });
        let mut reaches: Vec<_> = features.iter().map(reach).collect();
        reaches.sort_unstable_by(f64::total_cmp);
        Self {
            reaches: [0, reaches.len() / 2, reaches.len() - 1].map(|rank| reaches[rank]),
            fingerprint: features
                .iter()
                .fold(0, |sum, feature| sum.wrapping_add(feature.kind)),
            spread: features
                .iter()
                .map(|feature| (reach(feature) + feature.size) * share)
                .sum(),
            features,
        }
    }

    fn matches(&self, other: &Self) -> bool {
        let Some(anchor) = other
            .features
            .iter()
            .max_by(|left, right| reach(left).total_cmp(&reach(right)))
        else {
            return false;
        };
        let is_counterpart = |feature: &&Feature| {
            feature.kind == anchor.kind && (reach(feature) - reach(anchor)).abs() <= TOLERANCE
        };
        if self.features.len() != other.features.len() {
            return false;
        }
        // Each feature that could be the anchor's counterpart gives an angle to try.
        let counterparts = self.features.iter().filter(is_counterpart);
        let angles = counterparts.map(|counterpart| angle_between(anchor.point, counterpart.point));
        let turns = angles.map(|angle| Affine::turn(angle.to_degrees()));
        let fits = |turn: Affine| {
            other.features.iter().all(|feature| {
                let point = turn.point(feature.point);
                self.has(Feature { point, ..*feature })
            })
        };
        fits(Affine::IDENTITY) || turns.take(MOST_TURNS - 1).any(fits)
    }

    fn has(&self, wanted: Feature) -> bool {
        let place =
            |feature: &Feature, offset: f64| (feature.kind, feature.point.dot(SCAN) + offset);
        let first = self
            .features
            .partition_point(|feature| place(feature, TOLERANCE) < place(&wanted, 0.0));
        let mut near = self.features[first..]
            .iter()
            .take_while(|feature| place(feature, 0.0) <= place(&wanted, TOLERANCE));
        near.any(|feature| {
            feature.point.distance(wanted.point) <= TOLERANCE
                && (feature.size - wanted.size).abs() <= TOLERANCE
        })
    }
}

/// What a machine can tell of how an outline or a hole was drawn.
fn looks(style: &CutStyle) -> (&Layer, Option<Rgb>) {
    (&style.layer, style.paint.fill)
}

fn add_marking(marking: &Marking, features: &mut Vec<Feature>) {
    // The painting order shows only where something is filled.
    let paint = marking.paint.map(|paint| Paint {
        order: if paint.fill.is_some() { paint.order } else { 0 },
        ..paint
    });
    let kind = hash((
        &marking.layer,
        &marking.dashes,
        marking.is_filled,
        marking.is_cut,
        paint,
    ));
    match &marking.kind {
        MarkingKind::Path(path) => add_path(path, kind, features),
        MarkingKind::Text(text) => {
            let font = text
                .font
                .as_ref()
                .map(|font| (&font.family, font.weight, font.is_italic));
            features.extend([0_u8, 1].map(|step| Feature {
                kind: hash((kind, &text.content, font, text.is_mirrored, step)),
                point: text.position + text.advance() * f64::from(step),
                size: text.height,
            }));
        }
        MarkingKind::Picture(picture) => {
            let kind = hash((kind, &picture.bitmap));
            for (corner, &point) in picture.corners.iter().enumerate() {
                features.push(Feature {
                    kind: hash((kind, corner)),
                    point,
                    size: 0.0,
                });
            }
        }
        _ => {}
    }
}

/// Adds a path's corners and the middles of its segments. A circle is one feature, its centre,
/// since its corners may lie anywhere on it.
fn add_path(path: &Path, kind: u64, features: &mut Vec<Feature>) {
    if let Some(circle) = circle_of(path) {
        return features.push(Feature {
            kind,
            point: circle.centre,
            size: circle.radius,
        });
    }
    let middle_kind = hash((kind, "middle"));
    features.extend(path.vertices().iter().map(|vertex| Feature {
        kind,
        point: vertex.point,
        size: 0.0,
    }));
    features.extend(path.segments().map(|segment| Feature {
        kind: middle_kind,
        point: segment.at(0.5),
        size: 0.0,
    }));
}

/// The circle on which all of a loop's segments lie, if there is one.
fn circle_of(path: &Path) -> Option<Arc> {
    let first = path.segments().next()?.arc()?;
    let is_concentric = |arc: Arc| arc.centre.distance(first.centre) < TOLERANCE / 5.0;
    let is_round = path
        .segments()
        .all(|segment| segment.arc().is_some_and(is_concentric));
    (path.is_closed() && is_round).then_some(first)
}

fn reach(feature: &Feature) -> f64 {
    feature.point.distance(Point::default())
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
