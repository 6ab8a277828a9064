//! Decides from a header and the choices of the user which column holds which field.

use std::collections::BTreeSet;

use super::heading::{Heading, starts_with_number, unit_in};
use super::{ListKind, ListRequest, edge_columns, edge_heading, guess};
use crate::table::ListRow;
use crate::text::excerpt;
use crate::value::{Measure, Scale};
use crate::vocabulary::{self, Dimension, Term};
use crate::{Column, ColumnChoice, Field};

/// Cells further right are not looked at for headers.
const WIDEST_HEADER: usize = 500;

/// The rank of a column whose header only hints at its field. A known header wins over it.
const GUESSED_RANK: u8 = 6;

/// How many cells one size may take up: three numbers, and the two `x` between them.
const LONGEST_SIZE: usize = 5;

/// How a column came to hold its field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SlotOrigin {
    /// The reader chose it, by its header or its values.
    Recognised,
    /// The user named its header.
    Named,
    /// The user gave its number.
    Numbered,
}

/// A column that holds a field.
#[derive(Clone)]
pub struct Slot {
    pub field: Field,
    pub index: usize,
    pub header: String,
    /// What the header calls the column. This may differ from the field: a height may serve as the
    /// width.
    pub term: Term,
    pub origin: SlotOrigin,
    /// The unit of its bare numbers, if the list states one.
    pub scale: Option<Scale>,
    /// For sizes in one cell, their order where the header gives it.
    pub order: Vec<Dimension>,
    /// Whether the header was recognised only after its words in brackets were left out.
    pub has_unread_remark: bool,
    /// Of two columns for a field, the one of lower rank is taken. Raw sizes have rank 0.
    pub rank: u8,
    /// Whether its header only hints at the field.
    pub is_guessed: bool,
    /// Whether it is an edge's column in which a 1 is a tick, and no thickness.
    pub holds_ticks: bool,
    /// How many columns it takes up: a size may run on under blank headers.
    pub span: usize,
}

impl Slot {
    pub fn label(&self) -> String {
        if self.header.is_empty() {
            self.field.to_string()
        } else {
            self.header.clone()
        }
    }

    /// What messages call the column: `column 3 ("Long")`.
    pub fn title(&self) -> String {
        match self.header.as_str() {
            "" => format!("column {}", self.index + 1),
            header => format!("column {} (\"{header}\")", self.index + 1),
        }
    }

    fn new(index: usize, header: &str, term: Term, origin: SlotOrigin) -> Self {
        let field = match term {
            Term::Field(field) => field,
            // Which size it is depends on the other sizes.
            Term::Dimension(_) => Field::Size,
            _ => Field::Rotate,
        };
        let scale = unit_in(header).filter(|_| term.takes_unit());
        Self {
            field,
            index,
            header: excerpt(header),
            term,
            origin,
            scale,
            order: Vec::new(),
            has_unread_remark: false,
            rank: 0,
            is_guessed: false,
            holds_ticks: false,
            span: 1,
        }
    }

    /// A column that was chosen for what it holds.
    pub fn by_values(index: usize, header: &str, field: Field) -> Self {
        let term = match field {
            Field::Thickness => Term::Dimension(Dimension::Thickness),
            _ => Term::Field(field),
        };
        Self {
            field,
            rank: GUESSED_RANK,
            is_guessed: true,
            ..Self::new(index, header, term, SlotOrigin::Recognised)
        }
    }

    pub fn covers(&self, index: usize) -> bool {
        (self.index..self.index + self.span).contains(&index)
    }

    /// Whether two columns are for the same thing.
    pub fn rivals(&self, other: &Self) -> bool {
        self.term == other.term || (self.field == Field::Rotate && other.field == Field::Rotate)
    }
}

/// The columns of one table of a list.
#[derive(Clone)]
pub struct Columns<'table> {
    pub header: Option<ListRow<'table>>,
    pub slots: Vec<Slot>,
    /// Recognised columns that are not read, because a better one holds their field. The best come
    /// first.
    pub spares: Vec<Slot>,
}

/// A header and the rows below it that must be parts or sheets.
pub struct ListSection<'table> {
    pub columns: Columns<'table>,
    pub rows: Vec<ListRow<'table>>,
}

impl<'table> Columns<'table> {
    /// The columns under a header; `None` unless the header and the user's choices give a size or a
    /// drawing.
    pub fn new(header: Option<ListRow<'table>>, request: ListRequest) -> Option<Self> {
        Self::ignoring(header, request, &[])
    }

