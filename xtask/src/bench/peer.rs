//! Runs PackingSolver through its Python package, one process for each job.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use cutmap_core::{Job, Part, Rotation, Stock, Unit};
use serde_json::{Value, json};

use super::goal::{self, SuiteGoal};
use crate::project_root;

pub struct Peer {
    python: PathBuf,
    time: Duration,
}

impl Peer {
    /// The solver to compare with, if it is installed. It is an error if the user names a Python
    /// that lacks it.
    pub fn find(named: Option<&Path>, time: Duration) -> anyhow::Result<Option<Self>> {
        let python = named.unwrap_or(Path::new("python3")).to_owned();
        let import = Command::new(&python)
            .args(["-c", "import packingsolver"])
            .output();
        if import.is_ok_and(|import| import.status.success()) {
            return Ok(Some(Self { python, time }));
        }
        ensure!(
            named.is_none(),
            "{} cannot import packingsolver; install it with pip",
            python.display()
        );
        eprintln!(
            "python3 has no packingsolver package, so cutmap runs alone; --python names another Python"
        );
        Ok(None)
    }

    /// The value that the peer reaches for the goal. `None` where it has no whole plan, crashes, or
    /// runs far over its time.
    pub fn solve(&self, job: &Job, goal: SuiteGoal) -> anyhow::Result<Option<f64>> {
        let folder = tempfile::tempdir()?;
        let question = folder.path().join("job.json");
        let answer = folder.path().join("value.json");
        fs::write(&question, self.describe(job, goal).to_string())?;
        let mut command = Command::new(&self.python);
        command.arg(project_root().join("xtask/src/bench/run_packingsolver.py"));
        let mut process = command
            .stdin(File::open(question)?)
            .stdout(File::create(&answer)?)
            .spawn()?;

        let deadline = Instant::now() + 3 * self.time + Duration::from_secs(10);
        let status = loop {
            match process.try_wait()? {
                Some(status) => break status,
                None if Instant::now() > deadline => {
                    process.kill()?;
                    process.wait()?;
                    return Ok(None);
                }
                None => std::thread::sleep(Duration::from_millis(50)),
            }
        };
        // A signal is the solver's crash. An exit code is our script's fault, which must not count
        // against the peer.
        if status.code().is_none() {
            return Ok(None);
        }
        ensure!(status.success(), "the PackingSolver script failed");
        serde_json::from_slice(&fs::read(answer)?)
            .context("the PackingSolver script printed no value")
    }

    fn describe(&self, job: &Job, goal: SuiteGoal) -> Value {
        let rules = job.rules();
        let corners = |path: &cutmap_core::Path| -> Vec<_> {
            path.vertices()
                .iter()
                .map(|vertex| [vertex.point.x, vertex.point.y])
                .collect()
        };
        let part = |part: &Part| {
            let step = match part.rotation().unwrap_or(rules.rotation) {
                Rotation::Fixed => 360.0,
                Rotation::Step(degrees) => degrees,
                Rotation::Any => 0.0,
                _ => 90.0,
            };
            let rings = part.drawing().map_or_else(Vec::new, |drawing| {
                [drawing.outline()]
                    .into_iter()
                    .chain(drawing.holes().iter().map(|hole| &hole.path))
                    .map(corners)
                    .collect()
            });
            let length = part.size().length.mm();
            let width = part.size().width.mm();
            json!({
                "length": length,
                "width": width,
                "quantity": part.quantity(),
                "area": part.area().to(Unit::Millimetre),
                "step": step,
                "rings": rings,
            })
        };
        let stock = |stock: &Stock| {
            let length = stock.size().map_or(0.0, |size| size.length.mm());
            json!({
                "length": length,
                "width": stock.width().mm(),
                "cost": goal::cost(stock),
                "count": stock.count(),
            })
        };
        json!({
            "goal": goal.name(),
            "seconds": self.time.as_secs_f64(),
            "bound": goal.area_bound(job),
            "kerf": rules.kerf.mm(),
            "stages": rules.guillotine.and_then(|guillotine| guillotine.stages),
            "parts": job.parts().iter().map(part).collect::<Vec<_>>(),
            "stock": job.stock().iter().map(stock).collect::<Vec<_>>(),
        })
    }
}
