//! Parses the values of flags. A doubtful value is refused, since parsing a flag gives no warnings.

use cutmap_core::{Length, Rotation, Size, Stock};

use crate::value::{
    MarkEvidence, Measure, NO_LENGTH, NO_RECTANGLE, NO_SIZE, Rectangle, Scale, WrittenNumber,
    WrittenRectangle, checked_length, plain_signs, two_readings,
};
use crate::{DecimalMark, ReadOptions, ValueError};

/// Reads a length from zero to a kilometre, such as `3`, `0,6m` or `1/8"`. A bare number is in
/// [`ReadOptions::unit`], and a point is always a decimal mark.
///
/// ```
/// use cutmap_io::{ReadOptions, parse_length};
/// assert_eq!(parse_length("1' 11 5/8\"", &ReadOptions::default())?.mm(), 600.075);
/// # Ok::<(), cutmap_io::ValueError>(())
/// ```
pub fn parse_length(text: &str, options: &ReadOptions) -> Result<Length, ValueError> {
    let measure = Measure::parse(text).ok_or_else(|| ValueError::new(text, NO_LENGTH))?;
    settle(measure, options).map_err(|problem| ValueError::new(text, problem))
}

/// Reads `LxW`, each as [`parse_length`] does. A unit at the end serves both: `96x48in`.
pub fn parse_size(text: &str, options: &ReadOptions) -> Result<Size, ValueError> {
    let Some(&[length, width]) = Measure::parse_several(text).as_deref() else {
        return Err(ValueError::new(text, NO_SIZE));
    };
    let side = |measure| settle(measure, options).map_err(|problem| ValueError::new(text, problem));
    Ok(Size::new(side(length)?, side(width)?))
}

/// Reads `LxW[:COUNT]`. Without a count there are as many sheets as are needed.
pub fn parse_sheet(text: &str, options: &ReadOptions) -> Result<Stock, ValueError> {
    let (size, count) = text
        .rsplit_once(':')
        .map_or((text, None), |(size, count)| (size, Some(count)));
    let sheet = Stock::sheet(parse_size(size, options)?)
        .map_err(|error| ValueError::new(text, format!("is no sheet: {error}")))?;
    match count.map(|count| count.trim().parse()) {
        None => Ok(sheet),
        Some(Ok(count @ 1..)) => Ok(sheet.with_count(count)),
        Some(_) => Err(ValueError::new(
            text,
            "has no count of 1 or more after the colon; write it like 2440x1220:5",
        )),
    }
}

/// Reads `LxW+X+Y`, from the stock's lower left corner; `-X` and `-Y` count from its right and its
/// top edge.
pub fn parse_rectangle(text: &str, options: &ReadOptions) -> Result<Rectangle, ValueError> {
    let written =
        WrittenRectangle::parse(text).ok_or_else(|| ValueError::new(text, NO_RECTANGLE))?;
    written
        .settled(|measure| settle(measure, options))
        .map_err(|problem| ValueError::new(text, problem))
}

/// Reads `auto`, `any` or a step in degrees, where 0 or `none` forbids turning.
pub fn parse_rotation(text: &str) -> Result<Rotation, ValueError> {
    match text.trim().to_lowercase().as_str() {
        "auto" => Ok(Rotation::Auto),
        "any" => Ok(Rotation::Any),
        "none" | "no" => Ok(Rotation::Fixed),
        step => {
            let degrees = WrittenNumber::parse(
                plain_signs(step)
                    .trim_end_matches("deg")
                    .trim_end_matches(['°', ' ']),
            );
            degrees
                .and_then(|degrees| Rotation::step(degrees.value).ok())
                .ok_or_else(|| {
                    ValueError::new(
                        text,
                        "is no rotation; write auto, any, 0, or a step from 0.1 to 360 degrees",
                    )
                })
        }
    }
}

fn settle(measure: Measure, options: &ReadOptions) -> Result<Length, String> {
    let scale = measure.scale.unwrap_or(Scale::of(options.unit));
    if measure.is_fraction && measure.scale.is_none() && !scale.is_imperial() {
        return Err("has a fraction but no unit; write it like 1/8in, or use --unit in".to_owned());
    }
    let undecided = || {
        format!(
            "{}; --decimal-mark comma or --decimal-mark point decides",
            two_readings(measure.number)
        )
    };
    let value = match measure.number.evidence {
        MarkEvidence::Doubtful(DecimalMark::Comma) => measure
            .number
            .value_with(options.decimal_mark.ok_or_else(undecided)?),
        _ => measure.number.value,
    };
    checked_length(value, scale)
}
