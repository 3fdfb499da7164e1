//! A TOML document as a tree in which every key and value knows where it was written.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::outcome::{Message, Place, Problem};
use crate::text::{did_you_mean, plain};

#[derive(Clone, Debug)]
pub(super) struct Node {
    /// Its key in the table that holds it. An item of a list has the key of the list.
    pub key: String,
    pub key_place: Place,
    pub place: Place,
    pub data: Data,
}

#[derive(Clone, Debug)]
pub(super) enum Data {
    Text(String),
    /// The digits as written, so that a message can repeat them.
    Number(String),
    /// The digits of a number in SI that a caller handed in.
    Si(String),
    Flag(bool),
    List(Vec<Node>),
    Table(Vec<Node>),
}

/// Where a piece of TOML stands in the user's text.
#[derive(Clone, Copy)]
struct TextOffset {
    source: usize,
    offset: usize,
}

impl TextOffset {
    fn place(self, span: std::ops::Range<usize>) -> Place {
        Place { source: self.source, start: self.offset + span.start, end: self.offset + span.end }
    }

    fn node(self, key: &str, key_place: Place, value: &Spanned<DeValue>) -> Node {
        let data = match value.get_ref() {
            DeValue::String(text) => Data::Text(text.to_string()),
            DeValue::Integer(whole) if whole.radix() != 10 => {
                let read = i128::from_str_radix(whole.as_str(), whole.radix());
                Data::Number(read.map_or("inf".to_owned(), |read| read.to_string()))
            }
            DeValue::Integer(whole) => Data::Number(whole.as_str().to_owned()),
            DeValue::Float(number) => Data::Number(number.as_str().to_owned()),
            DeValue::Boolean(flag) => Data::Flag(*flag),
            DeValue::Datetime(moment) => Data::Text(moment.to_string()),
            DeValue::Array(items) => {
                Data::List(items.iter().map(|item| self.node(key, key_place, item)).collect())
            }
            DeValue::Table(table) => self.table(table),
        };
        Node { key: key.to_owned(), key_place, place: self.place(value.span()), data }
    }

    fn table(self, table: &DeTable) -> Data {
        let mut entries: Vec<Node> = table
            .iter()
            .map(|(key, value)| self.node(key.get_ref(), self.place(key.span()), value))
            .collect();
        entries.sort_by_key(|entry| entry.key_place.start);
        Data::Table(entries)
    }

    fn syntax_error(self, text: &str, error: &toml::de::Error) -> Problem {
        let span = error.span().unwrap_or(0..0);
        if error.message().contains("recurs") {
            let problem =
                Problem::new("this is nested deeper than the limit of 80 levels").at(self.place(span));
            return problem.help("no scenario needs more than a few: look for brackets that are not closed");
        }
        let start = text.get(..span.start).and_then(|before| before.rfind('\n')).map_or(0, |end| end + 1);
        let line = text[start..].lines().next().unwrap_or_default();
        let written =
            line.split_once('=').map_or("", |(_, value)| value.split('#').next().unwrap_or(value).trim());
        let help = if line.contains(['“', '”', '‘', '’', '«', '»']) {
            "use straight quotes (\"), not those of a word processor".to_owned()
        } else if error.message().contains("duplicate") {
            "state each key once; a unit begins with [[unit]], in double brackets".to_owned()
        } else if written.starts_with('"') && written.contains('\\') {
            "write a path with / or in single quotes: 'C:\\data\\gas.csv'".to_owned()
        } else if !written.is_empty() && !written.contains(['"', '\'', '[', '{']) {
            format!("text and quantities go in quotes: \"{}\"", plain(written))
        } else {
            "a scenario is TOML: lines of key = \"value\", under headers such as [inlet] and [[unit]]"
                .to_owned()
        };
        Problem::new(format!("this is not valid TOML: {}", error.message().trim()))
            .at(self.place(span))
            .help(help)
    }
}

