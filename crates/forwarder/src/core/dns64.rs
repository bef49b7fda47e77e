//! Makes up AAAA records from A records on a NAT64 network (RFC 6147), as the network's own resolver would have.

use dotray_policy::machine::Nat64Prefix;
use hickory_proto::op::Message;
use hickory_proto::rr::{RData, RecordType};

use crate::wire::{Answer, Asker, Delivery, Key};

pub(crate) const TYPE_A: u16 = 1;
pub(crate) const TYPE_AAAA: u16 = 28;

/// Turns the `answer` to the A question `asked` into a reply to the AAAA question, valid for at most `longest` seconds.
pub(crate) fn synthesise(
    answer: &Answer<'_>,
    asked: &Key,
    prefix: Nat64Prefix,
    longest: u32,
) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    answer.write(&mut bytes, asked, &Asker::default(), Delivery::Aged(0), false);
    let mut message = Message::from_vec(&bytes).ok()?;
    message.queries.first_mut()?.set_query_type(RecordType::AAAA);
    message.additionals.clear();
    message.answers.retain_mut(|record| {
        record.ttl = record.ttl.min(longest);
        match record.data {
            RData::A(address) => {
                prefix.embed(address.0).map(|made| record.data = RData::AAAA(made.into())).is_some()
            }
            _ => record.record_type() != RecordType::RRSIG,
        }
    });
    message.to_vec().ok()
}
