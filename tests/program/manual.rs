//! Every scenario and command in the README and the manual runs, and prints what the page says.
//!
//! A page is followed from top to bottom in a folder that holds `scenarios/`:
//! - a block whose opening fence ends in a file's name, as in "```toml mine.toml", is saved under that name;
//! - any other `toml` block with a `[[unit]]` is run;
//! - each `gasworks` line of an `sh` block is run, and must succeed unless its comment says `# exits N`;
//! - each line of a `text` block that follows an `sh` block, `...` aside, must be in what that block printed.

use std::fs;
use std::path::{Path, PathBuf};

use gasworks::WarningCode;

use crate::common::{TempDir, root};

fn pages() -> Vec<PathBuf> {
    let manual = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    manual
        .filter(|path| path.extension().is_some_and(|kind| kind == "md"))
        .chain([root().join("README.md")])
        .collect()
}

/// The words after each opening fence, and the block's text.
fn blocks(page: &str) -> Vec<(Vec<&str>, &str)> {
    let inside = page.split("\n```").skip(1).step_by(2);
    inside
        .map(|block| block.split_once('\n').unwrap())
        .map(|(fence, text)| (fence.split(' ').collect(), text))
        .collect()
}

/// The words of a shell line, up to a comment, a pipe or a redirection.
fn words(line: &str) -> Vec<String> {
    let (mut words, mut quote) = (vec![String::new()], None);
    for letter in line.chars() {
        match (letter, quote) {
            ('"' | '\'', None) => quote = Some(letter),
            (_, Some(opening)) if letter == opening => quote = None,
            ('#' | '|' | '>', None) => break,
            (' ', None) => words.push(String::new()),
            _ => words.last_mut().unwrap().push(letter),
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

/// Returns how many commands ran, and what went wrong.
fn follow(page: &Path) -> (usize, Vec<String>) {
    let (dir, text) = (TempDir::with_examples(), fs::read_to_string(page).unwrap());
    let (mut commands, mut faults, mut printed) = (0, Vec::new(), None::<String>);
    for (fence, block) in blocks(&text) {
        let lines = match (&fence[..], printed.take()) {
            ([_, name], _) => {
                dir.write(name, format!("{block}\n"));
                continue;
            }
            (["text"], Some(printed)) => {
                let is_absent = |line: &&str| line.trim() != "..." && !printed.contains(line.trim_end());
                faults.extend(block.lines().filter(is_absent).map(|line| format!("not printed: {line}")));
                continue;
            }
            (["toml"], _) if block.contains("[[unit]]") => {
                dir.write("block.toml", block);
                "gasworks run block.toml".to_owned()
            }
            (["sh"], _) => block.replace("\\\n", " ").replace("cargo run --release -- ", "gasworks "),
            _ => continue,
        };
        for line in lines.lines().filter(|line| line.starts_with("gasworks ")) {
            let words = words(line);
            let ended = dir.run(&words[1..].iter().map(String::as_str).collect::<Vec<_>>());
            let status = line.split_once("# exits ").map_or(0, |(_, status)| status[..1].parse().unwrap());
            faults.extend((ended.status != status).then(|| format!("{line}: {}", ended.stderr)));
            if fence == ["sh"] {
                printed.get_or_insert_default().push_str(&(ended.stdout + &ended.stderr));
            }
            commands += 1;
        }
    }
    (commands, faults.iter().map(|fault| format!("{}: {fault}", page.display())).collect())
}

#[test]
fn every_command_and_scenario_runs_as_written() {
    let (commands, faults): (Vec<usize>, Vec<Vec<String>>) = pages().iter().map(|page| follow(page)).unzip();
    assert!(faults.concat().is_empty(), "{}", faults.concat().join("\n"));
    assert!(commands.iter().sum::<usize>() > 20);
}

#[test]
fn every_link_leads_somewhere() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        for link in text
            .split("](")
            .skip(1)
            .map(|rest| &rest[..rest.find(')').unwrap()])
            .filter(|link| !link.contains("://"))
        {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(target.exists(), "{}: {link}", page.display());
            let anchor = |line: &str| {
                let title = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
                title.replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), "")
            };
            let has_heading = || {
                fs::read_to_string(&target)
                    .unwrap()
                    .lines()
                    .any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            assert!(heading.is_empty() || has_heading(), "{}: {link}", page.display());
        }
    }
}

#[test]
fn every_warning_code_is_listed() {
    let listed = fs::read_to_string(root().join("docs/reference.md")).unwrap();
    let missing: Vec<_> =
        WarningCode::ALL.iter().filter(|code| !listed.contains(&format!("| `{code}` |"))).collect();
    assert!(missing.is_empty(), "{missing:?}");
}
