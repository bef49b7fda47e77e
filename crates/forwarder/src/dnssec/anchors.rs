//! The trust anchors: DS records, built in or from a file.

use std::path::Path;

use dotray_policy::text::{decode, printable};
use dotray_text::{Message, say};
use hickory_proto::dnssec::rdata::DS;
use hickory_proto::dnssec::{Algorithm, DigestType};
use hickory_proto::rr::Name;

use crate::files::read_limited;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Anchors(pub(super) Vec<(Name, DS)>);

impl Anchors {
    pub fn built_in() -> Self {
        Self::parse(include_str!("../../../../config/root-anchors.ds"))
            .expect("the built-in anchors are valid")
    }

    pub fn from_file(path: &Path) -> Result<Self, Message> {
        let bytes = read_limited(path)
            .map_err(|error| say!(File::AnchorsUnreadable { path: path.display(), error }))?;
        Self::parse(&decode(&bytes))
            .map_err(|error| say!(File::AnchorsUnusable { path: path.display(), error }))
    }

    pub fn parse(text: &str) -> Result<Self, Message> {
        let (mut anchors, mut record) = (Vec::new(), String::new());
        for (number, line) in text.lines().enumerate() {
            record = format!("{record} {}", line.split([';', '#']).next().unwrap_or_default());
            // Parentheses continue a record over several lines.
            if record.contains('(') == record.contains(')') && !record.trim().is_empty() {
                let complaint =
                    || say!(File::AnchorsBadLine { line: number + 1, entry: printable(record.trim(), 60) });
                anchors.push(read_record(&record).ok_or_else(complaint)?);
                record.clear();
            }
        }
        if anchors.is_empty() || !record.trim().is_empty() {
            Err(say!(File::AnchorsEmpty))
        } else {
            Ok(Self(anchors))
        }
    }
}

fn read_record(record: &str) -> Option<(Name, DS)> {
    let mut words =
        record.split(|c: char| c.is_whitespace() || "()".contains(c)).filter(|word| !word.is_empty());
    let mut zone = Name::from_ascii(words.next()?).ok()?.to_lowercase();
    zone.set_fqdn(true);
    words.find(|word| word.eq_ignore_ascii_case("DS"))?;
    let (tag, algorithm, kind) =
        (words.next()?.parse().ok()?, words.next()?.parse().ok()?, words.next()?.parse::<u8>().ok()?);
    let hex: String = words.collect();
    let digest: Vec<u8> = (0..hex.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(hex.get(at..at + 2)?, 16).ok())
        .collect::<Option<_>>()?;
    matches!((kind, digest.len()), (1, 20) | (2, 32) | (4, 48))
        .then(|| (zone, DS::new(tag, Algorithm::from_u8(algorithm), DigestType::from(kind), digest)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_root_keys_are_built_in_and_a_file_may_be_laid_out_freely() {
        let built_in = Anchors::built_in();
        assert_eq!(built_in.0.iter().map(|(_, record)| record.key_tag()).collect::<Vec<_>>(), [20326, 38696]);
        let loose = "; note\n.\t86400 in ds 20326 8 2 ( e06d44b80b8f1d39a95c0b0d7c65d084\n 58e880409bbc683457104237c7f8ec8d ) ; key\n";
        assert_eq!(Anchors::parse(loose).unwrap().0[0], built_in.0[0]);
        assert!(Anchors::parse("\n. IN DS 20326 8 2 E06D").unwrap_err().to_string().contains("line 2"));
    }
}
