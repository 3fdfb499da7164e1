//! The results, costs and warnings of a station that has served its vehicles.

use super::super::fill_inputs;
use super::super::findings::{self, failure};
use super::super::model::{BankCompressor, Checkpoint, Service, Station, StopReason, Tank, Visit};
use super::{DAY, In};
use crate::equipment::{Fluid, Output, Run, Stream, declare};
use crate::flash::{FlashError, State};
use crate::outcome::{Problem, WarningCode, message};
use crate::quantity::Dimension::{self, *};

declare! {
    pub(super) OUTPUTS: [Output] by Out {
        MeanFillRatio = Output::new("mean_fill_ratio", Percent, "how full the vehicles leave, on average: their mass over what they hold at the service pressure and `settled_temperature`").headline(),
        MinFillRatio = Output::new("min_fill_ratio", Percent, "the same of the emptiest").headline(),
        MeanWait = Output::new("mean_wait", Dimension::Time, "mean time from a vehicle's arrival to the start of its fill").headline(),
        MaxWait = Output::new("max_wait", Dimension::Time, "the longest such time"),
        VehiclesServed = Output::new("vehicles_served", Number, "all vehicles, full or short").headline(),
        VehiclesFilled = Output::new("vehicles_filled", Number, "vehicles filled before the first that leaves short").headline(),
        CompressionEnergy = Output::new("compression_energy", SpecificEnergy, "electricity to put back a kilogram of `mass_dispensed`, that of compressors upstream included").headline(),
        PeakPower = Output::new("peak_power", Power, "electricity drawn as the compressor tops up a bank, that of compressors upstream included").headline(),
        RecoveryTime = Output::new("recovery_time", Dimension::Time, "time that the compressor needs to fill the banks from their lowest point").headline(),
        MassServed = Output::new("mass_served", Mass, "gas given to `vehicles_served`"),
        StorageUsed = Output::new("storage_used", Percent, "share of `stored_mass` that the banks have lost at `time`").headline(),
        FillTime = Output::new("fill_time", Dimension::Time, "mean time of a fill, until `time`").headline(),
        MassDispensed = Output::new("mass_dispensed", Mass, "gas given to vehicles until `time`").headline(),
        StoredMass = Output::new("stored_mass", Mass, "gas in the full banks"),
        Time = Output::new("time", Dimension::Time, "when the last vehicle leaves; in a queue at one dispenser, the last of `vehicles_filled` if there is one"),
        MassRecharged = Output::new("mass_recharged", Mass, "gas that the compressor has delivered until `time`"),
        RechargePower = Output::new("recharge_power", Power, "mean electric power of the compressor: until `time`, or over a day or the row of a series"),
        FinalTemperature = Output::new("final_temperature", Temperature, "temperature in the vehicle that the next unit gets: the last until `time`, or the emptiest of a day"),
        FillRatio = Output::new("fill_ratio", Percent, "how full that vehicle is"),
        ShortFillRatio = Output::new("short_fill_ratio", Percent, "how full the first vehicle that leaves short is"),
        MinBankTemperature = Output::new("min_bank_temperature", Temperature, "lowest temperature of the gas in any bank, until `time`"),
    }
}

pub(super) struct StationReport<'a> {
    fluid: &'a Fluid,
    station: &'a Station<'a>,
    service: &'a Service<'a>,
    /// The vehicles arrive over a day, as opposed to standing in a queue.
    is_day: bool,
    /// The moment of the result `time`.
    until: &'a Checkpoint<'a>,
}

impl<'a> StationReport<'a> {
    pub fn new(
        run: &mut Run,
        fluid: &'a Fluid,
        station: &'a Station<'a>,
        service: &'a Service<'a>,
        is_day: bool,
    ) -> Result<Self, Problem> {
        let is_plain_queue = !is_day && station.dispensers == 1;
        if let Some(error) = &service.failure {
            // A plain queue has answered how many vehicles it fills once one has left short.
            if !(is_plain_queue && service.all_full.visits < service.end.visits) {
                return Err(failure(run, error.clone()));
            }
            run.warn(WarningCode::Unfinished, || {
                let (served, fact) = (service.end.visits, error.message());
                message!("the queue is followed for only {served} vehicles: {fact}", served, fact)
            });
        }
        let until =
            if is_plain_queue && service.all_full.visits > 0 { &service.all_full } else { &service.end };
        Ok(Self { fluid, station, service, is_day, until })
    }

