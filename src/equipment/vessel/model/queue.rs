//! A queue of vehicles served from storage banks, which a compressor recharges.

use super::VesselError;
use super::filling::{FillTargets, LONGEST_TRANSFER, StopReason};
use super::network::{Approach, Interval, Resolution, TankNetwork};
use super::passage::{Downstream, FlowLaw, Passage, Upstream};
use super::tank::{Tank, TankEnvironment};
use crate::flash::State;

/// The compressor turns to a bank whose pressure falls to this share of its full one.
const CUT_IN: f64 = 0.95;
/// Bounds the work on a station whose compressor starts and stops without end.
const MOST_STAGES_A_VEHICLE: usize = 200;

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
    pub targets: FillTargets,
    pub dispenser: FlowLaw,
    /// The dispenser leaves a bank that is no more than this above the vehicle, Pa.
    pub switch_difference: f64,
    /// It also leaves one that gives no more than this, mol/s.
    pub switch_flow: f64,
    /// From the end of one fill to the start of the next, s.
    pub changeover_time: f64,
    pub vehicles: usize,
    pub recharge: Option<Recharge<'a>>,
}

/// What became of the queue, up to the last full fill.
pub(crate) struct Served<'a> {
    pub filled: usize,
    /// The first vehicle that left short, if one did.
    pub short: Option<Tank<'a>>,
    /// The last vehicle that was filled.
    pub last: Option<(Tank<'a>, StopReason)>,
    pub banks: Vec<Tank<'a>>,
    /// mol.
    pub dispensed: f64,
    /// Of the fills alone, and with the changeovers, s.
    pub filling_time: f64,
    pub time: f64,
    /// What the compressor has delivered, step by step: the mean pressure and the moles.
    pub deliveries: Vec<(f64, f64)>,
}

/// What ends a stage.
#[derive(Clone, Copy, PartialEq)]
enum Event {
    Filled(StopReason),
    BankSpent,
    /// The compressor has filled its bank, or a more urgent one calls for it.
    Compressor,
}

/// The station at work. Tank 0 is the vehicle; the banks follow.
struct Shift<'a, O> {
    station: &'a Station<'a>,
    surroundings: &'a TankEnvironment<'a>,
    network: TankNetwork<'a>,
    recharging: Option<usize>,
    deliveries: Vec<(f64, f64)>,
    stages: usize,
    observe: O,
}

impl<'a> Station<'a> {
    /// Serves vehicles until one leaves short or the queue ends. `observe` sees every step.
    pub fn serve(
        &'a self,
        surroundings: &'a TankEnvironment<'a>,
        observe: impl FnMut(&TankNetwork),
    ) -> Result<Served<'a>, VesselError> {
        let network = TankNetwork::new([&[self.vehicle], self.banks].concat());
        let mut shift = Shift {
            station: self,
            surroundings,
            network,
            recharging: None,
            deliveries: Vec::new(),
            stages: 0,
            observe,
        };
        let mut served = Served {
            filled: 0,
            short: None,
            last: None,
            banks: self.banks.to_vec(),
            dispensed: 0.0,
            filling_time: 0.0,
            time: 0.0,
            deliveries: Vec::new(),
        };
        while served.filled < self.vehicles {
            shift.stages = 0;
            if served.filled > 0 {
                shift.network.tanks[0] = self.vehicle;
                shift.work(None, shift.network.time + self.changeover_time)?;
            }
            shift.network.tanks[0] = self.vehicle;
            let start = shift.network.time;
            let stop = shift.fill()?;
            let vehicle = shift.network.tanks[0];
            let Some(stop) = stop else {
                served.short = Some(vehicle);
                break;
            };
            served.filled += 1;
            served.last = Some((vehicle, stop));
            served.banks.copy_from_slice(&shift.network.tanks[1..]);
            served.dispensed += vehicle.amount() - self.vehicle.amount();
            served.filling_time += shift.network.time - start;
            served.time = shift.network.time;
            served.deliveries.append(&mut shift.deliveries);
        }
        Ok(served)
    }

    /// The pressure of the bank that is tank `index`, as a share of its full one.
    fn level(&self, network: &TankNetwork, index: usize) -> f64 {
        network.tanks[index].gas.p / self.banks[index - 1].gas.p
    }

    /// The event that is nearest, and how far beyond it the network is.
    fn nearest(
        &self,
        network: &TankNetwork,
        giving: Option<usize>,
        recharging: Option<usize>,
    ) -> Approach<Event> {
        let mut nearest = Approach { overshoot: -1.0, event: Event::Compressor };
        if let Some(index) = giving {
            let (vehicle, bank) = (&network.tanks[0].gas, &network.tanks[index].gas);
            let target = self.targets.nearest(vehicle);
            let mut spent = (vehicle.p + self.switch_difference) / bank.p - 1.0;
            if self.switch_flow > 0.0 {
                spent = spent.max(1.0 - network.flows[0] / self.switch_flow);
            }
            nearest = Approach { overshoot: target.overshoot, event: Event::Filled(target.event) }
                .or_nearer(Approach { overshoot: spent, event: Event::BankSpent });
        }
        if self.recharge.is_some() {
            let full = recharging.map(|index| self.level(network, index) - 1.0);
            let more_urgent = recharging.unwrap_or(0) + 1..=self.banks.len();
            let calling = more_urgent.map(|index| CUT_IN - self.level(network, index));
            nearest = nearest.or_nearer(Approach {
                overshoot: calling.chain(full).fold(-1.0, f64::max),
                event: Event::Compressor,
            });
        }
        nearest
    }
}

