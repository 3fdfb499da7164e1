//! One value, read as the kind that its input declares.

use std::sync::Arc;

use super::node::{Data, Node};
use super::reader::Reader;
use crate::eos::Eos;
use crate::equipment::{Curve, Kind, NominalSize, Value};
use crate::flowsheet::Slot;
use crate::import::read_trace;
use crate::outcome::{InputValue, Message, Problem, Warning, WarningCode};
use crate::quantity::{Dimension, Quantity, UnitSystem, WrittenUnit, currency_of};
use crate::text::listing;

impl Reader<'_> {
    /// What `node` means as a value of `slot`. Its bounds are checked later, by [`Self::admit`].
    pub fn value(&mut self, slot: Slot, node: &Node) -> Result<Value, Problem> {
        let input = self.inputs.declaration(slot);
        Ok(match (input.kind, &node.data) {
            (Kind::Share, Data::Text(text)) if text.trim().eq_ignore_ascii_case("rest") => Value::Choice(0),
            (Kind::Quantity(_) | Kind::AnyOf(_) | Kind::Share | Kind::Count, _) => {
                Value::Quantity(self.quantity(node, input.dimensions(), &self.inputs.path(slot))?)
            }
            (Kind::Hourly, _) => match self.hourly(node)? {
                Some(counts) => Value::Hourly(Arc::new(counts)),
                None => Value::Quantity(self.quantity(node, input.dimensions(), &self.inputs.path(slot))?),
            },
            (Kind::Flag, _) => Value::Flag(node.flag()?),
            (Kind::Size, Data::Si(metres)) => {
                self.value(slot, &Node { data: Data::Text(format!("{metres} m")), ..node.clone() })?
            }
            (Kind::Size, _) => {
                let text = node.scalar().ok_or_else(|| node.expected("a size", "size = \"DN250\""))?;
                Value::Size(Arc::new(NominalSize::parse(text).map_err(|problem| problem.at(node.place))?))
            }
            (Kind::UnitName, _) => Value::UnitName(node.text()?.trim().into()),
            (Kind::Curve(_), Data::List(points)) => Value::Curve(Arc::new(curve(node, points)?)),
            (Kind::Choice(names) | Kind::Curve(names), _) => Value::Choice(node.choice(names)?),
            (Kind::Trace(names, kind), _) => match self.file_in(node, &[])? {
                Some(file) => {
                    let table = self.table(&file)?;
                    let (trace, doubts) = read_trace(&table, kind).map_err(|error| file.refuse(error))?;
                    self.account_for(&file, table.reading());
                    if !doubts.is_empty() {
                        self.warn(WarningCode::Trace, &trace.name, Message::join(doubts, "; "));
                    }
                    Value::Trace(Arc::new(trace))
                }
                None if names.is_empty() => return Err(node.expected("a file", "{ file = \"log.csv\" }")),
                None => Value::Choice(node.choice(names)?),
            },
            (Kind::Conditions, _) if node.items().is_empty() => {
                return Err(node
                    .refuse(format!("`{}` is empty", node.key))
                    .help("list a condition, or state the duty"));
            }
            (Kind::Conditions, _) => Value::Conditions,
            (Kind::Gas, _) => Value::Gas(Arc::new(self.gas(node)?)),
            (Kind::Eos, _) => {
                let eos = node.text()?.parse::<Eos>();
                Value::Eos(eos.map_err(|error| node.refuse(error.to_string()).help(error.help()))?)
            }
        })
    }

    /// `node` as a quantity of one of the `accepted` dimensions. `path` names it in a warning.
    pub fn quantity(&mut self, node: &Node, accepted: &[Dimension], path: &str) -> Result<Quantity, Problem> {
        if let Data::Si(digits) = &node.data {
            let number = digits.parse().unwrap_or(f64::NAN);
            return si_quantity(number, accepted, path).map_err(|problem| problem.at(node.place));
        }
        let first = first_dimension(accepted, path).map_err(|problem| problem.at(node.place))?;
        let example = || match first.label(UnitSystem::Metric) {
            "" => format!("{} = 1", node.key),
            unit => format!("{} = \"1 {unit}\"", node.key),
        };
        let text = node.scalar().ok_or_else(|| node.expected(first.name(), &example()))?;
        let (quantity, scale) = Quantity::parse_with_scale(text, accepted)
            .map_err(|error| node.refuse(error.message).help(error.help))?;
        self.typed.add(path, WrittenUnit::of_quantity(text, scale), node.place);
        if scale.bare_psi {
            self.warn_of_bare_psi(path);
        }
        if Dimension::FLOWS.contains(&quantity.dimension) {
            self.doubt_thousands_point(text, path);
        }
        if !text.contains(|letter: char| letter.is_alphabetic() || "%٪".contains(letter)) {
            self.warn_of_bare_fraction(path, quantity.value);
        }
        if let Some(named) = quantity.dimension.is_money().then(|| currency_of(text)).flatten() {
            let known = self.currency.get_or_insert_with(|| named.clone());
            if *known != named {
                let problem = node.refuse(format!(
                    "prices are in both {}",
                    listing([&*known, &named]).replace(',', " and")
                ));
                return Err(problem.help("write them all in one currency: nothing converts between them"));
            }
        }
        Ok(quantity)
    }

    pub fn warn_of_bare_fraction(&mut self, path: &str, fraction: f64) {
        if path.starts_with("gas.") && fraction > 0.0 {
            self.add_warning(Warning::of_bare_fraction(path, fraction));
        }
    }

    /// Much of Europe writes twelve thousand as `12.000`, and a flow by the hour is often that large.
    fn doubt_thousands_point(&mut self, text: &str, path: &str) {
        let Some((number, unit)) = text.trim().split_once(' ') else { return };
        let Some((thousands, rest)) = number.split_once('.') else { return };
        let is_grouped =
            matches!(thousands.parse(), Ok(1..=999_u16)) && rest.len() == 3 && rest.ends_with('0');
        if is_grouped && matches!(unit.trim(), "Sm3/h" | "Nm3/h" | "Sm³/h" | "Nm³/h" | "kg/h") {
            let short = number.trim_end_matches('0').trim_end_matches('.');
            let message = format!(
                "`{number}` is read with a decimal point: write {short} to say so, or else {thousands}{rest}"
            );
            self.warn(WarningCode::ThousandsPoint, path, message);
        }
    }

    pub fn warn_of_bare_psi(&mut self, path: &str) {
        self.add_warning(Warning::of_bare_psi(path));
    }

    /// The two ends of a range of `slot`, within its bounds and in one dimension.
    pub fn ends(&mut self, slot: Slot, nodes: [&Node; 2]) -> Result<[Quantity; 2], Problem> {
        let (input, path) = (self.inputs.declaration(slot), self.inputs.path(slot));
        let mut ends = [
            self.quantity(nodes[0], input.dimensions(), &path)?,
            self.quantity(nodes[1], input.dimensions(), &path)?,
        ];
        for (end, node) in ends.iter().zip(nodes) {
            self.admit(slot, &Value::Quantity(*end), Some(node.place))?;
        }
        if ends[0].dimension != ends[1].dimension {
            if !ends.iter().any(|end| end.dimension == Dimension::GaugePressure) {
                let problem = nodes[1].refuse(format!("the two ends of `{path}` are not on the same basis"));
                return Err(problem.help("write both in the same unit"));
            }
            let ambient = self.inputs.ambient_pressure(&self.inputs.values);
            ends = ends.map(|end| Quantity::new(end.absolute(ambient), Dimension::Pressure));
        }
        Ok(ends)
    }

    /// `[low, high]` for `slot`.
    pub fn bounds(&mut self, slot: Slot, node: &Node) -> Result<[Quantity; 2], Problem> {
        let [first, second] = node.items() else {
            return Err(node.expected("a lower and an upper bound", "[\"2 MPa\", \"6 MPa\"]"));
        };
        let [low, high] = self.ends(slot, [first, second])?;
        if low.value == high.value {
            return Err(node
                .refuse("the two bounds are the same")
                .help("leave room between them, or state the input"));
        }
        Ok(if low.value < high.value { [low, high] } else { [high, low] })
    }
}

