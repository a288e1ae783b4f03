//! Sampling payloads: do they hold fields at all, and are they rows, pairs, or an event's data?

use super::{Sample, Verdict, context, copies, keys, newest_first, op, read_of, spellings, whole_rows, words};
use crate::config::{Mirror, Trial, vocabulary};
use crate::decode::{is_no_payload, listed_change, named_field, pair, side_members, side_of_member};
use crate::discover::{
    hints,
    matcher::{Draft, paired_bases},
};
use crate::model::{Kind, Op, Record, Role, Shape, Source, Table, Term, Values, names};
use crate::payload::{self, Json};
use crate::store::Read;
use std::collections::BTreeSet;

/// A revision with one of these in its action may never have reached the live row.
const UNAPPLIED: [&str; 9] = ["reject", "denied", "declin", "fail", "draft", "pending", "propos", "request", "submit"];

/// Its changes are presumed to be pairs, but may be just the new values or just the old.
fn may_be_one_sided(draft: &Draft) -> bool {
    let source = &draft.source;
    draft.mirror == Mirror::Never
        && source.has(Role::Changes)
        && source.reading.image.is_none()
        && [Role::Before, Role::After, Role::Image].iter().all(|role| !source.has(*role))
}

/// It refers to something else beside its live table and people, such as a child of that table.
fn has_other_parent(draft: &Draft) -> bool {
    let ids = draft.source.fields.iter().map(|field| &field.name);
    let mut others =
        ids.filter(|name| crate::discover::keys::identified(name).is_some() && !vocabulary().is_context(name));
    draft.live.is_some() && !draft.source.has(Role::Type) && others.next().is_some()
}

pub fn read(draft: &Draft) -> Option<Read> {
    let source = &draft.source;
    if let Some(log) = source.term(Role::Entries) {
        return Some(read_of(&draft.source, vec![log.slot], None, 10));
    }
    let typed = draft.payloads().all(|term| matches!(source.relation.kind(term), Kind::Json | Kind::Hstore));
    let slots = draft.payloads().chain(source.term(Role::Op)).map(|term| term.slot).chain(keys::slots(draft)).collect();
    if source.has(Role::Image) || may_be_one_sided(draft) || whole_rows::has_spare_payload(draft) {
        return Some(read_of(&draft.source, (0..source.relation.width()).collect(), newest_first(&draft.source), 60));
    }
    let counts_ops = source.term(Role::Op).is_some_and(|term| source.relation.kind(term) == Kind::Integer);
    let is_vague = draft.payloads().any(|term| source.relation.spell(term).to_lowercase().ends_with("value"));
    let is_open = !typed
        || is_vague
        || draft.key_is_a_guess
        || draft.live_with_its_payloads().is_some()
        || has_other_parent(draft);
    (is_open || counts_ops || source.key.is_empty() || !source.has(Role::Before) || !keys::slots(draft).is_empty())
        .then(|| read_of(&draft.source, slots, None, 10))
}

pub fn read_fields(draft: &Draft) -> Read {
    let roles = [Role::Op, Role::Field, Role::Old, Role::New, Role::Version];
    let terms = roles.into_iter().flat_map(|role| draft.source.terms(role));
    let terms = terms.chain(draft.source.key.iter().filter(|_| draft.source.has(Role::Version)));
    read_of(&draft.source, terms.map(|term| term.slot).chain(keys::slots(draft)).collect(), None, 15)
}

/// In a log with a row for each field, values may be JSON held as text.
pub fn judge_fields(draft: &mut Draft, sample: &Sample) -> Verdict {
    keys::settle(draft, sample);
    let source = &mut draft.source;
    source.doubts.extend(copies::doubt_of_guess(source).filter(|_| draft.key_is_a_guess));
    words::settle_ops(source, sample);
    words::settle_version(source, sample);
    spellings::find_in_fields(source, sample);
    draft.labels = sample.rows.iter().filter_map(|row| Some(source.text(row, Role::Field)?.into_owned())).collect();
    let terms = [Role::Old, Role::New]
        .into_iter()
        .flat_map(|role| source.terms(role))
        .filter(|term| source.relation.kind(term) == Kind::Text);
    let values: Vec<_> = terms.flat_map(|term| sample.rows.iter().filter_map(|row| row.term(term))).collect();
    let encoded =
        values.iter().any(|text| text.starts_with('"')) && values.iter().all(|text| payload::parse_json(text).is_ok());
    if encoded && source.reading.values == Values::Loose {
        source.reading.values = Values::Json;
        source.reading.key_is_json |= matches!(&source.key[..], [key] if source.relation.kind(key) == Kind::Text);
        source.why.push("every sampled value is JSON".into());
    } else if values.len() > 1
        && values.iter().all(|text| text.starts_with("---"))
        && source.reading.values == Values::Loose
    {
        source.reading.values = Values::Yaml;
        source.why.push("every sampled value is YAML".into());
    }
    Ok(())
}

