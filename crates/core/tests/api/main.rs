//! Tests of the core through its public API.

mod cabinets;
mod extras;
mod improving;
mod nesting;
mod obstacles;
mod production;
mod properties;
mod remnants;
mod saw;
mod simple_jobs;
mod stock;
mod verifier;
mod waste;

use cutmap_core::{
    Budget, Drawing, Genetic, Hole, Job, Length, Part, Path, Pattern, Placement, Plan, Point,
};
use cutmap_core::{Rules, Search, Size, Solver, Stock, Unit, pack};

fn mm(value: f64) -> Length {
    Length::from_mm(value)
}

fn rect(x: f64, y: f64, length: f64, width: f64) -> cutmap_core::Rect {
    cutmap_core::Rect::new(mm(x), mm(y), Size::from_mm(length, width))
}

/// An L of 200 by 100 without its upper right quarter.
fn ell() -> Path {
    Path::polygon([
        (0.0, 0.0),
        (200.0, 0.0),
        (200.0, 50.0),
        (100.0, 50.0),
        (100.0, 100.0),
        (0.0, 100.0),
    ])
}

fn shaped(outline: Path, holes: Vec<Hole>) -> Stock {
    Stock::drawn(Drawing::new(outline, holes, Vec::new()).unwrap()).unwrap()
}

fn rectangles(sizes: &[(f64, f64, u32)]) -> Vec<Part> {
    let part = |&(length, width, quantity)| {
        Part::rectangle("part", Size::from_mm(length, width), quantity).unwrap()
    };
    sizes.iter().map(part).collect()
}

fn sheet(length: f64, width: f64) -> Stock {
    Stock::sheet(Size::from_mm(length, width)).unwrap()
}

fn roll(width: f64) -> Stock {
    Stock::roll(mm(width)).unwrap()
}

fn drawn(outline: Path, holes: Vec<Hole>, quantity: u32) -> Part {
    Part::drawn(
        "shape",
        Drawing::new(outline, holes, Vec::new()).unwrap(),
        quantity,
    )
    .unwrap()
}

fn disc(radius: f64, quantity: u32) -> Part {
    drawn(Path::circle(Point::default(), radius), Vec::new(), quantity)
}

fn ring(outer: f64, inner: f64, quantity: u32) -> Part {
    drawn(
        Path::circle(Point::default(), outer),
        vec![Hole::new(Path::circle(Point::default(), inner), None)],
        quantity,
    )
}

fn triangle(length: f64, width: f64, quantity: u32) -> Part {
    drawn(
        Path::polygon([(0.0, 0.0), (length, 0.0), (0.0, width)]),
        Vec::new(),
        quantity,
    )
}

fn job(parts: Vec<Part>, stock: Vec<Stock>, adjust: impl FnOnce(&mut Rules)) -> Job {
    let mut rules = Rules::default();
    adjust(&mut rules);
    Job::new(parts, stock, rules, Unit::Millimetre).unwrap()
}

fn search(iterations: u64) -> Search {
    let mut search = Search::default();
    search.budget = Budget::iterations(iterations);
    search
}

fn genetic_search(generations: u64) -> Search {
    let mut search = search(generations);
    let mut settings = Genetic::default();
    settings.climb_steps = 10;
    search.solver = Solver::Genetic(settings);
    search
}

fn solve(job: &Job, iterations: u64) -> Plan {
    pack(job, &search(iterations), |_| {}).unwrap()
}

/// One sheet of the first stock, from each piece's part, position and angle.
fn pattern(pieces: &[(usize, f64, f64, f64)]) -> Pattern {
    Pattern::new(
        0,
        1,
        pieces
            .iter()
            .map(|&(part, x, y, angle)| Placement::new(part, mm(x), mm(y), angle))
            .collect(),
    )
}
