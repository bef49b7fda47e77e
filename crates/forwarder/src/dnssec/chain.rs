//! Splits a reply into its hops, each of which is validated as a reply of its own.
//!
//! hickory judges one record set, or one absence, well. It does not follow DNAME, and takes a CNAME for the end of the
//! matter. Whatever is on no hop is dropped, so nothing unchecked reaches a client.

use hickory_proto::dnssec::rdata::{DNSSECRData, RRSIG};
use hickory_proto::op::{Message, MessageType, Query, ResponseCode};
use hickory_proto::rr::rdata::{CNAME, NULL};
use hickory_proto::rr::{Name, RData, Record, RecordType};
use hickory_proto::serialize::binary::BinDecodable;

const MOST_HOPS: usize = 12;
const MOST_RECORDS: usize = 400;

pub(super) struct Hop {
    pub reply: Message,
    /// The CNAME that follows from a DNAME. It has no signature, so it is made here.
    pub implied: Option<Record>,
}

pub(super) fn hops(reply: &Message, question: &Query) -> Result<Vec<Hop>, &'static str> {
    if reply.answers.len() + reply.authorities.len() > MOST_RECORDS {
        return Err("the answer has too many records to check");
    }
    let (mut name, wanted, mut hops) = (question.name().clone(), question.query_type(), Vec::new());
    while hops.len() < MOST_HOPS {
        let at =
            |kind| reply.answers.iter().find(|record| record.name == name && record.record_type() == kind);
        let dname = reply.answers.iter().find(|record| {
            record.record_type() == RecordType::DNAME && record.name != name && record.name.zone_of(&name)
        });
        if let Some(dname) = dname {
            let target = rewrite(&name, dname).ok_or("a DNAME record is malformed")?;
            let implied = Record::from_rdata(name, dname.ttl, RData::CNAME(CNAME(target.clone())));
            hops.push(Hop { implied: Some(implied), ..present(reply, &dname.name, RecordType::DNAME) });
            name = target;
            if matches!(wanted, RecordType::CNAME | RecordType::ANY) {
                return Ok(hops);
            }
        } else if wanted == RecordType::ANY
            && reply.answers.iter().any(|record| record.name == name && signature(record).is_none())
        {
            let kinds = reply
                .answers
                .iter()
                .filter(|record| record.name == name && signature(record).is_none())
                .map(Record::record_type);
            let kinds: std::collections::BTreeSet<_> = kinds.collect();
            hops.extend(kinds.into_iter().take(MOST_HOPS).map(|kind| present(reply, &name, kind)));
            return Ok(hops);
        } else if at(wanted).is_some() {
            hops.push(present(reply, &name, wanted));
            return Ok(hops);
        } else if let Some(RData::CNAME(CNAME(target))) = at(RecordType::CNAME).map(|record| &record.data) {
            hops.push(present(reply, &name, RecordType::CNAME));
            name = target.clone();
        } else {
            hops.push(absent(reply, &name, wanted));
            return Ok(hops);
        }
    }
    Err("the chain of aliases is too long")
}

pub(super) fn signature(record: &Record) -> Option<&RRSIG> {
    match &record.data {
        RData::DNSSEC(DNSSECRData::RRSIG(signature)) => Some(signature),
        _ => None,
    }
}

fn rewrite(name: &Name, dname: &Record) -> Option<Name> {
    let RData::Unknown { rdata, .. } = &dname.data else { return None };
    let prefix = Name::from_labels(name.iter().take(name.iter().count() - dname.name.iter().count())).ok()?;
    prefix.append_domain(&Name::from_bytes(&rdata.anything).ok()?).ok()
}

fn blank(name: &Name, kind: RecordType) -> Message {
    let mut message = Message::query();
    message.metadata.message_type = MessageType::Response;
    message.queries.push(Query::query(name.clone(), kind));
    message
}

/// A record set with its signatures.
fn signed_set(section: &[Record], name: &Name, kind: RecordType) -> Vec<Record> {
    let covers = |record: &Record| {
        signature(record).map_or(record.record_type(), |signature| signature.input().type_covered) == kind
    };
    section.iter().filter(|record| record.name == *name && covers(record)).cloned().collect()
}

/// The NSEC and NSEC3 records that `zone` signed.
fn denials(reply: &Message, zone: &Name) -> Vec<Record> {
    let mut sets = Vec::new();
    for (record, input) in
        reply.authorities.iter().filter_map(|record| Some((record, signature(record)?.input())))
    {
        let set = (&record.name, input.type_covered);
        if input.signer_name == *zone
            && matches!(set.1, RecordType::NSEC | RecordType::NSEC3)
            && !sets.contains(&set)
        {
            sets.push(set);
        }
    }
    sets.into_iter()
        .take(MOST_HOPS)
        .flat_map(|(name, kind)| signed_set(&reply.authorities, name, kind))
        .collect()
}

fn present(reply: &Message, name: &Name, kind: RecordType) -> Hop {
    let mut hop = blank(name, kind);
    hop.answers = signed_set(&reply.answers, name, kind);
    for record in hop.answers.iter_mut().filter(|record| record.record_type() == RecordType::DNAME) {
        // It is signed in lower case, and hickory holds its target as opaque bytes.
        if let RData::Unknown { rdata, .. } = &mut record.data {
            *rdata = NULL::with(rdata.anything.to_ascii_lowercase());
        }
    }
    // A wildcard's answer holds only with the proof that no closer name exists.
    let expanded = hop
        .answers
        .iter()
        .filter_map(signature)
        .find(|signature| signature.input().num_labels < name.num_labels());
    hop.authorities =
        expanded.map(|signature| denials(reply, &signature.input().signer_name)).unwrap_or_default();
    Hop { reply: hop, implied: None }
}

fn absent(reply: &Message, name: &Name, kind: RecordType) -> Hop {
    let mut hop = blank(name, kind);
    if reply.metadata.response_code == ResponseCode::NXDomain {
        hop.metadata.response_code = ResponseCode::NXDomain;
    }
    if let Some(soa) = reply
        .authorities
        .iter()
        .find(|record| record.record_type() == RecordType::SOA && record.name.zone_of(name))
    {
        hop.authorities =
            [signed_set(&reply.authorities, &soa.name, RecordType::SOA), denials(reply, &soa.name)].concat();
    }
    Hop { reply: hop, implied: None }
}