pub fn tree(source: &Source, row: &Record, role: Role) -> Option<Json> {
    payload::parse(&source.text(row, role)?).ok()
}

/// An insert has no old values, so its pairs show which half is which.
fn order_pairs(source: &mut Source, sample: &Sample) {
    let inserts = sample.inserts(source);
    let inserts: Vec<Json> = inserts.filter_map(|row| tree(source, row, Role::Changes)).collect();
    let values = || inserts.iter().filter_map(Json::as_object).flat_map(|fields| fields.values());
    if values().all(|pair| matches!(pair.as_array().map(Vec::as_slice), Some([_, Json::Null])))
        && values().any(|pair| !pair[0].is_null())
    {
        source.reading.new_comes_first = true;
        source.why.push("sampled inserts show that a pair has the new value first".into());
    }
}

/// Where every stored row has been replaced, the change that it stands for is that replacement.
fn time_by_replacement(source: &mut Source, sample: &Sample) -> Option<()> {
    let slot = vocabulary().words["replaced"].first_in(source.table()).filter(|_| source.has(Role::Image))?;
    (!sample.rows.is_empty() && sample.rows.iter().all(|row| row.get(slot).is_some())).then(|| {
        source.why.push(format!("{} is the time, as every sampled row has it", source.relation.column(slot).name));
        source.roles.insert(Role::At, vec![Term::slot(slot)]);
    })
}

fn member_names(trees: &[Json]) -> impl Iterator<Item = &String> + Clone {
    trees.iter().filter_map(Json::as_object).flat_map(|fields| fields.keys())
}

/// What a map or a list of changes has for each field.
fn field_values(tree: &Json) -> impl Iterator<Item = &Json> {
    let listed = tree.as_array().into_iter().flatten().filter_map(|item| Some(listed_change(item)?.1));
    tree.as_object().into_iter().flat_map(|fields| fields.values()).chain(listed)
}

/// They name few of the live table's columns, and one of those could hold them whole.
fn may_be_documents(trees: &[Json], live: &Table) -> bool {
    let members = member_names(trees);
    live.columns.iter().any(|column| column.kind == Kind::Json)
        && members.clone().filter(|name| live.column_like(name).is_some()).count() * 2 < members.count()
}

/// The member `changes`, where every payload but a delete's has one, and nothing but pairs in it.
fn wrapper_of_changes(source: &Source, sample: &Sample) -> Option<String> {
    let rows = sample.rows.iter().filter(|row| op(source, row) != Some(Op::Delete));
    let trees: Vec<Json> = rows.filter_map(|row| tree(source, row, Role::Image)).filter(Json::is_object).collect();
    let holds_pairs = |json: &Json| json.as_object().is_some_and(|map| map.values().all(|own| pair(own).is_some()));
    let mut called = member_names(trees.get(..1)?).filter(|name| vocabulary().calls("changes", name));
    called.find(|name| trees.iter().all(|tree| holds_pairs(&tree[name]))).cloned()
}

/// `[old, new]`, where an insert or a delete has just the row.
fn are_updates_two_rows(source: &Source, sample: &Sample) -> bool {
    let updates = sample.rows.iter().filter(|row| op(source, row) == Some(Op::Update));
    let trees: Vec<Json> = updates.filter_map(|row| tree(source, row, Role::Image)).collect();
    !trees.is_empty()
        && trees.iter().all(|tree| tree.as_array().is_some_and(|rows| rows.len() == 2 && have_one_shape(rows)))
}

