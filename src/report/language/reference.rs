//! The scenario reference, as Markdown made from the declarations.

use crate::eos::Eos;
use crate::equipment::{
    Gate, INLET, Input, Kind, Need, Output, STREAM_RESULTS, Setting, UNIT_TYPES, UnitType,
};
use crate::flowsheet::{GAS_RESULTS, TOTALS};
use crate::gas::{Component, builtin_names};
use crate::outcome::{Measure, Problem, ScenarioError, WarningCode};
use crate::quantity::{Dimension, UnitSystem};
use crate::scenario::{NOTE_TABLES, SPEC, STUDIES, Vocabulary};
use crate::text::{did_you_mean, listing};

/// The head of the whole page.
const INTRODUCTION: &str = "# Scenario reference

Every key and every result. `gasworks reference` prints this page from the program's own declarations, and
`gasworks reference valve` one part of it. [The scenario language](scenarios.md) explains how they fit together.

Results show their unit in tables, then in JSON. A unit that passes gas on has the results of a
[stream](#stream) for each outlet, and `exergy_destruction`.
";

/// The reference of every key and result as Markdown, or only its part on `topic`, such as `valve` or `prices`.
///
/// # Errors
/// If there is no such topic.
pub fn reference(topic: Option<&str>) -> Result<String, ScenarioError> {
    let topics = topics();
    let Some(wanted) = topic else {
        return Ok(topics.iter().fold(INTRODUCTION.to_owned(), |page, (_, part)| page + "\n" + part));
    };
    let found = topics.iter().find(|(name, _)| name.eq_ignore_ascii_case(wanted));
    found.map(|(_, part)| part.clone()).ok_or_else(|| {
        let help = did_you_mean(wanted, topics.iter().map(|(name, _)| name));
        Problem::new(format!("the reference has no topic `{wanted}`")).help(help).into()
    })
}

/// Each topic's name, and its part of the page.
fn topics() -> Vec<(&'static str, String)> {
    let gas = format!(
        "Built in: {}.\n\nComponents, which are also the inputs `gas.methane` and so on: {}.\n\n{}",
        listing(builtin_names()),
        listing(Component::ALL.iter().map(|component| component.id())),
        results(GAS_RESULTS)
    );
    let mut topics =
        vec![("top", inputs(Setting::Top.declaration().inputs.iter().map(|input| (String::new(), input))))];
    topics.push(("gas", gas));
    let settings = Setting::ALL.iter().skip(Setting::Ambient as usize).map(|setting| setting.declaration());
    let declared = settings.chain([&INLET]).chain(UNIT_TYPES.iter().copied());
    topics.extend(declared.map(|declaration| (declaration.name, unit(declaration))));
    topics.extend([("stream", results(STREAM_RESULTS)), ("total", results(TOTALS))]);
    topics.extend(
        [&SPEC].into_iter().chain(STUDIES).chain(NOTE_TABLES).map(|table| (table.name, vocabulary(table))),
    );
    topics.extend([("units", units()), ("warnings", warnings())]);
    topics.into_iter().map(|(name, text)| (name, format!("## {name}\n\n{text}"))).collect()
}

fn table<const N: usize>(header: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let line =
        |cells: [String; N]| format!("| {} |\n", cells.map(|cell| cell.replace('|', "\\|")).join(" | "));
    format!("| {} |\n|{}\n{}", header.join(" | "), "---|".repeat(N), rows.map(line).collect::<String>())
}

fn unit(declaration: &UnitType) -> String {
    let mut parts = vec![format!("{}\n", declaration.help)];
    parts.extend(declaration.one_of.iter().map(|keys| format!("State exactly one of {}.\n", listing(*keys))));
    let members = declaration.group.iter().flat_map(|group| {
        let prefix = format!("{}.{}.", group.key, if group.named { "NAME" } else { "N" });
        group.inputs.iter().map(move |input| (prefix.clone(), input))
    });
    parts.extend(declaration.group.iter().map(|group| format!("`{}`: {}.\n", group.key, group.help)));
    let all: Vec<_> = members.chain(declaration.inputs.iter().map(|input| (String::new(), input))).collect();
    parts.extend((!all.is_empty()).then(|| inputs(all.into_iter())));
    parts.extend((!declaration.outputs.is_empty()).then(|| results(declaration.outputs)));
    parts.join("\n")
}

/// Each input comes with what stands before its key.
fn inputs<'a>(inputs: impl Iterator<Item = (String, &'a Input)>) -> String {
    let row = |(prefix, input): (String, &Input)| {
        let takes = match input.kind {
            Kind::Quantity(dimension) => dimension.name().to_owned(),
            Kind::AnyOf(dimensions) if dimensions == Dimension::FLOWS => "a flow".to_owned(),
            Kind::AnyOf(dimensions) if dimensions.starts_with(Dimension::FLOWS) => {
                "a flow or a ratio".to_owned()
            }
            Kind::AnyOf(dimensions) => {
                dimensions.iter().map(|one| one.name()).collect::<Vec<_>>().join(", or ")
            }
            Kind::Share => "a ratio, a flow or `rest`".to_owned(),
            Kind::Count => "a whole number".to_owned(),
            Kind::Flag => "`true`, `false`".to_owned(),
            Kind::Choice(names) => listing(names),
            Kind::Curve(names) => format!("{}, or pairs", listing(names)),
            Kind::Trace([], _) => "a file".to_owned(),
            Kind::Trace(names, _) => format!("{}, or a file", listing(names)),
            Kind::Hourly => "a number per time, or a table by the hour".to_owned(),
            Kind::Size => "a DN, an NPS or a length".to_owned(),
            Kind::UnitName => "the name of a unit".to_owned(),
            Kind::Conditions => "conditions".to_owned(),
            Kind::Gas => "a gas".to_owned(),
            Kind::Eos => listing(Eos::ALL.iter().map(|eos| eos.id())),
        };
        let default = match input.need {
            Need::Required => "required".to_owned(),
            Need::Optional => String::new(),
            Need::Default(text) => format!("`{text}`"),
        };
        [
            format!("`{}`", format!("{prefix}{}", input.key).trim_end_matches('.')),
            takes,
            default,
            input.help.to_owned(),
        ]
    };
    table(["key", "takes", "default", "meaning"], inputs.map(row))
}

