//! Changes to a TOML text that keep its comments and its layout.

use serde::Deserialize;
use toml_edit::{
    ArrayOfTables, Decor, DocumentMut, InlineTable, Item, Key, RawString, Table, TableLike, Value,
};

use crate::document::Step;

/// One change. A `value` is TOML, such as `"6.8 MPa"` with its quotes, or `{ type = "valve" }`.
#[derive(Debug, Deserialize)]
#[serde(tag = "action", rename_all = "snake_case")]
pub enum Edit {
    /// Sets a key or an item of a list. Missing tables on the way to it are made.
    Set { path: Vec<Step>, value: String },
    /// Removes a key or an item of a list, if it is there.
    Remove { path: Vec<Step> },
    /// Adds an item to the end of a list, which is made if it is missing.
    Append { path: Vec<Step>, value: String },
    /// Exchanges two items of a list.
    Swap { path: Vec<Step>, first: usize, second: usize },
    /// Gives a key another name, and keeps its place.
    Rename { path: Vec<Step>, key: String },
}

#[derive(Debug, thiserror::Error)]
pub enum EditError {
    #[error("this is not TOML: {}", .0.message())]
    Syntax(#[from] toml_edit::TomlError),
    #[error("the text has another kind of value there, so the form cannot change it")]
    Mismatch,
    #[error("`{0}` is there already")]
    Duplicate(String),
}

/// `text` after all the `edits`.
pub fn apply(text: &str, edits: &[Edit]) -> Result<String, EditError> {
    let mut document: DocumentMut = text.parse()?;
    let root = document.as_item_mut();
    for edit in edits {
        match edit {
            Edit::Set { path, value } => set(root, path, value.parse()?)?,
            Edit::Remove { path } => remove(root, path),
            Edit::Append { path, value } => append(root, path, value.parse()?)?,
            Edit::Swap { path, first, second } => swap(existing(root, path), *first, *second)?,
            Edit::Rename { path, key } => rename(root, path, key)?,
        }
    }
    Ok(document.to_string())
}

fn existing<'a>(root: &'a mut Item, path: &[Step]) -> Option<&'a mut Item> {
    path.iter().try_fold(root, |item, step| match step {
        Step::Index(index) => item.get_mut(*index),
        Step::Key(key) => item.as_table_like_mut()?.get_mut(key),
    })
}

/// The item at `path`, or else a new table there. A new table has a header if it is at the top, and is otherwise inline.
fn existing_or_table<'a>(root: &'a mut Item, path: &[Step]) -> Result<&'a mut Item, EditError> {
    let found = path.iter().enumerate().try_fold(root, |item, (depth, step)| match step {
        Step::Index(index) => item.get_mut(*index),
        Step::Key(key) => {
            let table = if depth == 0 { Table::new().into() } else { InlineTable::new().into() };
            Some(item.as_table_like_mut()?.entry(key).or_insert(table))
        }
    });
    found.ok_or(EditError::Mismatch)
}

fn set(root: &mut Item, path: &[Step], mut value: Value) -> Result<(), EditError> {
    if let Some(Item::Value(old)) = existing(root, path) {
        *value.decor_mut() = old.decor().clone();
        *old = value;
        return Ok(());
    }
    let Some((Step::Key(key), outer)) = path.split_last() else { return Err(EditError::Mismatch) };
    let parent = existing_or_table(root, outer)?;
    let table = parent.as_table_like_mut().ok_or(EditError::Mismatch)?;
    // The key of a table with a header is spaced for that header.
    table.remove(key);
    table.insert(key, value.into());
    respace(parent);
    Ok(())
}

/// Spaces an inline table or list evenly, unless it is laid out over several lines.
fn respace(item: &mut Item) {
    let is_one_line = |value: &Value| !value.clone().decorated("", "").to_string().contains('\n');
    match item.as_value_mut().filter(|value| is_one_line(value)) {
        Some(Value::InlineTable(table)) => table.fmt(),
        Some(Value::Array(array)) => array.fmt(),
        _ => {}
    }
}

fn remove(root: &mut Item, path: &[Step]) {
    let Some((last, outer)) = path.split_last() else { return };
    let Some(parent) = existing(root, outer) else { return };
    match (last, &mut *parent) {
        (Step::Index(index), Item::ArrayOfTables(tables)) if *index < tables.len() => {
            tables.remove(*index);
        }
        (Step::Index(index), Item::Value(Value::Array(array))) if *index < array.len() => {
            array.remove(*index);
        }
        (Step::Key(key), item) => {
            item.as_table_like_mut().into_iter().for_each(|table| remove_key(table, key))
        }
        (Step::Index(_), _) => {}
    }
    respace(parent);
}

/// The comment lines above the key pass to the next key, because they may speak of the whole file or table.
fn remove_key(table: &mut dyn TableLike, key: &str) {
    let prefix = |decor: &Decor| decor.prefix().and_then(RawString::as_str).unwrap_or_default().to_owned();
    let comments = table.key(key).map(|key| prefix(key.leaf_decor())).filter(|lines| lines.contains('#'));
    let next = table.iter().skip_while(|(other, _)| *other != key).skip(1).find(|(_, item)| item.is_value());
    let next = next.map(|(next, _)| next.to_owned());
    table.remove(key);
    if let Some((comments, mut next)) = comments.zip(next.and_then(|next| table.key_mut(&next))) {
        let own = prefix(next.leaf_decor());
        next.leaf_decor_mut().set_prefix(comments + &own);
    }
}

