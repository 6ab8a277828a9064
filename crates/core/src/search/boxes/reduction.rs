use std::cmp::Reverse;
use std::collections::HashMap;

use super::cut_tree::panels_around;
use super::parameters::reduction::SAMPLED_KINDS;
use super::part_box::PartBox;
use super::staircase::staircase;
use super::{Bin, Extent, Kind, Obstacle, Panel, Piece, Problem, Saw, Sheet, X, Y};
use crate::measure::greatest_common_divisor;
use crate::search::task::{Offer, Task};
use crate::{Axis, Length, Pattern, Placement, Rect, Size};

/// A task reduced to a [`Problem`] of boxes. It converts the sheets of that problem into the task's
/// patterns, and back.
pub(in crate::search) struct Reduction {
    pub problem: Problem,
    /// The demands that are too large for all stock, ascending.
    pub misfits: Vec<usize>,
    /// The demands whose boxes fit some stock, but nowhere clear of its obstacles.
    pub blocked: Vec<usize>,
    /// The nanometres in one step of the grid.
    pub grid: i64,
    /// The demands behind each kind.
    members: Vec<Vec<KindDemand>>,
}

#[derive(Clone)]
struct KindDemand {
    demand: usize,
    left: u32,
    angles: [f64; 2],
}

impl Reduction {
    pub fn new(task: &Task) -> Self {
        let rules = task.job.rules();
        let saw = rules.guillotine.map(|saw| Saw {
            stages: saw.stages.unwrap_or(u32::MAX).min(Saw::MOST_STAGES),
            stack: saw
                .first_cut
                .map(|along| if along == Axis::X { Y } else { X }),
        });
        let (mut kinds, misfits) = kinds_of(task);
        let offers = task.offers.iter().enumerate();
        let mut bins: Vec<_> = offers
            .map(|(index, offer)| exact_bin(task, index, offer, saw, &kinds))
            .collect();
        let blocked = kinds.extract_if(.., |(kind, _)| !bins.iter().any(|bin| kind.fits(bin)));
        let blocked = blocked
            .flat_map(|(_, members)| members)
            .map(|member| member.demand)
            .collect();
        let (mut kinds, members): (Vec<_>, Vec<_>) = kinds.into_iter().unzip();
        bins.retain(|bin| bin.count > 0 && kinds.iter().rev().any(|kind| kind.fits(bin)));

        // A box may start wherever a box or an obstacle ends, or a panel starts.
        let ends = bins
            .iter()
            .flat_map(|bin| bin.obstacles.iter().map(|obstacle| obstacle.end));
        let starts = bins
            .iter()
            .flat_map(|bin| bin.free_panels(bin.size, X).map(|panel| panel.at));
        let steps = kinds
            .iter()
            .map(|kind| kind.size)
            .chain(ends)
            .chain(starts)
            .flatten();
        let grid = steps.map(i64::abs).fold(0, greatest_common_divisor).max(1);
        let on_grid = |extent: Extent| extent.map(|side| side.div_euclid(grid));
        for kind in kinds.iter_mut() {
            kind.size = on_grid(kind.size);
        }
        for bin in &mut bins {
            let panel = |panel: &Panel| Panel {
                at: on_grid(panel.at),
                size: on_grid(panel.size),
                ..*panel
            };
            bin.size = on_grid(bin.size);
            bin.obstacles = bin
                .obstacles
                .iter()
                .map(|obstacle| Obstacle {
                    start: on_grid(obstacle.start),
                    end: on_grid(obstacle.end),
                })
                .collect();
            bin.panels = bin
                .panels
                .as_ref()
                .map(|panels| panels.iter().map(panel).collect());
        }
        Self {
            problem: Problem {
                kinds,
                bins,
                is_roll: task.is_roll(),
                saw,
            },
            misfits,
            blocked,
            grid,
            members,
        }
    }

