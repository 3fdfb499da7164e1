//! The constants of AGA8 GROSS, from NIST's reference implementation of AGA Report No. 8 (2017).

use crate::gas::COUNT;

/// J/(mol K).
pub(super) const GAS_CONSTANT: f64 = 8.31451;
/// g/mol.
pub(super) const AIR_MOLAR_MASS: f64 = 28.9625;
/// The equivalent hydrocarbon has the molar mass G1 + G2 H, in g/mol with H in kJ/mol.
pub(super) const G1: f64 = -2.709_328;
pub(super) const G2: f64 = 0.021_062_199;

/// Molar mass, g/mol, and ideal gross calorific value at 25 °C, kJ/mol. Both differ a little from ISO 6976.
#[rustfmt::skip]
pub(super) const COMPONENTS: [(f64, f64); COUNT] = [
    (16.043, 890.63), // methane
    (28.0135, 0.0), // nitrogen
    (44.01, 0.0), // carbon_dioxide
    (30.07, 1560.69), // ethane
    (44.097, 2219.17), // propane
    (58.123, 2868.2), // isobutane
    (58.123, 2877.4), // n_butane
    (72.15, 3528.83), // isopentane
    (72.15, 3535.77), // n_pentane
    (86.177, 4194.95), // n_hexane
    (100.204, 4853.43), // n_heptane
    (114.231, 5511.8), // n_octane
    (128.258, 6171.15), // n_nonane
    (142.285, 6829.77), // n_decane
    (2.0159, 285.83), // hydrogen
    (31.9988, 0.0), // oxygen
    (28.01, 282.98), // carbon_monoxide
    (18.0153, 44.016), // water
    (34.082, 562.01), // hydrogen_sulfide
    (4.0026, 0.0), // helium
    (39.948, 0.0), // argon
];

/// The coefficients of 1, T and T² in a virial coefficient: B in dm³/mol, C in dm⁶/mol².
pub(super) type QuadraticInT = [f64; 3];

/// The equivalent hydrocarbon: the coefficients of 1, H and H².
pub(super) const B11: [QuadraticInT; 3] = [
    [-0.425468, 0.002865, -4.62073e-06],
    [0.000877118, -5.56281e-06, 8.8151e-09],
    [-8.24747e-07, 4.31436e-09, -6.08319e-12],
];
pub(super) const C111: [QuadraticInT; 3] = [
    [-0.302488, 0.00195861, -3.16302e-06],
    [0.000646422, -4.22876e-06, 6.88157e-09],
    [-3.32805e-07, 2.2316e-09, -3.67713e-12],
];

// Index 2 is nitrogen and 3 is carbon dioxide.
pub(super) const B22: QuadraticInT = [-0.1446, 0.00074091, -9.1195e-07];
pub(super) const B23: QuadraticInT = [-0.339693, 0.00161176, -2.04429e-06];
pub(super) const B33: QuadraticInT = [-0.86834, 0.0040376, -5.1657e-06];
pub(super) const C222: QuadraticInT = [0.0078498, -3.9895e-05, 6.1187e-08];
pub(super) const C223: QuadraticInT = [0.00552066, -1.68609e-05, 1.57169e-08];
pub(super) const C233: QuadraticInT = [0.00358783, 8.06674e-06, -3.25798e-08];
pub(super) const C333: QuadraticInT = [0.0020513, 3.4888e-05, -8.3703e-08];
pub(super) const B_AIR: QuadraticInT = [-0.12527, 0.000591, -6.62e-07];