    /// As [`Columns::new`], but as if the columns at some indexes had no header.
    pub fn ignoring(
        header: Option<ListRow<'table>>,
        request: ListRequest,
        ignored: &[usize],
    ) -> Option<Self> {
        let choices = &request.options.columns;
        let mut found: Vec<_> = choices
            .iter()
            .filter_map(|choice| chosen(choice, header, request.kind))
            .collect();
        let is_unread = |field| {
            choices
                .iter()
                .any(|choice| choice.field == field && choice.header.is_empty())
        };
        let mut recognised = header.map_or_else(Vec::new, recognise);
        if let Some(header) = header.filter(|_| request.may_guess) {
            for (index, term) in guess::sizes(header) {
                let slot = Slot::new(index, header.cell(index).text, term, SlotOrigin::Recognised);
                if !recognised
                    .iter()
                    .any(|known| known.index == index && known.term == slot.term)
                {
                    recognised.retain(|known| known.index != index);
                    recognised.push(Slot {
                        is_guessed: true,
                        rank: GUESSED_RANK,
                        ..slot
                    });
                }
            }
        }
        recognised.retain(|slot| !ignored.contains(&slot.index));
        recognised.retain(|slot| {
            found
                .iter()
                .all(|chosen| chosen.index != slot.index && !chosen.rivals(slot))
        });
        recognised.sort_by_key(|slot| slot.rank);
        found.append(&mut recognised);

        let mut slots = Vec::<Slot>::new();
        let mut spares = Vec::new();
        for slot in found {
            if slots.iter().any(|better| better.rivals(&slot)) {
                spares.push(slot)
            } else {
                slots.push(slot)
            }
        }
        assign_sizes(&mut slots, &mut spares);
        let is_foreign = |field: Field| match field {
            Field::Cost | Field::Defects | Field::Margin => request.kind == ListKind::Parts,
            Field::Rotate
            | Field::Extra
            | Field::Mirror
            | Field::BandThickness
            | Field::Oversize
            | Field::Match
            | Field::MatchDirection => request.kind == ListKind::Stock,
            _ => field.is_banding() && request.kind == ListKind::Stock,
        };
        slots.retain(|slot| !is_unread(slot.field) && !is_foreign(slot.field));
        slots.sort_by_key(|slot| slot.index);
        if let Some((size, header)) = slots
            .iter_mut()
            .find(|slot| slot.field == Field::Size)
            .zip(header)
        {
            size.span += (1..LONGEST_SIZE)
                .take_while(|offset| header.cell(size.index + offset).text.is_empty())
                .count();
        }
        let columns = Self {
            header,
            slots,
            spares,
        };
        (columns.has_both_sides() || columns.has(Field::Size) || columns.has(Field::File))
            .then_some(columns)
    }

    pub fn get(&self, field: Field) -> Option<&Slot> {
        self.slots.iter().find(|slot| slot.field == field)
    }

    pub fn has(&self, field: Field) -> bool {
        self.get(field).is_some()
    }

