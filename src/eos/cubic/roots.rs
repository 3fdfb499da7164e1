//! The roots of a cubic equation of state in Z.

/// The compressibility factors on the vapour and on the liquid branch of an isotherm.
///
/// With A = a p/(RT)², B = b p/RT, U = u p/RT and W = w (p/RT)², Z is a root above B of
/// f = Z³ + (U − B − 1) Z² + (A + W − U − U B) Z − (A B + W + W B). Halley's method from outside the roots
/// cubes the error at each step and, unlike Cardano's formula, keeps every digit of a liquid's small Z.
pub(super) struct CubicRoots {
    coefficients: [f64; 3],
    covolume: f64,
    has_vapor: bool,
    has_liquid: bool,
}

impl CubicRoots {
    #[inline(always)]
    pub fn new(a: f64, b: f64, u: f64, w: f64) -> Self {
        let (c2, c1, c0) = (u - b - 1.0, a + w - u - u * b, -(a * b + w + w * b));
        let f = |z: f64| ((z + c2) * z + c1) * z + c0;
        let spread = (c2 * c2 - 3.0 * c1).max(0.0).sqrt();
        let (crest, trough) = ((-c2 - spread) * (1.0 / 3.0), (-c2 + spread) * (1.0 / 3.0));
        let has_liquid = crest > b && f(crest) > 0.0;
        Self {
            coefficients: [c0, c1, c2],
            covolume: b,
            has_vapor: !has_liquid || f(trough) <= 0.0,
            has_liquid,
        }
    }

    /// Whether the vapour and the liquid root differ.
    pub fn are_two(&self) -> bool {
        self.has_vapor && self.has_liquid
    }

    #[inline(always)]
    pub fn largest(&self) -> Option<f64> {
        self.approach(self.has_vapor)
    }

    #[inline(always)]
    pub fn smallest(&self) -> Option<f64> {
        self.approach(!self.has_liquid)
    }

    #[inline(always)]
    fn approach(&self, from_above: bool) -> Option<f64> {
        let [c0, c1, c2] = self.coefficients;
        // Attraction only lowers the pressure, so Z < 1 + B.
        let (mut z, mut last) = (if from_above { 1.0 + self.covolume } else { self.covolume }, f64::INFINITY);
        for _ in 0..200 {
            let (value, slope) = ((z + c2) * (z * z) + (c1 * z + c0), (3.0 * z + 2.0 * c2) * z + c1);
            let step = value * slope / (value * (3.0 * z + c2) - slope * slope);
            // A step that does not shrink is rounding at a multiple root.
            if step.abs() >= last {
                return (z > self.covolume).then_some(z);
            }
            (z, last) = (z + step, step.abs());
            if last <= 1e-6 * (z - self.covolume) {
                return Some(z);
            }
        }
        None
    }
}
