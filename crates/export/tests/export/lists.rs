use cutmap_core::Unit;
use cutmap_export::Options;

use crate::plans::{at, files, nested, one_layout, rectangle, sawn, sheet};

#[test]
fn every_piece_of_every_copy_has_a_row() {
    let pieces = &files(&nested(Unit::Millimetre), &Options::default())["pieces.csv"];
    let rows: Vec<_> = pieces.lines().collect();
    assert_eq!(
        rows[0],
        "\u{feff}sheet,copy,key,part,name,length (mm),width (mm),material,thickness (mm),x (mm),y (mm),angle"
    );
    assert_eq!(
        (rows.len(), rows[5]),
        (7, "1,2,B,1,Small,200,200,Steel,1.7,60,60,211.7")
    );
}

#[test]
fn offcuts_are_a_stock_list_that_never_overstates() {
    let offcuts = |unit| {
        files(&sawn(unit), &Options::default())
            .remove("offcuts.csv")
            .unwrap()
    };
    let header = "\u{feff}length (in),width (in),quantity,cost,material,thickness (in),name,grain";
    assert_eq!(
        offcuts(Unit::Inch).lines().take(2).collect::<Vec<_>>(),
        [header, "39.37,7.716,1,0,,,Offcut 1 of sheet 1,"]
    );
    assert_eq!(
        offcuts(Unit::Metre).lines().nth(2),
        Some("0.342,0.3,1,0,,,Offcut 2 of sheet 1,")
    );
    assert!(
        files(&nested(Unit::Millimetre), &Options::default())["offcuts.csv"]
            .contains(",2,0,Steel,1.7,Offcut 1 of sheet 1,width")
    );
}

#[test]
fn names_survive_and_cannot_act_as_formulas() {
    for (name, cell) in [
        ("=1+1", "'=1+1"),
        (" @x", "' @x"),
        ("-5", "'-5"),
        ("a,\"b\"\nc", "a,\"b\"\nc"),
    ] {
        let plan = one_layout(
            vec![rectangle(name, 10.0, 10.0, 1)],
            sheet(),
            vec![at(0, 0.0, 0.0, 0.0)],
        );
        let pieces = &files(&plan, &Options::default())["pieces.csv"];
        assert_eq!(
            &csv::Reader::from_reader(pieces.as_bytes())
                .records()
                .next()
                .unwrap()
                .unwrap()[4],
            cell
        );
    }
}
