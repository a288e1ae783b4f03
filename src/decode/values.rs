//! Giving stored text and payload values the type of their live column.

use super::{dates, foreign_types, intervals, wrappers};
use crate::model::{Column, Instant, Kind, MASK_PREFIX, Reading, Record, Value, Values, Zone, names};
use crate::payload::{self, Json, UNCLEAR, decimal};
use std::sync::Arc;

/// What PostgreSQL's own text for a column means.
pub fn from_column(text: Option<&str>, column: &Column) -> Value {
    let Some(text) = text else { return Value::Null };
    if let Some(cause) = Record::loss(text) {
        return Value::Unreadable(cause.into());
    }
    if column.array {
        return payload::parse_array(text).map_or_else(|| Value::text(text), |items| array(items, column, Zone::UTC));
    }
    match column.kind {
        Kind::Json | Kind::Hstore if !text.starts_with(MASK_PREFIX) => {
            let tree = if column.kind == Kind::Json { payload::parse_json(text) } else { payload::parse(text) };
            tree.map_or_else(|cause| Value::Unreadable(cause.into()), |json| Value::Json(Arc::new(json)))
        }
        // The server's digits need no respelling.
        Kind::Integer | Kind::Decimal if text.ends_with(|c: char| c.is_ascii_digit()) && is_plain(text) => {
            Value::Number(text.into())
        }
        _ => scalar(text, column, Zone::UTC),
    }
}

fn is_plain(text: &str) -> bool {
    text.bytes().all(|b| b.is_ascii_digit() || b == b'.' || b == b'-')
}

/// NULL as Python, Java, JavaScript and SQL print it.
pub const NULL_WORDS: [&str; 3] = ["None", "null", "NULL"];
/// What a writer stores in place of a secret.
pub const REDACTED: &str = "[REDACTED]";

pub fn may_be_null(text: &str) -> bool {
    text.is_empty() || NULL_WORDS.contains(&text)
}

pub fn is_placeholder(text: &str) -> bool {
    let word = text.trim_matches(['[', ']', '<', '>', '*']);
    let is_marked = word.len() + 2 <= text.len();
    text == UNCLEAR
        || (text.len() > 2 && text.bytes().all(|b| b == b'*'))
        || (is_marked && ["redacted", "filtered", "masked", "hidden"].iter().any(|own| own.eq_ignore_ascii_case(word)))
}

/// A few stars, in a column that is named for them.
fn may_be_rating(text: &str, column: Option<&Column>) -> bool {
    const WORDS: [&str; 7] = ["star", "stars", "rating", "grade", "class", "category", "rank"];
    text.len() <= 5 && column.is_some_and(|own| names::words(&own.name).iter().any(|word| WORDS.contains(&&**word)))
}

