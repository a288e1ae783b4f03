//! The bookmark of the catalog: it spares the server work, and whatever happens meanwhile it changes no answer.

use crate::cluster::Cluster;
use crate::program::{Histui, column, eventually};
use std::io::Write;
use std::path::PathBuf;
use std::process::Stdio;
use std::time::{Duration, SystemTime};

/// `berth` is history once its two times have telling names.
const HARBOUR: &str = r#"
CREATE TABLE ship (id int PRIMARY KEY, name text);
CREATE TABLE berth (ship_id int REFERENCES ship, quay text, a timestamptz, b timestamptz);
INSERT INTO ship VALUES (1, 'Alma');
INSERT INTO berth VALUES (1, 'north', '2026-01-01', '2026-02-01'), (1, 'south', '2026-02-01', NULL);
CREATE TABLE audit_log (entity_type text, entity_id text, changed_at timestamptz, before_data jsonb, after_data jsonb);
INSERT INTO audit_log VALUES ('ship', 1, now(), '{"name": "Ada"}', '{"name": "Alma"}');"#;

const MAKE_HISTORY: &str = "ALTER TABLE berth RENAME a TO valid_from; ALTER TABLE berth RENAME b TO valid_to;";
const NEW_TYPE: &str = r#"INSERT INTO audit_log VALUES ('crane', 1, now(), '{"load": 1}', '{"load": 2}');"#;

fn quiet_cluster() -> Cluster {
    Cluster::start(&["autovacuum=off"])
}

/// Each source with its types, as read afresh, with an old bookmark, and with one that is up to date.
#[track_caller]
fn sources(histui: &Histui) -> String {
    let fresh = histui.json("sources --no-cache");
    (0..3).for_each(|_| assert_eq!(histui.json("sources"), fresh));
    let described = fresh["sources"].as_array().unwrap().iter();
    let line = |source: &serde_json::Value| {
        format!("{}({})", source["table"].as_str().unwrap(), column(&source["types"], "name").join(" "))
    };
    described.map(line).collect::<Vec<_>>().join(" ").replace("public.", "")
}

fn bookmarks(histui: &Histui) -> Vec<PathBuf> {
    std::fs::read_dir(histui.path(".cache/histui")).into_iter().flatten().map(|entry| entry.unwrap().path()).collect()
}

#[test]
fn only_what_may_have_changed_is_read_again() {
    let cluster = quiet_cluster();
    let histui = Histui::at(&cluster, &cluster.create_database(HARBOUR));
    let sql = |sql: &str| drop(cluster.psql(&histui.database, sql));
    sql(&format!("ALTER DATABASE {} SET log_statement = 'all'", histui.database));
    // Whether the columns were searched and the types listed, and in how many round trips.
    let work = |flags: &str| {
        let before = cluster.log().len();
        let stats = histui.run(&format!("--entity ship:1 --as-of --stats {flags}")).stderr;
        let log = cluster.log().split_off(before);
        (log.contains("lower(attname"), log.contains("GROUP BY a, b"), stats[7..8].parse::<u8>().unwrap())
    };
    let (.., trips) = work("--no-cache");
    assert!(bookmarks(&histui).is_empty());
    assert_eq!(
        [work(""), work(""), work("--no-cache")],
        [(true, true, trips), (false, false, trips), (true, true, trips)]
    );
    sql("UPDATE ship SET name = name");
    assert_eq!([work(""), work(""), work("")], [(false, true, trips + 1), (false, true, trips), (false, false, trips)]);
    sql("ALTER TABLE ship ADD flag text");
    assert_eq!([work(""), work("")], [(true, true, trips + 2), (false, true, trips)]);
    // A server that is being written to takes the extra round trip only for a new or altered table.
    for (change, extra) in
        [("UPDATE ship SET name = name", 1), ("CREATE TEMP TABLE t (a int)", 0), ("ALTER TABLE ship DROP flag", 1)]
    {
        sql(change);
        assert_eq!(work("").2, trips + extra, "{change}");
    }
}