    /// What the vehicles have taken until `moment`, mol.
    fn dispensed(&self, moment: &Checkpoint) -> f64 {
        let taken = |visit: &Visit| visit.tank.amount() - self.station.vehicle.amount();
        self.service.visits[..moment.visits].iter().map(taken).fold(0.0, |sum, amount| sum + amount)
    }

    /// Reports on the vehicles and the banks, and returns the gas of the vehicle that the next unit gets.
    pub fn vehicles(&self, run: &mut Run) -> Result<State, Problem> {
        let Self { fluid, station, service, until, .. } = *self;
        let rating = fill_inputs::service_pressure(&run.args);
        let rated_density = fill_inputs::settled_density(run, fluid, rating)?;
        let ratio = |visit: &Visit| visit.tank.gas.rho / rated_density;
        let mean = |visits: &[Visit], of: &dyn Fn(&Visit) -> f64| {
            visits.iter().map(of).sum::<f64>() / visits.len() as f64
        };
        let amount = |banks: &[Tank]| banks.iter().map(Tank::amount).sum::<f64>();
        let (visits, counted, stored) =
            (&service.visits, &service.visits[..until.visits], amount(station.banks));
        let recharged =
            service.deliveries[..until.deliveries].iter().fold(0.0, |sum, delivery| sum + delivery.amount);
        let emptiest = visits.iter().min_by(|a, b| ratio(a).total_cmp(&ratio(b)));
        run.set(Out::MeanFillRatio, mean(visits, &ratio));
        run.set(Out::MinFillRatio, emptiest.map(ratio));
        run.set(Out::MeanWait, mean(visits, &|visit| visit.wait));
        run.set(Out::MaxWait, visits.iter().map(|visit| visit.wait).reduce(f64::max));
        run.set(Out::VehiclesServed, visits.len() as f64);
        run.set(Out::VehiclesFilled, service.all_full.visits as f64);
        run.set(
            Out::RecoveryTime,
            station.recharge.map(|recharge| (stored - service.end.least_stored) / recharge.flow),
        );
        run.set(Out::MassServed, self.dispensed(&service.end) * fluid.molar_mass);
        run.set(Out::StorageUsed, 1.0 - amount(&until.banks) / stored);
        run.set(Out::FillTime, mean(counted, &|visit| visit.fill_time));
        run.set(Out::MassDispensed, self.dispensed(until) * fluid.molar_mass);
        run.set(Out::StoredMass, stored * fluid.molar_mass);
        run.set(Out::Time, until.time);
        run.set(Out::MassRecharged, recharged * fluid.molar_mass);
        run.set(Out::ShortFillRatio, visits.get(service.all_full.visits).map(ratio));
        run.set(Out::MinBankTemperature, until.coldest_bank);
        let handed_on = match service.all_full.visits {
            _ if self.is_day => emptiest,
            0 => visits.first(),
            _ => counted.last(),
        };
        run.set(Out::FinalTemperature, handed_on.map(|visit| visit.tank.gas.t));
        run.set(Out::FillRatio, handed_on.map(ratio));

        if let Some(fullest) = visits.iter().max_by(|a, b| ratio(a).total_cmp(&ratio(b))) {
            let highest = visits.iter().map(|visit| visit.tank.gas.p).fold(0.0, f64::max);
            let settled = fill_inputs::settled(run, fluid, &fullest.tank.gas)?;
            findings::warn_of_pressure(run, highest, Some(settled.p), rating);
        }
        self.warn_of_short_fills(run, emptiest.map_or(f64::NAN, ratio));
        self.warn_of_time(run);
        Ok(handed_on.map_or(station.vehicle.gas, |visit| visit.tank.gas))
    }

    fn warn_of_short_fills(&self, run: &mut Run, least_ratio: f64) {
        let visits = &self.service.visits;
        let short = visits.iter().filter(|visit| visit.stop.is_none()).count();
        // A queue of no stated length is there to find the first short fill.
        let is_probe = !self.is_day && !run.args.is_written(In::Vehicles);
        if short > 0 && (!is_probe || self.service.all_full.visits == 0) {
            run.warn(WarningCode::ShortFill, || {
                message!(
                    "{short} of {all} vehicles leave short of their target, the emptiest {least} full; raise the banks' pressure or volume, or the compressor's flow",
                    short,
                    all = visits.len(),
                    least = Percent.of(least_ratio),
                )
            });
        } else if self.station.targets.settled_density.is_some()
            && visits.iter().any(|visit| visit.stop == Some(StopReason::Pressure))
        {
            run.warn(
                WarningCode::ShortFill,
                || "`final_pressure` ends fills before `settled_pressure` does; they count as filled",
            );
        }
        if is_probe && short == 0 {
            run.warn(WarningCode::Unfinished, || {
                format!("none of the first {} vehicles leaves short, so the station fills more", visits.len())
            });
        }
    }

