//! Fills a tank from a supply until something stops it.

use super::VesselError;
use super::network::{Network, Stage};
use super::passage::{Law, Passage, Sink, Source};
use super::tank::{Environment, Tank};
use crate::flash::State;

/// Flow dies away as the pressures on its two sides meet. It counts as over within this share of them.
pub(crate) const LEAST_DRIVE: f64 = 1e-3;
/// No transfer is followed for longer than a year, s.
pub(crate) const LONGEST: f64 = crate::quantity::YEAR;
/// About how many points a history has on its way from the first pressure to the last.
pub(crate) const POINTS: f64 = 32.0;

/// Why a transfer ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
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
pub(crate) struct Targets {
    /// Pa.
    pub pressure: Option<f64>,
    /// The density at which the tank settles to a stated pressure, mol/m³.
    pub settled_density: Option<f64>,
    /// The density at which it has taken a stated mass.
    pub dispensed_density: Option<f64>,
    /// K.
    pub temperature: Option<f64>,
}

impl Targets {
    /// The target that `gas` is nearest to, and how far it is beyond it as a share of it.
    pub fn nearest(&self, gas: &State) -> (f64, Stop) {
        [
            (gas.p, self.pressure, Stop::Pressure),
            (gas.rho, self.settled_density, Stop::SettledPressure),
            (gas.rho, self.dispensed_density, Stop::Mass),
            (gas.t, self.temperature, Stop::Temperature),
        ]
        .into_iter()
        .filter_map(|(value, target, stop)| Some((value / target? - 1.0, stop)))
        .fold((-1.0, Stop::Equalized), further)
    }
}

/// Of two overshoots with their reasons, the greater.
pub(crate) fn further<T>(one: (f64, T), other: (f64, T)) -> (f64, T) {
    if other.0 > one.0 { other } else { one }
}

/// How fast a tank is filled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Pace<'a> {
    Steady(Law),
    /// The tank's pressure follows these points of time and pressure.
    Trace(&'a [(f64, f64)]),
}

/// One instant of a history.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    pub time: f64,
    pub gas: State,
    /// mol/s.
    pub flow: f64,
    /// The temperatures of the wall, inside and outside.
    pub surfaces: Option<[f64; 2]>,
}

impl Sample {
    /// Of the tank at `index`, and the first passage.
    pub fn of(network: &Network, index: usize) -> Self {
        let tank = &network.tanks[index];
        Self { time: network.time, gas: tank.gas, flow: network.flows[0], surfaces: tank.surfaces() }
    }
}

/// A transfer that has ended.
pub(crate) struct Transfer<'a> {
    pub tank: Tank<'a>,
    pub time: f64,
    pub stop: Stop,
    pub history: Vec<Sample>,
}

impl<'a> Transfer<'a> {
    /// Leaves the tank shut for `duration`, adds that to the history, and returns the tank as it then is.
    pub fn rest(&mut self, duration: f64, surroundings: &Environment) -> Result<Tank<'a>, VesselError> {
        let mut network = Network::new(vec![self.tank]);
        network.time = self.time;
        let resolution = (f64::INFINITY, duration / POINTS);
        let stage = Stage { surroundings, passages: &[], until: self.time + duration, resolution };
        network.run(&stage, |_| -1.0, |network| self.history.push(Sample::of(network, 0)))?;
        Ok(network.tanks[0])
    }
}

pub(crate) struct Filling<'a> {
    pub supply: &'a State,
    pub pace: Pace<'a>,
    pub targets: Targets,
    /// s.
    pub max_time: f64,
}

impl Filling<'_> {
    pub fn run<'t>(&self, tank: Tank<'t>, surroundings: &Environment) -> Result<Transfer<'t>, VesselError> {
        let nearest = |network: &Network| {
            let gas = &network.tanks[0].gas;
            further(self.targets.nearest(gas), (gas.p / self.supply.p - 1.0 + LEAST_DRIVE, Stop::Equalized))
        };
        let span = self.targets.pressure.unwrap_or(self.supply.p) - tank.gas.p;
        let mut history = Vec::with_capacity(2 * POINTS as usize);
        let mut network = Network::new(vec![tank]);
        let mut advance = |network: &mut Network, law: Law, until: f64| {
            let passages = &[Passage { from: Source::Supply(self.supply), to: Sink::Tank(0), law }];
            let until = until.min(self.max_time);
            let stage =
                Stage { surroundings, passages, until, resolution: (span / POINTS, self.max_time / POINTS) };
            network.run(&stage, |network| nearest(network).0, |network| history.push(Sample::of(network, 0)))
        };
        let mut is_reached = false;
        match self.pace {
            Pace::Steady(law) => is_reached = advance(&mut network, law, self.max_time)?,
            Pace::Trace(points) => {
                for &(time, pressure) in points.iter().filter(|(time, _)| *time > 0.0) {
                    let ramp = (pressure - network.tanks[0].gas.p) / (time - network.time);
                    is_reached = advance(&mut network, Law::Ramp(ramp), time)?;
                    if is_reached || time >= self.max_time {
                        break;
                    }
                }
            }
        }
        let stop = match is_reached {
            true => nearest(&network).1,
            false if network.time >= self.max_time => Stop::Time,
            false => Stop::EndOfTrace,
        };
        Ok(Transfer { tank: network.tanks[0], time: network.time, stop, history })
    }
}
