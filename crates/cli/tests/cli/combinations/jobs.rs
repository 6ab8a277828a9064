//! Draws the files and the flags of a job.

use std::ops::Range;

use cutmap::{Flag, MemoryFiles, Request};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

const PART_HEADER: &str = "name,length,width,quantity,material,grain,edge_front,extra,match,file";
const STOCK_HEADER: &str = "length,width,quantity,cost,material,grain,margin,defects,file";

pub struct RandomJob {
    pub random: Xoshiro256PlusPlus,
    pub files: MemoryFiles,
    pub request: Request,
    /// The flags and the files, for whoever must look into a failure.
    pub description: String,
    is_sawn: bool,
    is_roll: bool,
    drawings: usize,
}

impl RandomJob {
    pub fn new(seed: u64) -> Self {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut job = Self {
            is_sawn: random.random_bool(0.4),
            is_roll: random.random_bool(0.15),
            random,
            files: MemoryFiles::default(),
            request: Request::default(),
            description: String::new(),
            drawings: 0,
        };
        job.add_parts();
        job.add_stock();
        job.add_rules();
        job.add_search(seed);
        job
    }

    /// The request for `improve`: perhaps with the same parts once more, or a further sheet.
    pub fn going_on(&mut self) -> Request {
        let is_for_search =
            |flag: &&Flag| ["iterations", "solver", "nest", "seed"].contains(&&*flag.name);
        let mut request = Request::default();
        request
            .flags
            .extend(self.request.flags.iter().filter(is_for_search).cloned());
        if self.random.random_bool(0.5) {
            request.inputs.push("more.csv".into());
        }
        if !self.is_roll && self.random.random_bool(0.3) {
            request.flags.push(Flag::new("sheet", "500x300:1"));
        }
        request
    }

