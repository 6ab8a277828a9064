//! Results that must stay right where several features meet.

use crate::shop::Shop;

/// The ends of each line on a layer of a DXF, as `[x1, y1, x2, y2]`.
fn lines_on(dxf: &str, layer: &str) -> Vec<[f64; 4]> {
    let lines: Vec<_> = dxf.lines().map(str::trim).collect();
    let pairs: Vec<_> = lines.chunks(2).map(|pair| (pair[0], pair[1])).collect();
    let mut found = Vec::new();
    for entity in pairs.chunk_by(|_, next| next.0 != "0") {
        let value = |code| entity.iter().find(|pair| pair.0 == code).unwrap().1;
        if entity[0].1 == "LINE" && value("8") == layer {
            found.push(["10", "20", "11", "21"].map(|code| value(code).parse().unwrap()));
        }
    }
    found
}

#[test]
fn the_saw_line_of_a_thin_trim_is_the_middle_of_its_kerf() {
    let shop = Shop::new();
    // A trim of 1 at the near edges, and of 0.5 beyond the shelf's far end.
    shop.run("pack shelf.csv --sheet 601.5x400 --kerf 4 --margin 1 --margin-right 0 --guillotine --iterations 5", 0);
    let lines = lines_on(&shop.read("cutmap-out/sheet-01.dxf"), "SAW");
    let positions = |axis: usize| {
        let straight = lines.iter().filter(|line| line[axis] == line[axis + 2]);
        let mut positions: Vec<_> = straight.map(|line| line[axis]).collect();
        positions.sort_by(f64::total_cmp);
        positions
    };
    assert_eq!(positions(0), [-1.0, 603.0]);
    assert_eq!(positions(1), [-1.0, 203.0]);
}
