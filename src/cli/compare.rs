//! `gasworks compare`: models side by side, over a range or against measurements.

use std::path::{Path, PathBuf};

use clap::Args;

use super::answer::{Answer, AnswerArguments, Shape, layout, names};
use super::failure;
use super::gases::GasArguments;
use super::values::{ChartArguments, choice, span};
use crate::analysis::compare::{Baseline, Candidate, Observable, Outcome};
use crate::analysis::{AnyModel, ZRules, warnings_of};
use crate::eos::Eos;
use crate::outcome::{CaseRow, Problem};
use crate::phase::HydrateModel;
use crate::quantity::Dimension;
use crate::report::deviations;

/// The most points in a range, over all gases.
const MOST_POINTS: usize = 250_000;

#[derive(Args, Clone, Debug)]
pub(super) struct CompareArguments {
    #[command(flatten)]
    gases: GasArguments,
    /// The models, such as aga8,peng-robinson,dak [default: all that give the property]
    #[arg(long, value_name = "MODELS", value_delimiter = ',', visible_alias = "models")]
    eos: Vec<String>,
    /// z, density, speed_of_sound, cp, cv, hydrate_temperature or dew_temperature [default: z, or what was measured]
    #[arg(long)]
    property: Option<String>,
    /// A table of measurements to compare with, in place of a range
    #[arg(long, value_name = "FILE", alias = "measurements", conflicts_with_all = ["against", "temperature", "pressure", "points"])]
    measured: Option<PathBuf>,
    /// The model that the others are compared with [default: gerg-2008; for hydrates aga8]
    #[arg(long, value_name = "MODEL")]
    against: Option<String>,
    /// One value or a range [default: 0..55 degC]
    #[arg(long, value_name = "RANGE", allow_hyphen_values = true)]
    temperature: Option<String>,
    /// One value or a range [default: 1..12 MPa]
    #[arg(long, value_name = "RANGE", allow_hyphen_values = true)]
    pressure: Option<String>,
    /// How many points along each range
    #[arg(long, default_value_t = 12, value_parser = clap::value_parser!(u16).range(2..=500))]
    points: u16,
    /// Give the statistics of each data set, or of each gas
    #[arg(long)]
    by_set: bool,
    /// Give every model's value at every point as CSV, in place of statistics
    #[arg(long, conflicts_with = "by_set")]
    each_point: bool,
    /// Leave out the points that are outside a model's range
    #[arg(long)]
    within_range: bool,
    #[command(flatten)]
    chart: ChartArguments,
    #[command(flatten)]
    answer: AnswerArguments,
}

/// What is compared with what.
struct Comparison {
    baseline: Baseline,
    /// The baseline, in words.
    name: String,
    candidates: Vec<Candidate>,
    rules: ZRules,
}

impl CompareArguments {
    pub fn run(&self) -> failure::Outcome {
        let property = |text| choice("--property", text, Observable::ALL, Observable::id);
        let wanted = self.property.as_deref().map(property).transpose()?;
        let Comparison { baseline, name, candidates, rules } = match &self.measured {
            Some(path) => self.with_measurements(path, wanted)?,
            None => self.over_range(wanted.unwrap_or(Observable::Z))?,
        };
        let mut outcomes: Vec<Outcome> =
            candidates.iter().map(|&candidate| baseline.evaluate(candidate, rules)).collect();
        outcomes.iter_mut().for_each(|outcome| outcome.within_range = self.within_range);

        let mut answer = if self.each_point {
            each_point(&baseline, &outcomes)
        } else {
            self.statistics(&baseline, &outcomes)
        };
        answer.title = format!("Deviation of {} from {name}", baseline.observable.id());
        answer.findings.warnings.clone_from(&baseline.warnings);
        answer.sources = self.gases.sources(self.measured.as_ref());
        if self.answer.writes_files() {
            let charts = [
                (
                    "deviations.svg",
                    deviations::at_each_point(&answer.title, &baseline, &outcomes, self.answer.units()),
                ),
                (
                    "ranking.svg",
                    deviations::ranking(&answer.title, &baseline, &outcomes, self.answer.units()),
                ),
            ];
            answer.files.extend(charts.into_iter().filter_map(|(name, chart)| Some((name, chart?.svg))));
        }
        self.answer.deliver(&answer)
    }

