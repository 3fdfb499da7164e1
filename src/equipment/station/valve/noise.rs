//! The aerodynamic noise of a valve with a single-stage trim, by the method of IEC 60534-8-3.
//!
//! A share of the jet's power becomes sound inside the pipe. Each third-octave band of it loses some in the pipe's
//! wall, and the A-weighted sum is the level 1 m from that wall.

use std::f64::consts::PI;

use crate::equipment::PipeSection;
use crate::quantity::{ATMOSPHERE, GAS_CONSTANT};

/// kg/m³.
const STEEL_DENSITY: f64 = 7800.0;
/// m/s.
const SOUND_IN_STEEL: f64 = 5000.0;
/// m/s.
const SOUND_IN_AIR: f64 = 343.0;
/// Above this Mach number the gas that leaves the valve's body makes noise of its own.
pub(super) const QUIET_MACH: f64 = 0.3;

/// The centre of each third-octave band in Hz, and its A-weighting in dB by IEC 61672-1.
#[rustfmt::skip]
const BANDS: [(f64, f64); 33] = [
    (12.5, -63.4), (16.0, -56.7), (20.0, -50.5), (25.0, -44.7), (31.5, -39.4), (40.0, -34.6), (50.0, -30.2),
    (63.0, -26.2), (80.0, -22.5), (100.0, -19.1), (125.0, -16.1), (160.0, -13.4), (200.0, -10.9), (250.0, -8.6),
    (315.0, -6.6), (400.0, -4.8), (500.0, -3.2), (630.0, -1.9), (800.0, -0.8), (1000.0, 0.0), (1250.0, 0.6),
    (1600.0, 1.0), (2000.0, 1.2), (2500.0, 1.3), (3150.0, 1.2), (4000.0, 1.0), (5000.0, 0.5), (6300.0, -0.1),
    (8000.0, -1.1), (10000.0, -2.5), (12500.0, -4.3), (16000.0, -6.6), (20000.0, -9.3),
];

/// A valve at work, in SI.
pub(super) struct NoiseInputs {
    pub mass_flow: f64,
    pub inlet_pressure: f64,
    pub inlet_density: f64,
    pub outlet_pressure: f64,
    pub outlet_temperature: f64,
    /// The isentropic exponent, which must be above 1.
    pub exponent: f64,
    pub molar_mass: f64,
    /// The Cv at the present opening.
    pub cv: f64,
    /// The diameter of the valve's outlet.
    pub size: f64,
    pub pipe: PipeSection,
    /// The pressure recovery factor F_L.
    pub fl: f64,
    /// The valve style modifier F_d.
    pub fd: f64,
    /// A_η, the decimal logarithm of the acoustic efficiency at Mach 1.
    pub an: f64,
    /// St_p, the Strouhal number of the peak frequency.
    pub strouhal: f64,
    pub ambient_pressure: f64,
}

struct SoundSource {
    /// W.
    power: f64,
    /// Hz.
    peak_frequency: f64,
}

impl SoundSource {
    /// Its power in the third-octave band around `frequency`.
    fn in_band(&self, frequency: f64) -> f64 {
        let ratio = frequency / self.peak_frequency;
        self.power * from_decibels(-8.0) / ((1.0 + (0.5 * ratio).powf(2.5)) * (1.0 + (0.5 / ratio).powf(1.7)))
    }
}

fn from_decibels(level: f64) -> f64 {
    10.0_f64.powf(0.1 * level)
}

impl NoiseInputs {
    /// The sound pressure level 1 m from the outlet pipe, dBA.
    pub fn level(&self) -> f64 {
        let PipeSection { bore, wall } = self.pipe;
        let (jet, outlet) = (self.jet(), self.outlet_turbulence());
        let outside = BANDS.iter().map(|&(frequency, weighting)| {
            let power =
                jet.in_band(frequency) + outlet.as_ref().map_or(0.0, |source| source.in_band(frequency));
            power * self.transmission(frequency) * from_decibels(weighting)
        });
        let power_to_pressure = 3.2e9 * self.outlet_density() * self.outlet_sound_speed() / (bore * bore);
        let spreading = (bore + 2.0 * wall) / (bore + 2.0 * wall + 2.0);
        let convection = -16.0 * (1.0 - self.pipe_mach().min(QUIET_MACH)).log10();
        10.0 * (outside.sum::<f64>() * power_to_pressure * spreading).log10() + convection
            - self.size_damping()
    }

    fn outlet_density(&self) -> f64 {
        self.inlet_density * self.outlet_pressure / self.inlet_pressure
    }

    fn outlet_sound_speed(&self) -> f64 {
        (self.exponent * GAS_CONSTANT * self.outlet_temperature / self.molar_mass).sqrt()
    }

    pub fn pipe_mach(&self) -> f64 {
        self.mass_flow
            / (PI / 4.0 * self.pipe.bore.powi(2) * self.outlet_density() * self.outlet_sound_speed())
    }

