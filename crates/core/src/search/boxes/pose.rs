use crate::model::Turns;
use crate::search::inventory::{GRAINS, Offer};
use crate::{Job, Part, Size};

/// The box by which a part is packed, and the two angles, a quarter turn apart, at which it has that box.
#[derive(Clone, Copy)]
pub(super) struct Stance {
    pub size: Size,
    pub angles: [f64; 2],
    pub poses: [[bool; 2]; 3],
}

impl Stance {
    /// The smallest box among those that fit the most stock; `None` if the part fits no stock at any allowed angle.
    pub fn choose(job: &Job, part: &Part, offers: &[Offer]) -> Option<Self> {
        let is_offered = |index: usize| offers.iter().any(|offer| offer.grain == index);
        let turns = [0, 1, 2].map(|index| is_offered(index).then(|| Turns::new(part, job.rules(), GRAINS[index])));
        let stance = |angle: f64| {
            let is_allowed = |turned: &f64| turns.iter().flatten().any(|turns| turns.allows(*turned));
            let quarter_turns = [90.0, 270.0].map(|turn| (angle + turn) % 360.0);
            let angles = [angle, quarter_turns.into_iter().find(is_allowed).unwrap_or(quarter_turns[0])];
            let poses =
                turns.each_ref().map(|turns| angles.map(|angle| turns.as_ref().is_some_and(|t| t.allows(angle))));
            let [upright, turned] = angles.map(|angle| part.size_at(angle));
            // Off the quarter turns, rounding can make the two boxes differ by a nanometre.
            Self { size: Size::new(upright.length.max(turned.width), upright.width.max(turned.length)), angles, poses }
        };
        let best_of = |angles: &mut dyn Iterator<Item = f64>| {
            let fitting = angles.map(stance).map(|stance| (stance.offers_fitted(offers), stance));
            let area = |stance: &Self| stance.size.area().share_of(part.size().area());
            fitting.filter(|&(fitted, _)| fitted > 0).reduce(|best, next| {
                let is_better = next.0 > best.0 || next.0 == best.0 && area(&next.1) < area(&best.1) * 0.999;
                if is_better { next } else { best }
            })
        };
        let mut angles = Vec::new();
        for turns in turns.iter().flatten() {
            match turns {
                Turns::Listed(listed) => angles.extend(listed),
                Turns::Any => angles.extend([0.0, part.drawing().map_or(0.0, |drawing| drawing.squaring_angle())]),
            }
        }
        // A rectangle is smallest upright, so its other angles matter only when that does not fit.
        let square = || angles.iter().copied().filter(|angle| angle % 90.0 == 0.0);
        let upright = if part.drawing().is_none() { best_of(&mut square().take(2)) } else { None };
        let best = upright.or_else(|| best_of(&mut angles.iter().copied())).or_else(|| {
            let may_slant = turns.contains(&Some(Turns::Any));
            best_of(&mut (1..900).filter(|_| may_slant).map(|tenths| f64::from(tenths) / 10.0))
        });
        best.map(|(_, stance)| stance)
    }

    /// The same stance with its two poses exchanged.
    pub fn turned(self) -> Self {
        let Self { size, angles: [upright, turned], poses } = self;
        Self { size: size.turned(), angles: [turned, upright], poses: poses.map(|[upright, turned]| [turned, upright]) }
    }

    fn offers_fitted(&self, offers: &[Offer]) -> usize {
        let fits = |offer: &&Offer| {
            let [upright, turned] = self.poses[offer.grain];
            upright && self.size.fits_in(offer.usable) || turned && self.size.turned().fits_in(offer.usable)
        };
        offers.iter().filter(fits).count()
    }
}
