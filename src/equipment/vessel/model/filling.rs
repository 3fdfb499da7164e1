//! Fills a tank from a supply until something stops it.

use super::VesselError;
use super::network::{Approach, Interval, Resolution, TankNetwork};
use super::passage::{Downstream, FlowLaw, Passage, Upstream};
use super::tank::{Tank, TankEnvironment};
use crate::flash::State;

/// Flow dies away as the pressures on its two sides meet. It counts as over within this share of them.
pub(crate) const LEAST_PRESSURE_DIFFERENCE: f64 = 1e-3;
/// No transfer is followed for longer than a year, s.
pub(crate) const LONGEST_TRANSFER: f64 = crate::quantity::YEAR;
/// About how many points a history has on its way from the first pressure to the last.
pub(crate) const HISTORY_POINTS: f64 = 32.0;

/// Why a transfer ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StopReason {
    Pressure,
    SettledPressure,
    Mass,
    Temperature,
    Time,
    /// No pressure difference is left to drive the flow.
    Equalized,
    EndOfTrace,
}

/// A fill ends at the first of these that it reaches.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct FillTargets {
    /// Pa.
    pub pressure: Option<f64>,
    /// The density at which the tank settles to a stated pressure, mol/m³.
    pub settled_density: Option<f64>,
    /// The density at which it has taken a stated mass.
    pub dispensed_density: Option<f64>,
    /// K.
    pub temperature: Option<f64>,
}

impl FillTargets {
    /// The target that `gas` is nearest to.
    pub fn nearest(&self, gas: &State) -> Approach<StopReason> {
        [
            (gas.p, self.pressure, StopReason::Pressure),
            (gas.rho, self.settled_density, StopReason::SettledPressure),
            (gas.rho, self.dispensed_density, StopReason::Mass),
            (gas.t, self.temperature, StopReason::Temperature),
        ]
        .into_iter()
        .filter_map(|(value, target, event)| Some(Approach { overshoot: value / target? - 1.0, event }))
        .fold(Approach { overshoot: -1.0, event: StopReason::Equalized }, Approach::or_nearer)
    }
}

/// How fast a tank is filled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FillRate<'a> {
    Steady(FlowLaw),
    /// The tank's pressure follows these points of time and pressure.
    Trace(&'a [(f64, f64)]),
}

/// One instant of a history.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TankSample {
    pub time: f64,
    pub gas: State,
    /// mol/s.
    pub flow: f64,
    /// The temperatures of the wall, inside and outside.
    pub surfaces: Option<[f64; 2]>,
}

impl TankSample {
    /// Of the tank at `index`, and the first passage.
    pub fn of(network: &TankNetwork, index: usize) -> Self {
        let tank = &network.tanks[index];
        Self { time: network.time, gas: tank.gas, flow: network.flows[0], surfaces: tank.surfaces() }
    }
}

/// A transfer that has ended.
pub(crate) struct Transfer<'a> {
    pub tank: Tank<'a>,
    pub time: f64,
    pub stop: StopReason,
    pub history: Vec<TankSample>,
}

impl<'a> Transfer<'a> {
    /// Leaves the tank shut for `duration`, adds that to the history, and returns the tank as it then is.
    pub fn rest(&mut self, duration: f64, surroundings: &TankEnvironment) -> Result<Tank<'a>, VesselError> {
        let mut network = TankNetwork::new(vec![self.tank]);
        network.time = self.time;
        let resolution = Resolution { pressure: f64::INFINITY, time: duration / HISTORY_POINTS };
        let interval = Interval { surroundings, passages: &[], until: self.time + duration, resolution };
        network.run(&interval, |_| -1.0, |network| self.history.push(TankSample::of(network, 0)))?;
        Ok(network.tanks[0])
    }
}

pub(crate) struct Filling<'a> {
    /// At its highest pressure.
    pub supply: &'a State,
    /// The states of a supply that follows the tank's pressure; empty for a steady one.
    pub supply_curve: &'a [State],
    pub rate: FillRate<'a>,
    pub targets: FillTargets,
    /// s.
    pub max_time: f64,
}

impl Filling<'_> {
    pub fn run<'t>(
        &self,
        tank: Tank<'t>,
        surroundings: &TankEnvironment,
    ) -> Result<Transfer<'t>, VesselError> {
        let nearest = |network: &TankNetwork| {
            let gas = &network.tanks[0].gas;
            let overshoot = gas.p / self.supply.p - 1.0 + LEAST_PRESSURE_DIFFERENCE;
            self.targets.nearest(gas).or_nearer(Approach { overshoot, event: StopReason::Equalized })
        };
        let span = self.targets.pressure.unwrap_or(self.supply.p) - tank.gas.p;
        let mut history = Vec::with_capacity(2 * HISTORY_POINTS as usize);
        let mut network = TankNetwork::new(vec![tank]);
        let from = match self.supply_curve {
            [] => Upstream::Supply(self.supply),
            states => Upstream::Following(states),
        };
        let mut advance = |network: &mut TankNetwork, law: FlowLaw, until: f64| {
            let passages = &[Passage { from, to: Downstream::Tank(0), law }];
            let until = until.min(self.max_time);
            let interval = Interval {
                surroundings,
                passages,
                until,
                resolution: Resolution {
                    pressure: span / HISTORY_POINTS,
                    time: self.max_time / HISTORY_POINTS,
                },
            };
            network.run(
                &interval,
                |network| nearest(network).overshoot,
                |network| history.push(TankSample::of(network, 0)),
            )
        };
        let mut is_reached = false;
        match self.rate {
            FillRate::Steady(law) => is_reached = advance(&mut network, law, self.max_time)?,
            FillRate::Trace(points) => {
                for &(time, pressure) in points.iter().filter(|(time, _)| *time > 0.0) {
                    let ramp = (pressure - network.tanks[0].gas.p) / (time - network.time);
                    is_reached = advance(&mut network, FlowLaw::Ramp(ramp), time)?;
                    if is_reached || time >= self.max_time {
                        break;
                    }
                }
            }
        }
        let stop = match is_reached {
            true => nearest(&network).event,
            false if network.time >= self.max_time => StopReason::Time,
            false => StopReason::EndOfTrace,
        };
        Ok(Transfer { tank: network.tanks[0], time: network.time, stop, history })
    }
}
