//! The list of models, and a model made ready for one gas.

use super::classic::{Bwrs, Ideal, LeeKesler, Mma, OneFluid, Virial, ranges};
use super::cubic::{Cubic, Family};
use super::detail::Detail;
use super::gerg::Gerg;
use super::ideal_part::IdealPart;
use super::validity::{self, Validity};
use super::{Fugacity, Helmholtz, ReducingPoint, Residual, Root, StateLanes, ThirdOrder};
use crate::gas::{CRITICAL, Composition, PerComponent};
use crate::math::{Instructions, with_widest};

/// Whether a model has a liquid.
const GAS_ONLY: bool = false;
const GAS_AND_LIQUID: bool = true;

/// Each row gives a model: its name in scenarios and in prose, its phases, its range, its type and its constructor.
macro_rules! models {
    ($($(#[$attribute:meta])* $name:ident: $id:literal, $title:literal, $liquid:expr, $range:expr, $type:ty = $new:expr;)*) => {
        /// An equation of state.
        ///
        /// ```
        /// use gasworks::Eos;
        ///
        /// assert_eq!("aga8".parse(), Ok(Eos::default()));
        /// assert!(!Eos::Aga8.has_liquid());
        /// ```
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Eos { $(#[doc = $title] $(#[$attribute])* $name),* }

        impl Eos {
            /// Every equation of state.
            pub const ALL: &'static [Self] = &[$(Self::$name),*];

            /// The name used in scenarios, such as `gerg-2008`.
            pub fn id(self) -> &'static str {
                match self { $(Self::$name => $id),* }
            }

            /// The name used in prose, such as `AGA8 DETAIL`.
            pub fn title(self) -> &'static str {
                match self { $(Self::$name => $title),* }
            }

            /// Whether it describes liquids and two phases as well as gas.
            pub fn has_liquid(self) -> bool {
                match self { $(Self::$name => $liquid),* }
            }

            pub(super) fn validity(self) -> Validity {
                match self { $(Self::$name => $range),* }
            }
        }

        #[derive(Clone, Debug)]
        #[expect(clippy::large_enum_variant, reason = "a study builds a model a case, and a box would allocate")]
        enum Equation { $($name($type)),* }

        impl Equation {
            #[inline(always)]
            fn new(eos: Eos, composition: &Composition) -> Self {
                match eos { $(Eos::$name => Self::$name(($new)(composition))),* }
            }

            #[inline(always)]
            fn get(&self) -> &dyn Helmholtz {
                match self { $(Self::$name(equation) => equation),* }
            }
        }
    };
}

models! {
    #[default]
    Aga8: "aga8", "AGA8 DETAIL", GAS_ONLY, validity::DETAIL, Detail = Detail::new;
    Gerg2008: "gerg-2008", "GERG-2008", GAS_AND_LIQUID, validity::GERG, Gerg = Gerg::new;
    PengRobinson: "peng-robinson", "Peng-Robinson", GAS_AND_LIQUID, validity::CUBIC,
        Cubic = |gas| Cubic::new(&Family::PENG_ROBINSON, gas);
    Srk: "srk", "Soave-Redlich-Kwong", GAS_AND_LIQUID, validity::CUBIC,
        Cubic = |gas| Cubic::new(&Family::SOAVE, gas);
    Vpt: "vpt", "Valderrama-Patel-Teja", GAS_AND_LIQUID, validity::CUBIC,
        Cubic = |gas| Cubic::new(&Family::VALDERRAMA_PATEL_TEJA, gas);
    RedlichKwong: "redlich-kwong", "Redlich-Kwong", GAS_AND_LIQUID, validity::CUBIC,
        Cubic = |gas| Cubic::new(&Family::REDLICH_KWONG, gas);
    VanDerWaals: "van-der-waals", "van der Waals", GAS_AND_LIQUID, validity::CUBIC,
        Cubic = |gas| Cubic::new(&Family::VAN_DER_WAALS, gas);
    Ideal: "ideal", "the ideal gas", GAS_ONLY, ranges::IDEAL, Ideal = Ideal::new;
    Bwrs: "bwrs", "BWRS", GAS_ONLY, ranges::BWRS, Bwrs = Bwrs::new;
    LeeKesler: "lee-kesler", "Lee-Kesler", GAS_ONLY, ranges::LEE_KESLER, OneFluid<LeeKesler> = OneFluid::new;
    Virial: "virial", "the virial equation", GAS_ONLY, ranges::VIRIAL, OneFluid<Virial> = OneFluid::new;
    Mma: "mma", "MMA", GAS_ONLY, ranges::MMA, OneFluid<Mma> = OneFluid::new;
}

/// An equation of state with everything worked out that depends on the composition alone.
#[derive(Clone, Debug)]
pub(crate) struct Model {
    pub eos: Eos,
    /// kg/mol.
    pub molar_mass: f64,
    /// J/(mol K).
    pub gas_constant: f64,
    pub scale: ReducingPoint,
    /// The point used to decide whether a state is liquid. DETAIL's own critical temperature of a sour gas is up to 20 K above Kay's, and a
    /// model with no liquid would refuse the dense gas between the two.
    pub pseudo_critical: ReducingPoint,
    /// mol/m³.
    pub densest: f64,
    pub ideal: IdealPart,
    equation: Equation,
}

impl Model {
    pub fn new(eos: Eos, composition: &Composition) -> Self {
        let equation = Equation::new(eos, composition);
        let helmholtz = equation.get();
        let gas_constant = helmholtz.gas_constant();
        let scale = helmholtz.scale();
        let kay =
            if eos.has_liquid() { f64::INFINITY } else { composition.mean(|i| CRITICAL[i].temperature) };
        Self {
            eos,
            molar_mass: helmholtz.molar_mass(composition),
            gas_constant,
            scale,
            pseudo_critical: ReducingPoint { temperature: scale.temperature.min(kay), ..scale },
            densest: helmholtz.densest(),
            ideal: with_widest(
                #[inline(always)]
                || IdealPart::new(composition, gas_constant),
            ),
            equation,
        }
    }

    /// See [`Helmholtz::residual`].
    #[inline]
    pub fn residual(&self, t: f64, rho: f64) -> Residual {
        self.equation.get().residual(t, rho)
    }

    /// See [`Helmholtz::to_third_order`].
    #[inline]
    pub fn to_third_order(&self, t: f64, rho: f64) -> Option<(Residual, ThirdOrder)> {
        self.equation.get().to_third_order(t, rho)
    }

    /// See [`Helmholtz::root`].
    #[inline]
    pub fn root(&self, t: f64, p: f64, root: Root) -> Option<(f64, Residual)> {
        self.equation.get().root(t, p, root)
    }

    /// See [`Helmholtz::roots`].
    pub fn roots(&self, instructions: Instructions, states: &mut StateLanes) -> bool {
        self.equation.get().roots(instructions, states)
    }

    /// See [`Helmholtz::to_third_orders`].
    pub fn to_third_orders(&self, instructions: Instructions, states: &mut StateLanes) -> bool {
        self.equation.get().to_third_orders(instructions, states)
    }

    /// See [`Helmholtz::ln_phi`].
    pub fn ln_phi(&self, t: f64, rho: f64, residual: &Residual) -> Option<PerComponent> {
        self.equation.get().ln_phi(t, rho, residual)
    }

    /// See [`Helmholtz::fugacity`].
    pub fn fugacity(&self) -> Option<&dyn Fugacity> {
        self.equation.get().fugacity()
    }
}
