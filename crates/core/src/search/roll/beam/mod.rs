//! Beam search over skyline layouts. Widened again and again, it tends towards trying them all, and
//! finds the tight fits that no order of a greedy filler gives.

mod node;

use std::collections::HashSet;

use rand::RngExt;

use self::node::{Candidate, Node, RunSettings};
use super::StripProblem;
use super::parameters::beam::{
    CHILDREN_A_NODE, FEW_PIECES, FIRST_NODES, FLAWLESS_CHANCE, FLAWLESS_LEFT_CHANCE,
    LEAST_COUNTED_DEPTH, LEFT_CHANCE, LOWEST_FIRST_CHANCE, MOST_FIRST_WIDTH, MOST_FLAWLESS,
    MOST_LENGTH_BONUS, MOST_NODES, MOST_STEP_SHARE, MOST_TRUST_CHANCE, NODES_IN_A_MOVE, ROUND,
    STEP_COST, TRUSTED_STEP_COST, WASTE_COST, WIDENING,
};
use crate::search::boxes::Piece;
use crate::search::clock::{Clock, Random};
use crate::search::fill::Envelope;

/// A layout of the same pieces on the same base that is no longer.
pub(super) fn improve(
    strip: &StripProblem,
    base: &Envelope,
    mut best: Vec<Piece>,
    clock: &mut Clock,
) -> Vec<Piece> {
    let strip = &strip.on_top_of(base, &best);
    if strip.is_done(&best, clock) {
        return best;
    }
    let mut candidates = Vec::new();
    for (kind, index) in strip
        .problem
        .kinds
        .iter()
        .zip(0..)
        .filter(|(kind, _)| kind.count > 0)
    {
        candidates.extend(
            kind.rotations_in(strip.bin)
                .map(|(turned, size)| Candidate {
                    piece: Piece {
                        at: [0; 2],
                        size,
                        kind: index,
                        turned,
                    },
                    width: size[1 - strip.stack],
                    height: size[strip.stack],
                }),
        );
    }
    candidates.sort_by_key(|candidate| candidate.width);
    let mut workers: Vec<_> = (0..clock.workers())
        .map(|_| SkylineBeam::new(strip, base, &candidates, clock.random()))
        .collect();
    while !strip.is_done(&best, clock) {
        for beam in workers.iter_mut() {
            beam.best_length = strip.length(&best);
        }
        clock.run(&mut workers, ROUND, SkylineBeam::make_move);
        for found in workers.iter_mut().filter_map(|beam| beam.found.take()) {
            strip.keep_shorter(&mut best, found);
        }
    }
    best
}

/// A node that may be made, by placing a candidate in its parent's valley.
#[derive(Clone, Copy)]
struct Child {
    /// How promising it is; more is better.
    guide: f64,
    parent: u32,
    candidate: u32,
}

/// How much placed area is cancelled by one step of the outline, and by one unit of wasted area.
#[derive(Default)]
struct Costs {
    step: f64,
    waste: f64,
}

struct SkylineBeam<'a> {
    strip: &'a StripProblem<'a>,
    base: &'a Envelope,
    /// The area of the pieces, and of what lies under the base.
    area: f64,
    mean_area: f64,
    /// The least height of any candidate.
    lowest: i64,
    random: Random,
    found: Option<Vec<Piece>>,
    best_length: i64,
    run: RunSettings<'a>,
    costs: Costs,
    width: f64,
    nodes: Vec<Node>,
    expanded: usize,
    bars: Vec<(i64, f64)>,
    children: Vec<Child>,
    /// A child whose guide is not over this cannot be among the best, and is dropped at once.
    cutoff: f64,
    /// For each depth, the child from which each of its nodes was made.
    trail: Vec<Vec<Child>>,
}