    /// Gives each box a demand. A repeated sheet is split where the demand behind one of its boxes
    /// runs out.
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
                    let [x, y] = piece
                        .at
                        .map(|steps| Length::from_nanometres(steps * self.grid));
                    Placement::new(
                        member.demand,
                        x,
                        y,
                        member.angles[usize::from(piece.turned)],
                    )
                });
                let placements = placements.collect();
                taken.sort_unstable();
                let uses = || {
                    taken
                        .chunk_by(PartialEq::eq)
                        .map(|run| (run[0], run.len() as u32))
                };
                let repeats = uses()
                    .map(|((kind, member), uses)| members[kind][member].left / uses)
                    .min();
                let repeats = repeats.unwrap_or(u32::MAX).min(copies - 1);
                for ((kind, member), uses) in uses() {
                    members[kind][member].left -= uses * repeats;
                }
                patterns.push(Pattern::new(
                    self.problem.bins[sheet.bin].offer,
                    repeats + 1,
                    placements,
                ));
                copies -= repeats + 1;
            }
        }
        patterns
    }

    /// The patterns as sheets, leaving out any that is no packing of these boxes, such as a nest.
    pub fn sheets(&self, task: &Task, patterns: &[Pattern]) -> Vec<Sheet> {
        let members = (0u32..)
            .zip(&self.members)
            .flat_map(|(kind, members)| members.iter().map(move |member| (member.demand, kind)));
        let kind_of: HashMap<_, _> = members.filter(|_| !patterns.is_empty()).collect();
        let sheet = |pattern: &Pattern| {
            let index = self
                .problem
                .bins
                .iter()
                .position(|bin| bin.offer == pattern.stock)?;
            let bin = &self.problem.bins[index];
            let piece = |placement: &Placement| {
                let index = *kind_of.get(&placement.part)?;
                let kind = &self.problem.kinds[index as usize];
                let size = with_kerf(task, task.rect(placement).size);
                let seam = task.demands[placement.part]
                    .run(task.job)
                    .map(|run| run.seam as usize ^ usize::from(placement.angle % 180.0 != 0.0));
                let is_same = |&(turned, own): &(bool, Extent)| {
                    own.map(|side| side * self.grid) == size
                        && (kind.seam.is_none() || kind.seam_if(turned) == seam)
                };
                let at = [placement.x, placement.y].map(|edge| edge.nanometres() / self.grid);
                Some(kind.piece(index, kind.rotations_in(bin).find(is_same)?.0, at))
            };
            let pieces = pattern
                .placements
                .iter()
                .map(piece)
                .collect::<Option<Vec<_>>>()?;
            let stack = self.stack_of(bin, &pieces)?;
            Some(Sheet {
                bin: index,
                count: pattern.count,
                stack,
                pieces,
            })
        };
        patterns.iter().filter_map(sheet).collect()
    }

    /// The axis along which a filler could have stacked these pieces. `None` if their boxes overlap
    /// each other or an obstacle, or if the saw could not free them.
    fn stack_of(&self, bin: &Bin, pieces: &[Piece]) -> Option<usize> {
        if !bin.is_packed_by(pieces) {
            return None;
        }
        let Some(saw) = self.problem.saw else {
            return Some(X);
        };
        let seam = |piece: &Piece| self.problem.kinds[piece.kind as usize].seam_if(piece.turned);
        saw.stacks().find(|&stack| {
            bin.free_panels(bin.size, stack).all(|panel| {
                let mut own: Vec<_> = pieces
                    .iter()
                    .copied()
                    .filter(|piece| panel.contains(piece.at, piece.size))
                    .collect();
                panels_around(panel, &mut own, saw.stages, &seam).is_some()
            })
        })
    }
}

fn with_kerf(task: &Task, size: Size) -> Extent {
    [size.length, size.width].map(|side| (side + task.job.rules().kerf).nanometres())
}

