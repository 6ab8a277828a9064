/// The operators and parameters of the genetic algorithm. Shares and rates are clamped to between 0
/// and 1, and sizes to what can work.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Genetic {
    /// M, the number of individuals; from 2 to 10,000.
    pub population: usize,
    /// T, the least Hamming distance in the first population, as a share of the number of pieces.
    pub min_distance: f64,
    /// The share of the population that passes on unchanged.
    pub elite: f64,
    /// How two parents are combined.
    pub crossover: Crossover,
    /// The share of pairs that are crossed; the others are copied.
    pub crossover_rate: f64,
    /// How an individual is changed.
    pub mutation: Mutation,
    /// P0 in the adaptive mutation rate `P0·[μ·(f − fmin) + ν / H]`.
    pub mutation_rate: f64,
    /// μ, which mutates the unfit more often.
    pub fitness_gain: f64,
    /// ν, which mutates more often as the mean Hamming distance H shrinks.
    pub diversity_gain: f64,
    /// How many neighbours one hill climb tries.
    pub climb_steps: u32,
    /// The probability that a hill climb keeps a worse neighbour.
    pub climb_acceptance: f64,
    /// β, the weight of the waste shape C in the fitness, at the start. The waste rate W weighs 1 −
    /// β.
    pub shape_weight: f64,
    /// β once W has settled.
    pub final_shape_weight: f64,
    /// gmax, the most generations in one run. With budget left, another run starts.
    pub generations: u32,
    /// A run ends when its best has not changed for this many generations.
    pub patience: u32,
}

impl Default for Genetic {
    fn default() -> Self {
        Self {
            population: 4,
            min_distance: 0.5,
            elite: 0.1,
            crossover: Crossover::default(),
            crossover_rate: 0.1,
            mutation: Mutation::default(),
            mutation_rate: 1.0,
            fitness_gain: 5.0,
            diversity_gain: 10.0,
            climb_steps: 1000,
            climb_acceptance: 0.001,
            shape_weight: 0.09,
            final_shape_weight: 0.12,
            generations: 200,
            patience: 10,
        }
    }
}

/// A way to combine two orders of the pieces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Crossover {
    /// The head of one parent, and the rest in the other's order.
    OnePoint,
    /// PMX: a stretch of one parent, and the rest where the other has it, as far as that can be.
    #[default]
    PartiallyMapped,
    /// OX: a stretch of one parent, and the rest in the other's order from the end of the stretch.
    Order,
    /// The composition of the two permutations.
    NonAbel,
}

/// A way to change one order of the pieces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mutation {
    /// Two pieces change places.
    Swap,
    /// A stretch is reversed.
    Inversion,
    /// SHC: neighbours are tried; a better one is kept, and now and then a worse one.
    #[default]
    HillClimb,
}

/// A setting that is a share or a probability; not-a-number is 0.
pub(super) fn share(value: f64) -> f64 {
    if value > 0.0 { value.min(1.0) } else { 0.0 }
}
