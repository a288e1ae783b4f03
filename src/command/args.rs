//! The command line. The help, the man page, the completions and docs/commands.md are all made from it.

use crate::evidence::Tab;
use crate::model::{FindingKind, Span};
use crate::output::Format;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use std::path::PathBuf;

/// Reads the history and audit tables that a PostgreSQL database already has.
///
/// With no command it opens the TUI. ENTITY is TYPE:KEY, such as case:123.
/// TIME is like 2026-04-10T09:00:00Z, '10 Apr 2026 9:00', '2h ago' or yesterday.
#[derive(Debug, Parser)]
#[command(
    name = "histui",
    version,
    max_term_width = 100,
    after_help = "Examples:
  histui --demo
  histui -d shop --entity order:42
  histui --demo --entity case:123 --as-of '2026-04-10 09:00'
  histui --demo --entity case:123 --as-of 2026-04-09 --restore-sql

Exit codes: 0 answered, 1 findings, 2 wrong arguments or config, 3 not found, 4 any other failure."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Open the TUI at this entity, or print its timeline where stdout is no terminal
    #[arg(short, long, value_name = "ENTITY")]
    pub entity: Option<String>,
    /// Print the entity's state at this time, or now
    #[arg(long, value_name = "TIME", num_args = 0..=1, requires = "entity")]
    pub as_of: Option<Option<String>>,
    /// Answer as the system believed at this time
    #[arg(long, value_name = "TIME", requires = "entity", conflicts_with = "record")]
    pub known_at: Option<String>,
    /// Print the statement that would put the live row back; it is never run
    #[arg(long, requires = "as_of")]
    pub restore_sql: bool,
    /// The evidence file that the TUI's pin key adds to
    #[arg(long, value_name = "FILE", conflicts_with = "as_of")]
    pub record: Option<PathBuf>,
    #[command(flatten)]
    pub global: Global,
}

#[derive(Clone, Debug, Default, Args)]
#[command(next_help_heading = "Options for every command")]
pub struct Global {
    /// Database name, URL or conninfo, as for psql
    #[arg(short, long, global = true, value_name = "DATABASE")]
    pub dbname: Option<String>,
    /// Answer from an evidence file, with no server
    #[arg(long, global = true, value_name = "FILE", conflicts_with = "demo")]
    pub evidence: Option<PathBuf>,
    /// Answer from the built-in demo, with no server
    #[arg(long, global = true)]
    pub demo: bool,
    /// Use an evidence file as it was after this capture
    #[arg(long, global = true, value_name = "N")]
    pub capture: Option<usize>,
    /// In place of ./histui.toml or ~/.config/histui/histui.toml
    #[arg(long, global = true, value_name = "FILE")]
    pub config: Option<PathBuf>,
    /// The zone in which times are typed and shown [default: UTC]
    #[arg(long, global = true, value_name = "ZONE")]
    pub tz: Option<String>,
    /// text, json, jsonl, csv or markdown; html for a report
    #[arg(long, global = true, value_enum, hide_possible_values = true)]
    pub format: Option<Format>,
    /// dark, light, colour-blind, monochrome, or a TOML file
    #[arg(long, global = true, value_name = "NAME|FILE")]
    pub theme: Option<String>,
    /// Draw with ASCII only
    #[arg(long, global = true)]
    pub ascii: bool,
    /// Show fields that would be masked
    #[arg(long, global = true)]
    pub reveal: bool,
    /// Only this tenant's rows, in tables with a tenant column
    #[arg(long, global = true)]
    pub tenant: Option<String>,
    /// Read as this role, with SET LOCAL ROLE
    #[arg(long, global = true)]
    pub role: Option<String>,
    /// Scan large tables where no index serves a look-up
    #[arg(long, global = true)]
    pub exhaustive: bool,
    /// 0 for none [default: 30s, or 30m for whole tables]
    #[arg(long, global = true, value_name = "SPAN", value_parser = span)]
    pub statement_timeout: Option<Span>,
    /// How long to wait for a locked table [default: 2s]
    #[arg(long, global = true, value_name = "SPAN", value_parser = span)]
    pub lock_timeout: Option<Span>,
    /// Connections for a whole-table check [default: 2]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=16))]
    pub jobs: Option<u8>,
    /// Read the whole catalog, and keep no bookmark of it
    #[arg(long, global = true)]
    pub no_cache: bool,
    /// Never ask for a password
    #[arg(short = 'w', long, global = true)]
    pub no_password: bool,
    /// Report the round trips and the time taken on stderr
    #[arg(long, global = true)]
    pub stats: bool,
}

