//! Numbers with either decimal mark, and with or without groups of thousands.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use crate::DecimalMark;
use crate::text::is_plain;

/// A finite number, as written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WrittenNumber {
    /// The value, with a doubtful mark taken as the decimal one.
    pub value: f64,
    pub evidence: MarkEvidence,
}

/// What a number's spelling says about the decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MarkEvidence {
    Silent,
    /// The decimal mark is this one, as the comma in `12,5` and in `1.250.000`.
    Shows(DecimalMark),
    /// This mark may be the decimal one or stand after the thousands, as in `1,250`.
    Doubtful(DecimalMark),
}

impl WrittenNumber {
    pub fn exactly(value: f64) -> Self {
        Self {
            value,
            evidence: MarkEvidence::Silent,
        }
    }

    /// Reads a text that has been through [`plain_signs`].
    pub fn parse(text: &str) -> Option<Self> {
        let (sign, text) = text
            .strip_prefix('-')
            .map_or((1.0, text.trim_start_matches('+')), |rest| (-1.0, rest));
        if !text.starts_with(|first: char| first.is_ascii_digit() || ".,".contains(first)) {
            return None;
        }
        let number = Self::ungrouped(text).or_else(|| Self::grouped(text))?;
        number.value.is_finite().then_some(Self {
            value: sign * number.value,
            ..number
        })
    }

    /// The value where `decimal` is the decimal mark.
    pub fn value_with(self, decimal: DecimalMark) -> f64 {
        match self.evidence {
            MarkEvidence::Doubtful(mark) if mark != decimal => (self.value * 1000.0).round(),
            _ => self.value,
        }
    }

    fn ungrouped(text: &str) -> Option<Self> {
        let Some((whole, decimals)) = text.split_once(['.', ',']) else {
            return text.parse().ok().map(Self::exactly);
        };
        let mark = if text.contains(',') {
            DecimalMark::Comma
        } else {
            DecimalMark::Point
        };
        let evidence = if leads_groups(whole) && is_group(decimals) {
            MarkEvidence::Doubtful(mark)
        } else {
            MarkEvidence::Shows(mark)
        };
        Some(Self {
            value: text
                .parse()
                .or_else(|_| text.replacen(',', ".", 1).parse())
                .ok()?,
            evidence,
        })
    }

    fn grouped(text: &str) -> Option<Self> {
        let separator = text
            .chars()
            .find(|sign| !sign.is_ascii_digit())
            .filter(|sign| "., '".contains(*sign))?;
        let (whole, decimals) = text
            .split_once(|sign| sign != separator && ".,".contains(sign))
            .unwrap_or((text, ""));
        let mut groups = whole.split(separator);
        if !(groups.next().is_some_and(leads_groups) && groups.all(is_group) && is_digits(decimals))
        {
            return None;
        }
        let evidence = match (separator, text[whole.len()..].chars().next()) {
            ('.', _) | (_, Some(',')) => MarkEvidence::Shows(DecimalMark::Comma),
            (',', _) | (_, Some(_)) => MarkEvidence::Shows(DecimalMark::Point),
            _ => MarkEvidence::Silent,
        };
        Some(Self {
            value: format!("{}.{decimals}", whole.replace(separator, ""))
                .parse()
                .ok()?,
            evidence,
        })
    }
}

pub fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_group(text: &str) -> bool {
    text.len() == 3 && is_digits(text)
}

fn leads_groups(text: &str) -> bool {
    (1..=3).contains(&text.len()) && is_digits(text) && !text.starts_with('0')
}

/// The text with ASCII for the digits, fractions, spaces, dashes and quotes of other scripts and of
/// word processors.
pub fn plain_signs(text: &str) -> Cow<'_, str> {
    if text.chars().all(is_plain) {
        return text.into();
    }
    let is_raised = |sign| matches!(sign, '¹' | '²' | '³' | '⁰' | '⁴'..='⁹');
    let mut plain = String::with_capacity(text.len());
    let mut last = ' ';
    for sign in text.chars() {
        let previous = std::mem::replace(&mut last, sign);
        if is_plain(sign) {
            plain.push(sign);
            continue;
        }
        // Without a space, 3½ would become 31/2.
        if matches!(sign, '¼'..='¾' | '⅐'..='⅞') || (is_raised(sign) && !is_raised(previous))
        {
            plain.push(' ');
        }
        plain.extend(sign.nfkc().map(|sign| match sign {
            '⁄' | '∕' => '/',
            '′' | '’' | '‘' => '\'',
            '”' | '“' => '"',
            '‐'..='—' | '−' => '-',
            '٫' => '.',
            '٠'..='٩' | '۰'..='۹' => char::from(b'0' + (sign as u8 & 0xf)),
            _ => sign,
        }));
    }
    plain.into()
}
