//! Owns the machine, the cache, the queries in flight and the links, and performs the machine's actions.

mod answers;
mod client;
mod flights;
mod history;
mod links;
mod login;
mod own_queries;
mod pulse;
mod queries;

use std::cell::RefCell;
use std::collections::{HashMap, VecDeque};
use std::net::SocketAddr;
use std::rc::{Rc, Weak};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use dotray_policy::machine::{
    Action, ClearPermit, Event, Machine, Now, RecentNames, Route, Time, UpstreamId,
};
use dotray_policy::settings::Profile;
use dotray_policy::status::{Outlook, PortalState, SignInScope, State, Status};
use dotray_system::{clock, connectivity, resolver_cache};
use tokio::sync::{Notify, oneshot, watch};
use tokio::task::{AbortHandle, spawn_local};

pub(crate) use client::{Client, TcpClient, UdpPort};
use flights::Flights;
use links::Link;
pub(crate) use queries::LIFETIME;

use crate::auth::Roots;
use crate::cache::{Cache, Hasher};
use crate::dnssec::Anchors;
use crate::portal::{probe, proxy};
use crate::service::Update;
use crate::transport::{Sessions, clear};

/// How often waiting queries and their links are looked over.
const SWEEP: Duration = Duration::from_millis(10);

pub(crate) type Shared = Rc<RefCell<Engine>>;

pub(crate) struct Engine {
    shared: Weak<RefCell<Self>>,
    machine: Machine,
    events: VecDeque<Event>,
    route: Route,
    recent: RecentNames,
    state: State,
    behind_portal: bool,
    /// The desktop's own check of the connection may have failed since DNS last worked.
    was_cut_off: bool,
    now: Time,
    last_demand: Option<Time>,
    hasher: Hasher,
    pub cache: Cache,
    flights: Flights,
    links: Vec<Link>,
    sessions: Sessions,
    /// The resolver that last answered in the clear.
    clear_favourite: Option<SocketAddr>,
    /// Each exchange in the clear, and each validation, holds a clone, which counts them.
    in_clear: Rc<()>,
    validations: Rc<()>,
    look_ups: HashMap<UpstreamId, Task>,
    /// The name and addresses from each server's latest look-up, until it proves itself there.
    unproven: HashMap<UpstreamId, (String, Vec<SocketAddr>)>,
    probe: Option<Task>,
    api_address: probe::ApiAddress,
    time_left: Option<Task>,
    nat64_search: Option<Task>,
    clear_pings: VecDeque<Task>,
    proxy: Option<proxy::Proxy>,
    /// Wakes [`keep_time`] when something is due sooner than it thought.
    alarm: Rc<Notify>,
    sweeping: bool,
    screen: mpsc::Sender<Update>,
    pub status: watch::Sender<Option<Status>>,
    pub roots: Arc<Roots>,
    pub anchors: Arc<Anchors>,
    pub recorder: history::Recorder,
    /// The test names of "Check my privacy", and who waits for each.
    pub expected: Vec<(Vec<u8>, Option<oneshot::Sender<()>>)>,
    pub ports: Vec<Weak<UdpPort>>,
}

/// A task that ends when this is dropped, and is never polled again.
pub(crate) struct Task(AbortHandle);

impl Task {
    pub fn spawn(work: impl Future<Output = ()> + 'static) -> Self {
        Self(spawn_local(work).abort_handle())
    }

    pub fn is_finished(&self) -> bool {
        self.0.is_finished()
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        self.0.abort();
    }
}

/// Runs `work` on the engine, then all that follows from it, and sends the replies that it made.
pub(crate) fn enter<T>(shared: &RefCell<Engine>, work: impl FnOnce(&mut Engine) -> T) -> T {
    let engine = &mut *shared.borrow_mut();
    engine.now = clock::since_boot();
    let result = work(engine);
    engine.settle();
    result
}

pub(crate) fn report(shared: &RefCell<Engine>, event: Event) {
    enter(shared, |engine| engine.events.push_back(event));
}

/// Sleeps until something is due. With nothing due it sets no timer at all.
pub(crate) async fn keep_time(shared: Shared) {
    let alarm = shared.borrow().alarm.clone();
    loop {
        enter(&shared, Engine::tick);
        match enter(&shared, Engine::next_wake) {
            Some(pause) => _ = tokio::time::timeout(pause, alarm.notified()).await,
            None => alarm.notified().await,
        }
    }
}

impl Engine {
    pub fn new(machine: Machine, roots: Roots, anchors: Anchors, screen: mpsc::Sender<Update>) -> Shared {
        Rc::new_cyclic(|shared| {
            RefCell::new(Self {
                shared: shared.clone(),
                machine,
                events: VecDeque::new(),
                route: Route::default(),
                recent: RecentNames::default(),
                state: State::Connecting,
                behind_portal: false,
                was_cut_off: false,
                now: Time::ZERO,
                last_demand: None,
                hasher: Hasher::default(),
                cache: Cache::default(),
                flights: Flights::default(),
                links: Vec::new(),
                sessions: Sessions::default(),
                clear_favourite: None,
                in_clear: Rc::default(),
                validations: Rc::default(),
                look_ups: HashMap::new(),
                unproven: HashMap::new(),
                probe: None,
                api_address: Rc::default(),
                time_left: None,
                nat64_search: None,
                clear_pings: VecDeque::new(),
                proxy: None,
                alarm: Rc::default(),
                sweeping: false,
                screen,
                status: watch::Sender::new(None),
                roots: Arc::new(roots),
                anchors: Arc::new(anchors),
                recorder: history::Recorder::default(),
                expected: Vec::new(),
                ports: Vec::new(),
            })
        })
    }

