//! Numbers, grain and rotation, in cells and in flags.

use cutmap_core::{Grain, Rotation, Size, Unit};
use cutmap_io::{DecimalMark, ReadOptions, parse_length, parse_rotation, parse_sheet, parse_size};

use crate::*;

#[test]
fn lengths_as_people_write_them() {
    let lengths = [
        ("563,00", 563.0),
        ("1.250,5", 1250.5),
        ("1,250.5", 1250.5),
        ("1\u{202f}250,5", 1250.5),
        ("1'250", 1250.0),
        ("0,6m", 600.0),
        ("~ 774 mm", 774.0),
        ("7.2E+02", 720.0),
        ("７２０", 720.0),
        ("٧٢٠", 720.0),
        ("72 см", 720.0),
        (".5in", 12.7),
        ("23 1/4 in.", 590.55),
        ("23-1/4\"", 590.55),
        ("3½”", 88.9),
        ("3¹⁄₂″", 88.9),
        ("8'", 2438.4),
        ("1' 11 5/8\"", 600.075),
        ("2ft-6", 762.0),
    ];
    for (text, millimetres) in lengths {
        assert_eq!(
            parse_length(text, &ReadOptions::default()).map(|length| length.mm()),
            Ok(millimetres),
            "{text}"
        );
        assert_eq!(
            figures(&read(format!("L\tW\n{text}\t1mm")))[0].0,
            millimetres,
            "{text}"
        );
    }
}

#[test]
fn what_is_no_length() {
    let texts = [
        "7OO", "NaN", "inf", "1e999", "-5", "600/400", "231/4", "1/0", "12 34", "1,2,3", "6-7",
        "5 m2", "5%", "1' 14\"", "1' .5\"", "#REF!", "1001m",
    ];
    for text in texts {
        assert!(
            parse_length(text, &ReadOptions::default()).is_err(),
            "{text}"
        );
        assert_says(
            &refusal(format!("L\tW\n{text}\t1")),
            &["line 2, column 1", text],
        );
    }
}

#[test]
fn a_doubtful_mark_is_decided_aloud_or_refused() {
    let decided = [
        ("L;W\n1,250;9\n2,5;9", 1.25),
        ("L;W\n1,250;9\n2.5;9", 1250.0),
        ("L;W\n1.250;9,5", 1250.0),
        ("L,W\n1.250,9", 1.25),
    ];
    for (text, length) in decided {
        assert_eq!(figures(&read(text))[0].0, length, "{text}");
        assert_warns(&read(text), &["line 2", "--decimal-mark"]);
    }
    for text in [
        "L;W\n1,250;9",
        "L;W\n1.250;9",
        "L;W\n1,250;9\n2,5;9\n2.5;9",
        "L;W;Qty\n9;9;1,000",
    ] {
        assert_says(&refusal(text), &["could be 1", "--decimal-mark"]);
    }
    for (mark, length) in [(DecimalMark::Comma, 1.25), (DecimalMark::Point, 1250.0)] {
        let reading = try_read(
            "L;W\n1,250;900",
            &options(|options| options.decimal_mark = Some(mark)),
        )
        .unwrap();
        assert_eq!(
            (figures(&reading)[0].0, reading.warnings.len()),
            (length, 0)
        );
    }
    let plausible = read("L;W;T\n563.125;1.125 in;3.175");
    assert_eq!(
        (figures(&plausible), thicknesses(&plausible)),
        (vec![(563.125, 28.575, 1)], vec![3.175])
    );
}

#[test]
fn bare_numbers_that_look_like_inches_are_said() {
    assert_warns(&read("L,W\n23 1/4,12"), &["--unit in"]);
    assert_warns(&read("L,W\n23\",12"), &["--unit in"]);
    let inches = try_read(
        "L,W\n23 1/4,12",
        &options(|options| options.unit = Unit::Inch),
    )
    .unwrap();
    assert_eq!(
        (figures(&inches), inches.warnings.len()),
        (vec![(590.55, 304.8, 1)], 0)
    );
}

#[test]
fn quantities() {
    let reading = read("L;W;Qty\n6;4;10.0\n6;4;3x\n6;4;4 Stk.\n6;4;1 000\n6;4;\n6;4;0");
    assert_eq!(
        reading
            .parts
            .iter()
            .map(|part| part.quantity())
            .collect::<Vec<_>>(),
        [10, 3, 4, 1000, 1]
    );
    assert_warns(
        &reading,
        &[
            "line 6: the quantity is empty",
            "line 7 (its quantity is 0)",
        ],
    );
    for text in ["2.5", "-1", "two", "2 m", "2x3", "1e30"] {
        assert_says(
            &refusal(format!("L;W;Qty\n6;4;{text}")),
            &["column 3", text],
        );
    }
}

