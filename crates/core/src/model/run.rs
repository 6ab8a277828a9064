use std::collections::HashMap;

use super::{Grain, MatchDirection, ModelError, Part, by_material};
use crate::{Axis, Length, Rect, Size};

/// The pieces of one [`Match`](super::Match) as they lie in a row, with the grain along X.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct MatchedRun {
    pub name: String,
    pub sets: u32,
    /// The box around all members.
    pub size: Size,
    /// The axis along which the members follow one another.
    pub seam: Axis,
    pub members: Vec<RunMember>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct RunMember {
    pub part: usize,
    pub rect: Rect,
    pub angle: f64,
}

impl MatchedRun {
    /// The runs of more than one piece, in the order of their first parts.
    pub fn all(parts: &[Part], kerf: Length) -> Result<Vec<Self>, ModelError> {
        let mut groups = Vec::<Vec<usize>>::new();
        let mut known = HashMap::new();
        for (index, matched) in parts
            .iter()
            .enumerate()
            .filter_map(|(index, part)| Some((index, part.matched()?)))
        {
            let slot = *known.entry(&matched.name).or_insert(groups.len());
            groups.resize(groups.len().max(slot + 1), Vec::new());
            groups[slot].push(index);
        }
        let runs: Vec<_> = groups
            .iter()
            .map(|group| Self::new(parts, group, kerf))
            .collect::<Result<_, _>>()?;
        Ok(runs
            .into_iter()
            .filter(|run| run.members.len() > 1)
            .collect())
    }

    fn new(parts: &[Part], group: &[usize], kerf: Length) -> Result<Self, ModelError> {
        let own: Vec<_> = group.iter().map(|&index| parts[index].clone()).collect();
        let matched = own[0].matched().expect("a group is made of matched parts");
        let refuse = |cause| {
            Err(ModelError::Match {
                name: matched.name.clone(),
                cause,
            })
        };
        if own.iter().any(|part| {
            part.matched()
                .is_some_and(|other| other.direction != matched.direction)
        }) {
            return refuse("have different directions; give them one");
        } else if by_material(&own).len() > 1 {
            return refuse(
                "are of different materials, so they cannot come from one sheet; give each material its own",
            );
        } else if own.iter().any(|part| part.extra().is_some()) {
            return refuse("cannot have extra pieces; list the extras in a row without a match");
        } else if own.iter().any(|part| {
            part.matched() != Some(matched) || !part.quantity().is_multiple_of(matched.sets)
        }) {
            return refuse(
                "are wanted in different numbers of sets; give each list its own match values",
            );
        }
        let seam = if matched.direction == MatchDirection::Along {
            Axis::X
        } else {
            Axis::Y
        };
        let mut members = Vec::new();
        let mut reach = -kerf;
        let mut breadth = Length::ZERO;
        for (&index, part) in group.iter().zip(&own) {
            let angle = if part.grain() == Grain::Width {
                90.0
            } else {
                0.0
            };
            let size = part.size_at(angle);
            for _ in 0..part.quantity() / matched.sets {
                let start = reach + kerf;
                reach = start + size.along(seam);
                breadth = breadth.max(size.along(seam.other()));
                members.push(RunMember {
                    part: index,
                    rect: Rect::at_origin(size).spanning(seam, start, reach),
                    angle,
                });
            }
        }
        if reach > Length::MAX_SIZE {
            return refuse("make a run of over 1 km; split it");
        }
        let size = if seam == Axis::X {
            Size::new(reach, breadth)
        } else {
            Size::new(breadth, reach)
        };
        Ok(Self {
            name: matched.name.clone(),
            sets: matched.sets,
            size,
            seam,
            members,
        })
    }
}
