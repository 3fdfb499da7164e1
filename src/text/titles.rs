//! Paths and keys as words, for headings.

/// The figures that a study makes of a result, as in `heater.duty.max`.
const STATISTICS: &[(&str, &str)] = &[
    ("total", "total"),
    ("mean", "mean"),
    ("min", "least"),
    ("max", "greatest"),
    ("design", "design value"),
    ("std", "standard deviation"),
    ("p05", "5th percentile"),
    ("p50", "median"),
    ("p95", "95th percentile"),
];

/// A key as words.
pub(crate) fn spoken(key: &str) -> String {
    let spelt = |word| match word {
        "cg" => "Cg",
        "co2" => "CO₂",
        "cop" => "COP",
        "cv" => "Cv",
        "eos" => "equation of state",
        "fd" => "Fd",
        "fl" => "FL",
        "k1" => "K1",
        "kg" => "KG",
        "kv" => "Kv",
        "mach" => "Mach",
        "mwm" => "(MWM)",
        "npv" => "net present value",
        "reynolds" => "Reynolds number",
        "strouhal" => "Strouhal number",
        "ua" => "UA",
        "wobbe" => "Wobbe",
        "xt" => "xT",
        other => other,
    };
    match key {
        "vehicles_filled" => "vehicles before the first short fill".to_owned(),
        "an" => "An".to_owned(),
        "exergy_destruction" => "exergy destroyed".to_owned(),
        "methane_number" => "methane number (GRI)".to_owned(),
        _ if key.starts_with("n_") => key.replace('_', "-"),
        _ => key.split(['_', '.']).map(spelt).collect::<Vec<_>>().join(" "),
    }
}

/// A path as words in a sentence: `heater duty`, or `exergy destroyed in turbine`. A unit's name stays the user's.
pub(crate) fn in_words(path: &str) -> String {
    let Some((owner, key)) = path.split_once('.') else { return spoken(path) };
    let statistic =
        key.rsplit_once('.').and_then(|(_, last)| STATISTICS.iter().find(|(known, _)| *known == last));
    if let Some((last, words)) = statistic {
        if (owner, *last) == ("total", "total") {
            return in_words(&path[..path.len() - last.len() - 1]) + " over the time";
        }
        return format!("{}, {words}", in_words(&path[..path.len() - last.len() - 1]));
    }
    let name = owner.replace('_', " ");
    match (owner, key) {
        ("gas", _) => spoken(key),
        ("total", _) => format!("total {}", spoken(key)),
        ("prices", "fuel" | "electricity" | "waste_heat" | "co2") => format!("price of {}", spoken(key)),
        ("prices", _) => spoken(key),
        (_, "exergy_destruction") => format!("exergy destroyed in {name}"),
        _ if key.strip_prefix(owner).is_some_and(|rest| rest.starts_with('_')) => spoken(key),
        _ => format!("{name} {}", spoken(key)),
    }
}

/// A path as a heading: `Heater duty`.
pub(crate) fn title_of(path: &str) -> String {
    capitalised(&in_words(path))
}

pub(crate) fn capitalised(text: &str) -> String {
    if let Some(alkane) = text.strip_prefix("n-") {
        return format!("n-{}", capitalised(alkane));
    }
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// `a, b and c`.
pub(crate) fn listed(names: &[String]) -> String {
    match names {
        [rest @ .., last] if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => names.concat(),
    }
}

#[cfg(test)]
mod tests {
    use super::title_of;

    #[test]
    fn paths_read_as_an_engineer_would_say_them() {
        for (path, words) in [
            ("heater.duty", "Heater duty"),
            ("let_down.kv", "Let down Kv"),
            ("turbine.exergy_destruction", "Exergy destroyed in turbine"),
            ("total.co2.total", "Total CO₂ over the time"),
            ("split.bypass.flow", "Split bypass flow"),
            ("gas.wobbe_index", "Wobbe index"),
            ("max.duty", "Max duty"),
            ("relief.relief_flow", "Relief flow"),
            ("gas.n_hexane", "n-Hexane"),
        ] {
            assert_eq!(title_of(path), words);
        }
    }
}
