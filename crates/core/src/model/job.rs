use super::error::MAX_PIECES;
use super::{MatchedRun, ModelError, Part, Region, Rotation, Rules, Stock};
use crate::Unit;

/// Parts, stock and rules: all that a search needs.
#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    parts: Vec<Part>,
    stock: Vec<Stock>,
    rules: Rules,
    unit: Unit,
    runs: Vec<MatchedRun>,
}

impl Job {
    /// The most pieces in one job.
    pub const MAX_PIECES: u64 = MAX_PIECES;

    /// A job whose stock is any number of sheet sizes, or one roll. People are shown its sizes in
    /// `unit`.
    pub fn new(
        parts: Vec<Part>,
        stock: Vec<Stock>,
        rules: Rules,
        unit: Unit,
    ) -> Result<Self, ModelError> {
        rules.check()?;
        for part in &parts {
            part.rotation().map(Rotation::checked).transpose()?;
        }
        let job = Self {
            parts,
            stock,
            rules,
            unit,
            runs: Vec::new(),
        };
        match job.pieces() {
            0 if job.parts.is_empty() => Err(ModelError::NoParts),
            0 => Err(ModelError::OnlyExtras),
            pieces if pieces > Self::MAX_PIECES => Err(ModelError::TooManyPieces(pieces)),
            _ if job.stock.is_empty() => Err(ModelError::NoStock),
            _ if job.stock.len() > 1 && job.stock.iter().any(Stock::is_roll) => {
                Err(ModelError::RollAmongOtherStock)
            }
            _ if rules.guillotine.is_some()
                && job.stock.iter().any(|stock| stock.drawing().is_some()) =>
            {
                Err(ModelError::ShapedStockOnSaw)
            }
            _ => Ok(Self {
                runs: MatchedRun::all(&job.parts, rules.kerf)?,
                ..job
            }),
        }
    }

    /// The parts, in the order given.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// The stock, in the order given.
    pub fn stock(&self) -> &[Stock] {
        &self.stock
    }

    /// The rules.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// The unit in which people see the job.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    pub(crate) fn region(&self, stock: usize) -> Region<'_> {
        Region::new(&self.stock[stock], &self.rules)
    }

    pub(crate) fn runs(&self) -> &[MatchedRun] {
        &self.runs
    }

    /// The sum of all quantities, without extras.
    pub fn pieces(&self) -> u64 {
        self.parts
            .iter()
            .map(|part| u64::from(part.quantity()))
            .sum()
    }
}
