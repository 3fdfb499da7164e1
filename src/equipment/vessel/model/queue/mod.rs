//! Vehicles that queue for dispensers, which draw on storage banks, which a compressor recharges.

use super::VesselError;
use super::filling::{FillTargets, LONGEST_TRANSFER, StopReason};
use super::network::{Approach, Interval, Resolution, TankNetwork};
use super::passage::{Downstream, FlowLaw, Passage, Upstream};
use super::tank::{Tank, TankEnvironment};
use crate::flash::State;

/// The compressor turns to a bank whose pressure falls to this share of its full one.
const CUT_IN: f64 = 0.95;
/// Bounds the work on a station whose compressor starts and stops without end.
const MOST_INTERVALS_A_VEHICLE: usize = 200;

/// Gas on its way from the inlet into the banks.
#[derive(Clone, Copy)]
pub(crate) struct Recharge<'a> {
    pub suction: &'a State,
    /// After the last cooler, K.
    pub temperature: f64,
    /// mol/s.
    pub flow: f64,
}

pub(crate) struct Station<'a> {
    /// Full, in the order in which a vehicle draws on them. The compressor serves the last one first.
    pub banks: &'a [Tank<'a>],
    /// As every vehicle arrives.
    pub vehicle: Tank<'a>,
    /// When each arrives, in order, s.
    pub arrivals: &'a [f64],
    pub targets: FillTargets,
    pub dispensers: usize,
    pub flow_law: FlowLaw,
    /// A dispenser leaves a bank that is no more than this above the vehicle, Pa.
    pub switch_difference: f64,
    /// It also leaves one that gives no more than this, mol/s.
    pub switch_flow: f64,
    /// From the end of one fill to the start of the next at the same dispenser, s.
    pub changeover_time: f64,
    pub recharge: Option<Recharge<'a>>,
}

/// A vehicle that has left.
#[derive(Clone, Copy)]
pub(crate) struct Visit<'a> {
    pub tank: Tank<'a>,
    /// The target that it reached; `None` if the banks ran out first.
    pub stop: Option<StopReason>,
    /// s.
    pub wait: f64,
    pub fill_time: f64,
}

/// What the compressor puts into a bank during one time step.
#[derive(Clone, Copy)]
pub(crate) struct Delivery {
    /// The mean over the step, Pa.
    pub pressure: f64,
    /// mol.
    pub amount: f64,
}

/// The station at the moment when a vehicle has left.
#[derive(Clone)]
pub(crate) struct Checkpoint<'a> {
    /// s.
    pub time: f64,
    pub banks: Vec<Tank<'a>>,
    /// How many there have been so far.
    pub visits: usize,
    pub deliveries: usize,
    /// The lowest temperature of the gas in a bank so far, K.
    pub coldest_bank: f64,
    /// The least that the banks have held together, mol.
    pub least_stored: f64,
}

/// What became of the vehicles.
pub(crate) struct Service<'a> {
    /// In the order in which they left.
    pub visits: Vec<Visit<'a>>,
    pub deliveries: Vec<Delivery>,
    /// After the last vehicle before the first that left short.
    pub all_full: Checkpoint<'a>,
    /// After the last vehicle.
    pub end: Checkpoint<'a>,
    /// What kept the remaining vehicles from being served.
    pub failure: Option<VesselError>,
}

/// The station after one time step.
pub(crate) struct Forecourt<'s, 'a> {
    pub time: f64,
    pub banks: &'s [Tank<'a>],
    /// The vehicles that are being filled, and the fill of each.
    pub vehicles: &'s [Tank<'a>],
    pub fills: &'s [Fill],
    /// How many vehicles have reached a dispenser so far.
    pub admitted: usize,
}

/// A fill that is under way.
#[derive(Clone, Copy)]
pub(crate) struct Fill {
    pub dispenser: usize,
    /// The bank that it draws on.
    bank: usize,
    /// s.
    arrival: f64,
    start: f64,
}

/// What ends an interval. A number is a position among the fills that are under way.
#[derive(Clone, Copy)]
enum Event {
    Filled(usize, StopReason),
    BankSpent(usize),
    /// The compressor has filled its bank, or a more urgent one calls for it.
    Compressor,
}

