//! How large a user unit is. That is right, or it is said aloud.

use cutmap_core::internal::Affine;
use cutmap_core::{Point, Unit};
use roxmltree::Document;
use svgtypes::{Length, LengthUnit};

use super::source::INKSCAPE;
use super::viewport::{Viewport, fitted, inches, view_box};
use crate::diagnostic::{Diagnostic, Kind, Setting};
use crate::drawing::limits::{Refusal, damaged};
use crate::drawing::{DrawingOptions, DrawingUnit, UnitSource};

const CSS_UNITS_AN_INCH: f64 = 96.0;
/// A width and a height whose scales differ by less than this share differ only by rounding.
const ROUNDING: f64 = 0.005;

pub struct PageScale {
    pub unit: DrawingUnit,
    /// From the root's user units into millimetres, with Y up.
    pub map: Affine,
    pub viewport: Viewport,
    pub warning: Option<Diagnostic>,
}

impl PageScale {
    pub fn of(document: &Document, options: &DrawingOptions) -> Result<Self, Refusal> {
        let root = document.root_element();
        let (guess, writer) = usual_resolution(document);
        let units_an_inch = options.svg_dpi.unwrap_or(guess);
        let sides = ["width", "height"].map(|name| {
            let length = root.attribute(name)?.trim().parse::<Length>().ok();
            length.filter(|length| {
                length.number > 0.0
                    && (inches(*length).is_some()
                        || matches!(length.unit, LengthUnit::None | LengthUnit::Px))
            })
        });
        let page = sides.map(|side| {
            side.map(|side| 25.4 * inches(side).unwrap_or(side.number / units_an_inch))
        });
        let view = view_box(root);
        let pixel = 25.4 / units_an_inch;
        // The millimetres of a user unit along each axis.
        let along = match (view, page) {
            (Some(view), [Some(width), Some(height)]) => {
                fitted(root, view, Point::new(width, height)).vector(Point::new(1.0, 1.0))
            }
            (Some(view), [Some(width), None]) => Point::new(1.0, 1.0) * (width / view.w),
            (Some(view), [None, Some(height)]) => Point::new(1.0, 1.0) * (height / view.h),
            _ => Point::new(pixel, pixel),
        };
        let is_stated = view.is_some()
            && sides.iter().any(Option::is_some)
            && sides.iter().flatten().all(|&side| inches(side).is_some());
        let (along, source) = match options.drawing_unit {
            Some(unit) => (
                Point::new(1.0, 1.0) * (unit.nanometres() as f64 / 1e6),
                UnitSource::Override,
            ),
            None => (
                along,
                if is_stated {
                    UnitSource::Header
                } else {
                    UnitSource::Assumed
                },
            ),
        };
        if !(along.x.is_normal() && along.y.is_normal()) {
            return Err(damaged(
                "its size and its viewBox give no scale; set the page size and export it again",
            ));
        }

        let warning = match (source, view, page) {
            (UnitSource::Assumed, ..) if options.svg_dpi.is_none() => {
                let lacking = if view.is_none()
                    && sides.iter().flatten().any(|&side| inches(side).is_some())
                {
                    "has no viewBox"
                } else {
                    "states no physical size"
                };
                let warning = Diagnostic::new(
                    Kind::Unit,
                    format!("it {lacking}, so {guess} units to the inch are assumed, {writer}"),
                )
                .advice("check the sizes");
                Some(
                    warning
                        .remedy(Setting::SvgDpi(None), "sets another number")
                        .remedy(
                            Setting::DrawingUnit(Some(Unit::Millimetre)),
                            "takes its numbers as millimetres",
                        ),
                )
            }
            (UnitSource::Header, Some(view), [Some(width), Some(height)])
                if (width / view.w / (height / view.h) - 1.0).abs() > ROUNDING =>
            {
                let outcome = if along.x == along.y {
                    "the one that a browser shows was taken"
                } else {
                    "it is stretched, as it asks"
                };
                Some(
                    Diagnostic::new(
                        Kind::Unit,
                        format!("its width and its height give different scales, and {outcome}"),
                    )
                    .advice("check the sizes"),
                )
            }
            _ => None,
        };
        let size = view.map_or(
            Point::new(page[0].unwrap_or(0.0), page[1].unwrap_or(0.0)) * (1.0 / pixel),
            |view| Point::new(view.w, view.h),
        );
        let viewport = Viewport {
            size,
            units_an_inch,
            font_size: 16.0,
        };
        Ok(Self {
            unit: DrawingUnit::of_svg(along.x, source),
            map: Affine::scale(along.x, -along.y),
            viewport,
            warning,
        })
    }
}

/// The units to the inch of the program that wrote the file, and the reason in words.
fn usual_resolution(document: &Document) -> (f64, &'static str) {
    let root = document.root_element();
    let version = root.attribute((INKSCAPE, "version")).and_then(|version| {
        let mut numbers = version
            .split(|sign: char| !sign.is_ascii_digit())
            .map(str::parse::<u32>);
        numbers.next()?.ok().zip(numbers.next()?.ok())
    });
    let mut comments = document
        .root()
        .children()
        .chain(root.children().take(4))
        .filter(|node| node.is_comment());
    match version {
        Some(version) if version < (0, 92) => (90.0, "as Inkscape had before 0.92"),
        None if comments.any(|comment| {
            comment
                .text()
                .is_some_and(|text| text.contains("Illustrator"))
        }) || root.has_attribute("data-name") =>
        {
            (72.0, "as Illustrator has")
        }
        _ => (CSS_UNITS_AN_INCH, "as browsers have"),
    }
}
