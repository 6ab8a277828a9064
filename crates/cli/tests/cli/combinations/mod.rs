//! Jobs that combine the rules, the kinds of stock and the commands at random, and what must hold
//! for every one of them. `COMBINATIONS=5000` runs more, and `COMBINATION=17` runs only that one.

mod checks;
mod jobs;

use cutmap::{Order, Request, Saved};
use cutmap_core::Plan;
use cutmap_export::{Export, Options, SavedPlan};
use rand::RngExt;
use rayon::prelude::*;
use serde_json::Value;

use jobs::RandomJob;

const USUAL_COMBINATIONS: u64 = 120;

/// Names the job on the way out of a failed check.
struct Witness(String);

impl Drop for Witness {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}", self.0);
        }
    }
}

#[test]
fn every_combination_gives_a_sound_plan() {
    let number = |name: &str| std::env::var(name).ok()?.parse::<u64>().ok();
    let seeds = match number("COMBINATION") {
        Some(seed) => seed..seed + 1,
        None => 0..number("COMBINATIONS").unwrap_or(USUAL_COMBINATIONS),
    };
    // The searches start parallel work of their own, so the jobs run in plain threads.
    let threads = rayon::current_num_threads();
    std::thread::scope(|scope| {
        for thread in 0..threads {
            let own = seeds.clone().skip(thread).step_by(threads);
            scope.spawn(|| own.for_each(follow));
        }
    });
}

/// Packs one job, writes it, improves it with pins and further parts, and cuts a second job from
/// what it leaves.
fn follow(seed: u64) {
    let mut job = RandomJob::new(seed);
    let _witness = Witness(format!("COMBINATION={seed}\n{}", job.description));
    let order = Order::read(&job.request, &job.files).unwrap();
    let plan = packed(&order);
    let written = write(&plan, &order.settings.writing);
    let saved = &written
        .iter()
        .find(|(name, _)| name == "plan.json")
        .unwrap()
        .1;
    let again = Saved::from(SavedPlan::read(saved).unwrap());
    let again = again.export(&Request::default()).unwrap().plan;
    let is_same = again.job() == plan.job() && again.layouts() == plan.layouts();
    assert!(
        is_same && again.unplaced() == plan.unplaced(),
        "export changes the plan"
    );

    let edited = with_pins(saved, job.random.random_range(2..12));
    let start = edited.clone().verify().unwrap();
    let improved = packed(&Order::resume(&job.going_on(), &edited.into(), &job.files).unwrap());
    checks::goes_on_from(&improved, &start);

    let has_offcuts = plan.largest_offcut().is_some();
    if has_offcuts && job.random.random_bool(0.5) {
        for (name, bytes) in &written {
            job.files.insert(name, bytes.as_slice().into());
        }
        packed(&Order::read(&job.on_offcuts(), &job.files).unwrap());
    }
}

fn packed(order: &Order) -> Plan {
    let plan = order.pack(&|_| {}).unwrap();
    checks::is_sound(&plan, &order.settings.search);
    plan
}

fn write(plan: &Plan, options: &Options) -> Vec<(String, Vec<u8>)> {
    let export = Export::new(plan, options);
    let files = export.files();
    let contents = files.par_iter().map(|file| {
        let mut bytes = Vec::new();
        file.write(&mut bytes).unwrap();
        (file.name().to_owned(), bytes)
    });
    contents.collect()
}

/// The plan with one in `every` of its pieces pinned, as a user would edit the file.
fn with_pins(saved: &[u8], every: usize) -> SavedPlan {
    let mut plan: Value = serde_json::from_slice(saved).unwrap();
    let layouts = plan["layouts"].as_array_mut().unwrap().iter_mut();
    let pieces = layouts.flat_map(|layout| layout["placements"].as_array_mut().unwrap());
    for piece in pieces.skip(every - 1).step_by(every) {
        piece["pinned"] = true.into();
    }
    SavedPlan::read(plan.to_string().as_bytes()).unwrap()
}
