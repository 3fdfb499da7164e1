//! Checks heaters' conditions and specs: each must be able to act on its result, and no two may set the same one.

use crate::equipment::{Capability, StreamResult, Takes, Value};
use crate::flowsheet::{Condition, Flowsheet, Maintain, Origin, Relation, Spec};
use crate::outcome::{Measure, Problem, repeats_input};
use crate::text::listing;

impl Flowsheet {
    /// Adds the conditions that each heater, given by its unit, maintains, and the specs.
    pub fn set_goals(
        &mut self,
        maintained: Vec<(usize, Vec<Condition>)>,
        specs: Vec<Spec>,
    ) -> Result<(), Problem> {
        for (unit, conditions) in maintained {
            conditions.iter().try_for_each(|condition| self.check_heater_acts(unit, condition))?;
            self.units[unit].maintain = Some(Maintain { conditions, reach: None });
        }
        // The last heater comes first, because the trials of an earlier one include the searches of later ones.
        for position in (0..self.order.len()).rev() {
            let reach = self.reach_of(position);
            if let Some(maintain) = &mut self.units[self.order[position]].maintain {
                maintain.reach = reach;
            }
        }
        for spec in &specs {
            self.list_input(spec.vary, &Value::Quantity(spec.between[0]));
        }
        self.specs = specs;
        self.headline_temperatures();
        self.check_specs_in_time()?;
        self.list_statistics();
        self.maintained()
            .chain(self.specs.iter().map(|spec| &spec.until))
            .try_for_each(|c| self.check_solvable(c))?;
        self.check_nothing_set_twice()?;
        self.check_specs_act()
    }

    /// Makes headlines of the temperatures that heaters find or, if no heater maintains a condition, of the
    /// temperatures that leave the plant.
    fn headline_temperatures(&mut self) {
        let is_maintained = self.maintained().next().is_some();
        for column in 0..self.columns.len() {
            let Origin::Stream { outlet, which } = self.origins[column] else { continue };
            let unit = &self.units[self.outlets[outlet].unit];
            let leaves = !is_maintained && unit.unit_type.passes_gas() && self.leaves(outlet);
            let is_own = self
                .inputs
                .find(&self.columns[column].path)
                .is_some_and(|slot| self.inputs.places[slot].is_some());
            self.columns[column].headline |= match which {
                StreamResult::OutletTemperature => unit.maintain.is_some() || (leaves && !is_own),
                StreamResult::HydrateMargin => leaves && unit.unit_type.has(Capability::LowersPressure),
                _ => false,
            };
        }
    }

    fn check_solvable(&self, condition: &Condition) -> Result<(), Problem> {
        let path = &self.columns[condition.column].path;
        let (fault, help) = match (self.origins[condition.column], self.columns[condition.column].measure) {
            (Origin::Total(total), _) if total.compares_with_valves() => {
                ("compares two solved plants", "use it in [optimize], or sweep the input")
            }
            (_, Measure::Quantity(_)) => return Ok(()),
            _ => ("is not a number", "state the condition on a quantity"),
        };
        Err(Problem::new(format!("`{path}` {fault}, so it cannot be solved for"))
            .at(condition.place)
            .help(help))
    }

    fn check_heater_acts(&self, heater: usize, condition: &Condition) -> Result<(), Problem> {
        // Heat changes what a separator parts, and the pressure after a pipe or a valve of given size.
        let feels_heat = |unit: usize| {
            let unit_type = self.units[unit].unit_type;
            let sets_pressure = self.inputs.find(&format!("{}.outlet_pressure", self.name(unit)));
            unit_type.has(Capability::ChangesComposition)
                || (unit_type.takes == Takes::Gas
                    && !unit_type.has(Capability::KeepsPressure)
                    && sets_pressure.is_none_or(|slot| self.inputs.values[slot] == Value::Unset))
        };
        let downstream = self.downstream(heater, true);
        let plain = !(0..self.units.len()).any(|unit| downstream[unit] && feels_heat(unit));
        let label = match (self.origins[condition.column], self.unit_of(condition.column)) {
            (_, Some(unit)) if !downstream[unit] => format!("`{}` is not downstream of it", self.name(unit)),
            (Origin::Stream { which, .. }, _) if plain && which.ignores_heat() => {
                "heat does not change this".to_owned()
            }
            (Origin::Gas(_), _) => "heat does not change this".to_owned(),
            _ => return Ok(()),
        };
        let path = &self.columns[condition.column].path;
        Err(Problem::new(format!("`{}` cannot affect `{path}`", self.name(heater)))
            .at(condition.place)
            .label(label)
            .help("a heater maintains temperatures and margins of its own outlet and of the units after it"))
    }

    /// The last position that the trials of the heater at `position` must run to.
    fn reach_of(&self, position: usize) -> Option<usize> {
        let heater = self.order[position];
        let ahead = self.downstream(heater, false);
        let mut reach = position;
        for condition in &self.units[heater].maintain.as_ref()?.conditions {
            reach = reach.max(match self.unit_of(condition.column) {
                Some(unit) => self.order.iter().position(|&other| other == unit).filter(|_| ahead[unit])?,
                None => self.order.len() - 1,
            });
        }
        Some(reach)
    }

