//! Which outlet feeds which inlet.

use crate::equipment::{Gives, Setting, Takes, Value, is_valve_of_known_size};
use crate::flowsheet::inputs::join;
use crate::flowsheet::{Flowsheet, Inlet, Outlet, Unit};
use crate::outcome::{Place, Problem};
use crate::text::{did_you_mean, listing};

/// One entry of a `from`.
#[derive(Clone, Debug)]
pub(crate) struct FromEntry {
    pub path: String,
    pub place: Place,
}

impl Flowsheet {
    pub(super) fn connect(&mut self, sources: &[Vec<FromEntry>]) -> Result<(), Problem> {
        self.list_units(sources);
        let mut named = Vec::new();
        for (unit, sources) in sources.iter().enumerate() {
            named.push(
                sources
                    .iter()
                    .map(|source| self.outlet_named(unit, source))
                    .collect::<Result<Vec<_>, _>>()?,
            );
        }
        for (unit, written) in sources.iter().enumerate() {
            self.check_count(unit, written)?;
            let start = self.inlets.len();
            let implied = if written.is_empty() { self.implied_source(unit, &named.concat())? } else { None };
            for (entry, outlet) in named[unit].iter().copied().chain(implied).enumerate() {
                self.check_unused(unit, outlet, written.get(entry))?;
                self.inlets.push(Inlet { unit, outlet, torn: false });
            }
            self.units[unit].inlets = start..self.inlets.len();
        }
        Ok(())
    }

    /// Finds the valve that each relief valve protects. It must be upstream, so that it is calculated first.
    pub(super) fn connect_relief_valves(&mut self) -> Result<(), Problem> {
        for relief in 0..self.units.len() {
            let Some((input, valve)) = self.unit_named_by(relief, "protects")? else { continue };
            let (args, name) = (self.arguments(relief), self.name(valve));
            if !is_valve_of_known_size(&self.arguments(valve)) {
                let problem = args.refuse(input, format!("`{name}` is not a valve whose size is stated"));
                return Err(problem.help(
                    "the relief flow is what a `valve` passes wide open: give it `kv`, `cv`, `cg` or `kg`",
                ));
            }
            if !self.downstream(valve, false)[relief] {
                let problem = args.refuse(input, format!("`{}` is not downstream of `{name}`", args.name));
                return Err(
                    problem.help("put it after the valve that it protects; the gas passes it unchanged")
                );
            }
            self.units[relief].protects = Some(valve);
        }
        Ok(())
    }

    /// The position of the input `key` of `unit`, and the unit that it names; `None` if it is not stated.
    pub(super) fn unit_named_by(&self, unit: usize, key: &str) -> Result<Option<(usize, usize)>, Problem> {
        let args = self.arguments(unit);
        let Some(input) = args.unit_type.position(key) else { return Ok(None) };
        let Value::UnitName(name) = args.value(input) else { return Ok(None) };
        let names = (0..self.units.len()).map(|unit| self.name(unit));
        match names.clone().position(|known| known == &**name) {
            Some(named) => Ok(Some((input, named))),
            None => {
                Err(args.refuse(input, format!("there is no unit `{name}`")).help(did_you_mean(name, names)))
            }
        }
    }

    /// Whether another unit asks for the gas of `unit`: by its name, or by coming next without a `from`.
    fn is_gas_taken(&self, unit: usize, sources: &[Vec<FromEntry>]) -> bool {
        let sections = &self.inputs.sections[Setting::ALL.len()..];
        let is_named =
            |source: &FromEntry| source.path.trim().split('.').next() == Some(&sections[unit].name);
        sections.iter().zip(sources).enumerate().any(|(other, (section, sources))| match section.unit_type {
            taker if sources.is_empty() => other == unit + 1 && taker.passes_gas(),
            taker => taker.takes != Takes::Vessel && sources.iter().any(is_named),
        })
    }

    fn list_units(&mut self, sources: &[Vec<FromEntry>]) {
        let mut results = 0;
        for (index, section) in self.inputs.sections.iter().enumerate().skip(Setting::ALL.len()) {
            let unit_type = section.unit_type;
            let names: Vec<&str> = match unit_type.gives {
                Gives::GasIfTaken if self.is_gas_taken(self.units.len(), sources) => vec![""],
                Gives::Nothing | Gives::GasIfTaken => Vec::new(),
                Gives::Gas | Gives::Vessel => vec![""],
                Gives::Named(names) => names.to_vec(),
                Gives::Members => section.members.iter().map(String::as_str).collect(),
            };
            let (unit, first) = (self.units.len(), self.outlets.len());
            self.outlets.extend(names.iter().map(|name| Outlet { unit, path: join(&section.name, name) }));
            let own = results..results + unit_type.outputs.len();
            results = own.end;
            let outlets = first..self.outlets.len();
            self.units.push(Unit {
                section: index,
                unit_type,
                inlets: 0..0,
                outlets,
                results: own,
                maintain: None,
                protects: None,
                follows: None,
            });
        }
    }

    fn gives_vessel(&self, outlet: usize) -> bool {
        self.units[self.outlets[outlet].unit].unit_type.gives == Gives::Vessel
    }

