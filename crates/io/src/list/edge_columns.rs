//! Finds the four columns of edge bands where their headers do not speak of banding.

use cutmap_core::Edge;

use super::columns::{Columns, Slot, SlotOrigin};
use super::edge_heading;
use super::values::Values;
use super::{ListKind, ListRequest};
use crate::Field;
use crate::table::ListRow;
use crate::vocabulary::{self, Mentions, Term};

/// No band is thicker than this many millimetres, so a column of larger numbers holds sizes.
const THICKEST_BAND: f64 = 6.0;

/// Takes four columns as the edges, if the list has none yet.
pub fn find(columns: &mut Columns, rows: &[ListRow], request: ListRequest) {
    let is_taken = |field| columns.has(field) || request.has_choice(field);
    if request.kind == ListKind::Stock
        || request.has_choice(Field::Banding)
        || Field::EDGES.into_iter().any(is_taken)
    {
        return;
    }
    let found = by_codes(columns, rows).or_else(|| by_ticks(columns, rows));
    let slots = found.unwrap_or_default();
    let are_ticks = slots
        .iter()
        .all(|slot| Values::of(rows, slot.index).are_ticks());
    for slot in slots {
        columns.take(Slot {
            holds_ticks: are_ticks,
            ..slot
        });
    }
}

/// The letters of the long and of the short edges in lists that have both. Each pair would else
/// name the same two edges: French `L` and `l`, Portuguese `C` and `L`, and plain `A` and `B`.
const LONG_AND_SHORT: [(&str, &str); 3] = [("Cc", "Ll"), ("L", "l"), ("Aa", "Bb")];

/// Tells the long edges from the short ones, where a letter alone would name either.
pub fn tell_long_from_short(slots: &mut [Slot]) {
    let is_under = |slot: &Slot, letters: &str| {
        let letter = edge_heading::letter_before_number(&slot.header);
        Field::EDGES.contains(&slot.field) && letter.is_some_and(|letter| letters.contains(letter))
    };
    let has = |letters| slots.iter().any(|slot| is_under(slot, letters));
    let mut pairs = LONG_AND_SHORT.into_iter();
    let Some((long, short)) = pairs.find(|(long, short)| has(long) && has(short)) else {
        return;
    };
    for slot in slots {
        let is_first = matches!(slot.field, Field::EdgeFront | Field::EdgeLeft);
        slot.field = match (is_under(slot, long), is_under(slot, short), is_first) {
            (true, _, true) => Field::EdgeFront,
            (true, _, false) => Field::EdgeBack,
            (_, true, true) => Field::EdgeLeft,
            (_, true, false) => Field::EdgeRight,
            _ => continue,
        };
        slot.term = Term::Field(slot.field);
    }
}

/// The columns under `L1`, `L2`, `W1` and `W2` or the like, unless they hold sizes.
fn by_codes(columns: &Columns, rows: &[ListRow]) -> Option<Vec<Slot>> {
    let mut slots = Vec::new();
    for (index, header) in columns.header?.cells() {
        if let Some(edge) = edge_heading::coded_edge(header).filter(|_| !columns.is_read(index)) {
            slots.push(Slot {
                is_guessed: false,
                ..Slot::by_values(index, header, Field::EDGES[edge as usize])
            });
        }
    }
    tell_long_from_short(&mut slots);
    let has_edge = |field| slots.iter().any(|slot| slot.field == field);
    let holds_bands = |slot: &Slot| {
        let numbers = Values::of(rows, slot.index).numbers();
        numbers.iter().all(|&number| number <= THICKEST_BAND)
    };
    let is_complete = slots.len() == 4 && Field::EDGES.into_iter().all(has_edge);
    (is_complete && slots.iter().all(holds_bands)).then_some(slots)
}

/// Exactly four neighbouring columns of ticks, under initials or words for sides.
fn by_ticks(columns: &Columns, rows: &[ListRow]) -> Option<Vec<Slot>> {
    let may_be_edge = |&(index, header): &(usize, &str)| {
        // The T of `T,B,L,R` is no thickness if it stands over ticks.
        let is_free = columns
            .slots
            .iter()
            .filter(|slot| slot.covers(index))
            .all(|slot| slot.field == Field::Thickness && slot.origin == SlotOrigin::Recognised);
        let speaks_of_edge = || {
            Mentions::of(header).terms().any(|term| {
                matches!(
                    term,
                    Term::Side(_) | Term::DrawnSide(_) | Term::EdgeWord | Term::Banding
                )
            })
        };
        is_free
            && (vocabulary::key(header).chars().count() <= 3 || speaks_of_edge())
            && Values::of(rows, index).are_ticks()
    };
    let candidates: Vec<_> = columns.header?.cells().filter(may_be_edge).collect();
    let has_ticks = |&(index, _): &(usize, &str)| {
        let values = Values::of(rows, index);
        let mut texts = values.distinct.iter();
        texts.any(|text| !vocabulary::means(text, Term::No))
    };
    let run = candidates
        .chunk_by(|left, right| left.0 + 1 == right.0)
        .find(|run| run.len() == 4 && run.iter().any(has_ticks))?;
    let headers: Vec<_> = run.iter().map(|&(_, header)| header).collect();
    let slots = run.iter().zip(order_of_edges(&headers));
    let slot = |(&(index, header), edge): (&(usize, &str), Edge)| {
        Slot::by_values(index, header, Field::EDGES[edge as usize])
    };
    Some(slots.map(slot).collect())
}

/// The edges under four headers: as their words or the initials L and R say, or else the long ones
/// first.
fn order_of_edges(headers: &[&str]) -> Vec<Edge> {
    let named = |header: &&str| {
        Mentions::of(header).terms().find_map(|term| match term {
            Term::Side(edge) | Term::DrawnSide(edge) => Some(edge),
            _ => None,
        })
    };
    let by_words: Vec<_> = headers.iter().filter_map(named).collect();
    if Edge::ALL.iter().all(|edge| by_words.contains(edge)) {
        return by_words;
    }
    let position_of = |initial: char| {
        let ends_with_it = |header: &&str| vocabulary::key(header).ends_with(initial);
        headers.iter().position(ends_with_it)
    };
    let Some((left, right)) = position_of('l').zip(position_of('r')) else {
        return Edge::ALL.to_vec();
    };
    let mut long_edges = [Edge::Front, Edge::Back].into_iter();
    let edge_at = |position| match position {
        _ if position == left => Some(Edge::Left),
        _ if position == right => Some(Edge::Right),
        _ => long_edges.next(),
    };
    (0..headers.len()).filter_map(edge_at).collect()
}
