//! `[[unit]]` and the tables of settings, read by their declarations.

use super::node::{Data, Node};
use super::reader::{Reader, is_reserved, top_keys};
use crate::equipment::{Group, Need, Takes, UNIT_TYPES, UnitType, VALVE_OR_EXPANDER};
use crate::flowsheet::{FromEntry, Slot};
use crate::outcome::Problem;
use crate::text::did_you_mean;

/// The keys that every unit has.
const COMMON: &[&str] = &["name", "type", "from"];
/// The most units in a scenario, and members in a group. Checking the connections takes cubic time.
const MOST: usize = 200;

/// The declaration that a `[[unit]]` names.
pub(super) fn type_of(unit: &Node) -> Result<&'static UnitType, Problem> {
    let names: Vec<&str> = UNIT_TYPES.iter().map(|unit_type| unit_type.name).collect();
    unit.entries()?;
    Ok(UNIT_TYPES[unit.require("type", "\"heater\"")?.choice(&names)?])
}

/// A unit goes by its `name`, or without one by its type.
pub(super) fn name_of(unit: &Node) -> Result<&str, Problem> {
    unit.get("name").map_or_else(|| Ok(type_of(unit)?.name), Node::text)
}

/// The entry `path` of a sweep or of one of its named cases, whether its keys are quoted as one or not.
fn key_at<'n>(node: &'n Node, path: &str) -> Option<&'n Node> {
    let (Data::Table(children) | Data::List(children)) = &node.data else { return None };
    children.iter().find_map(|child| match path.strip_prefix(child.key.as_str()) {
        Some("") => Some(child),
        Some(rest) if rest.starts_with('.') => key_at(child, &rest[1..]),
        _ => key_at(child, path),
    })
}

fn check_name(name: &str, node: &Node) -> Result<(), Problem> {
    let help = if name.is_empty() || name.trim() != name {
        "a name is not empty, and has no space at either end"
    } else if name.contains('.') {
        "a dot separates the parts of a path: use _ in its place"
    } else if name.chars().any(char::is_control) || name.chars().count() > 60 {
        "a name is one line of at most 60 characters"
    } else {
        return Ok(());
    };
    Err(node.refuse(format!("`{name}` cannot be a name")).help(help))
}

fn check_count(nodes: &[Node], what: &str) -> Result<(), Problem> {
    match nodes.get(MOST) {
        Some(extra) => {
            Err(extra.refuse(format!("there are more than {MOST} {what}")).help("divide the plant"))
        }
        None => Ok(()),
    }
}

