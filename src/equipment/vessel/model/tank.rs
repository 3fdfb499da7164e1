//! A vessel with the gas in it: the balances of mass and energy.

use std::cell::RefCell;

use super::convection::{Conductivity, Film, expansivity};
use super::wall::{GasNode, NODES, Wall};
use crate::flash::{FlashError, Given, State};
use crate::math::brent;
use crate::phase::Medium;

// The places in `OdeState`.
/// The gas in the tank, mol.
const AMOUNT: usize = 0;
/// Its internal energy, J.
const ENERGY: usize = 1;
/// The heat that has left for the surroundings, J.
const HEAT_LOST: usize = 2;
/// The enthalpy and the entropy that gas has brought in, less what it has taken out.
const ENTHALPY_IN: usize = 3;
const ENTROPY_IN: usize = 4;
/// The first of the wall's temperatures, K.
const WALL: usize = 5;

/// Everything about a tank that is integrated in time, or the rates of it.
pub(crate) type OdeState = [f64; WALL + NODES];

/// How the gas exchanges heat.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Boundary<'a> {
    Adiabatic,
    /// The gas keeps its first temperature.
    Isothermal,
    Wall(&'a Wall),
}

/// What all the tanks of one calculation share.
pub(crate) struct TankEnvironment<'a> {
    pub medium: &'a Medium,
    /// K.
    pub ambient: f64,
    conductivity: Conductivity,
    /// For each passage, the last first and second estimate of its nozzle's throat, from which the next are found
    /// in one step.
    pub throats: RefCell<Vec<[Option<State>; 2]>>,
}

impl<'a> TankEnvironment<'a> {
    pub fn new(medium: &'a Medium, ambient: f64) -> Result<Self, FlashError> {
        Ok(Self { medium, ambient, conductivity: Conductivity::of(medium)?, throats: Default::default() })
    }
}

/// What gas carries into a tank each second, less what it carries out.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct NetInflow {
    amount: f64,
    enthalpy: f64,
    entropy: f64,
    /// The moles that enter, whatever leaves: they make the jet.
    inflow: f64,
}

impl NetInflow {
    /// Adds `flow` mol/s of `gas`; negative if it leaves.
    pub fn add(&mut self, flow: f64, gas: &State) {
        self.amount += flow;
        self.enthalpy += flow * gas.h;
        self.entropy += flow * gas.s;
        self.inflow += flow.max(0.0);
    }
}

/// Well-mixed gas in a rigid vessel, or in several like ones.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tank<'a> {
    /// m³.
    pub volume: f64,
    pub boundary: Boundary<'a>,
    pub gas: State,
    pub ode: OdeState,
    pub net_inflow: NetInflow,
    /// Set by `balance`, like `conductance`.
    pub rates: OdeState,
    film: Film,
    conductance: f64,
    initial: InitialGas,
}

/// The gas that a tank held when it was set up.
#[derive(Clone, Copy, Debug)]
struct InitialGas {
    temperature: f64,
    /// J.
    energy: f64,
    /// J/K.
    entropy: f64,
}

impl<'a> Tank<'a> {
    /// A tank whose wall is at the temperature of its gas.
    pub fn new(volume: f64, boundary: Boundary<'a>, gas: State, surroundings: &TankEnvironment) -> Self {
        let amount = gas.rho * volume;
        let mut ode = [gas.t; WALL + NODES];
        ode[..WALL].copy_from_slice(&[amount, amount * gas.u, 0.0, 0.0, 0.0]);
        let initial = InitialGas { temperature: gas.t, energy: amount * gas.u, entropy: amount * gas.s };
        let (rates, film) = ([0.0; WALL + NODES], Film::default());
        let mut tank = Self {
            volume,
            boundary,
            gas,
            ode,
            net_inflow: NetInflow::default(),
            rates,
            film,
            conductance: 0.0,
            initial,
        };
        tank.renew_film(surroundings);
        tank
    }

    /// mol.
    pub fn amount(&self) -> f64 {
        self.ode[AMOUNT]
    }

    /// kg.
    pub fn mass(&self) -> f64 {
        self.amount() * self.gas.molar_mass
    }

    /// J.
    pub fn heat_lost(&self) -> f64 {
        self.ode[HEAT_LOST]
    }

    /// The temperatures of the inner and the outer surface of the wall.
    pub fn surfaces(&self) -> Option<[f64; 2]> {
        let Boundary::Wall(wall) = self.boundary else { return None };
        Some([self.ode[WALL], self.ode[WALL + wall.nodes - 1]])
    }

    /// The sum over the wall of heat capacity times `change` (of its temperature now and at first).
    fn over_wall(&self, change: impl Fn(f64, f64) -> f64) -> f64 {
        let Boundary::Wall(wall) = self.boundary else { return 0.0 };
        (0..wall.nodes).map(|i| wall.capacity[i] * change(self.ode[WALL + i], self.initial.temperature)).sum()
    }

    /// The heat that the gas has given up, to the wall or through it, J.
    pub fn heat_given(&self) -> f64 {
        self.heat_lost() + self.over_wall(|now, first| now - first)
    }

    /// The entropy generated in the gas and the wall, and in the throttling of what has entered, J/K.
    pub fn entropy_generated(&self, ambient: f64) -> f64 {
        let sink = if matches!(self.boundary, Boundary::Isothermal) { self.gas.t } else { ambient };
        let gained = self.amount() * self.gas.s - self.initial.entropy
            + self.over_wall(|now, first| (now / first).ln());
        gained + self.heat_lost() / sink - self.ode[ENTROPY_IN]
    }

