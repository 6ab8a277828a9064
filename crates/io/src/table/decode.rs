//! Finds a text's encoding.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::diagnostic::{Diagnostic, Kind, Setting};
use crate::value::Measure;
use crate::vocabulary::{self, Mentions, Term};

/// How many bytes decide an encoding.
const SAMPLE: usize = 1 << 16;
/// The code pages in which spreadsheets save.
const CODE_PAGES: &str = "windows-1252 windows-1250 windows-1251 windows-1254 windows-1255 windows-1256 windows-1258 \
                          gbk big5 shift_jis euc-kr ibm866 macintosh";
/// The first bytes of files that people mistake for lists, and what each such file is.
const SIGNATURES: [(&[u8], &str); 6] = [
    (
        b"\xd0\xcf\x11\xe0",
        "an old XLS workbook, or one with a password; save it as XLSX without a password, or as CSV",
    ),
    (b"%PDF", "a PDF; export the list as CSV or XLSX"),
    (b"AC10", "a DWG drawing; save it as DXF"),
    (b"{\\rtf", "rich text; save it as plain text"),
    (b"\xff\xfe\0\0", "UTF-32 text; save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32 text; save it as UTF-8"),
];

pub struct Decoded<'bytes> {
    pub text: Cow<'bytes, str>,
    pub encoding: &'static str,
    pub warning: Option<Diagnostic>,
}

/// Decodes a text. `label` names the encoding of bytes that are not Unicode.
pub fn decode<'bytes>(
    bytes: &'bytes [u8],
    label: Option<&str>,
) -> Result<Decoded<'bytes>, Diagnostic> {
    if let Some((_, what)) = SIGNATURES
        .iter()
        .find(|(start, _)| bytes.starts_with(start))
    {
        return Err(Diagnostic::of_message(
            Kind::File,
            &format!("this is {what}"),
        ));
    }
    let named = label.map(by_label).transpose()?;
    let (marked, bytes) = Encoding::for_bom(bytes)
        .map_or((None, bytes), |(found, skip)| (Some(found), &bytes[skip..]));
    let is_valid = str::from_utf8(bytes).is_ok();
    let stated = marked
        .or_else(|| unmarked_utf16(bytes))
        .or(is_valid.then_some(UTF_8))
        .or(named);

    let decoded = if !is_valid
        && stated.map_or_else(|| is_mostly_utf8(bytes), |stated| stated == UTF_8)
    {
        let warning = "some letters are not UTF-8 like the rest, and were read as windows-1252; check the names";
        Decoded {
            text: mend_utf8(bytes).into(),
            encoding: UTF_8.name(),
            warning: Some(Diagnostic::of_message(Kind::Encoding, warning)),
        }
    } else {
        let taken = stated.unwrap_or_else(|| guess_code_page(bytes));
        let (text, is_damaged) = taken.decode_without_bom_handling(bytes);
        let encoding = taken.name();
        let warning = (stated.is_none() || is_damaged).then(|| {
            Diagnostic::new(
                Kind::Encoding,
                format!("the encoding was taken to be {encoding}"),
            )
            .remedy(
                Setting::Encoding(None),
                "names another, if letters look wrong",
            )
        });
        Decoded {
            text,
            encoding,
            warning,
        }
    };
    let sample = || decoded.text.chars().take(SAMPLE);
    let codes = sample()
        .filter(|sign| matches!(sign, '\u{1}'..='\u{8}' | '\u{e}'..='\u{19}'))
        .count();
    if codes * 50 > sample().count() {
        return Err(
            Diagnostic::new(Kind::File, "this is no text, workbook or drawing")
                .advice("save the list as CSV, XLSX or ODS"),
        );
    }
    Ok(decoded)
}

fn by_label(label: &str) -> Result<&'static Encoding, Diagnostic> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        Diagnostic::new(
            Kind::Setting,
            format!("the encoding \"{label}\" is unknown"),
        )
        .remedy(
            Setting::Encoding(None),
            format!("takes a name such as {}", CODE_PAGES.replace(' ', ", ")),
        )
    })
}

/// Recognises UTF-16 without a byte-order mark, in which digits and separators leave every other
/// byte zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let zeros = |offset| {
        sample
            .iter()
            .skip(offset)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let dominates = |these: usize, those: usize| these * 8 > sample.len() && these > those * 8;
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(at, _)| dominates(zeros(at), zeros(1 - at)))
        .map(|found| found.1)
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut letters = 0;
    let mut strays = 0;
    for chunk in bytes.utf8_chunks() {
        letters += chunk
            .valid()
            .chars()
            .filter(|letter| !letter.is_ascii())
            .count();
        strays += chunk.invalid().len();
    }
    letters > 2 * strays
}

fn mend_utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    text
}

/// Guesses the code page of a text that is not Unicode. A list has too few letters for statistics
/// alone, so the code page that spells the most known words and fractions wins.
fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    let first_letter = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let sample = &bytes[first_letter.saturating_sub(100)..bytes.len().min(first_letter + SAMPLE)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, first_letter + SAMPLE >= bytes.len());
    let likeliest = detector.guess(None, Utf8Detection::Deny);

    let known_words = |encoding: &&'static Encoding| {
        let text = encoding
            .decode_without_bom_handling(&sample[..sample.len().min(2048)])
            .0;
        let cells = text.split([',', ';', '\t', '|', '(', '\r', '\n']);
        // A wrong code page can turn a letter into punctuation, and what is left into a word.
        let is_spelled = |cell: &&str| {
            !cell.is_ascii() && cell.chars().all(|c| c.is_ascii() || c.is_alphabetic())
        };
        let is_known = |cell: &str| {
            let is_compound = !cell.contains(|sign: char| sign.is_ascii_alphabetic());
            vocabulary::knows(cell)
                || is_compound && Mentions::of(cell).terms().any(Term::is_header)
        };
        let is_word = |cell: &&str| is_spelled(cell) && cell.chars().count() > 1 && is_known(cell);
        let is_fraction = |cell: &&str| {
            !cell.is_ascii() && Measure::parse(cell).is_some_and(|size| size.is_fraction)
        };
        cells
            .filter(|cell| is_word(cell) || is_fraction(cell))
            .count()
    };
    let code_pages = CODE_PAGES
        .split(' ')
        .filter_map(|label| by_label(label).ok());
    code_pages
        .rev()
        .chain([likeliest])
        .max_by_key(known_words)
        .unwrap_or(likeliest)
}
