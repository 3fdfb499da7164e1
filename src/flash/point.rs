//! The properties at a temperature and density, from the Helmholtz energy.

use super::{Phase, State, Variable};
use crate::eos::{Caloric, IdealGasPolynomial, Model, Residual, ThirdOrder};

/// A temperature and density with what follows from them, molar SI.
#[derive(Clone, Copy)]
pub(super) struct StatePoint {
    pub t: f64,
    pub rho: f64,
    pub z: f64,
    pub u: f64,
    pub s: f64,
    pub cv: f64,
    /// (∂p/∂ρ)/(RT).
    pub stiffness: f64,
    /// (∂p/∂T)/(ρR).
    pub thermal_pressure: f64,
    pub gas_constant: f64,
}

/// The properties that only a single phase has.
pub(super) struct ResponseFunctions {
    pub cp: f64,
    pub speed_of_sound: f64,
    pub joule_thomson: f64,
    pub isentropic_exponent: f64,
}

/// The derivatives of cv, the stiffness and the thermal pressure, each by ln T and by ln ρ.
#[derive(Clone, Copy, Default)]
pub(super) struct Curvatures {
    cv: [f64; 2],
    stiffness: [f64; 2],
    thermal_pressure: [f64; 2],
}

impl StatePoint {
    #[inline(always)]
    pub fn new(gas_constant: f64, t: f64, rho: f64, ideal: Caloric, residual: Residual) -> Self {
        let z = residual.a01 + 1.0;
        Self {
            t,
            rho,
            z,
            u: ideal.u + t * gas_constant * residual.a10,
            s: ideal.s + (residual.a10 - residual.a00) * gas_constant,
            cv: ideal.cv - residual.a20 * gas_constant,
            stiffness: z + residual.a01 + residual.a02,
            thermal_pressure: z - residual.a11,
            gas_constant,
        }
    }

    /// pv, J/mol.
    #[inline(always)]
    pub fn flow_work(&self) -> f64 {
        self.t * self.gas_constant * self.z
    }

    /// With K the stiffness and Θ the thermal pressure: cp = cv + RΘ²/K, w² = (cp/cv) K RT/M,
    /// μ = (Θ/K − 1)/(ρ cp) and κ = (cp/cv) K/Z.
    #[inline(always)]
    pub fn response(&self, molar_mass: f64) -> ResponseFunctions {
        let (stiffness, thermal) = (self.stiffness, self.thermal_pressure);
        let cp_stiffness = self.cv * stiffness + thermal * thermal * self.gas_constant;
        let adiabatic = cp_stiffness / self.cv;
        ResponseFunctions {
            cp: cp_stiffness / stiffness,
            speed_of_sound: (adiabatic * self.t * (self.gas_constant / molar_mass)).sqrt(),
            joule_thomson: (thermal - stiffness) / (self.rho * cp_stiffness),
            isentropic_exponent: adiabatic / self.z,
        }
    }

    #[inline(always)]
    pub fn at(model: &Model, t: f64, rho: f64) -> Self {
        Self::with(model, t, rho, model.residual(t, rho))
    }

    #[inline(always)]
    pub fn with(model: &Model, t: f64, rho: f64, residual: Residual) -> Self {
        Self::new(model.gas_constant, t, rho, model.ideal.at(t, rho), residual)
    }

    /// The point, and its curvatures if the model has them there.
    #[inline(always)]
    pub fn with_curvatures(model: &Model, t: f64, rho: f64) -> (Self, Option<Curvatures>) {
        let found = model.ideal.fit(t).and_then(|fit| Some((fit, model.to_third_order(t, rho)?)));
        let Some((fit, derivatives)) = found else {
            return (Self::at(model, t, rho), None);
        };
        let (point, curvatures) = Self::curved(model.gas_constant, t, rho, fit, derivatives);
        (point, Some(curvatures))
    }

    /// The point and its curvatures, from the ideal gas's `fit` and the derivatives of αʳ.
    #[inline(always)]
    pub fn curved(
        r: f64,
        t: f64,
        rho: f64,
        fit: &IdealGasPolynomial,
        (residual, ThirdOrder { a03, a12, a21, a30 }): (Residual, ThirdOrder),
    ) -> (Self, Curvatures) {
        let (ideal, Residual { a01, a02, a11, a20, .. }) = (fit.at(t, rho), residual);
        let curvatures = Curvatures {
            cv: [ideal.cv + fit.cv_bend(t) + r * (2.0 * a20 + a30), -r * a21],
            stiffness: [-2.0 * a11 - a12, 2.0 * a01 + 4.0 * a02 + a03],
            thermal_pressure: [a21, a01 + a02 - a11 - a12],
        };
        (Self::new(r, t, rho, ideal, residual), curvatures)
    }

