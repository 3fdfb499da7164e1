//! `PATH=VALUE`: changes to a scenario that are made to its tree, so that they are checked like the rest.

use super::design::NOTE_TABLES;
use super::input::{InputSetting, ValueForm};
use super::node::{Data, Node};
use super::reader::top_keys;
use super::sections::{name_of, type_of};
use crate::gas::Species;
use crate::outcome::{Place, Problem};
use crate::text::did_you_mean;

/// Applies a setting, which is source number `source`. One that overrides a component of the gas has
/// no place in the tree, and joins `fractions`.
pub(super) fn apply(
    root: &mut Node,
    fractions: &mut Vec<Node>,
    InputSetting { text, form }: &InputSetting,
    source: usize,
) -> Result<(), Problem> {
    let place_of = |part: &str| {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Place { source, start, end: start + part.len() }
    };
    let Some((path, written)) = text.split_once('=').map(|(path, value)| (path.trim(), value.trim())) else {
        let problem = Problem::new("a setting is PATH=VALUE").at(place_of(text));
        return Err(problem.help("write it like \"inlet.pressure=5 MPa\"; an empty value removes the key"));
    };
    let (key_place, place) = (place_of(path), place_of(written));
    let keys: Vec<&str> = match path.split_once('.') {
        // The keys of a sweep are paths themselves.
        Some(("sweep", swept)) => vec!["sweep", swept],
        _ => path.split('.').collect(),
    };
    let key = keys[keys.len() - 1];
    let value = match written {
        _ if let ValueForm::Number(number) = form => {
            Some(Node { key: key.to_owned(), key_place, place, data: Data::Si(number.to_string()) })
        }
        "" => None,
        _ if *form == ValueForm::SiToml => Some(Node::value(written, key, key_place, place)?.in_si()),
        _ if written.starts_with(['[', '{', '"', '\'']) => Some(Node::value(written, key, key_place, place)?),
        _ => Some(Node { key: key.to_owned(), key_place, place, ..Node::default_of(written) }),
    };
    if let Some(sweep) = child(root, "sweep") {
        remove_path(sweep, path.strip_prefix("sweep.").unwrap_or(path));
    }
    if let ["gas", component] = keys[..]
        && !matches!(component, "file" | "name" | "normalize" | "basis" | "split")
        && !super::files::is_file_key(component)
    {
        let species = |label: &str| Species::recognise(label);
        fractions.retain(|known| species(&known.key) != species(component));
        fractions.extend(value);
        return Ok(());
    }
    if top_keys().any(|known| known == keys[0]) && !is_of_unit(root, &keys) {
        return set(root, "", &keys, value, key_place);
    }
    let unit = unit_named(root, keys[0], key_place)?;
    if keys.len() == 1 {
        let problem = Problem::new(format!("`{path}` is a unit, not an input")).at(key_place);
        return Err(problem.help(format!("add the key, as in {path}.outlet_pressure")));
    }
    // An input takes the place of those that it excludes.
    let alternatives = type_of(unit)?.one_of.iter().filter(|keys| value.is_some() && keys.contains(&key));
    alternatives.flat_map(|keys| keys.iter()).for_each(|other| remove_path(unit, other));
    set(unit, keys[0], &keys[1..], value, key_place)
}

/// Whether `keys` lead into a unit, where that unit has the name of a table such as `[design]`.
fn is_of_unit(root: &Node, keys: &[&str]) -> bool {
    let [name, key, ..] = keys else { return false };
    let table = NOTE_TABLES.iter().find(|table| table.name == *name);
    let mut units = root.get("unit").map_or(&[][..], Node::items).iter();
    units.any(|unit| name_of(unit).is_ok_and(|own| own == *name))
        && table.is_none_or(|table| table.keys.iter().all(|(own, _)| own != key))
}

fn child<'a>(node: &'a mut Node, key: &str) -> Option<&'a mut Node> {
    match &mut node.data {
        Data::Table(entries) => entries.iter_mut().find(|entry| entry.key == key),
        Data::List(items) => items.get_mut(key.parse::<usize>().ok()?.checked_sub(1)?),
        _ => None,
    }
}

fn unit_named<'a>(root: &'a mut Node, name: &str, place: Place) -> Result<&'a mut Node, Problem> {
    let units = root.get("unit").map_or(&[][..], Node::items);
    let names: Vec<&str> = units.iter().map(name_of).collect::<Result<_, _>>()?;
    let position = names.iter().position(|known| *known == name);
    let help = did_you_mean(
        name,
        names.iter().copied().chain(["gas", "eos", "inlet", "ambient", "hydrate", "prices"]),
    );
    let unit = position.zip(child(root, "unit")).and_then(|(position, units)| match units.is_table() {
        true => Some(units),
        false => child(units, &(position + 1).to_string()),
    });
    unit.ok_or_else(|| Problem::new(format!("nothing is named `{name}`")).at(place).help(help))
}

/// Removes `path` from a table, whether it was written as one quoted key or as several.
fn remove_path(table: &mut Node, path: &str) {
    let Data::Table(entries) = &mut table.data else { return };
    entries.retain_mut(|entry| {
        match path.strip_prefix(&entry.key).map(|rest| rest.strip_prefix('.').ok_or(rest)) {
            Some(Err("")) => false,
            Some(Ok(rest)) if entry.is_table() => {
                remove_path(entry, rest);
                entry.entries().is_ok_and(|left| !left.is_empty())
            }
            _ => true,
        }
    });
}

/// `name` is what the user calls `node`.
fn set(
    mut node: &mut Node,
    name: &str,
    keys: &[&str],
    value: Option<Node>,
    place: Place,
) -> Result<(), Problem> {
    for (depth, &key) in keys.iter().enumerate() {
        let is_last = depth + 1 == keys.len();
        let absent = child(node, key).is_none();
        if let Data::Table(entries) = &mut node.data {
            if value.is_none() && is_last && !absent {
                entries.retain(|entry| entry.key != key);
                return Ok(());
            }
            if value.is_some() && absent {
                entries.push(Node {
                    key: key.to_owned(),
                    key_place: place,
                    place,
                    data: Data::Table(Vec::new()),
                });
            }
        }
        let owner = if depth == 0 { name } else { keys[depth - 1] };
        node = child(node, key).ok_or_else(|| {
            let problem =
                Problem::new(format!("`{owner}` has no `{key}`").replace("``", "the scenario")).at(place);
            problem.help("check the path; the items of a list are numbered from 1")
        })?;
    }
    match value {
        Some(value) => *node = value,
        None => {
            return Err(Problem::new("an item cannot be removed from a list")
                .at(place)
                .help("set the whole list"));
        }
    }
    Ok(())
}