    pub fn profile(&self) -> Profile {
        self.machine.profile()
    }

    pub fn permit_to_test_for_loop(&self, resolver: SocketAddr) -> ClearPermit {
        self.machine.permit_to_test_for_loop(resolver)
    }

    pub fn sign_in_obstacle(&self, scope: SignInScope) -> Option<&'static str> {
        self.machine.sign_in_obstacle(scope)
    }

    fn spawn<F: Future<Output = ()> + 'static>(&self, work: impl FnOnce(Shared) -> F) -> Task {
        Task::spawn(work(self.shared.upgrade().expect("the engine is reached only through its Rc")))
    }

    fn tick(&mut self) {
        if self.machine.next_tick().is_some_and(|due| due <= self.now) {
            self.events.push_back(Event::Tick);
        }
        self.sweep_flights();
        self.sweep_links();
    }

    fn next_wake(&mut self) -> Option<Duration> {
        self.sweeping = !self.flights.is_empty() || self.links.iter().any(Link::is_awaited);
        let sweep = self.sweeping.then_some(self.now + SWEEP);
        let due =
            self.links.iter().filter_map(Link::closes_at).chain(sweep).chain(self.machine.next_tick()).min();
        due.map(|due| due.saturating_sub(self.now))
    }

    fn settle(&mut self) {
        while let Some(event) = self.events.pop_front() {
            for action in self.machine.handle(event, Now { time: self.now, unix: clock::unix_seconds() }) {
                self.perform(action);
            }
            self.dispatch_waiting();
            self.alarm.notify_one();
        }
        self.ports.retain(|port| port.upgrade().inspect(|port| port.flush()).is_some());
    }

    fn note_way_out(&mut self, status: &Status) {
        let is_held_up = status.portal != PortalState::None || status.state == State::Blocked;
        if is_held_up {
            // A link that comes up is checked anyway.
            self.was_cut_off = status.outlook != Outlook::Offline;
        } else if status.state != State::Connecting && std::mem::take(&mut self.was_cut_off) {
            connectivity::recheck();
        }
    }

    fn perform(&mut self, action: Action) {
        match action {
            Action::Dial(dial) => self.dial(*dial),
            Action::Drop(link) => self.drop_link(link),
            Action::Retire(link) => self.retire_link(link),
            Action::Forget(upstream) => {
                self.sessions.forget(upstream);
                self.look_ups.remove(&upstream);
                self.unproven.remove(&upstream);
            }
            Action::Discover { upstream, server, permit, recall } => {
                self.discover(upstream, server, permit, recall)
            }
            Action::AskDesignations(upstream, permit) => self.ask_designations(upstream, permit),
            Action::Route(route) => self.follow(route),
            Action::Flush => {
                self.cache.clear();
                resolver_cache::flush();
            }
            Action::Publish { status, notices, ticket } => {
                self.note_way_out(&status);
                (self.state, self.behind_portal) = (status.state, status.portal != PortalState::None);
                self.recorder.note(&status);
                self.status.send_if_modified(|old| old.replace(*status.clone()).as_ref() != Some(&*status));
                _ = self.screen.send(Update::Show { status, notices, ticket });
            }
            Action::PingClear(permit) => {
                let ping = self.spawn(|shared| async move {
                    report(&shared, Event::ClearWorks(clear::ping(&permit).await))
                });
                // Pings overlap, so that a slow network can still answer one.
                self.clear_pings.truncate(5);
                self.clear_pings.push_front(ping);
            }
            Action::Probe { ticket, permit, urls, api } => {
                let (roots, found) = (self.roots.clone(), self.api_address.clone());
                self.probe = Some(self.spawn(|shared| async move {
                    report(
                        &shared,
                        Event::Probed(ticket, probe::run(&permit, &urls, api.as_ref(), &roots, &found).await),
                    );
                }));
            }
            Action::FindNat64(ticket, permit) => {
                self.nat64_search = Some(self.spawn(|shared| async move {
                    report(
                        &shared,
                        Event::Nat64(ticket, clear::addresses(&permit, "ipv4only.arpa", "AAAA").await),
                    );
                }));
            }
            Action::AskTimeLeft(api) => {
                let Some(address) = self.api_address.take() else { return };
                let roots = self.roots.clone();
                self.time_left = Some(self.spawn(|shared| async move {
                    if let Some(seconds) = probe::time_left(address, &api, &roots).await {
                        report(&shared, Event::TimeLeft(seconds));
                    }
                }));
            }
            Action::OpenLogin { permit, url } => self.open_login(permit, url),
            Action::CloseLogin => self.end_login(),
        }
    }
}