impl<'a> SkylineBeam<'a> {
    fn new(
        strip: &'a StripProblem,
        base: &'a Envelope,
        candidates: &'a [Candidate],
        random: Random,
    ) -> Self {
        let by_least_side = [1 - strip.stack, strip.stack].map(|axis| {
            let kinds = strip
                .problem
                .kinds
                .iter()
                .zip(0..)
                .filter(|(kind, _)| kind.count > 0);
            let least = |kind: &crate::search::boxes::Kind| {
                kind.rotations_in(strip.bin)
                    .map(|(_, size)| size[axis])
                    .min()
                    .unwrap_or(0)
            };
            let mut kinds: Vec<_> = kinds
                .map(|(kind, index)| (least(kind), index, kind.area()))
                .collect();
            kinds.sort_by_key(|kind| kind.0);
            kinds
        });
        Self {
            bars: Vec::new(),
            strip,
            base,
            area: strip.problem.area() + base.area(),
            mean_area: strip.problem.area() / strip.problem.pieces() as f64,
            lowest: candidates
                .iter()
                .map(|candidate| candidate.height)
                .min()
                .unwrap_or(0),
            random,
            found: None,
            best_length: 0,
            run: RunSettings {
                candidates,
                by_least_side,
                target: 0,
                keeps_left: false,
                lowest_first: false,
                length_bonus: 0.0,
            },
            costs: Costs::default(),
            width: (FIRST_NODES / strip.problem.pieces() as f64).clamp(1.0, MOST_FIRST_WIDTH),
            nodes: Vec::new(),
            expanded: 0,
            children: Vec::new(),
            cutoff: f64::MIN,
            trail: Vec::new(),
        }
    }

    fn root(&self) -> Node {
        let mut root = Node::root(self.strip, self.base);
        root.find_valley(&self.run);
        root
    }

    fn spare_area(&self) -> f64 {
        self.run.target as f64 * self.strip.bin.size[1 - self.strip.stack] as f64 * (1.0 + 1e-12)
            - self.area
    }

    fn restart(&mut self) {
        let pieces = self.strip.problem.pieces() as u32;
        let random = &mut self.random;
        // Aiming at the bound prunes hardest, which is how flawless fits are found.
        let may_be_flawless = self.area == self.strip.bound as f64 * self.base.width as f64;
        let seeks_flawless =
            may_be_flawless && pieces <= MOST_FLAWLESS && random.random_bool(FLAWLESS_CHANCE);
        let step_share = if seeks_flawless {
            1.0
        } else {
            random.random_range(0.0..MOST_STEP_SHARE)
        };
        self.run.target = self.best_length
            - (((self.best_length - self.strip.bound) as f64 * step_share) as i64).max(1);
        self.run.keeps_left = seeks_flawless && random.random_bool(FLAWLESS_LEFT_CHANCE)
            || random.random_bool(LEFT_CHANCE);
        self.run.lowest_first = !seeks_flawless && random.random_bool(LOWEST_FIRST_CHANCE);
        self.run.length_bonus = random.random::<f64>() * MOST_LENGTH_BONUS;
        // Where a few pieces fill the strip without waste, matching edges say more about a layout
        // than the area placed does.
        let trusts_edges = seeks_flawless
            && random.random_bool(
                (FEW_PIECES / f64::from(pieces))
                    .powi(2)
                    .min(MOST_TRUST_CHANCE),
            );
        let mut about = |value: f64| value * random.random_range(-1.0..1.0f64).exp2();
        let step = if trusts_edges {
            TRUSTED_STEP_COST
        } else {
            STEP_COST
        };
        self.costs = Costs {
            step: about(step * self.mean_area),
            waste: about(WASTE_COST),
        };
        self.width =
            (self.width * WIDENING).min(MOST_NODES / f64::from(pieces).max(LEAST_COUNTED_DEPTH));
        self.nodes = vec![self.root()];
        self.expanded = 0;
        self.cutoff = f64::MIN;
        self.children.clear();
        self.trail.clear();
    }

    fn make_move(&mut self) -> bool {
        if self.nodes.is_empty() || self.run.target >= self.best_length {
            self.restart();
        }
        let end = self.nodes.len().min(self.expanded + NODES_IN_A_MOVE);
        for index in self.expanded..end {
            self.expand(index);
            if self.children.len() > (2.0 * CHILDREN_A_NODE * self.width) as usize {
                self.keep_best_children();
            }
        }
        self.expanded = end;
        if end == self.nodes.len() {
            self.keep_best_children();
            self.descend();
        }
        self.best_length > self.strip.bound
    }

