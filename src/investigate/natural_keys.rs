//! From a primary key to the entity, where its history refers to it by other unique columns.

use super::Session;
use crate::discover::Selection;
use crate::error::{Error, Result};
use crate::model::{Entity, MASK_PREFIX, Term, names};
use crate::store::{Filter, Read};

impl Session<'_> {
    /// `tenders:4` is the row with that primary key, if there is one. `tenders_by_number:4` is never that.
    pub(super) fn by_primary_key(&mut self, typed: &str, selection: &Selection, key: &str) -> Result<Option<Entity>> {
        let linked = selection.tracks.iter().find_map(|track| Some((track, track.live.as_ref()?)));
        let kind = typed.split(':').next().unwrap_or_default();
        // The type's own name goes with the key that answers print.
        let Some((track, live)) = linked.filter(|_| !names::same_noun(kind, &selection.name)) else { return Ok(None) };
        let (natural, primary) = (&track.subject.key_names, &live.table.primary_key);
        let slot = live.table.position(&primary.concat()).filter(|_| primary.len() == 1 && primary != natural);
        let Some(slot) = slot.filter(|slot| !live.column(*slot).denied) else { return Ok(None) };
        let rows = self.fetch_one(Read::table(live, Filter::among(live, &Term::slot(slot), [key])))?;
        let found =
            rows.first().and_then(|row| track.key_of_live(row)).filter(|key| !key.to_string().contains(MASK_PREFIX));
        let is_like_primary =
            |name: &String| track.live_column(name).is_some_and(|own| own.kind == live.column(slot).kind);
        let is_ambiguous = matches!(&natural[..], [name] if is_like_primary(name));
        let (primary, own, names) = (&primary[0], &selection.name, natural.join(","));
        match &found {
            Some(found) if is_ambiguous && found.to_string() != key => {
                self.warn(format!("{typed} is taken by its {primary}; {own}:{key} would go by its {names}"));
            }
            None if is_ambiguous => {
                self.warn(format!("{typed} is taken by its {names}, as no row with that {primary} was found"));
            }
            None if natural.len() > 1 && !key.contains(',') => {
                return Err(Error::not_found(
                    format!("no row of {kind} with the {primary} {key} was found, and its history goes by {names}"),
                    format!("Write {own}:{}.", names.to_uppercase()),
                ));
            }
            _ => {}
        }
        Ok(found.map(|key| track.entity(&key)))
    }
}
