//! The keys that describe a tank and what passes its valve, in every unit that has one.

use std::f64::consts::PI;

use super::model::{Boundary, Construction, Cylinder, FlowLaw, Wall, WallLayer};
use crate::equipment::{Arguments, Fluid, Input, Kind, Run, declare};
use crate::flash::{Given, State};
use crate::outcome::{Problem, message};
use crate::quantity::Dimension::{self, *};

pub(super) const WALLS: &[&str] = &["adiabatic", "isothermal", "type-1", "type-2", "type-3", "type-4"];
/// The service pressure of ISO 11439, over the ambient one, Pa.
const SERVICE_PRESSURE: f64 = 20e6;
/// A cylinder is at least half as long as it is wide. A pipe may be as long as it likes.
const LEAST_LENGTH_PER_DIAMETER: f64 = 0.5;

pub(super) const fn volume(help: &'static str) -> Input {
    Input::quantity("volume", Dimension::Volume, help).at_least(1e-5).at_most(1e6)
}

/// A pressure between a rough vacuum and the end of every equation of state here.
pub(super) const fn pressure(key: &'static str, help: &'static str) -> Input {
    Input::quantity(key, Pressure, help).at_least(100.0).at_most(280e6).optional()
}

pub(super) const fn temperature(key: &'static str, help: &'static str) -> Input {
    Input::quantity(key, Temperature, help).at_least(20.0).at_most(1000.0).optional()
}

pub(super) const fn duration(key: &'static str, help: &'static str) -> Input {
    Input::quantity(key, Time, help).at_least(1e-3).at_most(super::model::LONGEST_TRANSFER).optional()
}

const fn property(
    key: &'static str,
    dimension: Dimension,
    (low, high): (f64, f64),
    help: &'static str,
) -> Input {
    Input::quantity(key, dimension, help).at_least(low).at_most(high).optional()
}

const LEAST_THICKNESS: f64 = 1e-4;
const THICKNESS: (f64, f64) = (LEAST_THICKNESS, 2.0);
const DENSITY: (f64, f64) = (10.0, 25e3);
const SPECIFIC_HEAT: (f64, f64) = (50.0, 1e4);
const CONDUCTIVITY: (f64, f64) = (1e-3, 1e3);

declare! {
    pub(super) TANK_INPUTS: [Input] by TankIn {
        Volume = volume("water volume of the tank, all its cylinders together").optional(),
        InitialPressure = pressure("initial_pressure", "in the tank at the start"),
        InitialTemperature = temperature("initial_temperature", "of gas and wall at the start; by default the ambient one"),
        Wall = Input::choice("wall", WALLS, "no heat transfer, a constant temperature (slow fill), or a cylinder: steel, hoop-wrapped steel, wrapped aluminium, wrapped plastic").optional(),
        ServicePressure = pressure("service_pressure", "the tank's rating; by default 200 barg, or a higher `settled_pressure`"),
        Cylinders = Input::of("cylinders", Kind::Count, "the number of identical cylinders that share the volume and the flow").at_most(1e4).default("1"),
        Diameter = property("diameter", Bore, (5e-3, 100.0), "inside one cylinder; by default a third of its length"),
        Orientation = Input::choice("orientation", &["horizontal", "vertical"], "how the cylinders are mounted").default("horizontal"),
        LinerThickness = property("liner.thickness", Bore, THICKNESS, "of the liner, or of the whole wall of type 1; by default what type, diameter and rating ask for"),
        LinerDensity = property("liner.density", Density, DENSITY, "by default that of the type's material, like the next two"),
        LinerSpecificHeat = property("liner.specific_heat", SpecificHeat, SPECIFIC_HEAT, "heat capacity of the liner per mass"),
        LinerConductivity = property("liner.conductivity", Conductivity, CONDUCTIVITY, "thermal conductivity of the liner"),
        WrapThickness = property("wrap.thickness", Bore, THICKNESS, "of the fibre wrap of types 2 to 4; by default what type, diameter and rating ask for"),
        WrapDensity = property("wrap.density", Density, DENSITY, "by default that of the type's material, like the next two"),
        WrapSpecificHeat = property("wrap.specific_heat", SpecificHeat, SPECIFIC_HEAT, "heat capacity of the wrap per mass"),
        WrapConductivity = property("wrap.conductivity", Conductivity, CONDUCTIVITY, "thermal conductivity across the wrap"),
        OuterHeatTransfer = property("outer_heat_transfer", HeatTransfer, (0.0, 1e5), "from the outer surface to the surroundings; by default 8 W/(m2 K), for still air"),
        HydrogenLimit = Input::quantity("hydrogen_limit", Percent, "more hydrogen than this, by mole, is warned of in a steel cylinder; a customary figure").at_least(0.0).at_most(1.0).default("2 %"),
        Flow = Input::flow("flow", "a constant flow").optional(),
        Orifice = property("orifice", Bore, (1e-5, 2.0), "diameter of the restriction that sets the flow"),
        DischargeCoefficient = Input::fraction("discharge_coefficient", "discharge coefficient of the orifice").at_least(0.01).default("0.85"),
    }
}