#[derive(Debug, Subcommand)]
// Building every command's arguments is a noticeable part of a one-shot.
#[command(defer = true)]
pub enum Command {
    /// What each table was taken for, and why
    #[command(after_help = "Examples:\n  histui --demo sources")]
    Sources,
    /// An entity's changes from every source, oldest first
    #[command(after_help = "Examples:
  histui --demo timeline case:123 --field status
  histui --demo timeline case:123 --children --since 2026-04-10 --until 2026-04-11
  histui --demo timeline case:123 --change case_decision#49")]
    Timeline(Timeline),
    /// What differs between two times or changes
    #[command(after_help = "Examples:\n  histui --demo diff case:123 --from 2026-04-09 --to 2026-04-23")]
    Diff {
        entity: String,
        /// A time, or the id of a change
        #[arg(long, value_name = "TIME|ID")]
        from: String,
        /// A time, or the id of a change [default: now]
        #[arg(long, value_name = "TIME|ID")]
        to: Option<String>,
        /// As the system believed at this time
        #[arg(long, value_name = "TIME")]
        known_at: Option<String>,
    },
    /// Who last set each field, when and why
    #[command(after_help = "Examples:\n  histui --demo blame case:123 --as-of 2026-04-21")]
    Blame {
        entity: String,
        #[command(flatten)]
        moment: Moment,
    },
    /// Everything that a request, correlation, transaction or other id leads to
    #[command(
        after_help = "Examples:\n  histui --demo trace corr-escalation-123\n  histui -d shop trace transaction:1042"
    )]
    Trace {
        /// An id; KIND:ID where a number could be of several kinds; or a change's id
        id: String,
        /// Stop after this many rows
        #[arg(long, value_name = "N", default_value_t = crate::investigate::trace::USUAL_LIMIT, value_parser = at_least_one)]
        limit: usize,
    },
    /// Whether the history can be trusted; exits 1 on an error or a warning
    #[command(
        after_help = "Examples:\n  histui --demo check case:123\n  histui --demo check --table case_status_history --only gap,overlap"
    )]
    Check {
        /// Every entity, where left out
        entity: Option<String>,
        /// Only this history table; may be repeated
        #[arg(long)]
        table: Vec<String>,
        /// Only these kinds of finding
        #[arg(long, value_name = "KIND,...", value_delimiter = ',', value_parser = kind())]
        only: Vec<FindingKind>,
    },
    /// A review of the audit design, with the DDL that would mend it
    #[command(after_help = "Examples:\n  histui --demo doctor --table party_history")]
    Doctor {
        /// Only this history table; may be repeated
        #[arg(long)]
        table: Vec<String>,
    },
    /// Everything that changed in a window of time, newest first
    #[command(after_help = "Examples:
  histui --demo activity --since 2026-04-13 --until 2026-04-14
  histui --demo activity --field status --value DISMISSED
  histui -d shop activity --actor kim --follow")]
    Activity {
        #[command(flatten)]
        filters: Filters,
        #[command(flatten)]
        page: Page,
        /// Go on printing new changes as they commit
        #[arg(short, long, conflicts_with_all = ["until", "after"])]
        follow: bool,
    },
    /// All entities of a type as they were, or their counts
    #[command(after_help = "Examples:
  histui --demo snapshot case --as-of 2026-03-31 --group-by status
  histui --demo snapshot party --as-of 2026-03-31 --known-at 2026-04-01 --against 2026-03-31")]
    Snapshot(Snapshot),
    /// Time spent in each value of a field, and who stayed too long
    #[command(after_help = "Examples:
  histui --demo durations case:123 --field status
  histui --demo durations case --field status --value REVIEW --over 7d")]
    Durations(Durations),
    /// Decisions with their policy, inputs and evidence
    #[command(after_help = "Examples:\n  histui --demo decisions case:123")]
    Decisions {
        /// Every entity, where left out
        entity: Option<String>,
        #[command(flatten)]
        filters: Filters,
        #[command(flatten)]
        page: Page,
    },
    /// Write what was discovered as a commented histui.toml
    #[command(after_help = "Examples:\n  histui -d shop init\n  histui --demo init -")]
    Init {
        /// Never overwritten; - for stdout
        #[arg(default_value = crate::config::FILE_NAME)]
        file: PathBuf,
    },
    /// Keep an investigation in a file, report on it, and verify it later
    #[command(
        subcommand,
        after_help = "Examples:\n  histui -d shop evidence add incident.db --entity order:42\n  histui --evidence incident.db"
    )]
    Evidence(Evidence),
    /// Print a shell's completions
    #[command(after_help = "Examples:\n  histui completions bash")]
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    #[command(after_help = "Examples:\n  histui man")]
    Man {
        /// Write a page for each command into this folder instead
        #[arg(long, value_name = "FOLDER")]
        into: Option<PathBuf>,
    },
}

