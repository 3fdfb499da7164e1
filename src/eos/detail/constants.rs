//! Constants of the DETAIL equation, from NIST's reference implementation of AGA Report No. 8 (2017).

use crate::gas::COUNT;
use crate::gas::Component::{self, *};
use Factor::*;

/// J/(mol K).
pub(super) const GAS_CONSTANT: f64 = 8.31451;

/// The parameter that multiplies a term. The standard has a switch for each (g, q, f, s, w), and no term
/// has more than one of them on.
#[derive(Clone, Copy)]
pub(super) enum Factor {
    Plain,
    Orientation,
    Quadrupole,
    HighTemperature,
    Dipole,
    Association,
}

/// a τ^u D^b exp(−D^k), with no exponential where k = 0.
#[derive(Clone, Copy)]
pub(super) struct DetailTerm {
    pub a: f64,
    pub b: usize,
    pub k: usize,
    pub u: f64,
    pub factor: Factor,
}

const fn term(a: f64, b: usize, k: usize, u: f64, factor: Factor) -> DetailTerm {
    DetailTerm { a, b, k, u, factor }
}

#[rustfmt::skip]
pub(super) const TERMS: [DetailTerm; 58] = [
    term(0.1538326, 1, 0, 0.0, Plain),
    term(1.341953, 1, 0, 0.5, Plain),
    term(-2.998583, 1, 0, 1.0, Plain),
    term(-0.04831228, 1, 0, 3.5, Plain),
    term(0.3757965, 1, 0, -0.5, Orientation),
    term(-1.589575, 1, 0, 4.5, Orientation),
    term(-0.05358847, 1, 0, 0.5, Quadrupole),
    term(0.88659463, 1, 0, 7.5, Dipole),
    term(-0.71023704, 1, 0, 9.5, Dipole),
    term(-1.471722, 1, 0, 6.0, Association),
    term(1.32185035, 1, 0, 12.0, Association),
    term(-0.78665925, 1, 0, 12.5, Association),
    term(2.29129e-9, 1, 3, -6.0, HighTemperature),
    term(0.1576724, 1, 2, 2.0, Plain),
    term(-0.4363864, 1, 2, 3.0, Plain),
    term(-0.04408159, 1, 2, 2.0, Quadrupole),
    term(-0.003433888, 1, 4, 2.0, Plain),
    term(0.03205905, 1, 4, 11.0, Plain),
    term(0.02487355, 2, 0, -0.5, Plain),
    term(0.07332279, 2, 0, 0.5, Plain),
    term(-0.001600573, 2, 2, 0.0, Plain),
    term(0.6424706, 2, 2, 4.0, Plain),
    term(-0.4162601, 2, 2, 6.0, Plain),
    term(-0.06689957, 2, 4, 21.0, Plain),
    term(0.2791795, 2, 4, 23.0, Orientation),
    term(-0.6966051, 2, 4, 22.0, Quadrupole),
    term(-0.002860589, 2, 4, -1.0, HighTemperature),
    term(-0.008098836, 3, 0, -0.5, Quadrupole),
    term(3.150547, 3, 1, 7.0, Orientation),
    term(0.007224479, 3, 1, -1.0, HighTemperature),
    term(-0.7057529, 3, 2, 6.0, Plain),
    term(0.5349792, 3, 2, 4.0, Orientation),
    term(-0.07931491, 3, 3, 1.0, Orientation),
    term(-1.418465, 3, 3, 9.0, Orientation),
    term(-5.99905e-17, 3, 4, -13.0, HighTemperature),
    term(0.1058402, 3, 4, 21.0, Plain),
    term(0.03431729, 3, 4, 8.0, Quadrupole),
    term(-0.007022847, 4, 0, -0.5, Plain),
    term(0.02495587, 4, 0, 0.0, Plain),
    term(0.04296818, 4, 2, 2.0, Plain),
    term(0.7465453, 4, 2, 7.0, Plain),
    term(-0.2919613, 4, 2, 9.0, Quadrupole),
    term(7.294616, 4, 4, 22.0, Plain),
    term(-9.936757, 4, 4, 23.0, Plain),
    term(-0.005399808, 5, 0, 1.0, Plain),
    term(-0.2432567, 5, 2, 9.0, Plain),
    term(0.04987016, 5, 2, 3.0, Quadrupole),
    term(0.003733797, 5, 4, 8.0, Plain),
    term(1.874951, 5, 4, 23.0, Quadrupole),
    term(0.002168144, 6, 0, 1.5, Plain),
    term(-0.6587164, 6, 2, 5.0, Orientation),
    term(0.000205518, 7, 0, -0.5, Quadrupole),
    term(0.009776195, 7, 2, 4.0, Plain),
    term(-0.02048708, 8, 1, 7.0, Orientation),
    term(0.01557322, 8, 2, 3.0, Plain),
    term(0.006862415, 8, 2, 0.0, Orientation),
    term(-0.001226752, 9, 2, 1.0, Plain),
    term(0.002850908, 9, 2, 0.0, Quadrupole),
];

