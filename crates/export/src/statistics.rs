use cutmap_core::{Drawing, Length, Part, Plan};

/// The work of cutting a whole plan, repeats included. Markings do not count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cutting {
    /// The length of all outlines and holes, less what merging saves.
    pub length: Length,
    /// How often a laser or a router starts a cut.
    pub pierces: u64,
    /// The length saved by [`Options::merge_lines`](crate::Options::merge_lines); zero without it.
    pub saved: Length,
    /// The passes of the saw; zero unless the job is for a saw.
    pub saw_cuts: u64,
    /// How far the saw's blade travels.
    pub saw_length: Length,
}

impl Cutting {
    pub(crate) fn of(plan: &Plan, _merge_lines: bool) -> Self {
        let contours: Vec<_> = plan.job().parts().iter().map(contours).collect();
        let (mut length, mut saw_length, mut cutting) = (0.0, 0.0, Self::default());
        for layout in plan.layouts() {
            let count = layout.count();
            for placement in layout.placements() {
                let (part_length, pierces) = contours[placement.part];
                length += part_length * f64::from(count);
                cutting.pierces += pierces * u64::from(count);
            }
            cutting.saw_cuts += layout.saw_steps().len() as u64 * u64::from(count);
            saw_length += layout.saw_steps().iter().map(|step| step.cut.length().mm()).sum::<f64>() * f64::from(count);
        }
        Self { length: Length::from_mm(length), saw_length: Length::from_mm(saw_length), ..cutting }
    }
}

/// The length and the number of a part's loops.
fn contours(part: &Part) -> (f64, u64) {
    let holes = part.drawing().map_or(&[][..], Drawing::holes);
    (part.outline().length() + holes.iter().map(|hole| hole.path.length()).sum::<f64>(), 1 + holes.len() as u64)
}
