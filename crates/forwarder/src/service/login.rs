//! The login window's proxy: in the clear during a sign-in, and private from then on.

use std::sync::mpsc::Sender;

use dotray_policy::machine::ClearPermit;
use url::Url;

use super::presenter::Update;
use crate::lookup::Exchange;
use crate::portal::proxy::Proxy;
use crate::transport::clear;

pub(super) struct LoginProxy {
    proxy: Option<Proxy>,
    screen: Sender<Update>,
}

impl LoginProxy {
    pub fn new(screen: Sender<Update>) -> Self {
        Self { proxy: None, screen }
    }

    /// Returns whether it could.
    pub fn open(&mut self, permit: ClearPermit, url: Url) -> bool {
        self.proxy = Proxy::start(clear::exchanges(permit), &url).ok();
        let Some(proxy) = &self.proxy else { return false };
        _ = self.screen.send(Update::OpenLogin { url, proxy: proxy.address });
        true
    }

    /// The permit has ended. The window stays only if there is a way for it to resolve names `afterwards`.
    pub fn end(&mut self, afterwards: Option<Exchange>) {
        match (&self.proxy, afterwards) {
            (Some(proxy), Some(exchange)) => proxy.resolve_by(exchange),
            _ => self.forget(),
        }
        _ = self.screen.send(if self.proxy.is_some() { Update::KeepLogin } else { Update::CloseLogin });
    }

    pub fn forget(&mut self) {
        self.proxy = None;
    }
}
