//! The machine files show what was drawn.

use cutmap_core::{Bounds, MarkingKind, Point};
use cutmap_io::drawing::{DrawingOptions, read};

use crate::shop::Shop;

const LASER: &str = "cutmap-out/sheet-01-laser.svg";
const DXF: &str = "cutmap-out/sheet-01.dxf";
const HINGE: &str = "<path d='M40 -4V25M40 35V64M43 5V55M46 0V25M46 35V60M49 5V55'/>";
/// A grey picture of 2 by 1 pixels.
const PNG: &str =
    "iVBORw0KGgoAAAANSUhEUgAAAAIAAAABCAAAAADRSSBWAAAAC0lEQVR4nGNQOAAAAQMA4TXsS9MAAAAASUVORK5CYII=";

/// A drawing of a plate of 100 by 60 in a cutting colour, and what else is drawn.
fn drawing(colour: &str, body: &str) -> String {
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' xmlns:inkscape='http://www.inkscape.org/namespaces/inkscape' \
         width='200mm' height='200mm' viewBox='0 0 200 200' fill='none' stroke='{colour}' stroke-width='0.1'>\
         <g inkscape:groupmode='layer' inkscape:label='Outer edge'><rect width='100' height='60'/>{body}</g></svg>"
    )
}

fn packed(colour: &str, body: &str, flags: &str) -> Shop {
    let shop = Shop::new();
    shop.write("a.svg", drawing(colour, body));
    shop.run(&pack("a.svg", flags), 0);
    shop
}

fn pack(inputs: &str, flags: &str) -> String {
    let command = format!(
        "pack {inputs} --sheet 400x300 --kerf 2 --rotate 0 --iterations 3 --cut-only --format laser-svg,dxf {flags}"
    );
    command.trim_end().to_owned()
}

/// The values of an attribute in a laser SVG, in their order, but for `none`.
fn values(shop: &Shop, attribute: &str) -> Vec<String> {
    let file = shop.read(LASER);
    let opening = format!(" {attribute}=\"");
    let values = file
        .split(&opening)
        .skip(1)
        .filter_map(|rest| rest.split('"').next());
    values
        .filter(|&value| value != "none")
        .map(str::to_owned)
        .collect()
}

/// The box around the points of the laser SVG's paths that have some text in their element.
fn reach(shop: &Shop, text: &str) -> Bounds {
    let file = shop.read(LASER);
    let elements = file
        .lines()
        .filter(|line| line.starts_with("<path") && line.contains(text));
    let data = elements.filter_map(|line| line.split('"').nth(1));
    let points = data
        .flat_map(|data| data.split(['M', 'L', 'Z']))
        .filter_map(|pair| {
            let (x, y) = pair.split_once(' ')?;
            Some(Point::new(x.parse().ok()?, y.parse().ok()?))
        });
    Bounds::around(points)
}

#[test]
fn a_drawing_of_several_colours_keeps_them_with_its_layers_and_its_painting_order() {
    let artwork = "<g inkscape:groupmode='layer' inkscape:label='Logo &amp; name' stroke='none'>\
        <rect x='9' y='9' width='30' height='30' fill='black'/><circle cx='20' cy='20' r='5' fill='white'/>\
        <circle cx='20' cy='20' r='2' fill='#808080'/><path d='M60 10h20' stroke='red'/></g><circle cx='80' cy='40' r='5'/>";
    let shop = packed("blue", artwork, "");
    assert_eq!(values(&shop, "fill"), ["#000000", "#ffffff", "#808080"]);
    assert_eq!(values(&shop, "stroke"), ["#ff0000", "#0000ff", "#0000ff"]);
    assert_eq!(
        values(&shop, "inkscape:label"),
        ["Logo &amp; name", "Outer edge"]
    );
    assert_eq!(shop.plan()["version"], 3);
    assert!(shop.read(DXF).contains("  8\r\nCUT\r\n"));
    shop.run("export cutmap-out/plan.json --out again", 0);
    assert_eq!(shop.read("again/sheet-01-laser.svg"), shop.read(LASER));
}

