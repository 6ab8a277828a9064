//! The panels of frameless kitchen cabinets, for fixtures and benchmarks.

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

/// The thickness of the board, in millimetres like every size here.
pub const BOARD: u32 = 18;

/// Which board a panel is cut from, where a kitchen has several.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BoardUse {
    Carcass,
    Front,
    Back,
}

pub struct CabinetPanel {
    pub name: String,
    pub length: u32,
    pub width: u32,
    pub quantity: u32,
    pub role: BoardUse,
}

/// The panels of a run of base, wall, drawer and tall cabinets. Equal panels of equal cabinets are
/// one row.
pub fn kitchen(seed: u64, cabinets: usize) -> Vec<CabinetPanel> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let base_depth = 540 + 10 * random.random_range(0..=4);
    let wall_depth = 300 + 10 * random.random_range(0..=4);
    let wall_height = 600 + 60 * random.random_range(0..=5);
    let mut panels: Vec<CabinetPanel> = Vec::new();
    for kind in ["Base", "Wall", "Drawer", "Wall", "Tall", "Base", "Wall"]
        .into_iter()
        .cycle()
        .take(cabinets)
    {
        let widths: &[u32] = if kind == "Tall" {
            &[450, 500, 600]
        } else {
            &[300, 400, 450, 500, 600, 800, 900]
        };
        let width = *widths.choose(&mut random).expect("there are widths");
        let (height, depth) = match kind {
            "Wall" => (wall_height, wall_depth),
            "Tall" => (2100, base_depth),
            _ => (720, base_depth),
        };
        for panel in cabinet(kind, width, height, depth) {
            match panels.iter_mut().find(|listed| listed.name == panel.name) {
                Some(listed) => listed.quantity += panel.quantity,
                None => panels.push(panel),
            }
        }
    }
    panels
}

fn cabinet(kind: &str, width: u32, height: u32, depth: u32) -> Vec<CabinetPanel> {
    let inside = width - 2 * BOARD;
    let doors = if width > 600 { 2 } else { 1 };
    let door = (
        "door",
        height - 4,
        width / doors - 4,
        doors,
        BoardUse::Front,
    );
    let shelves = |count| ("shelf", inside - 2, depth - 30, count, BoardUse::Carcass);
    let top = ("top", inside, depth, 1, BoardUse::Carcass);
    let rails = ("rail", inside, 100, 2, BoardUse::Carcass);
    let mut panels = vec![
        ("side", height, depth, 2, BoardUse::Carcass),
        ("bottom", inside, depth, 1, BoardUse::Carcass),
        ("back", height - 2 * BOARD, inside, 1, BoardUse::Back),
    ];
    panels.extend(match kind {
        "Base" => vec![rails, shelves(1), door],
        "Wall" => vec![top, shelves(2), door],
        "Tall" => vec![top, shelves(4), door],
        _ => vec![
            rails,
            ("front", width - 4, height / 3 - 4, 3, BoardUse::Front),
            ("box side", depth - 60, 160, 6, BoardUse::Carcass),
            (
                "box end",
                inside - 26 - 2 * BOARD,
                160,
                6,
                BoardUse::Carcass,
            ),
            ("box bottom", depth - 60, inside - 26, 3, BoardUse::Back),
        ],
    });
    let panel = |(part, length, breadth, quantity, role)| CabinetPanel {
        name: format!("{kind} {width} {part}"),
        length,
        width: breadth,
        quantity,
        role,
    };
    panels.into_iter().map(panel).collect()
}
