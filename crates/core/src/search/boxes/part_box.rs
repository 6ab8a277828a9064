use super::parameters::part_box::SMALLER_BOX_SHARE;
use crate::Size;
use crate::model::Turns;
use crate::search::task::{Demand, GRAINS, Offer, Task};

/// The box by which a part is packed, and the two angles, a quarter turn apart, at which it has
/// that box.
#[derive(Clone, Copy)]
pub(super) struct PartBox {
    pub size: Size,
    pub angles: [f64; 2],
    /// For each grain of stock, whether each of the two angles is allowed.
    pub rotations: [[bool; 2]; 3],
}

impl PartBox {
    /// The smallest box among those that fit the most stock; `None` if the part fits no stock at
    /// any allowed angle.
    pub fn choose(task: &Task, demand: &Demand) -> Option<Self> {
        let part = &demand.part;
        let offers = &task.offers;
        let is_offered = |index: usize| offers.iter().any(|offer| offer.grain == index);
        let turns = [0, 1, 2]
            .map(|index| is_offered(index).then(|| demand.turns(task.job, GRAINS[index], false)));
        let part_box = |angle: f64| {
            let is_allowed =
                |turned: &f64| turns.iter().flatten().any(|turns| turns.allows(*turned));
            let quarter_turns = [90.0, 270.0].map(|turn| (angle + turn) % 360.0);
            let angles = [
                angle,
                quarter_turns
                    .into_iter()
                    .find(is_allowed)
                    .unwrap_or(quarter_turns[0]),
            ];
            let rotations = turns
                .each_ref()
                .map(|turns| angles.map(|angle| turns.as_ref().is_some_and(|t| t.allows(angle))));
            let [upright, turned] = angles.map(|angle| part.size_at(angle));
            // Off the quarter turns, rounding can make the two boxes differ by a nanometre.
            Self {
                size: Size::new(
                    upright.length.max(turned.width),
                    upright.width.max(turned.length),
                ),
                angles,
                rotations,
            }
        };
        let best_of = |angles: &mut dyn Iterator<Item = f64>| {
            let fitting = angles
                .map(part_box)
                .map(|part_box| (part_box.offers_fitted(offers), part_box));
            let area = |part_box: &Self| part_box.size.area().share_of(part.size().area());
            fitting
                .filter(|&(fitted, _)| fitted > 0)
                .reduce(|best, next| {
                    let is_better = next.0 > best.0
                        || next.0 == best.0 && area(&next.1) < area(&best.1) * SMALLER_BOX_SHARE;
                    if is_better { next } else { best }
                })
        };
        let mut angles = Vec::new();
        for turns in turns.iter().flatten() {
            match turns {
                Turns::Listed(listed) => angles.extend(listed),
                Turns::Any => angles.extend([0.0, part.squaring_angle(false)]),
            }
        }
        // A rectangle is smallest upright, so its other angles matter only when that does not fit.
        let square = || angles.iter().copied().filter(|angle| angle % 90.0 == 0.0);
        let upright = if part.drawing().is_none() {
            best_of(&mut square().take(2))
        } else {
            None
        };
        let best = upright
            .or_else(|| best_of(&mut angles.iter().copied()))
            .or_else(|| {
                let may_slant = turns.contains(&Some(Turns::Any));
                best_of(
                    &mut (1..900)
                        .filter(|_| may_slant)
                        .map(|tenths| f64::from(tenths) / 10.0),
                )
            });
        best.map(|(_, part_box)| part_box)
    }

    /// The same box with its two rotations exchanged.
    pub fn turned(self) -> Self {
        let Self {
            size,
            angles: [upright, turned],
            rotations,
        } = self;
        Self {
            size: size.turned(),
            angles: [turned, upright],
            rotations: rotations.map(|[upright, turned]| [turned, upright]),
        }
    }

    fn offers_fitted(&self, offers: &[Offer]) -> usize {
        let fits = |offer: &&Offer| {
            let [upright, turned] = self.rotations[offer.grain];
            upright && self.size.fits_in(offer.usable)
                || turned && self.size.turned().fits_in(offer.usable)
        };
        offers.iter().filter(fits).count()
    }
}