    /// The jet in the trim, in whichever of the standard's regimes the pressure ratio puts it.
    fn jet(&self) -> SoundSource {
        let (k, fl_squared) = (self.exponent, self.fl * self.fl);
        let x = 1.0 - self.outlet_pressure / self.inlet_pressure;
        let critical_x = 1.0 - (2.0 / (k + 1.0)).powf(k / (k - 1.0));
        let sonic_x = fl_squared * critical_x;
        let recovery = (1.0 - critical_x) / (1.0 - sonic_x);
        let shock_x = 1.0 - k.powf(-k / (k - 1.0)) / recovery;
        let mach_at =
            |pressure_ratio: f64| (2.0 / (k - 1.0) * (pressure_ratio.powf((k - 1.0) / k) - 1.0)).sqrt();
        let inlet_sound_squared = k * self.inlet_pressure / self.inlet_density;

        // The speed that carries the stream's power, the acoustic efficiency over 10^An, and the speed that
        // sets the peak frequency.
        let (speed, efficiency, peak_speed) = if x <= sonic_x {
            let throat_pressure = 1.0 - x / fl_squared;
            let mach = mach_at(1.0 / throat_pressure);
            let speed = mach * (inlet_sound_squared * throat_pressure.powf((k - 1.0) / k)).sqrt();
            (speed, fl_squared * mach.powi(3), speed)
        } else {
            let sonic = (2.0 / (k + 1.0) * inlet_sound_squared).sqrt();
            let mach = mach_at((1.0 / (recovery * (1.0 - x))).min(22.0));
            let power = 6.6 * fl_squared;
            if x <= critical_x.max(shock_x) {
                (sonic, (x / critical_x).min(1.0) * mach.powf(power), mach * sonic)
            } else {
                (
                    sonic,
                    0.5 * mach * mach * 2.0_f64.powf(0.5 * power),
                    1.4 * sonic / (mach * mach - 1.0).sqrt(),
                )
            }
        };
        let jet_diameter = 0.0046 * self.fd * (self.cv * self.fl).sqrt();
        SoundSource {
            power: 10.0_f64.powf(self.an) * efficiency * 0.5 * self.mass_flow * speed * speed,
            peak_frequency: self.strouhal * peak_speed / jet_diameter,
        }
    }

    /// The gas that widens from the valve's outlet into the pipe, if the pipe is fast enough for that to count.
    fn outlet_turbulence(&self) -> Option<SoundSource> {
        const CONTRACTION: f64 = 0.93;
        (self.pipe_mach() > QUIET_MACH).then(|| {
            let area_ratio = (self.size / self.pipe.bore).powi(2);
            let mach = self.pipe_mach() / (CONTRACTION * area_ratio);
            let speed = mach * self.outlet_sound_speed();
            let stream_power = 0.5 * self.mass_flow * speed * speed * ((1.0 - area_ratio).powi(2) + 0.2);
            SoundSource {
                power: 10.0_f64.powf(self.an) * mach.powi(3) * stream_power,
                peak_frequency: self.strouhal * speed / self.size,
            }
        })
    }

    /// The share of the sound at `frequency` that passes the wall of the pipe.
    fn transmission(&self, frequency: f64) -> f64 {
        let (PipeSection { bore, wall }, sound_speed) = (self.pipe, self.outlet_sound_speed());
        let ring = SOUND_IN_STEEL / (PI * bore);
        let inner_coincidence = ring * sound_speed / (4.0 * SOUND_IN_AIR);
        let outer_coincidence = 3.0_f64.sqrt() * SOUND_IN_AIR.powi(2) / (PI * wall * SOUND_IN_STEEL);
        let gx = if frequency < inner_coincidence {
            (inner_coincidence / ring).powf(2.0 / 3.0) * (frequency / inner_coincidence).powi(4)
        } else {
            (frequency / ring).sqrt().min(1.0)
        };
        let gy = (frequency.max(inner_coincidence) / outer_coincidence).min(1.0);
        let wall_impedance = 2.0 * PI * wall * frequency * STEEL_DENSITY * (0.01 / frequency).sqrt();
        let mismatch = (self.outlet_density() * sound_speed + wall_impedance) / (415.0 * gy) + 1.0;
        8.25e-7 * (sound_speed / (wall * frequency)).powi(2) * gx / mismatch * self.ambient_pressure
            / ATMOSPHERE
    }

    /// ΔTL, the further loss of a small valve, dB.
    fn size_damping(&self) -> f64 {
        match self.size {
            ..0.05 => 9.0,
            d @ ..=0.15 => ((-16660.0 * d + 6370.0) * d - 813.0) * d + 35.8,
            _ => 0.0,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Both are by the Python package `fluids` 1.3.1. The first has steel of 8000 kg/m³ for our 7800, which
    /// is up to 10 log(8000/7800) = 0.11 dB quieter.
    #[test]
    fn gives_the_levels_of_fluids() {
        let steam = NoiseInputs {
            mass_flow: 2.22,
            inlet_pressure: 1e6,
            inlet_density: 5.3,
            outlet_pressure: 7.2e5,
            outlet_temperature: 450.0,
            exponent: 1.22,
            molar_mass: 0.0198,
            cv: 77.85 * 1.156,
            size: 0.1,
            pipe: PipeSection { bore: 0.2031, wall: 0.008 },
            fl: 0.808_163,
            fd: 0.296,
            an: -3.8,
            strouhal: 0.2,
            ambient_pressure: ATMOSPHERE,
        };
        assert!((0.0..0.11).contains(&(steam.level() - 91.68)), "{}", steam.level());
        let city_gate = NoiseInputs {
            mass_flow: 10.93,
            inlet_pressure: 71.01325e5,
            inlet_density: 60.56,
            outlet_pressure: 18.01325e5,
            outlet_temperature: 278.15,
            exponent: 1.355,
            molar_mass: 0.01855,
            cv: 34.57 * 1.156,
            pipe: PipeSection { bore: 0.2545, wall: 0.00927 },
            fl: 0.9,
            fd: 0.46,
            an: -4.2,
            strouhal: 0.19,
            ..steam
        };
        assert!((city_gate.level() - 106.19).abs() < 0.01, "{}", city_gate.level());
    }
}
