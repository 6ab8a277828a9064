//! Beam search for small jobs. Widened again and again, it tends towards trying every skyline layout,
//! and finds the tight fits that no order of a greedy filler gives.

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::time::Duration;

use rand::RngExt;

use super::Strip;
use crate::search::boxes::Piece;
use crate::search::clock::{Clock, Random, Round};
use crate::search::fill::Envelope;
use crate::search::tune;

pub(super) const MOST_PIECES: usize = u128::BITS as usize;
const WIDEST: usize = 1 << 15;
const NODES_IN_A_MOVE: usize = 16;
const ROUND: Round = Round { time: Duration::from_millis(10), moves: 200 };

/// A layout of the same pieces that is no longer.
pub(super) fn improve(strip: &Strip, mut best: Vec<Piece>, clock: &mut Clock) -> Vec<Piece> {
    if strip.is_done(&best, clock) {
        return best;
    }
    let stock = Stock::new(strip);
    let mut lanes: Vec<_> = (0..clock.lanes()).map(|_| Beam::new(&stock, clock.random())).collect();
    while !strip.is_done(&best, clock) {
        lanes.iter_mut().for_each(|beam| beam.best_length = strip.length(&best));
        clock.run(&mut lanes, ROUND, Beam::make_move);
        lanes.iter_mut().filter_map(|beam| beam.found.take()).for_each(|found| strip.keep_shorter(&mut best, found));
    }
    best
}

/// The pieces, each a bit of a mask, and every pose of each.
struct Stock<'a> {
    strip: &'a Strip<'a>,
    /// Narrowest first.
    poses: Vec<Pose>,
    all: u128,
    area: f64,
}

struct Pose {
    piece: Piece,
    width: i64,
    height: i64,
    /// The pieces of its kind, which are used up from the lowest bit.
    mask: u128,
}

impl<'a> Stock<'a> {
    fn new(strip: &'a Strip) -> Self {
        let (mut poses, mut bit, mut all) = (Vec::new(), 0, 0);
        for (index, kind) in strip.problem.kinds.iter().enumerate().filter(|(_, kind)| kind.count > 0) {
            let mask = u128::MAX >> (u128::BITS - kind.count) << bit;
            (bit, all) = (bit + kind.count, all | mask);
            poses.extend(kind.poses_in(strip.bin).map(|(turned, size)| Pose {
                piece: Piece { at: [0; 2], size, kind: index as u32, turned },
                width: size[1 - strip.stack],
                height: size[strip.stack],
                mask,
            }));
        }
        poses.sort_by_key(|pose| pose.width);
        Self { strip, poses, all, area: strip.problem.area() }
    }
}

#[derive(Clone)]
struct Node {
    outline: Envelope,
    left: u128,
    area: f64,
    waste: f64,
    /// The step of the outline that is filled next.
    valley: usize,
}

impl Node {
    /// The heights of a step's two walls above it.
    fn walls(&self, step: usize, target: i64) -> [i64; 2] {
        let steps = &self.outline.steps;
        [step.wrapping_sub(1), step + 1].map(|next| steps.get(next).map_or(target, |next| next.1) - steps[step].1)
    }

    fn width(&self, step: usize) -> i64 {
        self.outline.end_of(step) - self.outline.steps[step].0
    }

    /// Finds the narrowest valley, giving up those that no piece fits. False if pieces are left but no room.
    fn find_valley(&mut self, stock: &Stock, target: i64) -> bool {
        while self.left != 0 {
            let is_valley = |&step: &usize| self.walls(step, target).iter().all(|&wall| wall > 0);
            let valleys = (0..self.outline.steps.len()).filter(is_valley);
            let Some(step) = valleys.min_by_key(|&step| self.width(step)) else { return false };
            let (width, (start, floor)) = (self.width(step), self.outline.steps[step]);
            let mut narrow_enough = stock.poses.iter().take_while(|pose| pose.width <= width);
            if narrow_enough.any(|pose| pose.mask & self.left != 0 && pose.height <= target - floor) {
                self.valley = step;
                break;
            }
            let [before, after] = self.walls(step, target);
            let mut filler = Piece { at: [start; 2], size: [width; 2], kind: 0, turned: false };
            (filler.at[self.outline.stack], filler.size[self.outline.stack]) = (floor, before.min(after));
            self.waste += filler.area();
            self.outline.cover(&filler);
        }
        true
    }

    /// Puts a piece against the valley's taller wall.
    fn place(&mut self, pose: &Pose, target: i64) -> Piece {
        let ([before, after], (start, floor)) = (self.walls(self.valley, target), self.outline.steps[self.valley]);
        let mut piece = pose.piece;
        piece.at = [if after > before { self.outline.end_of(self.valley) - pose.width } else { start }; 2];
        piece.at[self.outline.stack] = floor;
        self.outline.cover(&piece);
        let own = self.left & pose.mask;
        self.left ^= own & own.wrapping_neg();
        self.area += piece.area();
        piece
    }
}

#[derive(Clone, Copy)]
struct Child {
    promise: f32,
    parent: u32,
    pose: u32,
}

struct Beam<'a> {
    stock: &'a Stock<'a>,
    random: Random,
    found: Option<Vec<Piece>>,
    best_length: i64,
    target: i64,
    width: f64,
    /// What a step of the outline and a unit of waste cost, in units of area placed.
    step_cost: f64,
    waste_cost: f64,
    nodes: Vec<Node>,
    expanded: usize,
    children: Vec<Child>,
    /// A child must promise more than this to have a chance.
    cutoff: f32,
    /// For each depth, how its nodes came about.
    trail: Vec<Vec<Child>>,
}

