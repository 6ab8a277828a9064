//! Parsers for the values that need no unit of length.

use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};

/// The names by which the command line knows the values of a library's enum.
pub type Names<T> = [(&'static str, T)];

pub fn one_of<T: Copy + Send + Sync + 'static>(
    names: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let names: Vec<_> = names.into_iter().collect();
    PossibleValuesParser::new(names.iter().map(|&(name, _)| name)).try_map(move |given| {
        let found = names
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(&given));
        found
            .map(|&(_, value)| value)
            .ok_or("it is not among the possible values")
    })
}

pub fn name_of<T: PartialEq>(names: &Names<T>, wanted: T) -> &'static str {
    names
        .iter()
        .find(|(_, value)| *value == wanted)
        .map_or("", |&(name, _)| name)
}

pub fn duration(text: &str) -> Result<Duration, &'static str> {
    const WEEK: f64 = 7.0 * 24.0 * 3600.0;
    const EXPECTED: &str = "write a time of at most a week, like 0.5s, 10s or 3m";
    let number = text.trim_end_matches(char::is_alphabetic);
    let scale = match &text[number.len()..] {
        "ms" => 0.001,
        "" | "s" => 1.0,
        "m" | "min" => 60.0,
        "h" => 3600.0,
        _ => return Err(EXPECTED),
    };
    let seconds = number.trim().parse::<f64>().map_err(|_| EXPECTED)? * scale;
    if (0.0..=WEEK).contains(&seconds) {
        Ok(Duration::from_secs_f64(seconds.abs()))
    } else {
        Err(EXPECTED)
    }
}

pub fn share(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|share| (0.0..=1.0).contains(share))
        .ok_or("write a number from 0 to 1")
}

/// `5%`, or a bare number of percent.
pub fn percentage(text: &str) -> Result<f64, &'static str> {
    let percent = text
        .trim()
        .trim_end_matches(['%', ' '])
        .parse()
        .ok()
        .filter(|percent| (0.0..=100.0).contains(percent));
    percent
        .map(|percent: f64| percent / 100.0)
        .ok_or("write a share from 0% to 100%, like 5%")
}

/// `NAME=VALUE`, with something on both sides.
pub fn pair(text: &str) -> Result<(String, String), &'static str> {
    let pair = text
        .rsplit_once('=')
        .map(|(name, value)| (name.trim().to_owned(), value.trim().to_owned()));
    pair.filter(|(name, value)| !name.is_empty() && !value.is_empty())
        .ok_or("write a layer's name, then =, then what it gets")
}

pub fn gain(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|gain: &f64| gain.is_finite() && *gain >= 0.0)
        .ok_or("write a number of 0 or more")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_take_a_unit_or_are_seconds() {
        for (text, milliseconds) in [
            ("0.5s", 500),
            ("2.0s", 2000),
            ("3m", 180_000),
            ("7", 7000),
            ("250ms", 250),
        ] {
            assert_eq!(
                duration(text),
                Ok(Duration::from_millis(milliseconds)),
                "{text}"
            );
        }
        for text in ["", "s", "-1s", "nan", "inf", "1e300", "5 parsecs", "5é"] {
            assert!(duration(text).is_err(), "{text}");
        }
    }
}
