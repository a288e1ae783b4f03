//! What each table was taken for, and why.

use super::{count, header};
use crate::investigate::sources::Sources;
use crate::model::Source;
use crate::output::json::{List, Map, object};
use crate::output::{Block, Cell, Printable, Row, Tone, View};
use serde_json::json;

struct Described<'a>(&'a Source);

fn types(source: &Source) -> Vec<&str> {
    source.subjects.iter().map(|subject| subject.name.as_str()).collect()
}

fn why(source: &Source) -> String {
    source.why.iter().chain(&source.doubts).map(String::as_str).collect::<Vec<_>>().join("; ")
}

object!(Described<'_>, |own| {
    "table": own.0.name().to_string(), "convention": own.0.convention, "shape": own.0.shape, "why": why(own.0),
    "key": List(own.0.spelt_key()),
    "roles": Map(|| own.0.roles.iter().map(|(role, terms)| (role, terms.iter().map(|term| own.0.relation.spell(term)).collect::<Vec<_>>().join("|")))),
    "types": List(own.0.subjects.iter().map(|subject| json!({"name": subject.name, "key": subject.key_names, "live": subject.live.as_ref().map(|live| live.name.to_string())}))),
});

object!(Sources, |own| {
    "connection": json!({"server": own.provenance.server, "database": own.provenance.database, "role": own.provenance.role, "server_version": own.provenance.server_version, "standby": own.provenance.standby}),
    "sources": List(own.layout.sources.iter().map(|source| Described(source))), "candidates": own.layout.candidates,
});

impl Printable for Sources {
    const LISTS: &'static [&'static str] = &["sources"];

    fn document(&self, _: &View) -> Vec<Block> {
        let rows = self.layout.sources.iter().map(|source| {
            let below = source
                .why
                .iter()
                .map(Cell::dim)
                .chain(source.doubts.iter().map(|doubt| Cell::toned(Tone::Warning, format!("! {doubt}"))));
            Row::of([
                Cell::toned(Tone::Accent, source.name().to_string()),
                source.convention.as_str().into(),
                types(source).join(", ").into(),
            ])
            .with(below)
        });
        let title = Block::title(format!(
            "{} in {}",
            count(self.layout.sources.len(), "history table"),
            self.provenance.database
        ));
        let mut blocks = vec![title, Block::table(&["table", "convention", "entity types"], rows)];
        for candidate in &self.layout.candidates {
            let why = Block::Line(format!("It {}. To adopt it, add to histui.toml:", candidate.why).into());
            blocks.extend([
                Block::title(format!("Not taken for history: {}", candidate.table)),
                why,
                Block::code(&candidate.config),
            ]);
        }
        blocks
    }

    fn csv(&self) -> Vec<Vec<String>> {
        let sources = self.layout.sources.iter().map(|source| {
            vec![source.name().to_string(), source.convention.clone(), types(source).join(" "), why(source)]
        });
        let candidates = self
            .layout
            .candidates
            .iter()
            .map(|near| vec![near.table.clone(), String::new(), String::new(), near.why.clone()]);
        [header(&["table", "convention", "types", "why"])].into_iter().chain(sources).chain(candidates).collect()
    }
}
