//! What a plan comes to.

use std::collections::{BTreeMap, BTreeSet};

use cutmap_core::{Length, Plan, Unit};
use cutmap_export::{Cutting, Format, wording};

use super::table::TextTable;
use cutmap::{Output, Settings};
use cutmap_export::wording::{counted, distance, offcut_size, percentage, roll_length};

/// A longer list is cut short; the files have all of it.
const MAX_ROWS: usize = 20;

pub struct Summary<'a> {
    pub plan: &'a Plan,
    pub cutting: Cutting,
    pub settings: &'a Settings,
    pub files: &'a [Output<'a>],
    /// How many files of the earlier run are gone.
    pub removed: usize,
}

impl Summary<'_> {
    pub fn render(&self) -> String {
        let plan = self.plan;
        let mut table = TextTable::plain();
        let missing: u64 = plan
            .unplaced()
            .iter()
            .map(|entry| u64::from(entry.quantity))
            .sum();
        let extras = extras(plan);
        table.add([
            "Pieces",
            &if extras.is_empty() {
                format!("{} placed", wording::pieces_placed(plan))
            } else {
                wording::pieces_placed(plan)
            },
        ]);
        for line in shortened(extras.into_iter()) {
            table.add(["", &line]);
        }
        if !plan.layouts().is_empty() {
            self.add_stock(&mut table);
            self.add_yield(&mut table);
            self.add_cutting(&mut table);
            self.add_banding(&mut table);
        }
        let rules = plan.job().rules();
        let unit = self.unit();
        table.add(["Kerf", &format!("{} {unit}", rules.kerf.display(unit))]);
        let margins: BTreeSet<_> = plan
            .job()
            .stock()
            .iter()
            .map(|stock| wording::margins(plan.job(), stock))
            .collect();
        if margins.iter().any(|margin| *margin != format!("0 {unit}")) {
            table.add([
                "Margin",
                &shortened(margins.into_iter())
                    .collect::<Vec<_>>()
                    .join("; "),
            ]);
        }
        if let Some(note) = wording::compensation(plan.job()) {
            table.add(["Beam", &note]);
        }
        if let Some(config) = &self.settings.config {
            table.add(["Config", &config.display().to_string()]);
        }
        self.add_files(&mut table);
        let unplaced = if missing == 0 {
            String::new()
        } else {
            format!("\nUnplaced\n{}", unplaced(plan))
        };
        table.render("") + &unplaced
    }

    fn unit(&self) -> Unit {
        self.plan.job().unit()
    }

    fn add_stock(&self, table: &mut TextTable<2>) {
        let plan = self.plan;
        let unit = self.unit();
        let is_roll = plan.job().stock().iter().any(|stock| stock.is_roll());
        let mut used = BTreeMap::<_, u64>::new();
        for layout in plan.layouts() {
            *used
                .entry((
                    layout.stock(),
                    layout.material().display(unit),
                    layout.size(),
                ))
                .or_default() += u64::from(layout.count());
        }
        let lines = used.iter().map(|((stock, material, size), sheets)| {
            let amount = if is_roll {
                format!(
                    "{} {unit} long, {} {unit} wide",
                    roll_length(size.length, unit),
                    size.width.display(unit)
                )
            } else if plan.job().stock()[*stock].drawing().is_some() {
                format!(
                    "{sheets} shaped, within {} {unit}",
                    offcut_size(*size, unit)
                )
            } else {
                format!("{sheets} of {} {unit}", size.display(unit))
            };
            let name = plan.job().stock()[*stock]
                .name()
                .filter(|name| name != material)
                .unwrap_or_default();
            [&amount, material, name]
                .into_iter()
                .filter(|text| !text.is_empty())
                .collect::<Vec<_>>()
                .join(", ")
        });
        if !is_roll {
            table.add([
                "Sheets",
                &format!(
                    "{}, in {}",
                    plan.sheets(),
                    counted(plan.layouts().len() as u64, "layout")
                ),
            ]);
        }
        for (index, line) in shortened(lines).enumerate() {
            table.add([if is_roll && index == 0 { "Roll" } else { "" }, &line]);
        }
        if let Some(cost) = plan.cost() {
            table.add(["Cost", &format!("{cost:.2}")]);
        }
    }

    fn add_yield(&self, table: &mut TextTable<2>) {
        let plan = self.plan;
        let unit = self.unit();
        table.add(["Utilisation", &percentage(plan.utilisation())]);
        if let Some(bound) = wording::lower_bound(plan) {
            table.add(["Lower bound", &bound]);
        }
        let offcut = plan.largest_offcut().map(|(layout, offcut)| {
            format!(
                "{} {unit}, on layout {}",
                offcut_size(offcut.size, unit),
                layout + 1
            )
        });
        table.add([
            "Largest offcut",
            offcut.as_deref().unwrap_or("none worth keeping"),
        ]);
    }

    fn add_cutting(&self, table: &mut TextTable<2>) {
        let cutting = self.cutting;
        let distance = |length: Length| distance(length, self.unit());
        table.add([
            "Cut length",
            &format!(
                "{}, {}",
                distance(cutting.length),
                counted(cutting.pierces, "pierce")
            ),
        ]);
        if self.settings.writing.merge_lines {
            table.add([
                "Length saved",
                &format!("{} by merging lines", distance(cutting.saved)),
            ]);
        }
        if self.plan.job().rules().guillotine.is_some() {
            table.add([
                "Saw",
                &format!(
                    "{}, {}, {}",
                    counted(cutting.saw_cuts, "cut"),
                    distance(cutting.saw_length),
                    counted(cutting.fence_settings, "fence setting")
                ),
            ]);
        }
    }

    fn add_banding(&self, table: &mut TextTable<2>) {
        let bands = self.plan.banding();
        let unit = self.unit();
        let lines = bands.iter().map(|(band, length)| {
            format!(
                "{} of {}",
                wording::band_length(*length, unit),
                band.display(unit)
            )
        });
        for (index, line) in shortened(lines).enumerate() {
            table.add([if index == 0 { "Edge band" } else { "" }, &line]);
        }
    }

    fn add_files(&self, table: &mut TextTable<2>) {
        let names_of = |(format, are_remnants): (Option<Format>, bool)| {
            let is_listed = |file: &&Output| {
                file.format() == format && file.name().starts_with("remnant") == are_remnants
            };
            let names: Vec<_> = self
                .files
                .iter()
                .filter(is_listed)
                .map(|file| file.name())
                .collect();
            match names[..] {
                [] => None,
                [first, _, .., last] => Some(format!("{first} … {last}")),
                _ => Some(names.join(", ")),
            }
        };
        table.add([
            "Files",
            &format!("{} in {}", self.files.len(), self.settings.out.display()),
        ]);
        for names in Format::every()
            .map(|format| (Some(format), false))
            .chain([(Some(Format::Dxf), true), (None, false)])
            .filter_map(names_of)
        {
            table.add(["", &names]);
        }
        if self.removed > 0 {
            table.add([
                "Removed",
                &format!(
                    "{} of the earlier run",
                    counted(self.removed as u64, "file")
                ),
            ]);
        }
    }
}

/// A line for each part that has extra pieces.
fn extras(plan: &Plan) -> Vec<String> {
    let with_extras = plan
        .job()
        .parts()
        .iter()
        .zip(plan.pieces_by_part())
        .filter(|(part, pieces)| *pieces > part.quantity().into());
    with_extras
        .map(|(part, pieces)| {
            format!(
                "{pieces} × {}, {} of them extra",
                part.name(),
                pieces - u64::from(part.quantity())
            )
        })
        .collect()
}

/// The parts that the plan leaves out, and why.
pub fn unplaced(plan: &Plan) -> String {
    let mut table = TextTable::plain();
    let lines = plan.unplaced().iter().map(|entry| {
        format!(
            "{} × {}: {}",
            entry.quantity,
            plan.job().parts()[entry.part].name(),
            entry.reason
        )
    });
    for line in shortened(lines) {
        table.add([&line]);
    }
    table.render("  ")
}

fn shortened(lines: impl ExactSizeIterator<Item = String>) -> impl Iterator<Item = String> {
    let rest = lines.len().saturating_sub(MAX_ROWS);
    lines
        .take(MAX_ROWS)
        .chain((rest > 0).then(|| format!("and {rest} more, which plan.json lists")))
}
