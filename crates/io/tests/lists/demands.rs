//! Extras, mirroring and matches of parts, and the flaws, margins and shapes of stock.

use cutmap_core::{Extra, Length, MatchDirection, Rect, Size, Stock};
use cutmap_io::{ReadError, ReadOptions, read_stock};

use crate::{assert_says, read, refusal, with_file};

fn stock(list: &str) -> Result<Vec<Stock>, ReadError> {
    with_file(list, |path| {
        let shape = "<svg width='90mm' height='60mm' viewBox='0 0 90 60'><path d='M0 0H40V30H90V60H0Z'/></svg>";
        std::fs::write(path.with_file_name("left.svg"), shape).unwrap();
        std::fs::write(
            path.with_file_name("open.svg"),
            shape.replace("V60H0Z'", "' fill='none' stroke='red'"),
        )
        .unwrap();
        read_stock(path, &ReadOptions::default()).map(|reading| reading.stock)
    })
}

#[test]
fn with_extras_a_quantity_of_zero_is_a_part() {
    let reading = read(
        "name,length,width,quantity,extra,mirror\nA,9,8,0,any,yes\nB,9,8,2,3,no\nC,9,8,0,,\nD,9,8,1,,\n",
    );
    let found: Vec<_> = reading
        .parts
        .iter()
        .map(|part| (part.quantity(), part.extra(), part.mirror()))
        .collect();
    assert_eq!(
        found,
        [
            (0, Some(Extra::Any), Some(true)),
            (2, Some(Extra::UpTo(3)), Some(false)),
            (1, None, None)
        ]
    );
    assert_says(
        &refusal("length,width,extra\n9,8,2.5\n"),
        &["line 2", "extra"],
    );
}

#[test]
fn one_row_gives_the_direction_of_its_whole_match() {
    let reading =
        read("length,width,match,match_direction\n9,8,Fronts,\n9,7,Fronts,across\n9,6,,\n");
    let found: Vec<_> = reading
        .parts
        .iter()
        .map(|part| {
            part.matched()
                .map(|matched| (&*matched.name, matched.direction))
        })
        .collect();
    assert_eq!(
        found,
        [
            Some(("Fronts", MatchDirection::Across)),
            Some(("Fronts", MatchDirection::Across)),
            None
        ]
    );
}

#[test]
fn defects_count_from_either_edge_and_make_a_sheet_one_of_a_kind() {
    let sheets =
        stock("length,width,margin,defects\n1000,500,0,50x30+200+100; 10x20-5-0\n1000,500,,\n")
            .unwrap();
    let rect = |x, y, length, width| {
        Rect::new(
            Length::from_mm(x),
            Length::from_mm(y),
            Size::from_mm(length, width),
        )
    };
    assert_eq!(
        sheets[0].defects(),
        [
            rect(200.0, 100.0, 50.0, 30.0),
            rect(985.0, 480.0, 10.0, 20.0)
        ]
    );
    assert_eq!(
        sheets
            .iter()
            .map(|sheet| (sheet.count(), sheet.margin()))
            .collect::<Vec<_>>(),
        [(Some(1), Some(Length::ZERO)), (None, None)]
    );
}

#[test]
fn a_bad_defect_is_refused_at_its_cell() {
    for (defect, words) in [
        ("50x30+990+0", "not wholly on the stock"),
        ("a knot", "50x30+200+100"),
    ] {
        let error = stock(&format!("length,width,defects\n1000,500,{defect}\n")).unwrap_err();
        assert_says(&error.to_string(), &["line 2, column 3", words]);
    }
}

#[test]
fn a_row_may_name_a_drawing_that_closes() {
    let sheets = stock("length,width,file,cost\n,,left.svg,0\n1000,500,,9\n").unwrap();
    assert_eq!(
        (sheets[0].size(), sheets[0].count()),
        (Some(Size::from_mm(90.0, 60.0)), Some(1))
    );
    assert_eq!(sheets[0].drawing().unwrap().outline().vertices().len(), 6);
    assert_says(
        &stock("file\nopen.svg\n").unwrap_err().to_string(),
        &["open.svg", "no closed outline"],
    );
}
