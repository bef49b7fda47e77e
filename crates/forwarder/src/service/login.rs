//! The login window's proxy: in the clear during a sign-in, and private from then on.

use std::sync::mpsc::Sender;

use dotray_policy::machine::ClearPermit;
use dotray_protection::audience::ObserverId;
use url::Url;

use super::presenter::Update;
use crate::lookup::Exchange;
use crate::observing::{Login, News};
use crate::portal::proxy::Proxy;
use crate::transport::clear;

pub(super) struct LoginProxy {
    proxy: Option<Proxy>,
    screen: Sender<Update>,
    /// The window is another account's.
    pub guest: Option<Guest>,
}

pub(super) struct Guest {
    pub id: ObserverId,
    pub user: String,
    pub outbox: tokio::sync::mpsc::Sender<News>,
}

impl LoginProxy {
    pub fn new(screen: Sender<Update>) -> Self {
        Self { proxy: None, screen, guest: None }
    }

    /// Returns whether it could.
    pub fn open(&mut self, permit: ClearPermit, url: Url) -> bool {
        let user = self.guest.as_ref().map(|guest| guest.user.clone());
        self.proxy = Proxy::start(clear::exchanges(permit), &url, user).ok();
        let Some(proxy) = self.proxy.as_ref().map(|proxy| proxy.address) else { return false };
        self.tell(Login::Open { url: url.to_string(), proxy }, Update::OpenLogin { url, proxy });
        true
    }

    fn tell(&self, to_guest: Login, to_own: Update) {
        match &self.guest {
            Some(guest) => _ = guest.outbox.try_send(News::Login(to_guest)),
            None => _ = self.screen.send(to_own),
        }
    }

    /// Closes the window of whoever had it.
    pub fn pass_to(&mut self, guest: Option<Guest>) {
        self.end(None);
        self.guest = guest;
    }

    /// The permit has ended. The window stays only if there is a way for it to resolve names `afterwards`.
    pub fn end(&mut self, afterwards: Option<Exchange>) {
        match (&self.proxy, afterwards) {
            (Some(proxy), Some(exchange)) => proxy.resolve_by(exchange),
            _ => self.proxy = None,
        }
        if self.proxy.is_some() {
            self.tell(Login::Keep, Update::KeepLogin);
        } else {
            self.tell(Login::Close, Update::CloseLogin);
        }
    }

    pub fn forget(&mut self) {
        self.proxy = None;
        self.guest = None;
    }
}