    /// The same job again, from the first one's offcuts and remnants and one further size of sheet.
    pub fn on_offcuts(&self) -> Request {
        let mut request = self.request.clone();
        request
            .flags
            .retain(|flag| !["sheet", "stock", "roll"].contains(&&*flag.name));
        request.flags.extend([
            Flag::new("stock", "offcuts.csv"),
            Flag::new("sheet", "600x400"),
        ]);
        request
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.random.random_range(0..choices.len())]
    }

    fn number(&mut self, range: Range<u32>) -> u32 {
        self.random.random_range(range)
    }

    /// Gives a flag one of the values; an empty one leaves the flag out.
    fn flag(&mut self, name: &str, choices: &[&str]) {
        let value = self.pick(choices);
        if !value.is_empty() {
            self.description += &format!("--{name}={value} ");
            self.request.flags.push(Flag::new(name, value));
        }
    }

    fn file(&mut self, name: &str, text: String) {
        self.description += &format!("\n{name}:\n{text}\n");
        self.files.insert(name, text.into_bytes().into());
    }

    /// Adds a drawing of one shape in a box of this size, and returns its name.
    fn drawing(&mut self, length: u32, width: u32) -> String {
        let x = length / 3;
        let y = width / 3;
        let radius = length.min(width) / 2;
        let shape = match self.number(0..5) {
            0 => format!("<path d='M0 0H{length}L0 {width}Z'/>"),
            1 => format!("<path d='M0 0H{length}V{y}H{x}V{width}H0Z'/>"),
            2 => format!("<path d='M0 {width}H{length}L{} 0H0Z'/>", length - x),
            3 => format!("<circle cx='{radius}' cy='{radius}' r='{radius}'/>"),
            _ => format!("<path d='M0 0H{length}V{width}H0Z'/><path d='M{x} {y}h{x}v{y}h-{x}Z'/>"),
        };
        self.drawings += 1;
        let name = format!("shape-{}.svg", self.drawings);
        let page = format!("width='{length}mm' height='{width}mm' viewBox='0 0 {length} {width}'");
        let start = "<svg xmlns='http://www.w3.org/2000/svg' fill='none' stroke='red'";
        self.file(&name, format!("{start} {page}>{shape}</svg>"));
        name
    }

    fn add_parts(&mut self) {
        let materials: &[&str] = if self.random.random_bool(0.25) {
            &["Oak", "Ash"]
        } else {
            &["Oak"]
        };
        let drawn_share = if self.random.random_bool(0.5) {
            0.6
        } else {
            0.0
        };
        let mut list = format!("{PART_HEADER}\n");
        for index in 0..self.number(1..6) {
            let length = self.number(30..420);
            let width = self.number(30..260);
            let quantity = self.pick(&["1", "1", "2", "3", "7"]);
            let material = self.pick(materials);
            let grain = self.pick(&["", "", "", "length", "width"]);
            let extra = self.pick(&["", "", "", "", "2", "any"]);
            list += &if self.random.random_bool(drawn_share) {
                let file = self.drawing(length, width);
                format!("Shape {index},,,{quantity},{material},{grain},,{extra},,{file}\n")
            } else {
                let band = self.pick(&["", "", "Oak 2mm"]);
                format!(
                    "Part {index},{length},{width},{quantity},{material},{grain},{band},{extra},,\n"
                )
            };
        }
        if self.random.random_bool(0.2) {
            list += "Front 1,90,60,1,Oak,,,,Fronts,\nFront 2,70,60,2,Oak,,,,Fronts,\n";
        }
        self.file("parts.csv", list.clone());
        self.files.insert("more.csv", list.into_bytes().into());
        let input = self.pick(&["parts.csv", "parts.csv", "parts.csv:2"]);
        self.description += &format!("pack {input} ");
        self.request.inputs.push(input.into());
    }

    fn add_stock(&mut self) {
        if self.is_roll {
            return self.flag("roll", &["300", "500"]);
        }
        let mut list = format!("{STOCK_HEADER}\n");
        for _ in 0..self.number(1..4) {
            let length = self.number(250..900);
            let width = self.number(200..520);
            let count = self.pick(&["1", "1", "2", "5"]);
            let cost = self.pick(&["", "0", "12", "30"]);
            let material = self.pick(&["", "", "Oak"]);
            let grain = self.pick(&["", "", "length"]);
            let margin = self.pick(&["", "", "", "0", "7"]);
            let fields = format!("{count},{cost},{material},{grain},{margin}");
            list += &if !self.is_sawn && self.random.random_bool(0.3) {
                format!(",,{fields},,{}\n", self.drawing(length, width))
            } else {
                let defects = self.pick(&["", "", "20x15+120+90", "8x8+30+30; 60x5-40-20"]);
                format!("{length},{width},{fields},{defects},\n")
            };
        }
        if self.random.random_bool(0.7) {
            self.file("stock.csv", list);
            self.flag("stock", &["stock.csv"]);
            self.flag("sheet", &["", "330x330", "620x420"]);
        } else {
            self.flag("sheet", &["330x330", "620x420", "700x450:2"]);
            self.flag("sheet", &["", "580x290:1"]);
        }
    }

    fn add_rules(&mut self) {
        let has_kerf = self.random.random_bool(0.7);
        if has_kerf {
            self.flag("kerf", &["0.2", "3", "4.4"]);
        }
        self.flag("margin", &["", "1", "5"]);
        for edge in ["margin-left", "margin-right", "margin-bottom", "margin-top"] {
            self.flag(edge, &["", "", "", "", "0", "12"]);
        }
        self.flag("keep-out", &["", "", "", "10x10+0+0", "40x25+150-0"]);
        self.flag("rotate", &["", "", "", "0", "180", "45", "any"]);
        self.flag("fill", &["", "", "", "true"]);
        self.flag("min-offcut", &["", "40x40", "150x30"]);
        self.flag("oversize", &["", "", "6"]);
        self.flag("sizes", &["cut", "finished"]);
        self.flag("premill", &["", "", "1"]);
        self.flag("format", &["dxf,csv", "dxf,csv", "dxf,csv,svg,laser-svg"]);
        if self.is_sawn {
            self.flag("guillotine", &["true"]);
            self.flag("stages", &["", "2", "3"]);
            self.flag("first-cut", &["", "", "rip", "cross"]);
            self.flag("simpler", &["", "", "", "5%"]);
        } else {
            self.flag("mirror", &["", "", "true"]);
            self.flag("remnants", &["", "true"]);
            self.flag("merge-lines", &["", "", "true"]);
            self.flag("beam", if has_kerf { &["", "0.2"] } else { &[""] });
        }
    }

    fn add_search(&mut self, seed: u64) {
        self.flag("seed", &[&seed.to_string()]);
        if self.random.random_bool(0.1) {
            self.flag("solver", &["genetic"]);
            self.flag("iterations", &["1"]);
        } else {
            self.flag("nest", &["", "", "", "box"]);
            self.flag("iterations", &["0", "60", "400", "1500"]);
        }
    }
}
