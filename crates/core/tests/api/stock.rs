//! Which stock is chosen, and what is said of pieces that get none.

use cutmap_core::{Axis, Grain, Material, Rotation};

use super::*;

fn material(name: &str, thickness: f64) -> Material {
    Material::new(Some(name.to_owned()), Some(mm(thickness)))
}

fn sheets_of(plan: &Plan, stock: usize) -> u32 {
    plan.layouts()
        .iter()
        .filter(|layout| layout.stock() == stock)
        .map(|layout| layout.count())
        .sum()
}

#[test]
fn free_offcuts_are_used_first() {
    let stock = vec![
        sheet(1000.0, 1000.0).with_cost(50.0).unwrap(),
        sheet(400.0, 300.0).with_cost(0.0).unwrap().with_count(2),
    ];
    let plan = solve(&job(rectangles(&[(400.0, 300.0, 5)]), stock, |_| {}), 3000);
    assert_eq!(
        (sheets_of(&plan, 0), sheets_of(&plan, 1), plan.cost()),
        (1, 2, Some(50.0))
    );
}

#[test]
fn of_free_stock_the_least_is_used() {
    let free = |length, width| sheet(length, width).with_cost(0.0).unwrap().with_count(1);
    let plan = solve(
        &job(
            rectangles(&[(100.0, 100.0, 4)]),
            vec![free(100.0, 100.0), free(900.0, 900.0), free(200.0, 200.0)],
            |_| {},
        ),
        3000,
    );
    assert_eq!((plan.sheets(), sheets_of(&plan, 2)), (1, 1));
}

#[test]
fn the_cheapest_mix_of_sizes_is_bought() {
    let stock = vec![
        sheet(200.0, 100.0).with_cost(15.0).unwrap(),
        sheet(100.0, 100.0).with_cost(10.0).unwrap(),
    ];
    assert_eq!(
        solve(&job(rectangles(&[(100.0, 100.0, 5)]), stock, |_| {}), 3000).cost(),
        Some(40.0)
    );
}

#[test]
fn when_stock_runs_out_the_most_area_is_placed() {
    let parts = rectangles(&[(70.0, 100.0, 1), (50.0, 100.0, 2)]);
    let plan = solve(
        &job(parts, vec![sheet(100.0, 100.0).with_count(1)], |_| {}),
        3000,
    );
    assert_eq!(
        (
            plan.utilisation(),
            plan.unplaced()[0].part,
            plan.lower_bound()
        ),
        (1.0, 0, None)
    );
    assert!(plan.unplaced()[0].reason.contains("run out"));
}

#[test]
fn each_material_goes_on_its_own_stock_and_one_without_is_named() {
    let wanted = [
        material("Birch ply", 18.0),
        material("birchply", 18.03),
        material("MDF", 6.0),
        material("Oak", 20.0),
    ];
    let parts = rectangles(&[(100.0, 100.0, 1); 4])
        .into_iter()
        .zip(wanted)
        .map(|(part, of)| part.with_material(of));
    let stock = [material("MDF", 6.0), material("BIRCH PLY", 18.0)]
        .map(|of| sheet(500.0, 500.0).with_material(of));
    let plan = solve(&job(parts.collect(), stock.to_vec(), |_| {}), 100);
    let pieces: Vec<_> = plan
        .layouts()
        .iter()
        .map(|layout| (layout.stock(), layout.placements().len()))
        .collect();
    assert_eq!(pieces, [(1, 2), (0, 1)]);
    assert_eq!(plan.unplaced()[0].reason, "there is no stock of Oak, 20 mm");
}

#[test]
fn a_part_without_a_material_is_not_put_on_one_of_several_by_guess() {
    let stock = [material("MDF", 6.0), material("Oak", 20.0)]
        .map(|of| sheet(500.0, 500.0).with_material(of));
    let plan = solve(
        &job(rectangles(&[(100.0, 100.0, 1)]), stock.to_vec(), |_| {}),
        10,
    );
    assert!(plan.unplaced()[0].reason.contains("does not say which"));
    let plan = solve(
        &job(
            rectangles(&[(100.0, 100.0, 1)]),
            stock[..1].to_vec(),
            |_| {},
        ),
        10,
    );
    assert!(plan.unplaced().is_empty() && plan.warnings()[0].contains("cut from MDF"));
}

#[test]
fn grain_follows_the_stock() {
    let mut parts = rectangles(&[(300.0, 100.0, 3), (300.0, 100.0, 3)]);
    parts[1] = parts[1].clone().with_grain(Grain::Width);
    let plan = solve(
        &job(
            parts,
            vec![sheet(1000.0, 1000.0).with_grain(Axis::Y)],
            |_| {},
        ),
        500,
    );
    assert!(
        plan.layouts()[0]
            .placements()
            .iter()
            .all(|piece| piece.angle % 180.0 == [90.0, 0.0][piece.part])
    );
}

#[test]
fn a_misfit_is_explained_and_the_rest_is_packed() {
    let parts = rectangles(&[
        (300.0, 50.0, 1),
        (200.0, 50.0, 1),
        (50.0, 150.0, 1),
        (10.0, 10.0, 1),
    ]);
    let plan = solve(
        &job(parts, vec![sheet(200.0, 100.0)], |rules| {
            (rules.margin, rules.rotation) = (mm(5.0), Rotation::Fixed)
        }),
        10,
    );
    for (entry, cause) in
        plan.unplaced()
            .iter()
            .zip(["fits no sheet", "margin of 5 mm", "rotation is locked"])
    {
        assert!(entry.reason.contains(cause), "{}", entry.reason);
    }
    assert_eq!((plan.unplaced().len(), plan.sheets()), (3, 1));
}

#[test]
fn no_bound_is_claimed_where_materials_compete_for_an_offcut() {
    let wanted = [material("MDF", 6.0), material("Oak", 20.0)];
    let parts = rectangles(&[(100.0, 100.0, 1), (100.0, 100.0, 2)])
        .into_iter()
        .zip(wanted);
    let stock = vec![
        sheet(100.0, 100.0).with_cost(10.0).unwrap(),
        sheet(200.0, 100.0).with_cost(0.0).unwrap().with_count(1),
    ];
    let plan = solve(
        &job(
            parts.map(|(part, of)| part.with_material(of)).collect(),
            stock,
            |_| {},
        ),
        100,
    );
    assert_eq!((plan.unplaced().len(), plan.lower_bound()), (0, None));
}

#[test]
fn a_piece_that_fits_unlimited_stock_is_placed_when_counted_stock_is_short() {
    // Both Ls fit only the one large sheet, and only if they interlock and the plates give way.
    let corners = [
        (0.0, 0.0),
        (250.0, 0.0),
        (250.0, 60.0),
        (75.0, 60.0),
        (75.0, 150.0),
        (0.0, 150.0),
    ];
    let bracket = drawn(Path::polygon(corners), Vec::new(), 2);
    let parts = vec![rectangles(&[(120.0, 70.0, 6)]).remove(0), bracket];
    let clamp = [rect(0.0, 0.0, 4.0, 4.0)];
    let stock = [sheet(220.0, 220.0), sheet(390.0, 195.0).with_count(1)];
    let job = job(
        parts,
        stock.map(|stock| stock.with_keep_outs(&clamp)).to_vec(),
        |_| {},
    );
    for seed in 0..6 {
        let mut search = search(3000);
        search.seed = seed;
        let plan = pack(&job, &search, |_| {}).unwrap();
        assert_eq!(plan.pieces_by_part()[0], 6, "seed {seed}");
    }
}