fn results(outputs: &[Output]) -> String {
    let row = |output: &Output| {
        let unit = match output.measure {
            Measure::Quantity(of) if of.label(UnitSystem::Metric).is_empty() => String::new(),
            Measure::Quantity(of) if of.label(UnitSystem::Metric) == of.si() => of.si().to_owned(),
            Measure::Quantity(of) => format!("{}; {}", of.label(UnitSystem::Metric), of.si()),
            Measure::Label(words) => listing(words),
            Measure::Flag | Measure::Text => "`true`, `false`".to_owned(),
        };
        let gate = match output.gate {
            Gate::Always => String::new(),
            Gate::Key(keys) | Gate::Path(keys) => format!(" (with `{}`)", keys.replace('|', "` or `")),
            Gate::Prices => " (with `[prices]`)".to_owned(),
            Gate::Water => " (with water in the gas)".to_owned(),
        };
        [format!("`{}`", output.key), unit, format!("{}{gate}", output.help)]
    };
    table(["result", "unit", "meaning"], outputs.iter().map(row))
}

fn vocabulary(of: &Vocabulary) -> String {
    let rows = of.keys.iter().map(|(key, help)| [format!("`{key}`"), (*help).to_owned()]);
    format!("{}\n\n{}", of.help, table(["key", "meaning"], rows))
}

/// The units that are read, for each kind of quantity.
fn units() -> String {
    let mut rows: Vec<[String; 2]> = Vec::new();
    for dimension in Dimension::ALL.iter().filter(|dimension| dimension.spellings().next().is_some()) {
        let (name, spellings) = (dimension.name(), listing(dimension.spellings()));
        match rows.iter_mut().find(|[_, known]| *known == spellings) {
            Some([names, _]) if names.split("; ").any(|known| known == name) => {}
            Some([names, _]) => *names += &format!("; {name}"),
            None => rows.push([name.to_owned(), spellings]),
        }
    }
    format!(
        "A price puts its currency first, as in `\"0.12 EUR/kWh\"`. Units are also composed from these: a rate takes any \
         time (`/hr`, `/day`) and a factor (`1000 Sm3/h`, `e3m3/d`), and a pressure a mark for gauge or absolute \
         (`bar abs`, `barü`). A pressure may also be in `kg/cm2`, `inWC`, `mmH2O` or `mmHg`.\n\n{}",
        table(["quantity", "units"], rows.into_iter())
    )
}

fn warnings() -> String {
    let rows = WarningCode::ALL.iter().map(|code| [format!("`{code}`"), code.meaning().to_owned()]);
    format!(
        "A warning comes with a result that you should doubt, or that describes a hazard.\n\n{}",
        table(["code", "meaning"], rows)
    )
}
