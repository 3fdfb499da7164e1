//! `gasworks new`.

use std::fs;
use std::path::Path;

use super::failure::{Outcome, Status, print};
use super::folder::Folder;
use crate::outcome::Problem;
use crate::text::did_you_mean;

/// The name and the text of each file of `scenarios/`.
const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/examples.rs"));

fn examples() -> impl Iterator<Item = (&'static str, &'static str)> {
    FILES.iter().filter_map(|(name, text)| Some((name.strip_suffix(".toml")?, *text)))
}

pub(super) fn new(example: Option<&str>) -> Outcome {
    let Some(wanted) = example.map(|name| name.trim_end_matches(".toml")) else {
        let title = |text: &'static str| {
            text.lines().find_map(|line| line.strip_prefix("title = \"")?.strip_suffix('"'))
        };
        let width = examples().map(|(name, _)| name.len()).max().unwrap_or(0);
        let list: String = examples()
            .map(|(name, text)| format!("{name:width$}  {}\n", title(text).unwrap_or("")))
            .collect();
        return print(list + "\n`gasworks new NAME` writes NAME.toml into the current folder.\n")
            .map(|()| Status::Solved);
    };
    let (name, text) = examples().find(|(name, _)| name.eq_ignore_ascii_case(wanted)).ok_or_else(|| {
        Problem::new(format!("there is no example `{wanted}`"))
            .help(did_you_mean(wanted, examples().map(|one| one.0)))
    })?;
    let scenario = format!("{name}.toml");
    let mut folder = Folder::create(Path::new("."), &[])?;
    for (file, content) in
        FILES.iter().filter(|(file, _)| *file == scenario || text.contains(&format!("\"{file}\"")))
    {
        match fs::symlink_metadata(file) {
            Err(_) => folder.write(file, content.as_bytes())?,
            // Two examples may share a table.
            Ok(_) if *file != scenario && fs::read(file).is_ok_and(|there| there == content.as_bytes()) => {}
            Ok(_) => {
                return Err(Problem::new(format!("{file} exists already")).help("move it away first").into());
            }
        }
    }
    let written = folder.add()?.join(" and ");
    print(format!("wrote {written}; solve it with `gasworks run {scenario}`\n")).map(|()| Status::Solved)
}
