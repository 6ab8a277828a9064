//! Warnings on units that need the stock: parts that are far too small or too large for it.

use std::collections::HashMap;

use cutmap_core::{Job, Part, Plan, Size, Stock, Unit};
use cutmap_io::diagnostic::{Diagnostic, Kind, Remedy, Setting};
use cutmap_io::drawing::DrawingUnit;
use cutmap_io::{Field, ListReading, Source, SourceKind};

/// A list in centimetres that is read in millimetres has a hundredth of its area. It is doubted
/// where all its pieces cover less than this share of one sheet.
const DOUBTFUL_SHARE: f64 = 0.1;
/// A sheet whose longer side has fewer millimetres may have been given in the list's unit too.
const SMALL_SHEET_MM: f64 = 400.0;
/// Small parts are cut from sheets of these thicknesses in millimetres, so they raise no doubt.
const THIN_SHEETS_MM: std::ops::RangeInclusive<f64> = 2.0..=12.0;

/// For unplaced parts that would fit if their drawing were in another unit.
pub fn unit_hints(plan: &Plan, sources: &[Source]) -> Vec<Diagnostic> {
    // Rows that name one file share its drawings, so a drawing's address tells the file.
    let mut origins: HashMap<_, (&str, DrawingUnit)> = HashMap::new();
    for source in sources {
        if let SourceKind::Drawing(reading) = &source.kind {
            for drawing in reading.parts.iter().filter_map(Part::drawing) {
                origins.insert(std::ptr::from_ref(drawing), (&*source.name, reading.unit));
            }
        }
    }
    let job = plan.job();
    let hint = |part: &Part| {
        let (file, unit) = origins.get(&std::ptr::from_ref(part.drawing()?))?;
        let hint = unit.hint(part, job.stock(), job.rules().margin)?;
        // The hint is a public sentence that ends in its flag, which is here made a remedy.
        let mut settings = Unit::ALL
            .iter()
            .map(|&unit| Setting::DrawingUnit(Some(unit)));
        let (reason, setting) = settings
            .find_map(|setting| Some((hint.strip_suffix(&format!(": use {setting}"))?, setting)))?;
        let cause = format!("\"{}\" fits no sheet: {reason}", part.name());
        let warning = Diagnostic::new(Kind::Unit, cause).in_file(*file);
        Some(warning.remedy(setting, "reads it so"))
    };
    plan.unplaced()
        .iter()
        .filter_map(|entry| hint(&job.parts()[entry.part]))
        .collect()
}

/// The warnings of reading, with those on the units of lists judged against the job's stock.
///
/// `--unit` scales the sheets and the kerf too, so it helps only where they were given in the
/// list's unit. Elsewhere the remedy is a unit for the list alone. A doubt that the stock refutes
/// is dropped. [`Source::parts`] must index the job's parts.
pub fn with_list_units_judged(
    mut warnings: Vec<Diagnostic>,
    job: &Job,
    sources: &[Source],
) -> Vec<Diagnostic> {
    for source in sources {
        let SourceKind::List(list) = &source.kind else {
            continue;
        };
        let listed = job.parts().iter().take(source.parts.end);
        let parts: Vec<_> = listed
            .skip(source.parts.start)
            .filter(|part| part.drawing().is_none())
            .collect();
        // A list with a unit of its own is not in the job's.
        if states_unit(list) || list.unit != job.unit().symbol() || parts.is_empty() {
            continue;
        }
        let is_own = |warning: &Diagnostic| {
            warning.place.file.as_ref() == Some(&source.name) && proposed_unit(warning).is_some()
        };
        let doubt = warnings.iter().position(is_own);
        let doubt = doubt.map(|position| warnings.remove(position));
        let judged = match doubt {
            Some(doubt) => confirmed(doubt, &parts, job),
            None => too_small(&parts, job).or_else(|| too_large(&parts, job)),
        };
        warnings.extend(judged.map(|warning| warning.in_file(&source.name)));
    }
    warnings
}

fn states_unit(list: &ListReading) -> bool {
    list.columns.iter().any(|column| match column.field {
        Field::Length | Field::Width | Field::Size => column.unit.is_some(),
        field => field == Field::Unit,
    })
}