    fn with_measurements(&self, path: &Path, wanted: Option<Observable>) -> Result<Comparison, Problem> {
        let gases = if self.gases.gas.is_empty() { Vec::new() } else { self.gases.read()? };
        if gases.len() > 1 {
            return Err(Problem::new("measurements are of one gas, and several are named")
                .help("choose with `--name`"));
        }
        let mut baseline =
            Baseline::measured(&self.gases.read_table(path)?, wanted, gases.first(), self.gases.normalize)?;
        baseline.warnings.extend(gases.iter().flat_map(|gas| warnings_of(gas, "gas")));
        let (candidates, rules) = self.candidates(baseline.observable, baseline.is_reduced(), None)?;
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Comparison { baseline, name, candidates, rules })
    }

    fn over_range(&self, observable: Observable) -> Result<Comparison, Problem> {
        let against = match (&self.against, observable) {
            (Some(name), _) => Candidate::named(name, observable, false)?,
            (None, Observable::HydrateTemperature) => Candidate::Hydrate(HydrateModel::default()),
            (None, _) => Candidate::Fluid(AnyModel::Eos(Eos::Gerg2008)),
        };
        let (candidates, rules) = self.candidates(observable, false, Some(against))?;
        if observable.is_limit() && self.temperature.is_some() {
            let message = format!("`{}` depends on the pressure alone", observable.id());
            return Err(Problem::new(message).help("leave out `--temperature`"));
        }
        let gases = self.gases.read()?;
        let mut warnings: Vec<_> = gases.iter().flat_map(|gas| warnings_of(gas, &gas.name)).collect();
        let temperatures = self.temperature.as_deref().unwrap_or("0..55 degC");
        let temperatures = span("--temperature", temperatures, Dimension::Temperature, &mut warnings)?;
        let pressures = self.pressure.as_deref().unwrap_or("1..12 MPa");
        let pressures = span("--pressure", pressures, Dimension::Pressure, &mut warnings)?;

        let grid = [temperatures, pressures].map(|span| span.points(self.points.into()));
        if gases.len() * grid[0].len() * grid[1].len() > MOST_POINTS {
            return Err(
                Problem::new(format!("there are more than {MOST_POINTS} points")).help("lower `--points`")
            );
        }
        let mut baseline = Baseline::over_range(&gases, observable, (&grid[0], &grid[1]), (against, rules))?;
        baseline.warnings.extend(warnings);

        let gas = if let [gas] = &gases[..] { gas.name.clone() } else { format!("{} gases", gases.len()) };
        let mut name = format!(
            "{}: {gas}, {}",
            against.id(),
            pressures.describe(Dimension::Pressure, self.answer.units())
        );
        if !observable.is_limit() {
            name += &format!(", {}", temperatures.describe(Dimension::Temperature, self.answer.units()));
        }
        Ok(Comparison { baseline, name, candidates, rules })
    }

    fn candidates(
        &self,
        observable: Observable,
        reduced: bool,
        against: Option<Candidate>,
    ) -> Result<(Vec<Candidate>, ZRules), Problem> {
        let mut candidates = Vec::new();
        for name in &self.eos {
            let candidate = Candidate::named(name, observable, reduced)?;
            candidates.retain(|&listed| listed != candidate);
            candidates.push(candidate);
        }
        if candidates.is_empty() {
            candidates = Candidate::serving(observable, reduced);
            candidates.retain(|&candidate| Some(candidate) != against);
        }
        let on_a_gas = candidates.iter().chain(&against).filter_map(|candidate| match candidate {
            Candidate::Fluid(model) if !reduced => Some(*model),
            _ => None,
        });
        let rules = self.chart.rules(on_a_gas)?;
        Ok((candidates, rules))
    }

    fn statistics(&self, baseline: &Baseline, outcomes: &[Outcome]) -> Answer<'static> {
        let sets = if self.by_set { baseline.members() } else { vec![(0..baseline.points.len()).collect()] };
        let mut cases = Vec::new();
        for (members, set) in sets.iter().zip(&baseline.sets) {
            for outcome in outcomes {
                let mut case = baseline.summary(outcome, members.iter().copied());
                // The row names its model, and a terminal then tells each kind of warning once.
                case.warnings.iter_mut().for_each(|warning| warning.at = "eos".into());
                case.inputs =
                    names(self.by_set.then_some(set.as_str()).into_iter().chain([outcome.candidate.id()]));
                // It is a failure only if a model that was asked for by name has no value at all.
                if case.results[0] == 0.0 && !self.eos.is_empty() && !self.by_set && !self.within_range {
                    case.error = case.warnings.pop().map(|warning| Problem::unsolved(warning.message));
                }
                cases.push(case);
            }
        }
        Answer::table(
            layout(self.by_set.then_some("set").into_iter().chain(["eos"]), baseline.columns()),
            cases,
        )
    }
}

fn each_point<'a>(baseline: &'a Baseline, outcomes: &'a [Outcome]) -> Answer<'a> {
    let state = match baseline.is_reduced() {
        true => [("tpr", Dimension::Number), ("ppr", Dimension::Number)],
        false => [("temperature", Dimension::Temperature), ("pressure", Dimension::Pressure)],
    };
    let skipped = usize::from(baseline.observable.is_limit());
    let models = ["baseline"].into_iter().chain(outcomes.iter().map(|outcome| outcome.candidate.id()));
    let results =
        state.into_iter().skip(skipped).chain(models.map(|id| (id, baseline.observable.dimension())));
    let row = move |index: usize| {
        let point = &baseline.points[index];
        let values = outcomes.iter().map(|outcome| outcome.value(index).unwrap_or(f64::NAN));
        CaseRow {
            inputs: names([baseline.sets[point.set].as_str()]),
            results: [point.t, point.p, point.expected].into_iter().skip(skipped).chain(values).collect(),
            warnings: outcomes.iter().filter_map(|outcome| baseline.doubt(outcome, index)).collect(),
            error: None,
        }
    };
    Answer::streamed(Shape::Csv, layout(["set"], results), baseline.points.len(), move |rows, cases| {
        cases.extend(rows.map(row))
    })
}
