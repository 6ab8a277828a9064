//! Many pieces, very few, and as many as a sheet holds.

use cutmap_core::{Guillotine, Rotation};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::*;

fn placed(plan: &Plan) -> u64 {
    plan.pieces_by_part().iter().sum()
}

fn sets(count: u32, stock: Stock, rotation: Rotation) -> Job {
    let parts = vec![
        drawn(ell(), Vec::new(), count),
        triangle(130.0, 70.0, 2 * count),
        disc(35.0, count),
    ];
    job(parts, vec![stock], |rules| {
        (rules.kerf, rules.rotation) = (mm(2.0), rotation)
    })
}

/// Of a plan that has nested every piece.
fn length(plan: &Plan) -> f64 {
    assert_eq!((plan.warnings(), plan.unplaced()), (&[][..], &[][..]));
    plan.layouts()[0].size().length.mm()
}

fn random_rectangles(seed: u64, classes: &[(u32, [std::ops::Range<u32>; 2])]) -> Vec<Part> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let sizes = classes
        .iter()
        .flat_map(|(count, sides)| std::iter::repeat_n(sides, *count as usize))
        .map(|sides| {
            let [length, width] = sides
                .clone()
                .map(|range| f64::from(random.random_range(range)));
            (length, width, 1)
        });
    rectangles(&sizes.collect::<Vec<_>>())
}

#[test]
fn discs_lie_at_least_as_close_as_staggered_rows() {
    let job = job(
        vec![disc(19.0, 400)],
        vec![sheet(600.0, 400.0).with_count(1)],
        |rules| rules.kerf = mm(2.0),
    );
    // Seventeen rows across the sheet, of ten and of nine in turn.
    assert!(placed(&solve(&job, 3000)) >= 162);
}

#[test]
fn more_copies_on_a_roll_are_no_looser_than_fewer_repeated() {
    let few = length(&solve(&sets(3, roll(400.0), Rotation::Auto), 15_000));
    for times in [30, 2000] {
        let many = length(&solve(
            &sets(3 * times, roll(400.0), Rotation::Auto),
            15_000,
        ));
        assert!(
            many < f64::from(times) * few,
            "{many} for {times} times {few}"
        );
    }
}

#[test]
fn more_copies_on_sheets_are_no_looser_than_fewer_repeated_and_take_few_layouts() {
    let [few, many] =
        [12, 1200].map(|count| solve(&sets(count, sheet(600.0, 400.0), Rotation::Auto), 15_000));
    assert!(many.warnings().is_empty() && many.unplaced().is_empty());
    assert!(
        many.sheets() < 100 * few.sheets(),
        "{} and {}",
        many.sheets(),
        few.sheets()
    );
    assert!(many.layouts().len() <= 12, "{}", many.layouts().len());
}

#[test]
fn any_angle_is_on_the_whole_no_worse_than_quarter_turns() {
    let total = |rotation| {
        (2..12)
            .map(|count| length(&solve(&sets(count, roll(330.0), rotation), 10_000)))
            .sum::<f64>()
    };
    let any = total(Rotation::Any);
    let quarters = total(Rotation::Auto);
    // Two searches of one job differ by a percent or two by chance, and a little of that remains in
    // the sum.
    assert!(any <= 1.005 * quarters, "{any} and {quarters}");
}

#[test]
fn a_dozen_pieces_take_no_more_than_a_small_budget() {
    let job = job(
        random_rectangles(1, &[(7, [200..900, 100..700])]),
        vec![sheet(2440.0, 1220.0)],
        |_| {},
    );
    assert_eq!(solve(&job, 3_000_000), solve(&job, 4_000_000));
}

#[test]
fn one_size_of_rectangle_forms_pinwheels() {
    // Both counts are the best there are, and no guillotine layout has them.
    for (size, (length, width), most) in [
        ((70.0, 60.0), (870.0, 470.0), 97),
        ((50.0, 30.0), (220.0, 160.0), 23),
    ] {
        let job = job(
            rectangles(&[(size.0, size.1, 200)]),
            vec![sheet(length, width).with_count(1)],
            |_| {},
        );
        assert_eq!(placed(&solve(&job, 10_000)), most);
    }
}

#[test]
fn a_sheet_is_filled_from_too_many_rectangles_with_next_to_no_waste() {
    let parts = random_rectangles(2, &[(40, [30..300, 30..200])])
        .into_iter()
        .map(|part| part.with_quantity(5).unwrap());
    let plan = solve(
        &job(
            parts.collect(),
            vec![sheet(900.0, 600.0).with_count(1)],
            |_| {},
        ),
        5000,
    );
    assert!(plan.utilisation() > 0.997, "{}", plan.utilisation());
}

#[test]
fn thousands_of_different_pieces_are_sawn_from_tight_strips() {
    let mut three_stages = Guillotine::default();
    three_stages.stages = Some(3);
    for stock in [sheet(2440.0, 1220.0), roll(1220.0)] {
        let parts = random_rectangles(3, &[(5000, [50..600, 50..600])]);
        let plan = solve(
            &job(parts, vec![stock], |rules| {
                rules.guillotine = Some(three_stages)
            }),
            1,
        );
        assert!(
            plan.unplaced().is_empty() && plan.utilisation() > 0.97,
            "{}",
            plan.utilisation()
        );
    }
}

#[test]
fn large_pieces_go_first_even_where_sizes_run_on_from_large_to_small() {
    let parts = random_rectangles(
        4,
        &[
            (50, [150..1900, 120..650]),
            (100, [10..180, 10..140]),
            (3000, [2..44, 2..44]),
        ],
    );
    let plan = solve(&job(parts, vec![roll(3000.0)], |_| {}), 20_000);
    assert!(plan.utilisation() > 0.99, "{}", plan.utilisation());
}
