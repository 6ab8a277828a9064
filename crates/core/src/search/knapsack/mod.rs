//! The most boxes on one clear sheet. One size follows the recursive five-block heuristic of
//! Morabito and Morales (1998). A mix follows the beam search over blocks of Araya and Riff (2014),
//! on a skyline in place of maximal spaces.

mod block_beam;
mod blocks;
mod pallet;
mod parameters;

pub(super) use block_beam::fullest_mix;
pub(super) use pallet::fullest_of_one;
