//! The flags that stand for a saved plan's rules and writing options.

use cutmap_core::internal::Allowances;
use cutmap_core::{Axis, Layer, Length, Rotation, Rules, Unit};
use cutmap_export::{LabelSheet, Options};

use super::FlagSet;
use super::lengths::{length_text, size_text};

impl FlagSet {
    /// The flags under which a job in `unit` gets these rules and options.
    pub fn of_plan(unit: Unit, rules: &Rules, options: &Options) -> Self {
        let mut flags = Self::default();
        flags.set("unit", (unit != Unit::default()).then(|| unit.symbol()));
        flags.set_rules(rules, Some(unit));
        flags.set_allowances(rules.allowances.unwrap_or_default(), Some(unit));
        flags.set_options(options);
        flags
    }

    fn set_switch(&mut self, name: &str, is_on: bool) {
        self.set(name, is_on.then_some("true"));
    }

    fn set_length(&mut self, name: &str, length: Option<Length>, unit: Option<Unit>) {
        self.set(name, length.map(|length| length_text(length, unit)));
    }

    fn set_rules(&mut self, rules: &Rules, unit: Option<Unit>) {
        for (name, length) in [
            ("kerf", unless_zero(rules.kerf)),
            ("margin", unless_zero(rules.margin)),
            ("margin-left", rules.edge_margins.left),
            ("margin-right", rules.edge_margins.right),
            ("margin-bottom", rules.edge_margins.bottom),
            ("margin-top", rules.edge_margins.top),
            ("beam", unless_zero(rules.beam)),
            ("band-overhang", unless_zero(rules.band_overhang)),
        ] {
            self.set_length(name, length, unit);
        }
        let rotation = match rules.rotation {
            Rotation::Fixed => Some("0".to_owned()),
            Rotation::Step(degrees) => Some(degrees.to_string()),
            Rotation::Any => Some("any".to_owned()),
            _ => None,
        };
        self.set("rotate", rotation);
        let is_usual = rules.min_offcut == Rules::default().min_offcut;
        self.set(
            "min-offcut",
            (!is_usual).then(|| size_text(rules.min_offcut, unit)),
        );
        self.set_switch("mirror", rules.mirror);
        self.set_switch("guillotine", rules.guillotine.is_some());
        let saw = rules.guillotine.unwrap_or_default();
        self.set("stages", saw.stages.map(|stages| stages.to_string()));
        let first_cut = |along| if along == Axis::X { "rip" } else { "cross" };
        self.set("first-cut", saw.first_cut.map(first_cut));
    }

    pub(super) fn set_allowances(&mut self, allowances: Allowances, unit: Option<Unit>) {
        let sizes = |are_finished| if are_finished { "finished" } else { "cut" };
        self.set("sizes", allowances.are_sizes_finished.map(sizes));
        self.set_length("band-thickness", allowances.band_thickness, unit);
        self.set_length("premill", unless_zero(allowances.premill), unit);
        self.set_length("oversize", unless_zero(allowances.oversize), unit);
    }

    fn set_options(&mut self, options: &Options) {
        let formats: Vec<_> = options.formats.iter().map(|format| format.name()).collect();
        // The flag needs a value, and the plan is written in any case.
        let formats = if formats.is_empty() {
            "json".to_owned()
        } else {
            formats.join(",")
        };
        self.set("format", [formats]);
        self.set("paper", options.paper.map(|paper| paper.name()));
        self.set("as-drawn", options.as_drawn.map(|is_on| is_on.to_string()));
        self.set_switch("cut-only", options.cut_only);
        self.set_switch("merge-lines", options.merge_lines);
        self.set_switch("lines-and-arcs", options.plain_entities);
        self.set_switch("remnants", options.remnants);
        let label_sheet = |sheet: LabelSheet| match sheet.to_string() {
            name if LabelSheet::named(&name).is_some() => name,
            millimetres => millimetres + "mm",
        };
        self.set("label-sheet", options.label_sheet.map(label_sheet));
        let renamed = options.layer_names.iter();
        self.set(
            "rename-layer",
            renamed.map(|(old, new)| format!("{old}={new}")),
        );
        let coloured = |layer: &Layer| match layer.rgb {
            Some(rgb) => format!("{}={rgb}", layer.name),
            None => format!("{}={}", layer.name, layer.colour),
        };
        self.set("layer-colour", options.layer_colours.iter().map(coloured));
    }
}

fn unless_zero(length: Length) -> Option<Length> {
    (length != Length::ZERO).then_some(length)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Flag;
    use crate::flags::{CuttingFlags, WritingFlags, names};

    #[test]
    fn every_rule_and_option_of_a_plan_has_its_flag() {
        let given = "unit=in kerf=1/8 margin=6mm margin-left=0 margin-right=1 margin-bottom=2 \
                     margin-top=3 mirror=true rotate=22.5 guillotine=true stages=3 first-cut=cross \
                     format=dxf,pdf min-offcut=4x5 paper=a3 cut-only=true merge-lines=true \
                     lines-and-arcs=true beam=0.01 remnants=true rename-layer=CUT=Profile \
                     layer-colour=CUT=#123456 layer-colour=HOLES=5 band-overhang=1 label-sheet=3x2 \
                     as-drawn=true sizes=finished band-thickness=1mm premill=1/32 oversize=1/4";
        let pairs = given.split(' ').filter_map(|pair| pair.split_once('='));
        let given: FlagSet = pairs.map(|(name, value)| Flag::new(name, value)).collect();
        // A plan holds its keep-outs in its stock and its extras in its parts, and has no folder.
        for name in [names::<CuttingFlags>(), names::<WritingFlags>()].concat() {
            assert!(
                given.has(&name) || ["keep-out", "fill", "out"].contains(&&*name),
                "{name}"
            );
        }
        let settings = given.settings().unwrap();
        let rules = settings.rules_for(&[]);
        let again = FlagSet::of_plan(Unit::Inch, &rules, &settings.writing)
            .settings()
            .unwrap();
        assert_eq!(
            (again.rules_for(&[]), again.writing),
            (rules, settings.writing)
        );
    }
}
