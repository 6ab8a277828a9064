//! Writes lengths as flags take them, so that they read back to the nanometre.

use cutmap_core::{Length, Size, Stock, Unit};
use cutmap_export::LabelSheet;
use cutmap_io::{ReadOptions, parse_length, parse_rectangle, parse_sheet, parse_size};

use crate::Flag;

/// The flags whose value is one length.
const OF_ONE_LENGTH: [&str; 14] = [
    "kerf",
    "margin",
    "margin-left",
    "margin-right",
    "margin-bottom",
    "margin-top",
    "roll",
    "beam",
    "band-overhang",
    "band-thickness",
    "premill",
    "oversize",
    "join-tolerance",
    "curve-tolerance",
];
/// The flags whose value is, or can be, `LxW`.
const OF_A_SIZE: [&str; 3] = ["min-offcut", "min-part", "label-sheet"];

/// The lengths as bare numbers if all of them are exact in `unit`. Otherwise each has its own unit,
/// since one at the end of a size would serve both sides.
pub fn length_texts<const N: usize>(lengths: [Length; N], unit: Option<Unit>) -> [String; N] {
    let is_exact = |length: &Length, unit: Unit| {
        let mut options = ReadOptions::default();
        options.unit = unit;
        parse_length(&length.display(unit), &options).is_ok_and(|read| read == *length)
    };
    if let Some(unit) = unit.filter(|&unit| lengths.iter().all(|length| is_exact(length, unit))) {
        return lengths.map(|length| length.display(unit));
    }
    lengths.map(|length| {
        if !is_exact(&length, Unit::Millimetre) && is_exact(&length, Unit::Inch) {
            format!("{}in", length.display(Unit::Inch))
        } else {
            format!("{}mm", length.mm())
        }
    })
}

pub fn length_text(length: Length, unit: Option<Unit>) -> String {
    let [text] = length_texts([length], unit);
    text
}

pub fn size_text(size: Size, unit: Option<Unit>) -> String {
    length_texts([size.length, size.width], unit).join("x")
}

/// The `--sheet` or `--roll` flag that gives this stock, if it has nothing that those cannot say.
pub fn stock_flag(stock: &Stock, unit: Option<Unit>) -> Option<Flag> {
    let Some(size) = stock.size() else {
        let is_plain = Stock::roll(stock.width()).is_ok_and(|plain| plain == *stock);
        return is_plain.then(|| Flag::new("roll", length_text(stock.width(), unit)));
    };
    let plain = stock
        .count()
        .into_iter()
        .fold(Stock::sheet(size).ok()?, Stock::with_count);
    let count = stock
        .count()
        .map(|count| format!(":{count}"))
        .unwrap_or_default();
    let is_plain = plain == *stock && stock.count() != Some(0);
    is_plain.then(|| Flag::new("sheet", size_text(size, unit) + &count))
}

/// The flag, written so that under the options `to` it means what it does under `from`. With
/// `None`, it means that under any options. A flag without lengths stays as it is.
pub fn with_same_lengths(flag: &Flag, from: &ReadOptions, to: Option<&ReadOptions>) -> Flag {
    let in_millimetres = |options| rewritten(flag, options, None);
    if to.is_some_and(|to| in_millimetres(to) == in_millimetres(from)) {
        return flag.clone();
    }
    match rewritten(flag, from, to.map(|to| to.unit)) {
        Some(text) => Flag::new(&flag.name, text),
        None => flag.clone(),
    }
}

/// The flag's value for `unit`; `None` if it holds no lengths, or cannot be read under `options`.
fn rewritten(flag: &Flag, options: &ReadOptions, unit: Option<Unit>) -> Option<String> {
    let text = flag.text();
    match flag.name.as_str() {
        "label-sheet" if LabelSheet::named(&text).is_some() => None,
        name if OF_ONE_LENGTH.contains(&name) => {
            Some(length_text(parse_length(&text, options).ok()?, unit))
        }
        name if OF_A_SIZE.contains(&name) => {
            Some(size_text(parse_size(&text, options).ok()?, unit))
        }
        "sheet" => Some(stock_flag(&parse_sheet(&text, options).ok()?, unit)?.text()),
        "keep-out" => {
            let (size, offsets) = parse_rectangle(&text, options).ok()?.size_and_offsets();
            let lengths = [size.length, size.width, offsets[0].0, offsets[1].0];
            let [length, width, x, y] = length_texts(lengths, unit);
            let [x_sign, y_sign] =
                offsets.map(|(_, is_from_end)| if is_from_end { '-' } else { '+' });
            Some(format!("{length}x{width}{x_sign}{x}{y_sign}{y}"))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use clap::{Args, Command};

    use super::*;
    use crate::flags::ShopFlags;

    #[test]
    fn every_flag_that_takes_a_length_is_known_here() {
        for flag in ShopFlags::augment_args(Command::new("")).get_arguments() {
            let sample = match flag.get_value_names().map(|names| names[0].as_str()) {
                Some("L" | "WIDTH") => "2",
                Some("LxW" | "LxW[:COUNT]") => "2x3",
                Some("LxW+X+Y") => "2x3+4-5",
                _ => continue,
            };
            let flag = Flag::new(flag.get_long().unwrap(), sample);
            let explicit = with_same_lengths(&flag, &ReadOptions::default(), None);
            assert!(explicit.text().starts_with("2mm"), "{explicit:?}");
        }
    }
}
