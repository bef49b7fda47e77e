//! The ways a query leaves the machine. The encrypted ones are each a [`Transport`]; [`clear`] has no connection, and
//! needs a permit for each question.

pub(crate) mod clear;
mod dtls;
mod handshake;
mod https;
mod interface;
mod sessions;
mod tls;

use std::os::fd::{AsFd, OwnedFd};
use std::rc::Rc;

use dotray_policy::machine::{Dial, Failure, Handshake};
use dotray_policy::status::{self, Check, ProofKind};
use dotray_policy::text::printable;
use handshake::Watch;
pub(crate) use handshake::{Progress, Verdict};
pub(crate) use interface::{Queue, Received, Transport};
pub(crate) use sessions::{Session, Sessions};

use crate::auth::Proof;
use crate::wire::{Key, Padding, Reply};

pub(crate) struct Opened {
    pub transport: Box<dyn Transport>,
    /// For the kernel's hints about TCP.
    pub socket: Option<OwnedFd>,
    pub proof: Option<Proof>,
    pub handshake: Handshake,
    pub padding: Padding,
}

pub(crate) async fn open(dial: &Dial, session: &Rc<Session>, watch: Watch<'_>) -> Result<Opened, Failure> {
    let kind = dial.place.transport;
    let (mut transport, socket, verdict, round_trip): (Box<dyn Transport>, _, _, _) =
        if kind == status::Transport::Dtls {
            let (association, verdict) = dtls::Association::open(dial, session, watch).await?;
            let round_trip = association.round_trip;
            (Box::new(association), None, verdict, round_trip)
        } else {
            let (stream, verdict, round_trip) = handshake::secure(dial, session, watch).await?;
            let socket = stream.get_ref().0.as_fd().try_clone_to_owned().ok();
            let transport: Box<dyn Transport> = if kind.is_http() {
                Box::new(https::Client::start(stream, dial, session, verdict.is_ok()).await.map_err(no_dns)?)
            } else {
                Box::new(tls::Pipeline::new(stream))
            };
            (transport, socket, verdict, round_trip)
        };
    let padding = if kind == status::Transport::Tls { Padding::Stream } else { Padding::Message };
    // Any web server finishes a handshake, so on HTTP that says too little.
    if verdict.is_err() || dial.must_answer || kind.is_http() {
        ask_first_question(&mut *transport, dial.must_recurse, padding).await?;
    }
    let mut kinds = verdict.as_ref().map(|proof| proof.kinds().to_vec()).unwrap_or_default();
    kinds.extend((session.by_srv && verdict.is_ok()).then_some(ProofKind::Srv));
    let handshake = Handshake {
        proof: kinds,
        failure: verdict.as_ref().err().cloned().flatten(),
        warning: verdict.as_ref().ok().and_then(Proof::warning).map(str::to_owned),
        round_trip,
    };
    Ok(Opened { transport, socket, proof: verdict.ok(), handshake, padding })
}

async fn ask_first_question(
    transport: &mut dyn Transport,
    is_control: bool,
    padding: Padding,
) -> Result<(), Failure> {
    let (key, mut query) = (if is_control { Key::control(rand::random()) } else { Key::ping() }, Vec::new());
    key.write_query(&mut query, 0, padding);
    let message = transport.exchange(&query).await.map_err(no_dns)?;
    let reply = Reply::parse(&message, &key).filter(|_| Reply::id(&message) == Some(0));
    let reply = reply.ok_or_else(|| no_dns("its reply is not an answer to the question".into()))?;
    reply
        .complaint()
        .filter(|_| is_control)
        .map_or(Ok(()), |complaint| Err(Failure::new(Check::Reply, complaint)))
}

fn no_dns(why: String) -> Failure {
    Failure::new(
        Check::Reply,
        printable(&format!("it finished the handshake but gave no DNS answer: {why}"), 300),
    )
}
