use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, ValueHint, value_parser};

#[derive(Clone, Debug)]
pub enum StockFlag {
    Sheet(String),
    List(PathBuf),
    Roll(String),
}

/// The stock in the order given, which the plan keeps. Derived flags would lose the order.
#[derive(Debug, Default)]
pub struct StockFlags(pub Vec<StockFlag>);

impl Args for StockFlags {
    fn augment_args(command: Command) -> Command {
        let flag = |name: &'static str, value_name: &'static str| {
            Arg::new(name).long(name).value_name(value_name)
        };
        command.next_help_heading("Packing").args([
            flag("sheet", "LxW[:COUNT]")
                .action(ArgAction::Append)
                .help("A stock size; repeatable")
                .long_help("A stock size, unlimited without a count; repeatable. It serves every material"),
            flag("stock", "FILE")
                .action(ArgAction::Append)
                .value_parser(value_parser!(PathBuf))
                .value_hint(ValueHint::FilePath)
                .help("A stock list, such as an earlier offcuts.csv")
                .long_help(
                    "A stock list, such as an earlier offcuts.csv, or a drawing of a remnant; repeatable. A list's \
                     columns are length and width, or file, and optionally quantity (empty: unlimited), cost, \
                     material, thickness, name, grain, margin and defects",
                ),
            flag("roll", "WIDTH")
                .allow_negative_numbers(true)
                .conflicts_with_all(["sheet", "stock"])
                .help("A roll in place of sheets; its length is minimised"),
        ])
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for StockFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut stock: Vec<_> = indexed(matches, "sheet", StockFlag::Sheet)
            .chain(indexed(matches, "stock", StockFlag::List))
            .chain(indexed(matches, "roll", StockFlag::Roll))
            .collect();
        stock.sort_by_key(|&(index, _)| index);
        Ok(Self(stock.into_iter().map(|(_, flag)| flag).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

/// The values of one flag, each with its place on the command line.
fn indexed<T: Clone + Send + Sync + 'static>(
    matches: &ArgMatches,
    name: &str,
    kind: fn(T) -> StockFlag,
) -> impl Iterator<Item = (usize, StockFlag)> {
    let values = matches
        .get_many(name)
        .into_iter()
        .flatten()
        .cloned()
        .map(kind);
    matches.indices_of(name).into_iter().flatten().zip(values)
}
