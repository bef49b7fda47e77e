//! Reports changes of network, clock and files as they happen, without polling.

use std::collections::BTreeMap;
use std::io;
use std::os::fd::{AsFd, AsRawFd, OwnedFd};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use nix::errno::Errno;
use nix::libc;
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use nix::sys::socket::{
    AddressFamily, MsgFlags, NetlinkAddr, SockFlag, SockProtocol, SockType, bind, recv, socket,
};
use nix::sys::time::TimeSpec;
use nix::sys::timerfd::{ClockId, Expiration, TimerFd, TimerFlags, TimerSetTimeFlags};
use notify::event::{AccessKind, AccessMode};
use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use crate::network::{BEHIND_STUBS, RESOLV_CONF, Snapshot, snapshot};
use crate::portal_api;

/// Changes come in bursts, and a file that is being saved is empty for a moment.
const SETTLE: Duration = Duration::from_millis(40);

pub enum Change {
    Network(Snapshot),
    /// The computer woke, or its clock was set.
    Clock,
    /// The given file may have changed.
    File,
}

enum Signal {
    Network,
    Advertised(u32, String),
    Clock,
    File(Vec<PathBuf>),
}

/// Returns the network as it is now, and calls `report` from another thread until that returns false.
pub fn start(file: PathBuf, report: impl Fn(Change) -> bool + Send + 'static) -> io::Result<Snapshot> {
    let (sender, signals) = mpsc::channel();
    let (netlink, timer) = (open_netlink()?, TimerFd::new(ClockId::CLOCK_REALTIME, TimerFlags::TFD_CLOEXEC)?);
    arm(&timer)?;
    let from_kernel = sender.clone();
    thread::Builder::new()
        .name("kernel-events".into())
        .spawn(move || listen(&netlink, &timer, &from_kernel))?;

    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| match event {
        // Our own reading must not count as a change.
        Ok(notify::Event { kind: EventKind::Access(access), .. })
            if access != AccessKind::Close(AccessMode::Write) => {}
        Ok(event) => _ = sender.send(Signal::File(event.paths)),
        Err(_) => {}
    })
    .map_err(io::Error::other)?;
    let mut watched = Watched::establish(&mut watcher, &file);
    let mut advertised = BTreeMap::new();
    let first = snapshot(&mut advertised);
    let mut last = first.clone();

    thread::Builder::new().name("changes".into()).spawn(move || {
        while let Ok(signal) = signals.recv() {
            thread::sleep(SETTLE);
            let (mut network, mut clock, mut own_file) = (false, false, false);
            for signal in [signal].into_iter().chain(signals.try_iter()) {
                match signal {
                    Signal::Network => network = true,
                    Signal::Advertised(link, url) => {
                        network |= advertised.insert(link, url.clone()) != Some(url)
                    }
                    Signal::Clock => clock = true,
                    Signal::File(paths) => {
                        own_file |= touches(&paths, &watched.own);
                        network |= touches(&paths, &watched.network);
                    }
                }
            }
            if network || own_file {
                watched = Watched::establish(&mut watcher, &file);
            }
            let now = (network || clock).then(|| snapshot(&mut advertised)).filter(|now| *now != last);
            last = now.clone().unwrap_or(last);
            let changes =
                [now.map(Change::Network), clock.then_some(Change::Clock), own_file.then_some(Change::File)];
            if !changes.into_iter().flatten().all(&report) {
                return;
            }
        }
    })?;
    Ok(first)
}

struct Watched {
    own: Vec<PathBuf>,
    network: Vec<PathBuf>,
}

impl Watched {
    /// Watches folders, because editors and DHCP clients replace files; a link's target is watched too.
    fn establish(watcher: &mut RecommendedWatcher, file: &Path) -> Self {
        let with_target =
            |path: &Path| [Some(path.to_owned()), path.canonicalize().ok()].into_iter().flatten();
        let own: Vec<_> = with_target(file).collect();
        let mut network: Vec<_> =
            with_target(Path::new(RESOLV_CONF)).chain(BEHIND_STUBS.map(PathBuf::from)).collect();
        let folders = portal_api::FOLDERS.map(PathBuf::from);
        let own_folders =
            own.iter().filter_map(|path| path.ancestors().skip(1).find(|folder| folder.exists()));
        for folder in own_folders
            .chain(network.iter().filter_map(|path| path.parent()))
            .chain(folders.iter().map(PathBuf::as_path))
        {
            _ = watcher.watch(folder, RecursiveMode::NonRecursive);
        }
        network.extend(folders);
        Self { own, network }
    }
}

fn touches(changed: &[PathBuf], watched: &[PathBuf]) -> bool {
    // No path at all means that events were lost.
    changed.is_empty()
        || changed.iter().any(|path| watched.iter().any(|own| own.starts_with(path) || path.starts_with(own)))
}

fn open_netlink() -> io::Result<OwnedFd> {
    const ND_USER_OPTIONS: i32 = 1 << 19;
    let groups = libc::RTMGRP_LINK
        | libc::RTMGRP_IPV4_IFADDR
        | libc::RTMGRP_IPV6_IFADDR
        | libc::RTMGRP_IPV4_ROUTE
        | libc::RTMGRP_IPV6_ROUTE
        | libc::RTMGRP_IPV4_RULE
        | ND_USER_OPTIONS;
    let netlink =
        socket(AddressFamily::Netlink, SockType::Raw, SockFlag::SOCK_CLOEXEC, SockProtocol::NetlinkRoute)?;
    bind(netlink.as_raw_fd(), &NetlinkAddr::new(0, groups as u32))?;
    Ok(netlink)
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
                portal_api::in_netlink(&buffer[..length])
                    .map_or(Signal::Network, |(link, url)| Signal::Advertised(link, url))
            }
        };
        if signals.send(signal).is_err() {
            return;
        }
    }
}
