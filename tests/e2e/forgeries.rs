//! A server that builds lies out of other people's genuine signed records.

use dotray_tests::zones::*;
use hickory_proto::dnssec::Nsec3HashAlgorithm;
use hickory_proto::dnssec::rdata::{DNSSECRData, NSEC3, RRSIG};
use hickory_proto::op::{Message, ResponseCode};
use hickory_proto::rr::rdata::{A, CNAME, NS};
use hickory_proto::rr::{Name, RData, Record, RecordType};

use crate::prelude::*;

const VICTIM: &str = "www.provider.zz.";

fn name(text: &str) -> Name {
    Name::from_ascii(text).unwrap()
}

fn with(answers: Vec<Record>, authorities: Vec<Record>) -> Option<Message> {
    let mut reply = genuine(VICTIM, RecordType::A);
    (reply.answers, reply.authorities, reply.additionals) = (answers, authorities, Vec::new());
    Some(reply)
}

fn record(owner: &str, data: RData) -> Record {
    Record::from_rdata(name(owner), 300, data)
}

fn false_address() -> Record {
    record(VICTIM, RData::A(A::new(203, 0, 113, 66)))
}

/// A copy of the set's signature that names another signer.
fn claimed_by(signer: &str, set: &[Record]) -> Record {
    let found = set.iter().find_map(|own| {
        if let RData::DNSSEC(DNSSECRData::RRSIG(signature)) = &own.data {
            Some((own, signature))
        } else {
            None
        }
    });
    let ((own, signature), signer) = (found.unwrap(), name(signer));
    let mut input = signature.input().clone();
    input.signer_name = signer;
    Record::from_rdata(
        own.name.clone(),
        300,
        RData::DNSSEC(DNSSECRData::RRSIG(RRSIG::from_sig(input, signature.sig().to_vec()))),
    )
}

/// Every NSEC3 record of the top-level zone, which has opt-out, with its SOA.
fn parents_denials() -> Vec<Record> {
    let mut all = Vec::new();
    for record in (0..60).flat_map(|number| genuine(&format!("n{number}.zz."), RecordType::A).authorities) {
        all.extend((!all.contains(&record)).then_some(record));
    }
    all
}

/// An NSEC3 record of the top-level zone that sorts first, with a signature that belongs to another.
fn too_costly_to_hash() -> Vec<Record> {
    let owner = format!("{}.zz.", "0".repeat(32));
    let is_of_nsec3 = |record: &Record| matches!(&record.data, RData::DNSSEC(DNSSECRData::RRSIG(signature)) if signature.input().type_covered == RecordType::NSEC3);
    let signature = parents_denials().into_iter().find(is_of_nsec3).unwrap();
    let forged =
        NSEC3::try_new(Nsec3HashAlgorithm::SHA1, true, 101, Vec::new(), vec![1; 20], [RecordType::NS])
            .unwrap();
    vec![record(&owner, RData::DNSSEC(DNSSECRData::NSEC3(forged))), record(&owner, signature.data)]
}

type Lie = fn(&str, RecordType) -> Option<Message>;

const LIES: [(&str, &str, Lie); 7] = [
    ("a forged reason to believe the parent's opt-out", VICTIM, |asked, kind| match (asked, kind) {
        (VICTIM, RecordType::A) => with(vec![false_address()], vec![]),
        (VICTIM, RecordType::NS) => with(vec![record(VICTIM, RData::NS(NS(name("ns.zz."))))], vec![]),
        (VICTIM, RecordType::DS) => with(vec![], [parents_denials(), too_costly_to_hash()].concat()),
        _ => None,
    }),
    ("keys of an unsigned zone", VICTIM, |asked, kind| match (asked, kind) {
        (VICTIM, RecordType::A) => {
            with(vec![false_address(), claimed_by("provider.zz.", &genuine(VICTIM, kind).answers)], vec![])
        }
        ("provider.zz.", RecordType::DNSKEY) => {
            let key = genuine(asked, kind).answers.into_iter().find(|own| own.record_type() == kind)?;
            with(
                vec![record("plain.zz.", key.data), record(asked, RData::CNAME(CNAME(name("plain.zz."))))],
                vec![],
            )
        }
        _ => None,
    }),
    ("the grandparent's opt-out", VICTIM, |asked, kind| match (asked, kind) {
        (VICTIM, RecordType::A) => with(vec![false_address()], vec![]),
        (VICTIM, RecordType::NS) => with(vec![record(VICTIM, RData::NS(NS(name("ns.zz."))))], vec![]),
        (VICTIM, RecordType::DS) => with(vec![], parents_denials()),
        _ => None,
    }),
    ("a name posing as an unsigned zone", VICTIM, |asked, kind| match (asked, kind) {
        (VICTIM, RecordType::A) => with(vec![false_address()], vec![]),
        (VICTIM, RecordType::NS) => with(vec![record(VICTIM, RData::NS(NS(name("ns.zz."))))], vec![]),
        _ => None,
    }),
    ("the parent's denial of a child's name", VICTIM, |asked, _| {
        let mut reply = with(vec![], parents_denials()).filter(|_| asked == VICTIM)?;
        reply.metadata.response_code = ResponseCode::NXDomain;
        Some(reply)
    }),
    ("a wildcard over a name that exists", "real.wild.provider.zz.", |asked, kind| {
        let mut reply = (asked.starts_with("real.") && kind == RecordType::A)
            .then(|| genuine("a.wild.provider.zz.", kind))?;
        reply.answers.iter_mut().for_each(|own| own.name = name(asked));
        Some(reply)
    }),
    ("a wildcard with the parent's denial", "real.wild.provider.zz.", |asked, kind| {
        let mut set = (asked.starts_with("real.") && kind == RecordType::A)
            .then(|| genuine("a.wild.provider.zz.", kind).answers)?;
        set.iter_mut().for_each(|own| own.name = name(asked));
        set.insert(0, claimed_by("zz.", &set));
        with(set, parents_denials())
    }),
];

#[test]
fn no_mixture_of_genuine_records_makes_a_false_answer_pass() {
    sealed(|| {
        let world = World::create();
        let _zones = Zones::create(&world, &Edition::default());
        let mut passed = Vec::new();
        for (number, (what, victim, lie)) in LIES.into_iter().enumerate() {
            let (ip, config) = (format!("192.0.2.1{number}"), modern(&world.authority.issue("dns.test")));
            let serve = move |session: &mut Session| loop {
                let query = session.query()?;
                let (asked, kind) = (query.queries[0].name().to_ascii(), query.queries[0].query_type());
                let mut reply = lie(&asked, kind).unwrap_or_else(|| genuine(&asked, kind));
                (reply.metadata.id, reply.queries) = (query.metadata.id, query.queries);
                session.send(&reply)?;
            };
            world.network.far(|| Scripted::start(&format!("{ip}:853"), config, serve));
            let _dotray =
                start("strict", &format!("dnssec = true\n{ANCHOR}{}", FIRST.replace("192.0.2.1", &ip)));
            assert_has(&dig("www.hashed.zz"), &[" ad;"]);
            passed.extend((!dig(victim).contains("EDE: 6")).then_some(what));
        }
        assert!(passed.is_empty(), "{passed:?}");
    });
}
