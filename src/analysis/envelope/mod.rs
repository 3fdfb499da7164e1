//! Where a gas condenses, and where it forms hydrate.

mod lines;

use lines::GasLines;
use serde::Deserialize;

use super::props::StatedProperty;
use super::{AnyModel, GasOptions, HydrateOptions, PreparedAnalysis, warnings_of};
use crate::analysis::RequestFiles;
use crate::eos::Eos;
use crate::flash::Variable;
use crate::gas::GasAnalysis;
use crate::outcome::{
    AnalysisSubject, CaseRow, EnvelopeDetail, Figure, InputValue, Layout, Message, Problem, Warning, message,
};
use crate::phase::Gas;
use crate::quantity::Dimension::{Pressure, Temperature};
use crate::quantity::UnitSystem;

/// The hydrate models are searched no higher, Pa.
const HIGHEST: f64 = 100e6;

/// Asks for the phase envelope and the hydrate line of one gas. Each row is a point of a line.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct EnvelopeRequest {
    /// They must name one gas.
    pub gases: GasOptions,
    /// The equation of state; by default `aga8`. One with no liquid takes its envelope from another model.
    pub eos: Option<String>,
    /// Carry the hydrate line and the chart up to this pressure, if the envelope is lower; by default 10 MPa.
    pub up_to: Option<InputValue>,
    /// The hydrate model and any inhibitor.
    pub hydrate: HydrateOptions,
    /// The table of dew and hydrate temperatures is at pressures that are round in these units.
    pub round_in: UnitSystem,
}

impl EnvelopeRequest {
    pub(super) fn prepare(&self, files: &RequestFiles) -> Result<PreparedAnalysis, Problem> {
        let analysis = self.gas(files)?;
        let gas = Gas::new(analysis.composition, self.eos()?).with_dew_model(self.gases.dew_model()?);
        let up_to = self.up_to()?;
        let (settings, None) = self.hydrate.read()? else {
            let help = message!("add one such as `{dose}`", dose = Message::setting("dose", "20 %"));
            let fault = message!("`{inhibitor}` needs a dose", inhibitor = Message::option("inhibitor"));
            return Err(Problem::new(fault).help(help));
        };
        let title = format!("{} by {}", analysis.name, gas.envelope_title());
        let lines = GasLines::new(&gas, settings, up_to.map(|up_to| up_to.value)).map_err(Problem::from);
        let mut answer = lines.and_then(|lines| self.answer(&title, lines)).unwrap_or_else(|problem| {
            let failed = CaseRow { error: Some(problem), ..CaseRow::named([""], [f64::NAN; 2]) };
            PreparedAnalysis::of_rows(title, AnalysisSubject::Envelope(None), points_by("line"), vec![failed])
        });
        let bare_psi = up_to.is_some_and(|up_to| up_to.bare_psi).then(|| Warning::of_bare_psi("pressure"));
        answer.conclusions.warnings.splice(..0, warnings_of(&analysis, "gas").into_iter().chain(bare_psi));
        Ok(answer)
    }

    fn gas(&self, files: &RequestFiles) -> Result<GasAnalysis, Problem> {
        let [gas] =
            self.gases.read(files)?.try_into().map_err(|gases: Vec<GasAnalysis>| {
                let [gas, name] = ["gas", "name"].map(Message::option);
                Problem::new(format!("an envelope is of one gas, and {} are named", gases.len()))
                    .help(message!("give `{gas}` once, and pick one from a file with `{name}`", gas, name))
            })?;
        Ok(gas)
    }

    fn eos(&self) -> Result<Eos, Problem> {
        match AnyModel::named(self.eos.as_deref())? {
            AnyModel::Eos(eos) => Ok(eos),
            AnyModel::Z(model) => {
                Err(Problem::new(format!("`{}` gives only Z, and knows no phases", model.id()))
                    .help("use `gerg-2008` or `peng-robinson`"))
            }
        }
    }

    fn up_to(&self) -> Result<Option<StatedProperty>, Problem> {
        let Some(value) = &self.up_to else { return Ok(None) };
        let stated = StatedProperty::read(Variable::Pressure, value).and_then(|stated| match stated.value {
            ..=HIGHEST => Ok(stated),
            _ => Err(Problem::new(message!(
                "the pressure must be above zero and at most {most}",
                most = Pressure.of(HIGHEST)
            ))),
        });
        stated.map(Some).map_err(|problem| problem.within(Message::option("up_to")))
    }

    fn answer(&self, title: &str, lines: GasLines) -> Result<PreparedAnalysis, Problem> {
        let (mut figures, mut landmarks) = (Vec::new(), Vec::new());
        for (name, point) in lines.landmarks() {
            let [t, p] = point.map_or([f64::NAN; 2], |point| [point.temperature, point.pressure]);
            figures.push(Figure::new(format!("{name}.temperature"), Temperature, t));
            figures.push(Figure::new(format!("{name}.pressure"), Pressure, p));
            landmarks.push(CaseRow::named([name], [t, p]));
        }
        let limits =
            [("pressure", Pressure), ("dew_temperature", Temperature), ("hydrate_temperature", Temperature)];
        let at_round_pressures =
            lines.at_round_pressures(self.round_in)?.into_iter().map(|row| CaseRow::named([], row));
        let tables =
            vec![(points_by("point"), landmarks), (Layout::of([], limits), at_round_pressures.collect())];
        let points = lines.points().map(|(line, t, p)| CaseRow::named([line], [t, p])).collect();
        let (warnings, notes) = (lines.warnings(), lines.notes());
        let subject = AnalysisSubject::Envelope(Some(Box::new(EnvelopeDetail { map: lines.map, tables })));
        let mut answer = PreparedAnalysis::of_rows(title, subject, points_by("line"), points);
        (answer.conclusions.figures, answer.conclusions.warnings, answer.conclusions.notes) =
            (figures, warnings, notes);
        Ok(answer)
    }
}

/// The columns of points that are told apart by `name`.
fn points_by(name: &str) -> Layout {
    Layout::of([name], [("temperature", Temperature), ("pressure", Pressure)])
}
