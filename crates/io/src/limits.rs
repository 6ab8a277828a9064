//! How much is read before an input is refused.

/// Bytes in all inputs together, and in one workbook as unpacked.
pub const INPUT_BYTES: usize = 200_000_000;
/// The most rows that are not blank in one list, which is twice as many as a job may have pieces.
pub const ROWS: usize = 2_000_000;
/// Columns in one list, as in a spreadsheet.
pub const COLUMNS: usize = 16_384;
/// Filled cells in one list.
pub const CELLS: usize = 30_000_000;
/// Cells that the tables of an ODS file span, filled or not. Each takes memory.
pub const SPANNED_CELLS: usize = 10_000_000;
/// Filled cells in the rows without a size. Each is looked up as a possible header, which takes
/// time.
pub const WORDY_CELLS: usize = 500_000;
/// Rows that are searched for the first header.
pub const HEADER_ROWS: usize = 10_000;

/// The message that something is larger than [`INPUT_BYTES`].
pub fn too_large(what: &str) -> String {
    format!(
        "{what} is over the limit of {} MB; split the job",
        INPUT_BYTES / 1_000_000
    )
}