/// `text` without the no-break spaces and the code fences that come with a copy from a web page. Each becomes as many
/// spaces as it had bytes, so that the positions in error messages stay right.
fn without_traces_of_pasting(text: &str) -> String {
    let clean = |line: &str| match line.starts_with("```") {
        true => " ".repeat(line.len()),
        false => line.replace('\u{a0}', "  "),
    };
    text.split('\n').map(clean).collect::<Vec<_>>().join("\n")
}

impl Node {
    /// Parses the scenario, which is source 0.
    pub fn document(text: &str) -> Result<Self, Problem> {
        let offset = TextOffset { source: 0, offset: 0 };
        let cleaned;
        let table = match DeTable::parse(text) {
            Ok(table) => table,
            Err(_) => {
                cleaned = without_traces_of_pasting(text);
                DeTable::parse(&cleaned).map_err(|error| offset.syntax_error(text, &error))?
            }
        };
        let start = offset.place(0..0);
        Ok(Self { key: String::new(), key_place: start, place: start, data: offset.table(table.get_ref()) })
    }

    /// Parses one TOML value that was written at `place`.
    pub fn value(text: &str, key: &str, key_place: Place, place: Place) -> Result<Self, Problem> {
        let offset = TextOffset { source: place.source, offset: place.start };
        let value = DeValue::parse(text).map_err(|error| offset.syntax_error(text, &error))?;
        Ok(offset.node(key, key_place, &value))
    }

    /// Takes every number in it to be SI, so that it needs no unit.
    pub fn in_si(mut self) -> Self {
        let each = |nodes: Vec<Self>| nodes.into_iter().map(Self::in_si).collect();
        self.data = match self.data {
            Data::Number(digits) => Data::Si(digits),
            Data::List(items) => Data::List(each(items)),
            Data::Table(entries) => Data::Table(each(entries)),
            other => other,
        };
        self
    }

    /// A node for the default value of an input, which has no place in the user's text.
    pub fn default_of(text: &str) -> Self {
        let data = text.parse().map_or_else(|_| Data::Text(text.to_owned()), Data::Flag);
        Self { key: String::new(), key_place: Place::default(), place: Place::default(), data }
    }

    /// An error that points at the value.
    pub fn refuse(&self, message: impl Into<Message>) -> Problem {
        Problem::new(message).at(self.place)
    }

    /// An error that points at the key.
    pub fn refuse_key(&self, message: impl Into<Message>) -> Problem {
        Problem::new(message).at(self.key_place)
    }

    /// The error for a value of the wrong type. `example` shows how to write a right one.
    pub fn expected(&self, wanted: &str, example: &str) -> Problem {
        let found = match self.data {
            Data::Text(_) => "text",
            Data::Number(_) | Data::Si(_) => "a number",
            Data::Flag(_) => "true or false",
            Data::List(_) => "a list",
            Data::Table(_) => "a table",
        };
        self.refuse(format!("`{}` must be {wanted}", self.key))
            .label(format!("this is {found}"))
            .help(format!("write it like {example}"))
    }

    pub fn is_table(&self) -> bool {
        matches!(self.data, Data::Table(_))
    }

    /// Whether `path` stands in any text or key below it.
    pub fn mentions(&self, path: &str) -> bool {
        match &self.data {
            Data::Text(text) if text.contains(path) => true,
            Data::List(children) | Data::Table(children) => children.iter().any(|child| child.mentions(path)),
            _ => self.key == path,
        }
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        match &self.data {
            Data::Table(entries) => entries.iter().find(|entry| entry.key == key),
            _ => None,
        }
    }

    /// The entry `key` of this table, or an error that asks for it.
    pub fn require(&self, key: &str, example: &str) -> Result<&Self, Problem> {
        self.get(key).ok_or_else(|| {
            self.refuse(format!("`{}` needs `{key}`", self.key))
                .help(format!("add it, like {key} = {example}"))
        })
    }

