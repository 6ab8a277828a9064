use std::collections::BTreeSet;
use std::f64::consts::PI;

use cutmap_core::{Layer, Length, Plan, Unit};
use cutmap_export::{Export, Options};
use dxf::Drawing;
use dxf::entities::{Entity, EntityType};

use crate::plans::{
    at, every_format, files, nested, one_layout, rectangle, sawn, sheet, squares, tab,
};

fn drawing(plan: &Plan, adjust: fn(&mut Options)) -> Drawing {
    let mut options = Options::default();
    adjust(&mut options);
    Drawing::load(&mut files(plan, &options)["sheet-01.dxf"].as_bytes()).unwrap()
}

fn on_layer<'a>(drawing: &'a Drawing, layer: &'a str) -> impl Iterator<Item = &'a EntityType> {
    drawing
        .entities()
        .filter(move |entity| entity.common.layer == layer)
        .map(|entity| &entity.specific)
}

fn describe(entity: &Entity) -> String {
    match &entity.specific {
        EntityType::Circle(circle) => format!("{} {:.0}", entity.common.layer, circle.radius),
        _ => entity.common.layer.clone(),
    }
}

#[test]
fn pieces_in_holes_come_first_and_each_is_marked_then_pierced_then_cut_out() {
    let merged: fn(&mut Options) = |options| (options.cut_only, options.merge_lines) = (true, true);
    for adjust in [|options: &mut Options| options.cut_only = true, merged] {
        let mut order: Vec<_> = drawing(&nested(Unit::Millimetre), adjust)
            .entities()
            .map(describe)
            .collect();
        order[..2].sort();
        assert_eq!(
            order,
            [
                "BEND",
                "ETCH",
                "DRILL 3",
                "CUT",
                "HOLES 70",
                "CUT 100",
                "HOLES 120",
                "CUT 150"
            ]
        );
    }
}

#[test]
fn travel_between_pieces_is_short() {
    // Both sizes of tour: a scan of few pieces, and a tree of many.
    for count in [100, 200] {
        let drawing = drawing(&squares(sheet(), count, 10), |_| {});
        let start = |entity: &EntityType| match entity {
            EntityType::Polyline(polyline) => polyline.vertices().next().unwrap().location.clone(),
            other => panic!("{other:?}"),
        };
        let starts: Vec<_> = on_layer(&drawing, "CUT").map(start).collect();
        let travel: f64 = starts
            .windows(2)
            .map(|pair| (pair[0].x - pair[1].x).hypot(pair[0].y - pair[1].y))
            .sum();
        assert_eq!(starts.len(), count as usize);
        assert!(travel < 1.25 * 50.0 * f64::from(count), "{travel}");
    }
}

