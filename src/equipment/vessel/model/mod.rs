//! The physics of gas vessels, which knows nothing of scenarios.

mod compressor;
mod convection;
mod cylinder;
mod emptying;
mod filling;
mod network;
mod passage;
mod queue;
mod tank;
mod wall;

pub(super) use compressor::BankCompressor;
pub(super) use cylinder::{Construction, Cylinder, WallLayer};
pub(super) use emptying::Emptying;
pub(super) use filling::{
    FillRate, FillTargets, Filling, LEAST_PRESSURE_DIFFERENCE, LONGEST_TRANSFER, StopReason, TankSample,
    Transfer,
};
pub(super) use network::MOST_DISPENSERS;
pub(super) use passage::{FlowLaw, neighbors};
pub(super) use queue::{Checkpoint, Forecourt, Recharge, Service, Station, Visit};
pub(super) use tank::{Boundary, Tank, TankEnvironment};
pub(super) use wall::Wall;

use crate::flash::FlashError;
use crate::outcome::{Message, message};
use crate::quantity::Dimension::{Pressure, Temperature, Time};

/// Why a transfer could not be followed to its end.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{}", self.message())]
pub(crate) enum VesselError {
    Flash(#[from] FlashError),
    RampUnreachable,
    Stalled { time: f64 },
    Liquefies { time: f64, t: f64, p: f64 },
    NeverFull,
    CompressorCyclesTooOften,
}

impl VesselError {
    /// What happened.
    pub fn message(&self) -> Message {
        match *self {
            Self::Flash(ref error) => error.to_string().into(),
            Self::RampUnreachable => {
                "the supply is so cold that letting it in lowers the pressure, which no ramp can follow"
                    .into()
            }
            Self::Stalled { time } => {
                message!("the flow could not be followed beyond {time}", time = Time.of(time))
            }
            Self::Liquefies { time, t, p } => message!(
                "after {time}, at {t} and {p}, the gas turns liquid, and a tank is followed in time only while it holds gas",
                time = Time.of(time),
                t = Temperature.of(t),
                p = Pressure.of(p),
            ),
            Self::NeverFull => "a vehicle is not full after a year".into(),
            Self::CompressorCyclesTooOften => {
                "the compressor starts and stops too often to be followed".into()
            }
        }
    }

    /// What to change.
    pub fn help(&self) -> Message {
        match self {
            Self::Flash(error) => return error.help().into(),
            Self::RampUnreachable => "state an `orifice` or a `flow` in place of the ramp",
            Self::Stalled { .. } => "check the volume, the flow and the wall: they are far out of proportion",
            Self::Liquefies { .. } => {
                "end the flow before that with `final_pressure`, or keep the gas warmer"
            }
            Self::NeverFull => "check `volume` and the key that sets the flow",
            Self::CompressorCyclesTooOften => "make the banks larger, or `recharge_flow` smaller",
        }
        .into()
    }
}
