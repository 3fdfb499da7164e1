//! The work of putting gas back into storage banks.

use super::queue::Delivery;
use super::tank::Tank;
use crate::flash::{FlashError, Given, State};
use crate::phase::Medium;

/// The highest pressure ratio of a stage, where their number is not stated.
const USUAL_RATIO: f64 = 4.0;
/// The parts in which the slow recharge of a bank is summed.
const PARTS: usize = 16;

/// A piston compressor: it discharges at whatever pressure the bank has.
pub(crate) struct BankCompressor<'a> {
    pub medium: &'a Medium,
    pub suction: State,
    pub stages: f64,
    /// Isentropic over electric work.
    pub efficiency: f64,
    /// The temperature after each stage's cooler, K.
    pub cooled: f64,
}

impl BankCompressor<'_> {
    pub fn usual_stages(pressure_ratio: f64) -> f64 {
        pressure_ratio.log(USUAL_RATIO).ceil().max(1.0)
    }

    /// To deliver a mole at `discharge`, J.
    pub fn work(&self, discharge: f64) -> Result<f64, FlashError> {
        if discharge <= self.suction.p {
            return Ok(0.0);
        }
        let ratio = (discharge / self.suction.p).powf(1.0 / self.stages);
        let (mut gas, mut work) = (self.suction, 0.0);
        for _ in 0..self.stages as usize {
            let ideal = self.medium.one_phase(Given::Ps(gas.p * ratio, gas.s), Some(&gas))?;
            work += ideal.h - gas.h;
            gas = self.medium.one_phase(Given::Tp(self.cooled, ideal.p), Some(&ideal))?;
        }
        Ok(work / self.efficiency)
    }

    /// For `deliveries`, J.
    pub fn work_of(&self, deliveries: &[Delivery]) -> Result<f64, FlashError> {
        deliveries
            .iter()
            .try_fold(0.0, |sum, delivery| Ok(sum + delivery.amount * self.work(delivery.pressure)?))
    }

    /// For a slow recharge at the `ambient` temperature, until the `banks` hold what the `full` ones did, J.
    pub fn work_to_restore(&self, full: &[Tank], banks: &[Tank], ambient: f64) -> Result<f64, FlashError> {
        let mut work = 0.0;
        for (full, bank) in full.iter().zip(banks) {
            let part = (full.amount() - bank.amount()) / PARTS as f64;
            for k in 0..PARTS {
                let density = (bank.amount() + part * (k as f64 + 0.5)) / bank.volume;
                work += part * self.work(self.medium.one_phase(Given::Td(ambient, density), None)?.p)?;
            }
        }
        Ok(work)
    }
}