fn have_one_shape(trees: &[Json]) -> bool {
    let members = |tree: &Json| tree.as_object().map(|object| object.keys().cloned().collect::<BTreeSet<_>>());
    trees.windows(2).all(|pair| members(&pair[0]).is_some_and(|own| own.len() > 1 && Some(own) == members(&pair[1])))
}

pub fn judge(draft: &mut Draft, sample: &Sample) -> Verdict {
    if let Some(log) = draft.source.term(Role::Entries) {
        let mut filled = sample.rows.iter().filter(|row| row.get(log.slot).is_some_and(|text| text != "{}")).peekable();
        return if filled.peek().is_none() || filled.any(|row| row.term(log).is_some()) {
            context::look_beside_actor(draft, &sample.rows);
            Ok(())
        } else {
            Err("its log holds no list of changes".into())
        };
    }
    if draft.trial == Some(Trial::Snapshots) && draft.source.has(Role::Op) {
        words::find_by_content(&mut draft.source, None, sample);
    }
    words::settle_ops(&mut draft.source, sample);
    if draft.source.has(Role::Image) && draft.source.has(Role::Changes) && draft.source.reading.image.is_none() {
        whole_rows::place_image(&mut draft.source, sample);
    }
    whole_rows::adopt_changes(draft, sample);
    let has_third_row = whole_rows::adopt_image(draft, sample).is_some();
    order_pairs(&mut draft.source, sample);
    let is_replaced = !draft.dictated && time_by_replacement(&mut draft.source, sample).is_some();
    keys::settle(draft, sample);
    if draft.source.key.is_empty() {
        let roles = || Role::IMAGES.into_iter().chain([Role::Key]);
        let trees = sample.rows.iter().flat_map(|row| roles().filter_map(|role| tree(&draft.source, row, role)));
        let members = trees.filter_map(|tree| Some(tree.as_object()?.keys().cloned().collect::<Vec<_>>()));
        draft.members = members.flatten().collect();
    }
    let texts: Vec<_> = draft.payloads().flat_map(|term| sample.rows.iter().filter_map(|row| row.term(term))).collect();
    let texts: Vec<_> = texts.into_iter().filter(|text| !is_no_payload(text)).collect();
    let is_text =
        draft.payloads().any(|term| matches!(draft.source.relation.column(term.slot).kind, Kind::Text | Kind::Other));
    draft.source.reading.opaque |=
        is_text && draft.source.key.is_empty() && texts.iter().any(|text| payload::parse_json(text).is_err());
    if !texts.is_empty()
        && texts.iter().all(|text| payload::parse_row(text).is_some())
        && (draft.source.has(Role::After) || draft.source.has(Role::Image))
    {
        draft.sampled =
            if draft.source.has(Role::Image) && sample.whole_entities { sample.rows.clone() } else { Vec::new() };
        draft.source.reading.values = Values::Text;
        draft.source.doubts.push("its rows are text without names, read by the live table's present columns".into());
        return Ok(());
    }
    let holds_fields = |json: &Json| {
        json.is_object()
            || json
                .as_array()
                .is_some_and(|items| items.iter().all(|item| item.is_object() || named_field(item).is_some()))
    };
    let trees: Vec<Json> = texts.iter().filter_map(|text| payload::parse(text).ok()).filter(holds_fields).collect();
    let has_other_pair = !sample.rows.is_empty() && paired_bases(draft.source.table()).len() > 1;
    let hoped_for =
        draft.payloads().any(|term| !term.path.is_empty()) || draft.trial == Some(Trial::Snapshots) || has_other_pair;
    // An action such as `status_changed` may have just that field's values.
    let names_field = |row: &&Record| {
        draft.source.text(row, Role::Op).is_some_and(|word| names::changed(&word).is_some_and(|of| of.len() > 1))
    };
    let bare =
        draft.payloads().flat_map(|term| sample.rows.iter().filter(names_field).filter_map(|row| row.term(term)));
    let bare = bare.filter(|text| !is_text && !trees.is_empty() && !text.starts_with('{')).count();
    if trees.len() * 2 < texts.len() - bare || (trees.is_empty() && hoped_for) {
        return Err("its payloads hold no fields".into());
    }
    let is_empty = |tree: &Json| tree.as_object().is_some_and(|fields| fields.is_empty());
    if sample.rows.len() > 4 && trees.iter().all(is_empty) && !paired_bases(draft.source.table()).is_empty() {
        return Err("its payloads are empty".into());
    }
    draft.may_hold_more |=
        draft.source.has(Role::Image) && draft.live.iter().any(|live| may_be_documents(&trees, live));
    if let Some(live) = draft.live_with_its_payloads() {
        let members = member_names(&trees);
        let is_row = |name: &&String| live.column_like(name).is_some() || side_of_member(name).is_some();
        // A document has a `content` and a `type` of its own.
        let are_lists = !trees.is_empty() && trees.iter().all(Json::is_array) && !draft.source.has(Role::Changes);
        if are_lists
            || (members.clone().next().is_some() && members.clone().filter(is_row).count() * 2 <= members.count())
        {
            return Err(format!("its payloads are values of one column of {}", live.name.short()));
        }
    }
    let is_sole_row = |tree: &Json| matches!(tree.as_array().map(Vec::as_slice), Some([Json::Object(_)]));
    if draft.source.has(Role::Before) && !trees.is_empty() && trees.iter().all(is_sole_row) {
        draft.fault = Some("its payloads are lists".into());
    }
    if has_other_parent(draft) && draft.source.has(Role::Before) {
        draft.labels = member_names(&trees).cloned().collect();
    }
    spellings::find_in_payloads(&mut draft.source, &trees);
    let changes = || trees.iter().flat_map(field_values).filter(|json| !json.is_null());
    let is_plain = |json: &Json| !json.is_object() && !json.is_array();
    let plain = changes().filter(|json| is_plain(json)).count() > changes().filter(|json| !is_plain(json)).count();
    let updates = sample.rows.iter().filter(|row| op(&draft.source, row).is_none_or(|op| op == Op::Update));
    let updates: Vec<Json> = updates.filter_map(|row| tree(&draft.source, row, Role::Changes)).collect();
    let has_plain_update = updates.iter().flat_map(field_values).any(is_plain);
    if may_be_one_sided(draft) && plain && has_plain_update && sample.whole_entities {
        draft.sampled = sample.rows.clone();
    }
    let source = &mut draft.source;
    let single = [Role::Changes, Role::Image].into_iter().find_map(|role| Some((role, source.term(role)?.clone())));
    let Some((role, term)) = single.filter(|_| !draft.dictated && !has_third_row) else { return Ok(()) };
    let objects = || trees.iter().filter_map(Json::as_object).filter(|object| !object.is_empty());
    let only = |object: &serde_json::Map<String, Json>, (old, new): &(String, String)| {
        object.keys().all(|key| key == old || key == new)
    };
    let is_pair = |json: &Json| {
        json.as_object()
            .is_some_and(|object| !object.is_empty() && object.keys().all(|key| side_of_member(key).is_some()))
    };
    // One payload may have just a JSON value that looks like a pair.
    let have_pairs = objects().filter(|object| object.values().all(is_pair)).count() * 5 > objects().count();
    let are_listed_pairs = objects().any(|object| object.len() > 1)
        && objects().flatten().all(|(_, json)| json.as_array().is_some_and(|items| items.len() == 2));
    let name = names::flat(&source.relation.column(term.slot).name);
    let is_details = role == Role::Image && vocabulary().words["details"].match_name(&name);
    // A column of details holds other things too, beside the two rows and in other entries.
    let wraps = |sides: &&(String, String)| match is_details {
        true => objects()
            .any(|object| [&sides.0, &sides.1].iter().any(|side| object.get(*side).is_some_and(Json::is_object))),
        false => {
            let has = |object: &serde_json::Map<String, Json>, side| object.get(side).is_some_and(Json::is_object);
            let are_rows = objects().any(|object| has(object, &sides.0) && has(object, &sides.1));
            let wraps = |object| only(object, sides) || (are_rows && (has(object, &sides.0) || has(object, &sides.1)));
            objects().next().is_some() && objects().all(wraps)
        }
    };
    let wrappers = side_members(objects().flat_map(|object| object.keys()));
    if let Some((old, new)) = wrappers.iter().find(wraps) {
        source.roles.remove(&role);
        source.roles.extend([(Role::Before, vec![term.inside(old)]), (Role::After, vec![term.inside(new)])]);
        let mut members = objects().flatten();
        let beside = members.find(|(name, json)| json.is_object() && vocabulary().calls("changes", name));
        source.roles.extend(beside.map(|(name, _)| (Role::Changes, vec![term.inside(name)])));
        source.shape = Shape::Images;
        source.why.push(format!("sampled payloads hold `{old}` and `{new}`"));
        // What an insert was sent has no id yet.
        let is_beside = objects().all(|object| object.get("id").is_some_and(is_plain))
            && objects().any(|object| object.get(new).is_some_and(|row| row.is_object() && row.get("id").is_none()));
        if is_beside && source.key.is_empty() && !source.has(Role::Key) && source.relation.kind(&term) == Kind::Json {
            (source.key, source.why[1]) = (vec![term.inside("id")], "keyed by the `id` beside them".into());
        }
    } else if let Some((old, new)) = wrappers.iter().find(|keys| {
        objects().any(|object| only(object, keys) && object.values().all(Json::is_object) && object.len() == 2)
    }) {
        source.roles.remove(&role);
        source.roles.extend([
            (Role::Before, vec![term.inside(old)]),
            (Role::After, vec![term.inside(new)]),
            (Role::Image, vec![term]),
        ]);
        (source.shape, draft.sampled) = (Shape::Images, Vec::new());
        source.why.push(format!("sampled payloads hold the row, or `{old}` and `{new}` for an update"));
    } else if role == Role::Image && are_updates_two_rows(source, sample) {
        source.roles.extend([(Role::Before, vec![term.inside("0")]), (Role::After, vec![term.inside("1")])]);
        source.doubts.push(
            "an update's two rows are taken for the old and the new one; `roles.before` and `roles.after` in the config settle it".into(),
        );
    } else if let Some(member) = wrapper_of_changes(source, sample).filter(|_| role == Role::Image) {
        source.roles.remove(&role);
        source.roles.insert(Role::Changes, vec![term.inside(&member)]);
        source.shape = Shape::Deltas;
        source.why.push(format!("sampled payloads hold the changed fields in `{member}`"));
    } else if role == Role::Image && (have_pairs || are_listed_pairs) {
        source.roles.remove(&role);
        source.roles.insert(Role::Changes, vec![term]);
        source.shape = Shape::Deltas;
        source.why.push("sampled payloads hold an old and a new value for each field".into());
    } else if role == Role::Image {
        let versions = if source.has(Role::Op) {
            let is_unapplied = |row: &Record| {
                let word = source.text(row, Role::Op).unwrap_or_default().to_lowercase();
                UNAPPLIED.iter().any(|stem| word.contains(stem))
            };
            // Numbered versions hold the whole row, whatever the occasion is called.
            let is_numbered = source.has(Role::Version) && hints::is_hinted(source.name(), &vocabulary().version_words);
            sample.rows.iter().all(|row| op(source, row).is_some())
                || (is_numbered && have_one_shape(&trees) && !sample.rows.iter().any(is_unapplied))
        } else {
            // Events would have a column for their name.
            let are_nameless = draft.names_live_fields
                && source.has(Role::Type)
                && vocabulary().words["action"].first_in(source.table()).is_none();
            is_replaced
                || are_nameless
                || source.has(Role::Deleted)
                || hints::is_hinted(source.name(), &vocabulary().version_words)
        };
        // `saved_filters` names tables and their fields too.
        let has_key = !source.key.is_empty()
            || source.has(Role::Key)
            || member_names(&trees).any(|name| vocabulary().calls("id_mark", name));
        let is_log =
            source.has(Role::Op) || draft.configured || hints::is_hinted(source.name(), &vocabulary().history_words);
        if !has_key && !is_log {
            return Err("nothing says which row its payloads are of".into());
        }
        let is_row = !is_details || (draft.names_live_fields && !source.has(Role::Op));
        if !versions || !is_row || (draft.key_is_a_guess && !draft.configured && copies::lists_occurrences(source)) {
            return Err("its payloads are events' data rather than rows".into());
        }
        if sample.whole_entities && super::live::is_side_open(source) {
            draft.sampled = sample.rows.clone();
        }
    }
    Ok(())
}