const LINER: [TankIn; 4] =
    [TankIn::LinerThickness, TankIn::LinerDensity, TankIn::LinerSpecificHeat, TankIn::LinerConductivity];
const WRAP: [TankIn; 4] =
    [TankIn::WrapThickness, TankIn::WrapDensity, TankIn::WrapSpecificHeat, TankIn::WrapConductivity];
/// What only a cylinder of type 1 to 4 has, beside its layers.
const SHAPE: [TankIn; 4] =
    [TankIn::Cylinders, TankIn::Diameter, TankIn::Orientation, TankIn::OuterHeatTransfer];
pub(super) const WITH_CYLINDER: &str = "with a `wall` of \"type-1\" to \"type-4\"";

/// What a `wall` key chose. It owns what a [`Boundary`] borrows.
pub(super) struct WallChoice {
    pub wall: Option<Wall>,
    is_isothermal: bool,
    /// The gas touches steel.
    pub is_steel: bool,
}

impl WallChoice {
    /// `choice` is a position in [`WALLS`]. `make` is called if it is a cylinder.
    pub fn of(
        choice: usize,
        make: impl FnOnce(Construction) -> Result<Wall, Problem>,
    ) -> Result<Self, Problem> {
        let construction = choice.checked_sub(2).map(|number| Construction::ALL[number]);
        Ok(Self {
            wall: construction.map(make).transpose()?,
            is_isothermal: choice == 1,
            is_steel: matches!(construction, Some(Construction::Type1 | Construction::Type2)),
        })
    }

    pub fn boundary(&self) -> Boundary<'_> {
        match &self.wall {
            Some(wall) => Boundary::Wall(wall),
            None if self.is_isothermal => Boundary::Isothermal,
            None => Boundary::Adiabatic,
        }
    }

    /// Says in the report what was taken for a cylinder.
    pub fn describe(&self, run: &mut Run) {
        let Some(Wall { cylinder, cylinders, .. }) = &self.wall else { return };
        run.note(|| {
            let wrap = cylinder.wrap.map(|wrap| message!(" under {thickness} of wrap", thickness = Bore.of(wrap.thickness)));
            message!(
                "The tank is {count} cylinder{plural} of {diameter} by {length} inside, with a wall of {liner}{wrap}; empty, it weighs {mass}.",
                count = *cylinders as usize,
                plural = if *cylinders > 1.0 { "s" } else { "" },
                diameter = Bore.of(cylinder.diameter),
                length = Bore.of(cylinder.length),
                liner = Bore.of(cylinder.liner.thickness),
                wrap = wrap.unwrap_or_default(),
                mass = Mass.of(cylinders * cylinder.mass()),
            )
        });
    }
}

/// The rating of the tank, Pa. It is at least `settled`, if that is a target.
pub(super) fn service_pressure(args: &Arguments, settled: Option<f64>) -> f64 {
    let usual = SERVICE_PRESSURE + args.ambient_pressure;
    args.stated(TankIn::ServicePressure).unwrap_or(usual.max(settled.unwrap_or(0.0)))
}

