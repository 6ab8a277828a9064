//! Puts cuts in an order that moves the fence seldom.

use std::collections::{BTreeSet, HashMap};

use crate::{Cut, Length};

/// The most cuts that are looked at in choosing the next setting of the fence.
const LOOKAHEAD: usize = 12;

/// The same cuts, each still after the one that makes its panel. Once the fence is set, every cut
/// that can use it is made. The next setting is one that will not be needed again, if there is one.
pub(super) fn by_fence(cuts: &[Cut], kerf: Length) -> Vec<Cut> {
    let cut_of: HashMap<_, _> = cuts
        .iter()
        .enumerate()
        .map(|(index, cut)| (cut.panel, index))
        .collect();
    let followers = |index: usize| {
        cuts[index]
            .halves(kerf)
            .into_iter()
            .flatten()
            .filter_map(|half| cut_of.get(&half).copied())
    };
    let mut left: HashMap<Length, usize> = HashMap::new();
    for cut in cuts.iter() {
        *left.entry(cut.fence()).or_default() += 1;
    }
    // The cuts that can be made now, since their panels exist: once in the order in which they were
    // given, and once by their fence settings.
    let mut ready = BTreeSet::new();
    let mut by_setting = BTreeSet::new();
    if let Some(first) = cuts.first() {
        ready.insert(0);
        by_setting.insert((first.fence(), 0));
    }
    let mut ordered = Vec::with_capacity(cuts.len());
    while !ready.is_empty() {
        let is_finished_at_once = |&fence: &Length| {
            let mut waiting: Vec<_> = by_setting
                .range((fence, 0)..=(fence, usize::MAX))
                .map(|&(_, index)| index)
                .collect();
            let mut reached = 0;
            while let Some(index) = waiting.pop() {
                reached += 1;
                waiting.extend(followers(index).filter(|&next| cuts[next].fence() == fence));
            }
            reached == left[&fence]
        };
        let mut settings = ready
            .iter()
            .take(LOOKAHEAD)
            .map(|&index| cuts[index].fence());
        let Some(fence) = settings
            .clone()
            .find(is_finished_at_once)
            .or(settings.next())
        else {
            break;
        };
        while let Some(&(_, index)) = by_setting.range((fence, 0)..=(fence, usize::MAX)).next() {
            ready.remove(&index);
            by_setting.remove(&(fence, index));
            left.entry(fence).and_modify(|count| *count -= 1);
            ordered.push(cuts[index]);
            for next in followers(index) {
                ready.insert(next);
                by_setting.insert((cuts[next].fence(), next));
            }
        }
    }
    ordered
}