/// The station at work.
struct Simulation<'a> {
    station: &'a Station<'a>,
    surroundings: &'a TankEnvironment<'a>,
    /// The banks, and then the vehicle of each of `fills`.
    network: TankNetwork<'a>,
    fills: Vec<Fill>,
    /// When each dispenser can take its next vehicle; infinite during a fill.
    free_at: Vec<f64>,
    admitted: usize,
    /// The bank that the compressor fills.
    recharging: Option<usize>,
    /// Since a vehicle last came or left.
    intervals: usize,
    coldest_bank: f64,
    least_stored: f64,
    service: Service<'a>,
}

impl<'a> Station<'a> {
    /// Serves the vehicles in the order of their arrival. `observe` sees every step.
    pub fn serve(
        &'a self,
        surroundings: &'a TankEnvironment<'a>,
        mut observe: impl FnMut(&Forecourt),
    ) -> Service<'a> {
        let coldest_bank = self.banks.iter().map(|bank| bank.gas.t).fold(f64::INFINITY, f64::min);
        let least_stored = self.banks.iter().map(Tank::amount).sum();
        let start = Checkpoint {
            time: 0.0,
            banks: self.banks.to_vec(),
            visits: 0,
            deliveries: 0,
            coldest_bank,
            least_stored,
        };
        let mut simulation = Simulation {
            station: self,
            surroundings,
            network: TankNetwork::new(self.banks.to_vec()),
            fills: Vec::new(),
            free_at: vec![0.0; self.dispensers],
            admitted: 0,
            recharging: None,
            intervals: 0,
            coldest_bank,
            least_stored,
            service: Service {
                visits: Vec::new(),
                deliveries: Vec::new(),
                all_full: start.clone(),
                end: start,
                failure: None,
            },
        };
        let failure = simulation.run(&mut observe).err();
        Service { failure, ..simulation.service }
    }

    /// The pressure of a bank as a share of its full one.
    fn level(&self, network: &TankNetwork, bank: usize) -> f64 {
        network.tanks[bank].gas.p / self.banks[bank].gas.p
    }

    fn nearest_event(
        &self,
        network: &TankNetwork,
        fills: &[Fill],
        recharging: Option<usize>,
    ) -> Approach<Event> {
        let mut nearest = Approach { overshoot: f64::NEG_INFINITY, event: Event::Compressor };
        for (position, fill) in fills.iter().enumerate() {
            let (vehicle, bank) =
                (&network.tanks[self.banks.len() + position].gas, &network.tanks[fill.bank].gas);
            let target = self.targets.nearest(vehicle);
            let mut spent = (vehicle.p + self.switch_difference) / bank.p - 1.0;
            if self.switch_flow > 0.0 {
                spent = spent.max(1.0 - network.flows[position] / self.switch_flow);
            }
            nearest = nearest
                .or_nearer(Approach {
                    overshoot: target.overshoot,
                    event: Event::Filled(position, target.event),
                })
                .or_nearer(Approach { overshoot: spent, event: Event::BankSpent(position) });
        }
        let mut overshoot = -1.0;
        if self.recharge.is_some() {
            let full = recharging.map(|bank| self.level(network, bank) - 1.0);
            let more_urgent = recharging.map_or(0, |bank| bank + 1)..self.banks.len();
            let calling = more_urgent.map(|bank| CUT_IN - self.level(network, bank));
            overshoot = calling.chain(full).fold(overshoot, f64::max);
        }
        nearest.or_nearer(Approach { overshoot, event: Event::Compressor })
    }
}

