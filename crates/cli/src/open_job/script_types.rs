//! Writes the types of the requests and the replies for the page's script.

use std::path::Path;

use ts_rs::{Config, TS};

use super::replies::*;
use super::requests::*;
use crate::{
    EdgeChoice, Edit, Flag, GrainChoice, Machine, MaterialId, PartChange, PartId, Shop, SourceId,
    SourceRole, TypedTable,
};

const FILE: &str = "src/page/assets/protocol.d.ts";
const HEAD: &str =
    "// Generated from the Rust types by `UPDATE_SCRIPT_TYPES=1 cargo test --lib script_types`.\n";

macro_rules! declarations {
    ($config:expr, $($type:ty),* $(,)?) => { [$((<$type>::docs(), <$type>::decl($config))),*] };
}

#[test]
fn the_scripts_types_are_those_of_the_library() {
    let config = Config::new().with_large_int("number");
    let declarations = declarations![
        &config,
        EditRequest,
        Edit,
        PartChange,
        StepRequest,
        FilesRequest,
        FileHeader,
        MoveRequest,
        Flag,
        SourceId,
        PartId,
        MaterialId,
        SourceRole,
        TypedTable,
        Machine,
        Shop,
        GrainChoice,
        EdgeChoice,
        JobView,
        SourceView,
        ColumnView,
        SketchView,
        PartView,
        ShapeView,
        CommandView,
        SourceLink,
        ProblemView,
        RemedyView,
        ProgressView,
        SearchView,
        PlanPicture,
        SheetView,
        PieceView,
        OffcutView,
        CutView,
        ReportView,
        UnplacedView,
        TableView,
        FileView,
        MoveReply,
    ];
    let mut text = HEAD.to_owned();
    for (docs, declaration) in declarations {
        text += &format!("\n{}{declaration}\n", docs.unwrap_or_default());
    }
    let text: String = text
        .lines()
        .map(|line| format!("{}\n", line.trim_end()))
        .collect();
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(FILE);
    if std::env::var_os("UPDATE_SCRIPT_TYPES").is_some() {
        std::fs::write(&path, &text).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap() == text,
        "{FILE} is stale; see its first line"
    );
}
