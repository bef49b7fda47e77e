//! Reports changes of network, clock and files as they happen, without polling.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::os::fd::{AsFd, AsRawFd, OwnedFd};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::thread;

use nix::errno::Errno;
use nix::libc;
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use nix::sys::socket::{MsgFlags, SockProtocol, recv};
use nix::sys::time::TimeSpec;
use nix::sys::timerfd::{ClockId, Expiration, TimerFd, TimerFlags, TimerSetTimeFlags};
use notify::event::{AccessKind, AccessMode};
use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use super::network::{BEHIND_STUBS, RESOLV_CONF, snapshot};
use super::{announcements, netlink, resolved};
use crate::durable;
use crate::network::Snapshot;
use crate::watch::{Change, SETTLE};

enum Signal {
    Network,
    /// The gateway's hardware address may have become known.
    Neighbours,
    Advertised(u32, String),
    Clock,
    File(Vec<PathBuf>),
}

/// Returns the network as it is now, and calls `report` from another thread until that returns false.
pub fn start(file: PathBuf, report: impl Fn(Change) -> bool + Send + 'static) -> io::Result<Snapshot> {
    let mut sources = Sources::open(
        vec![file],
        vec![durable::volatile(""), resolved::FOLDER.into(), resolved::LINKS.into()],
        true,
    )?;
    let mut advertised = BTreeMap::new();
    let first = snapshot(&mut advertised, &Snapshot::default());
    let mut last = first.clone();
    thread::Builder::new().name("changes".into()).spawn(move || {
        while let Some(burst) = sources.next_burst() {
            advertised.extend(burst.advertised);
            let changed = burst.network || burst.clock || (burst.neighbours && last.id.is_none());
            let now = changed.then(|| snapshot(&mut advertised, &last)).filter(|now| *now != last);
            last = now.clone().unwrap_or(last);
            let changes = [
                now.map(|now| Change::Network(now.into())),
                burst.clock.then_some(Change::Clock),
                burst.own.then_some(Change::File),
            ];
            if !changes.into_iter().flatten().all(&report) {
                return;
            }
        }
    })?;
    Ok(first)
}

/// Calls `notify` when links, routes, resolvers, leases or anything in `folders` may have changed.
pub(crate) fn any_change(folders: Vec<PathBuf>, notify: impl Fn() + Send + 'static) -> io::Result<()> {
    let mut sources = Sources::open(Vec::new(), folders, false)?;
    thread::Builder::new().name("changes".into()).spawn(move || {
        std::iter::from_fn(|| sources.next_burst()).for_each(|_| notify());
    })?;
    Ok(())
}

#[derive(Default)]
struct Burst {
    network: bool,
    neighbours: bool,
    clock: bool,
    own: bool,
    advertised: Vec<(u32, String)>,
}

struct Sources {
    signals: mpsc::Receiver<Signal>,
    watcher: RecommendedWatcher,
    files: Vec<PathBuf>,
    folders: Vec<PathBuf>,
    /// `files` with the targets of links, and the same for the system's files.
    own: Vec<PathBuf>,
    network: Vec<PathBuf>,
}