    /// Refuses two requirements that fix the same thing.
    fn check_nothing_set_twice(&self) -> Result<(), Problem> {
        let of_heaters = self.units.iter().enumerate().flat_map(|(index, unit)| {
            let conditions = unit.maintain.iter().flat_map(|maintain| &maintain.conditions);
            conditions
                .filter(|c| c.relation == Relation::Equal)
                .map(move |c| (format!("`{}`", self.name(index)), c))
        });
        let of_specs = self.specs.iter().map(|spec| (self.spec_name(spec), &spec.until));
        let claims: Vec<(String, &Condition)> = of_heaters.chain(of_specs).collect();
        let over = |fault: String| Problem::new(format!("the flowsheet is over-specified: {fault}"));
        for (index, (owner, condition)) in claims.iter().enumerate() {
            let path = &self.columns[condition.column].path;
            if let Some((other, _)) =
                claims[..index].iter().find(|(_, other)| other.column == condition.column)
            {
                return Err(over(format!("both {other} and {owner} set `{path}`"))
                    .at(condition.place)
                    .help("remove one"));
            }
            let fixes =
                repeats_input(path) || path.ends_with(".outlet_temperature") || path.ends_with(".duty");
            let stated = self.inputs.find(path).filter(|&slot| self.inputs.values[slot] != Value::Unset);
            if fixes && stated.is_some_and(|slot| !self.specs.iter().any(|spec| spec.vary == slot)) {
                let problem = over(format!("`{path}` is stated, and {owner} sets it too"));
                return Err(problem.at(condition.place).help("remove one of the two"));
            }
        }
        for (index, spec) in self.specs.iter().enumerate() {
            if self.specs[..index].iter().any(|other| other.vary == spec.vary) {
                let problem = over(format!("two specs vary `{}`", self.inputs.path(spec.vary)));
                return Err(problem.at(spec.place).help("each spec needs an input of its own"));
            }
        }
        Ok(())
    }

    fn spec_name(&self, spec: &Spec) -> String {
        format!("the spec on `{}`", self.inputs.path(spec.vary))
    }

    /// Whether the input of `spec` can change the result of `condition`, directly or through a heater that
    /// responds to it.
    fn acts_on(&self, spec: &Spec, condition: &Condition) -> bool {
        let section = self.inputs.section_of(spec.vary);
        let Some(start) = self.units.iter().position(|unit| unit.section == section) else { return true };
        let mut affected = self.downstream(start, true);
        let is_affected = |affected: &[bool], condition: &Condition| match self.unit_of(condition.column) {
            Some(unit) => affected[unit],
            None => matches!(self.origins[condition.column], Origin::Total(_)),
        };
        while let Some(heater) = (0..self.units.len()).find(|&unit| {
            let mut conditions = self.units[unit].maintain.iter().flat_map(|maintain| &maintain.conditions);
            !affected[unit] && conditions.any(|condition| is_affected(&affected, condition))
        }) {
            affected.iter_mut().zip(self.downstream(heater, true)).for_each(|(known, more)| *known |= more);
        }
        is_affected(&affected, condition)
    }

    /// Pairs each spec's condition with an input that acts on it, by augmenting paths.
    fn check_specs_act(&self) -> Result<(), Problem> {
        fn assign(
            wanted: usize,
            acts: &[Vec<bool>],
            serves: &mut [Option<usize>],
            tried: &mut [bool],
        ) -> bool {
            (0..acts.len()).any(|input| {
                let free = acts[input][wanted]
                    && !std::mem::replace(&mut tried[input], true)
                    && serves[input].is_none_or(|other| assign(other, acts, serves, tried));
                if free {
                    serves[input] = Some(wanted);
                }
                free
            })
        }
        let specs = &self.specs;
        let acts: Vec<Vec<bool>> = specs
            .iter()
            .map(|spec| specs.iter().map(|other| self.acts_on(spec, &other.until)).collect())
            .collect();
        let mut serves = vec![None; specs.len()];
        for (index, spec) in specs.iter().enumerate() {
            let mut tried = vec![false; specs.len()];
            if assign(index, &acts, &mut serves, &mut tried) {
                continue;
            }
            let (vary, until) = (self.inputs.path(spec.vary), &self.columns[spec.until.column].path);
            let taken = (0..specs.len())
                .filter(|&input| tried[input])
                .map(|input| self.inputs.path(specs[input].vary));
            let label = match listing(taken) {
                none if none.is_empty() => "it does not lie downstream of that input".to_owned(),
                taken => format!("only {taken} can, and other specs need that"),
            };
            return Err(Problem::new(format!(
                "the flowsheet is over-specified: `{vary}` cannot affect `{until}`"
            ))
            .at(spec.until.place)
            .label(label)
            .help("vary an input of that unit, or of one upstream of it"));
        }
        Ok(())
    }
}