/// The characterisation parameters of a component.
#[derive(Clone, Copy)]
pub(super) struct DetailComponent {
    /// g/mol.
    pub molar_mass: f64,
    /// E, K.
    pub energy: f64,
    /// K, (dm³/mol)^⅓.
    pub size: f64,
    /// G.
    pub orientation: f64,
    /// Q.
    pub quadrupole: f64,
    /// F.
    pub high_temperature: f64,
    /// S.
    pub dipole: f64,
    /// W.
    pub association: f64,
}

const fn fluid(row: [f64; 8]) -> DetailComponent {
    let [molar_mass, energy, size, orientation, quadrupole, high_temperature, dipole, association] = row;
    DetailComponent {
        molar_mass,
        energy,
        size,
        orientation,
        quadrupole,
        high_temperature,
        dipole,
        association,
    }
}

#[rustfmt::skip]
pub(super) const FLUIDS: [DetailComponent; COUNT] = [
    fluid([16.043, 151.3183, 0.4619255, 0.0, 0.0, 0.0, 0.0, 0.0]), // methane
    fluid([28.0135, 99.73778, 0.4479153, 0.027815, 0.0, 0.0, 0.0, 0.0]), // nitrogen
    fluid([44.01, 241.9606, 0.4557489, 0.189065, 0.69, 0.0, 0.0, 0.0]), // carbon_dioxide
    fluid([30.07, 244.1667, 0.5279209, 0.0793, 0.0, 0.0, 0.0, 0.0]), // ethane
    fluid([44.097, 298.1183, 0.583749, 0.141239, 0.0, 0.0, 0.0, 0.0]), // propane
    fluid([58.123, 324.0689, 0.6406937, 0.256692, 0.0, 0.0, 0.0, 0.0]), // isobutane
    fluid([58.123, 337.6389, 0.6341423, 0.281835, 0.0, 0.0, 0.0, 0.0]), // n_butane
    fluid([72.15, 365.5999, 0.6738577, 0.332267, 0.0, 0.0, 0.0, 0.0]), // isopentane
    fluid([72.15, 370.6823, 0.6798307, 0.366911, 0.0, 0.0, 0.0, 0.0]), // n_pentane
    fluid([86.177, 402.636293, 0.7175118, 0.289731, 0.0, 0.0, 0.0, 0.0]), // n_hexane
    fluid([100.204, 427.72263, 0.7525189, 0.337542, 0.0, 0.0, 0.0, 0.0]), // n_heptane
    fluid([114.231, 450.325022, 0.784955, 0.383381, 0.0, 0.0, 0.0, 0.0]), // n_octane
    fluid([128.258, 470.840891, 0.8152731, 0.427354, 0.0, 0.0, 0.0, 0.0]), // n_nonane
    fluid([142.285, 489.558373, 0.8437826, 0.469659, 0.0, 0.0, 0.0, 0.0]), // n_decane
    fluid([2.0159, 26.95794, 0.3514916, 0.034369, 0.0, 1.0, 0.0, 0.0]), // hydrogen
    fluid([31.9988, 122.7667, 0.4186954, 0.021, 0.0, 0.0, 0.0, 0.0]), // oxygen
    fluid([28.01, 105.5348, 0.4533894, 0.038953, 0.0, 0.0, 0.0, 0.0]), // carbon_monoxide
    fluid([18.0153, 514.0156, 0.3825868, 0.3325, 1.06775, 0.0, 1.5822, 1.0]), // water
    fluid([34.082, 296.355, 0.4618263, 0.0885, 0.633276, 0.0, 0.39, 0.0]), // hydrogen_sulfide
    fluid([4.0026, 2.610111, 0.3589888, 0.0, 0.0, 0.0, 0.0, 0.0]), // helium
    fluid([39.948, 119.6299, 0.4216551, 0.0, 0.0, 0.0, 0.0, 0.0]), // argon
];

