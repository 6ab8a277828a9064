use std::fmt;

use cutmap_core::{Length, Part, Point, Size, Stock, Unit};

/// The symbol of each `$INSUNITS` code from 1 up, and the length of that unit in millimetres.
const HEADER_UNITS: [(&str, f64); 24] = [
    ("in", 25.4),
    ("ft", 304.8),
    ("mi", 1_609_344.0),
    ("mm", 1.0),
    ("cm", 10.0),
    ("m", 1e3),
    ("km", 1e6),
    ("µin", 25.4e-6),
    ("mil", 0.0254),
    ("yd", 914.4),
    ("Å", 1e-7),
    ("nm", 1e-6),
    ("µm", 1e-3),
    ("dm", 100.0),
    ("dam", 1e4),
    ("hm", 1e5),
    ("Gm", 1e12),
    ("au", 1.495_978_707e14),
    ("ly", 9.460_730_472_580_8e18),
    ("pc", 3.085_677_581_491_367e19),
    ("US survey ft", 12.0 * SURVEY_INCH),
    ("US survey in", SURVEY_INCH),
    ("US survey yd", 36.0 * SURVEY_INCH),
    ("US survey mi", 63_360.0 * SURVEY_INCH),
];
/// The symbol shown for an SVG's user unit, which has none of its own.
const USER_UNITS: &str = "units";
/// The US survey inch in millimetres. A metre is exactly 39.37 of them.
const SURVEY_INCH: f64 = 1000.0 / 39.37;

/// Where a drawing's unit came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum UnitSource {
    /// The file's header.
    Header,
    /// [`DrawingOptions::unit`](super::DrawingOptions::unit), as the header states none.
    Assumed,
    /// [`DrawingOptions::drawing_unit`](super::DrawingOptions::drawing_unit).
    Override,
}

/// The unit in which a drawing's numbers were taken. It displays as `mm (from its header)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DrawingUnit {
    symbol: &'static str,
    millimetres: f64,
    source: UnitSource,
    /// Whether the file's Y axis points down, as an SVG's does.
    is_y_down: bool,
}

impl DrawingUnit {
    pub(super) fn choose(header_code: Option<i64>, options: &super::DrawingOptions) -> Self {
        let known = |unit: Unit, source| Self {
            symbol: unit.symbol(),
            millimetres: millimetres(unit),
            source,
            is_y_down: false,
        };
        let stated = header_code
            .and_then(|code| HEADER_UNITS.get(usize::try_from(code).ok()?.checked_sub(1)?));
        match (options.drawing_unit, stated) {
            (Some(unit), _) => known(unit, UnitSource::Override),
            (None, Some(&(symbol, millimetres))) => Self {
                symbol,
                millimetres,
                source: UnitSource::Header,
                is_y_down: false,
            },
            (None, None) => known(options.unit, UnitSource::Assumed),
        }
    }

    /// The user unit of an SVG. `size` is its length in millimetres.
    pub(super) fn of_svg(size: f64, source: UnitSource) -> Self {
        let named = Unit::ALL
            .iter()
            .find(|&&unit| (millimetres(unit) / size - 1.0).abs() < 1e-4);
        Self {
            symbol: named.map_or(USER_UNITS, |unit| unit.symbol()),
            millimetres: size,
            source,
            is_y_down: true,
        }
    }

    /// The unit's symbol. A header can state units that [`Unit`] lacks, such as `ft`.
    pub fn symbol(self) -> &'static str {
        self.symbol
    }

    /// Where the unit came from.
    pub fn source(self) -> UnitSource {
        self.source
    }

    /// Advice for a part of this drawing that fits none of the stock, but would in another unit.
    /// `None` when it fits as it is, or in no likely unit.
    pub fn hint(self, part: &Part, stock: &[Stock], margin: Length) -> Option<String> {
        let size_in = |unit_millimetres: f64| {
            let factor = unit_millimetres / self.millimetres;
            Size::from_mm(
                part.size().length.mm() * factor,
                part.size().width.mm() * factor,
            )
        };
        let fits = |size: Size| {
            stock.iter().any(|stock| {
                let whole = stock
                    .size()
                    .unwrap_or(Size::new(Length::MAX_SIZE, stock.width()));
                let usable = Size::new(
                    whole.length - margin - margin,
                    whole.width - margin - margin,
                );
                size.fits_in(usable) || size.turned().fits_in(usable)
            })
        };
        if fits(part.size()) {
            return None;
        }
        let likeliest_first = [Unit::Millimetre, Unit::Inch, Unit::Centimetre];
        let unit = likeliest_first
            .into_iter()
            .find(|&unit| fits(size_in(millimetres(unit))))?;
        Some(format!(
            "its drawing was read in {self}; in {unit} it would be {} {unit} and fit: use --drawing-unit {unit}",
            size_in(millimetres(unit)).display(unit)
        ))
    }

    pub(crate) fn millimetres(self) -> f64 {
        self.millimetres
    }

    /// A position as the CAD program shows it, so that its user can find it.
    pub(super) fn position(self, point: Point) -> String {
        let decimals = (3.0 + self.millimetres.log10()).round().clamp(0.0, 9.0) as i32;
        let show = |value: f64| {
            (value / self.millimetres * 10f64.powi(decimals)).round() / 10f64.powi(decimals) + 0.0
        };
        format!(
            "({}, {})",
            show(point.x),
            show(if self.is_y_down { -point.y } else { point.y })
        )
    }
}

impl fmt::Display for DrawingUnit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let source = match self.source {
            UnitSource::Header => "from its header",
            UnitSource::Assumed => "assumed",
            UnitSource::Override => "from --drawing-unit",
        };
        let size = if self.symbol == USER_UNITS {
            format!(" of {} mm", (self.millimetres * 1e4).round() / 1e4)
        } else {
            String::new()
        };
        write!(formatter, "{}{size} ({source})", self.symbol)
    }
}

fn millimetres(unit: Unit) -> f64 {
    Length::from_nanometres(unit.nanometres()).mm()
}