impl Simulation<'_> {
    fn run(&mut self, observe: &mut impl FnMut(&Forecourt)) -> Result<(), VesselError> {
        while self.service.visits.len() < self.station.arrivals.len() {
            let next_start = self.admit_vehicles();
            let deadline = self.fills.first().map_or(f64::INFINITY, |oldest| oldest.start + LONGEST_TRANSFER);
            match self.advance(next_start.min(deadline), observe)? {
                Some(Event::Filled(position, stop)) => self.release(position, Some(stop)),
                Some(Event::BankSpent(position))
                    if self.fills[position].bank + 1 < self.station.banks.len() =>
                {
                    self.fills[position].bank += 1;
                    self.intervals = 0;
                }
                Some(Event::BankSpent(position)) => self.release(position, None),
                None if self.network.time >= deadline => return Err(VesselError::NeverFull),
                Some(Event::Compressor) | None => {}
            }
        }
        Ok(())
    }

    /// Starts every fill that can start now, and returns when the next one can, as far as that is known.
    fn admit_vehicles(&mut self) -> f64 {
        let now = self.network.time;
        while let Some(&arrival) = self.station.arrivals.get(self.admitted) {
            let Some(dispenser) = self.free_at.iter().position(|&free| free.max(arrival) <= now) else {
                return self.free_at.iter().copied().fold(f64::INFINITY, f64::min).max(arrival);
            };
            self.fills.push(Fill { dispenser, bank: 0, arrival, start: now });
            self.network.tanks.push(self.station.vehicle);
            self.free_at[dispenser] = f64::INFINITY;
            (self.admitted, self.intervals) = (self.admitted + 1, 0);
        }
        f64::INFINITY
    }

    /// Lets the vehicle of the fill at `position` leave.
    fn release(&mut self, position: usize, stop: Option<StopReason>) {
        let (banks, time, service) = (self.station.banks.len(), self.network.time, &mut self.service);
        let (fill, tank) = (self.fills.remove(position), self.network.tanks.remove(banks + position));
        self.free_at[fill.dispenser] = time + self.station.changeover_time;
        self.intervals = 0;
        let are_all_full = stop.is_some() && service.all_full.visits == service.visits.len();
        service.visits.push(Visit {
            tank,
            stop,
            wait: fill.start - fill.arrival,
            fill_time: time - fill.start,
        });
        service.end = Checkpoint {
            time,
            banks: self.network.tanks[..banks].to_vec(),
            visits: service.visits.len(),
            deliveries: service.deliveries.len(),
            coldest_bank: self.coldest_bank,
            least_stored: self.least_stored,
        };
        if are_all_full {
            service.all_full = service.end.clone();
        }
    }

    /// Runs until the next event, which it returns, or else until the time `until`.
    fn advance(
        &mut self,
        until: f64,
        observe: &mut impl FnMut(&Forecourt),
    ) -> Result<Option<Event>, VesselError> {
        let (station, fills) = (self.station, &self.fills);
        self.intervals += 1;
        if self.intervals > MOST_INTERVALS_A_VEHICLE {
            return Err(VesselError::CompressorCyclesTooOften);
        }
        // The margins keep a bank that has just set off an event from setting it off again.
        self.recharging = (0..station.banks.len()).rev().find(|&bank| {
            let limit = if self.recharging == Some(bank) { 1.0 - 1e-6 } else { CUT_IN + 1e-6 };
            station.recharge.is_some() && station.level(&self.network, bank) < limit
        });
        let recharge = self.recharging.zip(station.recharge);
        let dispensers = fills.iter().enumerate().map(|(position, fill)| Passage {
            from: Upstream::Tank(fill.bank),
            to: Downstream::Tank(station.banks.len() + position),
            law: station.flow_law,
        });
        let compressor = recharge.map(|(bank, Recharge { suction, temperature, flow })| Passage {
            from: Upstream::Compressor { suction, temperature },
            to: Downstream::Tank(bank),
            law: FlowLaw::Rate(flow),
        });
        let passages: Vec<Passage> = dispensers.chain(compressor).collect();
        let interval = Interval {
            surroundings: self.surroundings,
            passages: &passages,
            until,
            resolution: Resolution::COARSE,
        };
        let mut before = None;
        let after_step = |network: &TankNetwork| {
            let (banks, vehicles) = network.tanks.split_at(station.banks.len());
            if let Some((bank, Recharge { flow, .. })) = recharge
                && let Some((time, p)) = before.replace((network.time, banks[bank].gas.p))
            {
                let delivery = Delivery {
                    pressure: (p + banks[bank].gas.p) / 2.0,
                    amount: flow * (network.time - time),
                };
                self.service.deliveries.push(delivery);
            }
            self.coldest_bank = banks.iter().map(|bank| bank.gas.t).fold(self.coldest_bank, f64::min);
            self.least_stored = self.least_stored.min(banks.iter().map(Tank::amount).sum());
            observe(&Forecourt { time: network.time, banks, vehicles, fills, admitted: self.admitted });
        };
        let nearest = |network: &TankNetwork| station.nearest_event(network, fills, self.recharging);
        let is_reached = self.network.run(&interval, |network| nearest(network).overshoot, after_step)?;
        Ok(is_reached.then(|| nearest(&self.network).event))
    }
}

#[cfg(test)]
mod tests;