/// The unit that a warning of the list reader proposes.
fn proposed_unit(warning: &Diagnostic) -> Option<Unit> {
    warning.remedies.iter().find_map(|remedy| match remedy {
        Remedy::Set {
            setting: Setting::Unit(unit),
            ..
        } => *unit,
        Remedy::Set {
            setting: Setting::Column(Field::Unit, Some(symbol)),
            ..
        } => Unit::from_symbol(symbol),
        _ => None,
    })
}

/// The reader's doubt with the remedy that suits the stock, or `None` if the stock refutes it.
fn confirmed(mut doubt: Diagnostic, parts: &[&Part], job: &Job) -> Option<Diagnostic> {
    let unit = proposed_unit(&doubt)?;
    doubt.remedies.clear();
    let is_small = |stock: &Stock| {
        sides(stock)
            .into_iter()
            .flatten()
            .all(|side| side < SMALL_SHEET_MM)
    };
    if fitting(parts, job, unit) * 2 > parts.len() {
        Some(for_list_alone(doubt, unit))
    } else if job.stock().iter().all(is_small) {
        let effect = format!("reads the list and the sheets in {unit}");
        Some(doubt.remedy(Setting::Unit(Some(unit)), effect))
    } else {
        None
    }
}

/// Warns of a list that hardly uses one sheet, and that would still fit in centimetres.
fn too_small(parts: &[&Part], job: &Job) -> Option<Diagnostic> {
    let is_thin = |part: &&Part| {
        let thickness = part.material().thickness;
        thickness.is_some_and(|thickness| THIN_SHEETS_MM.contains(&thickness.mm()))
    };
    if job.unit() != Unit::Millimetre
        || parts.len() < 2
        || parts.iter().all(is_thin)
        || fitting(parts, job, Unit::Centimetre) < parts.len()
    {
        return None;
    }
    let area = |size: Size| size.length.mm() * size.width.mm();
    let of_part = |part: &&Part| area(part.size()) * f64::from(part.quantity());
    let sheets = job.stock().iter().filter_map(Stock::size).map(area);
    let share = parts.iter().map(of_part).sum::<f64>() / sheets.reduce(f64::max)?;
    let cause = format!(
        "the list states no unit, and in mm its pieces cover only {:.1}% of one sheet",
        share * 100.0
    );
    let warning = Diagnostic::new(Kind::Unit, cause);
    (share < DOUBTFUL_SHARE).then(|| for_list_alone(warning, Unit::Centimetre))
}

/// Warns of a list that mostly fits no sheet in the job's unit, and wholly in millimetres.
fn too_large(parts: &[&Part], job: &Job) -> Option<Diagnostic> {
    let is_doubtful = fitting(parts, job, job.unit()) * 2 < parts.len()
        && fitting(parts, job, Unit::Millimetre) == parts.len();
    let cause = format!(
        "the list states no unit, and in {} most of its parts fit no sheet",
        job.unit()
    );
    is_doubtful.then(|| for_list_alone(Diagnostic::new(Kind::Unit, cause), Unit::Millimetre))
}

fn for_list_alone(warning: Diagnostic, unit: Unit) -> Diagnostic {
    warning.remedy(
        Setting::Column(Field::Unit, Some(unit.symbol().to_owned())),
        format!("reads the list in {unit} and, unlike --unit, leaves the sheets as they are"),
    )
}

/// How many of the parts would fit some stock if their numbers were in another unit.
fn fitting(parts: &[&Part], job: &Job, unit: Unit) -> usize {
    let factor = unit.nanometres() as f64 / job.unit().nanometres() as f64;
    let fits = |part: &Part, stock: &Stock| {
        let [stock_length, stock_width] = sides(stock).map(|side| side.unwrap_or(f64::INFINITY));
        let length = part.size().length.mm() * factor;
        let width = part.size().width.mm() * factor;
        (length <= stock_length && width <= stock_width)
            || (width <= stock_length && length <= stock_width)
    };
    let fits_any = |part: &&&Part| job.stock().iter().any(|stock| fits(part, stock));
    parts.iter().filter(fits_any).count()
}

/// The length and the width in millimetres. A roll has no length.
fn sides(stock: &Stock) -> [Option<f64>; 2] {
    [
        stock.size().map(|size| size.length.mm()),
        Some(stock.width().mm()),
    ]
}
