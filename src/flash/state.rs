//! Everything that is known of a gas at one temperature and pressure.

/// What phases a state has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Phase {
    /// A vapour, or a fluid above its critical temperature.
    Gas,
    Liquid,
    /// Vapour and liquid, with the molar fraction of vapour.
    Split(f64),
    /// Inside the envelope, but computed as a gas because the model has no liquid.
    Condensing,
}

/// The thermodynamic state of a gas. Every value is SI, per kilogram.
///
/// Enthalpy and entropy have the zero of ISO 20765: each pure component as an ideal gas at 25 °C and
/// 101.325 kPa. What has no meaning in two phases is `None` there.
#[derive(Clone, Copy, Debug)]
pub struct State {
    // The fields are molar: K, Pa, mol/m³, J/mol, J/(mol K), kg/mol.
    pub(crate) t: f64,
    pub(crate) p: f64,
    pub(crate) rho: f64,
    pub(crate) h: f64,
    pub(crate) s: f64,
    pub(crate) u: f64,
    pub(crate) z: f64,
    pub(crate) molar_mass: f64,
    // These five are NaN in two phases.
    pub(crate) cp: f64,
    pub(crate) cv: f64,
    pub(crate) speed_of_sound: f64,
    pub(crate) joule_thomson: f64,
    pub(crate) isentropic_exponent: f64,
    /// The phases of what is not `free_water`. The five properties above are of that part too.
    pub(crate) phase: Phase,
    /// The share of the moles that is liquid water. Only the streams of a scenario have any.
    pub(crate) free_water: f64,
}

impl PartialEq for State {
    /// What has no value in either is equal.
    fn eq(&self, other: &Self) -> bool {
        let fields = |&Self {
                          t,
                          p,
                          rho,
                          h,
                          s,
                          u,
                          z,
                          molar_mass,
                          cp,
                          cv,
                          speed_of_sound,
                          joule_thomson,
                          isentropic_exponent,
                          ..
                      }: &Self| {
            [t, p, rho, h, s, u, z, molar_mass, cp, cv, speed_of_sound, joule_thomson, isentropic_exponent]
        };
        let is_same = |(a, b): (f64, f64)| a == b || (a.is_nan() && b.is_nan());
        (self.phase, self.free_water) == (other.phase, other.free_water)
            && fields(self).into_iter().zip(fields(other)).all(is_same)
    }
}

impl State {
    /// K.
    pub fn temperature(&self) -> f64 {
        self.t
    }

    /// Absolute, Pa.
    pub fn pressure(&self) -> f64 {
        self.p
    }

    /// The compression factor p/(ρRT).
    pub fn z(&self) -> f64 {
        self.z
    }

    /// kg/m³.
    pub fn density(&self) -> f64 {
        self.rho * self.molar_mass
    }

    /// kg/mol.
    pub fn molar_mass(&self) -> f64 {
        self.molar_mass
    }

    /// J/kg.
    pub fn enthalpy(&self) -> f64 {
        self.h / self.molar_mass
    }

    /// J/(kg K).
    pub fn entropy(&self) -> f64 {
        self.s / self.molar_mass
    }

    /// J/kg.
    pub fn internal_energy(&self) -> f64 {
        self.u / self.molar_mass
    }

    /// Heat capacity at constant pressure, J/(kg K).
    pub fn cp(&self) -> Option<f64> {
        existing(self.cp / self.molar_mass)
    }

    /// Heat capacity at constant volume, J/(kg K).
    pub fn cv(&self) -> Option<f64> {
        existing(self.cv / self.molar_mass)
    }

    /// m/s.
    pub fn speed_of_sound(&self) -> Option<f64> {
        existing(self.speed_of_sound)
    }

    /// ∂T/∂p at constant enthalpy, K/Pa.
    pub fn joule_thomson(&self) -> Option<f64> {
        existing(self.joule_thomson)
    }

    /// ∂ ln p/∂ ln ρ at constant entropy.
    pub fn isentropic_exponent(&self) -> Option<f64> {
        existing(self.isentropic_exponent)
    }

    /// The molar fraction of vapour: 1 for a gas and 0 for a liquid. `None` if the gas would condense and the
    /// model has no liquid to say how much.
    pub fn vapor_fraction(&self) -> Option<f64> {
        match self.phase {
            Phase::Gas => Some(1.0 - self.free_water),
            Phase::Liquid => Some(0.0),
            Phase::Split(fraction) => Some(fraction * (1.0 - self.free_water)),
            Phase::Condensing => None,
        }
    }

    /// `share` of the moles as `vapor` and the rest as `liquid`, at the temperature and pressure of `vapor`.
    pub(crate) fn of_two(vapor: &Self, liquid: &Self, share: f64) -> Self {
        let mean = |of: fn(&Self) -> f64| share * of(vapor) + (1.0 - share) * of(liquid);
        Self {
            t: vapor.t,
            p: vapor.p,
            rho: 1.0 / mean(|state| 1.0 / state.rho),
            h: mean(|state| state.h),
            s: mean(|state| state.s),
            u: mean(|state| state.u),
            z: mean(|state| state.z),
            molar_mass: mean(|state| state.molar_mass),
            cp: f64::NAN,
            cv: f64::NAN,
            speed_of_sound: f64::NAN,
            joule_thomson: f64::NAN,
            isentropic_exponent: f64::NAN,
            phase: Phase::Split(share),
            free_water: mean(|state| state.free_water),
        }
    }
}

fn existing(value: f64) -> Option<f64> {
    (!value.is_nan()).then_some(value)
}