impl Reader<'_> {
    /// Adds the units, and returns the `from` of each.
    pub fn units(&mut self, units: &[Node], sweep: Option<&Node>) -> Result<Vec<Vec<FromEntry>>, Problem> {
        check_count(units, "units")?;
        let mut sources = Vec::new();
        for unit in units {
            let (unit_type, name) = (type_of(unit)?, name_of(unit)?);
            let named = unit.get("name").unwrap_or(unit);
            check_name(name, named)?;
            if is_reserved(name) {
                let problem =
                    named.refuse(format!("`{name}` has a meaning of its own, so no unit can be called that"));
                return Err(problem.help(format!("choose another name, such as \"{name}1\"")));
            }
            if self.inputs.sections.iter().any(|section| section.name == name) {
                return Err(named
                    .refuse(format!("two units are named `{name}`"))
                    .help("give each its own `name`"));
            }
            match sweep.and_then(|sweep| key_at(sweep, &format!("{name}.type"))) {
                None => self.section(name, unit_type, Some(unit), COMMON)?,
                Some(_) if ["valve", "expander"].contains(&unit_type.name) => {
                    self.section(name, &VALVE_OR_EXPANDER, Some(unit), &["name", "from"])?
                }
                Some(key) => {
                    let problem = key.refuse_key(format!("the `type` of `{name}` cannot be swept"));
                    return Err(problem.help("a sweep can change only a `valve` into an `expander`, or back"));
                }
            }
            if let Some(section) = self.inputs.sections.last_mut() {
                section.place = Some(named.place);
            }
            sources.push(unit.get("from").map_or(Ok(Vec::new()), |from| sources_of(from, unit_type))?);
        }
        Ok(sources)
    }

    /// Adds a section with its defaults, and with what `table` states besides the keys that `others` read.
    pub fn section(
        &mut self,
        name: &str,
        unit_type: &'static UnitType,
        table: Option<&Node>,
        others: &[&str],
    ) -> Result<(), Problem> {
        let group = unit_type.group.as_ref().zip(table);
        let members = group.map_or(Ok(Vec::new()), |(group, table)| members_of(group, table, name))?;
        let index = self.inputs.add(name, unit_type, members, table.map(|table| table.place));
        let section = self.inputs.sections[index].clone();
        for slot in section.slots.clone() {
            if let Need::Default(text) = self.inputs.declaration(slot).need {
                self.inputs.values[slot] = self.value(slot, &Node::default_of(text))?;
            }
        }
        let Some(table) = table else { return Ok(()) };
        let keys: Vec<String> = (0..section.slots.len()).map(|input| section.key(input)).collect();
        let is_group =
            |path: &str| unit_type.group.as_ref().is_some_and(|group| group.key == path && !group.named);
        let mut stated = Vec::new();
        let is_value = |path: &str, _: &Node| {
            others.contains(&path) || is_group(path) || keys.iter().any(|key| key == path)
        };
        for (path, node) in table.flatten(&is_value)? {
            if is_group(&path) {
                for (member, item) in section.members.iter().zip(node.items()) {
                    let inner = item.flatten(&|_, _| false)?;
                    stated.extend(
                        inner.into_iter().map(|(key, node)| (format!("{path}.{member}.{key}"), node)),
                    );
                }
            } else if !others.contains(&path.as_str()) {
                stated.push((path, node));
            }
        }
        for (path, node) in stated {
            let slot: Slot = match keys.iter().position(|key| *key == path) {
                Some(input) => section.slots.start + input,
                None => return Err(unknown_key(&path, node, name, unit_type, &keys, others)),
            };
            if self.inputs.places[slot].is_some() {
                return Err(node.refuse_key(format!("`{path}` is stated twice")).help("remove one"));
            }
            self.state(slot, node)?;
        }
        Ok(())
    }
}

fn unknown_key(
    path: &str,
    node: &Node,
    name: &str,
    of: &UnitType,
    keys: &[String],
    others: &[&str],
) -> Problem {
    let inner: Vec<&str> = keys.iter().filter_map(|key| key.strip_prefix(path)?.strip_prefix('.')).collect();
    if !inner.is_empty() {
        return node.expected("a table", &format!("{path} = {{ {} = ... }}", inner.join(" = ..., ")));
    }
    let owner = if name == of.name { format!("`{name}`") } else { format!("the {} `{name}`", of.name) };
    let help = match top_keys().find(|key| *key == path) {
        Some(key) => format!("`{key}` belongs at the top of the file, before the first [header]"),
        None => did_you_mean(path, keys.iter().map(String::as_str).chain(others.iter().copied())),
    };
    node.refuse_key(format!("{owner} has no key `{path}`")).help(help)
}

fn members_of(group: &Group, table: &Node, unit: &str) -> Result<Vec<String>, Problem> {
    let missing = || {
        let problem = table.refuse(format!("`{unit}` is under-specified: it needs `{}`", group.key));
        problem.help(format!("add `{}`: {}", group.key, group.help))
    };
    let node = table.get(group.key).ok_or_else(missing)?;
    let members = if group.named { node.entries()? } else { node.items() };
    check_count(members, group.key)?;
    if members.is_empty() {
        return Err(missing());
    }
    if !group.named {
        return Ok((1..=members.len()).map(|number| number.to_string()).collect());
    }
    members.iter().map(|member| check_name(&member.key, member).map(|()| member.key.clone())).collect()
}

fn sources_of(from: &Node, unit_type: &UnitType) -> Result<Vec<FromEntry>, Problem> {
    let source = |node: &Node| Ok(FromEntry { path: node.text()?.to_owned(), place: node.place });
    match (unit_type.takes, &from.data) {
        (Takes::Sides(sides), Data::Table(_)) => {
            from.allow(sides.iter().copied())?;
            sides.iter().map(|side| source(from.require(side, "\"name\"")?)).collect()
        }
        (_, Data::List(items)) if items.is_empty() => {
            Err(from.refuse("`from` is empty").help("name a unit, or remove it"))
        }
        _ => from.items().iter().map(source).collect(),
    }
}
