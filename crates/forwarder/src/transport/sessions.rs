//! What is kept between connections to one place of one server: TLS sessions, and whether Fast Open works.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::net::SocketAddr;
use std::rc::Rc;
use std::sync::Arc;

use dotray_policy::machine::{Dial, UpstreamId};
use dotray_policy::status::Transport;
use dotray_system::clock;
use rustls::ClientConfig;

use super::dtls;
use crate::auth::{Roots, Trust, client_config};
use crate::discovery::Found;

/// The machine makes a new upstream when name, pins, roots, profile or network change, and forgets the old one.
#[derive(Default)]
pub(crate) struct Sessions {
    by_place: HashMap<(UpstreamId, SocketAddr, Transport, bool), Rc<Session>>,
    found: HashMap<UpstreamId, Found>,
}

pub(crate) struct Session {
    pub config: Arc<ClientConfig>,
    pub dtls: RefCell<Option<Rc<dtls::Saved>>>,
    pub trust: Arc<Trust>,
    pub by_srv: bool,
    /// When the proof behind the stored sessions ends, in seconds since 1970.
    pub expires: Cell<u64>,
    /// Until when Fast Open is not tried, because a SYN with data went unanswered.
    pub plain_until: Cell<u64>,
}

impl Session {
    pub fn new(dial: &Dial, roots: &Arc<Roots>, found: Option<&Found>) -> Rc<Self> {
        let tlsa = found.and_then(|found| found.tlsa(&dial.server, &dial.place));
        let trust = Arc::new(Trust { server: dial.server.clone(), roots: roots.clone(), tlsa });
        let config = client_config(trust.clone(), dial.must_prove, dial.place.transport.is_http());
        let by_srv = found.is_some_and(|found| found.by_srv);
        Rc::new(Self {
            config,
            dtls: RefCell::default(),
            trust,
            by_srv,
            expires: Cell::new(u64::MAX),
            plain_until: Cell::new(0),
        })
    }
}

impl Sessions {
    pub fn get(&mut self, dial: &Dial, roots: &Arc<Roots>) -> Rc<Session> {
        let fresh = || Session::new(dial, roots, self.found.get(&dial.upstream));
        let session = self
            .by_place
            .entry((dial.upstream, dial.place.address, dial.place.transport, dial.must_prove))
            .or_insert_with(fresh);
        if session.expires.get() <= clock::unix_seconds() || session.trust.server != dial.server {
            let plain_until = session.plain_until.get();
            *session = fresh();
            session.plain_until.set(plain_until);
        }
        session.clone()
    }

    /// Sessions rest on the look-up before, so they go.
    pub fn learn(&mut self, upstream: UpstreamId, found: Found) {
        self.forget(upstream);
        self.found.insert(upstream, found);
    }

    pub fn forget(&mut self, upstream: UpstreamId) {
        self.by_place.retain(|(owner, ..), _| *owner != upstream);
        self.found.remove(&upstream);
    }
}
