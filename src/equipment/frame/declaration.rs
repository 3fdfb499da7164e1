//! A unit type's one statement of its inputs and results. Parsing, paths, `check`, the report, the schema
//! and the reference page all read it.

use super::{Arguments, Run, TraceKind};
use crate::outcome::{Measure, Problem, message};
use crate::quantity::{Dimension, Quantity, significant};

/// Declares a list of inputs or results, and an enum whose variants are their positions in it.
macro_rules! declare {
    ($vis:vis $list:ident: [$item:ty] by $name:ident { $($variant:ident = $value:expr,)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(clippy::enum_variant_names, reason = "the variants are named after the keys")]
        $vis enum $name { $($variant),* }

        // The second use of each variant keeps one that is only ever read by position from looking unused.
        $vis const $list: &[$item] = &[$({ let _ = $name::$variant; $value }),*];

        impl From<$name> for usize {
            fn from(variant: $name) -> usize {
                variant as usize
            }
        }

        impl $crate::equipment::Key<$item> for $name {}
    };
}
pub(crate) use declare;

/// The position of an [`Input`] or of an [`Output`] in a unit's declaration. The parameter keeps the two apart,
/// so that `run.set(In::Cop, x)` does not compile.
pub(crate) trait Key<Item>: Into<usize> + Copy {}

/// The inputs of a group's members have positions that are known only once a scenario is read.
impl Key<Input> for usize {}

/// A kind of equipment, or a table of settings such as `[ambient]`.
pub(crate) struct UnitType {
    pub name: &'static str,
    pub help: &'static str,
    pub takes: Takes,
    pub gives: Gives,
    pub inputs: &'static [Input],
    /// Inputs that repeat: a splitter's outlets, a cascade's banks.
    pub group: Option<Group>,
    /// Sets of keys of which exactly one must be stated.
    pub one_of: &'static [&'static [&'static str]],
    /// The optional keys that most scenarios state. A form shows them beside the required ones.
    pub common: &'static [&'static str],
    /// Its own results. Each gas outlet adds the stream results, and a unit that takes and gives gas adds
    /// `exergy_destruction`.
    pub outputs: &'static [Output],
    pub capabilities: &'static [Capability],
    /// Refuses inputs that contradict each other. It runs when the scenario is read.
    pub check: fn(&Arguments) -> Result<(), Problem>,
    pub solve: fn(&mut Run) -> Result<(), Problem>,
    /// Runs in place of `solve` when no gas flows, after the rates have been set to zero and the rest to null.
    pub solve_at_rest: fn(&mut Run) -> Result<(), Problem>,
}

impl UnitType {
    /// What a declaration leaves unsaid.
    pub const PLAIN: Self = Self {
        name: "",
        help: "",
        takes: Takes::Gas,
        gives: Gives::Gas,
        inputs: &[],
        group: None,
        one_of: &[],
        common: &[],
        outputs: &[],
        capabilities: &[],
        check: |_| Ok(()),
        solve: |_| Ok(()),
        solve_at_rest: |_| Ok(()),
    };

    /// What a table of settings leaves unsaid.
    pub const TABLE: Self = Self { takes: Takes::Nothing, gives: Gives::Nothing, ..Self::PLAIN };

    pub fn position(&self, key: &str) -> Option<usize> {
        self.inputs.iter().position(|input| input.key == key)
    }

    pub fn has(&self, wanted: Capability) -> bool {
        self.capabilities.contains(&wanted)
    }

    /// The input at `index`, counting on through the members of the group.
    pub fn input(&self, index: usize) -> &'static Input {
        match (index.checked_sub(self.inputs.len()), &self.group) {
            (Some(past), Some(group)) => &group.inputs[past % group.inputs.len()],
            _ => &self.inputs[index],
        }
    }

    /// Whether gas flows steadily in and out, so that it has an exergy balance.
    pub fn passes_gas(&self) -> bool {
        matches!(self.takes, Takes::Gas | Takes::Sides(_) | Takes::Many)
    }
}