    fn paths(&self, outlets: impl Iterator<Item = usize>) -> Vec<&str> {
        outlets.map(|outlet| self.outlets[outlet].path.as_str()).collect()
    }

    fn outlet_named(&self, unit: usize, source: &FromEntry) -> Result<usize, Problem> {
        let path = source.path.trim();
        let refuse = |message: String| Problem::new(message).at(source.place);
        let find = |path: &str| self.outlets.iter().position(|outlet| outlet.path == path);
        let Some(outlet) = find(path).or_else(|| find(path.strip_suffix(".gas")?)) else {
            let name = path.split('.').next().unwrap_or(path);
            return Err(match (0..self.units.len()).find(|&other| self.name(other) == name) {
                Some(other) if self.units[other].outlets.is_empty() => {
                    refuse(format!("nothing leaves `{name}`")).help("name a unit that passes gas on")
                }
                Some(other) => refuse(format!("`{path}` is not an outlet of `{name}`"))
                    .help(format!("write one of {}", listing(self.paths(self.units[other].outlets.clone())))),
                None => refuse(format!("there is no unit `{name}`"))
                    .help(did_you_mean(path, self.paths(0..self.outlets.len()))),
            });
        };
        if self.gives_vessel(outlet) != (self.units[unit].unit_type.takes == Takes::Vessel) {
            let (has, needs) =
                if self.gives_vessel(outlet) { ("a tank", "a stream") } else { ("a stream", "a tank") };
            let message = format!("`{path}` is {has}, and `{}` takes {needs}", self.name(unit));
            return Err(
                refuse(message).help("a `tank_fill` stands between a stream and what draws on a tank")
            );
        }
        Ok(outlet)
    }

    fn check_count(&self, unit: usize, written: &[FromEntry]) -> Result<(), Problem> {
        let (needs, help) = match self.units[unit].unit_type.takes {
            Takes::Nothing if !written.is_empty() => {
                ("no inlet", "remove `from`; a `mixer` joins it to other gas")
            }
            Takes::Many if written.len() < 2 => ("two inlets or more", "list them: from = [\"a\", \"b\"]"),
            Takes::Sides(sides) if written.len() != sides.len() => {
                ("two inlets", "name them: from = { hot = \"a\", cold = \"b\" }")
            }
            Takes::Gas | Takes::Supply | Takes::Vessel if written.len() > 1 => {
                ("one inlet", "join the streams in a `mixer` first")
            }
            _ => return Ok(()),
        };
        let place = written.last().map(|source| source.place).or(self.section(unit).place);
        Err(Problem::new(format!("`{}` takes {needs}", self.name(unit))).at(place).help(help))
    }

    /// The outlet of the unit written before `unit`: its main one, or the only one that no `from` claims.
    fn implied_source(&self, unit: usize, claimed: &[usize]) -> Result<Option<usize>, Problem> {
        let takes = self.units[unit].unit_type.takes;
        let before = unit.checked_sub(1).map_or(0..0, |before| self.units[before].outlets.clone());
        let fitting: Vec<usize> =
            before.filter(|&outlet| self.gives_vessel(outlet) == (takes == Takes::Vessel)).collect();
        let free: Vec<usize> = fitting.iter().copied().filter(|outlet| !claimed.contains(outlet)).collect();
        let refuse = |message: String| Problem::new(message).at(self.section(unit).place);
        let name = self.name(unit);
        match (takes, fitting.first(), free.as_slice()) {
            (Takes::Nothing, ..) | (Takes::Supply | Takes::Vessel, None, _) => Ok(None),
            (_, None, _) if unit == 0 => Err(refuse(format!("no gas reaches `{name}`"))
                .help("add an [inlet] with `pressure`, `temperature` and `flow`")),
            (_, None, _) => {
                Err(refuse(format!("no gas reaches `{name}`: `{}` passes none on", self.name(unit - 1)))
                    .help("say where its gas comes from, with from = \"...\""))
            }
            (_, Some(&main), _) if self.outlets[main].path == self.name(unit - 1) => Ok(Some(main)),
            (_, _, &[only]) => Ok(Some(only)),
            _ => Err(refuse(format!(
                "it is not clear which outlet of `{}` feeds `{name}`",
                self.name(unit - 1)
            ))
            .help(format!("add `from`, with one of {}", listing(self.paths(fitting.into_iter()))))),
        }
    }

    /// Refuses a second use of a stream. Units that only take its state, or draw on a tank, may share it.
    fn check_unused(&self, unit: usize, outlet: usize, written: Option<&FromEntry>) -> Result<(), Problem> {
        let consumes = |unit: usize| self.units[unit].unit_type.passes_gas();
        let clash = |other: &&Inlet| other.outlet == outlet && (consumes(other.unit) || consumes(unit));
        let Some(other) = self.inlets.iter().find(clash) else { return Ok(()) };
        let (path, first, second) = (&self.outlets[outlet].path, self.name(other.unit), self.name(unit));
        Err(Problem::new(format!("the stream `{path}` is used twice, by `{first}` and by `{second}`"))
            .at(written.map(|source| source.place).or(self.section(unit).place))
            .help("divide it with a `splitter`; a unit without `from` takes the stream of the one before it"))
    }
}