    /// The text of the header's cell in a column.
    pub fn header_of(&self, index: usize) -> &'table str {
        self.header.map_or("", |header| header.cell(index).text)
    }

    pub fn is_read(&self, index: usize) -> bool {
        self.slots.iter().any(|slot| slot.covers(index))
    }

    pub fn spare(&self, index: usize) -> Option<&Slot> {
        self.spares.iter().find(|spare| spare.index == index)
    }

    /// The columns that are not read and have a cell in the rows, from left to right.
    pub fn unread(&self, rows: &[ListRow]) -> Vec<usize> {
        let filled: BTreeSet<_> = rows
            .iter()
            .flat_map(|row| row.cells().map(|(index, _)| index))
            .collect();
        let unread = filled.into_iter().filter(|&index| !self.is_read(index));
        unread.take(WIDEST_HEADER).collect()
    }

    /// Reads a column for its field, in place of any column that had the field.
    pub fn take(&mut self, slot: Slot) {
        self.spares.retain(|spare| spare.index != slot.index);
        self.slots.retain(|other| other.index != slot.index);
        if let Some(at) = self
            .slots
            .iter()
            .position(|other| other.field == slot.field)
        {
            self.spares.push(self.slots.remove(at));
        }
        self.slots.push(slot);
        self.slots.sort_by_key(|slot| slot.index);
    }

    pub fn has_both_sides(&self) -> bool {
        self.has(Field::Length) && self.has(Field::Width)
    }

    /// The columns of the length and the width, or the one of both.
    pub fn sizes(&self) -> impl Iterator<Item = &Slot> + Clone {
        [Field::Length, Field::Width, Field::Size]
            .into_iter()
            .filter_map(|field| self.get(field))
    }

    /// The column from which a row gives a size. That is the one taken for the field, unless it is
    /// a raw size that the row leaves empty and a finished size stands beside it.
    pub fn filled(&self, field: Field, row: ListRow) -> Option<&Slot> {
        let taken = self.get(field)?;
        let spares = self
            .spares
            .iter()
            .filter(|spare| taken.rank == 0 && spare.rivals(taken));
        let mut candidates = [taken].into_iter().chain(spares);
        let filled = candidates.find(|slot| !row.cell(slot.index).text.is_empty());
        Some(filled.unwrap_or(taken))
    }

    /// Whether the row has a number where a size belongs, or names a drawing.
    pub fn holds_data(&self, row: ListRow) -> bool {
        let mut sizes = self.sizes().filter_map(|slot| self.filled(slot.field, row));
        sizes.any(|slot| starts_with_number(row.cell(slot.index).text))
            || self.get(Field::File).is_some_and(|slot| {
                crate::drawing::format::has_extension(row.cell(slot.index).text.as_ref())
            })
    }

    /// The columns for people to see. A size's unit may be stated by its cell in the first row.
    pub fn describe(&self, first_row: Option<ListRow>) -> Vec<Column> {
        let scale_in_cell = |slot: &Slot| {
            let cell = first_row.filter(|_| slot.term.is_size())?.cell(slot.index);
            Measure::parse_all(cell.text).first()?.scale.or(cell.scale)
        };
        let describe = |slot: &Slot| Column {
            field: slot.field,
            header: slot.header.clone(),
            number: slot.index + 1,
            unit: slot.scale.or(scale_in_cell(slot)).map(|scale| scale.symbol),
        };
        self.slots.iter().map(describe).collect()
    }
}

/// Decides which of the dimensions in a header are the length, the width and, if there is a third,
/// the thickness. So `Width, Height` are the length and the width, and a height beside a length and
/// a width is the thickness.
pub fn arrange(
    has: impl Fn(Dimension) -> bool,
) -> Option<(Dimension, Dimension, Option<Dimension>)> {
    let sides = [
        Dimension::Length,
        Dimension::Width,
        Dimension::Height,
        Dimension::Depth,
    ];
    let mut sides = sides.into_iter().filter(|&side| has(side));
    let length = sides.next()?;
    let width = sides.next()?;
    let thickness = has(Dimension::Thickness).then_some(Dimension::Thickness);
    Some((length, width, thickness.or(sides.next())))
}

/// Gives the columns of dimensions their fields. A dimension that is not needed becomes a spare.
fn assign_sizes(slots: &mut Vec<Slot>, spares: &mut Vec<Slot>) {
    let find = |term| slots.iter().find(|slot| slot.term == term);
    let is_chosen = |term| find(term).is_some_and(|slot| slot.origin != SlotOrigin::Recognised);
    let sides = arrange(|dimension| find(Term::Dimension(dimension)).is_some());
    let roles = match sides.filter(|_| !is_chosen(Term::Field(Field::Size))) {
        Some((Dimension::Width, other, third)) if is_chosen(Term::Dimension(Dimension::Width)) => {
            [Some(other), Some(Dimension::Width), third]
        }
        Some((length, width, third)) => [Some(length), Some(width), third],
        None => [None, None, Some(Dimension::Thickness)],
    };
    slots.retain_mut(|slot| {
        let Some(dimension) = slot.term.dimension() else {
            return slot.field != Field::Size || roles[0].is_none();
        };
        match roles.iter().position(|&role| role == Some(dimension)) {
            Some(role) => slot.field = [Field::Length, Field::Width, Field::Thickness][role],
            None => spares.push(slot.clone()),
        }
        slot.field != Field::Size
    });
}

