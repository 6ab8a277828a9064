//! How much of `--time` to keep back for writing the files.

use std::num::NonZeroUsize;
use std::time::Duration;

use cutmap_core::internal::distinct_share;
use cutmap_core::{Drawing, Job, MarkingKind, Part, Unit};
use cutmap_export::{Format, Options};

/// For starting, for the summary and for ending.
const FIXED: Duration = Duration::from_millis(15);
/// For checking, moving and removing one file of the earlier run.
const EARLIER_FILE: Duration = Duration::from_micros(150);
/// Room for a slower machine than the one on which the costs were measured.
const SAFETY: f64 = 1.3;
/// More threads than this are not counted on, as they share one disk.
const MOST_THREADS: usize = 4;

/// The processor time that one format takes, in microseconds.
struct Cost {
    piece: f64,
    /// On top of `piece`, for its cuts in a saw job.
    sawing: f64,
    /// For each vertex of a drawn piece.
    vertex: f64,
    layout: f64,
    /// Whether each layout has files of its own, which threads can share out.
    is_split: bool,
}

fn cost(format: Format) -> Cost {
    match format {
        Format::Json => Cost {
            piece: 3.0,
            sawing: 3.0,
            vertex: 1.0,
            layout: 10.0,
            is_split: false,
        },
        Format::Csv => Cost {
            piece: 1.3,
            sawing: 0.0,
            vertex: 0.0,
            layout: 5.0,
            is_split: false,
        },
        Format::Html => Cost {
            piece: 22.0,
            sawing: 30.0,
            vertex: 0.6,
            layout: 120.0,
            is_split: false,
        },
        Format::Dxf => Cost {
            piece: 17.0,
            sawing: 35.0,
            vertex: 5.0,
            layout: 200.0,
            is_split: true,
        },
        Format::LaserSvg => Cost {
            piece: 8.0,
            sawing: 0.0,
            vertex: 0.6,
            layout: 100.0,
            is_split: true,
        },
        Format::Pdf => Cost {
            piece: 50.0,
            sawing: 110.0,
            vertex: 4.0,
            layout: 1500.0,
            is_split: false,
        },
        Format::Labels => Cost {
            piece: 170.0,
            sawing: 0.0,
            vertex: 0.0,
            layout: 1000.0,
            is_split: false,
        },
        _ => Cost {
            piece: 22.0,
            sawing: 35.0,
            vertex: 0.6,
            layout: 300.0,
            is_split: true,
        },
    }
}

/// What is left of a run's time for the search. It gets a tenth of the limit even if writing may need all of it:
/// a limit that cannot be kept is no reason for a poor plan.
pub fn search_time(limit: Duration, spent: Duration, writing: Duration) -> Duration {
    let left = limit.saturating_sub(spent);
    left.saturating_sub(writing).max(left.min(limit / 10))
}

/// An estimate of the time for writing a job's files over an earlier output.
pub fn for_writing(job: &Job, options: &Options, earlier_files: usize) -> Duration {
    let cores = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
    let threads = rayon::current_num_threads().min(cores).min(MOST_THREADS) as f64;
    let drawn = Drawn::estimate(job);
    let is_sawn = job.rules().guillotine.is_some();

    let (mut total, mut longest) = (0.0, 0.0_f64);
    for format in
        Format::every().filter(|format| *format == Format::Json || options.formats.contains(format))
    {
        let cost = cost(format);
        let piece = if is_sawn {
            cost.piece + cost.sawing
        } else {
            cost.piece
        };
        // The list of pieces and the labels have each copy of a repeated layout too.
        let pieces = if matches!(format, Format::Csv | Format::Labels) {
            job.pieces() as f64
        } else {
            drawn.pieces
        };
        let time = piece * pieces + cost.vertex * drawn.vertices + cost.layout * drawn.layouts;
        total += time;
        longest = longest.max(if cost.is_split {
            time / drawn.layouts
        } else {
            time
        });
    }
    let microseconds = SAFETY * longest.max(total / threads);
    FIXED + Duration::from_micros(microseconds as u64) + EARLIER_FILE.mul_f64(earlier_files as f64)
}

/// What the files will show. A repeated layout is drawn once.
struct Drawn {
    layouts: f64,
    pieces: f64,
    vertices: f64,
}

impl Drawn {
    fn estimate(job: &Job) -> Self {
        let total = |each: fn(&Part) -> f64| -> f64 {
            job.parts()
                .iter()
                .map(|part| each(part) * f64::from(part.quantity()))
                .sum()
        };
        let pieces = job.pieces() as f64;
        let area = total(|part| part.size().area().to(Unit::Metre));
        let sheet_areas = job
            .stock()
            .iter()
            .filter_map(|stock| Some(stock.size()?.area().to(Unit::Metre)));
        let sheets = sheet_areas
            .reduce(f64::max)
            .map_or(1.0, |sheet| (area / sheet).ceil().clamp(1.0, pieces));
        let share = distinct_share(job);
        Self {
            layouts: (sheets * share).max(1.0),
            pieces: pieces * share,
            vertices: total(|part| part.drawing().map_or(0, vertices) as f64) * share,
        }
    }
}

fn vertices(drawing: &Drawing) -> usize {
    let holes = drawing
        .holes()
        .iter()
        .map(|hole| hole.path.vertices().len());
    let markings = drawing
        .markings()
        .iter()
        .map(|marking| match &marking.kind {
            MarkingKind::Path(path) => path.vertices().len(),
            _ => 1,
        });
    let all = drawing.outline().vertices().len() + holes.chain(markings).sum::<usize>();
    // Most of a vertex's cost is the waste's edge beside it, and that of a finely drawn outline is simplified.
    all.min(200) + all.saturating_sub(200) / 8
}

#[cfg(test)]
mod tests {
    use cutmap_core::{Rules, Size, Stock};

    use super::*;

    fn reserve(parts: usize, quantity: u32, formats: &[Format]) -> Duration {
        let parts =
            vec![Part::rectangle("", Size::from_mm(600.0, 400.0), quantity).unwrap(); parts];
        let stock = vec![Stock::sheet(Size::from_mm(2440.0, 1220.0)).unwrap()];
        let mut options = Options::default();
        options.formats = formats.to_vec();
        for_writing(
            &Job::new(parts, stock, Rules::default(), Unit::Millimetre).unwrap(),
            &options,
            0,
        )
    }

    #[test]
    fn the_reserve_follows_what_is_drawn() {
        assert!(reserve(20, 3, Format::ALL) < Duration::from_millis(50));
        assert!(
            reserve(5, 20_000, Format::ALL) < Duration::from_millis(250),
            "repeated layouts are drawn once"
        );
        assert!(reserve(20_000, 1, Format::ALL) > 5 * reserve(20_000, 1, &[]));
    }

    #[test]
    fn the_search_gets_what_reading_and_writing_leave() {
        let tenths = |count: u64| Duration::from_millis(100 * count);
        assert_eq!(search_time(tenths(50), tenths(10), tenths(15)), tenths(25));
        assert_eq!(search_time(tenths(50), tenths(10), tenths(90)), tenths(5));
        assert_eq!(
            search_time(tenths(50), tenths(60), tenths(1)),
            Duration::ZERO
        );
    }
}
