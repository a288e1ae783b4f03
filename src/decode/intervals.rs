//! Lengths of time as applications print them, respelt as PostgreSQL does.

use crate::model::Span;
use crate::payload::{self, Json};

/// PostgreSQL keeps the three apart: a month is no number of days, nor a day of hours.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Interval {
    months: i64,
    days: i64,
    micros: i64,
}

/// `-1.5` as millionths.
fn millionths(text: &str) -> Option<i64> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let is_plain = whole.ends_with(|c: char| c.is_ascii_digit()) && fraction.bytes().all(|b| b.is_ascii_digit());
    is_plain.then(|| format!("{whole}{fraction:0<6.6}").parse().ok())?
}

impl Interval {
    fn plus(mut self, amount: &str, unit: &str) -> Option<Self> {
        let whole = || amount.parse::<i64>().ok();
        let (part, count, size) = match unit.trim_end_matches('s') {
            "year" => (&mut self.months, whole()?, 12),
            "mon" | "month" => (&mut self.months, whole()?, 1),
            "week" => (&mut self.days, whole()?, 7),
            "day" => (&mut self.days, whole()?, 1),
            "hour" => (&mut self.micros, millionths(amount)?, 3600),
            "minute" => (&mut self.micros, millionths(amount)?, 60),
            "second" => (&mut self.micros, millionths(amount)?, 1),
            "millisecond" => (&mut self.micros, millionths(amount)? / 1000, 1),
            "microsecond" => (&mut self.micros, whole()?, 1),
            _ => return None,
        };
        *part = part.checked_add(count.checked_mul(size)?)?;
        Some(self)
    }

    /// `-1:30:00.5`, or .NET's `3.01:30:00`.
    fn plus_clock(self, clock: &str) -> Option<Self> {
        let (sign, clock) = clock.strip_prefix('-').map_or(("", clock), |rest| ("-", rest));
        let [hours, minutes, seconds] = clock.split(':').collect::<Vec<_>>()[..] else { return None };
        let (days, hours) = hours.split_once('.').unwrap_or(("0", hours));
        let parts = [(days, "day"), (hours, "hour"), (minutes, "minute"), (seconds, "second")];
        parts.into_iter().try_fold(self, |sum, (amount, unit)| sum.plus(&format!("{sign}{amount}"), unit))
    }

    /// `1 mon 3 days 04:00:00`, Python's `3 days, 4:00:00` or Django's `3 04:00:00`.
    fn from_words(text: &str) -> Option<Self> {
        let words: Vec<&str> = text.split([' ', ',']).filter(|word| !word.is_empty()).collect();
        let (counted, clock) = words.split_at(words.len() - usize::from(words.last()?.contains(':')));
        let sum = match (counted, clock) {
            ([days], [_]) => Self::default().plus(days, "day")?,
            _ => counted.chunks(2).try_fold(Self::default(), |sum, pair| sum.plus(pair[0], pair.get(1)?))?,
        };
        clock.iter().try_fold(sum, |sum, clock| sum.plus_clock(clock))
    }

    /// `P1Y2DT3H`. Python writes a negative one with a sign in front, where PostgreSQL has days and a positive rest.
    fn from_iso(text: &str) -> Option<Self> {
        let text = text.strip_prefix('P').filter(|rest| !rest.is_empty())?;
        let (date, clock) = text.split_once('T').unwrap_or((text, ""));
        let add = |sum: Self, text: &str, units: &[&str]| {
            text.split_inclusive(char::is_alphabetic).try_fold(sum, |sum, part| {
                let (amount, letter) = part.split_at_checked(part.len() - 1)?;
                sum.plus(amount, units.iter().find(|unit| unit[..1].eq_ignore_ascii_case(letter))?)
            })
        };
        add(add(Self::default(), date, &["year", "month", "week", "day"])?, clock, &["hour", "minute", "second"])
    }

