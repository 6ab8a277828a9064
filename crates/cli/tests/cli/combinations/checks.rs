//! What must hold for a plan, beyond what the verifier checks.

use cutmap_core::{Axis, Budget, Job, Layout, Outcome, Plan, Rect, Search, pack};

pub fn is_sound(plan: &Plan, search: &Search) {
    let is_bug = |warning: &&String| warning.contains("verification") || warning.contains("bug");
    assert_eq!(plan.warnings().iter().find(is_bug), None);
    places_what_unlimited_stock_holds(plan, search);
    for layout in plan.layouts() {
        has_sound_offcuts(plan.job(), layout);
        has_required_pieces(plan, layout);
    }
    for remnant in plan.remnants().iter().flatten() {
        assert!(remnant.drawing.area() >= plan.job().rules().min_offcut.area());
    }
}

/// No unplaced part gets a place when it is packed alone on one unlimited stock.
fn places_what_unlimited_stock_holds(plan: &Plan, search: &Search) {
    let job = plan.job();
    let mut search = search.clone();
    search.budget = Budget::iterations(1);
    for entry in plan.unplaced() {
        let part = &job.parts()[entry.part];
        let alone: Vec<_> = match part.matched() {
            Some(_) => {
                let run = job
                    .parts()
                    .iter()
                    .filter(|other| other.matched() == part.matched());
                run.cloned().collect()
            }
            None => vec![part.clone().with_quantity(1).unwrap()],
        };
        for stock in job.stock().iter().filter(|stock| stock.count().is_none()) {
            let small = Job::new(alone.clone(), vec![stock.clone()], *job.rules(), job.unit());
            let trial = pack(&small.unwrap(), &search, |_| {}).unwrap();
            assert_eq!(
                trial.sheets(),
                0,
                "{} fits {stock:?}, yet {}",
                part.name(),
                entry.reason
            );
        }
        let has_counted_stock = job.stock().iter().any(|stock| stock.count().is_some());
        assert!(has_counted_stock || !entry.reason.contains("run out"));
    }
}

fn overlap(first: Rect, second: Rect) -> bool {
    let meet = |axis| first.start(axis) < second.end(axis) && second.start(axis) < first.end(axis);
    meet(Axis::X) && meet(Axis::Y)
}

/// An offcut is free of defects and of other offcuts, and on a saw a listed cut leaves it.
fn has_sound_offcuts(job: &Job, layout: &Layout) {
    let defects = job.stock()[layout.stock()].defects();
    for (index, &offcut) in layout.offcuts().iter().enumerate() {
        let mut others = defects.iter().chain(&layout.offcuts()[..index]);
        assert!(!others.any(|&other| overlap(offcut, other)), "{offcut:?}");
        let mut outcomes = layout
            .saw_steps()
            .iter()
            .flat_map(|step| [step.near, step.far]);
        let is_freed = outcomes.any(|outcome| outcome == Outcome::Scrap(offcut));
        assert!(
            is_freed || job.rules().guillotine.is_none(),
            "no cut frees {offcut:?}"
        );
    }
}

/// Without one sheet of the layout, a required piece would be missing, or a pinned one.
fn has_required_pieces(plan: &Plan, layout: &Layout) {
    let mut pieces = plan.pieces_by_part();
    for piece in layout.placements() {
        pieces[piece.part] -= 1;
    }
    let is_needed = layout.placements().iter().any(|piece| {
        let quantity = plan.job().parts()[piece.part].quantity();
        piece.is_pinned || pieces[piece.part] < quantity.into()
    });
    assert!(is_needed, "a sheet holds only extras");
}

/// The pins stay, no piece loses its place, and a part that is added again has its old size.
pub fn goes_on_from(improved: &Plan, start: &Plan) {
    for layout in start.layouts() {
        for piece in layout.placements().iter().filter(|piece| piece.is_pinned) {
            let has_it = |other: &Layout| {
                other.stock() == layout.stock() && other.placements().contains(piece)
            };
            assert!(improved.layouts().iter().any(has_it), "{piece:?} has moved");
        }
    }
    let parts = start.job().parts();
    let pieces = start
        .pieces_by_part()
        .into_iter()
        .zip(improved.pieces_by_part());
    for (part, (before, after)) in parts.iter().zip(pieces) {
        assert!(
            after >= before.min(part.quantity().into()),
            "{} was pushed out",
            part.name()
        );
    }
    for (part, again) in parts.iter().zip(&improved.job().parts()[parts.len()..]) {
        assert_eq!((part.name(), part.size()), (again.name(), again.size()));
    }
}
