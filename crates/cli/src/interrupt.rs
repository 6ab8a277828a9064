//! Ctrl-C: the first ends a search with its best plan, the next ends the program.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use anyhow::Context;

use crate::exit::Status;
use crate::show::terminal;

static HELD_OFF: Mutex<()> = Mutex::new(());

/// From now on, Ctrl-C sets `cancel`. If that is set already, it ends the program.
pub fn watch(cancel: Arc<AtomicBool>) -> anyhow::Result<()> {
    let handler = move || {
        if cancel.load(Ordering::SeqCst) {
            let _guard = hold_off();
            std::process::exit(Status::Interrupted as i32);
        }
        terminal::message("\nStopping with the best plan so far. Press Ctrl-C again to end at once.");
        cancel.store(true, Ordering::SeqCst);
    };
    ctrlc::set_handler(handler).context("cannot watch for Ctrl-C")
}

/// Ctrl-C does not end the program while the guard lives.
pub fn hold_off() -> MutexGuard<'static, ()> {
    HELD_OFF.lock().unwrap_or_else(PoisonError::into_inner)
}
