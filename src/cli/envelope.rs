//! `gasworks envelope`: where a gas condenses, and where it forms hydrate.

use clap::Args;

use super::answer::{Answer, AnswerArguments, Shape, layout, names};
use super::failure::Outcome;
use super::gases::GasArguments;
use super::hydrate::HydrateArguments;
use super::values::psi_warning;
use crate::analysis::envelope::Survey;
use crate::analysis::props::Stated;
use crate::analysis::{AnyModel, warnings_of};
use crate::eos::Eos;
use crate::flash::Variable;
use crate::gas::GasAnalysis;
use crate::outcome::{CaseRow, Figure, Message, Problem};
use crate::phase::Gas;
use crate::quantity::Dimension::{Pressure, Temperature};
use crate::quantity::readable;
use crate::report::phase_chart::Plane;
use crate::report::terminal::{Terminal, wrapped};

/// The hydrate models are searched no higher, Pa.
const HIGHEST: f64 = 100e6;

#[derive(Args, Clone, Debug)]
#[command(mut_arg("gas", |gas| gas.help(
    "A built-in name, a list such as \"methane=90,ethane=10\", or a file with an analysis"
)))]
pub(super) struct EnvelopeArguments {
    #[command(flatten)]
    gases: GasArguments,
    /// The equation of state. One with no liquid, as aga8, takes its envelope from peng-robinson
    #[arg(long, default_value = "aga8")]
    eos: String,
    /// Carry the hydrate line and the chart up to this pressure, if the envelope is lower [default: 10 MPa]
    #[arg(long, value_name = "PRESSURE", allow_hyphen_values = true)]
    up_to: Option<String>,
    #[command(flatten)]
    hydrate: HydrateArguments,
    /// Print every point of the lines as CSV
    #[arg(long, conflicts_with_all = ["json", "out"], help_heading = "Output")]
    csv: bool,
    #[command(flatten)]
    answer: AnswerArguments,
}

impl EnvelopeArguments {
    pub fn run(&self) -> Outcome {
        let analysed = self.gas()?;
        let (gas, up_to) = (Gas::new(analysed.composition, self.eos()?), self.up_to()?);
        let (settings, None) = self.hydrate.read()? else {
            return Err(Problem::new("`--inhibitor` needs a dose")
                .help("add one such as `--dose \"20 %\"`")
                .into());
        };
        let found = Survey::new(&gas, settings, up_to.map(|up_to| up_to.value))
            .map_err(Problem::from)
            .and_then(|survey| {
                self.answer(&format!("{} by {}", analysed.name, gas.envelope_eos().title()), &survey)
            });
        let mut answer = found.unwrap_or_else(|problem| {
            self.of_points(vec![CaseRow {
                inputs: names([""]),
                results: vec![f64::NAN; 2],
                error: Some(problem),
                ..CaseRow::default()
            }])
        });
        let bare_psi = up_to.is_some_and(|up_to| up_to.bare_psi).then(psi_warning);
        answer.findings.warnings.splice(..0, warnings_of(&analysed, "gas").into_iter().chain(bare_psi));
        self.answer.deliver(&answer)
    }

    fn gas(&self) -> Result<GasAnalysis, Problem> {
        let [gas] = self.gases.read()?.try_into().map_err(|gases: Vec<GasAnalysis>| {
            Problem::new(format!("an envelope is of one gas, and {} are named", gases.len()))
                .help("give `--gas` once, and pick one from a file with `--name`")
        })?;
        Ok(gas)
    }

    fn eos(&self) -> Result<Eos, Problem> {
        match self.eos.parse()? {
            AnyModel::Eos(eos) => Ok(eos),
            AnyModel::Z(model) => {
                Err(Problem::new(format!("`{}` gives only Z, and knows no phases", model.id()))
                    .help("use `gerg-2008` or `peng-robinson`"))
            }
        }
    }

    fn up_to(&self) -> Result<Option<Stated>, Problem> {
        let Some(text) = &self.up_to else { return Ok(None) };
        let stated = Stated::parse(Variable::Pressure, text).map_err(|problem| problem.within("--up-to"))?;
        if !(stated.value > 0.0 && stated.value <= HIGHEST) {
            let message =
                format!("the pressure must be above zero and at most {}", readable(HIGHEST, Pressure));
            return Err(Problem::new(message).within("--up-to"));
        }
        Ok(Some(stated))
    }

    fn of_points(&self, points: Vec<CaseRow>) -> Answer<'static> {
        let columns = layout(["line"], [("temperature", Temperature), ("pressure", Pressure)]);
        let shape = if self.csv { Shape::Csv } else { Shape::Epilogue };
        let mut answer = Answer::streamed(shape, columns, points.len(), move |rows, into| {
            into.extend_from_slice(&points[rows])
        });
        answer.sources = self.gases.sources(None);
        answer
    }

    fn answer(&self, title: &str, survey: &Survey) -> Result<Answer<'static>, Problem> {
        let units = self.answer.units();
        let mut answer = self.of_points(survey.points().map(|(line, t, p)| row(&[line], &[t, p])).collect());
        let mut landmarks = Vec::new();
        for (name, point) in survey.landmarks() {
            let [t, p] = point.map_or([f64::NAN; 2], |point| [point.temperature, point.pressure]);
            answer.findings.summary.extend([
                Figure::new(format!("{name}.temperature"), Temperature, t),
                Figure::new(format!("{name}.pressure"), Pressure, p),
            ]);
            landmarks.push(row(&[name], &[t, p]));
        }
        (answer.findings.warnings, answer.findings.notes) =
            (survey.warnings(), survey.notes(units).into_iter().map(Message::from).collect());

        let terminal = Terminal { units, currency: None };
        let limits =
            [("pressure", Pressure), ("dew_temperature", Temperature), ("hydrate_temperature", Temperature)];
        let ladder: Vec<CaseRow> = survey.ladder(units)?.iter().map(|rung| row(&[], rung)).collect();
        let hint = "`--out DIR` writes every point and a chart; `--csv` and `--json` print the points.";
        let notes = answer.findings.notes.iter().map(Message::metric);
        answer.epilogue = [
            terminal.every_column(
                &layout(["point"], [("temperature", Temperature), ("pressure", Pressure)]),
                &landmarks,
            ),
            terminal.every_column(&layout([], limits), &ladder),
            notes.chain((!self.answer.writes_files()).then_some(hint)).map(wrapped).collect(),
        ]
        .join("\n");
        let chart = Plane::new(&survey.map, 0.0, units).chart(title, &survey.map, []);
        answer.files.extend(chart.map(|chart| ("envelope.svg", chart.svg)));
        answer.title = title.to_owned();
        Ok(answer)
    }
}

fn row(inputs: &[&str], results: &[f64]) -> CaseRow {
    CaseRow { inputs: names(inputs.iter().copied()), results: results.to_vec(), ..CaseRow::default() }
}
