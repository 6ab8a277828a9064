//! How the time to the first plan grows with the number of pieces.

use std::sync::OnceLock;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use cutmap_core::{Budget, Job, Length, Part, Rules, Search, Size, Stock, Unit, pack};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

pub fn run(largest: u32) -> anyhow::Result<()> {
    println!(
        "\n| Stock | Pieces | First plan | Growth | Verified, with waste | Utilisation |\n|---|--:|--:|--:|--:|--:|"
    );
    let stock = [
        ("sheets", Stock::sheet(Size::from_mm(2440.0, 1220.0))?),
        ("roll", Stock::roll(Length::from_mm(1220.0))?),
    ];
    for (name, stock) in stock {
        let mut previous: Option<f64> = None;
        for pieces in [1_000, 10_000, 100_000, 1_000_000]
            .into_iter()
            .filter(|&pieces| pieces <= largest)
        {
            let (first, whole, utilisation) = first_plan(&job(pieces, stock.clone())?)?;
            let first = first.as_secs_f64();
            let whole = whole.as_secs_f64();
            let growth = previous.replace(first).map_or_else(
                || "–".to_owned(),
                |before| format!("{:.1}×", first / before),
            );
            println!(
                "| {name} | {pieces} | {first:.3} s | {growth} | {whole:.3} s | {:.1}% |",
                100.0 * utilisation
            );
        }
    }
    Ok(())
}

/// A job in which each piece is a part of its own. The sizes are in tenths of a millimetre, so that
/// few are alike.
fn job(pieces: u32, stock: Stock) -> anyhow::Result<Job> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(pieces.into());
    // A million of the larger pieces would need more roll than the longest size that there is.
    let tenths = if stock.is_roll() {
        50..=450
    } else {
        500..=6000
    };
    let mut side = || f64::from(random.random_range::<u32, _>(tenths.clone())) / 10.0;
    let parts = (0..pieces).map(|_| Part::rectangle("", Size::from_mm(side(), side()), 1));
    Ok(Job::new(
        parts.collect::<Result<_, _>>()?,
        vec![stock],
        Rules::default(),
        Unit::Millimetre,
    )?)
}

/// The time to the first report of progress, at which the search is cancelled, and to the finished
/// plan.
fn first_plan(job: &Job) -> anyhow::Result<(Duration, Duration, f64)> {
    let mut search = Search::default();
    search.budget = Budget::time(Duration::from_secs(600));
    let start = Instant::now();
    let first = OnceLock::new();
    let plan = pack(job, &search, |_| {
        first.get_or_init(|| start.elapsed());
        search.budget.cancel.store(true, Ordering::Relaxed);
    })?;
    let whole = start.elapsed();
    ensure!(plan.unplaced().is_empty(), "pieces are unplaced");
    Ok((
        *first.get().context("the search reported no progress")?,
        whole,
        plan.utilisation(),
    ))
}