/// What a log's rendering of a value means, as far as the live column can tell.
pub fn from_payload(json: Json, column: Option<&Column>, reading: &Reading, style: Values) -> Value {
    let json = match (style, json) {
        (_, Json::String(text)) if reading.null.as_ref() == Some(&text) => return Value::Null,
        (Values::Python, Json::String(text)) if text == "None" => return Value::Null,
        (Values::Python, Json::String(text)) if text.starts_with("**") => return withheld(),
        (_, Json::String(text)) if text == UNCLEAR => {
            return Value::Unreadable("withheld: the log does not make its whole value clear".into());
        }
        (_, Json::String(text)) if is_placeholder(&text) && !may_be_rating(&text, column) => return withheld(),
        (Values::Wrapped, json) => wrappers::transcoded(json),
        (Values::Json, Json::String(text)) => payload::parse_json(&text).unwrap_or(Json::String(text)),
        (Values::Yaml, Json::String(text)) if text.starts_with("---") => {
            payload::parse(&text).unwrap_or(Json::String(text))
        }
        (_, json) => json,
    };
    let Some(column) = column else {
        // With no column to give a type, two spellings of one instant are still one value.
        let zoned = json.as_str().and_then(Instant::parse_parts).filter(|(at, zoned)| *zoned && at.is_finite());
        return zoned.map_or_else(|| Value::from_json(json), |(at, _)| Value::Time(at));
    };
    let json = wrappers::bare(json, column);
    match json {
        Json::Null if reading.false_is_null && column.kind == Kind::Bool => {
            Value::Unreadable("withheld: the log has NULL for false too".into())
        }
        Json::Null => Value::Null,
        // A log that allows no NULL writes it as empty text or a word, which no such column can hold.
        Json::String(text)
            if may_be_null(&text)
                && (column.kind.is_number()
                    || column.kind.is_time()
                    || matches!(column.kind, Kind::Bool | Kind::Uuid)
                    || (column.kind == Kind::Enum && text.is_empty())) =>
        {
            Value::Null
        }
        Json::String(text) if text.starts_with(MASK_PREFIX) => Value::text(&text),
        ref json
            if reading.intervals_in_seconds
                && column.sql_type == "interval"
                && let Some(respelt) = intervals::in_seconds(json) =>
        {
            Value::text(&respelt)
        }
        ref json
            if foreign_types::covers(column)
                && let Some(respelt) = foreign_types::respelt(json, column, style, reading.zone()) =>
        {
            Value::text(&respelt)
        }
        Json::String(ref text)
            if column.kind.is_time()
                && !column.array
                && Instant::parse_parts(text).is_none()
                && let Some(respelt) = dates::respelt(text, reading.day_first) =>
        {
            scalar(&respelt, column, reading.zone())
        }
        Json::String(ref text)
            if column.kind == Kind::Integer
                && !column.array
                && let Some(key) = labelled_key(text) =>
        {
            Value::Number(key.into())
        }
        Json::Array(_) if column.array && column.kind == Kind::Json => Value::Json(Arc::new(json)),
        Json::Array(_) if column.array => array(json, column, reading.zone()),
        Json::String(text) if column.array => {
            let items = payload::parse_array(&text).or_else(|| payload::parse_printed(&text).ok());
            items.map_or_else(|| Value::text(&text), |items| array(items, column, reading.zone()))
        }
        Json::String(text) if matches!(column.kind, Kind::Json | Kind::Hstore) => {
            let encoded = match style {
                // An hstore is never a string, so this is its text form.
                _ if column.kind == Kind::Hstore => true,
                // An application may hold the column's JSON in a string.
                Values::Json => text.starts_with(['{', '[']) && payload::parse_json(&text).is_ok(),
                Values::Native | Values::Yaml => false,
                Values::Text | Values::Python => true,
                Values::Loose | Values::Django | Values::Wrapped => text.starts_with(['{', '[', '"']),
            };
            let tree = || if column.kind == Kind::Json { payload::parse_printed(&text) } else { payload::parse(&text) };
            match encoded.then(tree) {
                Some(Ok(Json::Null)) => Value::Null,
                Some(Ok(json)) => Value::Json(Arc::new(json)),
                // Some other language's print of a map, which `fits` then reports.
                Some(Err(_)) if text.starts_with(['{', '[']) => Value::text(&text),
                _ => Value::Json(Arc::new(Json::String(text))),
            }
        }
        json if column.kind == Kind::Json => Value::Json(Arc::new(json)),
        Json::Object(_) if column.kind.is_time() => php_time(&json, column).unwrap_or_else(|| Value::from_json(json)),
        Json::Object(_)
            if !column.array && (column.kind != Kind::Text || names::flat(&column.name).ends_with("id")) =>
        {
            referred_key(&json, column)
                .map_or_else(|| Value::from_json(json), |key| scalar(&key, column, reading.zone()))
        }
        Json::Array(_) | Json::Object(_) => Value::from_json(json),
        json => scalar(&payload::scalar_text(&json).unwrap_or_default(), column, reading.zone()),
    }
}

/// PHP's DateTime: a wall time and the name of its zone.
fn php_time(json: &Json, column: &Column) -> Option<Value> {
    let (wall, zone) = (json["date"].as_str()?, json["timezone"].as_str()?);
    match Zone::named(zone) {
        _ if column.kind != Kind::Timestamptz => Some(scalar(wall, column, Zone::UTC)),
        zone => Some(scalar(wall, column, zone?)),
    }
}

/// An ORM writes a foreign key as an object that describes the row it points to.
fn referred_key(json: &Json, column: &Column) -> Option<String> {
    let members = json.as_object().filter(|_| matches!(column.kind, Kind::Integer | Kind::Uuid | Kind::Text))?;
    let named = ["id", "cdoId", "pk", "uuid", "fk"].iter().find_map(|name| members.get(*name));
    payload::scalar_text(
        named.or(members.values().next().filter(|_| members.len() == 1)).filter(|key| !key.is_object())?,
    )
}

