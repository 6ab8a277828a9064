//! Parts and sheets that are typed or pasted. Each table becomes a CSV source like any other.

use std::path::Path;

use anyhow::ensure;
use cutmap_core::Unit;
use cutmap_core::internal::guard_cell;
use cutmap_io::{DecimalMark, ReadOptions, parse_length, parse_sheet};
use serde::{Deserialize, Serialize};

use super::{JobDocument, JobSource, SourceRole};
use crate::BadValue;
use crate::settings::{length_text, length_texts};

/// The cells of a typed table, row by row, without its header.
pub type TypedRows = Vec<Vec<String>>;

const PART_COLUMNS: [&str; 7] = [
    "name", "length", "width", "quantity", "material", "grain", "banding",
];
const STOCK_COLUMNS: [&str; 5] = ["length", "width", "quantity", "material", "cost"];
const EXAMPLE: &str = "example-cabinets.csv";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum TypedTable {
    Parts,
    Stock,
}

impl TypedTable {
    fn columns(self) -> &'static [&'static str] {
        match self {
            Self::Parts => &PART_COLUMNS,
            Self::Stock => &STOCK_COLUMNS,
        }
    }

    fn role(self) -> SourceRole {
        match self {
            Self::Parts => SourceRole::Parts,
            Self::Stock => SourceRole::Stock,
        }
    }

    fn file_name(self) -> &'static str {
        match self {
            Self::Parts => "typed-parts.csv",
            Self::Stock => "typed-stock.csv",
        }
    }

    fn holds(self, source: &JobSource) -> bool {
        source.rows.is_some() && source.role == self.role()
    }

    /// The rows as a list. A part without a quantity is wanted once.
    fn csv(self, rows: &TypedRows) -> anyhow::Result<Vec<u8>> {
        let mut writer = csv::Writer::from_writer("\u{feff}".as_bytes().to_vec());
        writer.write_record(self.columns())?;
        for row in rows {
            let cells = row
                .iter()
                .zip(self.columns())
                .map(|(cell, &column)| match column {
                    "name" | "material" => guard_cell(cell),
                    "quantity" if self == Self::Parts && cell.trim().is_empty() => "1".to_owned(),
                    _ => cell.clone(),
                });
            writer.write_record(cells)?;
        }
        Ok(writer.into_inner()?)
    }
}

impl JobDocument {
    /// The rows of a typed table. Those of the stock begin with the job's `sheet` flags.
    pub fn typed_rows(&self, table: TypedTable) -> Result<TypedRows, BadValue> {
        let mut rows = TypedRows::new();
        if table == TypedTable::Stock && self.flags.has("sheet") {
            let options = self.settings()?.reading;
            let sheets = self.flags.values("sheet");
            for sheet in sheets
                .iter()
                .filter_map(|text| parse_sheet(text, &options).ok())
            {
                let size = sheet.size().unwrap_or_default();
                let mut row = length_texts([size.length, size.width], Some(options.unit)).to_vec();
                row.extend(sheet.count().map(|count| count.to_string()));
                row.resize(STOCK_COLUMNS.len(), String::new());
                rows.push(row);
            }
        }
        let typed = self.sources.iter().find(|source| table.holds(source));
        rows.extend(
            typed
                .and_then(|source| source.rows.clone())
                .unwrap_or_default(),
        );
        Ok(rows)
    }

    pub(super) fn type_rows(
        &mut self,
        table: TypedTable,
        mut rows: TypedRows,
    ) -> anyhow::Result<()> {
        rows.retain(|row| row.iter().any(|cell| !cell.trim().is_empty()));
        for row in &mut rows {
            ensure!(
                row.len() <= table.columns().len(),
                "a row has more cells than the table has columns"
            );
            row.resize(table.columns().len(), String::new());
        }
        if table == TypedTable::Stock {
            self.flags.remove("sheet");
        }
        if rows.is_empty() {
            self.remove_sources(|source| table.holds(source));
            self.update_stock_flags();
            return Ok(());
        }
        let bytes = table.csv(&rows)?.into();
        let index = match self.sources.iter().position(|source| table.holds(source)) {
            Some(index) => index,
            None => self.push_source(
                &self.free_path(Path::new(table.file_name())),
                None,
                table.role(),
            ),
        };
        let source = &mut self.sources[index];
        if source.rows.as_ref() != Some(&rows) {
            source.replace_bytes(bytes);
        }
        source.rows = Some(rows);
        source.is_only_in_job = true;
        self.update_stock_flags();
        self.check_size()
    }

