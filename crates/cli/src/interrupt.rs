//! Ctrl-C: the first ends a search with its best plan, the next ends the program.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use anyhow::Context;

use crate::exit::Status;
use crate::show::terminal;

/// Signals this close together are one stop: `timeout` signals both the program and its process
/// group.
const SAME_STOP: Duration = Duration::from_millis(300);

static HELD_OFF: Mutex<()> = Mutex::new(());

/// From now on, Ctrl-C sets `cancel`. If that is set already, it ends the program.
pub fn watch(cancel: Arc<AtomicBool>) -> anyhow::Result<()> {
    let mut first_stop: Option<Instant> = None;
    let handler = move || {
        if first_stop.is_some_and(|first| first.elapsed() < SAME_STOP) {
            return;
        }
        if cancel.load(Ordering::SeqCst) {
            let _guard = hold_off();
            std::process::exit(Status::Interrupted as i32);
        }
        terminal::message(
            "\nStopping with the best plan so far. Press Ctrl-C again to end at once.",
        );
        first_stop = Some(Instant::now());
        cancel.store(true, Ordering::SeqCst);
    };
    ctrlc::set_handler(handler).context("cannot watch for Ctrl-C")
}

/// Ctrl-C does not end the program while the guard lives.
pub fn hold_off() -> MutexGuard<'static, ()> {
    HELD_OFF.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Blocks hangups if the program was started to ignore them, since [`watch`] would take them for a
/// stop. It must run before any thread starts, so that all of them inherit the block.
pub fn respect_nohup() {
    #[cfg(unix)]
    {
        use std::io::{IsTerminal, stderr, stdout};

        use nix::sys::signal::{SigSet, Signal};

        let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
        let mask = status
            .lines()
            .find_map(|line| u128::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
        // Only Linux tells safe code which signals are ignored. Elsewhere, `nohup` shows in that it
        // leaves no terminal.
        let is_ignored = match mask {
            Some(mask) => mask & (1 << (Signal::SIGHUP as u32 - 1)) != 0,
            None => !stdout().is_terminal() && !stderr().is_terminal(),
        };
        if is_ignored {
            // Blocking a valid signal cannot fail.
            let _ = SigSet::from(Signal::SIGHUP).thread_block();
        }
    }
}
