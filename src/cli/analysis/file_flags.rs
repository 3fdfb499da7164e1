//! The values of `--columns` and `--where`, which are written as in a scenario, with or without the quotes.

use gasworks::ColumnOption;

fn unquoted(text: &str) -> String {
    let text = text.trim();
    let inner = |quote: char| text.strip_prefix(quote)?.strip_suffix(quote);
    inner('"').or_else(|| inner('\'')).unwrap_or(text).to_owned()
}

/// `Item = north`.
pub(super) fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("write a name, an equals sign and a value")?;
    Ok((unquoted(name), unquoted(value)))
}

/// `pressure = P in`, or `pressure = { column = P in, unit = barg }`.
pub(super) fn column(text: &str) -> Result<(String, ColumnOption), &'static str> {
    const FORM: &str = "write it like pressure = { column = P in, unit = barg }";
    let (role, value) = assignment(text)?;
    let Some(table) = value.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) else {
        return Ok((role, ColumnOption::Header(value)));
    };
    let (column, unit) = table.rsplit_once(',').ok_or(FORM)?;
    match (assignment(column)?, assignment(unit)?) {
        ((first, column), (second, unit)) if first == "column" && second == "unit" => {
            Ok((role, ColumnOption::WithUnit { column, unit }))
        }
        _ => Err(FORM),
    }
}
