//! The ways a query leaves the machine. The encrypted ones are each a [`Transport`]; [`clear`] has no connection, and
//! needs a permit for each question.

#[cfg(feature = "dtls")]
mod chained;
pub(crate) mod clear;
#[cfg(feature = "dtls")]
mod dtls;
mod first_sign;
mod handshake;
mod hello;
mod https;
mod interface;
pub(crate) mod multicast;
mod plain_udp;
mod quic;
mod requests;
mod sessions;
pub(crate) mod tls;
pub(crate) mod tunnel;

use std::rc::Rc;

use dotray_policy::machine::{Dial, Failure, Handshake};
use dotray_policy::status::{self, Check, ProofKind};
use dotray_text::{Message, say};

use dotray_system::sockets::{Owned, handle};
use dotray_system::{network, tcp};
pub(crate) use handshake::{Progress, ProofOutcome};
use handshake::{Secured, Watch};
pub(crate) use interface::{Queue, Received, Transport};
pub(crate) use sessions::{Means, Session, Sessions};
use tls::OverTcp;
use tokio::net::TcpStream;

use crate::auth::Proof;
use crate::wire::{Edns, Key, Reply};

pub(crate) struct Opened {
    pub transport: Box<dyn Transport>,
    /// For the kernel's hints about TCP.
    pub socket: Option<Owned>,
    pub proof: Option<Proof>,
    pub handshake: Handshake,
    /// What the transport would send, and what the server took if it has been asked.
    pub edns: (Edns, Option<Edns>),
}

async fn connect(
    dial: &Dial,
    session: &Rc<Session>,
    watch: Watch<'_>,
) -> Result<(Box<dyn Transport>, Option<Owned>, Secured), Failure> {
    // What the kernel knows of the way to a proxy says nothing of the server.
    let for_hints = |stream: &TcpStream| tcp::keep_for_hints(handle(stream)).filter(|_| dial.proxy.is_none());
    match dial.place.transport {
        transport if dial.proxy.is_some() && !transport.is_tcp() => {
            Err(Failure::because(Check::Settings, say!(Proxy::OnlyTcp)))
        }
        #[cfg(feature = "dtls")]
        status::Transport::Tls if dial.server.dnssec_chain => {
            let (stream, secured) = chained::secure(dial, session, watch).await?;
            let socket = for_hints(stream.tcp());
            Ok((Box::new(tls::Pipeline::new(stream)), socket, secured))
        }
        #[cfg(feature = "dtls")]
        status::Transport::Dtls => {
            let (association, secured) = dtls::Association::open(dial, session, watch).await?;
            Ok((Box::new(association), None, secured))
        }
        #[cfg(not(feature = "dtls"))]
        status::Transport::Dtls => Err(Failure::because(Check::Address, say!(Connect::NoDtls))),
        status::Transport::Quic => {
            let (connection, secured) = quic::open(dial, session, watch).await?;
            Ok((Box::new(connection), None, secured))
        }
        status::Transport::Tls => {
            let (stream, secured) = handshake::secure(dial, session, watch).await?;
            let socket = for_hints(stream.tcp());
            Ok((Box::new(tls::Pipeline::new(stream)), socket, secured))
        }
        status::Transport::Https | status::Transport::DnsReq => {
            let (stream, secured) = handshake::secure(dial, session, watch).await?;
            let socket = for_hints(stream.tcp());
            let client =
                https::Client::start(stream, dial, session, secured.verdict.is_ok()).await.map_err(no_dns)?;
            Ok((Box::new(client), socket, secured))
        }
    }
}

/// What a transport sends to a server that takes it all.
fn full_edns(transport: status::Transport) -> Edns {
    use status::Transport::{DnsReq, Dtls, Https, Quic, Tls};
    match transport {
        Tls => Edns::TLS,
        Https | DnsReq | Dtls | Quic => Edns::MESSAGE,
    }
}

pub(crate) async fn open(dial: &Dial, session: &Rc<Session>, watch: Watch<'_>) -> Result<Opened, Failure> {
    let (mut dial, kind) = (dial.clone(), dial.place.transport);
    dial.place.address = dial.server.on_its_link(dial.place.address, network::index_of_link);
    let (mut transport, socket, Secured { verdict, round_trip, key_exchange }) =
        connect(&dial, session, watch).await?;
    let mut edns = (full_edns(kind), None);
    if dial.must_recurse {
        edns.1 = Some(ask_control(&mut *transport, edns.0).await?);
    } else if verdict.is_err() || dial.must_answer || kind.is_http() {
        // Any web server finishes a handshake, so on HTTP that says too little.
        ask(&mut *transport, &Key::ping(), edns.0, |_| ()).await?;
    }
    let mut kinds = verdict.as_ref().map(|proof| proof.kinds().to_vec()).unwrap_or_default();
    kinds.extend((session.by_srv && verdict.is_ok()).then_some(ProofKind::Srv));
    let handshake = Handshake {
        proof: kinds,
        failure: verdict.as_ref().err().cloned().flatten(),
        warning_by_id: verdict.as_ref().ok().and_then(Proof::warning).cloned(),
        round_trip,
        key_exchange,
        ..Handshake::default()
    };
    Ok(Opened { transport, socket, proof: verdict.ok(), handshake, edns })
}

async fn ask<T>(
    transport: &mut dyn Transport,
    key: &Key,
    edns: Edns,
    read: impl FnOnce(Reply<'_>) -> T,
) -> Result<T, Failure> {
    let mut query = Vec::new();
    key.write_query(&mut query, 0, edns);
    let message = transport.exchange(&query).await.map_err(no_dns)?;
    let reply = Reply::parse(&message, key).filter(|_| Reply::id(&message) == Some(0));
    reply.map(read).ok_or_else(|| no_dns(say!(Connect::NotAnAnswer)))
}

/// Returns the most EDNS with which the server answers it.
async fn ask_control(transport: &mut dyn Transport, full: Edns) -> Result<Edns, Failure> {
    let mut first_complaint = None;
    for edns in full.and_less() {
        let read = |reply: Reply<'_>| reply.complaint().map(|complaint| (complaint, reply.may_reject_edns()));
        let Some((complaint, may_be_edns)) =
            ask(transport, &Key::control(rand::random()), edns, read).await?
        else {
            // The refusal may have had another cause, which has passed.
            let takes_all =
                edns == full || ask(transport, &Key::control(rand::random()), full, read).await?.is_none();
            return Ok(if takes_all { full } else { edns });
        };
        first_complaint.get_or_insert(complaint);
        if !may_be_edns {
            break;
        }
    }
    Err(Failure::because(Check::Reply, first_complaint.unwrap_or(say::Complaint::Errs).into()))
}

fn no_dns(why: Message) -> Failure {
    Failure::because(Check::Reply, say!(Connect::NoDns { why }))
}
