//! Checked against hickory's decoder, which shares no code with this module.

use hickory_proto::op::{Edns, Message, MessageType, Query as Question, ResponseCode};
use hickory_proto::rr::rdata::{A, SOA};
use hickory_proto::rr::{Name, RData, Record, RecordType};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::{Delivery, Query, Rejection, Reply, rcode};

fn ask(name: &str, edns: bool) -> Message {
    let mut message = Message::query();
    message.queries.push(Question::query(Name::from_ascii(name).unwrap(), RecordType::A));
    message.edns = edns.then(Edns::new);
    message
}

fn parse(message: &Message) -> Query {
    Query::parse(&message.to_vec().unwrap()).ok().unwrap()
}

fn answer(name: &str, ttls: &[u32]) -> Message {
    let mut message = ask(name, true);
    message.metadata.message_type = MessageType::Response;
    let record =
        |&ttl| Record::from_rdata(Name::from_ascii(name).unwrap(), ttl, RData::A(A::new(192, 0, 2, 1)));
    message.answers = ttls.iter().map(record).collect();
    message
}

fn lifetime(reply: &Message) -> Option<u32> {
    Some(Reply::parse(&reply.to_vec().unwrap(), &parse(&ask("a.test.", false)).key)?.lifetime)
}

fn deliver(query: &Message, reply: &Message, delivery: Delivery) -> Message {
    let (query, bytes, mut out) = (parse(query), reply.to_vec().unwrap(), Vec::new());
    Reply::parse(&bytes, &query.key).unwrap().answer.write(
        &mut out,
        &query.key,
        &query.asker,
        delivery,
        true,
    );
    Message::from_vec(&out).unwrap()
}

#[test]
fn every_name_length_pads_to_a_multiple_of_128() {
    for labels in 0..=127 {
        let mut out = Vec::new();
        parse(&ask(&format!("{}.", vec!["x"; labels].join(".")), false)).key.write_query(
            &mut out,
            7,
            [super::Edns::TLS, super::Edns::MESSAGE][labels % 2],
        );
        assert_eq!(out.len() % 128, 0);
        assert_eq!(Message::from_vec(&out).unwrap().queries[0].name().iter().count(), labels);
    }
}

#[test]
fn a_reply_must_repeat_the_question_or_be_an_error() {
    assert_eq!(lifetime(&answer("A.Test.", &[60, 30])), Some(30));
    assert_eq!(lifetime(&answer("b.test.", &[60])), None);
    let mut bare = answer("a.test.", &[]);
    bare.queries.clear();
    for (code, accepted) in
        [(ResponseCode::NoError, false), (ResponseCode::NXDomain, false), (ResponseCode::Refused, true)]
    {
        bare.metadata.response_code = code;
        assert_eq!(lifetime(&bare), accepted.then_some(0));
    }
}

#[test]
fn a_negative_answer_lives_as_long_as_its_soa_says() {
    let mut reply = answer("a.test.", &[]);
    assert_eq!(lifetime(&reply), Some(0));
    let soa = SOA::new(Name::root(), Name::root(), 1, 1, 1, 1, 120);
    reply.authorities.push(Record::from_rdata(Name::root(), 900, RData::SOA(soa)));
    assert_eq!(lifetime(&reply), Some(120));
    assert_eq!(deliver(&ask("a.test.", false), &reply, Delivery::Aged(20)).authorities[0].ttl, 100);
}

#[test]
fn the_client_gets_its_own_id_case_and_edns() {
    for edns in [false, true] {
        let query = ask("MiXed.Test.", edns);
        let reply = deliver(&query, &answer("mixed.test.", &[60]), Delivery::Aged(10));
        assert_eq!(
            (reply.metadata.id, reply.edns.is_some(), reply.answers[0].ttl),
            (query.metadata.id, edns, 50)
        );
        assert_eq!(reply.queries[0].name().to_ascii(), "MiXed.Test.");
    }
}

#[test]
fn odd_queries_get_the_error_that_names_their_fault() {
    let good = ask("a.test.", true).to_vec().unwrap();
    let with = |at: usize, byte: u8| {
        let mut bytes = good.clone();
        bytes[at] = byte;
        Query::parse(&bytes).err()
    };
    assert_eq!(with(2, 0x80), Some(Rejection::Ignore));
    assert_eq!(with(2, 0x28), Some(Rejection::Answer(rcode::NOT_IMPLEMENTED)));
    assert_eq!(with(5, 2), Some(Rejection::Answer(rcode::FORMAT_ERROR)));
    assert_eq!(with(12, 0xc0), Some(Rejection::Answer(rcode::FORMAT_ERROR)));
    assert_eq!(with(good.len() - 5, 1), Some(Rejection::Answer(rcode::BAD_VERSION)));
}

proptest! {
    #![proptest_config(Config { cases: 4000, rng_seed: RngSeed::Fixed(853), failure_persistence: None, ..Config::default() })]

    #[test]
    fn damaged_messages_cause_no_panic_and_no_oversized_reply(
        records in 0..40usize,
        damage in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 0..4),
        cut in 0..20usize,
    ) {
        let query = parse(&ask("a.test.", false));
        let mut bytes = answer("a.test.", &vec![60; records]).to_vec().unwrap();
        for (place, byte) in damage {
            *place.get_mut(&mut bytes) = byte;
        }
        bytes.truncate(bytes.len() - cut.saturating_sub(10));
        let mut out = Vec::new();
        if let Some(reply) = Reply::parse(&bytes, &query.key) {
            reply.answer.write(&mut out, &query.key, &query.asker, Delivery::Stale, true);
        }
        prop_assert!(out.len() <= 512);
        bytes[2] &= 0x7f;
        if let Err(Rejection::Answer(rcode)) = Query::parse(&bytes) {
            out.clear();
            Query::write_rejection(&mut out, &bytes, rcode);
            prop_assert!(out.len() <= bytes.len());
        }
    }
}
