//! Points that fill a unit cube more evenly than random ones do.
//!
//! Coordinate j of point i is i written in the j-th prime base with its digits mirrored about the point
//! (Halton). Each digit place is scrambled by a random permutation of its own, which removes the correlation
//! between large bases and makes every point uniform over the cube (A. B. Owen, "A randomized Halton
//! algorithm in R", 2017). Any number of points is well spread, and each follows from its index alone.

use crate::math::split_mix;

/// A scrambled Halton sequence of up to 2³² points.
pub(super) struct Halton {
    coordinates: Vec<ScrambledBase>,
}

/// The digits of one coordinate.
struct ScrambledBase {
    base: u32,
    /// For each digit place, the amount that each digit adds to the coordinate.
    places: Vec<Vec<f64>>,
}

impl Halton {
    pub fn new(dimensions: usize, seed: u64) -> Self {
        let is_prime = |&number: &u32| (2..=number.isqrt()).all(|divisor| !number.is_multiple_of(divisor));
        let mut state = seed;
        let coordinate = |base: u32| {
            let places = u32::MAX.ilog(base) + 1;
            let place = |place: u32| {
                let worth = 1.0 / u64::from(base).pow(place) as f64;
                // Half of the last place keeps the sum strictly between 0 and 1.
                let centre = if place == places { 0.5 } else { 0.0 };
                let mut amounts: Vec<f64> =
                    (0..base).map(|digit| (f64::from(digit) + centre) * worth).collect();
                for last in (1..amounts.len()).rev() {
                    amounts.swap(last, (split_mix(&mut state) % (last as u64 + 1)) as usize);
                }
                amounts
            };
            ScrambledBase { base, places: (1..=places).map(place).collect() }
        };
        Self { coordinates: (2..).filter(is_prime).take(dimensions).map(coordinate).collect() }
    }

    /// One coordinate of the point `index`, strictly between 0 and 1.
    pub fn at(&self, index: u64, dimension: usize) -> f64 {
        let ScrambledBase { base, places } = &self.coordinates[dimension];
        let (mut rest, mut sum) = (index as u32, 0.0);
        for amounts in places {
            sum += amounts[(rest % base) as usize];
            rest /= base;
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn puts_one_point_in_every_box_far_beyond_65_536() {
        let (halton, columns, rows) = (Halton::new(2, 7), 512, 243);
        let mut filled = vec![false; columns * rows];
        for index in (1_000_000..).take(columns * rows) {
            let cell = |dimension, cells: usize| (halton.at(index, dimension) * cells as f64) as usize;
            filled[cell(0, columns) * rows + cell(1, rows)] = true;
        }
        assert!(filled.iter().all(|&filled| filled));
    }

    #[test]
    fn large_bases_are_uncorrelated_and_the_seed_matters() {
        let halton = Halton::new(64, 1);
        let product = |index| (halton.at(index, 62) - 0.5) * (halton.at(index, 63) - 0.5);
        let correlation = 12.0 * (0..2000).map(product).sum::<f64>() / 2000.0;
        assert!(correlation.abs() < 0.07, "{correlation}");
        assert_ne!(halton.at(0, 0), Halton::new(64, 2).at(0, 0));
    }
}
