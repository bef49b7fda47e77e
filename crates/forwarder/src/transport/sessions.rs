//! What is kept between connections to one address of one server: TLS sessions, and whether Fast Open works.

use std::cell::Cell;
use std::collections::HashMap;
use std::net::SocketAddr;
use std::rc::Rc;
use std::sync::Arc;

use dotray_policy::machine::{Dial, UpstreamId};
use dotray_system::clock;
use rustls::ClientConfig;

use crate::auth::{Roots, client_config};

/// The machine makes a new upstream when name, pins, roots, profile or network change, and forgets the old one.
#[derive(Default)]
pub(crate) struct Sessions(HashMap<(UpstreamId, SocketAddr, bool), Rc<Session>>);

pub(crate) struct Session {
    pub config: Arc<ClientConfig>,
    pub roots: Arc<Roots>,
    /// When the proof behind the stored sessions ends, in seconds since 1970.
    pub expires: Cell<u64>,
    /// Until when Fast Open is not tried, because a SYN with data went unanswered.
    pub plain_until: Cell<u64>,
}

impl Sessions {
    pub fn get(&mut self, dial: &Dial, roots: &Arc<Roots>) -> Rc<Session> {
        let fresh = |plain_until| {
            let config = client_config(&dial.server, roots, dial.must_prove);
            Rc::new(Session {
                config,
                roots: roots.clone(),
                expires: Cell::new(u64::MAX),
                plain_until: Cell::new(plain_until),
            })
        };
        let session =
            self.0.entry((dial.upstream, dial.address, dial.must_prove)).or_insert_with(|| fresh(0));
        if session.expires.get() <= clock::unix_seconds() {
            *session = fresh(session.plain_until.get());
        }
        session.clone()
    }

    pub fn forget(&mut self, upstream: UpstreamId) {
        self.0.retain(|(owner, ..), _| *owner != upstream);
    }
}
