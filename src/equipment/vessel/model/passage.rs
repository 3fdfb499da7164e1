//! Gas on its way into or out of a tank.

use super::VesselError;
use super::tank::{Tank, TankEnvironment};
use crate::flash::{Given, State};

/// What sets a flow.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FlowLaw {
    /// An orifice with this area times its discharge coefficient, m².
    Orifice(f64),
    /// mol/s.
    Rate(f64),
    /// Whatever raises the receiving tank's pressure at this rate, Pa/s.
    Ramp(f64),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Upstream<'a> {
    /// A line whose state does not change.
    Supply(&'a State),
    /// A line that follows the pressure of the receiving tank. These are its states, by rising pressure.
    Following(&'a [State]),
    /// The tank with this index.
    Tank(usize),
    /// Delivers at the pressure of the receiving tank, cooled to `temperature`. Below the pressure of
    /// `suction` the gas flows in as it is.
    Compressor { suction: &'a State, temperature: f64 },
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Downstream {
    Tank(usize),
    /// A line at this pressure, Pa.
    Line(f64),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Passage<'a> {
    pub from: Upstream<'a>,
    pub to: Downstream,
    pub law: FlowLaw,
}

impl Passage<'_> {
    /// The flow in mol/s, and the state in which it sets out. It never turns back. `position` is that of
    /// the passage among those of its network.
    pub fn flow(
        &self,
        position: usize,
        tanks: &[Tank],
        surroundings: &TankEnvironment,
    ) -> Result<(f64, State), VesselError> {
        let back_pressure = match self.to {
            Downstream::Tank(index) => tanks[index].gas.p,
            Downstream::Line(pressure) => pressure,
        };
        let gas = match self.from {
            Upstream::Supply(supply) => *supply,
            Upstream::Following(states) => {
                let t = neighbors(states, back_pressure)
                    .iter()
                    .map(|&(index, share)| share * states[index].t)
                    .sum();
                surroundings.medium.one_phase(Given::Tp(t, back_pressure.max(states[0].p)), None)?
            }
            Upstream::Tank(index) => tanks[index].gas,
            Upstream::Compressor { suction, .. } if suction.p >= back_pressure => *suction,
            Upstream::Compressor { temperature, .. } => {
                surroundings.medium.one_phase(Given::Tp(temperature, back_pressure), None)?
            }
        };
        let flow = match (self.law, self.to) {
            (FlowLaw::Orifice(area), _) => {
                area * mass_flux(surroundings, position, &gas, back_pressure) / gas.molar_mass
            }
            (FlowLaw::Rate(flow), _) => flow,
            (FlowLaw::Ramp(ramp), Downstream::Tank(index)) => {
                tanks[index].inflow_for(ramp, gas.h).ok_or(VesselError::RampUnreachable)?
            }
            (FlowLaw::Ramp(_), Downstream::Line(_)) => return Err(VesselError::RampUnreachable),
        };
        Ok((flow, gas))
    }
}

/// The positions of the two `states` on either side of the pressure `p`, each with its weight in an interpolation
/// in ln p. Beyond the ends the nearest state holds.
pub(crate) fn neighbors(states: &[State], p: f64) -> [(usize, f64); 2] {
    let above = states.partition_point(|state| state.p < p).min(states.len() - 1);
    let Some(below) = above.checked_sub(1) else { return [(0, 1.0), (0, 0.0)] };
    let share = ((p / states[below].p).ln() / (states[above].p / states[below].p).ln()).min(1.0);
    [(below, 1.0 - share), (above, share)]
}

/// Through an ideal nozzle, kg/(m² s): G = ρ v at the throat, on the real gas's isentrope, with v² = 2 (h₀ − h).
/// The throat is at the back pressure, or where v reaches the speed of sound.
fn mass_flux(surroundings: &TankEnvironment, passage: usize, gas: &State, back_pressure: f64) -> f64 {
    // Heavy gases have an exponent near one, where the formulas are 0/0.
    let kappa = gas.isentropic_exponent.max(1.000_001);
    let power = (kappa - 1.0) / kappa;
    let log_ratio = (back_pressure / gas.p).ln().max((2.0 / (kappa + 1.0)).ln() / power);
    if !(log_ratio < 0.0) {
        return 0.0;
    }
    let throat_at = |estimate: usize, p: f64| {
        let mut throats = surroundings.throats.borrow_mut();
        if throats.len() <= passage {
            throats.resize(passage + 1, [None; 2]);
        }
        let last = &mut throats[passage][estimate];
        let throat =
            surroundings.medium.one_phase(Given::Ps(p, gas.s), Some(&last.take().unwrap_or(*gas))).ok()?;
        *last = Some(throat);
        Some((throat, 2.0 * (gas.h - throat.h).max(0.0) / gas.molar_mass))
    };
    let real = || {
        let (mut throat, mut speed_squared) = throat_at(0, gas.p * log_ratio.exp())?;
        // A constant exponent puts the throat of a dense gas too low. G is flat about the sonic point, so one
        // Newton step towards it leaves an error of about 0.1 %.
        let excess = speed_squared - throat.speed_of_sound.powi(2);
        if excess > 0.0 {
            let p = throat.p + throat.density() * excess / (throat.isentropic_exponent + 1.0);
            (throat, speed_squared) = throat_at(1, p)?;
        }
        Some(throat.density() * speed_squared.sqrt())
    };
    // Where the isentrope leaves the gas region, the jet is too quick to condense, and goes on at the upstream
    // exponent κ: G² = 2 κ/(κ − 1) p ρ r^(2/κ) (1 − r^((κ − 1)/κ)), with the pressure ratio r.
    real().unwrap_or_else(|| {
        let expansion = -(power * log_ratio).exp_m1() * (2.0 * log_ratio / kappa).exp();
        (2.0 / power * gas.p * gas.density() * expansion).sqrt()
    })
}