#[test]
fn rotation_and_grain() {
    let fixed = (Some(Rotation::Fixed), Grain::AsStock);
    let free = (None, Grain::Free);
    let cases = [
        ("L,W,rotate", "no", fixed),
        ("L,W,rotate", "TRUE", free),
        ("L,W,rotate", "", (None, Grain::AsStock)),
        (
            "L,W,rotate",
            "45°",
            (Some(Rotation::Step(45.0)), Grain::Free),
        ),
        ("L,W,rotate", "2", (Some(Rotation::Step(2.0)), Grain::Free)),
        ("L,W,rotate", "any", (Some(Rotation::Any), Grain::Free)),
        ("L,W,allow_rotate", "0", fixed),
        ("L,W,Can Rotate (0/1/2)", "2", (None, Grain::AsStock)),
        ("L,W,Can Rotate", "AllowIfNoGrain", (None, Grain::AsStock)),
        ("L,W,Lock rotation", "yes", fixed),
        ("L,W,Grain", "any", free),
        ("L,W,Grain", "yes", (None, Grain::Length)),
        ("L,W,Maserung", "quer", (None, Grain::Width)),
        ("L,W,Grain", "width", (None, Grain::Width)),
        ("Width,Height,Grain", "width", (None, Grain::Length)),
        (
            "Width,Height,Grain Direction",
            "vertical",
            (None, Grain::Width),
        ),
        (
            "Width,Height,Grain Direction",
            "horizontal",
            (None, Grain::Length),
        ),
        ("L,W,rotate,grain", "yes,length", (None, Grain::Length)),
    ];
    for (header, cell, expected) in cases {
        let reading = read(format!("{header}\n600,400,{cell}"));
        assert_eq!(
            (reading.parts[0].rotation(), reading.parts[0].grain()),
            expected,
            "{header}: {cell}"
        );
        assert_eq!(reading.warnings, [""; 0], "{header}: {cell}");
    }
    assert_warns(
        &read("Length,Width,Grain\n6,4,vertical"),
        &["along \"Width\""],
    );
    assert_says(
        &refusal("L,W,Grain\n6,4,diagonal"),
        &["diagonal", "length, width or none"],
    );
    assert_says(&refusal("L,W,rotate\n6,4,400"), &["400", "no rotation"]);
}

#[test]
fn flags() {
    let options = ReadOptions::default();
    assert_eq!(parse_length("3.175", &options).unwrap().mm(), 3.175);
    assert_says(
        &parse_length("1/8", &options).unwrap_err().to_string(),
        &["1/8in"],
    );
    assert_says(
        &parse_size("2,440x1,220", &options).unwrap_err().to_string(),
        &["--decimal-mark"],
    );
    for text in ["96x48in", "8' X 4'", "243.84×121.92cm", "8x4ft"] {
        assert_eq!(
            parse_size(text, &options),
            Ok(Size::from_mm(2438.4, 1219.2)),
            "{text}"
        );
    }
    assert_eq!(parse_sheet("600x400:3", &options).unwrap().count(), Some(3));
    assert_eq!(parse_sheet("600x400", &options).unwrap().count(), None);
    for text in ["600", "600x0", "600x400x18", "600x400:0", "600x400:"] {
        assert!(parse_sheet(text, &options).is_err(), "{text}");
    }
    assert_eq!(
        ["auto", "0", "180"].map(|text| parse_rotation(text).unwrap()),
        [Rotation::Auto, Rotation::Fixed, Rotation::Step(180.0)]
    );
    assert!(parse_rotation("-90").is_err());
}

#[test]
fn a_doubtful_mark_among_large_sizes_stands_after_the_thousands() {
    for list in [
        "L;W\n2,096;400\n720;400\n560;400",
        "L,W\n2.096,400\n720,400\n560,400",
    ] {
        let reading = read(list);
        assert_eq!(figures(&reading)[0], (2096.0, 400.0, 1), "{list}");
        assert_warns(&reading, &["with thousands", "--decimal-mark"]);
    }
    assert_says(&refusal("L;W\n2,125;4\n72;4\n36;4"), &["could be"]);
}