/// A position in [`WALLS`].
pub(super) fn chosen_wall(args: &Arguments) -> Result<usize, Problem> {
    args.choice(TankIn::Wall).ok_or_else(|| {
        let help =
            "add wall = \"type-1\" (steel) to \"type-4\" (plastic liner), \"adiabatic\" or \"isothermal\"";
        args.refuse(TankIn::Wall, format!("`{}` needs `wall`", args.name)).help(help)
    })
}

/// The wall of a tank of `volume`. `inlet_bore` is that of a tank being filled.
pub(super) fn shell(
    args: &Arguments,
    volume: f64,
    rating: f64,
    inlet_bore: Option<f64>,
) -> Result<WallChoice, Problem> {
    WallChoice::of(chosen_wall(args)?, |construction| {
        let count = args.number(TankIn::Cylinders);
        let usual = Cylinder::new(construction, volume / count, args.stated(TankIn::Diameter), rating);
        if !(usual.length >= LEAST_LENGTH_PER_DIAMETER * usual.diameter) {
            let message = message!(
                "a cylinder of this `diameter` would be {length} long",
                length = Length.of(usual.length)
            );
            return Err(args
                .refuse(TankIn::Diameter, message)
                .help("check `diameter`, `volume` and `cylinders`"));
        }
        let stated =
            |[thickness, density, specific_heat, conductivity]: [TankIn; 4], usual: WallLayer| WallLayer {
                thickness: args.stated(thickness).unwrap_or(usual.thickness.max(LEAST_THICKNESS)),
                density: args.stated(density).unwrap_or(usual.density),
                specific_heat: args.stated(specific_heat).unwrap_or(usual.specific_heat),
                conductivity: args.stated(conductivity).unwrap_or(usual.conductivity),
            };
        let cylinder = Cylinder {
            upright: args.choice(TankIn::Orientation) == Some(1),
            liner: stated(LINER, usual.liner),
            wrap: usual.wrap.map(|wrap| stated(WRAP, wrap)),
            inlet_bore: inlet_bore.unwrap_or(usual.inlet_bore),
            outer_heat_transfer: args.stated(TankIn::OuterHeatTransfer).unwrap_or(usual.outer_heat_transfer),
            ..usual
        };
        Ok(Wall::new(cylinder, count))
    })
}

/// Refuses keys that describe what the chosen wall does not have. A study may vary `wall`, so this is asked
/// once, of the scenario as it is written.
pub(super) fn check(args: &Arguments) -> Result<(), Problem> {
    if !args.has(TankIn::Orifice) {
        args.refuse_idle(&[TankIn::DischargeCoefficient], "with an `orifice`")?;
    }
    match args.choice(TankIn::Wall) {
        None | Some(0 | 1) => args.refuse_idle([SHAPE, LINER, WRAP].as_flattened(), WITH_CYLINDER),
        Some(2) => args.refuse_idle(&WRAP, "to types 2 to 4; the wall of type 1 is all `liner`"),
        Some(_) => Ok(()),
    }
}

/// The flow or the orifice, if one is stated.
pub(super) fn law(args: &Arguments, fluid: &Fluid) -> Result<Option<FlowLaw>, Problem> {
    let orifice = args
        .stated(TankIn::Orifice)
        .map(|bore| args.number(TankIn::DischargeCoefficient) * PI / 4.0 * bore * bore);
    let rate = args.quantity(TankIn::Flow).map(|flow| fluid.molar_flow(flow)).transpose()?;
    Ok(rate.map(FlowLaw::Rate).or(orifice.map(FlowLaw::Orifice)))
}

/// The gas in a vessel, as one phase.
pub(super) fn gas_at(run: &Run, fluid: &Fluid, t: f64, p: f64) -> Result<State, Problem> {
    fluid.medium.one_phase(Given::Tp(t, p), None).map_err(|error| run.failure(&error))
}

pub(super) fn initial_temperature(run: &Run) -> f64 {
    run.args.stated(TankIn::InitialTemperature).unwrap_or(run.surroundings.temperature)
}