#[test]
fn the_flag_decides_for_both_machine_files() {
    let plain = packed("green", "", "");
    assert_eq!(values(&plain, "stroke"), ["#ff0000"]);
    assert_eq!(plain.plan()["version"], 1);
    plain.write("cutmap.toml", "as-drawn = true");
    plain.run(&pack("a.svg", ""), 0);
    assert_eq!(values(&plain, "stroke"), ["#008000"]);
    let dxf = plain.read(DXF);
    assert!(dxf.contains("  8\r\nOUTER_EDGE\r\n") && !dxf.contains("\r\nCUT\r\n"));
    let chosen = packed(
        "green",
        "<path d='M60 10h20' stroke='black'/>",
        "--as-drawn=false",
    );
    assert_eq!(values(&chosen, "stroke"), ["#000000", "#ff0000"]);
    assert_eq!(chosen.plan()["version"], 1);
}

#[test]
fn slits_are_cut_like_their_outline_and_open_its_edge() {
    let shop = packed("black", HINGE, "--margin 5 --beam 0.2");
    assert_eq!(values(&shop, "stroke"), ["#ff0000"; 7]);
    assert_eq!(shop.read(DXF).matches("LINE\r\n  8\r\nCUT\r\n").count(), 7);
    // Two slits reach into their half of the gap, and the beam moves only the outline.
    assert_eq!(reach(&shop, "").extent().y.round(), 62.0);
    let plan = shop.plan();
    let expected = 320.0 + 0.2 * std::f64::consts::PI + 202.0;
    assert!((plan["summary"]["cut_length"].as_f64().unwrap() - expected).abs() < 1e-3);
    assert_eq!(plan["summary"]["pierces"], 7);
    assert_eq!(plan["version"], 3);
}

#[test]
fn marks_are_neither_moved_by_the_beam_nor_counted_as_cuts() {
    let marks = "<g stroke='blue'><rect x='10' y='10' width='40' height='40'/><path d='M20 20h9v9z' fill='black' stroke='none'/></g>";
    let shop = packed("red", marks, "--beam 2");
    assert_eq!(reach(&shop, "#0000ff").extent().x.round(), 40.0);
    assert_eq!(shop.plan()["summary"]["pierces"], 1);
}

#[test]
fn a_fill_reaches_into_its_half_of_the_gap_but_not_off_the_sheet() {
    let band = "<rect x='-30' y='20' width='160' height='10' fill='black' stroke='none'/>";
    for (margin, length) in [(5, 102.0), (0, 101.0)] {
        let shop = packed("red", band, &format!("--margin {margin}"));
        let reach = reach(&shop, "fill=\"#000000\"");
        assert!((reach.extent().x - length).abs() < 0.01, "{reach:?}");
    }
}

#[test]
fn text_and_pictures_turn_and_flip_with_their_piece() {
    let artwork = format!(
        "<text x='10' y='20' font-family='Old \"Book\";}}' font-size='6' fill='blue' stroke='none'>A &lt;b&gt;</text>\
         <image x='50' y='10' width='40' height='20' onload='alert(1)' href='data:image/png;base64,{PNG}'/>"
    );
    let shop = packed("red", &artwork, "--margin 5");
    let mut plan = shop.plan();
    plan["parts"][0]["mirror"] = true.into();
    plan["rules"]["rotate"] = 90.into();
    plan["layouts"][0]["placements"][0]["angle"] = 90.into();
    plan["layouts"][0]["placements"][0]["mirrored"] = true.into();
    shop.write("turned.json", plan.to_string());
    shop.run("export turned.json", 0)
        .says(&["a DXF cannot hold"]);
    let file = shop.read(LASER);
    assert!(file.contains(PNG) && file.contains("A &lt;b&gt;") && !file.contains("alert"));
    assert_eq!(values(&shop, "font-family"), ["&apos;Old Book&apos;"]);

    // The flip and the quarter turn take (x, y) on the plate to (60 - y, 100 - x).
    let reading = read("a.svg", file.as_bytes(), &DrawingOptions::default()).unwrap();
    let markings = reading.parts[0].drawing().unwrap().markings();
    let (MarkingKind::Text(text), MarkingKind::Picture(picture)) =
        (&markings[0].kind, &markings[1].kind)
    else {
        panic!("{markings:?}")
    };
    assert!(text.is_mirrored && text.position.distance(Point::new(20.0, 90.0)) < 1e-3);
    for (corner, (x, y)) in picture
        .corners
        .iter()
        .zip([(10.0, 50.0), (10.0, 10.0), (30.0, 50.0)])
    {
        assert!(corner.distance(Point::new(x, y)) < 1e-3, "{corner:?}");
    }
}