    /// Python's `total_seconds`. A whole number could be in any unit.
    fn from_seconds(text: &str) -> Option<Self> {
        let micros = millionths(text).filter(|_| text.contains('.'))?;
        Some(Interval { months: 0, days: micros.div_euclid(Span::DAY.0), micros: micros.rem_euclid(Span::DAY.0) })
    }

    fn spelt(self) -> String {
        let (mut words, mut follows_negative) = (Vec::new(), false);
        let counted = [(self.months / 12, "year"), (self.months % 12, "mon"), (self.days, "day")];
        for (count, unit) in counted.into_iter().filter(|(count, _)| *count != 0) {
            let sign = if follows_negative && count > 0 { "+" } else { "" };
            words.push(format!("{sign}{count} {unit}{}", if count == 1 { "" } else { "s" }));
            follows_negative = count < 0;
        }
        if self.micros != 0 || words.is_empty() {
            let sign = [(self.micros < 0, "-"), (follows_negative, "+")].into_iter().find(|(holds, _)| *holds);
            words.push(sign.map_or("", |(_, sign)| sign).to_owned() + &clock(self.micros.unsigned_abs()));
        }
        words.join(" ")
    }
}

/// So many microseconds as hours, minutes and seconds, with no needless zeros.
pub fn clock(micros: u64) -> String {
    let (seconds, fraction) = (micros / 1_000_000, format!(".{:06}", micros % 1_000_000));
    let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
    format!("{:02}:{:02}:{:02}{fraction}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

/// A whole number of seconds. Rails counts a month as 2,629,746 of them, so from there on the parts are not known.
pub fn in_seconds(json: &Json) -> Option<String> {
    let count = json.as_i64().filter(|count| (0..2_629_746).contains(count))?;
    Interval::from_seconds(&format!("{count}.0")).map(Interval::spelt)
}

/// None where it is in no known form. A map is node-postgres's `{"days": 3, "hours": 4}`, which Rails has under `parts`.
pub fn respelt(json: &Json) -> Option<String> {
    let add = |sum: Interval, (unit, amount): (&String, &Json)| sum.plus(&payload::scalar_text(amount)?, unit);
    let interval = match json.get("parts").unwrap_or(json) {
        Json::Object(units) => units.iter().try_fold(Interval::default(), add),
        _ => {
            let text = payload::scalar_text(json)?;
            [Interval::from_iso, Interval::from_words, Interval::from_seconds].iter().find_map(|read| read(&text))
        }
    };
    interval.map(Interval::spelt)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use serde_json::json;

    #[test]
    fn each_language_prints_one_length_its_own_way() {
        let texts = ["3 days, 1:30:00.500000", "3 01:30:00.5", "P3DT01H30M00.5S", "3.01:30:00.5000000", "264600.5"];
        let map = json!({"days": 3, "hours": 1, "minutes": 30, "milliseconds": 500});
        for printed in texts.map(Json::from).into_iter().chain([map]) {
            assert_eq!(respelt(&printed).as_deref(), Some("3 days 01:30:00.5"), "{printed}");
        }
        assert_eq!(respelt(&json!("-1 day, 23:00:00")).as_deref(), Some("-1 days +23:00:00"));
        assert_eq!(respelt(&json!("P1Y2M")).as_deref(), Some("1 year 2 mons"));
        assert_eq!([172_807, 2_629_746].map(|n| in_seconds(&json!(n))), [Some("2 days 00:00:07".into()), None]);
        assert_eq!(respelt(&json!({})).as_deref(), Some("00:00:00"));
        assert!([json!(5400), json!("Pé"), json!(""), json!({"ticks": 1})].iter().all(|odd| respelt(odd).is_none()));
    }

    proptest! {
        #![proptest_config(crate::seeded(500))]
        #[test]
        fn the_servers_spelling_is_read_back(months in -30..30i64, days in -9..9i64, micros in -1i64 << 40..1 << 40) {
            let interval = Interval { months, days, micros };
            prop_assert_eq!(Interval::from_words(&interval.spelt()), Some(interval));
        }
    }
}