/// The kinds in nanometres, largest first, and the demands that are too large for all stock.
fn kinds_of(task: &Task) -> (Vec<(Kind, Vec<KindDemand>)>, Vec<usize>) {
    let mut kinds: Vec<(Kind, Vec<KindDemand>)> = Vec::new();
    let mut known = HashMap::new();
    let mut misfits = Vec::new();
    for (index, demand) in task
        .demands
        .iter()
        .enumerate()
        .filter(|(_, demand)| demand.count > 0)
    {
        let Some(part_box) = PartBox::choose(task, demand) else {
            misfits.push(index);
            continue;
        };
        let is_tall = part_box.size.length < part_box.size.width;
        let lengthwise = if is_tall { part_box.turned() } else { part_box };
        let PartBox {
            size,
            angles,
            mut rotations,
        } = lengthwise;
        let run = demand
            .run(task.job)
            .filter(|_| task.job.rules().guillotine.is_some());
        let seam = run.map(|run| run.seam as usize ^ usize::from(angles[0] % 180.0 != 0.0));
        if size.length == size.width && seam.is_none() {
            rotations = rotations.map(|[upright, turned]| [upright, turned && !upright]);
        }
        let slot = *known.entry((size, rotations, seam)).or_insert(kinds.len());
        if slot == kinds.len() {
            kinds.push((
                Kind {
                    size: with_kerf(task, size),
                    count: 0,
                    rotations,
                    seam,
                },
                Vec::new(),
            ));
        }
        kinds[slot].0.count += demand.count;
        kinds[slot].1.push(KindDemand {
            demand: index,
            left: demand.count,
            angles,
        });
    }
    kinds.sort_by_key(|(kind, _)| Reverse(i128::from(kind.size[X]) * i128::from(kind.size[Y])));
    (kinds, misfits)
}

/// An offer's bin in nanometres.
fn exact_bin(
    task: &Task,
    index: usize,
    offer: &Offer,
    saw: Option<Saw>,
    kinds: &[(Kind, Vec<KindDemand>)],
) -> Bin {
    let kerf = task.job.rules().kerf;
    let size = with_kerf(task, offer.usable);
    let outline = task.job.region(offer.stock).outline();
    let outside = outline.into_iter().flat_map(|(drawing, margin)| {
        let within_margin = move |rect: Rect| {
            Rect::new(
                rect.x - offer.origin[X],
                rect.y - offer.origin[Y],
                rect.size,
            )
            .grown(margin)
        };
        staircase(drawing).into_iter().map(within_margin)
    });
    let fixed = offer
        .fixed
        .iter()
        .map(|piece| piece.rect(&task.job.parts()[piece.part]));
    // No cut may run through a fixed piece, so on a saw it shapes the free panels and is not listed
    // as an obstacle.
    let kept_clear = fixed
        .clone()
        .filter(|_| saw.is_none())
        .map(|rect| rect.grown(kerf));
    let obstacles = offer
        .obstacles
        .iter()
        .copied()
        .chain(outside)
        .chain(kept_clear)
        .map(|rect| Obstacle {
            start: Axis::BOTH.map(|axis| (rect.start(axis) + kerf).nanometres()),
            end: Axis::BOTH.map(|axis| rect.end(axis).nanometres()),
        });
    let panels = saw.filter(|_| !offer.fixed.is_empty()).map(|saw| {
        let piece = |rect: Rect| Piece {
            at: [rect.x, rect.y].map(Length::nanometres),
            size: with_kerf(task, rect.size),
            kind: 0,
            turned: false,
        };
        let mut pieces: Vec<_> = fixed.map(piece).collect();
        let trees = saw.stacks().filter_map(|stack| {
            panels_around(Panel::whole(size, stack), &mut pieces, saw.stages, &|_| {
                None
            })
        });
        // The first cut may run either way. Take the cut tree whose free panels hold the most of a
        // sample of the kinds.
        let sample = kinds
            .iter()
            .step_by(kinds.len().div_ceil(SAMPLED_KINDS).max(1))
            .map(|(kind, _)| kind);
        let capacity = |panel: &Panel| {
            let grid =
                |size: Extent| (panel.size[X] / size[X]) as f64 * (panel.size[Y] / size[Y]) as f64;
            sample
                .clone()
                .map(|kind| grid(kind.size).max(grid(kind.size_if(true))) * kind.area())
                .sum::<f64>()
        };
        let openness = |panels: &Vec<Panel>| panels.iter().map(capacity).sum::<f64>();
        trees
            .max_by(|a, b| openness(a).total_cmp(&openness(b)))
            .unwrap_or_default()
            .into()
    });
    Bin {
        offer: index,
        size,
        cost: offer.cost,
        free_area: offer.free_area(),
        count: offer.count,
        grain: offer.grain,
        obstacles: obstacles.collect(),

        panels,
    }
}
