//! How much gas a valve of a given size passes: by IEC 60534-2-1, and by the equations of regulator makers.

use crate::equipment::{Run, Stream};
use crate::flash::Phase;
use crate::outcome::{Problem, WarningCode, message};
use crate::quantity::Dimension::Percent;
use crate::quantity::significant;

/// N₆ for kg/s, Pa and kg/m³: the standard's 3.16 for kg/h and kPa, which is √10 rounded.
const N6: f64 = 0.1 / 3600.0;
/// Of dry air at 15 °C and 101.325 kPa by ISO 6976, kg/m³.
const STANDARD_AIR_DENSITY: f64 = 1.225_52;
/// The least vapour fraction that is sized as a gas.
const LEAST_VAPOR: f64 = 0.98;
/// The greatest isentropic exponent that enters the equations, a little above a monatomic ideal gas's. A dense
/// gas has 2 to 4, with which the flow would never choke.
pub(in crate::equipment::station) const GREATEST_EXPONENT: f64 = 1.7;

/// The measure in which the size of a valve is stated. Cv is converted to Kv.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Coefficient {
    /// W = N₆ Kv Y √(x p₁ ρ₁), with x no greater than x_c = x_T κ/1.4, and Y = 1 − x/(3 x_c).
    Kv,
    /// Q = 0.526 F_c Cg p₁ sin(K₁ √x), with the sine taken as 1 from x = ½ or from an angle of 90°.
    Cg,
    /// Q = F_c KG p₁ √(x (1 − x)), with x no greater than ½.
    Kg,
}

/// The equations of flow for one inlet state. `x` is the pressure drop over the inlet pressure.
pub(super) struct FlowEquations {
    /// The isentropic exponent, no greater than [`GREATEST_EXPONENT`].
    pub exponent: f64,
    /// x_c of IEC 60534-2-1.
    iec_choking_ratio: f64,
    /// N₆ √(p₁ ρ₁), kg/s.
    iec_scale: f64,
    /// K₁, in radians.
    body_factor: f64,
    /// F_c p₁ in kg/s, where F_c = √(175.8/(d T₁)) gives Sm³/h for each bar, and d is the relative density.
    regulator_scale: f64,
}

/// The isentropic exponent of a gas, or of the vapour in a mist. `None` if `stream` holds more liquid than that.
pub(in crate::equipment::station) fn gas_exponent(
    run: &Run,
    stream: &Stream,
) -> Result<Option<f64>, Problem> {
    Ok(match stream.state.phase {
        Phase::Gas | Phase::Condensing => Some(stream.state.isentropic_exponent),
        Phase::Split(vapor) if vapor >= LEAST_VAPOR => {
            let parts = stream.fluid.medium.split(&stream.state).map_err(|error| run.failure(&error))?;
            parts.map(|[(_, gas), _]| gas.isentropic_exponent)
        }
        Phase::Split(_) | Phase::Liquid => None,
    })
}

impl FlowEquations {
    /// `None` unless the inlet is a gas, or a mist that counts as a gas of its mean density. `k1` is in degrees.
    pub fn new(run: &mut Run, inlet: &Stream, xt: f64, k1: f64) -> Result<Option<Self>, Problem> {
        let state = &inlet.state;
        let Some(exponent) = gas_exponent(run, inlet)? else { return Ok(None) };
        if let Phase::Split(vapor) = state.phase {
            run.warn(WarningCode::OutOfRange, || {
                message!(
                    "{liquid} of what enters is liquid, which IEC 60534-2-1 does not cover: Kv is an estimate",
                    liquid = Percent.of(1.0 - vapor)
                )
            });
        }
        if exponent > GREATEST_EXPONENT {
            run.warn(WarningCode::OutOfRange, || {
                let exponent = significant(exponent, 3);
                format!(
                    "the isentropic exponent, {exponent}, is above the {GREATEST_EXPONENT} to which IEC 60534-2-1's \
                     equation is taken here: Kv and the onset of choking are estimates"
                )
            });
        }
        let (exponent, standard_density) = (exponent.min(GREATEST_EXPONENT), inlet.fluid.standard_density);
        let gas_factor = (175.8 * STANDARD_AIR_DENSITY / (standard_density * state.t)).sqrt();
        Ok(Some(Self {
            exponent,
            iec_choking_ratio: xt * exponent / 1.4,
            iec_scale: N6 * (state.p * state.density()).sqrt(),
            body_factor: k1.to_radians(),
            regulator_scale: gas_factor * state.p / 1e5 * standard_density / 3600.0,
        }))
    }

    /// The `x` beyond which no more gas passes.
    pub fn choking_ratio(&self, by: Coefficient) -> f64 {
        match by {
            Coefficient::Kv => self.iec_choking_ratio,
            Coefficient::Cg => (std::f64::consts::FRAC_PI_2 / self.body_factor).powi(2).min(0.5),
            Coefficient::Kg => 0.5,
        }
    }

    /// kg/s through a coefficient of 1 at the pressure-drop ratio `x`.
    pub fn flow(&self, by: Coefficient, x: f64) -> f64 {
        let choking = self.choking_ratio(by);
        let x = x.clamp(0.0, choking);
        match by {
            Coefficient::Kv => self.iec_scale * (1.0 - x / (3.0 * choking)) * x.sqrt(),
            Coefficient::Cg if x == choking => 0.526 * self.regulator_scale,
            Coefficient::Cg => 0.526 * self.regulator_scale * (self.body_factor * x.sqrt()).sin(),
            Coefficient::Kg => self.regulator_scale * (x * (1.0 - x)).sqrt(),
        }
    }

    /// The inverse of [`Self::flow`] below choking.
    pub fn ratio(&self, by: Coefficient, flow: f64) -> f64 {
        let choking = self.choking_ratio(by);
        match by {
            // With s² = x/x_c, the cubic s − s³/3 = r has the root s = 2 sin(asin(3r/2)/3).
            Coefficient::Kv => {
                let r = flow / (self.iec_scale * choking.sqrt());
                choking * (2.0 * ((1.5 * r).asin() / 3.0).sin()).powi(2)
            }
            // The equation jumps at x = ½, and every flow within the jump has that ratio.
            Coefficient::Cg => ((flow / self.flow(by, 1.0)).asin() / self.body_factor).powi(2).min(choking),
            Coefficient::Kg => (0.5 * (flow / self.flow(by, 1.0)).asin()).sin().powi(2),
        }
    }
}
