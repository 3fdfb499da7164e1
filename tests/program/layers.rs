//! A layer uses only those below it, in the order of the table in the manual.
//!
//! The source is read as tokens, so no way of writing a path can hide from this test.

use std::fs;
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};

use crate::common::root;

/// The first name of every path in `tokens` that starts at the root of the crate. `depth` is how many modules
/// below that root they stand.
fn roots_named(tokens: TokenStream, depth: usize) -> Vec<String> {
    let is_colon = |token: &TokenTree| matches!(token, TokenTree::Punct(sign) if sign.as_char() == ':');
    let tokens: Vec<TokenTree> = tokens.into_iter().filter(|token| !is_colon(token)).collect();
    let word = |position: usize| match tokens.get(position) {
        Some(TokenTree::Ident(word)) => word.to_string(),
        _ => String::new(),
    };
    let mut named = Vec::new();
    for (position, token) in tokens.iter().enumerate() {
        let supers = (0..=position).rev().take_while(|&earlier| word(earlier) == "super").count();
        let is_root = matches!(word(position).as_str(), "crate" | "gasworks") || supers == depth;
        match (token, tokens.get(position + 1)) {
            (TokenTree::Group(group), _) => {
                let is_module = position >= 2 && word(position - 2) == "mod";
                let supers = (0..position).rev().take_while(|&earlier| word(earlier) == "super").count();
                named.extend(roots_named(
                    group.stream(),
                    (depth + usize::from(is_module)).saturating_sub(supers).max(1),
                ));
            }
            (_, Some(TokenTree::Group(list))) if is_root => {
                let items: Vec<TokenTree> = list.stream().into_iter().collect();
                let items =
                    items.split(|token| matches!(token, TokenTree::Punct(sign) if sign.as_char() == ','));
                named.extend(items.filter_map(|item| item.first()).map(TokenTree::to_string));
            }
            (_, Some(next)) if is_root => named.push(next.to_string()),
            _ => {}
        }
    }
    named
}

/// As [`roots_named`], for every file under `path`, each name with its file.
fn roots_named_under(path: &Path, depth: usize) -> Vec<(String, String)> {
    if path.is_dir() {
        let entries = fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path());
        return entries
            .flat_map(|entry| roots_named_under(&entry, depth + usize::from(!entry.ends_with("mod.rs"))))
            .collect();
    }
    // A unit test may use the layers above it.
    let is_rust = path.extension().is_some_and(|kind| kind == "rs") && !path.ends_with("tests.rs");
    let tokens =
        if is_rust { fs::read_to_string(path).unwrap().parse().unwrap() } else { TokenStream::new() };
    roots_named(tokens, depth).into_iter().map(|name| (name, path.display().to_string())).collect()
}

#[test]
fn no_way_of_writing_a_path_is_missed() {
    for (code, expected) in [
        ("use crate::report::Page;", &["report"][..]),
        ("use crate::{gas::Component, report::{a, b}};", &["gas", "report"]),
        ("fn f() { let x = crate :: Scenario::open(); }", &["Scenario"]),
        ("use super::super::cli; use super::sibling;", &["cli"]),
        ("mod tests { use super::super::sibling; use super::super::super::*; }", &["*"]),
        ("use super::{super::study, sibling};", &["study"]),
        ("use gasworks::Outcome; use crate as root;", &["Outcome", "as"]),
        ("pub(crate) fn f() { \"crate::cli\"; } // crate::cli", &[]),
    ] {
        assert_eq!(roots_named(code.parse().unwrap(), 2), expected, "{code}");
    }
}

#[test]
fn layers_point_down() {
    let page = fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let rows =
        page.lines().skip_while(|line| !line.starts_with("| `cli`")).take_while(|line| !line.is_empty());
    let layers: Vec<&str> =
        rows.flat_map(|row| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2)).collect();
    let folders =
        fs::read_dir(root().join("src")).unwrap().filter(|entry| entry.as_ref().unwrap().path().is_dir());
    assert_eq!(layers.len(), folders.count());
    // `tests/public_api.rs` holds the program to the public API.
    for (height, layer) in layers.iter().enumerate().skip(1) {
        let mut named = roots_named_under(&root().join("src").join(layer), 1);
        named.retain(|(name, _)| !layers[height..].contains(&name.as_str()));
        assert!(named.is_empty(), "`{layer}` names what is not below it: {named:?}");
    }
}

#[test]
fn only_the_program_and_the_disk_files_touch_the_system() {
    let src = root().join("src");
    let mut pending: Vec<_> = fs::read_dir(&src).unwrap().map(|entry| entry.unwrap().path()).collect();
    while let Some(path) = pending.pop() {
        if [src.join("cli"), src.join("import/files.rs")].contains(&path) || path.ends_with("tests.rs") {
            continue;
        }
        if path.is_dir() {
            pending.extend(fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
            continue;
        }
        let text = fs::read_to_string(&path).unwrap();
        let code = text
            .split("#[cfg(test)]\nmod tests {")
            .next()
            .unwrap()
            .lines()
            .filter(|line| !line.trim().starts_with("//"));
        let code: String = code.collect();
        for banned in ["std::fs", "Instant", "SystemTime", "set_hook", "println!", "clap::", "`--"] {
            assert!(!code.contains(banned), "{} has {banned}", path.display());
        }
    }
}
