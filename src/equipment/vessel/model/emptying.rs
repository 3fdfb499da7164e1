//! Lets a tank down into a line of lower pressure.

use super::VesselError;
use super::filling::{HISTORY_POINTS, LEAST_PRESSURE_DIFFERENCE, StopReason, TankSample, Transfer};
use super::network::{Approach, Interval, Resolution, TankNetwork};
use super::passage::{Downstream, FlowLaw, Passage, Upstream};
use super::tank::{Tank, TankEnvironment};

pub(crate) struct Emptying {
    pub law: FlowLaw,
    /// Behind the regulator or the orifice, Pa.
    pub outlet_pressure: f64,
    /// Pa.
    pub final_pressure: Option<f64>,
    /// s.
    pub max_time: f64,
}

impl Emptying {
    pub fn run<'t>(
        &self,
        tank: Tank<'t>,
        surroundings: &TankEnvironment,
    ) -> Result<Transfer<'t>, VesselError> {
        let nearest = |network: &TankNetwork| {
            let p = network.tanks[0].gas.p;
            let overshoot = 1.0 + LEAST_PRESSURE_DIFFERENCE - p / self.outlet_pressure;
            let equalized = Approach { overshoot, event: StopReason::Equalized };
            let emptied = |last: f64| Approach { overshoot: 1.0 - p / last, event: StopReason::Pressure };
            self.final_pressure.map_or(equalized, |last| emptied(last).or_nearer(equalized))
        };
        let span = tank.gas.p - self.final_pressure.unwrap_or(self.outlet_pressure);
        let interval = Interval {
            surroundings,
            passages: &[Passage {
                from: Upstream::Tank(0),
                to: Downstream::Line(self.outlet_pressure),
                law: self.law,
            }],
            until: self.max_time,
            resolution: Resolution { pressure: span / HISTORY_POINTS, time: self.max_time / HISTORY_POINTS },
        };
        let mut history = Vec::new();
        let mut network = TankNetwork::new(vec![tank]);
        let is_reached = network.run(
            &interval,
            |network| nearest(network).overshoot,
            |network| history.push(TankSample::of(network, 0)),
        )?;
        let stop = if is_reached { nearest(&network).event } else { StopReason::Time };
        Ok(Transfer { tank: network.tanks[0], time: network.time, stop, history })
    }
}
