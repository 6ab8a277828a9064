//! Decides whether a point or a comma is a decimal mark or stands after the thousands.

use super::cells::Cells;
use super::columns::Slot;
use super::notes::{CellFault, ListNotes};
use crate::diagnostic::{Diagnostic, Kind, Setting};
use crate::table::{CellSeparator, ListRow};
use crate::text::excerpt;
use crate::value::{MarkEvidence, Measure, WrittenNumber, two_readings};
use crate::{DecimalMark, Field};

/// How many sizes of a column a doubtful one is compared with.
const SAMPLE: usize = 50;
/// Where most sizes of a column are this many times larger than 2.096, that is meant as 2096.
const DWARFING_RATIO: f64 = 100.0;

impl Cells<'_> {
    /// The value of a number such as `1,250`, which may be 1.25 or 1250. The user's flag decides,
    /// or else the other numbers of the column or the list, what is plausible, or the list's
    /// separator.
    pub fn settle(
        &self,
        row: ListRow,
        slot: &Slot,
        number: WrittenNumber,
        may_be_thousands: impl Fn(f64) -> bool,
        notes: &mut ListNotes,
    ) -> Result<f64, CellFault> {
        let cell = row.cell(slot.index);
        let MarkEvidence::Doubtful(mark) = number.evidence else {
            return Ok(number.value);
        };
        if let Some(decimal) = cell
            .is_number
            .then_some(DecimalMark::Point)
            .or(self.options.decimal_mark)
        {
            return Ok(number.value_with(decimal));
        }
        let marks = self.marks.get_or_init(|| self.find_marks());
        let is_own_shown = marks.iter().any(|&(index, _)| index == slot.index);
        let shown = |mark| {
            marks
                .iter()
                .any(|&(index, shown)| shown == mark && (index == slot.index || !is_own_shown))
        };
        let other = if mark == DecimalMark::Point {
            DecimalMark::Comma
        } else {
            DecimalMark::Point
        };
        let is_open = may_be_thousands(number.value_with(other));
        let (decimal, reason) = match (shown(mark), shown(other)) {
            (true, false) if !is_open => return Ok(number.value),
            (true, false) => (mark, "going by the list's other numbers"),
            (false, true) if is_open => (other, "going by the list's other numbers"),
            (false, false) if !is_open && mark == DecimalMark::Point => return Ok(number.value),
            (_, _) if !is_open && (shown(mark) || mark == DecimalMark::Point || !shown(other)) => {
                (mark, "as more is not plausible")
            }
            (false, false) if self.is_dwarfed(slot, number.value) => {
                (other, "as its column holds far larger numbers")
            }
            (false, false)
                if mark == DecimalMark::Point && self.separator == Some(CellSeparator::COMMA) =>
            {
                (mark, "as commas separate the cells")
            }
            _ => {
                let fault = CellFault::new(slot, two_readings(number))
                    .remedy(Setting::DecimalMark(mark), "reads the smaller");
                return Err(fault.remedy(Setting::DecimalMark(other), "reads the larger"));
            }
        };
        let value = number.value_with(decimal);
        let kind = if decimal == mark {
            "decimals"
        } else {
            "thousands"
        };
        notes.remark_with(row, kind, || {
            let cause = format!(
                "\"{}\" was read with {kind}, as {value}, {reason}",
                excerpt(cell.text)
            );
            let opposite = if decimal == mark { other } else { mark };
            Diagnostic::new(Kind::Cell, cause)
                .remedy(Setting::DecimalMark(opposite), "decides otherwise")
        });
        Ok(value)
    }

    /// Whether a side would be implausibly small beside the other sizes of its column.
    fn is_dwarfed(&self, slot: &Slot, side: f64) -> bool {
        let usual_size = || {
            let is_sure =
                |measure: &Measure| !matches!(measure.number.evidence, MarkEvidence::Doubtful(_));
            let sure = self.measures(slot).take(SAMPLE).filter(is_sure);
            let mut sizes: Vec<_> = sure.map(|measure| measure.number.value).collect();
            sizes.sort_by(f64::total_cmp);
            (sizes.len() > 1).then(|| sizes[(sizes.len() - 1) / 2])
        };
        let mut usual_sizes = self.usual_sizes.borrow_mut();
        let usual = *usual_sizes.entry(slot.index).or_insert_with(usual_size);
        slot.term.is_size() && usual.is_some_and(|usual| usual > side * DWARFING_RATIO)
    }

    fn find_marks(&self) -> Vec<(usize, DecimalMark)> {
        let mut marks = Vec::new();
        let is_numeric = |slot: &&Slot| {
            slot.term.is_size() || [Field::Quantity, Field::Cost].contains(&slot.field)
        };
        for slot in self.columns.slots.iter().filter(is_numeric) {
            for measure in self.measures(slot) {
                if let MarkEvidence::Shows(mark) = measure.number.evidence
                    && !marks.contains(&(slot.index, mark))
                {
                    marks.push((slot.index, mark));
                }
            }
        }
        marks
    }
}
