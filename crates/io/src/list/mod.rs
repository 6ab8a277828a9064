//! Part and stock lists: from a table's cells to their meaning.
//!
//! A list is read in these steps:
//!
//! 1. `source` picks the table, and `sections` finds its headers and sorts its rows.
//! 2. `columns` says what each column holds by its header, with `guess` as the last resort.
//! 3. `sides`, `content` and `edge_columns` revise that by what the cells look like (`values`).
//! 4. `doubts`, `unread`, `small_sizes` and `stock_rows` warn of what is still implausible.
//! 5. `parts` and `stock` read the rows through `cells`.
//! 6. `trial` tries each remedy of the warnings, and drops those that do not help.

mod allowances;
mod bands;
mod cells;
mod columns;
mod content;
mod decimal_mark;
mod demands;
mod doubts;
mod drawing_path;
mod edge_columns;
mod edge_heading;
mod filter;
mod grain;
mod grain_words;
mod guess;
mod header;
mod heading;
mod material_titles;
mod no_part;
mod notes;
mod parts;
mod request;
mod rows;
mod sections;
mod shape;
mod sides;
mod sizes;
mod small_sizes;
mod source;
mod stock;
mod stock_rows;
mod trial;
mod units;
mod unread;
mod values;

pub use bands::band_of;
pub use filter::MaterialFilter;
pub use parts::{PartRow, RowShape, read_part_list};
pub use stock::read_stock_list;

use request::{ListKind, ListRequest};
use rows::{List, RowOutcome, read_list};
