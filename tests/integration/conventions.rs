//! Every sample of conventions/samples: its own convention wins over all others, and the answers are those it expects.

use crate::program::{Histui, column, project};
use serde_json::Value;
use std::collections::BTreeSet;

struct Sample {
    name: String,
    sql: String,
}

fn samples() -> Vec<Sample> {
    let files = std::fs::read_dir(project("conventions/samples")).unwrap().map(|entry| entry.unwrap().path());
    let mut all: Vec<Sample> = files
        .map(|path| Sample {
            name: path.file_stem().unwrap().to_str().unwrap().into(),
            sql: std::fs::read_to_string(&path).unwrap(),
        })
        .collect();
    all.sort_by(|a, b| a.name.cmp(&b.name));
    all
}

fn same(expected: &Value, found: &Value) -> bool {
    let digits = |text: String| {
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').to_owned() } else { text }
    };
    match (expected, found) {
        (Value::Number(a), Value::Number(b)) => digits(a.to_string()) == digits(b.to_string()),
        (Value::Array(a), Value::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b)),
        (Value::Object(a), Value::Object(b)) => a.len() == b.len() && a.iter().all(|(key, a)| same(a, &found[key])),
        _ => expected == found,
    }
}

fn set(list: &Value) -> BTreeSet<String> {
    list.as_array().unwrap().iter().map(|item| item.as_str().unwrap().to_owned()).collect()
}

fn question(expectation: &Value) -> Vec<&str> {
    let text = |key: &str| expectation[key].as_str();
    match (text("timeline"), text("state"), text("trace")) {
        (Some(entity), ..) => vec!["timeline", entity],
        (_, Some(entity), _) => ["--entity", entity, "--as-of", text("as_of").unwrap()]
            .into_iter()
            .chain(text("known_at").into_iter().flat_map(|at| ["--known-at", at]))
            .collect(),
        (.., Some(id)) => vec!["trace", id],
        _ => vec!["sources"],
    }
}

fn holds(histui: &Histui, expectation: &Value, answer: &Value) -> bool {
    let tables = |key: &str| BTreeSet::from_iter(column(&answer[key], "table"));
    let change_fits = |(expected, found): (&Value, &Value)| {
        expected.as_object().unwrap().iter().all(|(key, value)| match key.as_str() {
            "fields" => set(value) == found["fields"].as_object().unwrap().keys().cloned().collect(),
            "trace" => found["trace"].as_object().unwrap().values().any(|id| id == value),
            _ => found[key] == *value,
        })
    };
    match expectation.as_object().unwrap().iter().next().unwrap() {
        (key, expected) if key == "sources" => tables("sources") == set(expected),
        (key, expected) if key == "candidates" => tables("candidates").is_superset(&set(expected)),
        (key, _) if key == "timeline" => {
            let (expected, found) = (expectation["changes"].as_array().unwrap(), answer["changes"].as_array().unwrap());
            expected.len() == found.len() && expected.iter().zip(found).all(change_fits)
        }
        _ if expectation["warns"].as_bool().is_some_and(|warns| warns == set(&answer["warnings"]).is_empty()) => false,
        (key, _) if key == "state" => match expectation["is"].as_object() {
            Some(fields) => {
                answer["state"].is_object() && fields.iter().all(|(name, value)| same(value, &answer["state"][name]))
            }
            None => answer["state"].is_null(),
        },
        _ => {
            let canonical =
                |typed: &String| histui.json_words(&["timeline", typed])["entity"].as_str().unwrap().to_owned();
            BTreeSet::from_iter(column(&answer["changes"], "entity"))
                == set(&expectation["entities"]).iter().map(canonical).collect()
        }
    }
}

