use cutmap_core::{Axis, Drawing, Hole, Length, Part, Path, Stock, Unit};
use cutmap_export::Options;
use svg::parser::Event;

use crate::plans::{at, files, nested, one_layout, rectangle, sawn, sheet, squares};

fn texts(page: &str) -> Vec<&str> {
    let text = |event| match event {
        Event::Text(text) => Some(text),
        Event::Error(error) => panic!("{error}"),
        _ => None,
    };
    svg::read(page).unwrap().filter_map(text).collect()
}

#[test]
fn the_title_block_states_the_sheet_on_paper_that_suits_the_unit() {
    let page = &files(&nested(Unit::Millimetre), &Options::default())["sheet-01.svg"];
    for fact in [
        "Sheet 1 of 1",
        "Cut 2 times",
        "Steel, 1.7 mm",
        "1000 × 500 mm",
        "0.3 mm",
        "500, along the grain",
    ] {
        assert!(texts(page).contains(&fact), "{fact}");
    }
    assert!(page.contains(r#"width="297mm""#));
    assert!(
        files(&nested(Unit::Inch), &Options::default())["sheet-01.svg"]
            .contains(r#"width="279.4mm""#)
    );
}

#[test]
fn the_saws_cuts_are_listed_as_an_operator_works() {
    let page = &files(&sawn(Unit::Millimetre), &Options::default())["sheet-01.svg"];
    let list = texts(&page[page.find(r#"<g class="cut-list""#).unwrap()..]).join("|");
    assert!(
        list.contains("P1|rip|P1 + offcut 1|P1|cross|A: Side|P1|cross|B: Door + offcut 2"),
        "{list}"
    );
    assert!(page.contains("With +, one cut frees both."));
    assert!(list.contains("1|300|2|400|3|250"), "{list}");
}

#[test]
fn a_small_piece_gets_a_key_and_a_grained_one_an_arrow() {
    let parts = vec![
        rectangle("Side", 400.0, 300.0, 1),
        rectangle("Spacer block", 15.0, 15.0, 1),
    ];
    let page = |stock| {
        let plan = one_layout(
            parts.clone(),
            stock,
            vec![at(0, 0.0, 0.0, 0.0), at(1, 400.0, 0.0, 0.0)],
        );
        files(&plan, &Options::default())
            .remove("sheet-01.svg")
            .unwrap()
    };
    let plain = page(sheet());
    let count = |wanted: &str| texts(&plain).iter().filter(|text| **text == wanted).count();
    assert_eq!(
        [count("Side"), count("A"), count("Spacer block"), count("B")],
        [2, 1, 1, 2]
    );
    assert!(
        !plain.contains(r#"class="grain""#)
            && page(sheet().with_grain(Axis::X)).contains(r#"class="grain""#)
    );
}

#[test]
fn a_label_lies_on_the_material_of_a_thin_frame() {
    let square =
        |low: f64, high: f64| Path::polygon([(low, low), (high, low), (high, high), (low, high)]);
    let frame = Drawing::new(
        square(0.0, 400.0),
        vec![Hole::new(square(6.0, 394.0), None)],
        vec![],
    )
    .unwrap();
    let plan = one_layout(
        vec![Part::drawn("Frame", frame, 1).unwrap()],
        sheet(),
        vec![at(0, 0.0, 0.0, 0.0)],
    );
    let drawing =
        dxf::Drawing::load(&mut files(&plan, &Options::default())["sheet-01.dxf"].as_bytes())
            .unwrap();
    let Some(dxf::entities::EntityType::Text(label)) =
        drawing.entities().last().map(|entity| &entity.specific)
    else {
        panic!("no label")
    };
    let centre = &label.second_alignment_point;
    let from_middle = (centre.x - 200.0).abs().max((centre.y - 200.0).abs());
    assert!(
        from_middle - label.text_height / 2.0 > 194.0
            && from_middle + label.text_height / 2.0 < 200.0,
        "{label:?}"
    );
}

#[test]
fn a_long_roll_continues_over_pages_that_count_each_piece_once() {
    let written = files(
        &squares(Stock::roll(Length::from_mm(500.0)).unwrap(), 1500, 10),
        &Options::default(),
    );
    let pages: Vec<_> = written
        .iter()
        .filter(|(name, _)| name.ends_with(".svg"))
        .map(|(_, page)| page)
        .collect();
    assert!(pages.len() > 1 && written.contains_key("sheet-01-page-02.svg"));
    let quantity = |page: &&String| {
        texts(page)
            .into_iter()
            .skip_while(|text| *text != "Qty")
            .nth(2)
            .unwrap()
            .parse::<u32>()
    };
    assert_eq!(pages.iter().map(quantity).sum::<Result<u32, _>>(), Ok(1500));
    assert_eq!(
        written["report.html"]
            .matches(r#"<section class="page""#)
            .count(),
        pages.len()
    );
}

#[test]
fn a_checklist_too_long_for_one_page_loses_no_part() {
    let parts = (0..500)
        .map(|index| rectangle(&format!("Part {index}."), 20.0, 20.0, 1))
        .collect();
    let placements = (0..500)
        .map(|index| {
            at(
                index,
                (index / 20 * 20) as f64,
                (index % 20 * 20) as f64,
                0.0,
            )
        })
        .collect();
    let written = files(&one_layout(parts, sheet(), placements), &Options::default());
    let pages = written.iter().filter(|(name, _)| name.ends_with(".svg"));
    assert_eq!(
        pages
            .flat_map(|(_, page)| texts(page))
            .filter(|text| text.starts_with("Part "))
            .count(),
        500
    );
}

#[test]
fn the_report_opens_with_what_to_buy_and_what_is_missing() {
    let report = &files(&nested(Unit::Millimetre), &Options::default())["report.html"];
    let summary = &report[..report.find("<svg").unwrap()];
    for fact in [
        "Unplaced: 3 pieces",
        "too &lt;long&gt;",
        "mind the \"gap\"",
        "<td>Plate</td>",
        ">24.60<",
    ] {
        assert!(summary.contains(fact), "{fact}");
    }
}

#[test]
fn names_cannot_become_markup() {
    let name = "</text><script>&\u{1}\u{ffff}";
    let plan = one_layout(
        vec![rectangle(name, 900.0, 400.0, 1)],
        sheet().with_name(name),
        vec![at(0, 0.0, 0.0, 0.0)],
    );
    let written = files(&plan.with_warnings(vec![name.into()]), &Options::default());
    for file in [&written["sheet-01.svg"], &written["report.html"]] {
        assert!(file.contains("&lt;/text&gt;&lt;script&gt;&amp;"));
        assert!(!file.contains("<script>") && !file.contains(['\u{1}', '\u{ffff}']));
    }
}

#[test]
fn stock_that_costs_nothing_is_not_to_buy() {
    let headings = |cost| {
        let stock = sheet().with_cost(cost).unwrap();
        let plan = one_layout(
            vec![rectangle("Side", 400.0, 300.0, 1)],
            stock,
            vec![at(0, 0.0, 0.0, 0.0)],
        );
        let report = &files(&plan, &Options::default())["report.html"];
        ["Stock to buy", "Stock on hand"].map(|heading| report.contains(heading))
    };
    assert_eq!(
        [headings(0.0), headings(9.0)],
        [[false, true], [true, false]]
    );
}

#[test]
fn a_band_stays_on_its_edge_when_the_piece_turns_or_flips() {
    let band_at = |angle: f64, is_mirrored: bool| {
        let part = crate::plans::rectangle("Door", 400.0, 400.0, 1)
            .with_mirror(true)
            .with_band(cutmap_core::Edge::Left, Default::default());
        let mut piece = crate::plans::at(0, 0.0, 0.0, angle);
        piece.is_mirrored = is_mirrored;
        let page = crate::plans::files(
            &crate::plans::one_layout(vec![part], crate::plans::sheet(), vec![piece]),
            &Default::default(),
        )
        .remove("sheet-01.svg")
        .unwrap();
        let data = page
            .split_once("class=\"bands\" d=\"M")
            .unwrap()
            .1
            .split('"')
            .next()
            .unwrap();
        let ends: Vec<f64> = data
            .split([' ', 'L'])
            .map(|number| number.parse().unwrap())
            .collect();
        ((ends[0] + ends[2]) / 2.0, (ends[1] + ends[3]) / 2.0)
    };
    // The page's Y runs down.
    let left = band_at(0.0, false);
    let bottom = band_at(90.0, false);
    let right = band_at(180.0, false);
    assert!(left.0 + 20.0 < bottom.0 && bottom.0 + 20.0 < right.0 && bottom.1 > left.1 + 20.0);
    assert_eq!((band_at(0.0, true), band_at(270.0, true)), (right, bottom));
}
