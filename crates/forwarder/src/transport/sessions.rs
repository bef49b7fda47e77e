//! What is kept between connections to one endpoint of one server: TLS sessions, and whether Fast Open works.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::net::SocketAddr;
use std::rc::Rc;
use std::sync::Arc;

use dotray_policy::machine::{Dial, UpstreamId};
use dotray_policy::status::Transport;
use dotray_system::clock;
use openssl::ssl::SslContext;
use rustls::ClientConfig;
use rustls::pki_types::CertificateDer;

use crate::auth::{Roots, Tlsa, Trust, client_config};

/// After a SYN with data has been overtaken by a later one without, Fast Open rests for this many seconds.
const FAST_OPEN_REST: u64 = 600;

#[derive(Default)]
pub(crate) struct Sessions(HashMap<(UpstreamId, SocketAddr, Transport, bool), Rc<Session>>);

pub(crate) struct Session {
    pub(super) config: Arc<ClientConfig>,
    pub(super) dtls: RefCell<Option<Rc<SavedDtls>>>,
    pub(super) trust: Arc<Trust>,
    pub(super) by_srv: bool,
    /// When the proof behind the stored sessions ends, in seconds since 1970.
    pub(super) expires: Cell<u64>,
    pub(super) fast_open: Rc<FastOpen>,
}

/// What a later association resumes from. OpenSSL's own copy of a session lacks the chain.
pub(super) struct SavedDtls {
    pub context: SslContext,
    pub session: Vec<u8>,
    pub chain: Vec<CertificateDer<'static>>,
}

/// Some networks drop a SYN that carries data (RFC 7413, section 7.1).
#[derive(Default)]
pub(super) struct FastOpen {
    /// Each attempt that waits on such a SYN holds a clone.
    waiting: Rc<()>,
    rests_until: Cell<u64>,
}

impl FastOpen {
    pub fn is_allowed(&self) -> bool {
        self.rests_until.get() <= clock::unix_seconds()
    }

    pub fn begin(&self) -> Rc<()> {
        self.waiting.clone()
    }

    /// A handshake without it has finished.
    pub fn overtake(&self) {
        if Rc::strong_count(&self.waiting) > 1 {
            self.rests_until.set(clock::unix_seconds() + FAST_OPEN_REST);
        }
    }
}

impl Session {
    pub fn new(dial: &Dial, roots: &Arc<Roots>, tlsa: Option<Tlsa>, by_srv: bool) -> Self {
        let trust = Arc::new(Trust { server: dial.server.clone(), roots: roots.clone(), tlsa });
        let config = client_config(trust.clone(), dial.must_prove, dial.place.transport.is_http());
        Self {
            config,
            dtls: RefCell::default(),
            trust,
            by_srv,
            expires: Cell::new(u64::MAX),
            fast_open: Rc::default(),
        }
    }
}

impl Sessions {
    pub fn get(&mut self, dial: &Dial, fresh: impl Fn() -> Session) -> Rc<Session> {
        let key = (dial.upstream, dial.place.address, dial.place.transport, dial.must_prove);
        let session = self.0.entry(key).or_insert_with(|| fresh().into());
        if session.expires.get() <= clock::unix_seconds() || session.trust.server != dial.server {
            *session = Session { fast_open: session.fast_open.clone(), ..fresh() }.into();
        }
        session.clone()
    }

    pub fn forget(&mut self, upstream: UpstreamId) {
        self.0.retain(|(owner, ..), _| *owner != upstream);
    }
}
