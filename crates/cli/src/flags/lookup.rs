//! What is known of a flag from its declaration.

use std::sync::LazyLock;

use clap::{Arg, ArgAction, Args, Command};

use super::ShopFlags;

/// The long names of the flags of `T`.
pub fn names<T: Args>() -> Vec<String> {
    let command = T::augment_args(Command::new(""));
    let names = command.get_arguments().filter_map(Arg::get_long);
    names.map(str::to_owned).collect()
}

/// Whether a flag is on when it stands alone.
pub fn is_switch(name: &str) -> bool {
    declaration(name).is_some_and(Arg::is_require_equals_set)
}

/// Whether a flag may be given several times.
pub fn is_repeatable(name: &str) -> bool {
    declaration(name).is_some_and(|flag| matches!(flag.get_action(), ArgAction::Append))
}

fn declaration(name: &str) -> Option<&'static Arg> {
    static FLAGS: LazyLock<Command> = LazyLock::new(|| ShopFlags::augment_args(Command::new("")));
    FLAGS
        .get_arguments()
        .find(|flag| flag.get_long() == Some(name))
}