#[test]
fn arcs_stay_arcs_in_polylines_in_plain_entities_and_for_the_laser() {
    let plan = one_layout(
        vec![tab(Layer::new("BEND", 2))],
        sheet(),
        vec![at(0, 100.0, 100.0, 90.0)],
    );
    let joined = drawing(&plan, |_| {});
    let Some(EntityType::Polyline(outline)) = on_layer(&joined, "CUT").next() else {
        panic!("no polyline")
    };
    assert!(outline.is_closed());
    assert_eq!(
        outline
            .vertices()
            .map(|vertex| vertex.bulge)
            .collect::<Vec<_>>(),
        [0.0, 1.0, 0.0, 0.0]
    );

    let plain = drawing(&plan, |options| options.plain_entities = true);
    assert!(
        !plain
            .entities()
            .any(|entity| matches!(entity.specific, EntityType::Polyline(_)))
    );
    let Some(EntityType::Arc(arc)) = on_layer(&plain, "CUT").nth(1) else {
        panic!("no arc")
    };
    assert_eq!(
        (
            arc.center.x,
            arc.center.y,
            arc.radius,
            arc.start_angle,
            arc.end_angle
        ),
        (110., 150., 10., 0., 180.)
    );

    let laser = &files(&plan, &every_format())["sheet-01-laser.svg"];
    assert!(
        laser.contains(r#"d="M120 400L120 350A10 10 0 0 0 110 340A10 10 0 0 0 100 350L100 400Z""#),
        "{laser}"
    );
    assert!(laser.contains(r#"viewBox="0 0 1000 500" width="1000mm""#) && laser.contains("Ж1"));
    assert_eq!(Export::new(&plan, &every_format()).warnings(), [""; 0]);
}

#[test]
fn coordinates_and_extents_are_in_the_jobs_unit() {
    let text = &files(&sawn(Unit::Centimetre), &Options::default())["sheet-01.dxf"];
    assert!(
        text.contains("$INSUNITS\r\n 70\r\n5\r\n")
            && !text.contains("$TD")
            && !text.contains("AcDb")
    );
    let drawing = drawing(&sawn(Unit::Centimetre), |_| {});
    assert_eq!(
        drawing.header.maximum_drawing_extents,
        dxf::Point::new(100.0, 50.0, 0.0)
    );
    let Some(EntityType::Line(rip)) = on_layer(&drawing, "SAW").next() else {
        panic!("no saw cut")
    };
    assert_eq!(
        (rip.p1.x, rip.p1.y, rip.p2.x, rip.p2.y),
        (0.0, 30.2, 100.0, 30.2)
    );
    assert_eq!(on_layer(&drawing, "SAW").count(), 3);
}

#[test]
fn a_marking_never_shares_a_name_or_a_colour_with_a_cut() {
    let plan = one_layout(
        vec![tab(Layer::new("cut", 1))],
        sheet(),
        vec![at(0, 0.0, 0.0, 0.0)],
    );
    let drawing = drawing(&plan, |_| {});
    assert_eq!(
        (
            on_layer(&drawing, "CUT_MARK").count(),
            on_layer(&drawing, "CUT").count()
        ),
        (1, 1)
    );
    let layers: Vec<_> = drawing.layers().filter(|layer| layer.name != "0").collect();
    assert_eq!(
        layers
            .iter()
            .map(|layer| layer.color.index())
            .collect::<BTreeSet<_>>()
            .len(),
        layers.len()
    );
    assert!(
        layers
            .iter()
            .any(|layer| layer.name == "CUT_MARK" && layer.color.index() == Some(1))
    );
    assert!(Export::new(&plan, &Options::default()).warnings()[0].contains("\"CUT_MARK\""));
}

#[test]
fn shared_edges_are_written_once_and_the_saving_is_reported() {
    // The small piece shares only part of an edge, and the third touches at a corner alone.
    let parts = vec![
        rectangle("Large", 100.0, 100.0, 2),
        rectangle("Small", 40.0, 30.0, 1),
    ];
    let partial = one_layout(
        parts,
        sheet(),
        vec![
            at(0, 0., 0., 0.),
            at(1, 100., 20., 0.),
            at(0, 100., 100., 0.),
        ],
    );
    for (plan, whole, saved) in [
        (squares(sheet(), 9, 3), 1800.0, 600.0),
        (partial, 940.0, 30.0),
    ] {
        let mut options = Options::default();
        assert_eq!(
            Export::new(&plan, &options).cutting().length,
            Length::from_mm(whole)
        );
        options.merge_lines = true;
        let cutting = Export::new(&plan, &options).cutting();
        assert_eq!(
            (cutting.length, cutting.saved),
            (Length::from_mm(whole - saved), Length::from_mm(saved))
        );
        let drawing = drawing(&plan, |options| {
            (options.merge_lines, options.plain_entities) = (true, true)
        });
        let length = |entity: &EntityType| match entity {
            EntityType::Line(line) => (line.p1.x - line.p2.x).hypot(line.p1.y - line.p2.y),
            other => panic!("{other:?}"),
        };
        assert_eq!(
            on_layer(&drawing, "CUT").map(length).sum::<f64>(),
            whole - saved
        );
    }
}

#[test]
fn statistics_count_holes_and_repeats_but_no_markings() {
    let cutting = Export::new(&nested(Unit::Millimetre), &Options::default()).cutting();
    let one_sheet = 2.0 * PI * (150.0 + 120.0 + 100.0 + 70.0 + 3.0) + 120.0 + 10.0 * PI;
    assert!((cutting.length.mm() - 2.0 * one_sheet).abs() < 1e-5);
    assert_eq!(cutting.pierces, 12);
    let sawing = Export::new(&sawn(Unit::Millimetre), &Options::default()).cutting();
    assert_eq!(
        (sawing.saw_cuts, sawing.saw_length),
        (3, Length::from_mm(1600.0))
    );
}

#[test]
fn names_cannot_act_as_codes() {
    let cases = [
        ("%%c20", "%%037%c20"),
        ("a\\Pb", "a\\Pb"),
        ("\\U+0041", "%%092U+0041"),
        ("x\n  0\nEOF", "x   0 EOF"),
        ("2^J", "2^ J"),
        ("Бок", "\\U+0411\\U+043E\\U+043A"),
    ];
    let written = |name: &str| {
        let plan = one_layout(
            vec![rectangle(name, 400.0, 300.0, 1)],
            sheet(),
            vec![at(0, 0.0, 0.0, 0.0)],
        );
        files(&plan, &Options::default())
            .remove("sheet-01.dxf")
            .unwrap()
    };
    for (name, value) in cases {
        assert!(
            written(name).contains(&format!("\r\n  1\r\n{value}\r\n")),
            "{name}"
        );
    }
    assert!(
        written(&"侧".repeat(300))
            .lines()
            .all(|line| line.is_ascii() && line.len() <= 255)
    );
}

#[test]
fn layer_names_are_valid_in_r12_distinct_and_recognisable() {
    let long = "Engraving on the upper face, pass";
    let names = [
        "Bend up",
        "Bend.up",
        "Гравировка",
        "Fräsen",
        "***",
        &format!("{long} 1"),
        &format!("{long} 2"),
    ];
    let parts = names.iter().map(|name| tab(Layer::new(*name, 2))).collect();
    let plan = one_layout(
        parts,
        sheet(),
        (0..names.len())
            .map(|part| at(part, 100.0 * part as f64, 0.0, 0.0))
            .collect(),
    );
    let drawing = drawing(&plan, |_| {});
    let cut_short = [
        "ENGRAVING_ON_THE_UPP-ACE_PASS_1",
        "ENGRAVING_ON_THE_UPP-ACE_PASS_2",
    ];
    for written in ["BEND_UP", "BEND_UP_MARK", "GRAVIROVKA", "FRASEN", "LAYER"]
        .into_iter()
        .chain(cut_short)
    {
        assert_eq!(on_layer(&drawing, written).count(), 1, "{written}");
    }
    assert_eq!(
        Export::new(&plan, &Options::default()).warnings().len(),
        names.len()
    );
}

#[test]
fn a_long_engraving_is_written_whole_in_values_of_255_bytes() {
    use cutmap_core::{Marking, MarkingKind, Part, Path, Point, Text};
    let text = MarkingKind::Text(Text::new("Ж".repeat(100), Point::new(5.0, 5.0), 2.0, 0.0));
    let outline = Path::polygon([(0.0, 0.0), (300.0, 0.0), (300.0, 50.0), (0.0, 50.0)]);
    let drawn = cutmap_core::Drawing::new(
        outline,
        Vec::new(),
        vec![Marking::new(text, Layer::new("ETCH", 2))],
    )
    .unwrap();
    let plan = one_layout(
        vec![Part::drawn("Sign", drawn, 1).unwrap()],
        sheet(),
        vec![at(0, 0.0, 0.0, 0.0)],
    );
    let file = &files(&plan, &Options::default())["sheet-01.dxf"];
    assert!(file.lines().all(|line| line.len() <= 255));
    assert_eq!(file.matches("U+0416").count(), 100);
    assert!(Export::new(&plan, &Options::default()).warnings()[0].contains("several in a row"));
}

#[test]
fn dashes_true_colours_and_the_shape_of_text_reach_the_machine_and_the_plan_file() {
    use cutmap_core::{
        Bounds, Drawing, Length, Marking, MarkingKind, Part, Path, Point, Rgb, Text,
    };
    let layer = Layer::with_true_colour("BEND", Rgb([0x12, 0x34, 0x56]));
    let mut bend = crate::plans::line((10.0, 0.0), (10.0, 40.0), layer.clone());
    bend.dashes = [6.0, 3.0].map(Length::from_mm).to_vec();
    let mut text = Text::new("EXIT", Point::new(50.0, 10.0), 5.0, 0.0);
    text.width_factor = 0.5;
    text.is_mirrored = true;
    let outline = Path::rectangle(Bounds::around([Point::default(), Point::new(60.0, 40.0)]));
    let drawing = Drawing::new(
        outline,
        Vec::new(),
        vec![bend, Marking::new(MarkingKind::Text(text), layer)],
    )
    .unwrap();
    let plan = one_layout(
        vec![Part::drawn("Sign", drawing, 1).unwrap()],
        sheet(),
        vec![at(0, 0.0, 0.0, 0.0)],
    );
    let files = files(&plan, &every_format());
    let dxf = files["sheet-01.dxf"]
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    for codes in ["49 6 49 -3", " 6 DASHED_1", "41 0.5", "71 2"] {
        assert!(dxf.contains(codes), "{codes}");
    }
    assert!(files["sheet-01-laser.svg"].contains(r##"stroke="#123456" stroke-dasharray="6 3""##));
    assert_eq!(
        cutmap_export::SavedPlan::read(files["plan.json"].as_bytes())
            .unwrap()
            .verify()
            .unwrap(),
        plan
    );
}
