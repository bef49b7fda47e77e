//! The machine's questions to the network: about a portal, NAT64, and the resolvers on port 53.

use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::Arc;

use dotray_policy::machine::{ClearPermit, Complaint, Event, Finding, Path, Route, Ticket};
use dotray_policy::status::Level;
use url::Url;

use crate::auth::Roots;
use crate::portal::probe;
use crate::task::Task;
use crate::transport::clear;

/// Questions to the resolvers overlap, so that a slow network can still answer one.
const MOST_RESOLVER_CHECKS: usize = 36;

/// With no route a probe fails before the change of network has been read. Its report lets the notice "DNS is blocked"
/// out, and being offline needs none.
const TIME_TO_LEARN_OFFLINE: std::time::Duration = std::time::Duration::from_millis(400);

pub(super) struct Probes {
    tell: Rc<dyn Fn(Event)>,
    portal: Option<Task>,
    api_address: probe::ApiAddress,
    time_left: Option<Task>,
    nat64: Option<Task>,
    resolver_checks: VecDeque<Task>,
    is_last_resort_open: bool,
}

impl Probes {
    pub fn new(tell: Rc<dyn Fn(Event)>) -> Self {
        Self {
            tell,
            portal: None,
            api_address: Rc::default(),
            time_left: None,
            nat64: None,
            resolver_checks: VecDeque::new(),
            is_last_resort_open: false,
        }
    }

    fn spawn(&self, question: impl Future<Output = Option<Event>> + 'static) -> Task {
        let tell = self.tell.clone();
        Task::spawn(async move {
            if let Some(event) = question.await {
                tell(event);
            }
        })
    }

    fn check_resolvers(&mut self, question: impl Future<Output = Event> + 'static) {
        self.resolver_checks.truncate(MOST_RESOLVER_CHECKS - 1);
        self.resolver_checks.push_front(self.spawn(async { Some(question.await) }));
    }

    /// Calls off the questions to the resolvers once they are no longer the last resort.
    pub fn follow(&mut self, route: &Route) {
        let is_last_resort = matches!(route.path, Path::Clear(_) | Path::Blocked(_));
        let is_open = is_last_resort && route.floor == Level::Clear;
        if std::mem::replace(&mut self.is_last_resort_open, is_open) && !is_open {
            self.resolver_checks.clear();
        }
    }

    pub fn ping(&mut self, permit: ClearPermit) {
        self.check_resolvers(async move { Event::ClearWorks(clear::ping(&permit).await) });
    }

    pub fn check_resolver(&mut self, ticket: Ticket, permit: ClearPermit) {
        let Some(&resolver) = permit.resolvers().first() else { return };
        self.check_resolvers(async move {
            let complaint = clear::complaint(&permit).await.map(Complaint::Known);
            Event::ResolverReplied { ticket, resolver, complaint }
        });
    }

    pub fn probe(
        &mut self,
        ticket: Ticket,
        permit: ClearPermit,
        urls: Vec<Url>,
        api: Option<Url>,
        roots: Arc<Roots>,
    ) {
        let found = self.api_address.clone();
        self.portal = Some(self.spawn(async move {
            let not_before = tokio::time::sleep(TIME_TO_LEARN_OFFLINE);
            let report = probe::run(&permit, &urls, api.as_ref(), &roots, &found).await;
            if report.finding == Finding::NoReply {
                not_before.await;
            }
            Some(Event::Probed(ticket, report))
        }));
    }

    pub fn find_nat64(&mut self, ticket: Ticket, permit: ClearPermit) {
        self.nat64 = Some(self.spawn(async move {
            Some(Event::Nat64(ticket, clear::addresses(&permit, "ipv4only.arpa", "AAAA").await))
        }));
    }

    pub fn ask_time_left(&mut self, api: Url, roots: Arc<Roots>) {
        let Some(address) = self.api_address.take() else { return };
        self.time_left = Some(
            self.spawn(async move { probe::time_left(address, &api, &roots).await.map(Event::TimeLeft) }),
        );
    }
}
