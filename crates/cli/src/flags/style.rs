//! How flags are declared.

use std::fmt::Display;

/// Help for a flag whose default lives in a library.
pub fn with_default(help: &str, default: impl Display) -> String {
    format!("{help} [default: {default}]")
}

/// Makes a flag a switch that `=false` turns off again, so that it can win over a config file.
pub trait Switch {
    fn switch(self) -> Self;
}

impl Switch for clap::Arg {
    fn switch(self) -> Self {
        self.num_args(0..=1)
            .require_equals(true)
            .default_missing_value("true")
            .value_name("BOOL")
            .value_parser(clap::builder::BoolishValueParser::new())
            .hide_possible_values(true)
    }
}