fn append(root: &mut Item, path: &[Step], value: Value) -> Result<(), EditError> {
    if existing(root, path).is_none() {
        match (path, &value) {
            ([Step::Key(key)], Value::InlineTable(_)) => root[key] = ArrayOfTables::new().into(),
            _ => set(root, path, Value::Array(Default::default()))?,
        }
    }
    match (existing(root, path), value) {
        (Some(Item::ArrayOfTables(tables)), Value::InlineTable(table)) => tables.push(table.into_table()),
        (Some(Item::Value(Value::Array(array))), mut value) => {
            // In a list with a line for each item, the new one gets a line too.
            let before =
                array.iter().last().and_then(|last| last.decor().prefix()?.as_str()?.rsplit_once('\n'));
            match before.map(|(_, indent)| format!("\n{indent}")) {
                Some(prefix) => {
                    value.decor_mut().set_prefix(prefix);
                    array.push_formatted(value);
                }
                None => array.push(value),
            }
        }
        _ => return Err(EditError::Mismatch),
    }
    Ok(())
}

fn swap(list: Option<&mut Item>, first: usize, second: usize) -> Result<(), EditError> {
    match list {
        Some(Item::ArrayOfTables(tables)) if first.max(second) < tables.len() => {
            // A table is printed at its position, so the positions stay where they are while the tables move.
            let mut positions = Vec::new();
            let mut all: Vec<&mut Table> = tables.iter_mut().collect();
            all.iter_mut().for_each(|table| visit(table, &mut |table| positions.push(table.position())));
            if let Ok([one, other]) = all.get_disjoint_mut([first, second]) {
                std::mem::swap(*one, *other);
            }
            let mut positions = positions.into_iter();
            for table in all {
                visit(table, &mut |table| table.set_position(positions.next().flatten()));
            }
        }
        Some(Item::Value(Value::Array(array))) if first.max(second) < array.len() => {
            let [one, other] = [first, second].map(|index| array.get(index).cloned());
            let (one, other) = one.zip(other).ok_or(EditError::Mismatch)?;
            array.replace(first, other);
            array.replace(second, one);
        }
        _ => return Err(EditError::Mismatch),
    }
    Ok(())
}

/// Calls `action` on `table` and on every table within it, in the order in which they are printed.
fn visit(table: &mut Table, action: &mut impl FnMut(&mut Table)) {
    action(table);
    for (_, item) in table.iter_mut() {
        match item {
            Item::Table(inner) => visit(inner, action),
            Item::ArrayOfTables(tables) => tables.iter_mut().for_each(|inner| visit(inner, action)),
            Item::None | Item::Value(_) => {}
        }
    }
}

fn rename(root: &mut Item, path: &[Step], new: &str) -> Result<(), EditError> {
    let Some((Step::Key(old), outer)) = path.split_last() else { return Err(EditError::Mismatch) };
    let table = existing(root, outer).and_then(Item::as_table_like_mut).ok_or(EditError::Mismatch)?;
    if old != new && table.contains_key(new) {
        return Err(EditError::Duplicate(new.to_owned()));
    }
    let entries: Vec<(Key, Item)> =
        table.iter().filter_map(|(key, item)| Some((table.key(key)?.clone(), item.clone()))).collect();
    table.clear();
    for (key, item) in entries {
        let key =
            if key.get() == old { Key::new(new).with_leaf_decor(key.leaf_decor().clone()) } else { key };
        table.entry_format(&key).or_insert(item);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn edited(text: &str, edit: serde_json::Value) -> String {
        apply(text, &[serde_json::from_value(edit).unwrap()]).unwrap()
    }

    #[test]
    fn comments_survive() {
        let text = "# The gate.\ntitle = \"a\"\ngas = \"pars\"  # from the lab\n";
        let set = json!({ "action": "set", "path": ["gas"], "value": "{ methane = 100 }" });
        assert_eq!(
            edited(text, set),
            "# The gate.\ntitle = \"a\"\ngas = { methane = 100 }  # from the lab\n"
        );
        let remove = json!({ "action": "remove", "path": ["title"] });
        assert_eq!(edited(text, remove), "# The gate.\ngas = \"pars\"  # from the lab\n");
        let rename = json!({ "action": "rename", "path": ["title"], "key": "a.b" });
        assert_eq!(edited(text, rename), text.replace("title", "\"a.b\""));
    }

    #[test]
    fn a_unit_moves_with_its_comments_and_its_inner_tables() {
        let [first, second] = ["\n# One.\n[[unit]]\na = 1\n[unit.engine]\nb = 2\n", "\n[[unit]]\nc = 3\n"];
        let swap = json!({ "action": "swap", "path": ["unit"], "first": 0, "second": 1 });
        assert_eq!(edited(&format!("{first}{second}[sweep]\n"), swap), format!("{second}{first}[sweep]\n"));
    }

    #[test]
    fn a_new_unit_follows_the_last_one() {
        let append = json!({ "action": "append", "path": ["unit"], "value": "{ a = 2 }" });
        assert_eq!(
            edited("[[unit]]\na = 1\n\n[sweep]\n", append),
            "[[unit]]\na = 1\n\n[[unit]]\na = 2\n\n[sweep]\n"
        );
    }

    #[test]
    fn an_edit_that_does_not_fit_is_refused() {
        let set =
            serde_json::from_value(json!({ "action": "set", "path": ["gas", "a"], "value": "1" })).unwrap();
        assert!(matches!(apply("gas = \"pars\"", &[set]), Err(EditError::Mismatch)));
    }
}