/// What is wrong with the answers for one sample, from the server and from an evidence file.
fn faults(sample: &Sample) -> Vec<String> {
    let has_xid8 = crate::cluster::Cluster::shared().major_version() >= 13;
    let histui = Histui::on(&sample.sql.replace("xid8", if has_xid8 { "xid8" } else { "bigint" }));
    let expectations: Vec<Value> = sample
        .sql
        .lines()
        .filter_map(|line| line.strip_prefix("--? "))
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let mut faults = Vec::new();
    let sources = &histui.json("sources")["sources"];
    let credits_config = |why: &String| why.contains("set in the config") || why.contains("as the config says");
    let reasons = column(sources, "why").into_iter().filter(credits_config);
    faults.extend(reasons.map(|why| format!("credits a config that is not there: {why}")));
    let conventions = column(sources, "convention");
    if !conventions.iter().any(|name| Some(name.as_str()) == sample.name.split('.').next()) {
        faults.push(format!("taken for {conventions:?}"));
    }
    let mut capture = vec!["evidence", "add", "pinned.db", "--note", "all"];
    let mut answered = Vec::new();
    for expectation in &expectations {
        let asked = question(expectation);
        let outcome = histui.run_words(&[&asked[..], &["--format", "json"]].concat());
        match serde_json::from_str::<Value>(&outcome.stdout) {
            Ok(answer) if holds(&histui, expectation, &answer) => answered.push((asked.clone(), answer)),
            _ => faults.push(format!("{expectation}\n     got {}{}", outcome.stdout.trim(), outcome.stderr.trim())),
        }
        capture.extend(
            asked
                .get(1)
                .filter(|_| outcome.code == 0)
                .into_iter()
                .flat_map(|id| [if asked[0] == "trace" { "--trace" } else { "--entity" }, id]),
        );
    }
    if !faults.is_empty() {
        return faults;
    }
    let check = histui.json("check");
    let alarms = check["findings"].as_array().unwrap().iter().filter(|finding| finding["severity"] == "error");
    faults.extend(alarms.map(|finding| format!("false alarm: {finding}")));
    let activity = histui.json("activity --limit 0");
    for (_, answer) in answered.iter().filter(|(asked, _)| asked[0] == "timeline") {
        let missing: Vec<String> = column(&answer["changes"], "id")
            .into_iter()
            .filter(|id| !id.ends_with("/start") && !column(&activity["changes"], "id").contains(id))
            .collect();
        faults.extend((!missing.is_empty()).then(|| format!("activity lacks {missing:?}")));
    }
    histui.json_words(&capture);
    histui.json("evidence add whole.db --all");
    let whole =
        [(vec!["check"], check), (vec!["activity", "--limit", "0"], activity), (vec!["doctor"], histui.json("doctor"))];
    faults.extend(column(&whole[2].1["findings"], "ddl").contains(&String::new()).then(|| "advice with no SQL".into()));
    let from_files =
        answered.iter().map(|asked| ("pinned.db", asked)).chain(whole.iter().map(|asked| ("whole.db", asked)));
    for (file, (asked, answer)) in from_files {
        let offline = histui.json_words(&[&asked[..], &["--evidence", file]].concat());
        faults.extend(
            (offline != *answer).then(|| format!("{file} answers {asked:?} with\n  {offline}\n  not {answer}")),
        );
    }
    for file in ["pinned.db", "whole.db"] {
        let verified = histui.json_words(&["evidence", "verify", file, "-d", &histui.database]);
        faults.extend(
            verified["findings"].as_array().unwrap().iter().map(|finding| format!("verify of {file}: {finding}")),
        );
    }
    histui.text("init");
    let config = std::fs::read_to_string(histui.path("histui.toml")).unwrap();
    let settings = config.split("## Not taken for history").next().unwrap().replace("\n# ", "\n");
    let timelines = answered.iter().filter(|(asked, _)| asked[0] == "timeline");
    let configs = [&config, &settings[settings.find("[[source]]").unwrap_or(0)..]];
    for (config, (asked, answer)) in timelines.flat_map(|timeline| configs.map(|config| (config, timeline))) {
        histui.configure(config);
        let outcome = histui.run_words(&[&asked[..], &["--format", "json"]].concat());
        let unchanged = serde_json::from_str::<Value>(&outcome.stdout)
            .is_ok_and(|configured| configured["changes"] == answer["changes"]);
        faults.extend((!unchanged).then(|| format!("with init's settings, {asked:?} gives {outcome:?}")));
    }
    faults
}

