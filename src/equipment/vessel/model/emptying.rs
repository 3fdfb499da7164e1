//! Lets a tank down into a line of lower pressure.

use super::VesselError;
use super::filling::{LEAST_DRIVE, POINTS, Sample, Stop, Transfer, further};
use super::network::{Network, Stage};
use super::passage::{Law, Passage, Sink, Source};
use super::tank::{Environment, Tank};

pub(crate) struct Emptying {
    pub law: Law,
    /// Behind the regulator or the orifice, Pa.
    pub outlet_pressure: f64,
    /// Pa.
    pub final_pressure: Option<f64>,
    /// s.
    pub max_time: f64,
}

impl Emptying {
    pub fn run<'t>(&self, tank: Tank<'t>, surroundings: &Environment) -> Result<Transfer<'t>, VesselError> {
        let nearest = |network: &Network| {
            let p = network.tanks[0].gas.p;
            let equalized = (1.0 + LEAST_DRIVE - p / self.outlet_pressure, Stop::Equalized);
            self.final_pressure.map_or(equalized, |last| further((1.0 - p / last, Stop::Pressure), equalized))
        };
        let span = tank.gas.p - self.final_pressure.unwrap_or(self.outlet_pressure);
        let stage = Stage {
            surroundings,
            passages: &[Passage {
                from: Source::Tank(0),
                to: Sink::Line(self.outlet_pressure),
                law: self.law,
            }],
            until: self.max_time,
            resolution: (span / POINTS, self.max_time / POINTS),
        };
        let mut history = Vec::new();
        let mut network = Network::new(vec![tank]);
        let is_reached = network.run(
            &stage,
            |network| nearest(network).0,
            |network| history.push(Sample::of(network, 0)),
        )?;
        let stop = if is_reached { nearest(&network).1 } else { Stop::Time };
        Ok(Transfer { tank: network.tanks[0], time: network.time, stop, history })
    }
}
