//! From a primary key to the entity, where its history refers to it by another unique column.

use super::Session;
use crate::discover::Selection;
use crate::error::Result;
use crate::model::{Entity, MASK_PREFIX, Term, names};
use crate::store::{Filter, Read};

impl Session<'_> {
    /// `tenders:4` is the row with that primary key, if there is one. `tenders_by_number:4` is never that.
    pub(super) fn by_primary_key(&mut self, typed: &str, selection: &Selection, entity: Entity) -> Result<Entity> {
        let linked = selection.tracks.iter().find_map(|track| Some((track, track.live.as_ref()?)));
        let kind = typed.split(':').next().unwrap_or_default();
        // The type's own name goes with the key that answers print.
        let Some((track, live)) = linked.filter(|_| !names::same_noun(kind, &selection.name)) else {
            return Ok(entity);
        };
        let ([primary], [natural]) = (&live.table.primary_key[..], &track.subject.key_names[..]) else {
            return Ok(entity);
        };
        let Some(slot) = live.table.position(primary).filter(|slot| primary != natural && !live.column(*slot).denied)
        else {
            return Ok(entity);
        };
        let rows = self.fetch_one(Read::table(live, Filter::among(live, &Term::slot(slot), entity.key.parts())))?;
        let key =
            rows.first().and_then(|row| track.key_of_live(row)).filter(|key| !key.to_string().contains(MASK_PREFIX));
        let is_ambiguous = track.live_column(natural).is_some_and(|own| own.kind == live.column(slot).kind);
        if key.as_ref().is_some_and(|key| is_ambiguous && *key != entity.key) {
            self.warn(format!("{typed} is taken by its {primary}; {entity} would go by its {natural}"));
        }
        Ok(key.map_or(entity, |key| track.entity(&key)))
    }
}
