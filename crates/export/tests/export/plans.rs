//! Plans to write, and the files that they give.

use std::collections::BTreeMap;

use cutmap_core::{
    Axis, Cut, Drawing, Grain, Guillotine, Hole, Job, Layer, Length, LowerBound, Marking,
    MarkingKind, Material, Part, Path, Pattern, Placement, Plan, Point, Rect, Rotation, Rules,
    Size, Stock, Text, Unit, Unplaced, Vertex,
};
use cutmap_export::{Export, Format, Options};

pub fn every_format() -> Options {
    let mut options = Options::default();
    options.formats = Format::ALL.to_vec();
    options
}

pub fn files(plan: &Plan, options: &Options) -> BTreeMap<String, String> {
    let mut files = BTreeMap::new();
    for file in Export::new(plan, options).files() {
        let mut bytes = Vec::new();
        file.write(&mut bytes).unwrap();
        files.insert(file.name().to_owned(), String::from_utf8(bytes).unwrap());
    }
    files
}

pub fn at(part: usize, x: f64, y: f64, angle: f64) -> Placement {
    Placement::new(part, Length::from_mm(x), Length::from_mm(y), angle)
}

pub fn sheet() -> Stock {
    Stock::sheet(Size::from_mm(1000.0, 500.0)).unwrap()
}

pub fn rectangle(name: &str, length: f64, width: f64, quantity: u32) -> Part {
    Part::rectangle(name, Size::from_mm(length, width), quantity).unwrap()
}

pub fn one_layout(parts: Vec<Part>, stock: Stock, placements: Vec<Placement>) -> Plan {
    let job = Job::new(parts, vec![stock], Rules::default(), Unit::Millimetre).unwrap();
    Plan::new(job, vec![Pattern::new(0, 1, placements)], Vec::new()).unwrap()
}

/// A plan of touching squares of 50 mm, in columns of `rows`.
pub fn squares(stock: Stock, count: u32, rows: u32) -> Plan {
    let placements = (0..count).map(|index| {
        at(
            0,
            f64::from(index / rows) * 50.0,
            f64::from(index % rows) * 50.0,
            0.0,
        )
    });
    one_layout(
        vec![rectangle("Square", 50.0, 50.0, count)],
        stock,
        placements.collect(),
    )
}

pub fn line(from: (f64, f64), to: (f64, f64), layer: Layer) -> Marking {
    let path = Path::open([from, to].map(|(x, y)| Vertex::new(x, y, 0.0)).to_vec());
    Marking::new(MarkingKind::Path(path), layer)
}

fn ring(name: &str, outer: f64, inner: f64) -> Part {
    let hole = Hole::new(Path::circle(Point::default(), inner), None);
    Part::drawn(
        name,
        Drawing::new(Path::circle(Point::default(), outer), vec![hole], vec![]).unwrap(),
        1,
    )
    .unwrap()
}

/// A part of 60 by 20 mm with a round end, a drilled hole, a bend line and a text.
pub fn tab(bend: Layer) -> Part {
    let corners = [
        (0.0, 0.0, 0.0),
        (50.0, 0.0, 1.0),
        (50.0, 20.0, 0.0),
        (0.0, 20.0, 0.0),
    ];
    let outline = Path::closed(
        corners
            .map(|(x, y, bulge)| Vertex::new(x, y, bulge))
            .to_vec(),
    );
    let drilled = Hole::new(
        Path::circle(Point::new(50.0, 10.0), 3.0),
        Some(Layer::new("DRILL", 40)),
    );
    let text = MarkingKind::Text(Text::new("Ж1", Point::new(2.0, 2.0), 3.3, 10.0));
    let markings = vec![
        line((20.0, 0.0), (20.0, 20.0), bend),
        Marking::new(text, Layer::new("ETCH", 50)),
    ];
    Part::drawn(
        "Tab",
        Drawing::new(outline, vec![drilled], markings).unwrap(),
        1,
    )
    .unwrap()
}

/// A tab at an odd angle in a ring in a ring, cut twice, with every optional field of the model
/// set.
pub fn nested(unit: Unit) -> Plan {
    let material = Material::new(Some("Steel".into()), Some(Length::from_mm(1.7)));
    let parts = [
        ring("Large", 150.0, 120.0),
        ring("Small", 100.0, 70.0),
        tab(Layer::new("BEND", 2)),
    ];
    let parts = parts.map(|part| {
        part.with_quantity(2)
            .unwrap()
            .with_rotation(Rotation::Any)
            .with_grain(Grain::Free)
    });
    let parts = parts
        .into_iter()
        .chain([rectangle("Huge", 5000.1, 7.0, 3)])
        .map(|part| part.with_material(material.clone()));
    let stock = sheet()
        .with_name("Plate")
        .with_count(4)
        .with_cost(12.3)
        .unwrap()
        .with_grain(Axis::Y)
        .with_material(material.clone());
    let mut rules = Rules::default();
    rules.kerf = Length::from_mm(0.3);
    rules.margin = Length::from_mm(1.1);
    rules.rotation = Rotation::Step(7.5);
    let job = Job::new(parts.collect(), vec![stock], rules, unit).unwrap();
    let placements = vec![
        at(0, 10.0, 10.0, 0.0),
        at(1, 60.0, 60.0, 211.7),
        at(2, 130.000_001, 140.0, 100.0 / 3.0),
    ];
    let plan = Plan::new(
        job,
        vec![Pattern::new(0, 2, placements)],
        vec![Unplaced::new(3, 3, "too <long>")],
    )
    .unwrap();
    let bound = LowerBound::Area(Size::from_mm(1000.0, 500.0).area());
    plan.with_lower_bound(Some(bound))
        .with_warnings(vec!["mind the \"gap\"".into()])
}

/// A plan for a saw, with a rip and then two cross-cuts.
pub fn sawn(unit: Unit) -> Plan {
    let mut rules = Rules::default();
    rules.kerf = Length::from_mm(4.0);
    rules.guillotine = Some(Guillotine::default());
    let parts = vec![
        rectangle("Side", 400.0, 300.0, 1),
        rectangle("Door", 250.0, 300.0, 1),
    ];
    let cut = |x, length, width, along, position| {
        let panel = Rect::new(
            Length::from_mm(x),
            Length::ZERO,
            Size::from_mm(length, width),
        );
        Cut::new(panel, along, Length::from_mm(position))
    };
    let cuts = vec![
        cut(0., 1000., 500., Axis::X, 300.),
        cut(0., 1000., 300., Axis::Y, 400.),
        cut(404., 596., 300., Axis::Y, 654.),
    ];
    let pattern =
        Pattern::new(0, 1, vec![at(0, 0.0, 0.0, 0.0), at(1, 404.0, 0.0, 0.0)]).with_cuts(cuts);
    Plan::new(
        Job::new(parts, vec![sheet()], rules, unit).unwrap(),
        vec![pattern],
        Vec::new(),
    )
    .unwrap()
}
