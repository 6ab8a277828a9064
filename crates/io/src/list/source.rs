//! Picks the table that holds the list: a text's separator, or a workbook's worksheet.

use super::notes::ListNotes;
use super::{ListKind, ListRequest, header};
use crate::diagnostic::{Diagnostic, Kind, Setting};
use crate::table::{CellSeparator, ListTable, Workbook, decode};
use crate::text::{excerpt, quoted};
use crate::vocabulary::{self, Term};

/// How many bytes decide the separator.
const SAMPLE: usize = 1 << 15;
/// How many worksheets are searched for a list.
const WORKSHEETS: usize = 100;

/// Reads the table from the bytes of a file, and describes its format for people.
pub fn open(
    bytes: &[u8],
    request: ListRequest,
    notes: &mut ListNotes,
) -> Result<(ListTable, String), Diagnostic> {
    if let Some(workbook) = Workbook::open(bytes).map_err(unreadable)? {
        let (table, name) = choose_worksheet(workbook, request, notes)?;
        return Ok((table, format!("worksheet \"{}\"", excerpt(&name))));
    }
    let decoded = decode(bytes, request.options.encoding.as_deref())?;
    notes.encoding = decoded.warning;
    let separator = CellSeparator::declared_in(&decoded.text)
        .unwrap_or_else(|| choose_separator(&decoded.text, request));
    Ok((
        separator.split(&decoded.text).map_err(unreadable)?,
        format!(
            "{} text, separated by {}",
            decoded.encoding,
            separator.name()
        ),
    ))
}

fn unreadable(message: impl AsRef<str>) -> Diagnostic {
    Diagnostic::of_message(Kind::File, message.as_ref())
}

/// The separator that gives the fullest header, or else the most rows of one width.
fn choose_separator(text: &str, request: ListRequest) -> CellSeparator {
    let end = (0..=SAMPLE.min(text.len()))
        .rfind(|&end| text.is_char_boundary(end))
        .unwrap_or(0);
    let merit = |separator: CellSeparator| {
        let table = separator.split(&text[..end]).unwrap_or_default();
        let columns = header::find(&table, request);
        let fields = columns.as_ref().map_or(0, |columns| columns.slots.len());
        let width = columns
            .and_then(|columns| columns.header)
            .map_or(0, |header| header.texts().len());
        let widths: Vec<_> = table.rows().map(|row| row.width()).collect();
        let is_regular = |pair: &&[usize]| pair[0] == pair[1] && pair[0] > 1;
        let regular_rows = widths.windows(2).filter(is_regular).count();
        (fields, regular_rows, width)
    };
    let signs = CellSeparator::SIGNS
        .into_iter()
        .filter(|sign| matches!(sign, CellSeparator::Sign(sign) if text[..end].contains(*sign)));
    let best = signs
        .rev()
        .map(|sign| (merit(sign), sign))
        .max_by_key(|&((fields, regular, _), _)| (fields, regular));
    match best {
        Some(((1.., ..), separator)) => separator,
        _ => {
            // A sentence with `length` and `width` in it is no header: most of the words must be
            // known.
            let is_header = |&separator: &CellSeparator| {
                let (fields, _, width) = merit(separator);
                fields > 0 && 2 * fields > width
            };
            let spaces = [CellSeparator::Gaps, CellSeparator::Spaces]
                .into_iter()
                .find(is_header);
            spaces
                .or(best.map(|(_, separator)| separator))
                .unwrap_or(CellSeparator::COMMA)
        }
    }
}

fn choose_worksheet(
    mut workbook: Workbook,
    request: ListRequest,
    notes: &mut ListNotes,
) -> Result<(ListTable, String), Diagnostic> {
    let mut worksheets = workbook.worksheets();
    let all = quoted(worksheets.iter().map(|(name, _)| name));
    if let Some(wanted) = request
        .options
        .worksheet
        .as_ref()
        .filter(|_| request.kind == ListKind::Parts)
    {
        let found = worksheets
            .into_iter()
            .find(|(name, _)| name.trim().to_lowercase() == wanted.trim().to_lowercase());
        let (name, _) = found.ok_or_else(|| {
            let fault = Diagnostic::new(
                Kind::Setting,
                format!("it has no worksheet \"{wanted}\"; its worksheets are {all}"),
            );
            fault.remedy(Setting::Worksheet(None), "names one of them")
        })?;
        return Ok((workbook.table(&name).map_err(unreadable)?, name));
    }
    let is_misfit =
        |name: &str| vocabulary::means(name, Term::Stock) != (request.kind == ListKind::Stock);
    worksheets.sort_by_cached_key(|(name, is_hidden)| (*is_hidden, is_misfit(name)));

    // A list with rows is better than a header alone, and that is better than the most rows of
    // anything else.
    let mut best: Option<((u8, usize), ListTable, String)> = None;
    let mut unread = Vec::new();
    for (name, is_hidden) in worksheets.into_iter().take(WORKSHEETS) {
        let table = workbook.table(&name).map_err(unreadable)?;
        let merit = match header::find(&table, request) {
            Some(columns) => (
                1 + u8::from(table.rows().any(|row| columns.holds_data(row))),
                0,
            ),
            None => (0, table.rows().count()),
        };
        match &best {
            Some((best, ..)) if merit < *best || (merit == *best && merit.0 < 2) => {}
            Some((best, _, taken)) if merit == *best => {
                if !is_hidden && is_misfit(&name) == is_misfit(taken) {
                    unread.push(name);
                }
            }
            _ => best = Some((merit, table, name)),
        }
    }
    let (_, table, name) = best.ok_or_else(|| unreadable("the workbook has no worksheet"))?;
    if !unread.is_empty() {
        let cause = format!(
            "only the worksheet \"{}\" was read, not the list in {}",
            excerpt(&name),
            quoted(&unread)
        );
        let warning = Diagnostic::new(Kind::Column, cause);
        notes.warn(match request.kind {
            ListKind::Parts => warning.remedy(
                Setting::Worksheet(unread.into_iter().next()),
                "reads another",
            ),
            ListKind::Stock => warning.advice("one that is named Stock is read first"),
        });
    }
    Ok((table, name))
}
