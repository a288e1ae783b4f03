//! Erlang's external term format, as `term_to_binary` writes it.

use super::{Json, MAX_DEPTH, number, scalar_text};
use serde_json::json;

/// A tuple is `{"": [items]}`, to tell it from a list. Elixir's decimals, dates and times become text.
pub fn parse(bytes: &[u8]) -> Option<Json> {
    let mut rest = Terms(bytes.strip_prefix(&[131])?);
    rest.term(MAX_DEPTH).filter(|_| rest.0.is_empty())
}

pub fn tuple(term: &Json) -> Option<&[Json]> {
    term.get("")?.as_array().map(Vec::as_slice)
}

struct Terms<'a>(&'a [u8]);

impl<'a> Terms<'a> {
    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    fn unsigned(&mut self, width: usize) -> Option<usize> {
        Some(self.take(width)?.iter().fold(0, |sum, byte| sum << 8 | usize::from(*byte)))
    }

    fn counted(&mut self, width: usize) -> Option<&'a [u8]> {
        self.unsigned(width).and_then(|count| self.take(count))
    }

    fn terms(&mut self, count: usize, depth: usize) -> Option<Vec<Json>> {
        (0..count).map(|_| self.term(depth)).collect()
    }

    fn term(&mut self, depth: usize) -> Option<Json> {
        let depth = depth.checked_sub(1)?;
        Some(match self.unsigned(1)? {
            97 => self.unsigned(1)?.into(),
            98 => i32::from_be_bytes(self.take(4)?.try_into().ok()?).into(),
            70 => f64::from_be_bytes(self.take(8)?.try_into().ok()?).into(),
            110 => {
                let (count, sign) = (self.unsigned(1)?, if self.unsigned(1)? == 0 { "" } else { "-" });
                let mut digits = self.take(count)?.iter().rev();
                let size = digits.try_fold(0u128, |sum, byte| Some(sum.checked_mul(256)? + u128::from(*byte)))?;
                number(&format!("{sign}{size}"))
            }
            100 | 118 => atom(self.counted(2)?),
            115 | 119 => atom(self.counted(1)?),
            109 => {
                let bytes = self.counted(4)?;
                str::from_utf8(bytes).map_or_else(|_| format!("\\x{}", hex::encode(bytes)), Into::into).into()
            }
            104 => json!({"": self.unsigned(1).and_then(|count| self.terms(count, depth))?}),
            106 => json!([]),
            107 => self.counted(2)?.into(),
            108 => {
                let items = self.unsigned(4).and_then(|count| self.terms(count, depth))?;
                (self.take(1)? == [106]).then_some(items)?.into()
            }
            116 => {
                let members =
                    (0..self.unsigned(4)?).map(|_| Some((scalar_text(&self.term(depth)?)?, self.term(depth)?)));
                let map = Json::Object(members.collect::<Option<_>>()?);
                struct_as_text(&map).map_or(map, Json::String)
            }
            _ => return None,
        })
    }
}

fn atom(name: &[u8]) -> Json {
    match name {
        b"nil" => Json::Null,
        b"true" | b"false" => (name == b"true").into(),
        _ => String::from_utf8_lossy(name).into(),
    }
}

fn struct_as_text(map: &Json) -> Option<String> {
    let part = |name: &str| map[name].as_i64();
    let date = || Some(format!("{:04}-{:02}-{:02}", part("year")?, part("month")?, part("day")?));
    let time = || {
        let micros = tuple(&map["microsecond"])?.first()?.as_u64()?;
        let fraction = format!(".{micros:06}");
        let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
        Some(format!("{:02}:{:02}:{:02}{fraction}", part("hour")?, part("minute")?, part("second")?))
    };
    match map["__struct__"].as_str()?.strip_prefix("Elixir.")? {
        "Decimal" => Some(format!("{}{}e{}", if part("sign")? < 0 { "-" } else { "" }, map["coef"], part("exp")?)),
        "Date" => date(),
        "Time" => time(),
        "NaiveDateTime" => Some(format!("{} {}", date()?, time()?)),
        "DateTime" if map["time_zone"] == "Etc/UTC" => Some(format!("{} {}Z", date()?, time()?)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn numbers_keep_their_sign_and_depth_is_bounded() {
        let list = [&[131, 108, 0, 0, 0, 2, 98, 255, 255, 255, 254][..], &[110, 5, 1, 0, 0, 0, 0, 1, 106]].concat();
        assert_eq!(parse(&list), Some(json!([-2, -4_294_967_296i64])));
        assert_eq!(parse(&[&[131][..], &[104, 1].repeat(100_000), &[106]].concat()), None);
    }

    proptest! {
        #![proptest_config(crate::seeded(2000))]
        #[test]
        fn a_term_that_is_cut_short_is_refused(
            bytes in prop::collection::vec(prop::sample::select(vec![0, 1, 2, 70, 97, 104, 106, 107, 108, 109, 110, 116, 119, 255]), 1..12)
        ) {
            let whole = [&[131], &bytes[..]].concat();
            prop_assert!(parse(&whole).is_none() || parse(&whole[..whole.len() - 1]).is_none());
        }
    }
}
