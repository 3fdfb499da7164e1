//! The 21 components of AGA Report No. 8.

/// How many components there are.
pub(crate) const COUNT: usize = 21;

/// A number for each component, in the order of [`Component::ALL`].
pub(crate) type PerComponent = [f64; COUNT];

/// A component of natural gas that the equations of state know.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Component {
    /// CH₄
    Methane,
    /// N₂
    Nitrogen,
    /// CO₂
    CarbonDioxide,
    /// C₂H₆
    Ethane,
    /// C₃H₈
    Propane,
    /// i-C₄H₁₀
    Isobutane,
    /// n-C₄H₁₀
    NButane,
    /// i-C₅H₁₂
    Isopentane,
    /// n-C₅H₁₂
    NPentane,
    /// n-C₆H₁₄
    NHexane,
    /// n-C₇H₁₆
    NHeptane,
    /// n-C₈H₁₈
    NOctane,
    /// n-C₉H₂₀
    NNonane,
    /// n-C₁₀H₂₂
    NDecane,
    /// H₂
    Hydrogen,
    /// O₂
    Oxygen,
    /// CO
    CarbonMonoxide,
    /// H₂O
    Water,
    /// H₂S
    HydrogenSulfide,
    /// He
    Helium,
    /// Ar
    Argon,
}

impl Component {
    /// Every component, in the order of AGA Report No. 8.
    pub const ALL: &'static [Self] = &[
        Self::Methane,
        Self::Nitrogen,
        Self::CarbonDioxide,
        Self::Ethane,
        Self::Propane,
        Self::Isobutane,
        Self::NButane,
        Self::Isopentane,
        Self::NPentane,
        Self::NHexane,
        Self::NHeptane,
        Self::NOctane,
        Self::NNonane,
        Self::NDecane,
        Self::Hydrogen,
        Self::Oxygen,
        Self::CarbonMonoxide,
        Self::Water,
        Self::HydrogenSulfide,
        Self::Helium,
        Self::Argon,
    ];

    /// The name used in scenarios and results, such as `carbon_dioxide`.
    pub fn id(self) -> &'static str {
        const IDS: [&str; COUNT] = [
            "methane",
            "nitrogen",
            "carbon_dioxide",
            "ethane",
            "propane",
            "isobutane",
            "n_butane",
            "isopentane",
            "n_pentane",
            "n_hexane",
            "n_heptane",
            "n_octane",
            "n_nonane",
            "n_decane",
            "hydrogen",
            "oxygen",
            "carbon_monoxide",
            "water",
            "hydrogen_sulfide",
            "helium",
            "argon",
        ];
        IDS[self as usize]
    }

    pub(crate) const fn is_hydrocarbon(self) -> bool {
        let position = self as usize;
        matches!(self, Self::Methane)
            || (position >= Self::Ethane as usize && position <= Self::NDecane as usize)
    }
}

/// The components that are present in a gas, so that loops can skip the rest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Present {
    indices: [u8; COUNT],
    count: usize,
}

impl Present {
    #[inline]
    pub fn of(x: &PerComponent) -> Self {
        let mut present = Self { indices: [0; COUNT], count: 0 };
        // One loop that both tests and counts takes LLVM twenty seconds to unroll, in every place where it is used.
        let mut bits = (0..COUNT).fold(0_u32, |bits, index| bits | u32::from(x[index] > 0.0) << index);
        while bits != 0 {
            present.indices[present.count] = bits.trailing_zeros() as u8;
            present.count += 1;
            bits &= bits - 1;
        }
        present
    }

    pub fn len(&self) -> usize {
        self.count
    }

    /// Their positions in a [`PerComponent`], ascending.
    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = usize> + Clone + '_ {
        // `min` changes nothing, but lets the compiler drop the bounds checks of whoever indexes.
        self.indices[..self.count].iter().map(|&index| usize::from(index).min(COUNT - 1))
    }
}
