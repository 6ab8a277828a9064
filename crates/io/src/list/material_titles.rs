//! Materials that stand in titles above their parts, in a list without a column for them.

use std::collections::BTreeSet;

use super::columns::ListSection;
use super::notes::ListNotes;
use super::values::names_substance;
use super::{ListKind, ListRequest};
use crate::Field;
use crate::diagnostic::{Diagnostic, Kind, Setting};
use crate::table::{ListRow, ListTable};
use crate::text::{quoted, tidy};
use crate::vocabulary::{self, Term};

/// A longer text is a note, and no title.
const LONGEST_TITLE: usize = 80;

/// The titles that name materials, each with its line, from the top.
#[derive(Default)]
pub struct MaterialTitles(Vec<(usize, String)>);

impl MaterialTitles {
    /// The list's titles, if they divide its parts among several materials. One title alone may be
    /// the name of the job, such as `Oak bookcase`.
    pub fn find(
        table: &ListTable,
        sections: &[ListSection],
        request: ListRequest,
        notes: &mut ListNotes,
    ) -> Self {
        let has_column = |section: &ListSection| section.columns.has(Field::Material);
        if request.kind == ListKind::Stock
            || request.has_choice(Field::Material)
            || sections.iter().any(has_column)
        {
            return Self::default();
        }
        let items = || sections.iter().flat_map(|section| &section.rows);
        let mut item_lines = items().map(|row| row.line()).peekable();
        let mut titles = Self::default();
        for row in table.rows() {
            if item_lines.next_if_eq(&row.line()).is_none() {
                titles
                    .0
                    .extend(material_in(row).map(|name| (row.line(), name)));
            }
        }
        let used: BTreeSet<_> = items().filter_map(|&row| titles.above(row)).collect();
        if used.len() < 2 {
            return Self::default();
        }
        let cause = format!(
            "no column gives the materials, so the titles {} were taken for them",
            quoted(used)
        );
        let unread = Setting::Column(Field::Material, Some(String::new()));
        notes.warn(Diagnostic::new(Kind::Column, cause).remedy(unread, "leaves them unread"));
        titles
    }

    /// The material in the nearest title above a row.
    pub fn above(&self, row: ListRow) -> Option<&str> {
        let count_above = self.0.partition_point(|&(line, _)| line < row.line());
        Some(&self.0[..count_above].last()?.1)
    }
}

/// The material in a row such as `18 mm birch ply`, `== MDF ==` or `Material:,U702`.
fn material_in(row: ListRow) -> Option<String> {
    if row.texts().len() > 2 {
        return None;
    }
    let text = row.texts().collect::<Vec<_>>().join(":");
    let trim = |text: &str| tidy(text.trim_matches([' ', ':', '#', '=', '-', '*']));
    let name = match text.split_once(':') {
        Some((label, name)) if vocabulary::means(label, Term::Field(Field::Material)) => name,
        _ if row.lone_text().is_some() && names_substance(&text) => &text,
        _ => return None,
    };
    Some(trim(name)).filter(|name| (1..=LONGEST_TITLE).contains(&name.chars().count()))
}
