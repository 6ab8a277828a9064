use std::cmp::Reverse;
use std::collections::HashMap;

use super::pose::Stance;
use super::{Bin, Kind, Problem, Saw, Sheet, X, Y};
use crate::search::inventory::Offer;
use crate::{Axis, Job, Length, Pattern, Placement, Size};

/// The parts of one material as a [`Problem`], and the way back.
pub(in crate::search) struct Reduction {
    pub problem: Problem,
    /// The parts that fit no stock.
    pub misfits: Vec<usize>,
    /// The nanometres in one step of the grid.
    pub grid: i64,
    /// The parts behind each kind.
    members: Vec<Vec<Member>>,
    margin: Length,
}

#[derive(Clone)]
struct Member {
    part: usize,
    left: u32,
    angles: [f64; 2],
}

impl Reduction {
    pub fn new(job: &Job, parts: &[usize], offers: &[Offer]) -> Self {
        let rules = job.rules();
        let with_kerf = |size: Size| [size.length, size.width].map(|side| (side + rules.kerf).nanometres());
        let mut kinds: Vec<(Kind, Vec<Member>)> = Vec::new();
        let mut known = HashMap::new();
        let mut misfits = Vec::new();
        for &index in parts {
            let part = &job.parts()[index];
            let Some(stance) = Stance::choose(job, part, offers) else {
                misfits.push(index);
                continue;
            };
            let Stance { size, angles, mut poses } =
                if stance.size.length < stance.size.width { stance.turned() } else { stance };
            if size.length == size.width {
                poses = poses.map(|[upright, turned]| [upright, turned && !upright]);
            }
            let slot = *known.entry((size, poses)).or_insert(kinds.len());
            if slot == kinds.len() {
                kinds.push((Kind { size: with_kerf(size), count: 0, poses }, Vec::new()));
            }
            kinds[slot].0.count += part.quantity();
            kinds[slot].1.push(Member { part: index, left: part.quantity(), angles });
        }
        kinds.sort_by_key(|(kind, _)| Reverse(i128::from(kind.size[X]) * i128::from(kind.size[Y])));
        let (mut kinds, members): (Vec<_>, Vec<_>) = kinds.into_iter().unzip();

        let grid = kinds.iter().flat_map(|kind| kind.size).fold(0, greatest_common_divisor).max(1);
        kinds.iter_mut().for_each(|kind| kind.size = kind.size.map(|side| side / grid));
        let is_roll = job.stock()[0].is_roll();
        let bin = |offer: &Offer| Bin {
            stock: offer.stock,
            size: with_kerf(offer.usable).map(|side| side / grid),
            cost: offer.cost,
            count: if is_roll { offer.count.min(1) } else { offer.count },
            grain: offer.grain,
        };
        let is_useful = |bin: &Bin| bin.count > 0 && kinds.iter().rev().any(|kind| kind.fits(bin));
        let bins = offers.iter().map(bin).filter(is_useful).collect();
        let saw = rules.guillotine.map(|saw| Saw {
            stages: saw.stages.unwrap_or(u32::MAX).min(Saw::MOST_STAGES),
            stack: saw.first_cut.map(|along| if along == Axis::X { Y } else { X }),
        });
        Self { problem: Problem { kinds, bins, is_roll, saw }, misfits, grid, members, margin: rules.margin }
    }

    /// Gives each box a part. A repeated sheet is split where the part behind one of its boxes runs out.
    pub fn patterns(&self, sheets: &[Sheet]) -> Vec<Pattern> {
        let mut members = self.members.clone();
        let mut next = vec![0; members.len()];
        let mut patterns = Vec::new();
        for sheet in sheets {
            let mut copies = sheet.count;
            while copies > 0 {
                let mut taken = Vec::with_capacity(sheet.pieces.len());
                let placements = sheet.pieces.iter().map(|piece| {
                    let kind = piece.kind as usize;
                    while members[kind][next[kind]].left == 0 {
                        next[kind] += 1;
                    }
                    let member = &mut members[kind][next[kind]];
                    member.left -= 1;
                    taken.push((kind, next[kind]));
                    let [x, y] = piece.at.map(|steps| Length::from_nanometres(steps * self.grid) + self.margin);
                    Placement::new(member.part, x, y, member.angles[usize::from(piece.turned)])
                });
                let placements = placements.collect();
                taken.sort_unstable();
                let uses = || taken.chunk_by(PartialEq::eq).map(|run| (run[0], run.len() as u32));
                let repeats = uses().map(|((kind, member), uses)| members[kind][member].left / uses).min();
                let repeats = repeats.unwrap_or(u32::MAX).min(copies - 1);
                uses().for_each(|((kind, member), uses)| members[kind][member].left -= uses * repeats);
                patterns.push(Pattern::new(self.problem.bins[sheet.bin].stock, repeats + 1, placements));
                copies -= repeats + 1;
            }
        }
        patterns
    }
}

fn greatest_common_divisor(first: i64, second: i64) -> i64 {
    if second == 0 { first } else { greatest_common_divisor(second, first % second) }
}