/// What a unit is fed with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Takes {
    Nothing,
    /// One stream.
    Gas,
    /// Streams that do not mix; each leaves by the outlet of the same position.
    Sides(&'static [&'static str]),
    /// Two streams or more.
    Many,
    /// The state of a stream, if there is one; the unit draws what it needs, so no flow need be stated.
    Supply,
    /// A filled vessel, if there is one.
    Vessel,
}

/// What a unit hands on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gives {
    Nothing,
    /// One stream.
    Gas,
    /// One stream that changes in time, if another unit asks for it; otherwise nothing.
    GasIfTaken,
    /// Streams by name. The one named `""` goes by the unit's own name.
    Named(&'static [&'static str]),
    /// A stream for each member of the group.
    Members,
    Vessel,
}

/// What the flowsheet must know of a type to check a scenario without solving it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Capability {
    /// Its `outlet_pressure` lies below the inlet's.
    LowersPressure,
    /// Its `outlet_pressure` lies above the inlet's.
    RaisesPressure,
    /// Its outlet pressure is the inlet's, less any `pressure_drop`.
    KeepsPressure,
    ChangesComposition,
    /// It means nothing under a model that knows only gas.
    NeedsLiquid,
    /// The economics compare it with a valve.
    RecoversPower,
}

/// Inputs that repeat under one key.
pub(crate) struct Group {
    pub key: &'static str,
    /// Members are the entries of a table, by name; otherwise the tables of a list, numbered from 1.
    pub named: bool,
    /// The inputs of a member. A single one with the key `""` is the member itself.
    pub inputs: &'static [Input],
    pub help: &'static str,
}

/// A key that a user may write. Keys of an inner table are joined by a dot: `engine.displacement`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Input {
    pub key: &'static str,
    pub kind: Kind,
    pub need: Need,
    pub bounds: Bounds,
    /// What the scenario must state for its default to have any effect.
    pub used_with: Gate,
    pub help: &'static str,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    Quantity(Dimension),
    /// A quantity of any of these dimensions; results show it in the first.
    AnyOf(&'static [Dimension]),
    /// A share or a flow, or `"rest"`, which is read as choice 0.
    Share,
    /// A whole number.
    Count,
    Flag,
    Choice(&'static [&'static str]),
    /// One of the named curves, or a list of `[x, y]` pairs.
    Curve(&'static [&'static str]),
    /// One of the built-in traces, which is read as a choice, or a table.
    Trace(&'static [&'static str], &'static TraceKind),
    /// A number per time, or a number for each hour of a day.
    Hourly,
    /// A DN, an NPS or a length.
    Size,
    /// The name of another unit.
    UnitName,
    /// A list of conditions, which the flowsheet meets by asking the unit for heat.
    Conditions,
    Gas,
    Eos,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    Required,
    Optional,
    /// The default, as a user would write it.
    Default(&'static str),
}

/// The values that an input may take, in SI.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub low: f64,
    pub includes_low: bool,
    pub high: f64,
}

impl Input {
    /// A required input. A number must be positive unless its bounds are changed.
    pub const fn of(key: &'static str, kind: Kind, help: &'static str) -> Self {
        // Far past any plant, yet small enough that no product of inputs overflows.
        let bounds = Bounds { low: 0.0, includes_low: false, high: 1e15 };
        Self { key, kind, need: Need::Required, bounds, used_with: Gate::Always, help }
    }

    pub const fn quantity(key: &'static str, dimension: Dimension, help: &'static str) -> Self {
        Self::of(key, Kind::Quantity(dimension), help)
    }

    /// A ratio above 0 and up to 1.
    pub const fn fraction(key: &'static str, help: &'static str) -> Self {
        Self::quantity(key, Dimension::Ratio, help).at_most(1.0)
    }

    pub const fn flow(key: &'static str, help: &'static str) -> Self {
        Self::of(key, Kind::AnyOf(Dimension::FLOWS), help)
    }