    /// The point that `state` came from, by [`Self::response`] backwards. It is NaN in two phases.
    #[inline(always)]
    pub fn behind(state: &State, gas_constant: f64) -> Self {
        let State { t, rho, z, u, s, cv, cp, .. } = *state;
        let stiffness = state.isentropic_exponent * z * cv / cp;
        let thermal_pressure = stiffness * (1.0 + state.joule_thomson * rho * cp);
        Self { t, rho, z, u, s, cv, stiffness, thermal_pressure, gas_constant }
    }

    /// Whether it resists both compression and heating, at a positive pressure.
    #[inline(always)]
    pub fn has_positive_stiffness(&self) -> bool {
        self.stiffness > 0.0 && self.cv > 0.0 && self.z > 0.0
    }

    /// Whether a phase could exist here.
    #[inline(always)]
    pub fn is_stable(&self) -> bool {
        self.has_positive_stiffness() && (self.u + self.s + self.cv).is_finite()
    }

    /// The point after small steps in ln T and ln ρ, along the slopes at `guide` and the `curvatures`.
    #[inline(always)]
    pub fn moved(&self, guide: &Self, curvatures: &Curvatures, (a, b): (f64, f64)) -> Self {
        let moved = |value: f64, [by_t, by_rho]: [f64; 2]| value + (by_t * a + by_rho * b);
        let grown = |value: f64, x: f64| value + value * x * (1.0 + x * (0.5 + x * (1.0 / 6.0)));
        let [[_, energy @ ..], [_, entropy @ ..]] =
            [guide.slopes(Variable::Energy), guide.slopes(Variable::Entropy)];
        Self {
            t: grown(self.t, a),
            rho: grown(self.rho, b),
            z: moved(self.z, [guide.thermal_pressure - guide.z, guide.stiffness - guide.z]),
            u: moved(self.u, energy),
            s: moved(self.s, entropy),
            cv: moved(self.cv, curvatures.cv),
            stiffness: moved(self.stiffness, curvatures.stiffness),
            thermal_pressure: moved(self.thermal_pressure, curvatures.thermal_pressure),
            gas_constant: self.gas_constant,
        }
    }

    /// A variable, then its derivatives by ln T and by ln ρ.
    #[inline(always)]
    pub fn slopes(&self, variable: Variable) -> [f64; 3] {
        let Self { t, rho, z, u, s, cv, stiffness, thermal_pressure: thermal, gas_constant: r } = *self;
        let rt = r * t;
        match variable {
            Variable::Temperature => [t, t, 0.0],
            Variable::Density => [rho, 0.0, rho],
            Variable::Pressure => [rho * rt * z, rho * rt * thermal, rho * rt * stiffness],
            Variable::Enthalpy => [u + rt * z, t * cv + rt * thermal, rt * (stiffness - thermal)],
            Variable::Entropy => [s, cv, -r * thermal],
            Variable::Energy => [u, t * cv, rt * (z - thermal)],
        }
    }

    #[inline(always)]
    pub fn state(&self, model: &Model) -> State {
        self.state_with(model, self.response(model.molar_mass))
    }

    #[inline(always)]
    pub fn state_with(&self, model: &Model, response: ResponseFunctions) -> State {
        let Self { t, rho, z, u, s, cv, .. } = *self;
        let ResponseFunctions { cp, speed_of_sound, joule_thomson, isentropic_exponent } = response;
        State {
            t,
            p: rho * self.flow_work(),
            rho,
            h: u + self.flow_work(),
            s,
            u,
            z,
            molar_mass: model.molar_mass,
            cp,
            cv,
            speed_of_sound,
            joule_thomson,
            isentropic_exponent,
            phase: if model.pseudo_critical.is_liquid(t, rho) { Phase::Liquid } else { Phase::Gas },
            free_water: 0.0,
        }
    }
}

impl State {
    /// The homogeneous fluid at `t` (K) and `rho` (mol/m³), metastable or not. `None` if it is unstable.
    pub(crate) fn homogeneous(model: &Model, t: f64, rho: f64) -> Option<Self> {
        let point = StatePoint::at(model, t, rho);
        point.is_stable().then(|| point.state(model))
    }
}