    fn expand(&mut self, index: usize) {
        let node = &self.nodes[index];
        let target = self.run.target;
        let spare = self.spare_area();
        let sums = node.sums(self.run.candidates, self.lowest);
        let ([near, far], _) = node.valley_walls(&self.run);
        let width = node.width(node.valley);
        let room = target - node.outline.steps[node.valley].1;
        let foreseen =
            node.foreseen_waste(&sums, target) - sums.shortfall(1, room) as f64 * width as f64;
        let base = node.profit - self.costs.step * (node.outline.steps.len() + 1) as f64;
        for (candidate_index, candidate) in self
            .run
            .candidates
            .iter()
            .enumerate()
            .take_while(|(_, candidate)| candidate.width <= width)
        {
            let beside = width - candidate.width;
            let above = room - candidate.height;
            if above < 0 || !node.has(candidate) {
                continue;
            }
            let unfilled = sums.shortfall(0, beside);
            let waste = foreseen
                + unfilled as f64 * candidate.height.min(far) as f64
                + sums.shortfall(1, above) as f64 * candidate.width as f64;
            let fills = unfilled == beside;
            let merged = u8::from(fills)
                + u8::from(candidate.height == near)
                + u8::from(fills && candidate.height == far);
            let guide = base + self.run.profit(candidate) + self.costs.step * f64::from(merged)
                - self.costs.waste * waste;
            if waste <= spare && guide > self.cutoff {
                self.children.push(Child {
                    guide,
                    parent: index as u32,
                    candidate: candidate_index as u32,
                });
            }
        }
    }

    fn keep_best_children(&mut self) {
        let kept = (CHILDREN_A_NODE * self.width) as usize;
        if self.children.len() > kept {
            let best_first = |a: &Child, b: &Child| b.guide.total_cmp(&a.guide);
            let (_, first_dropped, _) = self.children.select_nth_unstable_by(kept, best_first);
            self.cutoff = first_dropped.guide;
            self.children.truncate(kept);
        }
    }

    fn descend(&mut self) {
        self.children
            .sort_unstable_by(|a, b| b.guide.total_cmp(&a.guide));
        let mut nodes = Vec::new();
        let mut trail = Vec::new();
        let mut seen = HashSet::with_capacity(self.children.len());
        for &child in &self.children {
            let mut node = self.nodes[child.parent as usize].clone();
            node.place(&self.run.candidates[child.candidate as usize], &self.run);
            if node.find_valley(&self.run)
                && node.waste <= self.spare_area()
                && (node.pieces_left > MOST_FLAWLESS
                    || node.waste + node.wasted_space_bound(&self.run, &mut self.bars)
                        <= self.spare_area())
                && seen.insert(node.fingerprint())
            {
                nodes.push(node);
                trail.push(child);
                if nodes.len() >= self.width as usize {
                    break;
                }
            }
        }
        self.trail.push(trail);
        self.children.clear();
        self.nodes = nodes;
        self.expanded = 0;
        self.cutoff = f64::MIN;
        let complete = self
            .nodes
            .iter()
            .enumerate()
            .filter(|(_, node)| node.pieces_left == 0);
        if let Some((index, _)) = complete.min_by_key(|(_, node)| node.outline.top()) {
            let layout = self.replay(index);
            self.best_length = self.strip.length(&layout);
            self.found = Some(layout);
            self.nodes.clear();
        }
    }

    /// The layout of a node at the full depth.
    fn replay(&self, mut index: usize) -> Vec<Piece> {
        let mut candidates = Vec::new();
        for layer in self.trail.iter().rev() {
            candidates.push(&self.run.candidates[layer[index].candidate as usize]);
            index = layer[index].parent as usize;
        }
        let mut node = self.root();
        let place = |candidate: &Candidate| {
            let piece = node.place(candidate, &self.run);
            node.find_valley(&self.run);
            piece
        };
        candidates.into_iter().rev().map(place).collect()
    }
}
