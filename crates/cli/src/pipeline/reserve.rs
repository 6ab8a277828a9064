//! How much of `--time` to keep back for writing the files.

use std::num::NonZeroUsize;
use std::time::Duration;

use cutmap_core::internal::{distinct_share, remnant_corners, waste_corners};
use cutmap_core::{Drawing, Job, Length, MarkingKind, Part, Unit};
use cutmap_export::{Format, Options};

/// For starting, for the summary and for ending.
const FIXED: Duration = Duration::from_millis(15);
/// For checking, moving and removing one file of the earlier run.
const EARLIER_FILE: Duration = Duration::from_micros(150);
/// Reading and removing an earlier run's files takes about this share of the time for writing them.
const EARLIER_SHARE: f64 = 0.1;
/// For finding and embedding a font of the system.
const SYSTEM_FONT: Duration = Duration::from_millis(200);
/// From this letter on come the scripts of Asia and Africa, which the PDFs' own font lacks.
const FIRST_FOREIGN_LETTER: char = '\u{700}';
/// Room for a slower machine than the one on which the costs were measured.
const SAFETY: f64 = 1.3;
/// More threads than this are not counted on, as they share one disk.
const MOST_THREADS: usize = 4;

/// The processor time that one step takes, in microseconds.
#[derive(Default)]
struct Cost {
    /// For each piece of a listed rectangle, the waste beside it included.
    rectangle: f64,
    /// For the cuts of each piece in a saw job, on top of its other costs.
    sawing: f64,
    /// For each outline, hole and marking of a drawn piece, and for each of their vertices.
    path: f64,
    vertex: f64,
    /// For each corner of the waste around drawn pieces.
    waste_corner: f64,
    /// For each piece that is cut, on a repeated layout too.
    copy: f64,
    layout: f64,
}

/// Merging lines, which is done before any file is written.
const MERGING: Cost = Cost {
    rectangle: 10.0,
    sawing: 0.0,
    path: 2.0,
    vertex: 0.3,
    waste_corner: 0.0,
    copy: 0.0,
    layout: 0.0,
};
/// The microseconds that the remnants take, also before writing: for each corner around the drawn
/// pieces, and for each piece of a listed rectangle.
const REMNANT_CORNER: f64 = 4.5;
const REMNANT_RECTANGLE: f64 = 5.0;
/// What is left of the HTML report's cost for drawn pieces where the SVG pages are written too,
/// since it then copies them.
const COPIED_PAGES_SHARE: f64 = 0.3;

fn cost(format: Format) -> Cost {
    let page = Cost {
        rectangle: 22.0,
        sawing: 35.0,
        path: 1.5,
        vertex: 0.3,
        waste_corner: 0.4,
        copy: 0.0,
        layout: 300.0,
    };
    match format {
        Format::Json => Cost {
            rectangle: 3.0,
            sawing: 3.0,
            path: 0.8,
            waste_corner: 0.25,
            layout: 10.0,
            ..Cost::default()
        },
        Format::Csv => Cost {
            copy: 1.3,
            layout: 5.0,
            ..Cost::default()
        },
        Format::Html => Cost {
            sawing: 30.0,
            layout: 120.0,
            ..page
        },
        Format::Dxf => Cost {
            rectangle: 17.0,
            sawing: 35.0,
            path: 3.0,
            vertex: 0.5,
            waste_corner: 0.45,
            copy: 0.0,
            layout: 200.0,
        },
        Format::LaserSvg => Cost {
            rectangle: 8.0,
            path: 6.5,
            vertex: 0.2,
            layout: 100.0,
            ..Cost::default()
        },
        Format::Pdf => Cost {
            rectangle: 50.0,
            sawing: 110.0,
            path: 15.0,
            vertex: 0.3,
            waste_corner: 1.0,
            copy: 0.0,
            layout: 1500.0,
        },
        Format::Labels => Cost {
            copy: 170.0,
            layout: 1000.0,
            ..Cost::default()
        },
        _ => page,
    }
}

/// What is left of a run's time for the search. It gets a tenth of the limit even if writing may
/// need all of it: a limit that cannot be kept is no reason for a poor plan.
pub fn search_time(limit: Duration, spent: Duration, writing: Duration) -> Duration {
    let left = limit.saturating_sub(spent);
    left.saturating_sub(writing).max(left.min(limit / 10))
}

