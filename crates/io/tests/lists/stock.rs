//! Stock lists.

use cutmap_core::{Axis, Size, Stock};
use cutmap_io::{ReadError, ReadOptions, read_stock};

use crate::*;

fn stock(text: &str) -> Result<Vec<Stock>, ReadError> {
    with_file(text, |path| {
        Ok(read_stock(path, &ReadOptions::default())?.stock)
    })
}

#[test]
fn the_offcuts_of_a_run_read_back() {
    let header = "length (in),width (in),quantity,cost,material,thickness (in),name,grain\n";
    assert_eq!(stock(header).unwrap(), []);
    let sheets = stock(&format!(
        "{header}30.125,1.125,2,0,'=Oak,0.75,'-left,width\n96,48,,41.5,,,,"
    ))
    .unwrap();
    let offcut = &sheets[0];
    assert_eq!(
        (offcut.size(), offcut.count(), offcut.cost()),
        (Some(Size::from_mm(765.175, 28.575)), Some(2), Some(0.0))
    );
    assert_eq!(
        (offcut.name(), offcut.grain()),
        (Some("-left"), Some(Axis::Y))
    );
    assert_eq!(
        offcut.material().display(cutmap_core::Unit::Inch),
        "=Oak, 3/4 in"
    );
    assert_eq!(
        sheets[1],
        Stock::sheet(Size::from_mm(2438.4, 1219.2))
            .unwrap()
            .with_cost(41.5)
            .unwrap()
    );
}

#[test]
fn counts_and_costs() {
    let sheets = stock(
        "L;W;Menge;Preis\n6;4;unlimited;1.234,50 €\n6;4;0;5\n6;4;3;$45\n6;4;-;CHF 12.-\n6;4;1;7zł",
    )
    .unwrap();
    let read: Vec<_> = sheets
        .iter()
        .map(|sheet| (sheet.count(), sheet.cost().unwrap()))
        .collect();
    assert_eq!(
        read,
        [
            (None, 1234.5),
            (Some(3), 45.0),
            (None, 12.0),
            (Some(1), 7.0)
        ]
    );
    for cost in ["-1", "free", "4O", "12/m2", "1e20"] {
        assert_says(
            &stock(&format!("L;W;cost\n6;4;{cost}"))
                .unwrap_err()
                .to_string(),
            &[cost, "not a price"],
        );
    }
}

#[test]
fn one_file_can_hold_parts_and_stock() {
    for (name, count) in [
        ("lists/order.xlsx", 3),
        ("lists/order.ods", 3),
        ("lists/report.csv", 2),
    ] {
        let sheets = read_stock(fixture(name), &ReadOptions::default())
            .unwrap()
            .stock;
        let read: Vec<_> = sheets
            .iter()
            .map(|sheet| (sheet.size().unwrap(), sheet.count()))
            .collect();
        assert_eq!(
            read,
            [(Size::from_mm(2440.0, 1220.0), Some(count))],
            "{name}"
        );
    }
}

#[test]
fn the_part_list_s_column_choices_do_no_harm() {
    let reading = read_stock(fixture("stock.csv"), &columns(&["length=Long", "width=1"])).unwrap();
    assert_eq!(
        (reading.stock[0].size(), reading.warnings.len()),
        (Some(Size::from_mm(2440.0, 1220.0)), 0)
    );
}

#[test]
fn a_flawed_or_drawn_sheet_without_a_count_is_counted_once_aloud() {
    let shape = "<svg width='9cm' height='6cm' viewBox='0 0 9 6'><path d='M0 0H4L9 6H0Z'/></svg>";
    let rows = [
        ("600,600,,10x10+0+5,", Some(1), 1),
        ("600,600,unlimited,10x10+0+5,", Some(1), 1),
        ("600,600,1,10x10+0+5,", Some(1), 0),
        ("600,600,,,", None, 0),
        (",,,,left.svg", Some(1), 1),
        (",,2,,left.svg", Some(2), 0),
    ];
    for (row, count, warnings) in rows {
        let list = format!("length,width,quantity,defects,file\n{row}\n");
        let reading = with_file(list, |path| {
            std::fs::write(path.with_file_name("left.svg"), shape).unwrap();
            read_stock(path, &ReadOptions::default()).unwrap()
        });
        assert_eq!(reading.stock[0].count(), count, "{row}");
        assert_eq!(reading.warnings.len(), warnings, "{row}");
        for warning in &reading.warnings {
            assert_says(warning, &["line 2", "counted once", "write its quantity"]);
        }
    }
}
