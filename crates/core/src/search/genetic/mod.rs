mod settings;
pub use settings::{Crossover, Genetic, Mutation};
