//! Where the go-to line leads: an entity, a type, a chain, or the view of a command.

use super::app::{App, Body, Load, Page};
use super::entity::EntityView;
use super::query::Query;
use crate::command::{args::Command, requests::Clock};
use crate::error::{Error, Result};
use crate::evidence::Bookmark;
use crate::investigate::activity::Criteria;
use clap::Parser;

pub const COMMANDS: [&str; 10] =
    ["activity", "snapshot", "durations", "decisions", "trace", "check", "doctor", "sources", "timeline", "diff"];

#[derive(Parser)]
#[command(name = "", no_binary_name = true, disable_help_flag = true, disable_help_subcommand = true)]
pub struct Typed {
    #[command(subcommand)]
    command: Command,
}

impl App {
    pub fn go_to(&mut self, typed: &str, clock: Clock) -> Result<()> {
        let types = self.types();
        let (start, key) = typed.split_once(':').unwrap_or((typed, ""));
        let is_type = types.iter().any(|name| name.eq_ignore_ascii_case(start));
        let is_trace_kind = crate::model::Role::TRACE.iter().any(|role| start.rsplit('/').next() == Some(role.word()));
        match typed.split(' ').next().unwrap_or_default() {
            "" => {}
            "q" | "quit" => self.quit = true,
            word if COMMANDS.contains(&word) => {
                let words = shlex::split(typed).ok_or_else(|| Error::usage("a quote is not closed", "Close it."))?;
                let parsed = Typed::try_parse_from(&words)
                    .map_err(|mistake| crate::command::usage_error(&mistake, words.iter()))?;
                self.run_command(parsed.command, clock)?;
            }
            _ if is_type && key.is_empty() => {
                self.ask(Query::Activity(Criteria { kind: Some(start.into()), ..Criteria::default() }))
            }
            _ if !key.is_empty() && (is_type || !is_trace_kind) => {
                self.go(&Bookmark { entity: Some(typed.into()), ..Bookmark::default() })
            }
            _ => self.ask(Query::Chain(typed.into())),
        }
        Ok(())
    }

    fn run_command(&mut self, command: Command, clock: Clock) -> Result<()> {
        match command {
            Command::Activity { filters, follow, .. } => {
                self.ask(Query::Activity(clock.criteria(&filters)?));
                self.list_mut().into_iter().for_each(|list| list.follower = follow.then(Default::default));
            }
            Command::Snapshot(asked) => self.ask(Query::Snapshot(clock.snapshot(&asked)?)),
            Command::Durations(asked) => self.ask(Query::Durations(clock.durations(&asked)?)),
            Command::Decisions { entity, filters, .. } => self.ask(Query::Decisions(entity, clock.criteria(&filters)?)),
            Command::Trace { id, .. } => self.ask(Query::Chain(id)),
            Command::Check { entity, table, only } => self.ask(Query::Findings { entity, tables: table, only }),
            Command::Doctor { table } => self.ask(Query::Doctor(table)),
            Command::Timeline(asked) => {
                self.go(&Bookmark {
                    entity: Some(asked.entity),
                    change: asked.change,
                    at: clock.time(&asked.window.since)?,
                    ..Bookmark::default()
                });
                self.page_mut().entity.iter_mut().for_each(|entity| {
                    (entity.children, entity.filter, entity.data) = (asked.children, asked.field.concat(), Load::Wanted)
                });
            }
            Command::Diff { entity, from, to, known_at } => {
                let body = Body::Diff { from: clock.point(Some(&from))?, to: clock.point(to.as_ref())?, scroll: 0 };
                let mut entity = EntityView::new(entity);
                entity.known_at = clock.time(&known_at)?;
                self.visit(Page { entity: Some(entity), body });
            }
            _ => self.ask(Query::Sources),
        }
        Ok(())
    }
}