#[test]
fn every_change_shows_in_the_next_answer_on_a_primary_and_a_standby() {
    let cluster = quiet_cluster();
    let database = cluster.create_database(HARBOUR);
    let standby = cluster.standby(&[]);
    let both = [Histui::at(&cluster, &database), Histui::at(&standby, &database)];
    let shows = |expected: &str| {
        let written = cluster.psql(&database, "SELECT pg_current_wal_insert_lsn(); CHECKPOINT");
        let replayed = format!("SELECT pg_last_wal_replay_lsn() >= '{written}'");
        eventually("the standby catches up", || standby.psql(&database, &replayed) == "t");
        both.iter().for_each(|histui| assert_eq!(sources(histui), expected));
    };
    shows("audit_log(ship)");

    // Begun before the bookmarks are made, overtaken by another transaction, and committed after.
    let mut slow = cluster.psql_command(&database).stdin(Stdio::piped()).spawn().unwrap();
    let mut input = slow.stdin.take().unwrap();
    writeln!(input, "BEGIN; SAVEPOINT s; {MAKE_HISTORY} {NEW_TYPE} SET application_name = slow;").unwrap();
    let is_open = "SELECT count(*) FROM pg_stat_activity WHERE application_name = 'slow'";
    eventually("the transaction is open", || cluster.psql(&database, is_open) == "1");
    shows("audit_log(ship)");
    cluster.psql(&database, "UPDATE ship SET name = name");
    shows("audit_log(ship)");
    writeln!(input, "COMMIT;").unwrap();
    drop(input);
    assert!(slow.wait().unwrap().success());
    shows("audit_log(crane ship) berth(ship)");

    for (change, expected) in [
        ("DELETE FROM audit_log WHERE entity_type = 'crane'", "audit_log(ship) berth(ship)"),
        ("CREATE SCHEMA quay; ALTER TABLE berth SET SCHEMA quay", "audit_log(ship) quay.berth(ship)"),
        ("ALTER SCHEMA quay RENAME TO port", "port.berth(ship) audit_log(ship)"),
        ("ALTER TABLE port.berth RENAME valid_from TO a", "audit_log(ship)"),
        ("ALTER TABLE port.berth RENAME a TO valid_from; VACUUM (FULL, FREEZE)", "port.berth(ship) audit_log(ship)"),
        ("DROP SCHEMA port CASCADE; ALTER TABLE audit_log RENAME TO trail", "trail(ship)"),
    ] {
        cluster.psql(&database, change);
        shows(expected);
    }
}

#[test]
fn a_bookmark_is_void_for_another_database_a_crash_or_other_conventions() {
    let cluster = quiet_cluster();
    let template = cluster.create_database(&format!("{HARBOUR} {MAKE_HISTORY}"));
    let histui = Histui::at(&cluster, &cluster.create_database(HARBOUR));
    let name = &histui.database;
    assert_eq!(sources(&histui), "audit_log(ship)");
    // The copy's catalog rows are all older than the bookmark.
    cluster.psql("postgres", &format!("DROP DATABASE {name}; CREATE DATABASE {name} TEMPLATE {template}"));
    assert_eq!(sources(&histui), "audit_log(ship) berth(ship)");

    cluster.psql(name, "ALTER TABLE berth RENAME valid_from TO ab; ALTER TABLE berth RENAME valid_to TO bis");
    assert_eq!(sources(&histui), "audit_log(ship)");
    histui.configure(
        "[[convention]]\nname = 'own'\nshape = 'periods'\nrequire = ['from', 'to']\nsignal = 'to'\n\
         roles = { from = 'ab:time', to = 'bis:time' }",
    );
    assert_eq!(sources(&histui), "audit_log(ship) berth(ship)");

    // A crash empties an unlogged table with no transaction, and the postmaster lives on.
    cluster.psql(name, "ALTER TABLE audit_log SET UNLOGGED");
    assert_eq!(sources(&histui), "audit_log(ship) berth(ship)");
    let ready = || cluster.log().matches("ready to accept connections").count();
    let before = ready();
    let crash = "COPY (SELECT pg_backend_pid()) TO PROGRAM 'read pid; kill -9 $pid'";
    assert!(!cluster.psql_command(name).args(["-c", crash]).output().unwrap().status.success());
    eventually("the server recovers", || ready() > before);
    assert_eq!(sources(&histui), "audit_log() berth(ship)");
}