fn check_half(half: usize) {
    let only = std::env::var("HISTUI_SAMPLE").unwrap_or_default();
    let is_chosen = |sample: &Sample| only.split(',').any(|start| sample.name.starts_with(start));
    let chosen = samples().into_iter().filter(is_chosen).skip(half).step_by(2);
    let report: Vec<String> = chosen
        .flat_map(|sample| faults(&sample).into_iter().map(move |fault| format!("{}: {fault}", sample.name)))
        .collect();
    assert!(report.is_empty(), "\n{}", report.join("\n"));
}

#[test]
fn samples_read_alike_from_the_server_an_evidence_file_and_a_config_first_half() {
    check_half(0);
}

#[test]
fn samples_read_alike_from_the_server_an_evidence_file_and_a_config_second_half() {
    check_half(1);
}

#[test]
fn every_convention_has_a_sample() {
    let sampled: BTreeSet<String> =
        samples().iter().map(|sample| format!("{}.toml", sample.name.split('.').next().unwrap())).collect();
    let files = std::fs::read_dir(project("conventions"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    assert_eq!(
        files.filter(|name| name.ends_with(".toml") && name != "vocabulary.toml").collect::<BTreeSet<_>>(),
        sampled
    );
}

#[test]
fn a_changed_key_is_announced_where_the_log_follows_the_row() {
    let histui = Histui::on(&crate::program::read("conventions/samples/pgmemento.sql"));
    assert!(!crate::program::warns(&histui.json("timeline tree:1"), "another key"));
    histui.sql(r#"UPDATE pgmemento.row_log SET old_data = '{"id": 9}' WHERE id = 6"#);
    assert!(crate::program::warns(&histui.json("timeline tree:1"), "had another key until 2026-01-09"));
}

#[test]
fn a_primary_key_that_is_gone_is_not_silently_taken_for_a_natural_one() {
    let histui = Histui::on(&crate::program::read("conventions/samples/column-pairs.natural-key.sql"));
    histui.refuses("timeline plan_price:99", 3, "its history goes by plan_id,currency");
    histui.sql(
        "CREATE TABLE lots (id int PRIMARY KEY, number int UNIQUE, bid int);
         CREATE TABLE lot_history (lot_number int REFERENCES lots (number), old_bid int, new_bid int, changed_at date);
         INSERT INTO lots VALUES (1, 70, 5);
         INSERT INTO lot_history VALUES (70, 4, 5, '2026-01-02');",
    );
    assert!(crate::program::warns(&histui.json("timeline lots:70"), "no row with that id was found"));
    assert!(!crate::program::warns(&histui.json("timeline lots_by_number:70"), "no row with that id"));
}

#[test]
fn a_time_that_is_only_a_field_of_the_row_is_doubted() {
    let histui = Histui::on(
        "CREATE TABLE well (id int PRIMARY KEY, depth int, owner text, mod_time timestamptz);
         CREATE TABLE well_hx (hx_id int PRIMARY KEY, LIKE well, deleted boolean);
         INSERT INTO well_hx VALUES (1, 1, 9, 'a', '2026-01-01', false), (2, 1, 9, 'a', '2026-01-01', true);
         CREATE TABLE mine (id int PRIMARY KEY, ore text, shafts int, closed_on date);
         CREATE TABLE mine_history (history_id int PRIMARY KEY, LIKE mine);
         INSERT INTO mine_history VALUES (1, 1, 'tin', 2, NULL), (2, 2, 'tin', 3, '2026-01-01');",
    );
    assert!(crate::program::warns(&histui.json("--entity well:1 --as-of 2026-01-02"), "the delete may be later"));
    assert!(crate::program::warns(&histui.json("timeline mine:2"), "closed_on is not always set"));
}