    /// Brings `gas` up to date with the integrated state.
    pub fn settle(&mut self, surroundings: &TankEnvironment) -> Result<(), FlashError> {
        let amount = self.amount();
        let density = amount / self.volume;
        if let Boundary::Isothermal = self.boundary {
            self.gas = surroundings
                .medium
                .one_phase(Given::Td(self.initial.temperature, density), Some(&self.gas))?;
            self.ode[ENERGY] = amount * self.gas.u;
            self.ode[HEAT_LOST] = self.initial.energy + self.ode[ENTHALPY_IN] - self.ode[ENERGY];
            return Ok(());
        }
        self.gas =
            surroundings.medium.one_phase(Given::Du(density, self.ode[ENERGY] / amount), Some(&self.gas))?;
        self.renew_film(surroundings);
        Ok(())
    }

    fn renew_film(&mut self, surroundings: &TankEnvironment) {
        if let Boundary::Wall(wall) = self.boundary {
            let (viscosity, conductivity) =
                (surroundings.medium.viscosity(&self.gas), surroundings.conductivity.at(&self.gas));
            self.film = Film::new(wall, self.ode[WALL], &self.gas, viscosity, conductivity);
        }
    }

    /// Sets the rates for `net_inflow`.
    pub fn balance(&mut self, ambient: f64) {
        let (mut heat, mut lost) = (0.0, 0.0);
        if let Boundary::Wall(wall) = self.boundary {
            self.conductance = self.film.conductance(self.net_inflow.inflow);
            heat = self.conductance * (self.gas.t - self.ode[WALL]);
            lost = wall.conduct(&self.ode[WALL..], ambient, heat, &mut self.rates[WALL..]);
        }
        let NetInflow { amount, enthalpy, entropy, .. } = self.net_inflow;
        self.rates[..WALL].copy_from_slice(&[amount, enthalpy - heat, lost, enthalpy, entropy]);
    }

    /// The Grüneisen parameter Γ = v (∂p/∂u) at constant volume = α w² M / cp.
    fn gruneisen(&self) -> f64 {
        expansivity(&self.gas) * self.gas.speed_of_sound.powi(2) * self.gas.molar_mass / self.gas.cp
    }

    /// The inflow of gas with enthalpy `h` that raises the pressure by `ramp` Pa/s, in mol/s; none if the wall's
    /// heat does so alone. From V dp/dt = n' (w² M + Γ (h_in − h)) − Γ Q, where the heat Q grows with the jet.
    pub fn inflow_for(&self, ramp: f64, h: f64) -> Option<f64> {
        let gas = &self.gas;
        let stiffness = gas.speed_of_sound.powi(2) * gas.molar_mass;
        if let Boundary::Isothermal = self.boundary {
            return Some(self.volume * ramp * gas.cp / (gas.cv * stiffness));
        }
        let gruneisen = self.gruneisen();
        let per_mole = stiffness + gruneisen * (h - gas.h);
        if !(per_mole > 0.0) {
            return None;
        }
        let excess = gruneisen * (gas.t - self.ode[WALL]);
        let surplus = |flow: f64| flow * per_mole - excess * self.film.conductance(flow) - self.volume * ramp;
        let at_rest = surplus(0.0);
        if at_rest >= 0.0 {
            return Some(0.0);
        }
        let enough =
            (0..64).map(|k| -at_rest / per_mole * 1.5 * 2f64.powi(k)).find(|&flow| surplus(flow) > 0.0)?;
        brent(|flow| Ok::<_, ()>(surplus(flow)), (0.0, at_rest), (enough, surplus(enough)), 1e-12 * enough)
            .ok()
    }

    /// The change in the gas's temperature that `change` in the state makes, to first order.
    fn warming(&self, change: &OdeState) -> f64 {
        // (∂U/∂n) at constant T and V is h − Γ cv T.
        let per_mole = self.gas.h - self.gruneisen() * self.gas.cv * self.gas.t;
        (change[ENERGY] - per_mole * change[AMOUNT]) / (self.amount() * self.gas.cv)
    }

    /// One linearly implicit Euler step at `rates`, with heat flow linearised about this tank. Whatever heat
    /// it moves goes from one place of the state to another, so energy is conserved to rounding.
    pub fn change_over(&self, duration: f64, rates: &OdeState) -> OdeState {
        let mut change = rates.map(|rate| rate * duration);
        if let Boundary::Wall(wall) = self.boundary {
            let gas = GasNode {
                capacity: self.amount() * self.gas.cv,
                // Free convection carries heat as the 4/3 power of the temperature difference.
                conductance: 4.0 / 3.0 * self.conductance,
                change: self.warming(&change),
            };
            let (given, lost) = wall.make_implicit(duration, gas, &mut change[WALL..]);
            change[ENERGY] -= given;
            change[HEAT_LOST] += lost;
        }
        change
    }

    /// The largest relative error in the amount or in a temperature that `error` in the state stands for.
    pub fn size_of(&self, error: &OdeState) -> f64 {
        let gas = if matches!(self.boundary, Boundary::Isothermal) { 0.0 } else { self.warming(error) };
        let kelvin = error[WALL..].iter().fold(gas.abs(), |most, error| most.max(error.abs()));
        (kelvin / self.gas.t).max(error[AMOUNT].abs() / self.amount())
    }

    /// The time in which the present flow would move all the gas in the tank, s.
    pub fn turnover_time(&self) -> f64 {
        self.amount() / self.rates[AMOUNT].abs()
    }
}
