//! Files that released versions wrote or read. They are never regenerated, and must open whole for good.

use serde_json::Value;

use crate::shop::{Shop, project_file};

fn shop_with(name: &str) -> Shop {
    let shop = Shop::new();
    shop.write(
        name,
        std::fs::read(project_file("fixtures/released").join(name)).unwrap(),
    );
    shop
}

/// Later versions may add fields, but every value that was saved must come back.
#[track_caller]
fn assert_kept(saved: &Value, read: &Value, place: &str) {
    match saved {
        // These are worked out anew, and may be worked out better.
        _ if ["/waste", "/offcuts", "/waste_shape", "/largest_offcut"]
            .iter()
            .any(|end| place.ends_with(end)) => {}
        Value::Object(fields) => {
            fields
                .iter()
                .for_each(|(key, value)| assert_kept(value, &read[key], &format!("{place}/{key}")));
        }
        Value::Array(items) => {
            assert_eq!(Some(items.len()), read.as_array().map(Vec::len), "{place}");
            (0..items.len()).for_each(|index| {
                assert_kept(&items[index], &read[index], &format!("{place}/{index}"))
            });
        }
        // The last digits of an area depend on the platform's trigonometry.
        Value::Number(number) if number.is_f64() => {
            let ratio = read
                .as_f64()
                .zip(number.as_f64())
                .map(|(read, saved)| read / saved);
            assert!(
                ratio.is_some_and(|ratio| (ratio - 1.0).abs() < 1e-12),
                "{place}: {saved} became {read}"
            );
        }
        _ => assert_eq!(saved, read, "{place}"),
    }
}

/// Exports a plan, checks that nothing of it is lost, and returns the folder.
#[track_caller]
fn exported(name: &str, code: i32) -> Shop {
    let shop = shop_with(name);
    shop.run(&format!("export {name}"), code);
    assert_kept(
        &serde_json::from_str(&shop.read(name)).unwrap(),
        &shop.plan(),
        "",
    );
    shop
}

#[test]
fn a_version_1_plan_of_drawn_parts_opens_whole() {
    let shop = exported("plan-v1-drawn.json", 0);
    assert!(shop.read("cutmap-out/sheet-01.dxf").contains("BEND"));
}

#[test]
fn a_version_1_saw_plan_opens_whole() {
    let shop = exported("plan-v1-saw.json", 3);
    assert!(shop.read("cutmap-out/report.html").contains("Worktop"));
}

#[test]
fn the_first_config_file_opens_whole() {
    let shop = shop_with("cutmap.toml");
    shop.write("rack.csv", "length,width,quantity\n40,20,1\n");
    shop.write("side.csv", "Long,width,material\n30,12,Oak\n30,12,Pine\n");
    let plan = shop.run("pack side.csv --json", 0).json();
    let expected = serde_json::json!({
        "unit": "in",
        "rules": {
            "kerf": 0.125, "margin": 0.25, "rotate": 180, "min_offcut": {"length": 12, "width": 4},
            "guillotine": {"stages": 3, "first_cut": "rip"},
        },
        "output": {
            "formats": ["json", "dxf", "svg"], "paper": "a3",
            "cut_only": true, "merge_lines": false, "plain_entities": true,
        },
        "parts": [{"length": 30, "material": "Oak"}],
        "stock": [{"length": 96}, {"length": 60}, {"length": 40}],
    });
    assert_kept(&expected, &plan, "");
    assert!(shop.path("plans/sheet-01.dxf").exists());
}