/// The binary parameters E*, U*, K* and G*. All four are 1 for a pair that is not listed.
#[rustfmt::skip]
pub(super) const BINARIES: &[(Component, Component, [f64; 4])] = &[
    (Methane, Nitrogen, [0.97164, 0.886106, 1.00363, 1.0]),
    (Methane, CarbonDioxide, [0.960644, 0.963827, 0.995933, 0.807653]),
    (Methane, Propane, [0.994635, 0.990877, 1.007619, 1.0]),
    (Methane, Isobutane, [1.01953, 1.0, 1.0, 1.0]),
    (Methane, NButane, [0.989844, 0.992291, 0.997596, 1.0]),
    (Methane, Isopentane, [1.00235, 1.0, 1.0, 1.0]),
    (Methane, NPentane, [0.999268, 1.00367, 1.002529, 1.0]),
    (Methane, NHexane, [1.107274, 1.302576, 0.982962, 1.0]),
    (Methane, NHeptane, [0.88088, 1.191904, 0.983565, 1.0]),
    (Methane, NOctane, [0.880973, 1.205769, 0.982707, 1.0]),
    (Methane, NNonane, [0.881067, 1.219634, 0.981849, 1.0]),
    (Methane, NDecane, [0.881161, 1.233498, 0.980991, 1.0]),
    (Methane, Hydrogen, [1.17052, 1.15639, 1.02326, 1.95731]),
    (Methane, CarbonMonoxide, [0.990126, 1.0, 1.0, 1.0]),
    (Methane, Water, [0.708218, 1.0, 1.0, 1.0]),
    (Methane, HydrogenSulfide, [0.931484, 0.736833, 1.00008, 1.0]),
    (Nitrogen, CarbonDioxide, [1.02274, 0.835058, 0.982361, 0.982746]),
    (Nitrogen, Ethane, [0.97012, 0.816431, 1.00796, 1.0]),
    (Nitrogen, Propane, [0.945939, 0.915502, 1.0, 1.0]),
    (Nitrogen, Isobutane, [0.946914, 1.0, 1.0, 1.0]),
    (Nitrogen, NButane, [0.973384, 0.993556, 1.0, 1.0]),
    (Nitrogen, Isopentane, [0.95934, 1.0, 1.0, 1.0]),
    (Nitrogen, NPentane, [0.94552, 1.0, 1.0, 1.0]),
    (Nitrogen, Hydrogen, [1.08632, 0.408838, 1.03227, 1.0]),
    (Nitrogen, Oxygen, [1.021, 1.0, 1.0, 1.0]),
    (Nitrogen, CarbonMonoxide, [1.00571, 1.0, 1.0, 1.0]),
    (Nitrogen, Water, [0.746954, 1.0, 1.0, 1.0]),
    (Nitrogen, HydrogenSulfide, [0.902271, 0.993476, 0.942596, 1.0]),
    (CarbonDioxide, Ethane, [0.925053, 0.96987, 1.00851, 0.370296]),
    (CarbonDioxide, Propane, [0.960237, 1.0, 1.0, 1.0]),
    (CarbonDioxide, Isobutane, [0.906849, 1.0, 1.0, 1.0]),
    (CarbonDioxide, NButane, [0.897362, 1.0, 1.0, 1.0]),
    (CarbonDioxide, Isopentane, [0.726255, 1.0, 1.0, 1.0]),
    (CarbonDioxide, NPentane, [0.859764, 1.0, 1.0, 1.0]),
    (CarbonDioxide, NHexane, [0.855134, 1.066638, 0.910183, 1.0]),
    (CarbonDioxide, NHeptane, [0.831229, 1.077634, 0.895362, 1.0]),
    (CarbonDioxide, NOctane, [0.80831, 1.088178, 0.881152, 1.0]),
    (CarbonDioxide, NNonane, [0.786323, 1.098291, 0.86752, 1.0]),
    (CarbonDioxide, NDecane, [0.765171, 1.108021, 0.854406, 1.0]),
    (CarbonDioxide, Hydrogen, [1.28179, 1.0, 1.0, 1.0]),
    (CarbonDioxide, CarbonMonoxide, [1.5, 0.9, 1.0, 1.0]),
    (CarbonDioxide, Water, [0.849408, 1.0, 1.0, 1.67309]),
    (CarbonDioxide, HydrogenSulfide, [0.955052, 1.04529, 1.00779, 1.0]),
    (Ethane, Propane, [1.02256, 1.065173, 0.986893, 1.0]),
    (Ethane, Isobutane, [1.0, 1.25, 1.0, 1.0]),
    (Ethane, NButane, [1.01306, 1.25, 1.0, 1.0]),
    (Ethane, Isopentane, [1.0, 1.25, 1.0, 1.0]),
    (Ethane, NPentane, [1.00532, 1.25, 1.0, 1.0]),
    (Ethane, Hydrogen, [1.16446, 1.61666, 1.02034, 1.0]),
    (Ethane, Water, [0.693168, 1.0, 1.0, 1.0]),
    (Ethane, HydrogenSulfide, [0.946871, 0.971926, 0.999969, 1.0]),
    (Propane, NButane, [1.0049, 1.0, 1.0, 1.0]),
    (Propane, Hydrogen, [1.034787, 1.0, 1.0, 1.0]),
    (Isobutane, Hydrogen, [1.3, 1.0, 1.0, 1.0]),
    (NButane, Hydrogen, [1.3, 1.0, 1.0, 1.0]),
    (NHexane, HydrogenSulfide, [1.008692, 1.028973, 0.96813, 1.0]),
    (NHeptane, HydrogenSulfide, [1.010126, 1.033754, 0.96287, 1.0]),
    (NOctane, HydrogenSulfide, [1.011501, 1.038338, 0.957828, 1.0]),
    (NNonane, HydrogenSulfide, [1.012821, 1.042735, 0.952441, 1.0]),
    (NDecane, HydrogenSulfide, [1.014089, 1.046966, 0.948338, 1.0]),
    (Hydrogen, CarbonMonoxide, [1.1, 1.0, 1.0, 1.0]),
];