impl Sources {
    fn open(files: Vec<PathBuf>, mut folders: Vec<PathBuf>, neighbours: bool) -> io::Result<Self> {
        let (sender, signals) = mpsc::channel();
        let (netlink, timer) =
            (open_netlink(neighbours)?, TimerFd::new(ClockId::CLOCK_REALTIME, TimerFlags::TFD_CLOEXEC)?);
        arm(&timer)?;
        let from_kernel = sender.clone();
        thread::Builder::new()
            .name("kernel-events".into())
            .spawn(move || listen(&netlink, &timer, &from_kernel))?;
        let watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| match event {
            // Our own reading must not count as a change.
            Ok(notify::Event { kind: EventKind::Access(access), .. })
                if access != AccessKind::Close(AccessMode::Write) => {}
            Ok(event) => _ = sender.send(Signal::File(event.paths)),
            Err(_) => {}
        })
        .map_err(io::Error::other)?;
        folders.extend(announcements::FOLDERS.map(PathBuf::from));
        let mut sources = Self { signals, watcher, files, folders, own: Vec::new(), network: Vec::new() };
        sources.establish();
        Ok(sources)
    }

    /// Watches folders, because programs replace files. For one that does not exist yet, the nearest that does.
    fn establish(&mut self) {
        let with_target =
            |path: &Path| [Some(path.to_owned()), path.canonicalize().ok()].into_iter().flatten();
        self.own = self.files.iter().flat_map(|file| with_target(file)).collect();
        self.network = with_target(Path::new(RESOLV_CONF)).chain(BEHIND_STUBS.map(PathBuf::from)).collect();
        let parents = self.own.iter().chain(&self.network).filter_map(|path| path.parent());
        let wanted = parents.chain(self.folders.iter().map(PathBuf::as_path));
        for folder in wanted
            .filter_map(|folder| folder.ancestors().find(|folder| folder.exists()))
            .collect::<BTreeSet<_>>()
        {
            _ = self.watcher.watch(folder, RecursiveMode::NonRecursive);
        }
        self.network.extend(self.folders.iter().cloned());
    }

    fn next_burst(&mut self) -> Option<Burst> {
        let matters = |signal: &Signal| !matches!(signal, Signal::File(paths) if !touches(paths, &self.own) && !touches(paths, &self.network));
        let first = self.signals.iter().find(matters)?;
        thread::sleep(SETTLE);
        let mut burst = Burst::default();
        for signal in [first].into_iter().chain(self.signals.try_iter()) {
            match signal {
                Signal::Network => burst.network = true,
                Signal::Neighbours => burst.neighbours = true,
                Signal::Advertised(link, url) => burst.advertised.push((link, url)),
                Signal::Clock => burst.clock = true,
                Signal::File(paths) => {
                    burst.own |= touches(&paths, &self.own);
                    burst.network |= touches(&paths, &self.network);
                }
            }
        }
        burst.network |= !burst.advertised.is_empty();
        if burst.network || burst.own {
            self.establish();
        }
        Some(burst)
    }
}

fn touches(changed: &[PathBuf], watched: &[PathBuf]) -> bool {
    // No path at all means that events were lost.
    changed.is_empty()
        || changed.iter().any(|path| watched.iter().any(|own| own.starts_with(path) || path.starts_with(own)))
}

fn open_netlink(neighbours: bool) -> io::Result<OwnedFd> {
    const ND_USER_OPTIONS: i32 = 1 << 19;
    let groups = libc::RTMGRP_LINK
        | libc::RTMGRP_IPV4_IFADDR
        | libc::RTMGRP_IPV6_IFADDR
        | libc::RTMGRP_IPV4_ROUTE
        | libc::RTMGRP_IPV6_ROUTE
        | libc::RTMGRP_IPV4_RULE
        | if neighbours { libc::RTMGRP_NEIGH } else { 0 }
        | ND_USER_OPTIONS;
    netlink::open(SockProtocol::NetlinkRoute, groups as u32)
}

/// A timer that never fires, but is cancelled when the wall clock jumps, as it does on waking.
fn arm(timer: &TimerFd) -> nix::Result<()> {
    let flags = TimerSetTimeFlags::TFD_TIMER_ABSTIME | TimerSetTimeFlags::TFD_TIMER_CANCEL_ON_SET;
    match timer.set(Expiration::OneShot(TimeSpec::new(libc::time_t::MAX, 0)), flags) {
        Err(Errno::ECANCELED) => Ok(()),
        other => other,
    }
}

fn listen(netlink: &OwnedFd, timer: &TimerFd, signals: &mpsc::Sender<Signal>) {
    let mut buffer = vec![0; 8192];
    loop {
        let mut sources =
            [netlink.as_fd(), timer.as_fd()].map(|source| PollFd::new(source, PollFlags::POLLIN));
        let signal = match poll(&mut sources, PollTimeout::NONE) {
            Err(Errno::EINTR) => continue,
            Err(_) => return,
            Ok(_) if sources[1].any() == Some(true) => {
                _ = arm(timer);
                Signal::Clock
            }
            Ok(_) => {
                let length = recv(netlink.as_raw_fd(), &mut buffer, MsgFlags::MSG_DONTWAIT).unwrap_or(0);
                let kind = u16::from_ne_bytes([buffer[4], buffer[5]]);
                let other = if length > 0 && matches!(kind, libc::RTM_NEWNEIGH | libc::RTM_DELNEIGH) {
                    Signal::Neighbours
                } else {
                    Signal::Network
                };
                announcements::in_netlink(&buffer[..length])
                    .map_or(other, |(link, url)| Signal::Advertised(link, url))
            }
        };
        if signals.send(signal).is_err() {
            return;
        }
    }
}
