use std::ffi::OsString;
use std::marker::PhantomData;
use std::path::PathBuf;

use clap::parser::ValueSource;
use clap::{ArgMatches, Args, Command, FromArgMatches};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// All that a user asks for, as it was given.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Request {
    /// Lists, drawings and folders, as the pipeline's files know them.
    pub inputs: Vec<PathBuf>,
    pub config: Option<ConfigFile>,
    /// They win over the config file.
    pub flags: Vec<Flag>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ConfigFile {
    /// Paths in the file are relative to it.
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

/// One use of a long flag. A switch has the value `true` or `false`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Flag {
    pub name: String,
    #[serde(serialize_with = "write_text", deserialize_with = "read_text")]
    #[cfg_attr(test, ts(as = "String"))]
    pub value: OsString,
}

fn write_text<S: Serializer>(value: &OsString, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&value.to_string_lossy())
}

fn read_text<'a, D: Deserializer<'a>>(deserializer: D) -> Result<OsString, D::Error> {
    String::deserialize(deserializer).map(OsString::from)
}

impl Flag {
    pub fn new(name: &str, value: impl Into<OsString>) -> Self {
        Self {
            name: name.to_owned(),
            value: value.into(),
        }
    }

    /// Its value as text. Only a path can be anything else.
    pub fn text(&self) -> String {
        self.value.to_string_lossy().into_owned()
    }

    pub(crate) fn argument(&self) -> OsString {
        OsString::from_iter([
            OsString::from(format!("--{}=", self.name)),
            self.value.clone(),
        ])
    }
}

/// Offers the flags of `T` on a command line, and keeps those that are given, in their order.
#[derive(Debug)]
pub struct Given<T> {
    pub flags: Vec<Flag>,
    offered: PhantomData<T>,
}

impl<T: Args> Args for Given<T> {
    fn augment_args(command: Command) -> Command {
        T::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        T::augment_args_for_update(command)
    }
}

impl<T: Args> FromArgMatches for Given<T> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut placed = Vec::new();
        for argument in T::augment_args(Command::new("")).get_arguments() {
            let id = argument.get_id().as_str();
            let name = argument.get_long().unwrap_or_default();
            if matches.value_source(id) == Some(ValueSource::CommandLine) {
                let flags = matches
                    .get_raw(id)
                    .into_iter()
                    .flatten()
                    .map(|value| Flag::new(name, value));
                placed.extend(matches.indices_of(id).into_iter().flatten().zip(flags));
            }
        }
        placed.sort_by_key(|&(index, _)| index);
        Ok(Self {
            flags: placed.into_iter().map(|(_, flag)| flag).collect(),
            offered: PhantomData,
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|given| *self = given)
    }
}
