use cutmap_core::internal::Allowances;
use cutmap_core::{Axis, Guillotine, Length, Rotation, Rules, Unit};
use serde::{Deserialize, Serialize};

use super::error::Cause;
use super::number::{Number, SizeRecord};

#[derive(Serialize, Deserialize)]
pub struct RulesRecord {
    kerf: Number,
    margin: Number,
    rotate: RotationRecord,
    min_offcut: SizeRecord,
    guillotine: Option<GuillotineRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    margin_left: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    margin_right: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    margin_bottom: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    margin_top: Option<Number>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    mirror: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    beam: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    band_overhang: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    allowances: Option<AllowancesRecord>,
}

#[derive(Serialize, Deserialize)]
struct AllowancesRecord {
    #[serde(skip_serializing_if = "Option::is_none")]
    sizes: Option<SizesRecord>,
    #[serde(skip_serializing_if = "Option::is_none")]
    band_thickness: Option<Number>,
    #[serde(default)]
    premill: Number,
    #[serde(default)]
    oversize: Number,
}

#[derive(PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum SizesRecord {
    Cut,
    Finished,
}

#[derive(Serialize, Deserialize)]
struct GuillotineRecord {
    stages: Option<u32>,
    first_cut: Option<Direction>,
}

/// The direction in which a blade runs.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    Rip,
    Cross,
}

#[derive(Serialize, Deserialize)]
#[serde(
    untagged,
    expecting = "expected \"auto\", \"any\" or a step in degrees"
)]
pub enum RotationRecord {
    Step(Number),
    Named(NamedRotation),
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum NamedRotation {
    Auto,
    Any,
}

impl RulesRecord {
    pub fn new(rules: &Rules, unit: Unit) -> Self {
        let saw = |saw: Guillotine| GuillotineRecord {
            stages: saw.stages,
            first_cut: saw.first_cut.map(Direction::new),
        };
        let number = |length: Length| Number::of(length, unit);
        let unless_zero = |length: Length| (length != Length::ZERO).then(|| number(length));
        Self {
            kerf: Number::of(rules.kerf, unit),
            margin: Number::of(rules.margin, unit),
            rotate: RotationRecord::new(rules.rotation),
            min_offcut: SizeRecord::new(rules.min_offcut, unit),
            guillotine: rules.guillotine.map(saw),
            margin_left: rules.edge_margins.left.map(number),
            margin_right: rules.edge_margins.right.map(number),
            margin_bottom: rules.edge_margins.bottom.map(number),
            margin_top: rules.edge_margins.top.map(number),
            mirror: rules.mirror,
            beam: unless_zero(rules.beam),
            band_overhang: unless_zero(rules.band_overhang),
            allowances: rules
                .allowances
                .map(|allowances| AllowancesRecord::new(allowances, unit)),
        }
    }

    pub fn rules(self, unit: Unit) -> Result<Rules, Cause> {
        let mut rules = Rules::default();
        rules.kerf = self.kerf.length(unit)?;
        rules.margin = self.margin.length(unit)?;
        rules.edge_margins.left = Number::optional_length(self.margin_left, unit)?;
        rules.edge_margins.right = Number::optional_length(self.margin_right, unit)?;
        rules.edge_margins.bottom = Number::optional_length(self.margin_bottom, unit)?;
        rules.edge_margins.top = Number::optional_length(self.margin_top, unit)?;
        rules.mirror = self.mirror;
        rules.beam = self.beam.unwrap_or_default().length(unit)?;
        rules.band_overhang = self.band_overhang.unwrap_or_default().length(unit)?;
        rules.allowances = self
            .allowances
            .map(|record| record.allowances(unit))
            .transpose()?;
        rules.rotation = self.rotate.rotation()?;
        rules.min_offcut = self.min_offcut.size(unit)?;
        rules.guillotine = self.guillotine.map(|record| {
            let mut saw = Guillotine::default();
            saw.stages = record.stages;
            saw.first_cut = record.first_cut.map(Direction::axis);
            saw
        });
        Ok(rules)
    }
}

impl AllowancesRecord {
    fn new(allowances: Allowances, unit: Unit) -> Self {
        let sizes = |are_finished| {
            if are_finished {
                SizesRecord::Finished
            } else {
                SizesRecord::Cut
            }
        };
        Self {
            sizes: allowances.are_sizes_finished.map(sizes),
            band_thickness: allowances
                .band_thickness
                .map(|thickness| Number::of(thickness, unit)),
            premill: Number::of(allowances.premill, unit),
            oversize: Number::of(allowances.oversize, unit),
        }
    }

    fn allowances(self, unit: Unit) -> Result<Allowances, Cause> {
        let allowances = Allowances {
            are_sizes_finished: self.sizes.map(|sizes| sizes == SizesRecord::Finished),
            band_thickness: Number::optional_length(self.band_thickness, unit)?,
            premill: self.premill.length(unit)?,
            oversize: self.oversize.length(unit)?,
        };
        let lengths = [
            allowances.band_thickness.unwrap_or_default(),
            allowances.premill,
            allowances.oversize,
        ];
        if lengths
            .iter()
            .any(|length| !(Length::ZERO..=Length::MAX_SIZE).contains(length))
        {
            return Err("an allowance must be from 0 to 1 km".into());
        }
        Ok(allowances)
    }
}

impl Direction {
    pub fn new(along: Axis) -> Self {
        if along == Axis::X {
            Self::Rip
        } else {
            Self::Cross
        }
    }

    pub fn axis(self) -> Axis {
        if matches!(self, Self::Rip) {
            Axis::X
        } else {
            Axis::Y
        }
    }
}

impl RotationRecord {
    pub fn new(rotation: Rotation) -> Self {
        match rotation {
            Rotation::Fixed | Rotation::Step(360.0) => Self::Step(Number(0.0)),
            Rotation::Step(degrees) => Self::Step(Number(degrees)),
            Rotation::Auto => Self::Named(NamedRotation::Auto),
            _ => Self::Named(NamedRotation::Any),
        }
    }

    pub fn rotation(self) -> Result<Rotation, Cause> {
        Ok(match self {
            Self::Step(degrees) => Rotation::step(degrees.0)?,
            Self::Named(NamedRotation::Auto) => Rotation::Auto,
            Self::Named(NamedRotation::Any) => Rotation::Any,
        })
    }
}
