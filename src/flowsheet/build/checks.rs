//! Inputs that are missing, that contradict each other, or that no plant can obey.

use crate::equipment::{Capability, Need, Setting, Takes, check_direction, require_liquid};
use crate::flowsheet::Flowsheet;
use crate::outcome::{Problem, Warning, WarningCode};
use crate::text::listing;

impl Flowsheet {
    /// Checks each unit and table by itself.
    pub(super) fn check_sections(&self) -> Result<(), Problem> {
        let inputs = &self.inputs;
        inputs.surroundings(&inputs.values)?;
        for (index, section) in inputs.sections.iter().enumerate() {
            let (args, name) = (inputs.arguments(index, &inputs.values), &section.name);
            self.check_presence(index)?;
            for keys in section.unit_type.one_of {
                let stated: Vec<usize> = (keys.iter().filter_map(|key| section.unit_type.position(key)))
                    .filter(|&input| args.has(input))
                    .collect();
                let help = format!("give it exactly one of {}", listing(*keys));
                match stated[..] {
                    [_] => {}
                    [] => {
                        return Err(Problem::new(format!("`{name}` is under-specified"))
                            .at(section.place)
                            .help(help));
                    }
                    [first, second, ..] => {
                        let both = format!("`{}` and `{}`", section.key(first), section.key(second));
                        return Err(args
                            .refuse(second, format!("`{name}` is over-specified: it has both {both}"))
                            .help(help));
                    }
                }
            }
            (section.unit_type.check)(&args)?;
        }
        Ok(())
    }

    fn check_presence(&self, index: usize) -> Result<(), Problem> {
        let section = &self.inputs.sections[index];
        let args = self.inputs.arguments(index, &self.inputs.values);
        let missing =
            |&input: &usize| section.unit_type.input(input).need == Need::Required && !args.has(input);
        let Some(input) = (0..section.slots.len()).find(missing) else { return Ok(()) };
        let key = section.key(input);
        Err(args
            .refuse(input, format!("`{}` is under-specified: it needs `{key}`", section.name))
            .help(format!("add `{key}`: {}", section.unit_type.input(input).help)))
    }

    /// Checks the units against each other.
    pub(super) fn check_plant(&mut self) -> Result<(), Problem> {
        let inputs = &self.inputs;
        let eos = inputs.surroundings(&inputs.values)?.eos;
        let eos_varies = inputs.find("eos").is_some_and(|slot| inputs.varied[slot]);
        let fills = self.units.iter().any(|unit| unit.unit_type.takes == Takes::Supply);
        for (index, unit) in self.units.iter().enumerate() {
            let args = inputs.arguments(unit.section, &inputs.values);
            if unit.unit_type.has(Capability::NeedsLiquid) && !eos_varies {
                require_liquid(&args, eos, inputs.lists_water())?;
            }
            let Some(flow) =
                unit.unit_type.position("flow").filter(|_| unit.unit_type.takes == Takes::Nothing)
            else {
                continue;
            };
            if !fills {
                args.needed(flow, "to give duties and powers")?;
            }
            if self.units.len() > 1
                && !self.inlets.iter().any(|inlet| self.outlets[inlet.outlet].unit == index)
            {
                self.warnings.push(Warning::new(
                    WarningCode::Unconnected,
                    args.name,
                    "its gas feeds no unit".to_owned(),
                ));
            }
        }
        if inputs.sections.len() == Setting::ALL.len() {
            return Err(Problem::new("the scenario has no [inlet] and no [[unit]]").help(
                "`gasworks new` lists examples to start from; `gasworks props` gives a gas's properties",
            ));
        }
        self.check_pressures()
    }

    /// Follows the pressures that are fixed by the scenario itself down the flowsheet.
    fn check_pressures(&self) -> Result<(), Problem> {
        let inputs = &self.inputs;
        if inputs.varies_ambient_pressure() {
            return Ok(());
        }
        let mut known: Vec<Option<f64>> = vec![None; self.outlets.len()];
        for &index in &self.order {
            let unit = &self.units[index];
            let args = inputs.arguments(unit.section, &inputs.values);
            let position = |key: &str| unit.unit_type.position(key);
            let fixed = |input: usize| args.stated(input).filter(|_| !args.varied[input]);
            let arriving = || known[self.inlets[unit.inlets.start].outlet];
            let leaving = match unit.unit_type.takes {
                Takes::Nothing => position("pressure").and_then(fixed),
                Takes::Gas if unit.unit_type.has(Capability::KeepsPressure) => {
                    let follows_flow = position("design_flow").is_some_and(|input| args.has(input));
                    let drop = position("pressure_drop").map_or(Some(0.0), fixed).filter(|_| !follows_flow);
                    arriving().zip(drop).map(|(pressure, drop)| pressure - drop).filter(|left| *left > 0.0)
                }
                Takes::Gas => match position("outlet_pressure").filter(|&input| fixed(input).is_some()) {
                    Some(input) => Some(
                        arriving().map_or(Ok(args.number(input)), |p| check_direction(&args, input, p))?,
                    ),
                    None => None,
                },
                _ => None,
            };
            known[unit.outlets.clone()].fill(leaving);
        }
        Ok(())
    }
}
