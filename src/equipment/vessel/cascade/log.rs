//! The course in time of a station, kept as far as its warnings and its history need it.

use super::super::findings;
use super::super::model::{Forecourt, Station, Tank, TankSample};
use crate::equipment::{Fluid, Run};
use crate::outcome::History;
use crate::outcome::Problem;
use crate::quantity::Dimension::{Number, Pressure, Temperature};

pub(super) struct StationLog<'a> {
    station: &'a Station<'a>,
    is_day: bool,
    /// Every state that the vehicles and the banks go through, if warnings are wanted.
    states: Option<[Vec<TankSample>; 2]>,
    history: Option<History>,
}

impl<'a> StationLog<'a> {
    pub fn new(run: &Run, station: &'a Station<'a>, is_day: bool) -> Self {
        let history = run.record.as_ref().map(|_| {
            let vehicles = (1..=station.dispensers).map(|number| match number {
                1 => "vehicle".to_owned(),
                _ => format!("vehicle_{number}"),
            });
            let banks = (1..=station.banks.len()).map(|number| format!("bank_{number}"));
            let of_tank = |name: String| {
                [
                    (format!("{name}_pressure"), Pressure, Vec::new()),
                    (name + "_temperature", Temperature, Vec::new()),
                ]
            };
            let waiting = is_day.then(|| ("vehicles_waiting".to_owned(), Number, Vec::new()));
            let curves = vehicles.chain(banks).flat_map(of_tank).chain(waiting).collect();
            History { unit: run.args.name.to_owned(), time: Vec::new(), curves }
        });
        Self { station, is_day, states: run.warnings.as_ref().map(|_| Default::default()), history }
    }

    pub fn add(&mut self, forecourt: &Forecourt) {
        let Forecourt { time, banks, vehicles, fills, admitted } = *forecourt;
        let sample = |tank: &Tank| TankSample { time, gas: tank.gas, flow: 0.0, surfaces: tank.surfaces() };
        for (states, tanks) in self.states.iter_mut().flatten().zip([vehicles, banks]) {
            states.extend(tanks.iter().map(sample));
        }
        let Some(history) = &mut self.history else { return };
        // Between two fills of a queue, the next vehicle already stands at the dispenser.
        let next = (!self.is_day).then_some(&self.station.vehicle);
        let at_dispensers = (0..self.station.dispensers).map(|dispenser| {
            fills
                .iter()
                .position(|fill| fill.dispenser == dispenser)
                .map(|position| &vehicles[position])
                .or(next)
        });
        let tanks = at_dispensers.chain(banks.iter().map(Some));
        // A vehicle that arrives at this very moment has not waited yet.
        let waiting =
            self.station.arrivals.partition_point(|&arrival| arrival < time).saturating_sub(admitted);
        let values = tanks.flat_map(|tank| tank.map_or([f64::NAN; 2], |tank| [tank.gas.p, tank.gas.t]));
        history.time.push(time);
        for ((_, _, curve), value) in history.curves.iter_mut().zip(values.chain([waiting as f64])) {
            curve.push(value);
        }
    }

    pub fn report(self, run: &mut Run, fluid: &Fluid) -> Result<(), Problem> {
        for (states, what) in self.states.iter().flatten().zip(["a vehicle's tank", "a bank"]) {
            findings::warn_of_history(run, fluid, states, what)?;
        }
        if let Some(record) = &mut run.record {
            record.histories.extend(self.history.filter(|history| !history.time.is_empty()));
        }
        Ok(())
    }
}
