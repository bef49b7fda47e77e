//! The login window's proxy: in the clear during a sign-in, and private from then on.

use std::rc::Rc;

use dotray_policy::machine::{ClearPermit, Event};
use dotray_policy::status::{Level, SignInScope};
use futures_util::FutureExt;
use tokio::sync::oneshot;
use url::Url;

use super::{Client, Engine, enter};
use crate::dnssec::Exchange;
use crate::portal::proxy::Proxy;
use crate::service::Update;
use crate::transport::clear;
use crate::wire::{Asker, Query};

impl Engine {
    pub(super) fn open_login(&mut self, permit: ClearPermit, url: Url) {
        self.proxy = Proxy::start(clear::exchanges(permit)).ok();
        match &self.proxy {
            Some(proxy) => _ = self.screen.send(Update::OpenLogin { url, proxy: proxy.address }),
            None => self.events.push_back(Event::CancelSignIn),
        }
    }

    pub(super) fn end_login(&mut self) {
        self.proxy.take_if(|_| !self.machine.keeps_login_window());
        if let Some(proxy) = &self.proxy {
            proxy.resolve_by(self.privately());
        }
        _ = self.screen.send(if self.proxy.is_some() { Update::KeepLogin } else { Update::CloseLogin });
    }

    pub fn forget_login_window(&mut self) {
        self.proxy = None;
        let signin = self.status.borrow().as_ref().and_then(|status| status.signin);
        if signin.is_some_and(|signin| signin.scope == SignInScope::Window) {
            self.events.push_back(Event::CancelSignIn);
        }
    }

    /// Asks as a program does under Strict, whatever the profile. A name under a route would be clear, and is not asked.
    fn privately(&self) -> Exchange {
        let shared = self.shared.clone();
        Rc::new(move |key| {
            let shared = shared.upgrade();
            async move {
                let (query, (sender, reply)) = (Query { key, asker: Asker::OWN }, oneshot::channel());
                enter(&*shared?, |engine| {
                    if !engine.is_routed(&query.key) {
                        engine.take_query(query, Client::Control(sender), Level::Authenticated, false);
                    }
                });
                reply.await.ok().map(|(bytes, _)| bytes)
            }
            .boxed_local()
        })
    }
}
