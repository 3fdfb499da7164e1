//! Binary interaction parameters of the cubic equations.

use crate::gas::COUNT;
use crate::gas::Component::{self, *};

type InteractionRows = &'static [(Component, &'static [(Component, f64)])];

/// ChemSep's set, as in the Python package thermo 0.6.1, less the two values that [`SUPPLIED`] replaces.
#[rustfmt::skip]
const CHEMSEP: InteractionRows = &[
    (Methane, &[
        (Nitrogen, 0.0289), (CarbonDioxide, 0.0978), (Ethane, -0.0059), (Propane, 0.0119),
        (Isobutane, 0.0256), (NButane, 0.0185), (Isopentane, -0.0056), (NPentane, 0.023), (NHexane, 0.04),
        (NHeptane, 0.03), (NOctane, 0.0496), (NNonane, 0.0474), (NDecane, 0.0411), (Hydrogen, -0.0044),
        (CarbonMonoxide, 0.03), (Argon, 0.0152),
    ]),
    (Nitrogen, &[
        (CarbonDioxide, -0.0122), (Ethane, 0.0533), (Propane, 0.0878), (Isobutane, 0.1033),
        (NButane, 0.0711), (Isopentane, 0.0922), (NPentane, 0.1), (NHexane, 0.1496), (NHeptane, 0.1441),
        (NDecane, 0.1122), (Hydrogen, 0.0711), (Oxygen, -0.0159), (CarbonMonoxide, 0.03),
        (HydrogenSulfide, 0.1652), (Argon, -0.0004),
    ]),
    (CarbonDioxide, &[
        (Ethane, 0.13), (Propane, 0.1315), (Isobutane, 0.13), (NButane, 0.1352), (Isopentane, 0.1219),
        (NPentane, 0.1252), (NHexane, 0.11), (NHeptane, 0.1), (NDecane, 0.1141), (Hydrogen, -0.1622),
        (Water, 0.0952), (HydrogenSulfide, 0.0967),
    ]),
    (Ethane, &[
        (Propane, 0.0011), (Isobutane, -0.0067), (NButane, 0.0089), (NPentane, 0.0078), (NHexane, -0.04),
        (NHeptane, 0.0033), (NOctane, 0.0185), (NDecane, 0.0144), (Hydrogen, -0.0781),
        (CarbonMonoxide, -0.0226), (HydrogenSulfide, 0.0952),
    ]),
    (Propane, &[
        (Isobutane, -0.0078), (NButane, 0.0033), (Isopentane, 0.0111), (NPentane, 0.0267), (NHexane, 0.0007),
        (NHeptane, 0.0056), (Hydrogen, -0.1311), (CarbonMonoxide, 0.0259), (HydrogenSulfide, 0.0878),
    ]),
    (Isobutane, &[(NButane, -0.0004), (HydrogenSulfide, 0.0474)]),
    (NButane, &[
        (NPentane, 0.0174), (NHexane, -0.0056), (NHeptane, 0.0033), (NOctane, 0.0074), (NDecane, 0.0078),
    ]),
    (NPentane, &[(NHeptane, 0.0074), (HydrogenSulfide, 0.063)]),
    (NHexane, &[(NHeptane, -0.0078), (Hydrogen, -0.03)]),
    (NHeptane, &[(Hydrogen, -0.1167)]),
    (NDecane, &[(HydrogenSulfide, 0.0333)]),
    (Hydrogen, &[(CarbonMonoxide, 0.0919)]),
    (Oxygen, &[(Argon, 0.0089)]),
    (CarbonMonoxide, &[(HydrogenSulfide, 0.0544), (Helium, 0.5463)]),
    (Water, &[(HydrogenSulfide, 0.0394)]),
];

/// Where ChemSep has no value, or one that cannot be right. It gives −0.4 for nitrogen with octane, between
/// 0.144 and 0.112 for heptane and decane, and −0.397 for hydrogen with n-butane, between −0.131 and −0.03
/// for propane and hexane. Methane with hydrogen sulfide is from P2F-HydrateCalc; the others are interpolated
/// in carbon number.
#[rustfmt::skip]
const SUPPLIED: InteractionRows = &[
    (Nitrogen, &[(NOctane, 0.133), (NNonane, 0.123)]),
    (CarbonDioxide, &[(NOctane, 0.105), (NNonane, 0.109)]),
    (Hydrogen, &[(NButane, -0.097)]),
    (HydrogenSulfide, &[
        (Methane, 0.0789), (NButane, 0.075), (Isopentane, 0.063), (NHexane, 0.057), (NHeptane, 0.051),
        (NOctane, 0.045), (NNonane, 0.039),
    ]),
];

/// kᵢⱼ, zero for the pairs that are not listed.
pub(super) static PENG_ROBINSON: [[f64; COUNT]; COUNT] = with(with([[0.0; COUNT]; COUNT], CHEMSEP), SUPPLIED);

/// Methane with an alkane of n carbon atoms has 0.025 min(n − 2, 4). That one constant was fitted to GERG-2008's dew
/// points of 67 natural gases from NIST, and to no measurement.
#[rustfmt::skip]
const METHANE_WITH_ALKANES: InteractionRows = &[(Methane, &[
    (Propane, 0.025), (Isobutane, 0.05), (NButane, 0.05), (Isopentane, 0.075), (NPentane, 0.075), (NHexane, 0.1),
    (NHeptane, 0.1), (NOctane, 0.1), (NNonane, 0.1), (NDecane, 0.1),
])];

/// Other pairs of hydrocarbons have zero, and all remaining pairs the value of [`PENG_ROBINSON`].
pub(super) static SOAVE_FOR_DEW_POINTS: [[f64; COUNT]; COUNT] = {
    let (mut matrix, mut pair) = (PENG_ROBINSON, 0);
    while pair < COUNT * COUNT {
        let (i, j) = (pair / COUNT, pair % COUNT);
        if Component::ALL[i].is_hydrocarbon() && Component::ALL[j].is_hydrocarbon() {
            matrix[i][j] = 0.0;
        }
        pair += 1;
    }
    with(matrix, METHANE_WITH_ALKANES)
};

/// The customary values for water in the gas phase. Hydrogen's was chosen to match the water dew points of NeqSim's
/// CPA and of CoolProp, which it does within 1 K up to 35 MPa.
#[rustfmt::skip]
const WATER_WITH_GASES: InteractionRows = &[(Water, &[
    (Methane, 0.5), (Nitrogen, 0.48), (CarbonDioxide, 0.19), (Ethane, 0.5), (Propane, 0.53), (Isobutane, 0.52),
    (NButane, 0.52), (Isopentane, 0.5), (NPentane, 0.5), (NHexane, 0.5), (NHeptane, 0.5), (NOctane, 0.5),
    (NNonane, 0.5), (NDecane, 0.5), (Hydrogen, 0.53), (Oxygen, 0.5), (CarbonMonoxide, 0.5), (HydrogenSulfide, 0.1),
    (Helium, 0.5), (Argon, 0.5),
])];

pub(super) static WATER_IN_GAS: [[f64; COUNT]; COUNT] = with(PENG_ROBINSON, WATER_WITH_GASES);

const fn with(mut matrix: [[f64; COUNT]; COUNT], pairs: InteractionRows) -> [[f64; COUNT]; COUNT] {
    let mut row = 0;
    while row < pairs.len() {
        let (first, partners) = pairs[row];
        let mut column = 0;
        while column < partners.len() {
            let (second, k) = partners[column];
            matrix[first as usize][second as usize] = k;
            matrix[second as usize][first as usize] = k;
            column += 1;
        }
        row += 1;
    }
    matrix
}