#[derive(Debug, Args)]
pub struct Window {
    /// From this time on
    #[arg(long, value_name = "TIME")]
    pub since: Option<String>,
    /// Before this time
    #[arg(long, value_name = "TIME")]
    pub until: Option<String>,
}

#[derive(Debug, Args)]
pub struct Moment {
    /// At this time [default: now]
    #[arg(long, value_name = "TIME", num_args = 0..=1)]
    pub as_of: Option<Option<String>>,
    /// As the system believed at this time
    #[arg(long, value_name = "TIME")]
    pub known_at: Option<String>,
}

#[derive(Debug, Args)]
pub struct Page {
    /// How many to list; 0 for all [default: 100 changes, or 10000 entities]
    #[arg(long, value_name = "N")]
    pub limit: Option<usize>,
    /// Go on from the `next` of the previous page
    #[arg(long, value_name = "POSITION")]
    pub after: Option<String>,
}

#[derive(Debug, Args)]
pub struct Timeline {
    pub entity: String,
    #[command(flatten)]
    pub window: Window,
    /// Only changes to this field; may be repeated
    #[arg(long)]
    pub field: Vec<String>,
    /// Newest first
    #[arg(long)]
    pub reverse: bool,
    /// At most this many changes; 0 for all
    #[arg(long, value_name = "N")]
    pub limit: Option<usize>,
    /// Leave out this many first
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub offset: usize,
    /// Take in the changes of child entities
    #[arg(long)]
    pub children: bool,
    /// This one change in full, with its raw row and SQL
    #[arg(long, value_name = "ID")]
    pub change: Option<String>,
}

#[derive(Debug, Args)]
pub struct Filters {
    #[command(flatten)]
    pub window: Window,
    /// Only this entity type
    #[arg(long = "type", value_name = "TYPE")]
    pub kind: Option<String>,
    /// By this actor's id or name
    #[arg(long)]
    pub actor: Option<String>,
    /// A stored action, or insert, update, delete or event
    #[arg(long)]
    pub action: Option<String>,
    /// With this reason
    #[arg(long)]
    pub reason: Option<String>,
    /// From this source system
    #[arg(long, alias = "source-system")]
    pub system: Option<String>,
    /// Under this policy version
    #[arg(long, alias = "policy-version", value_name = "VERSION")]
    pub policy: Option<String>,
    /// Changes to this field
    #[arg(long)]
    pub field: Option<String>,
    /// Changes by which an entity came to hold this value
    #[arg(long)]
    pub value: Option<String>,
}

#[derive(Debug, Args)]
pub struct Snapshot {
    #[arg(value_name = "TYPE")]
    pub kind: String,
    #[command(flatten)]
    pub moment: Moment,
    /// Count the entities by this field
    #[arg(long, value_name = "FIELD")]
    pub group_by: Option<String>,
    /// List what differs at this other time
    #[arg(long, value_name = "TIME")]
    pub against: Option<String>,
    /// What was known on the other side [default: all that is known now]
    #[arg(long, value_name = "TIME")]
    pub against_known_at: Option<String>,
    #[command(flatten)]
    pub page: Page,
}