impl<'a> Beam<'a> {
    fn new(stock: &'a Stock, random: Random) -> Self {
        Self {
            stock,
            random,
            found: None,
            best_length: 0,
            target: 0,
            width: 16.0,
            step_cost: 0.0,
            waste_cost: 0.0,
            nodes: Vec::new(),
            expanded: 0,
            children: Vec::new(),
            cutoff: f32::MIN,
            trail: Vec::new(),
        }
    }

    fn root(&self) -> Node {
        Node { outline: self.stock.strip.floor(), left: self.stock.all, area: 0.0, waste: 0.0, valley: 0 }
    }

    fn spare_area(&self) -> f64 {
        let strip = self.stock.strip;
        self.target as f64 * strip.bin.size[1 - strip.stack] as f64 * (1.0 + 1e-12) - self.stock.area
    }

    fn restart(&mut self) {
        let bound = self.stock.strip.bound;
        // Aiming at the bound prunes hardest, which is how flawless fits are found.
        let ambition =
            if self.random.random_bool(tune!("BBOUND", 0.6)) { 1.0 } else { self.random.random_range(0.0..0.3) };
        self.target = self.best_length - (((self.best_length - bound) as f64 * ambition) as i64).max(1);
        let mean_area = self.stock.area / f64::from(self.stock.all.count_ones());
        self.step_cost = mean_area * tune!("BSTEP", 1.0) * self.random.random_range(0.5..2.0);
        self.waste_cost = tune!("BWASTE", 20.0) * self.random.random_range(0.5..2.0);
        self.width = (self.width * tune!("BGROW", 1.5)).min(WIDEST as f64);
        (self.nodes, self.expanded, self.cutoff) = (vec![self.root()], 0, f32::MIN);
        self.children.clear();
        self.trail.clear();
    }

    fn make_move(&mut self) -> bool {
        if self.nodes.is_empty() || self.target >= self.best_length {
            self.restart();
        }
        let end = self.nodes.len().min(self.expanded + NODES_IN_A_MOVE);
        (self.expanded..end).for_each(|index| self.expand(index));
        self.expanded = end;
        if self.children.len() > 4 * self.width as usize || end == self.nodes.len() {
            self.keep_most_promising();
        }
        if end == self.nodes.len() {
            self.descend();
        }
        self.best_length > self.stock.strip.bound
    }

    fn expand(&mut self, index: usize) {
        let node = &self.nodes[index];
        let left = || self.stock.poses.iter().enumerate().filter(|(_, pose)| pose.mask & node.left != 0);
        let narrowest = left().next().map_or(0, |(_, pose)| pose.width);
        let lowest = left().map(|(_, pose)| pose.height).min().unwrap_or(0);
        let [before, after] = node.walls(node.valley, self.target);
        let (width, room) = (node.width(node.valley), self.target - node.outline.steps[node.valley].1);
        let (tall, low, spare) = (before.max(after), before.min(after), self.spare_area());
        for (pose_index, pose) in left().take_while(|(_, pose)| pose.width <= width) {
            let (beside, above) = (width - pose.width, room - pose.height);
            let mut waste = node.waste;
            if beside < narrowest {
                waste += beside as f64 * pose.height.min(low) as f64;
            }
            if above < lowest {
                waste += above as f64 * pose.width as f64;
            }
            if above < 0 || waste > spare {
                continue;
            }
            let fills = beside < narrowest;
            let merged =
                usize::from(fills) + usize::from(pose.height == tall) + usize::from(fills && pose.height == low);
            let steps = (node.outline.steps.len() + 1) as f64 - merged as f64;
            let promise = (node.area + pose.piece.area() - self.step_cost * steps - self.waste_cost * waste) as f32;
            if promise > self.cutoff {
                self.children.push(Child { promise, parent: index as u32, pose: pose_index as u32 });
            }
        }
    }

    /// Keeps twice the beam's width, as some children turn out to be dead ends or twins.
    fn keep_most_promising(&mut self) {
        let kept = 2 * self.width as usize;
        if self.children.len() > kept {
            self.cutoff = self.children.select_nth_unstable_by(kept, |a, b| b.promise.total_cmp(&a.promise)).1.promise;
            self.children.truncate(kept);
        }
    }

    fn descend(&mut self) {
        self.children.sort_unstable_by(|a, b| b.promise.total_cmp(&a.promise));
        let (mut nodes, mut trail, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
        let hasher = BuildHasherDefault::<DefaultHasher>::default();
        for &child in &self.children {
            let mut node = self.nodes[child.parent as usize].clone();
            node.place(&self.stock.poses[child.pose as usize], self.target);
            if node.find_valley(self.stock, self.target)
                && node.waste <= self.spare_area()
                && seen.insert(hasher.hash_one((node.left, &node.outline.steps)))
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
        (self.nodes, self.expanded, self.cutoff) = (nodes, 0, f32::MIN);
        if self.nodes.first().is_some_and(|node| node.left == 0) {
            let layout = self.replay();
            self.best_length = self.stock.strip.length(&layout);
            self.found = Some(layout);
            self.nodes.clear();
        }
    }

    /// The layout of the first node at the full depth.
    fn replay(&self) -> Vec<Piece> {
        let (mut poses, mut index) = (Vec::new(), 0);
        for layer in self.trail.iter().rev() {
            poses.push(&self.stock.poses[layer[index].pose as usize]);
            index = layer[index].parent as usize;
        }
        let mut node = self.root();
        let place = |pose: &Pose| {
            let piece = node.place(pose, self.target);
            node.find_valley(self.stock, self.target);
            piece
        };
        poses.into_iter().rev().map(place).collect()
    }
}
