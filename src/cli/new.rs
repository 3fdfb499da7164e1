//! `gasworks new`.

use std::fs;
use std::path::Path;

use gasworks::Example;

use super::failure::Failure;
use super::folder::Folder;

/// Lists the examples, or writes one into the current folder. Returns what is to be printed.
pub(super) fn new(name: Option<&str>) -> Result<String, Failure> {
    let Some(example) = name.map(Example::named).transpose()? else {
        let width = Example::all().map(|example| example.name().len()).max().unwrap_or(0);
        let list: String = Example::all()
            .map(|example| format!("{:width$}  {}\n", example.name(), example.title()))
            .collect();
        return Ok(list + "\n`gasworks new NAME` writes NAME.toml into the current folder.\n");
    };
    let scenario = format!("{}.toml", example.name());
    let mut folder = Folder::create(Path::new("."), &[])?;
    for (file, content) in example.files() {
        match fs::symlink_metadata(file) {
            Err(_) => folder.stage(file, content.into())?,
            // Two examples may share a table.
            Ok(_) if file != scenario && fs::read(file).is_ok_and(|there| there == content.as_bytes()) => {}
            Ok(_) => return Err(Failure::refusal(format!("{file} exists already"), "move it away first")),
        }
    }
    Ok(format!("wrote {}; solve it with `gasworks run {scenario}`\n", folder.add()?.join(" and ")))
}