/// An estimate of the time for writing a job's files over an earlier output.
pub fn for_writing(job: &Job, options: &Options, earlier_files: usize) -> Duration {
    let cores = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
    let threads = rayon::current_num_threads().min(cores).min(MOST_THREADS) as f64;
    let workload = Workload::estimate(job);
    let is_chosen = |format| format == Format::Json || options.formats.contains(&format);

    let mut preparing = 0.0;
    if options.merge_lines {
        preparing += workload.time(&MERGING, true);
    }
    if options.remnants {
        let corners = remnant_corners(job, workload.layouts);
        let time = REMNANT_CORNER * corners + REMNANT_RECTANGLE * workload.rectangles;
        preparing += time / threads.min(workload.layouts);
    }

    // Threads share out the files, but each file is written by one thread.
    let mut total = 0.0;
    let mut longest_file = 0.0_f64;
    for format in Format::every().filter(|&format| is_chosen(format)) {
        let mut cost = cost(format);
        if format == Format::Html && is_chosen(Format::Svg) {
            for drawing_cost in [&mut cost.path, &mut cost.vertex, &mut cost.waste_corner] {
                *drawing_cost *= COPIED_PAGES_SHARE;
            }
        }
        let is_for_machine = matches!(format, Format::Dxf | Format::LaserSvg);
        let time = workload.time(&cost, is_for_machine);
        let files = if is_for_machine || format == Format::Svg {
            workload.layouts
        } else {
            1.0
        };
        total += time;
        longest_file = longest_file.max(time / files);
    }
    let mut writing = longest_file.max(total / threads);
    if earlier_files > 0 {
        writing *= 1.0 + EARLIER_SHARE;
    }

    let mut time = FIXED + Duration::from_secs_f64(SAFETY * (preparing + writing) * 1e-6);
    if (is_chosen(Format::Pdf) || is_chosen(Format::Labels)) && may_need_system_font(job) {
        time += SYSTEM_FONT;
    }
    time + EARLIER_FILE.mul_f64(earlier_files as f64)
}

fn may_need_system_font(job: &Job) -> bool {
    let mut letters = job.parts().iter().flat_map(|part| part.name().chars());
    letters.any(|letter| letter >= FIRST_FOREIGN_LETTER && letter.is_alphabetic())
}

/// How much the files will hold. A repeated layout counts once, except in `copies`.
struct Workload {
    layouts: f64,
    rectangles: f64,
    sawn_pieces: f64,
    paths: f64,
    vertices: f64,
    /// The vertices in the machine files. Making up for a beam puts an arc at each corner.
    machine_vertices: f64,
    waste_corners: f64,
    copies: f64,
}

impl Workload {
    fn estimate(job: &Job) -> Self {
        let total = |each: fn(&Part) -> f64| -> f64 {
            let of_all = |part| each(part) * f64::from(part.quantity());
            job.parts().iter().map(of_all).sum()
        };
        let copies = job.pieces() as f64;
        let area = total(|part| part.size().area().to(Unit::Metre));
        let sheet_sizes = job.stock().iter().filter_map(|stock| stock.size());
        let sheet_area = sheet_sizes.map(|size| size.area()).max();
        let sheets = sheet_area.map_or(1.0, |sheet| (area / sheet.to(Unit::Metre)).ceil());
        let share = distinct_share(job);
        let vertices = share * total(|part| part.drawing().map_or(0, vertices) as f64);
        let has_beam = job.rules().beam > Length::ZERO;
        let is_sawn = job.rules().guillotine.is_some();
        Self {
            layouts: (sheets.min(copies) * share).max(1.0),
            rectangles: share * total(|part| part.drawing().is_none().into()),
            sawn_pieces: if is_sawn { share * copies } else { 0.0 },
            paths: share * total(|part| part.drawing().map_or(0, paths) as f64),
            vertices,
            machine_vertices: if has_beam { 2.0 * vertices } else { vertices },
            waste_corners: waste_corners(job),
            copies,
        }
    }

    /// The processor time for one step, in microseconds.
    fn time(&self, cost: &Cost, is_for_machine: bool) -> f64 {
        let vertices = if is_for_machine {
            self.machine_vertices
        } else {
            self.vertices
        };
        cost.rectangle * self.rectangles
            + cost.sawing * self.sawn_pieces
            + cost.path * self.paths
            + cost.vertex * vertices
            + cost.waste_corner * self.waste_corners
            + cost.copy * self.copies
            + cost.layout * self.layouts
    }
}

fn paths(drawing: &Drawing) -> usize {
    1 + drawing.holes().len() + drawing.markings().len()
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
    drawing.outline().vertices().len() + holes.chain(markings).sum::<usize>()
}

#[cfg(test)]
mod tests {
    use cutmap_core::{Path, Point, Rules, Size, Stock};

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
    fn merged_lines_and_remnants_are_reserved_for() {
        let disc = Drawing::new(Path::circle(Point::default(), 40.0), vec![], vec![]).unwrap();
        let parts = vec![Part::drawn("Disc", disc, 20_000).unwrap()];
        let stock = vec![Stock::roll(Length::from_mm(1000.0)).unwrap()];
        let job = Job::new(parts, stock, Rules::default(), Unit::Millimetre).unwrap();
        let reserve = |merge_lines, remnants| {
            let mut options = Options::default();
            options.merge_lines = merge_lines;
            options.remnants = remnants;
            for_writing(&job, &options, 0)
        };
        let plain = reserve(false, false);
        assert!(reserve(true, false) > plain + Duration::from_millis(50));
        assert!(reserve(false, true) > plain + Duration::from_millis(500));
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