    /// How long the station takes over these vehicles if more of the same follow, s: as long as the dispensers
    /// or the compressor need, whichever is slower.
    fn cycle_time(&self) -> f64 {
        let (station, end) = (self.station, &self.service.end);
        let compressing = station.recharge.map_or(0.0, |recharge| self.dispensed(end) / recharge.flow);
        let first_arrival = station.arrivals.first().copied().unwrap_or(0.0);
        (end.time - first_arrival + if self.is_day { 0.0 } else { station.changeover_time }).max(compressing)
    }

    fn needs_longer_than(&self, period: f64) -> bool {
        // The last vehicle of an even stream may well be at its dispenser when the period ends.
        let last_fill = self.service.visits.last().map_or(0.0, |last| last.fill_time);
        self.cycle_time() > period + last_fill + self.station.changeover_time
    }

    /// Warns if the next day, or the next row of a series, could not start as this one did.
    fn warn_of_time(&self, run: &mut Run) {
        let (period, what) = match run.period {
            _ if self.is_day => (DAY, "a day"),
            Some(period) => (period, "their row"),
            None => return,
        };
        if self.needs_longer_than(period) {
            run.warn(WarningCode::Backlog, || {
                message!(
                    "the dispensers or the compressor need {needed} for the vehicles of {what}, so the station cannot keep this up",
                    needed = Hours.of(self.cycle_time()),
                    what,
                )
            });
        }
    }

    /// Reports on the compressor, and enters its electricity and its draw on the `inlet` in the ledger.
    pub fn compression(
        &self,
        run: &mut Run,
        inlet: &Stream,
        compressor: &BankCompressor,
    ) -> Result<(), Problem> {
        let Self { station, service, until, .. } = *self;
        let ambient = run.surroundings.temperature;
        // The work done until a moment, and that with the work which then restores the banks, J.
        let work_until = |moment: &Checkpoint| -> Result<[f64; 2], FlashError> {
            let done = compressor.work_of(&service.deliveries[..moment.deliveries])?;
            Ok([done, done + compressor.work_to_restore(station.banks, &moment.banks, ambient)?])
        };
        let dispensed = self.dispensed(&service.end);
        if !(dispensed > 0.0) {
            run.ledger.mean_draw = Some(0.0);
            run.set(Out::RechargePower, 0.0);
            return Ok(());
        }
        let [done, mut work] = work_until(until).map_err(|error| failure(run, error))?;
        run.set(
            Out::CompressionEnergy,
            (work / self.dispensed(until) + inlet.compression_work) / self.fluid.molar_mass,
        );

        // A station that falls behind cannot do a day's work in each day of the year.
        let day = if self.needs_longer_than(DAY) { self.cycle_time() } else { DAY };
        let period = if self.is_day { Some(day) } else { run.period };
        let is_billed = period.is_some() || run.surroundings.prices.is_some();
        if is_billed && until.visits < service.end.visits {
            [_, work] = work_until(&service.end).map_err(|error| failure(run, error))?;
        }
        let duration = period.unwrap_or_else(|| self.cycle_time());
        run.ledger.mean_draw = Some(dispensed / duration);
        run.ledger.power_drawn = if period.is_some() { work / duration } else { done / until.time };
        run.set(Out::RechargePower, run.ledger.power_drawn);
        run.ledger.deferred_power = work / duration - run.ledger.power_drawn;

        let highest = station.banks.iter().map(|bank| bank.gas.p).fold(0.0, f64::max);
        if let Some(recharge) = station.recharge {
            let topping_up = compressor.work(highest).map_err(|error| failure(run, error))?;
            run.set(Out::PeakPower, recharge.flow * (topping_up + inlet.compression_work));
            if recharge.flow > inlet.flow * (1.0 + 1e-9) {
                run.warn(WarningCode::SupplyFlow, || {
                    message!(
                        "`recharge_flow` is more than the {flow} that reach it",
                        flow = MassFlow.of(inlet.mass_flow())
                    )
                });
            }
        }
        if inlet.state.p < highest {
            run.note(|| {
                message!(
                    "Its compressor has {stages} stages, each cooled to {cooled}, and discharges at the pressure of the bank that it fills.",
                    stages = compressor.stages as usize,
                    cooled = Temperature.of(compressor.cooled),
                )
            });
        }
        Ok(())
    }
}