#[derive(Debug, Args)]
pub struct Durations {
    #[arg(value_name = "ENTITY|TYPE")]
    pub subject: String,
    /// The field whose values are timed
    #[arg(long, default_value = "status")]
    pub field: String,
    /// Only stays in this value
    #[arg(long)]
    pub value: Option<String>,
    /// List stays longer than this, such as 3d
    #[arg(long, value_name = "SPAN", value_parser = span)]
    pub over: Option<Span>,
    /// List stays that went on past the time in this field
    #[arg(long, value_name = "FIELD")]
    pub deadline: Option<String>,
    /// Cut open stays off here [default: now]
    #[arg(long, value_name = "TIME")]
    pub until: Option<String>,
    #[command(flatten)]
    pub page: Page,
}

#[derive(Debug, Subcommand)]
pub enum Evidence {
    /// Capture entities, chains and seals into a file, with a note
    #[command(after_help = "Examples:
  histui -d shop evidence add incident.db --entity order:42 --trace req-7 --note 'Refunded twice'
  histui -d shop evidence add march.db --seal permit_history")]
    Add(Box<Add>),
    /// What a file holds, and where each capture came from
    #[command(after_help = "Examples:\n  histui --demo evidence list")]
    List { file: Option<PathBuf> },
    /// One self-contained page for an auditor, in HTML or Markdown
    #[command(
        after_help = "Examples:\n  histui evidence report incident.db --output incident.html\n  histui --demo evidence report --format markdown"
    )]
    Report {
        file: Option<PathBuf>,
        /// Write to this new file rather than to stdout
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Check a file's digest and, with -d, what changed in the database since
    #[command(
        after_help = "Examples:\n  histui --demo evidence verify\n  histui -d shop evidence verify incident.db --digest 5f1c..."
    )]
    Verify {
        file: Option<PathBuf>,
        /// The digest that was printed at capture
        #[arg(long)]
        digest: Option<String>,
    },
    /// Print the lines of JSON over which the digest is taken
    #[command(after_help = "Examples:\n  histui --demo evidence export")]
    Export { file: Option<PathBuf> },
}

#[derive(Debug, Args)]
pub struct Add {
    pub file: PathBuf,
    /// Pin this entity; may be repeated
    #[arg(long)]
    pub entity: Vec<String>,
    /// Pin this chain and its entities; may be repeated
    #[arg(long, value_name = "ID")]
    pub trace: Vec<String>,
    /// Pin the entities' children too
    #[arg(long)]
    pub children: bool,
    /// Capture the whole database
    #[arg(long)]
    pub all: bool,
    /// Keep only digests of this whole table, by day; may be repeated
    #[arg(long, value_name = "TABLE")]
    pub seal: Vec<String>,
    /// What the first bookmark says
    #[arg(long, value_name = "TEXT")]
    pub note: Option<String>,
    #[command(flatten)]
    pub moment: Moment,
    /// Bookmark this change of the first entity
    #[arg(long, value_name = "ID", requires = "entity")]
    pub change: Option<String>,
    /// Bookmark a diff, or a window of activity, from this time
    #[arg(long, value_name = "TIME")]
    pub from: Option<String>,
    /// What the bookmark shows
    #[arg(long, value_enum)]
    pub view: Option<Tab>,
    /// Take the bookmarks from the [[step]] tables of a TOML file
    #[arg(long, value_name = "FILE")]
    pub steps: Option<PathBuf>,
}

fn span(text: &str) -> Result<Span, String> {
    Span::parse(text)
        .or((text == "0").then_some(Span(0)))
        .ok_or_else(|| "write a length of time with its unit, such as 500ms, 30s or 3d".into())
}

fn at_least_one(text: &str) -> Result<usize, String> {
    text.parse::<u32>()
        .ok()
        .filter(|number| *number > 0)
        .map(|number| number as usize)
        .ok_or_else(|| "write a whole number above 0".into())
}

fn kind() -> impl TypedValueParser<Value = FindingKind> {
    let words = PossibleValuesParser::new(FindingKind::ALL.iter().map(|kind| kind.word()));
    words.try_map(|word| FindingKind::ALL.iter().copied().find(|kind| kind.word() == word).ok_or("no such kind"))
}
