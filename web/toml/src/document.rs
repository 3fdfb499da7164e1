//! A TOML text as a tree that a form can show, and the key that stands at a place in it.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use toml_edit::{Document, Item, Key, TableLike, Value};

/// One step of a path through a document.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Step {
    Index(usize),
    Key(String),
}

/// A value of a document. The ways of writing a table or a list are not told apart.
#[derive(Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Node {
    Table {
        entries: Vec<(String, Node)>,
    },
    List {
        items: Vec<Node>,
    },
    Text {
        text: String,
    },
    /// A number, a boolean or a date, as it is written.
    Literal {
        text: String,
    },
}

/// The tree of `text`, if that is TOML.
pub fn tree(text: &str) -> Option<Node> {
    Some(node(Part::Table(Document::parse(text).ok()?.as_table(), None), text))
}

/// The path of the innermost value or key at a line and a column, both counted from 1. It is empty if there is none.
pub fn path_at(text: &str, line: usize, column: usize) -> Vec<Step> {
    let before: usize = text.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
    let within: usize = text[before..].chars().take(column.saturating_sub(1)).map(char::len_utf8).sum();
    let Ok(document) = Document::parse(text) else { return Vec::new() };
    find(Part::Table(document.as_table(), None), before + within).unwrap_or_default()
}

/// A view of an item or a value, with the bytes that it covers.
enum Part<'a> {
    Table(&'a dyn TableLike, Option<Range<usize>>),
    List(Vec<Part<'a>>, Option<Range<usize>>),
    Scalar(&'a Value),
}

impl<'a> Part<'a> {
    fn of_item(item: &'a Item) -> Option<Self> {
        Some(match item {
            Item::None => return None,
            Item::Value(value) => Self::of_value(value),
            Item::Table(table) => Self::Table(table, table.span()),
            Item::ArrayOfTables(tables) => {
                Self::List(tables.iter().map(|table| Self::Table(table, table.span())).collect(), None)
            }
        })
    }

    fn of_value(value: &'a Value) -> Self {
        match value {
            Value::InlineTable(table) => Self::Table(table, table.span()),
            Value::Array(array) => Self::List(array.iter().map(Self::of_value).collect(), array.span()),
            scalar => Self::Scalar(scalar),
        }
    }
}

fn node(part: Part, source: &str) -> Node {
    match part {
        Part::Table(table, _) => {
            let entry =
                |(key, item): (&str, &Item)| Some((key.to_owned(), node(Part::of_item(item)?, source)));
            Node::Table { entries: table.iter().filter_map(entry).collect() }
        }
        Part::List(items, _) => {
            Node::List { items: items.into_iter().map(|item| node(item, source)).collect() }
        }
        Part::Scalar(Value::String(text)) => Node::Text { text: text.value().clone() },
        Part::Scalar(value) => Node::Literal {
            text: value.span().and_then(|span| source.get(span)).unwrap_or_default().to_owned(),
        },
    }
}

fn find(part: Part, offset: usize) -> Option<Vec<Step>> {
    let here = |span: Option<Range<usize>>| span?.contains(&offset).then(Vec::new);
    let below = |step: Step, rest: Vec<Step>| [vec![step], rest].concat();
    match part {
        Part::Table(table, span) => {
            let in_entry = |(key, item): (&str, &Item)| {
                let rest = find(Part::of_item(item)?, offset)
                    .or_else(|| here(table.key(key).and_then(Key::span)))?;
                Some(below(Step::Key(key.to_owned()), rest))
            };
            table.iter().find_map(in_entry).or_else(|| here(span))
        }
        Part::List(items, span) => {
            let in_item = |(index, item)| Some(below(Step::Index(index), find(item, offset)?));
            items.into_iter().enumerate().find_map(in_item).or_else(|| here(span))
        }
        Part::Scalar(value) => here(value.span()),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_place_gives_the_innermost_key() {
        let text = "title = \"é\"\n[[unit]]\nname = \"a\"\n[[unit]]\nfrom = { hot = \"é\", cold = \"b\" }\n";
        let path = |line, column| json!(path_at(text, line, column));
        assert_eq!(path(3, 1), json!(["unit", 0, "name"]));
        assert_eq!(path(4, 1), json!(["unit", 1]));
        assert_eq!(path(5, 28), json!(["unit", 1, "from", "cold"]));
        assert_eq!(path(9, 9), json!([]));
    }
}
