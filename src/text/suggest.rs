//! "Did you mean" for names that were nearly right.
//!
//! Names are compared word by word. A word may be mistyped or cut short, but never exchanged for another:
//! `min_duty` is near `max_duty` in its letters, and means something else.

/// The most names that are offered at once.
const MOST_OFFERED: usize = 4;

fn words(name: &str) -> Vec<&str> {
    name.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect()
}

/// Whether two texts differ only in that two neighbouring letters have changed places.
pub(crate) fn is_transposition(one: &str, other: &str) -> bool {
    strsim::damerau_levenshtein(one, other) == 1 && strsim::levenshtein(one, other) == 2
}

/// Whether `written` is `known` with a slip of the hand: one wrong letter, or two in a long word.
fn is_slip(written: &str, known: &str) -> bool {
    let allowed = match known.chars().count() {
        0..=2 => return false,
        3..=8 => 1,
        _ => 2,
    };
    let starts_alike = written.chars().next() == known.chars().next();
    is_transposition(written, known) || starts_alike && strsim::damerau_levenshtein(written, known) <= allowed
}

/// How far `written` is from `name`, if it could be meant for it. Both are in lower case.
fn distance(written: &str, name: &str) -> Option<usize> {
    let (typed, known) = (words(written), words(name));
    let stands_for = |typed: &str, known: &str| {
        typed == known
            || typed.len() > 3 && is_slip(typed, known)
            || typed.len() >= 3 && known.starts_with(typed)
    };
    let is_numbered = |known: &str| known.bytes().all(|byte| byte.is_ascii_digit());
    let (joined, whole) = (typed.concat(), known.concat());
    let edits = strsim::damerau_levenshtein(&joined, &whole);
    let matches_each = typed.len() == known.len()
        && typed
            .iter()
            .zip(&known)
            .enumerate()
            .all(|(place, (typed, known))| stands_for(typed, known) || place > 0 && is_numbered(known));
    let is_part =
        joined.len() >= 3 && typed.iter().all(|typed| known.iter().any(|known| stands_for(typed, known)));
    match () {
        () if edits <= 1 && (edits == 0 || is_slip(&joined, &whole)) => Some(edits),
        () if matches_each => Some(2),
        () => is_part.then_some(3),
    }
}

/// The question "did you mean ...?", if any of `names` is close enough to `written`.
pub(crate) fn near_miss<S: AsRef<str>>(written: &str, names: &[S]) -> Option<String> {
    // Comparing is quadratic in the length, and no name is this long.
    let short = |text: &str| text.to_lowercase().chars().take(80).collect::<String>();
    let written = short(written);
    let near: Vec<(usize, &str)> = names
        .iter()
        .filter_map(|name| Some((distance(&written, &short(name.as_ref()))?, name.as_ref())))
        .collect();
    let least = near.iter().map(|&(distance, _)| distance).min()?;
    let nearest = near.into_iter().filter(|&(distance, _)| distance == least).map(|(_, name)| name);
    Some(match nearest.take(MOST_OFFERED).collect::<Vec<_>>().split_last()? {
        (name, []) => format!("did you mean `{name}`?"),
        (last, others) => format!("did you mean {} or `{last}`?", listing(others)),
    })
}

/// Help for an unknown name: the closest known one, or else the list of them.
pub(crate) fn did_you_mean<S: AsRef<str>>(written: &str, names: impl IntoIterator<Item = S>) -> String {
    let names: Vec<S> = names.into_iter().collect();
    near_miss(written, &names).unwrap_or_else(|| match names.is_empty() {
        true => "there is nothing to choose from here".to_owned(),
        false => format!("write one of {}", listing(&names)),
    })
}

/// Help for a path that is not among `known`: first the unit's name, then the key within it.
pub(crate) fn suggest_path(path: &str, known: impl Iterator<Item = String>) -> String {
    let known: Vec<String> = known.collect();
    let head = |path: &str| path.split('.').next().unwrap_or_default().to_owned();
    let (name, key) = path.split_once('.').unwrap_or((path, ""));
    let keys: Vec<&str> =
        known.iter().filter_map(|known| known.strip_prefix(name)?.strip_prefix('.')).collect();
    if !keys.is_empty() {
        return format!("after `{name}.`, {}", did_you_mean(key, keys));
    }
    if let Some(whole) = known.iter().find(|known| known.split_once('.').is_some_and(|(_, key)| key == path))
    {
        return format!("a path begins with a unit's name, as in `{whole}`");
    }
    let mut names: Vec<String> = known.iter().map(|known| head(known)).collect();
    let mut seen = std::collections::HashSet::new();
    names.retain(|name| seen.insert(name.clone()));
    format!("nothing is named `{name}`; {}", did_you_mean(name, names))
}

/// Names in backticks, separated by commas. A long list is cut.
pub(crate) fn listing<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    const MOST: usize = 30;
    let mut names = names.into_iter();
    let shown: Vec<String> = names.by_ref().take(MOST).map(|name| format!("`{}`", name.as_ref())).collect();
    match names.count() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn suggests_only_what_is_near() {
        assert_eq!(did_you_mean("kangen", ["pars", "kangan"]), "did you mean `kangan`?");
        assert_eq!(did_you_mean("pressure", ["outlet_pressure", "xt"]), "did you mean `outlet_pressure`?");
        assert_eq!(did_you_mean("type-IV", ["type-1", "type-4"]), "did you mean `type-1` or `type-4`?");
        assert_eq!(did_you_mean("zzz", ["pars", "kangan"]), "write one of `pars`, `kangan`");
    }

    #[test]
    fn never_offers_another_quantity_or_substance() {
        for (written, name) in [
            ("polytropic_efficiency", "isentropic_efficiency"),
            ("inlet_pressure", "outlet_pressure"),
            ("min_duty", "max_duty"),
            ("water_dew_temperature", "dew_temperature"),
            ("methanol", "methane"),
            ("ethane", "methane"),
            ("cv", "kv"),
        ] {
            assert_eq!(near_miss(written, &[name]), None, "{written}");
        }
    }
}