impl<O: FnMut(&TankNetwork)> Shift<'_, O> {
    /// Fills the vehicle from one bank after another. `None` if they run out first.
    fn fill(&mut self) -> Result<Option<StopReason>, VesselError> {
        for index in 1..=self.station.banks.len() {
            match self.work(Some(index), self.network.time + LONGEST_TRANSFER)? {
                Some(Event::Filled(stop)) => return Ok(Some(stop)),
                Some(_) => {}
                None => return Err(VesselError::NeverFull),
            }
        }
        Ok(None)
    }

    /// Runs until the bank `giving` is done with, or until `until`, with the compressor going from bank to bank.
    fn work(&mut self, giving: Option<usize>, until: f64) -> Result<Option<Event>, VesselError> {
        let station = self.station;
        loop {
            self.stages += 1;
            if self.stages > MOST_STAGES_A_VEHICLE {
                return Err(VesselError::CompressorCyclesTooOften);
            }
            // The margins keep a bank that has just set off an event from setting it off again.
            let recharging = (1..=station.banks.len()).rev().find(|&index| {
                let limit = if self.recharging == Some(index) { 1.0 - 1e-6 } else { CUT_IN + 1e-6 };
                station.recharge.is_some() && station.level(&self.network, index) < limit
            });
            self.recharging = recharging;
            let dispenser = giving.map(|index| Passage {
                from: Upstream::Tank(index),
                to: Downstream::Tank(0),
                law: station.dispenser,
            });
            let compressor = recharging.zip(station.recharge).map(|(index, recharge)| Passage {
                from: Upstream::Compressor { suction: recharge.suction, temperature: recharge.temperature },
                to: Downstream::Tank(index),
                law: FlowLaw::Rate(recharge.flow),
            });
            let passages: Vec<Passage> = dispenser.into_iter().chain(compressor).collect();
            let interval = Interval {
                surroundings: self.surroundings,
                passages: &passages,
                until,
                resolution: Resolution::COARSE,
            };
            let mut before = None;
            let observe = |network: &TankNetwork| {
                if let Some((index, recharge)) = recharging.zip(station.recharge) {
                    let now = (network.time, network.tanks[index].gas.p);
                    if let Some((time, p)) = before.replace(now) {
                        self.deliveries.push(((p + now.1) / 2.0, recharge.flow * (now.0 - time)));
                    }
                }
                (self.observe)(network);
            };
            if !self.network.run(
                &interval,
                |network| station.nearest(network, giving, recharging).overshoot,
                observe,
            )? {
                return Ok(None);
            }
            match station.nearest(&self.network, giving, recharging).event {
                Event::Compressor => {}
                event => return Ok(Some(event)),
            }
        }
    }
}