    pub const fn choice(key: &'static str, names: &'static [&'static str], help: &'static str) -> Self {
        Self::of(key, Kind::Choice(names), help)
    }

    pub const fn optional(self) -> Self {
        Self { need: Need::Optional, ..self }
    }

    pub const fn default(self, text: &'static str) -> Self {
        Self { need: Need::Default(text), ..self }
    }

    pub const fn used_with(self, used_with: Gate) -> Self {
        Self { used_with, ..self }
    }

    pub const fn at_least(self, low: f64) -> Self {
        Self { bounds: Bounds { low, includes_low: true, ..self.bounds }, ..self }
    }

    pub const fn at_most(self, high: f64) -> Self {
        Self { bounds: Bounds { high, ..self.bounds }, ..self }
    }

    /// The dimensions that a number for it may have; none if it is not a number.
    pub fn dimensions(&self) -> &[Dimension] {
        use Dimension::*;
        match &self.kind {
            Kind::Quantity(dimension) => std::slice::from_ref(dimension),
            Kind::AnyOf(dimensions) => dimensions,
            Kind::Share => {
                &[Ratio, MassFlow, MolarFlow, StandardFlow, NormalFlow, UsStandardFlow, EnergyFlow]
            }
            Kind::Count => &[Number],
            Kind::Hourly => &[Frequency],
            _ => &[],
        }
    }

    /// Refuses a number outside the bounds. `ambient` makes a gauge pressure absolute.
    pub fn admit(&self, quantity: Quantity, ambient: f64) -> Result<(), Problem> {
        let Bounds { low, includes_low, high } = self.bounds;
        let value = quantity.absolute(ambient);
        let is_ratio = matches!(quantity.dimension, Dimension::Ratio | Dimension::Percent);
        let high = if is_ratio && matches!(self.kind, Kind::Share) { 1.0 } else { high };
        let whole = !matches!(self.kind, Kind::Count) || value.fract() == 0.0;
        if whole && value <= high && (value > low || (includes_low && value == low)) {
            return Ok(());
        }
        let dimension = if quantity.dimension == Dimension::GaugePressure {
            Dimension::Pressure
        } else {
            quantity.dimension
        };
        let at_most = || message!("at most {high}", high = dimension.of(high));
        let key = if self.key.is_empty() { "a share".to_owned() } else { format!("`{}`", self.key) };
        // A little over 1 is more likely a per cent that is too high than one without its sign.
        let (rule, help) = if is_ratio && value > high.max(2.0) && value / 100.0 <= high {
            let number = significant(value, 6);
            let help = format!("write {} or \"{number} %\"", significant(value / 100.0, 6));
            (at_most(), help)
        } else if value > high {
            (at_most(), "check the number and its unit".to_owned())
        } else if !whole {
            ("a whole number".into(), "leave out the decimals".to_owned())
        } else {
            let relation = if includes_low { "at least" } else { "above" };
            (
                message!("{relation} {low}", relation, low = dimension.of(low)),
                "check the number and its sign".to_owned(),
            )
        };
        Err(Problem::new(message!("{key} must be {rule}", key, rule))
            .label(message!("this is {value}", value = dimension.of(value)))
            .help(help))
    }
}

/// A result that a unit reports.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Output {
    pub key: &'static str,
    pub measure: Measure,
    pub gate: Gate,
    /// What the scenario must state for the terminal's summary and the top of the report to show it.
    pub headline: Option<Gate>,
    pub help: &'static str,
}

/// What a scenario must state for a result to be listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gate {
    Always,
    /// This key of the same unit, or any of several joined by `|`.
    Key(&'static str),
    /// This path, such as `prices.capital`.
    Path(&'static str),
    Prices,
    /// The water content of an inlet, or water in an analysis.
    Water,
}

impl Output {
    pub const fn of(key: &'static str, measure: Measure, help: &'static str) -> Self {
        Self { key, measure, gate: Gate::Always, headline: None, help }
    }

    pub const fn new(key: &'static str, dimension: Dimension, help: &'static str) -> Self {
        Self::of(key, Measure::Quantity(dimension), help)
    }

    pub const fn with(self, gate: Gate) -> Self {
        Self { gate, ..self }
    }

    pub const fn headline(self) -> Self {
        self.headline_with(Gate::Always)
    }

    pub const fn headline_with(self, gate: Gate) -> Self {
        Self { headline: Some(gate), ..self }
    }

    /// Whether it is an amount per time, and so zero where nothing flows.
    pub fn is_rate(&self) -> bool {
        matches!(self.measure, Measure::Quantity(dimension) if dimension.over_time().is_some())
    }
}
