//! What `compare` is asked, and the rows that answer it.

use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::{Baseline, Candidate, Observable, Prediction};
use crate::analysis::RequestFiles;
use crate::analysis::options::{choice, exclude};
use crate::analysis::{
    AnyModel, CorrelationOptions, GasOptions, PreparedAnalysis, ValueRange, ZRules, warnings_of,
};
use crate::eos::Eos;
use crate::outcome::{AnalysisSubject, CaseRow, InputValue, Layout, Message, Problem, message};
use crate::phase::HydrateModel;
use crate::quantity::Dimension::{Number, Pressure, Temperature};

/// The most points in a range, over all gases.
const MOST_POINTS: usize = 250_000;

/// Asks how far models lie from one of them over a range, or from measurements.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct CompareRequest {
    /// The gases. A table of measurements may have its own instead.
    pub gases: GasOptions,
    /// The models; by default all that give the property.
    pub eos: Vec<String>,
    /// Such as `density` or `hydrate_temperature`; by default `z`, or what was measured.
    pub property: Option<String>,
    /// A table of measurements to compare with, in place of a range.
    pub measured: Option<PathBuf>,
    /// The model that the others are compared with; by default `gerg-2008`, and for hydrates `aga8`.
    pub against: Option<String>,
    /// One value or a range; by default `0..55 degC`.
    pub temperature: Option<InputValue>,
    /// One value or a range; by default `1..12 MPa`.
    pub pressure: Option<InputValue>,
    /// How many points along each range, from 2 to 500; by default 12.
    pub points: Option<usize>,
    /// Give the statistics of each data set, or of each gas.
    pub by_set: bool,
    /// Give every model's value at every point, in place of statistics.
    pub each_point: bool,
    /// Leave out the points that are outside a model's range.
    pub within_range: bool,
    /// The options of the Z correlations.
    pub correlation: CorrelationOptions,
}

/// What is compared with what.
struct Comparison {
    baseline: Baseline,
    /// The baseline, in words.
    name: Message,
    candidates: Vec<Candidate>,
    rules: ZRules,
}

impl CompareRequest {
    pub(in crate::analysis) fn prepare(
        &self,
        files: &RequestFiles,
        in_detail: bool,
    ) -> Result<PreparedAnalysis, Problem> {
        exclude(("each_point", self.each_point), &[("by_set", self.by_set)])?;
        let wanted = choice("property", self.property.as_deref(), Observable::ALL, Observable::id)?;
        let Comparison { baseline, name, candidates, rules } = match &self.measured {
            Some(path) => self.with_measurements(files, path, wanted)?,
            None => self.over_range(files, wanted.unwrap_or(Observable::Z))?,
        };
        let predict = |&candidate| Prediction {
            within_range: self.within_range,
            ..baseline.evaluate(candidate, rules)
        };
        let predictions: Vec<Prediction> = candidates.iter().map(predict).collect();

        let title =
            message!("Deviation of {property} from {name}", property = baseline.observable.id(), name);
        let subject =
            AnalysisSubject::Comparison(in_detail.then(|| baseline.deviations(&predictions)).flatten());
        let warnings = baseline.warnings.clone();
        let mut answer = if self.each_point {
            each_point(title, subject, baseline, predictions)
        } else {
            let layout =
                Layout::of(self.by_set.then_some("set").into_iter().chain(["eos"]), baseline.columns());
            PreparedAnalysis::of_rows(title, subject, layout, self.statistics(&baseline, &predictions))
        };
        answer.conclusions.warnings = warnings;
        Ok(answer)
    }

    fn with_measurements(
        &self,
        files: &RequestFiles,
        path: &Path,
        wanted: Option<Observable>,
    ) -> Result<Comparison, Problem> {
        let of_a_range = [
            ("against", self.against.is_some()),
            ("temperature", self.temperature.is_some()),
            ("pressure", self.pressure.is_some()),
            ("points", self.points.is_some()),
        ];
        exclude(("measured", true), &of_a_range)?;
        let gases = self.gases.read_if_any(files)?;
        if gases.len() > 1 {
            let help = message!("choose with `{name}`", name = Message::option("name"));
            return Err(Problem::new("measurements are of one gas, and several are named").help(help));
        }
        let table = self.gases.read_table(files, path)?;
        let mut baseline = Baseline::measured(
            &table,
            wanted,
            gases.first(),
            (self.gases.normalize, &self.gases.split()?),
            self.gases.dew_model()?,
        )?;
        files.account_for(path, table.reading());
        baseline.warnings.extend(gases.iter().flat_map(|gas| warnings_of(gas, "gas")));
        let (candidates, rules) = self.candidates(baseline.observable, baseline.is_reduced(), None)?;
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned().into();
        Ok(Comparison { baseline, name, candidates, rules })
    }