/// The dimension in which results show the input at `path`.
fn first_dimension(accepted: &[Dimension], path: &str) -> Result<Dimension, Problem> {
    let refusal =
        || Problem::new(format!("`{path}` is not a number")).help("list its values: [\"a\", \"b\"]");
    accepted.first().copied().ok_or_else(refusal)
}

/// A number in SI that a caller has handed in for the input at `path`.
pub(super) fn si_quantity(number: f64, accepted: &[Dimension], path: &str) -> Result<Quantity, Problem> {
    let dimension = first_dimension(accepted, path)?;
    let (quantity, _) = InputValue::Number(number).quantity(&[dimension])?;
    Ok(quantity)
}

fn curve(node: &Node, points: &[Node]) -> Result<Curve, Problem> {
    const EXAMPLE: &str = "[[0.5, 0.8], [1, 1]]";
    let ratio = |node: &Node| {
        let read = Quantity::parse(node.scalar()?, &[Dimension::Ratio]).ok()?;
        Some(read.value).filter(|value| (0.0..=10.0).contains(value))
    };
    let mut curve = Curve::new();
    for point in points {
        let pair = match point.items() {
            [x, y] => ratio(x).zip(ratio(y)),
            _ => None,
        };
        let pair = pair.ok_or_else(|| {
            point
                .refuse("a point of a curve is two ratios from 0 to 10")
                .help(format!("write it like {EXAMPLE}"))
        })?;
        if curve.last().is_some_and(|last| last.0 >= pair.0) {
            return Err(point
                .refuse("the points of a curve must rise in their first number")
                .help("put them in order"));
        }
        curve.push(pair);
    }
    if curve.len() < 2 {
        return Err(node
            .refuse("a curve needs two points at least")
            .help(format!("write it like {EXAMPLE}")));
    }
    Ok(curve)
}
