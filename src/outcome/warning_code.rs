//! Every kind of warning, with the text that stands for it in results.

use std::fmt;

macro_rules! warning_codes {
    ($($variant:ident = $id:literal: $meaning:literal;)*) => {
        /// The kind of a [`Warning`](super::Warning).
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum WarningCode { $(#[doc = $meaning] $variant),* }

        impl WarningCode {
            /// Every kind.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The code as results give it, such as `out_of_range`.
            pub fn id(self) -> &'static str {
                match self { $(Self::$variant => $id),* }
            }

            /// What a warning of this kind means, in one sentence.
            pub fn meaning(self) -> &'static str {
                match self { $(Self::$variant => $meaning),* }
            }
        }
    };
}

warning_codes! {
    // The state of the gas.
    Hydrate = "hydrate": "The gas is below its hydrate temperature, and may hold free water.";
    FreeWater = "free_water": "The gas is below its water dew point, or its water deposits as ice.";
    Freezing = "freezing": "The gas is below 0 °C, so water in or around the pipe can freeze.";
    Condensation = "condensation": "The gas holds liquid hydrocarbons. Under `aga8` it is still computed as all gas.";
    NearDewPoint = "near_dew_point": "The gas is outside its computed phase envelope by less than the model's error.";
    DoseTooHigh = "dose_too_high": "The hydrate margin takes more inhibitor than the model covers.";
    DryIce = "dry_ice": "The carbon dioxide in the gas can freeze, and no solid is computed.";
    Vacuum = "vacuum": "The pressure is below 95 % of the ambient pressure, so a gauge pressure may have been meant.";
    OutOfRange = "out_of_range": "A model is used beyond a limit, which the message names.";

    // The input.
    Normalized = "normalized": "An analysis was more than 0.01 % from its total, and was scaled.";
    Assigned = "assigned": "A lump was split, or an unknown substance was counted as another component.";
    AbsolutePsi = "absolute_psi": "A pressure in `psi` was read as absolute.";
    ThousandsPoint = "thousands_point": "A flow such as `12.000 Sm3/h` was read as 12, and not as twelve thousand.";
    BareFraction = "bare_fraction": "A lone component has no unit, and was read as a mole fraction.";
    FuelBasis = "fuel_basis": "Fuel is priced by a unit that is often gross, and `prices.fuel_basis` is not stated.";
    WaterContent = "water_content": "The analysis lists more water than the inlet states, or the stated water can move a duty by 1 %.";
    File = "file": "Something about a file was guessed.";
    Unconnected = "unconnected": "An inlet or a feed feeds no unit.";

    // Station equipment.
    HeaterLimit = "heater_limit": "A heater is at a limit that was stated for it.";
    DryGas = "dry_gas": "A hydrate margin sets the duty, though the gas is too dry to form hydrate.";
    BathTemperature = "bath_temperature": "A heater must deliver gas within 10 K of its water bath, or hotter.";
    Idle = "idle": "A unit has nothing to do.";
    Choked = "choked": "The flow in a valve is sonic.";
    Undersized = "undersized": "The stated size does not pass the flow.";
    HighVelocity = "high_velocity": "The gas in a pipe, or in the outlet of a valve, is faster than is customary.";
    NotSized = "not_sized": "Too much liquid enters a valve for it to be sized as for a gas.";
    WetSuction = "wet_suction": "Liquid enters a compressor.";
    Pinch = "pinch": "A heat exchanger's temperatures would cross, so it passes less heat than was asked.";
    Reversed = "reversed": "The `hot` stream of a heat exchanger is the colder one.";

    // The flowsheet and its economics.
    SpecSlack = "spec_slack": "A spec's inequality holds without being reached.";
    FixedPreheat = "fixed_preheat": "A heater does not follow the change to valves, so the saving may be too high.";
    ShortPreheat = "short_preheat": "A heater is at its limit, so the saving is not charged with all the heat that is needed.";
    NoShare = "no_share": "The exergy efficiency is outside 0 to 100 %.";
    NoBaseline = "no_baseline": "The station has no solution with valves, so there is no saving to report.";

    // Tanks and vehicles.
    ShortFill = "short_fill": "A limit or the supply ended a fill before its target.";
    SupplyFlow = "supply_flow": "The flow that a fill draws differs from the flow of its supply.";
    Trace = "trace": "The file of a drive cycle may not mean what it was taken for.";
    OffTrace = "off_trace": "The tank misses its `pressure_trace`.";
    TemperatureLimit = "temperature_limit": "The gas in a tank, or its wall, is outside the customary temperatures.";
    PressureLimit = "pressure_limit": "A tank is above the customary limits of its service pressure.";
    Unfinished = "unfinished": "A queue or an emptying was stopped before its end.";
    Backlog = "backlog": "A filling station needs longer than a day, or than a row of a series, for its vehicles.";
    Overload = "overload": "A vehicle falls behind its trace for want of power.";
    Calibration = "calibration": "A known consumption is far from the computed one.";
    SourGas = "sour_gas": "A vehicle's gas holds more H2S than is customary.";
    InertGas = "inert_gas": "A vehicle's gas holds more inert gas than is customary.";
    HydrogenInSteel = "hydrogen_in_steel": "A steel cylinder holds more hydrogen than is customary.";
    Empty = "empty": "The tank is not above `reserve_pressure`.";
    MethaneNumber = "methane_number": "The methane number is low, or its method does not suit the gas.";

    // Rows of a series.
    Unreadable = "unreadable": "A row could not be read, and nothing covers its time.";
    Gap = "gap": "A row is followed by a gap in time.";
    RepeatedTime = "repeated_time": "Two rows have the same time.";
    OutOfOrder = "out_of_order": "Rows were out of order, and were sorted.";
    ClockChange = "clock_change": "A change of daylight-saving time shows as a gap or a repeat.";
    Filled = "filled": "The components in a row were filled up to 100 % with the rest of `gas`.";
    Spike = "spike": "A peak is over twice what is enough for 99 % of the time.";
    PartYear = "part_year": "A payback rests on less than 90 % of a year.";

    // Studies.
    Unsolved = "unsolved": "Some cases have no solution, and the summary leaves them out.";
    CheckFailed = "check_failed": "A case does not meet a check of the design.";
    PartlyNull = "partly_null": "A result does not exist in some of the cases.";
    NoDerivative = "no_derivative": "A derivative does not exist.";
    NotSmooth = "not_smooth": "A slope changes abruptly.";
    NotConverged = "not_converged": "An optimisation stopped before it had converged.";
    NoEffect = "no_effect": "A variable does not move what it is meant to move.";
    AtEdge = "at_edge": "A variable stops where the plant ceases to have a solution.";

    // Analyses of a gas.
    NearCritical = "near_critical": "A fit to the Z chart is used below a reduced temperature of 1.15, where it can be 10 % off.";
    Refused = "refused": "A model has no value at some points, which are left out of its statistics.";
    Untested = "untested": "A fit had too few gases to measure its error on one that it had not seen.";
}

impl fmt::Display for WarningCode {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.id())
    }
}