    /// The entries of a table, in the order written.
    pub fn entries(&self) -> Result<&[Self], Problem> {
        match &self.data {
            Data::Table(entries) => Ok(entries),
            _ => Err(self.expected("a table", &format!("[{0}], or {0} = {{ key = \"value\" }}", self.key))),
        }
    }

    /// Refuses anything but a table whose keys are among `known`.
    pub fn allow<'k>(&self, known: impl IntoIterator<Item = &'k str>) -> Result<&Self, Problem> {
        let known: Vec<&str> = known.into_iter().collect();
        match self.entries()?.iter().find(|entry| !known.contains(&entry.key.as_str())) {
            Some(entry) => Err(entry
                .refuse_key(format!("`{}` has no key `{}`", self.key, entry.key))
                .help(did_you_mean(&entry.key, known))),
            None => Ok(self),
        }
    }

    /// The items of a list. Any other value counts as a list of one item.
    pub fn items(&self) -> &[Self] {
        match &self.data {
            Data::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn text(&self) -> Result<&str, Problem> {
        match &self.data {
            Data::Text(text) => Ok(text),
            _ => Err(self.expected("text in quotes", &format!("{} = \"...\"", self.key))),
        }
    }

    /// Text, or a number as it was written.
    pub fn scalar(&self) -> Option<&str> {
        match &self.data {
            Data::Text(text) | Data::Number(text) | Data::Si(text) => Some(text),
            _ => None,
        }
    }

    pub fn flag(&self) -> Result<bool, Problem> {
        match self.data {
            Data::Flag(flag) => Ok(flag),
            _ => Err(self.expected("true or false", &format!("{} = true", self.key))),
        }
    }

    /// A whole number from `least` up.
    pub fn count(&self, least: u64) -> Result<u64, Problem> {
        let number = self.scalar().and_then(|text| plain(text).parse::<f64>().ok());
        match number.filter(|number| number.fract() == 0.0 && *number >= least as f64) {
            // The cast saturates. The caller checks the upper limit.
            Some(number) => Ok(number as u64),
            None => Err(self
                .refuse(format!("`{}` must be a whole number from {least} up", self.key))
                .help(format!("write it like {} = {}", self.key, least.max(10)))),
        }
    }

    /// The position of its text among `names`. Letter case, and `-` for `_`, do not matter.
    pub fn choice(&self, names: &[&str]) -> Result<usize, Problem> {
        let example = format!("{} = \"{}\"", self.key, names.first().unwrap_or(&"..."));
        let written = self.scalar().ok_or_else(|| self.expected("a name", &example))?;
        let letters = |name: &str| plain(name).to_lowercase().replace(['-', '_', ' '], "");
        names.iter().position(|name| letters(name) == letters(written)).ok_or_else(|| {
            self.refuse(format!("`{}` cannot be `{written}`", self.key)).help(did_you_mean(written, names))
        })
    }

    /// The entries of a table with their paths. An inner table, such as `a.b = 1` makes, is flattened
    /// too, unless `is_value` says that the whole table is one value.
    pub fn flatten(&self, is_value: &dyn Fn(&str, &Self) -> bool) -> Result<Vec<(String, &Self)>, Problem> {
        let mut flat = Vec::new();
        let mut pending: Vec<(String, &Self)> =
            self.entries()?.iter().map(|entry| (entry.key.clone(), entry)).collect();
        while let Some((path, node)) = pending.pop() {
            match &node.data {
                Data::Table(inner) if !inner.is_empty() && !is_value(&path, node) => {
                    pending.extend(inner.iter().map(|entry| (format!("{path}.{}", entry.key), entry)));
                }
                _ => flat.push((path, node)),
            }
        }
        flat.sort_by_key(|(_, node)| (node.key_place.source, node.key_place.start));
        Ok(flat)
    }
}