#[test]
fn types_that_can_change_without_a_transaction_here_are_listed_every_time() {
    let (cluster, far) = (quiet_cluster(), quiet_cluster());
    let shard = far.create_database(HARBOUR);
    let database = cluster.create_database(&format!(
        "{HARBOUR} CREATE EXTENSION postgres_fdw; TRUNCATE audit_log; CREATE TABLE archived ();
         CREATE SERVER far FOREIGN DATA WRAPPER postgres_fdw OPTIONS (host '127.0.0.1', port '{}', dbname '{shard}');
         CREATE USER MAPPING FOR postgres SERVER far;
         CREATE FOREIGN TABLE audit_log_far () INHERITS (audit_log, archived) SERVER far OPTIONS (table_name 'audit_log');",
        far.port
    ));
    let histui = Histui::at(&cluster, &database);
    histui.configure("ignore = ['audit_log_far']");
    assert_eq!(sources(&histui), "audit_log(ship)");
    far.psql(&shard, NEW_TYPE);
    assert_eq!(sources(&histui), "audit_log(crane ship)");

    let by_oid = "CREATE SCHEMA port; ALTER TABLE ship SET SCHEMA port;
        ALTER TABLE audit_log ALTER entity_type TYPE regclass USING 'port.ship'";
    let histui = Histui::at(&cluster, &cluster.create_database(&format!("{HARBOUR} {by_oid}")));
    assert_eq!(sources(&histui), "audit_log(ship)");
    assert_eq!(histui.with("PGOPTIONS", "-c search_path=port").json("timeline ship:1")["total"], 1);

    let database = cluster.create_database(&format!(
        "{HARBOUR} {NEW_TYPE} CREATE ROLE clerk LOGIN; GRANT SELECT ON ALL TABLES IN SCHEMA public TO clerk;
         ALTER TABLE audit_log ENABLE ROW LEVEL SECURITY;
         CREATE POLICY own ON audit_log USING (entity_type = current_setting('port.sees'));"
    ));
    let histui = Histui::at(&cluster, &database);
    assert_eq!(sources(&histui), "audit_log(crane ship)");
    let histui = histui.with("PGUSER", "clerk").with("PGOPTIONS", "-c port.sees=ship");
    assert_eq!(sources(&histui), "audit_log(ship)");
    assert_eq!(sources(&histui.with("PGOPTIONS", "-c port.sees=crane")), "audit_log(crane)");
}

#[test]
fn a_bookmark_that_is_damaged_old_unwritable_or_refused_is_done_without() {
    let histui = Histui::on(&format!("{HARBOUR} {MAKE_HISTORY}"));
    let expected = "audit_log(ship) berth(ship)";
    assert_eq!(sources(&histui), expected);
    let [path] = &bookmarks(&histui)[..] else { panic!("one bookmark") };
    let whole = std::fs::read_to_string(path).unwrap();
    for damaged in ["", &whole[..whole.len() / 2], &whole.replace("\"signalled\":[", "\"signalled\":[],\"was\":[")] {
        std::fs::write(path, damaged).unwrap();
        assert_eq!(sources(&histui), expected);
    }
    let (old, month_ago) = (path.with_file_name("catalog-old"), SystemTime::now() - Duration::from_secs(31 * 86_400));
    std::fs::rename(path, &old).unwrap();
    std::fs::File::open(&old).unwrap().set_modified(month_ago).unwrap();
    assert_eq!((&*sources(&histui), bookmarks(&histui)), (expected, vec![path.clone()]));
    // One that another search wrote is void.
    std::fs::copy(path, &old).unwrap();
    std::fs::File::open(&old).unwrap().set_modified(month_ago).unwrap();
    histui.configure(
        "[[convention]]\nname = 'own'\nshape = 'images'\nsignal = 'at'\nrequire = ['at']\nroles.at = 'stamped'",
    );
    assert_eq!((&*sources(&histui), bookmarks(&histui)), (expected, vec![path.clone()]));
    let histui = histui.with("XDG_CACHE_HOME", path.to_str().unwrap());
    assert_eq!(sources(&histui), expected);

    histui.sql(
        "CREATE ROLE hardened LOGIN; GRANT SELECT ON ALL TABLES IN SCHEMA public TO hardened;
         REVOKE EXECUTE ON FUNCTION pg_postmaster_start_time FROM PUBLIC",
    );
    assert_eq!(sources(&histui.with("PGUSER", "hardened")), expected);
}
