//! What a prompt offers for the text typed so far, the likeliest first.

use super::go_to::{COMMANDS, Typed};
use clap::CommandFactory;
use fuzzy_matcher::{FuzzyMatcher, skim::SkimMatcherV2};
use indexmap::IndexSet;

const MOST: usize = 50;

fn ranked(offered: impl Iterator<Item = String>, typed: &str) -> Vec<String> {
    let matcher = SkimMatcherV2::default().ignore_case();
    let score = |choice: String| Some((choice.starts_with(typed), matcher.fuzzy_match(&choice, typed)?, choice));
    let mut scored: Vec<(bool, i64, String)> = offered.filter_map(score).collect();
    scored.sort_by_key(|(prefixed, score, _)| (!prefixed, if *prefixed { 0 } else { -score }));
    scored.into_iter().map(|(.., choice)| choice).take(MOST).collect()
}

pub fn of_zone(typed: &str) -> Vec<String> {
    let places = crate::model::Zone::names().filter(|name| name.contains('/'));
    ranked(["UTC"].into_iter().chain(places).map(str::to_owned), typed)
}

/// `keys` are whole entities, as the store has them.
pub fn of_go_to(typed: &str, types: &[String], keys: &IndexSet<String>) -> Vec<String> {
    if let Some((command, _)) = typed.split_once(' ').filter(|(word, _)| COMMANDS.contains(word)) {
        return flags(command, typed);
    }
    let starts = types.iter().map(|name| format!("{name}:")).chain(COMMANDS.map(|name| format!("{name} ")));
    let found = if typed.contains(':') { ranked(keys.iter().cloned(), typed) } else { ranked(starts, typed) };
    // `cs123`, `cs 123` and `cs:123` all lead to `case:123`.
    let split =
        typed.split_once([':', ' ']).or_else(|| Some(typed.split_at(typed.find(|c: char| c.is_ascii_digit())?)));
    match split.filter(|(kind, _)| found.is_empty() && !(typed.contains(':') && types.iter().any(|name| name == kind)))
    {
        Some((kind, key)) => ranked(types.iter().cloned(), kind).iter().map(|name| format!("{name}:{key}")).collect(),
        None => found,
    }
}

/// The line with each flag that the command has and the line lacks, unless a flag's value is being typed.
fn flags(command: &str, typed: &str) -> Vec<String> {
    let (line, last) = typed.rsplit_once(' ').unwrap_or_default();
    let awaits_value = line.rsplit(' ').next().is_some_and(|word| word.starts_with("--"));
    if !last.starts_with('-') && (awaits_value || !last.is_empty()) {
        return Vec::new();
    }
    let mut known = Typed::command();
    known.build();
    let longs = known
        .find_subcommand(command)
        .into_iter()
        .flat_map(|own| own.get_arguments())
        .filter_map(|flag| flag.get_long());
    let unused = longs
        .filter(|long| !["limit", "after", "help"].contains(long))
        .map(|long| format!("--{long} "))
        .filter(|flag| !line.contains(flag));
    ranked(unused, last).iter().map(|flag| format!("{line} {flag}")).collect()
}

#[test]
fn types_keys_and_flags_are_completed() {
    let types = ["case", "party"].map(String::from);
    let offered = |typed| of_go_to(typed, &types, &IndexSet::from(["case:12".to_owned()]));
    assert!(["cs123", "cs 123", "CS:123"].iter().all(|typed| offered(typed) == ["case:123"]));
    assert_eq!([offered("case:1"), offered("activity --actor")], [["case:12"], ["activity --actor "]]);
    assert!(offered("activity --actor ").is_empty() && offered("case:9").is_empty());
}
