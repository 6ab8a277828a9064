//! A job to try the page on: a small run of base cabinets.

pub const NAME: &str = "example-cabinets.csv";

pub fn list() -> String {
    let mut list = "name,length (mm),width (mm),quantity,material,grain,edge_front\n".to_owned();
    for (width, count) in [(400, 2), (600, 2), (800, 1)] {
        let parts = [
            ("side", 720, 560, 2, "White 18", "", "White"),
            ("bottom", width - 36, 560, 1, "White 18", "", "White"),
            ("rail", width - 36, 100, 2, "White 18", "", ""),
            ("shelf", width - 38, 530, 1, "White 18", "", "White"),
            ("door", 716, width - 4, 1, "Oak 19", "length", "Oak"),
        ];
        for (name, length, depth, each, material, grain, band) in parts {
            list += &format!(
                "Base {width} {name},{length},{depth},{},{material},{grain},{band}\n",
                each * count
            );
        }
    }
    list
}