    /// A roll cannot stand beside `sheet` flags, so those wait as typed rows until it goes again.
    pub(super) fn keep_sheets_as_rows(&mut self) -> anyhow::Result<()> {
        self.type_rows(TypedTable::Stock, self.typed_rows(TypedTable::Stock)?)
    }

    /// Rewrites the typed sheets' sizes, which were typed under the `old` options, for the job's
    /// unit.
    pub(super) fn convert_typed_stock(&mut self, old: &ReadOptions) -> anyhow::Result<()> {
        let Some(source) = self
            .sources
            .iter()
            .find(|source| TypedTable::Stock.holds(source))
        else {
            return Ok(());
        };
        let unit = self.settings()?.reading.unit;
        let typed = source.rows.as_ref().map_or(0, Vec::len);
        let mut rows = self.typed_rows(TypedTable::Stock)?;
        for cell in rows
            .iter_mut()
            .rev()
            .take(typed)
            .flat_map(|row| row.iter_mut().take(2))
        {
            if let Ok(length) = parse_length(cell, old) {
                *cell = length_text(length, Some(unit));
            }
        }
        self.type_rows(TypedTable::Stock, rows)
    }

    /// Rows of sizes without headings join the typed parts, where the table shows what each column
    /// means. Any other text is a list of its own.
    pub(super) fn paste(&mut self, text: &str) -> anyhow::Result<()> {
        ensure!(!text.trim().is_empty(), "there is nothing to paste");
        match rows_without_headings(text) {
            Some(pasted) => {
                let rows = [self.typed_rows(TypedTable::Parts)?, pasted].concat();
                self.type_rows(TypedTable::Parts, rows)
            }
            None => self.add_own_text("pasted-rows.txt", text),
        }
    }

    /// Adds a small run of base cabinets to try the page on, unless it is there already.
    pub(super) fn add_example(&mut self) -> anyhow::Result<()> {
        if self
            .sources
            .iter()
            .any(|source| source.path == Path::new(EXAMPLE))
        {
            return Ok(());
        }
        let mut list =
            "name,length (mm),width (mm),quantity,material,grain,edge_front\n".to_owned();
        for (width, count) in [(400, 2), (600, 2), (800, 1)] {
            let parts = [
                ("side", 720, 560, 2, "White 18", "", "White"),
                ("bottom", width - 36, 560, 1, "White 18", "", "White"),
                ("rail", width - 36, 100, 2, "White 18", "", ""),
                ("shelf", width - 38, 530, 1, "White 18", "", "White"),
                ("door", 716, width - 4, 1, "Oak 19", "length", "Oak"),
            ];
            for (name, length, depth, each, material, grain, band) in parts {
                let quantity = each * count;
                list += &format!(
                    "Base {width} {name},{length},{depth},{quantity},{material},{grain},{band}\n"
                );
            }
        }
        self.add_own_text(EXAMPLE, &list)
    }

    fn add_own_text(&mut self, name: &str, text: &str) -> anyhow::Result<()> {
        let path = self.free_path(Path::new(name));
        let index = self.push_source(&path, Some(text.as_bytes().into()), SourceRole::Parts);
        self.sources[index].is_only_in_job = true;
        self.check_size()
    }
}

/// The cells of a text whose every line has two sizes, after a name or without one.
fn rows_without_headings(text: &str) -> Option<TypedRows> {
    // Under these options a size in any notation passes.
    let mut lenient = ReadOptions::default();
    lenient.unit = Unit::Inch;
    lenient.decimal_mark = Some(DecimalMark::Comma);
    let is_size = |cell: &String| parse_length(cell, &lenient).is_ok();
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    let mut rows: TypedRows = lines
        .map(|line| line.split('\t').map(str::to_owned).collect())
        .collect();
    if is_size(&rows.first()?[0]) {
        for row in &mut rows {
            row.insert(0, String::new());
        }
    }
    let fits = |row: &Vec<String>| {
        (3..=PART_COLUMNS.len()).contains(&row.len()) && row[1..3].iter().all(is_size)
    };
    rows.iter().all(fits).then_some(rows)
}