    fn over_range(&self, files: &RequestFiles, observable: Observable) -> Result<Comparison, Problem> {
        if observable.is_water() {
            let help =
                message!("compare it with a table, by `{measured}`", measured = Message::option("measured"));
            return Err(Problem::new(format!("there is only one model of `{}`", observable.id())).help(help));
        }
        let against = match (&self.against, observable) {
            (Some(name), _) => Candidate::named(name, observable, false)?,
            (None, Observable::HydrateTemperature) => Candidate::Hydrate(HydrateModel::default()),
            (None, _) => Candidate::Fluid(AnyModel::Eos(Eos::Gerg2008)),
        };
        let (candidates, rules) = self.candidates(observable, false, Some(against))?;
        if observable.is_limit() && self.temperature.is_some() {
            let help = message!("leave out `{option}`", option = Message::option("temperature"));
            return Err(
                Problem::new(format!("`{}` depends on the pressure alone", observable.id())).help(help)
            );
        }
        let gases = self.gases.read(files)?;
        let mut warnings: Vec<_> = gases.iter().flat_map(|gas| warnings_of(gas, &gas.name)).collect();
        let temperatures =
            ValueRange::read(Temperature, self.temperature.as_ref(), "0..55 degC", &mut warnings)?;
        let pressures = ValueRange::read(Pressure, self.pressure.as_ref(), "1..12 MPa", &mut warnings)?;

        let (points, option) = (self.points.unwrap_or(12), Message::option("points"));
        if !(2..=500).contains(&points) {
            return Err(Problem::new("a range has from 2 to 500 points").within(option));
        }
        let [ts, ps] = [temperatures, pressures].map(|range| range.points(points));
        if gases.len() * ts.len() * ps.len() > MOST_POINTS {
            let help = message!("lower `{option}`", option);
            return Err(Problem::new(format!("there are more than {MOST_POINTS} points")).help(help));
        }
        let mut baseline =
            Baseline::over_range(&gases, observable, (&ts, &ps), (against, rules), self.gases.dew_model()?)?;
        baseline.warnings.extend(warnings);

        let gas = if let [gas] = &gases[..] { gas.name.clone() } else { format!("{} gases", gases.len()) };
        let temperatures = (!observable.is_limit()).then(|| temperatures.describe(Temperature));
        let ranges = Message::join([pressures.describe(Pressure)].into_iter().chain(temperatures), ", ");
        let name = message!("{model}: {gas}, {ranges}", model = against.id(), gas, ranges);
        Ok(Comparison { baseline, name, candidates, rules })
    }

    fn candidates(
        &self,
        observable: Observable,
        is_reduced: bool,
        against: Option<Candidate>,
    ) -> Result<(Vec<Candidate>, ZRules), Problem> {
        let mut candidates = Vec::new();
        for name in &self.eos {
            let candidate = Candidate::named(name, observable, is_reduced)?;
            candidates.retain(|&listed| listed != candidate);
            candidates.push(candidate);
        }
        if candidates.is_empty() {
            candidates = Candidate::serving(observable, is_reduced);
            candidates.retain(|&candidate| Some(candidate) != against);
        }
        let on_a_gas = candidates.iter().chain(&against).filter_map(|candidate| match candidate {
            Candidate::Fluid(model) if !is_reduced => Some(*model),
            _ => None,
        });
        let rules = self.correlation.rules(on_a_gas)?;
        Ok((candidates, rules))
    }

    /// A row for each model, and with `by_set` for each set.
    fn statistics(&self, baseline: &Baseline, predictions: &[Prediction]) -> Vec<CaseRow> {
        let sets = if self.by_set { baseline.members() } else { vec![(0..baseline.points.len()).collect()] };
        let mut rows = Vec::new();
        for (members, set) in sets.iter().zip(&baseline.sets) {
            for prediction in predictions {
                let CaseRow { results, mut warnings, .. } =
                    baseline.summary(prediction, members.iter().copied());
                // The row names its model, and a terminal then tells each kind of warning once.
                warnings.iter_mut().for_each(|warning| warning.at = "eos".into());
                // It is a failure only if a model that was asked for by name has no value at all.
                let has_failed =
                    results[0] == 0.0 && !self.eos.is_empty() && !self.by_set && !self.within_range;
                let error = warnings.pop_if(|_| has_failed).map(|warning| Problem::unsolved(warning.message));
                let names =
                    self.by_set.then_some(set.as_str()).into_iter().chain([prediction.candidate.id()]);
                rows.push(CaseRow { warnings, error, ..CaseRow::named(names, results) });
            }
        }
        rows
    }
}

/// A row for each point, with the value of every model.
fn each_point(
    title: Message,
    subject: AnalysisSubject,
    baseline: Baseline,
    predictions: Vec<Prediction>,
) -> PreparedAnalysis {
    let state = match baseline.is_reduced() {
        true => [("tpr", Number), ("ppr", Number)],
        false => [("temperature", Temperature), ("pressure", Pressure)],
    };
    // Where the property is itself a temperature, the state is a pressure alone.
    let skipped = usize::from(baseline.observable.is_limit());
    let models =
        ["baseline"].into_iter().chain(predictions.iter().map(|prediction| prediction.candidate.id()));
    let results =
        state.into_iter().skip(skipped).chain(models.map(|id| (id, baseline.observable.dimension())));
    let (layout, count) = (Layout::of(["set"], results), baseline.points.len());
    let row = move |index: usize| {
        let point = &baseline.points[index];
        let values = predictions.iter().map(|prediction| prediction.value(index).unwrap_or(f64::NAN));
        let results = [point.t, point.p, point.expected].into_iter().skip(skipped).chain(values);
        let warnings =
            predictions.iter().filter_map(|prediction| baseline.doubt(prediction, index)).collect();
        CaseRow { warnings, ..CaseRow::named([baseline.sets[point.set].as_str()], results) }
    };
    PreparedAnalysis::streamed(title, subject, layout, count, move |range, rows| rows.extend(range.map(&row)))
}
