//! Every flag that a warning or an error offers with a value is accepted, and helps.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use cutmap_io::diagnostic::{Diagnostic, Remedy, Setting};
use cutmap_io::{ReadOptions, read_parts};

use crate::shop::{Shop, project_file};

/// Lists that between them draw each remedy that the list reader has.
const DOUBTFUL_LISTS: [&str; 22] = [
    "length,width\n23 1/4,12\n",
    "length,width\n36,11\n24,4\n",
    "length,width\n180.4,55\n76.2,9\n",
    "length;width\n1,250;900\n",
    "length;width\n1,250;900\n2.5;900\n",
    "length,width,thickness\n18,600,400\n",
    "length,width,thickness\n600,400,16 ga\n",
    "length,width,length\n600,400,590\n",
    "length,width,height,depth\n600,400,18,300\n",
    "length,width,Zq\n600,400,Oak\n500,300,Birch\n",
    "length,width,Zq\n600,400,4\n500,300,2\n",
    "length,width,Zq\n600,400,yes\n500,300,no\n",
    "length,width,Zq\n600,400,along\n500,300,across\n",
    "length,width,Extra edging\n600,400,2L-1W\n",
    "length,width,Extra edging\n600,400,ABS 2mm\n",
    "length,width,Core material\n600,400,7001\n",
    "length,width,K1,K2,K3,K4\n600,400,1,0,0,1\n",
    "length,width,edge_front\n600,400,2\n",
    "length,width,grain\n600,400,diagonal\n",
    "name,length,width\nOak ply\nTop,600,400\nMDF\nBack,600,500\n",
    "tag,Zp,Zq,n\nTop,600,400,2\n",
    "Top,600,400,2\nEnd,500,300,4\n",
];

/// Drawings that draw the remedies which no fixture does.
const DOUBTFUL_DRAWINGS: [&str; 2] = [
    "<svg viewBox='0 0 400 300'><rect width='400' height='300'/></svg>",
    "<svg width='90mm' height='60mm' viewBox='0 0 90 60' fill='none' stroke='red'>\
     <rect width='90' height='60'/><path d='M45 0V60'/></svg>",
];

/// The warnings of a file, or its faults if it is refused.
fn diagnostics(path: &Path) -> Vec<Diagnostic> {
    let found = match read_parts([path], &ReadOptions::default()) {
        Ok(reading) => reading.diagnostics,
        Err(error) => error.diagnostics().to_vec(),
    };
    let with_alike = |first: Diagnostic| [first.alike.clone(), vec![first]].concat();
    found.into_iter().flat_map(with_alike).collect()
}

/// The arguments that apply a setting; `None` where the user must choose its value.
fn arguments(setting: &Setting) -> Option<Vec<String>> {
    let flag = format!("--{}", setting.key());
    match setting.value() {
        Some(value) => Some(vec![flag, value]),
        None if *setting == Setting::SharedEdges => Some(vec![flag]),
        None => None,
    }
}

/// Applies each remedy that a file is offered, and returns the keys of those settings.
fn apply_remedies(shop: &Shop, path: &Path) -> Vec<&'static str> {
    let mut applied = Vec::new();
    for diagnostic in diagnostics(path) {
        for remedy in &diagnostic.remedies {
            let Remedy::Set { setting, .. } = remedy else {
                continue;
            };
            let Some(arguments) = arguments(setting) else {
                continue;
            };
            let mut command = shop.command("inspect --json");
            let output = command.arg(path).args(arguments).output().unwrap();
            let said = String::from_utf8(output.stderr).unwrap();
            assert!(
                output.status.success(),
                "{setting} is refused: {said}\nIt was offered by: {diagnostic}"
            );
            assert!(
                !said.contains(&diagnostic.cause),
                "{setting} does not end the warning: {diagnostic}"
            );
            applied.push(setting.key());
        }
    }
    applied
}

fn remedies_of_fixtures(shop: &Shop, folder: &str) -> BTreeSet<&'static str> {
    let entries = fs::read_dir(project_file("fixtures").join(folder)).unwrap();
    entries
        .flat_map(|entry| apply_remedies(shop, &entry.unwrap().path()))
        .collect()
}

#[test]
fn the_remedies_of_lists_help() {
    let shop = Shop::new();
    let mut applied = remedies_of_fixtures(&shop, "lists");
    for list in DOUBTFUL_LISTS {
        shop.write("doubtful.csv", list);
        let keys = apply_remedies(&shop, &shop.path("doubtful.csv"));
        assert!(!keys.is_empty(), "no remedy is offered for {list}");
        applied.extend(keys);
    }
    for key in ["column", "decimal-mark", "sizes", "unit"] {
        assert!(applied.contains(key), "--{key} is not among {applied:?}");
    }
}

#[test]
fn the_remedies_of_drawings_help() {
    let shop = Shop::new();
    let mut applied = remedies_of_fixtures(&shop, "drawings");
    for drawing in DOUBTFUL_DRAWINGS {
        shop.write("doubtful.svg", drawing);
        applied.extend(apply_remedies(&shop, &shop.path("doubtful.svg")));
    }
    for key in ["join-tolerance", "shared-edges"] {
        assert!(applied.contains(key), "--{key} is not among {applied:?}");
    }
}
