//! The jobs whose output is checked by outside programs, and kept in `fixtures/expected`.

use anyhow::Result;
use cutmap_core::{
    Budget, Grain, Guillotine, Job, Length, Material, Part, Plan, Rect, Rotation, Rules, Search,
    Size, Stock, Unit, pack,
};
use cutmap_export::{Export, Format, Options};
use cutmap_io::{ReadOptions, Sizes, read_parts, read_stock};

use crate::project_root;

/// Enough for a sensible plan, and quick in a debug build.
const ITERATIONS: u64 = 300;

/// A kitchen on a panel saw, from priced stock.
pub fn kitchen() -> Result<Plan> {
    let stock = read_stock(
        project_root().join("fixtures/stock.csv"),
        &ReadOptions::default(),
    )?
    .stock;
    let mut rules = rules(3.0, 10.0);
    rules.guillotine = Some(Guillotine::default());
    packed(
        parts("kitchen.csv", Unit::Millimetre)?,
        stock,
        rules,
        Unit::Millimetre,
    )
}

/// A kitchen with edge bands and matched fronts, partly on a flawed sheet.
pub fn banded() -> Result<Plan> {
    let mut options = ReadOptions::default();
    options.sizes = Some(Sizes::Finished);
    let parts = read_parts(
        [project_root().join("fixtures/banded-kitchen.csv")],
        &options,
    )?
    .parts;
    let stock = read_stock(
        project_root().join("fixtures/lists/flawed-stock.csv"),
        &options,
    )?
    .stock;
    let mut rules = rules(3.0, 10.0);
    rules.guillotine = Some(Guillotine::default());
    packed(parts, stock, rules, Unit::Millimetre)
}

/// Drawn parts that may be flipped, for a wide cutter, on a sheet with a clamp.
pub fn compensated() -> Result<Plan> {
    let mut rules = rules(2.0, 0.0);
    rules.beam = Length::from_mm(1.5);
    rules.mirror = true;
    let clamp = Rect::new(
        Length::from_mm(200.0),
        Length::ZERO,
        Size::from_mm(80.0, 40.0),
    );
    let stock = vec![Stock::sheet(Size::from_mm(900.0, 600.0))?.with_keep_outs(&[clamp])];
    let parts = [
        parts("laser-parts.dxf", Unit::Millimetre)?,
        parts("box.svg", Unit::Millimetre)?,
    ]
    .concat();
    packed(parts, stock, rules, Unit::Millimetre)
}

/// Sets of drawn parts on sheets.
pub fn laser(sets: u32, sheet: Size) -> Result<Plan> {
    let parts = parts(&format!("laser-parts.dxf:{sets}"), Unit::Millimetre)?;
    packed(
        parts,
        vec![Stock::sheet(sheet)?],
        rules(1.0, 5.0),
        Unit::Millimetre,
    )
}

/// Drawn parts at odd angles, on a roll that takes several pages.
pub fn roll() -> Result<Plan> {
    let mut rules = rules(2.0, 0.0);
    rules.rotation = Rotation::Step(15.0);
    let stock = vec![Stock::roll(Length::from_mm(200.0))?];
    packed(
        parts("laser-parts.dxf:4", Unit::Millimetre)?,
        stock,
        rules,
        Unit::Millimetre,
    )
}

/// A job in inches whose parts follow the grain.
pub fn inches() -> Result<Plan> {
    let parts = parts("lists/inches.csv", Unit::Inch)?
        .into_iter()
        .map(|part| part.with_grain(Grain::Length));
    packed(
        parts.collect(),
        vec![Stock::sheet(Size::from_mm(2438.4, 1219.2))?],
        rules(3.175, 0.0),
        Unit::Inch,
    )
}

/// A job in Russian with no kerf, so that its pieces share edges.
pub fn russian() -> Result<Plan> {
    let stock = vec![Stock::sheet(Size::from_mm(2800.0, 2070.0))?];
    packed(
        parts("lists/russian.csv", Unit::Millimetre)?,
        stock,
        rules(0.0, 0.0),
        Unit::Millimetre,
    )
}

/// Names that each format could mistake for its own syntax.
pub fn awkward_names() -> Result<Plan> {
    let long = "Shelf of a very long name ".repeat(12);
    let names = [
        "<script>alert(1)</script>",
        "A & \"B\" 'C'",
        "two\nlines",
        "%%c20 \\P ^J \\U+0041",
        "=1+1",
        "侧板 😀",
        &long,
    ];
    let part = |name| Ok(Part::rectangle(name, Size::from_mm(500.0, 300.0), 2)?);
    let stock = vec![Stock::sheet(Size::from_mm(2440.0, 1220.0))?.with_name(names[0])];
    packed(
        names.into_iter().map(part).collect::<Result<_>>()?,
        stock,
        rules(3.0, 0.0),
        Unit::Millimetre,
    )
}

/// Names in many scripts and both directions, with numbers and brackets among their letters, on a
/// saw. The narrow pieces show their name and size on one line.
pub fn scripts() -> Result<Plan> {
    let names = [
        "מדף 120",
        "رف 450",
        "Door דלת 15",
        "الجانب الأيسر (2)",
        "דלת ימין של ארון המטבח העליון MDF 18 עם ידית נירוסטה 128",
        "قفسه\u{200c}ی بالایی ۱۲۰",
        "Côté étagère",
        "Боковина нижнего шкафа левая",
        "Cánh tủ bếp",
        "棚板 左",
        "옆판",
        // Linear B, which no usual system has a font for.
        "𐀵𐀟𐀼 7",
    ];
    let material = Material::new(Some("דיקט".into()), Some(Length::from_mm(18.0)));
    let mut parts = Vec::new();
    for (name, length) in names.into_iter().zip((900..).step_by(10)) {
        for width in [60.0, 280.0] {
            let part = Part::rectangle(name, Size::from_mm(length.into(), width), 1)?;
            parts.push(part.with_material(material.clone()));
        }
    }
    let mut rules = rules(3.0, 0.0);
    rules.guillotine = Some(Guillotine::default());
    let stock = vec![Stock::sheet(Size::from_mm(2800.0, 2070.0))?];
    packed(parts, stock, rules, Unit::Millimetre)
}

pub fn every_format() -> Options {
    let mut options = Options::default();
    options.formats = Format::every().collect();
    options
}

/// Each file's name and bytes.
pub fn files(plan: &Plan, options: &Options) -> Result<Vec<(String, Vec<u8>)>> {
    let mut files = Vec::new();
    for file in Export::new(plan, options).files() {
        let mut bytes = Vec::new();
        file.write(&mut bytes)?;
        files.push((file.name().to_owned(), bytes));
    }
    Ok(files)
}

fn parts(fixture: &str, unit: Unit) -> Result<Vec<Part>> {
    let mut options = ReadOptions::default();
    options.unit = unit;
    Ok(read_parts([project_root().join("fixtures").join(fixture)], &options)?.parts)
}

fn rules(kerf: f64, margin: f64) -> Rules {
    let mut rules = Rules::default();
    rules.kerf = Length::from_mm(kerf);
    rules.margin = Length::from_mm(margin);
    rules
}

fn packed(parts: Vec<Part>, stock: Vec<Stock>, rules: Rules, unit: Unit) -> Result<Plan> {
    let mut search = Search::default();
    search.budget = Budget::iterations(ITERATIONS);
    Ok(pack(
        &Job::new(parts, stock, rules, unit)?,
        &search,
        |_| {},
    )?)
}
