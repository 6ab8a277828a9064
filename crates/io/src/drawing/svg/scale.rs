//! How large a user unit is. Where the file leaves that open, a warning says what was taken.

use cutmap_core::internal::Affine;
use cutmap_core::{Point, Unit};
use roxmltree::Document;
use svgtypes::{Length, LengthUnit};

use super::cascade::Cascade;
use super::resolution;
use super::viewport::{Viewport, fitted, inches, view_box};
use crate::diagnostic::{Diagnostic, Kind, Setting};
use crate::drawing::limits::{DrawingRefusal, damaged};
use crate::drawing::{DrawingOptions, DrawingUnit, UnitSource};

/// If the horizontal and the vertical scale differ by less than this share, they are taken for one
/// scale with rounded numbers.
const ROUNDING: f64 = 0.005;
/// The size of text where nothing sets it, in user units.
const USUAL_FONT_SIZE: f64 = 16.0;

pub struct PageScale {
    pub unit: DrawingUnit,
    /// The map from the root's user units to millimetres, with Y pointing up.
    pub map: Affine,
    pub viewport: Viewport,
    pub warning: Option<Diagnostic>,
}

/// The width and the height of the page, each in a physical unit or in pixels.
struct PageSize {
    sides: [Option<Length>; 2],
    /// Whether its style overrules another size in its attributes.
    is_disputed: bool,
}

impl PageSize {
    /// A style in pixels or percent only fits the picture into a web page, and is passed over.
    fn of<'a>(document: &'a Document, cascade: &Cascade<'a>) -> Result<Self, DrawingRefusal> {
        let root = document.root_element();
        let declared = cascade.declared(root)?;
        let mut is_disputed = false;
        let sides = ["width", "height"].map(|name| {
            let is_size = |length: &Length| {
                length.number > 0.0
                    && (inches(*length).is_some()
                        || matches!(length.unit, LengthUnit::None | LengthUnit::Px))
            };
            let stated = root
                .attribute(name)
                .and_then(|text| text.trim().parse().ok())
                .filter(is_size);
            let styled = declared
                .length(name)
                .filter(|&length| is_size(&length) && inches(length).is_some());
            if let Some((stated, styled)) = stated.and_then(inches).zip(styled.and_then(inches)) {
                is_disputed |= (stated / styled - 1.0).abs() > ROUNDING;
            }
            styled.or(stated)
        });
        Ok(Self { sides, is_disputed })
    }

    fn is_physical(&self) -> bool {
        self.sides.iter().any(Option::is_some)
            && self
                .sides
                .iter()
                .flatten()
                .all(|&side| inches(side).is_some())
    }
}

impl PageScale {
    pub fn of<'a>(
        document: &'a Document,
        cascade: &Cascade<'a>,
        options: &DrawingOptions,
    ) -> Result<Self, DrawingRefusal> {
        let root = document.root_element();
        let size = PageSize::of(document, cascade)?;
        let view = view_box(root);
        let pixels = match size.sides {
            [Some(width), Some(height)] => {
                (!size.is_physical()).then(|| Point::new(width.number, height.number))
            }
            _ => view.map(|view| Point::new(view.w, view.h)),
        };
        let (guess, reason) = resolution::guess(document, pixels);
        let units_an_inch = options.svg_dpi.unwrap_or(guess);
        let pixel = 25.4 / units_an_inch;
        let page = size.sides.map(|side| {
            side.map(|side| 25.4 * inches(side).unwrap_or(side.number / units_an_inch))
        });
        let alike = |millimetres: f64| Point::new(millimetres, millimetres);
        // The millimetres of a user unit along each axis.
        let along = match (options.drawing_unit, view, page) {
            (Some(unit), ..) => alike(unit.nanometres() as f64 / 1e6),
            (_, Some(view), [Some(width), Some(height)]) => {
                fitted(root, view, Point::new(width, height)).vector(alike(1.0))
            }
            (_, Some(view), [Some(width), None]) => alike(width / view.w),
            (_, Some(view), [None, Some(height)]) => alike(height / view.h),
            _ => alike(pixel),
        };
        if !(along.x.is_normal() && along.y.is_normal()) {
            return Err(damaged(
                "its size and its viewBox give no scale; set the page size and export it again",
            ));
        }
        let source = match options.drawing_unit {
            Some(_) => UnitSource::Override,
            None if view.is_some() && size.is_physical() => UnitSource::Header,
            None => UnitSource::Assumed,
        };

        let doubt = |cause: String| Diagnostic::new(Kind::Unit, cause).advice("check the sizes");
        let warning = match (source, view, page) {
            (UnitSource::Assumed, ..) if options.svg_dpi.is_none() => {
                let lacking = if size.is_physical() { "has no viewBox" } else { "states no physical size" };
                let warning = doubt(format!("it {lacking}, so {guess} units to the inch are assumed, {reason}"));
                let in_millimetres = Setting::DrawingUnit(Some(Unit::Millimetre));
                Some(warning.remedy(Setting::SvgDpi(None), "sets another number").remedy(in_millimetres, "takes its numbers as millimetres"))
            }
            (UnitSource::Header, ..) if size.is_disputed => {
                Some(doubt("its style and its attributes give different sizes, and that of the style was taken, as a browser does".to_owned()))
            }
            (UnitSource::Header, Some(view), [Some(width), Some(height)]) if (width / view.w / (height / view.h) - 1.0).abs() > ROUNDING => {
                let outcome = if along.x == along.y { "the one that a browser shows was taken" } else { "it is stretched, as it asks" };
                Some(doubt(format!("its width and its height give different scales, and {outcome}")))
            }
            _ => None,
        };
        let [width, height] = page.map(|side| side.unwrap_or(0.0) / pixel);
        let size = view.map_or(Point::new(width, height), |view| Point::new(view.w, view.h));
        Ok(Self {
            unit: DrawingUnit::of_svg(along.x, source),
            map: Affine::scale(along.x, -along.y),
            viewport: Viewport {
                size,
                units_an_inch,
                font_size: USUAL_FONT_SIZE,
            },
            warning,
        })
    }
}
