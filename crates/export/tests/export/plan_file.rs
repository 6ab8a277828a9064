use std::sync::LazyLock;

use cutmap_core::{Length, Plan, Size, Stock, Unit};
use cutmap_export::{Options, Paper, PlanFileError, SavedPlan, write_inspection};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use crate::plans::{every_format, files, nested, sawn, squares};

fn document(plan: &Plan) -> Value {
    let mut options = Options::default();
    options.formats.clear();
    serde_json::from_str(&files(plan, &options)["plan.json"]).unwrap()
}

fn read(document: &Value) -> Result<Plan, PlanFileError> {
    SavedPlan::read(document.to_string().as_bytes())?.verify()
}

#[test]
fn a_saved_plan_gives_the_same_plan_and_files_in_every_unit() {
    let mut options = every_format();
    options.paper = Some(Paper::A3);
    options.merge_lines = true;
    options.plain_entities = true;
    let roll = squares(Stock::roll(Length::from_mm(100.0)).unwrap(), 6, 2);
    for plan in Unit::ALL
        .iter()
        .flat_map(|&unit| [nested(unit), sawn(unit)])
        .chain([roll])
    {
        let first = files(&plan, &options);
        let saved = SavedPlan::read(first["plan.json"].as_bytes()).unwrap();
        assert_eq!(saved.options(), &options);
        let again = saved.verify().unwrap();
        assert_eq!((again.job(), again.layouts()), (plan.job(), plan.layouts()));
        assert_eq!(files(&again, &options), first);
    }
}

#[test]
fn the_fixed_fields_are_numbers_in_the_unit() {
    let document = document(&sawn(Unit::Centimetre));
    assert_eq!(
        (&document["version"], &document["unit"]),
        (&json!(1), &json!("cm"))
    );
    let side = json!({"id": 0, "name": "Side", "length": 40, "width": 30, "quantity": 1, "area": 1200, "holes": 0});
    assert_eq!(document["parts"][0], side);
    assert_eq!(document["stock"], json!([{"length": 100, "width": 50}]));
    let layout = &document["layouts"][0];
    assert_eq!(
        layout["placements"][1],
        json!({"part": 1, "x": 40.4, "y": 0, "angle": 0})
    );
    assert_eq!(
        (&layout["cuts"][2]["fence"], &layout["cuts"][2]["near"]),
        (&json!(25), &json!({"piece": 1}))
    );
    assert_eq!(
        (
            &document["summary"]["sheets"],
            &document["summary"]["utilisation"]
        ),
        (&json!(1), &json!(0.39))
    );
}

#[test]
fn an_inspection_shows_parts_as_the_plan_does() {
    let plan = nested(Unit::Inch);
    let mut bytes = Vec::new();
    write_inspection(Unit::Inch, plan.job().parts(), &["odd".into()], &mut bytes).unwrap();
    let expected = json!({"unit": "in", "parts": document(&plan)["parts"], "warnings": ["odd"]});
    assert_eq!(serde_json::from_slice::<Value>(&bytes).unwrap(), expected);
}

#[test]
fn a_newer_version_is_refused_by_name_whatever_else_it_holds() {
    let error = read(&json!({"parts": "elsewhere", "version": 7})).unwrap_err();
    assert!(matches!(error, PlanFileError::NewerVersion(7)));
    assert!(error.to_string().contains("version 7"));
}

#[test]
fn an_edited_plan_is_refused_with_the_cause() {
    let cases = [
        ("/layouts/0/placements/1/x", json!(100), "overlap"),
        (
            "/layouts/0/cuts/1/position",
            json!(390),
            "cut 2 runs through piece 1",
        ),
        ("/layouts/0/count", json!(2), "wanted 1 times"),
        ("/parts/1/width", json!(-3), "parts[1]: the width is -3 mm"),
        ("/parts/1/id", json!(0), "ids must count up"),
        ("/stock/0", json!({"width": 500}), "missing field `length`"),
        ("/unit", json!("yd"), "\"yd\" is not one of"),
    ];
    for (pointer, value, cause) in cases {
        let mut document = document(&sawn(Unit::Millimetre));
        *document.pointer_mut(pointer).unwrap() = value;
        let error = read(&document).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn offcuts_follow_a_new_smallest_size() {
    let saved = SavedPlan::read(document(&sawn(Unit::Millimetre)).to_string().as_bytes()).unwrap();
    assert_eq!(
        saved.clone().verify().unwrap().layouts()[0].offcuts().len(),
        2
    );
    assert_eq!(
        saved
            .with_min_offcut(Size::from_mm(200.0, 200.0))
            .verify()
            .unwrap()
            .layouts()[0]
            .offcuts()
            .len(),
        1
    );
}

/// The pointers to all values that are read back.
fn pointers(value: &Value, pointer: String, found: &mut Vec<String>) {
    let children: Vec<_> = match value {
        Value::Array(items) => items
            .iter()
            .enumerate()
            .map(|(index, item)| (index.to_string(), item))
            .collect(),
        Value::Object(fields) => fields
            .iter()
            .map(|(name, field)| (name.clone(), field))
            .collect(),
        _ => Vec::new(),
    };
    for (name, child) in children
        .into_iter()
        .filter(|(name, _)| name != "waste" && name != "offcuts")
    {
        pointers(child, format!("{pointer}/{name}"), found);
    }
    found.push(pointer);
}

static ORIGINALS: LazyLock<[Value; 3]> = LazyLock::new(|| {
    let roll = squares(Stock::roll(Length::from_mm(100.0)).unwrap(), 3, 2);
    [nested(Unit::Millimetre), sawn(Unit::Metre), roll].map(|plan| document(&plan))
});

fn odd_value() -> impl Strategy<Value = Value> {
    let numbers = [
        0.0, -1.0, 1e-300, 1e-6, 0.5, 1e3, 1e6, 1e9, 1e12, -1e12, 1e30, 1e308, -1e308,
    ]
    .map(Value::from);
    let others = [
        json!(0),
        json!(1),
        json!(255),
        json!(u32::MAX),
        json!(u64::MAX),
        json!(null),
        json!(""),
        json!("\0<"),
        json!([]),
    ];
    prop::sample::select([&numbers[..], &others].concat())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 160, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_plan_is_refused_or_written_but_never_panics(
        original in 0..3usize,
        edits in prop::collection::vec((any::<prop::sample::Index>(), odd_value()), 1..3),
    ) {
        let mut document = ORIGINALS[original].clone();
        for (place, value) in edits {
            let mut found = Vec::new();
            pointers(&document, String::new(), &mut found);
            *document.pointer_mut(place.get::<String>(&found)).unwrap() = value;
        }
        if let Ok(plan) = read(&document) {
            let written = files(&plan, &every_format());
            prop_assert!(SavedPlan::read(written["plan.json"].as_bytes()).and_then(SavedPlan::verify).is_ok());
        }
    }
}
