//! The symbols of a process flow diagram, as SVG path data relative to their centre.

pub(super) fn path(kind: &str) -> &'static str {
    match kind {
        "inlet" | "feed" => "m-12-7h16l8 7-8 7h-16z",
        "valve" => "m-13-8v16l26-16v16zm13 8v-11m-5 0h10",
        "relief_valve" => "m0-2l-6 13h12zl13-6v12zv-3l-4-2 8-3-4-2",
        "filter" => "m-12 0l12-12 12 12-12 12zm12-9v4m0 3v4m0 3v4",
        "meter" => "m-11-9h22v18h-22zm0 6h22m-15 9l8-6",
        "expander" => "m-11-5l22-8v26l-22-8z",
        "compressor" => "m-11-13l22 8v10l-22 8z",
        "heater" => "m-11 0a11 11 0 1 0 22 0a11 11 0 1 0-22 0m0 11l22-22m-6 0h6v6",
        "cooler" => "m-11 0a11 11 0 1 0 22 0a11 11 0 1 0-22 0m0-11l22 22m-6 0h6v-6",
        "heat_exchanger" => "m-11 0a11 11 0 1 0 22 0a11 11 0 1 0-22 0m-4 0h8l4-6 6 12 4-6h8",
        "splitter" => "m0-12v10l-10 6v8m10-14l10 6v8",
        "mixer" => "m0 12v-10l-10-6v-8m10 14l10-6v-8",
        "pipe" => "m-13-4h26m-26 8h26m-26-12v16m26-16v16",
        "separator" => "m-8-7a8 6 0 0 1 16 0v14a8 6 0 0 1-16 0zm0 11h16",
        "tank_fill" | "tank_empty" => "m-7-7h14a7 7 0 0 1 0 14h-14a7 7 0 0 1 0-14zm21 7h3",
        "cascade" => {
            "m-13 12v-19a3.5 3.5 0 0 1 7 0v19zm9.5 0v-19a3.5 3.5 0 0 1 7 0v19zm9.5 0v-19a3.5 3.5 0 0 1 7 0v19z"
        }
        "drive_cycle" => "m-14 4v-5l5-1 4-6h10l4 6 5 1v5zm4 2a3 3 0 1 0 6 0m8 0a3 3 0 1 0 6 0",
        _ => "m-10-10h20v20h-20z",
    }
}
