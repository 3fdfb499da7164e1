//! The two properties that fix a state.

use super::{FlashError, FlashErrorKind, PRESSURES, State, TEMPERATURES};
use crate::outcome::{Message, message};
use crate::quantity::Dimension;

/// A property from which a state can be found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variable {
    Temperature,
    Pressure,
    Density,
    Enthalpy,
    Entropy,
    Energy,
}

impl Variable {
    /// Its value in `state`, molar SI.
    #[inline(always)]
    pub fn of(self, state: &State) -> f64 {
        match self {
            Self::Temperature => state.t,
            Self::Pressure => state.p,
            Self::Density => state.rho,
            Self::Enthalpy => state.h,
            Self::Entropy => state.s,
            Self::Energy => state.u,
        }
    }

    pub fn name(self) -> &'static str {
        ["temperature", "pressure", "density", "enthalpy", "entropy", "internal energy"][self as usize]
    }

    /// A molar `value` as people read it, per kilogram.
    fn describe(self, value: f64, molar_mass: f64) -> Message {
        let named = |dimension: Dimension| {
            message!("{name} {value}", name = self.name(), value = dimension.of(value / molar_mass))
        };
        match self {
            Self::Temperature => Message::precise(Dimension::AbsoluteTemperature.of(value), 5),
            Self::Pressure => Dimension::Pressure.of(value).into(),
            Self::Density => Dimension::Density.of(value * molar_mass).into(),
            Self::Entropy => named(Dimension::SpecificHeat),
            Self::Enthalpy | Self::Energy => named(Dimension::SpecificEnergy),
        }
    }
}

/// Each row gives the name of a pair, and the variables in the order of its fields.
macro_rules! pairs {
    ($($pair:ident: $first:ident, $second:ident;)*) => {
        /// Two properties, molar SI: K, Pa, mol/m³ (`d`), J/mol, J/(mol K).
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(crate) enum Given { $($pair(f64, f64)),* }

        impl Given {
            /// Two variables in either order. `None` if they are the same one.
            #[inline(always)]
            pub fn new(a: (Variable, f64), b: (Variable, f64)) -> Option<Self> {
                let ((a_variable, _), (b_variable, _)) = (a, b);
                match if (a_variable as u8) < (b_variable as u8) { [a, b] } else { [b, a] } {
                    $([(Variable::$first, first), (Variable::$second, second)] => Some(Self::$pair(first, second)),)*
                    _ => None,
                }
            }

            #[inline(always)]
            pub fn parts(self) -> [(Variable, f64); 2] {
                match self { $(Self::$pair(a, b) => [(Variable::$first, a), (Variable::$second, b)]),* }
            }
        }
    };
}

pairs! {
    Tp: Temperature, Pressure;
    Td: Temperature, Density;
    Th: Temperature, Enthalpy;
    Ts: Temperature, Entropy;
    Tu: Temperature, Energy;
    Pd: Pressure, Density;
    Ph: Pressure, Enthalpy;
    Ps: Pressure, Entropy;
    Pu: Pressure, Energy;
    Dh: Density, Enthalpy;
    Ds: Density, Entropy;
    Du: Density, Energy;
    Hs: Enthalpy, Entropy;
    Hu: Enthalpy, Energy;
    Su: Entropy, Energy;
}

impl Given {
    /// The pair for a message: "300 K and 6 MPa".
    pub fn describe(self, molar_mass: f64) -> Message {
        Message::join(self.parts().map(|(variable, value)| variable.describe(value, molar_mass)), " and ")
    }

    /// Whether two different states of one phase can share these values.
    pub fn may_be_ambiguous(self) -> bool {
        matches!(self, Self::Th(..) | Self::Tu(..) | Self::Hu(..))
    }

    /// Refuses values that no state has.
    #[inline(always)]
    pub fn check(self, molar_mass: f64) -> Result<(), FlashError> {
        let allowed = |(variable, value): (Variable, f64)| match variable {
            Variable::Temperature => TEMPERATURES.contains(&value),
            Variable::Pressure => PRESSURES.contains(&value),
            Variable::Density => (1e-12..1e6).contains(&value),
            _ => value.is_finite(),
        };
        match self.parts() {
            [first @ (variable, _), _] if !allowed(first) => Err(self.impossible(variable, molar_mass)),
            [_, second @ (variable, _)] if !allowed(second) => Err(self.impossible(variable, molar_mass)),
            _ => Ok(()),
        }
    }

    #[cold]
    fn impossible(self, variable: Variable, molar_mass: f64) -> FlashError {
        let help = match variable {
            Variable::Temperature => message!(
                "the temperature must lie between {coldest} and {hottest}",
                coldest = Dimension::AbsoluteTemperature.of(*TEMPERATURES.start()),
                hottest = Dimension::AbsoluteTemperature.of(*TEMPERATURES.end())
            ),
            Variable::Pressure => pressure_bounds(),
            Variable::Density => "the density must be above zero and no more than a liquid's".into(),
            other => message!("the {name} must be a finite number", name = other.name()),
        };
        let message = message!("there is no state at {state}", state = self.describe(molar_mass));
        FlashError::new(FlashErrorKind::OutOfBounds, message, help)
    }

    /// Writes the given values into the `state` that was solved for them, so that balances close exactly.
    #[inline(always)]
    pub fn imposed_on(self, mut state: State) -> State {
        for (variable, value) in self.parts() {
            *match variable {
                Variable::Temperature => &mut state.t,
                Variable::Pressure => &mut state.p,
                Variable::Density => &mut state.rho,
                Variable::Enthalpy => &mut state.h,
                Variable::Entropy => &mut state.s,
                Variable::Energy => &mut state.u,
            } = value;
        }
        state
    }
}

/// The help for a pressure outside [`PRESSURES`].
pub(crate) fn pressure_bounds() -> Message {
    let [lowest, highest] = [PRESSURES.start(), PRESSURES.end()].map(|&p| Dimension::AbsolutePressure.of(p));
    message!("the absolute pressure must lie between {lowest} and {highest}", lowest, highest)
}