/// The same as text: Grails writes `[id:7]Acme`, Odoo `(7, 'Acme')`, and Django `Firm object (7)`.
fn labelled_key(text: &str) -> Option<&str> {
    let between = |open, close| Some(text.strip_prefix(open)?.split_once(close)?.0);
    between("[id:", "]")
        .or_else(|| between("(", ", '"))
        .or_else(|| between("(", ", \""))
        .or_else(|| text.split_once(" object (")?.1.strip_suffix(')'))
        .filter(|key| key.parse::<u64>().is_ok())
}

/// Whether a value is of a type that the column could hold.
pub fn fits(value: &Value, column: &Column) -> bool {
    let is_special = |text: &str| {
        ["infinity", "-infinity", "nan"].iter().any(|word| word.eq_ignore_ascii_case(text)) || text.ends_with(" BC")
    };
    match value {
        Value::Text(text) if text.starts_with(MASK_PREFIX) || is_special(text) => true,
        Value::Text(_) | Value::Json(_) if foreign_types::covers(column) => {
            foreign_types::respelt(&value.to_json(), column, Values::Loose, Zone::UTC).is_some()
        }
        // An array with bounds of its own is kept as text.
        Value::Text(text) if column.array => text.starts_with(['{', '[']),
        Value::Text(text) if column.kind == Kind::Json => !text.starts_with(['{', '[']),
        Value::Text(text) if matches!(column.kind, Kind::Date | Kind::Uuid) => column.kind.spell(text).is_some(),
        // The column has a letter for it, but which is not known.
        Value::Text(text) if column.sql_type == "bpchar" => !["true", "false"].contains(&&**text),
        Value::Json(json) if json.is_object() && matches!(column.kind, Kind::Text | Kind::Enum) => false,
        Value::Text(_) | Value::Json(_) => {
            column.array
                || !(column.kind.is_number() || column.kind.is_time() || matches!(column.kind, Kind::Bool | Kind::Uuid))
        }
        _ => true,
    }
}

fn withheld() -> Value {
    Value::Unreadable("withheld by the log".into())
}

fn array(items: Json, column: &Column, zone: Zone) -> Value {
    fn typed(item: Json, column: &Column, zone: Zone) -> Json {
        match item {
            Json::Array(items) => items.into_iter().map(|item| typed(item, column, zone)).collect(),
            Json::String(text) if column.kind == Kind::Json => payload::parse_json(&text).unwrap_or(text.into()),
            Json::Null | Json::Object(_) => item,
            _ => scalar(&payload::scalar_text(&item).unwrap_or_default(), column, zone).to_json(),
        }
    }
    Value::Json(Arc::new(typed(items, column, zone)))
}

/// Text that does not fit the column's type stays text.
fn scalar(text: &str, column: &Column, zone: Zone) -> Value {
    let time = || Instant::parse_parts(text).or_else(|| Some((dates::from_count(text)?, true)));
    let typed = match column.kind {
        Kind::Integer | Kind::Float => decimal::canonical(text).map(|digits| Value::Number(digits.into())),
        Kind::Decimal => decimal::plain(text).map(|digits| {
            Value::Number(column.scale.map(|scale| decimal::at_scale(&digits, scale)).unwrap_or(digits).into())
        }),
        Kind::Bool => match text {
            "t" | "true" | "True" | "TRUE" | "1" | "Y" => Some(Value::Bool(true)),
            "f" | "false" | "False" | "FALSE" | "0" | "N" => Some(Value::Bool(false)),
            _ => None,
        },
        Kind::Timestamptz => time().map(|(at, zoned)| Value::Time(if zoned { at } else { at.wall_to_utc(zone) })),
        Kind::Timestamp => time().map(|(at, zoned)| Value::Wall(if zoned { at.utc_to_wall(zone) } else { at })),
        Kind::Date => dates::day(text).map(|day| Value::text(&day)),
        Kind::Uuid => names::uuid(text).map(|text| Value::text(&text)),
        // Padding is not part of the value, and a cast to text drops it while `to_jsonb` keeps it.
        Kind::Text if column.sql_type == "bpchar" => Some(Value::text(text.trim_end_matches(' '))),
        Kind::Other if column.sql_type == "inet" => {
            Some(Value::text(text.strip_suffix(if text.contains(':') { "/128" } else { "/32" }).unwrap_or(text)))
        }
        _ => None,
    };
    typed.unwrap_or_else(|| Value::text(text))
}