/// The recognised cells of a header. The row above may qualify them (`Raw` over `Length`) or fill
/// their gaps.
pub fn recognise(header: ListRow) -> Vec<Slot> {
    let above = header
        .directly_above()
        .filter(|above| !above.texts().take(WIDEST_HEADER).any(starts_with_number));
    let upper: Vec<_> = above
        .iter()
        .flat_map(|above| above.cells().take(WIDEST_HEADER))
        .collect();
    let gaps = upper
        .iter()
        .copied()
        .filter(|&(index, _)| upper.len() > 1 && header.cell(index).text.is_empty());
    let slot = |(index, text): (usize, &str)| {
        let alone = Heading::recognise(text)?;
        let group = upper
            .iter()
            .rev()
            .find(|&&(start, _)| start <= index)
            .map(|&(_, group)| group);
        let group = group.filter(|_| alone.meaning.term.is_size() && upper.len() > 1);
        let qualified = group.and_then(|group| Heading::recognise(&format!("{group} {text}")));
        let Heading {
            meaning,
            order,
            has_unread_remark,
        } = qualified
            .filter(|found| found.meaning.term == alone.meaning.term)
            .unwrap_or(alone);
        let slot = Slot::new(index, text, meaning.term, SlotOrigin::Recognised);
        let scale = slot.scale.or_else(|| group.and_then(unit_in));
        Some(Slot {
            order,
            has_unread_remark,
            rank: meaning.rank,
            scale,
            ..slot
        })
    };
    let mut slots: Vec<_> = header
        .cells()
        .take(WIDEST_HEADER)
        .filter_map(slot)
        .collect();
    // `Mass` is a size in German and a weight in English, and only its cells tell which.
    slots.retain(|slot| {
        let holds_size = |row: ListRow| Measure::parse_several(row.cell(slot.index).text).is_some();
        slot.term != Term::Field(Field::Size)
            || !vocabulary::means(&slot.header, Term::Remark)
            || header.below().take(3).any(holds_size)
    });
    edge_columns::tell_long_from_short(&mut slots);
    // Bare words such as `Left` and `Front` name edges only below a title that speaks of banding,
    // or where all four stand together.
    let sides = header
        .cells()
        .take(WIDEST_HEADER)
        .filter(|&(index, _)| slots.iter().all(|slot| slot.index != index));
    let sides: Vec<_> = sides
        .filter_map(|(index, text)| {
            Some((index, text, edge_heading::side(&vocabulary::key(text))?.0))
        })
        .collect();
    let is_titled = |index: usize| {
        upper
            .iter()
            .rev()
            .find(|&&(start, _)| start <= index)
            .is_some_and(|(_, title)| edge_heading::is_band_word(&vocabulary::key(title)))
    };
    for &(index, text, edge) in sides
        .iter()
        .filter(|side| sides.len() == 4 || is_titled(side.0))
    {
        slots.push(Slot::new(
            index,
            text,
            Term::Field(Field::EDGES[edge as usize]),
            SlotOrigin::Recognised,
        ));
    }
    if slots.len() > 1 {
        slots.extend(gaps.filter_map(slot).filter(|slot| {
            slot.field != Field::Size || slot.term == Term::Dimension(Dimension::Thickness)
        }));
    }
    slots
}

/// The column that a `--column` flag names, if the header has it.
fn chosen(choice: &ColumnChoice, header: Option<ListRow>, kind: ListKind) -> Option<Slot> {
    let key = vocabulary::key(&choice.header);
    let cells = || {
        header
            .into_iter()
            .flat_map(|header| header.cells().take(WIDEST_HEADER))
    };
    let number = choice.header.parse::<usize>().ok();
    let is_named = |&(_, text): &(usize, &str)| !key.is_empty() && vocabulary::key(text) == key;
    let index = match number {
        Some(_) if kind == ListKind::Stock => return None,
        Some(number) => number.checked_sub(1)?,
        None => {
            let exact = cells().find(|&(_, text)| text == choice.header);
            exact.or_else(|| cells().find(is_named))?.0
        }
    };
    let origin = match number {
        Some(_) => SlotOrigin::Numbered,
        None => SlotOrigin::Named,
    };
    let text = header.map_or("", |header| header.cell(index).text);
    let heading = Heading::recognise(text);
    let term = match (
        choice.field,
        heading.as_ref().map(|heading| heading.meaning.term),
    ) {
        (Field::Length, _) => Term::Dimension(Dimension::Length),
        (Field::Width, _) => Term::Dimension(Dimension::Width),
        (Field::Thickness, _) => Term::Dimension(Dimension::Thickness),
        (Field::Rotate, Some(term @ (Term::CanRotate | Term::NoRotate))) => term,
        (field, _) => Term::Field(field),
    };
    Some(Slot {
        order: heading.map_or_else(Vec::new, |heading| heading.order),
        ..Slot::new(index, text, term, origin)
    })
}