#[test]
fn a_picture_over_the_edge_is_clipped_and_a_false_one_in_a_plan_is_refused() {
    let picture =
        format!("<image x='80' y='10' width='40' height='20' href='data:image/png;base64,{PNG}'/>");
    let shop = packed("red", &picture, "");
    assert_eq!(values(&shop, "clip-path"), ["url(#clip0)"]);
    shop.write(
        "false.json",
        shop.read("cutmap-out/plan.json").replace(PNG, "PHN2Zy8+"),
    );
    shop.run("export false.json", 1)
        .says(&["parts[0]", "neither a PNG nor a JPEG"]);
}

#[test]
fn a_filled_part_keeps_its_holes_empty() {
    let shop = Shop::new();
    let head = "<svg width='200mm' height='200mm' viewBox='0 0 200 200'>";
    shop.write("a.svg", format!("{head}<path fill-rule='evenodd' fill='tan' stroke='red' d='M0 0H99V60H0ZM9 9h9v9h-9z'/></svg>"));
    shop.run(&pack("a.svg", ""), 0);
    assert_eq!(values(&shop, "fill"), ["#d2b48c"]);
    assert_eq!(values(&shop, "d")[0].matches('Z').count(), 2);
}

#[test]
fn in_cutmaps_colours_no_marking_is_near_a_cut() {
    for (near, taken) in [("#ed1c24", "#ff0000"), ("#0433ff", "#0000ff")] {
        let body = format!("<circle cx='30' cy='30' r='9'/><path d='M70 10V50' stroke='{near}'/>");
        let strokes = values(&packed("black", &body, "--as-drawn=false"), "stroke");
        assert_eq!(strokes[0], near);
        assert!(!strokes.iter().any(|stroke| stroke == taken), "{strokes:?}");
    }
}

#[test]
fn other_parts_take_the_cutting_colour_and_a_clash_is_warned_of() {
    let shop = Shop::new();
    shop.write(
        "a.svg",
        drawing("blue", "<path d='M70 10V50' stroke='red'/>"),
    );
    shop.write("plain.svg", drawing("red", ""));
    shop.write("tile.csv", "length,width\n50,50\n");
    assert!(
        !shop
            .run(&pack("a.svg plain.svg tile.csv", ""), 0)
            .errors
            .contains("as drawn")
    );
    assert_eq!(
        values(&shop, "stroke"),
        ["#ff0000", "#0000ff", "#0000ff", "#0000ff"]
    );
    shop.write(
        "b.svg",
        drawing("red", "<path d='M70 10V50' stroke='blue'/>"),
    );
    shop.run(&pack("a.svg b.svg", ""), 0)
        .says(&["may cut them through", "--as-drawn=false"]);
}

#[test]
fn a_drawing_of_another_format_is_told_how_to_be_exported() {
    let shop = Shop::new();
    for (name, start, advice) in [
        ("a.pdf", "%PDF-1.5\n", "Inkscape and save it as SVG"),
        ("a.ai", "%PDF-1.5\n", "in Illustrator"),
        ("a.eps", "%!PS-Adobe-3.0\n", "Inkscape"),
        ("a.dwg", "AC1032\0\0\0", "save it as DXF"),
        (
            "a.lbrn2",
            "<?xml version='1.0'?>\n<LightBurnProject AppVersion='1'/>",
            "in LightBurn",
        ),
    ] {
        shop.write(name, start);
        shop.run(&format!("inspect {name}"), 1)
            .says(&[name, advice]);
    }
}

#[test]
fn inspect_shows_each_ink_and_the_config_can_change_its_role() {
    let shop = Shop::new();
    shop.write("a.svg", drawing("red", "<path d='M70 10V50' stroke='blue'/><path d='M9 9h10v10H9z' fill='black' stroke='none'/>"));
    let shown = shop.run("inspect a.svg", 0).out;
    let words = shown.split_whitespace().collect::<Vec<_>>().join(" ");
    for row in [
        "cut Outer edge #ff0000 line 320 mm",
        "mark Outer edge #000000 fill 100 mm²",
        "mark Outer edge #0000ff line 40 mm",
    ] {
        assert!(words.contains(row), "{shown}");
    }
    for key in ["cut-colour = ['blue']", "cut-layer = ['outer edge']"] {
        shop.write("cutmap.toml", key);
        let ink = &shop.run("inspect a.svg --json", 0).json()["inks"][0];
        assert_eq!(ink["role"], "cut");
        assert_eq!(ink["colour"], "#0000ff");
        assert_eq!(ink["length"], 40.0);
    }
}
