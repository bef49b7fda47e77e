//! Speaks to a released helper, which takes one request on each connection and publishes the rest in a file.
//!
//! That happens for the moment of an upgrade, and on macOS until an administrator agrees to the newer helper.

use std::net::IpAddr;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;
use std::{io, thread};

use dotray_protection::protocol::{
    BootSettings, Cause, Desired, Gap, Held, Hold, Observed, Profile, Standing,
};
use dotray_system::channel::{Channel, Reply, Request};
use dotray_system::{coverage, guard};
use dotray_text::Message;

use super::helper_line::{Deliver, Heard, Order};

const POLL: Duration = Duration::from_millis(250);

/// A connection that stays open: that on which the port was granted, or that of a pause.
struct Open {
    channel: Arc<Channel>,
    /// Absent for a pause.
    address: Option<IpAddr>,
}

impl Drop for Open {
    fn drop(&mut self) {
        self.channel.close();
    }
}

struct Speaker<'a> {
    deliver: &'a Deliver,
    open: Option<Arc<Open>>,
    /// A [`Hold::Cancel`] has something to take back.
    has_taken: bool,
    gaps: Vec<Gap>,
    /// The latest, while the system may still be on its way to pointing at us.
    observed: Observed,
}

pub(super) fn speak_as_released(
    first: Option<Desired>,
    orders: &Receiver<Order>,
    deliver: &Deliver,
) -> io::Result<()> {
    let observed = Observed::new(0, Standing::Released);
    let mut speaker = Speaker { deliver, open: None, has_taken: false, gaps: Vec::new(), observed };
    let mut order = first.map(Order::Send).ok_or(RecvTimeoutError::Timeout);
    loop {
        match order {
            Ok(Order::Send(desired)) => speaker.carry_out(&desired)?,
            Ok(Order::SpeakAsReleased) | Err(RecvTimeoutError::Timeout) => speaker.follow_coverage(false),
            Ok(Order::HangUp) | Err(RecvTimeoutError::Disconnected) => return Ok(()),
        }
        order = orders.recv_timeout(POLL);
    }
}

/// A released helper sends English alone, and its words can no longer change.
#[allow(deprecated)]
fn standing(reply: Reply) -> Standing {
    match reply {
        Reply::Refused(why) if why == dotray_system::channel::NEEDS_PASSWORD => {
            Standing::Refused(Cause::NeedsPassword)
        }
        Reply::Refused(why) => Standing::Refused(match why.strip_prefix("cannot put DNS back: ") {
            Some(error) => Cause::NotRestored { error: Message::foreign(error) },
            None => Cause::Other(Message::foreign(why)),
        }),
        Reply::Withdrawn => Standing::Withdrawn,
        Reply::Granted => Standing::Pointing,
        Reply::Done | Reply::Brief { .. } | Reply::Briefed(_) => Standing::Released,
    }
}

impl Speaker<'_> {
    fn address(&self) -> Option<IpAddr> {
        self.open.as_ref().and_then(|open| open.address)
    }

    fn carry_out(&mut self, desired: &Desired) -> io::Result<()> {
        let strict = desired.profile == Some(Profile::Strict);
        let is_serving = self.address().is_some();
        let request = match desired.hold {
            Hold::Take | Hold::Resume | Hold::StandIn { .. } if is_serving => None,
            Hold::Pause if self.open.is_some() && !is_serving => None,
            Hold::Cancel if !self.has_taken => None,
            Hold::Keep | Hold::Disown => None,
            Hold::Take => Some(Request::Take { strict }),
            Hold::Resume => Some(Request::Resume { strict }),
            Hold::StandIn { serial } => Some(Request::StandIn { serial }),
            Hold::Pause => Some(Request::Pause),
            Hold::Restart => Some(Request::Restarting),
            Hold::Leave => Some(Request::Leave),
            Hold::Cancel | Hold::Off => Some(Request::Off),
        };
        let unchanged = if is_serving { Standing::Pointing } else { Standing::Released };
        let standing = request.map_or(Ok(unchanged), |request| self.ask(request, desired.generation))?;
        self.observed = Observed::new(desired.generation, standing);
        self.observed.opens_on_crash = !strict;
        if self.observed.standing == Standing::Pointing {
            self.amend(desired, strict)?;
        }
        if let Some(boot) = desired.boot.as_ref().filter(|_| guard::EXISTS && self.open.is_some()) {
            let files: &[u8] = if let BootSettings::On(files) = boot { files } else { &[] };
            match Channel::send_brief(files)? {
                Reply::Briefed(missed) => self.observed.missed = missed,
                Reply::Refused(why) if !files.is_empty() => {
                    self.observed.boot_failure = Some(Cause::Other(Message::foreign(why)))
                }
                _ => {}
            }
        }
        self.follow_coverage(true);
        Ok(())
    }

    fn ask(&mut self, request: Request, generation: u64) -> io::Result<Standing> {
        if let Request::Take { .. } = request {
            (self.deliver)(Heard::Observed(Observed::new(generation, Standing::Asking)));
        }
        // The helper hangs up on the earlier connection, and that is no loss.
        let earlier = self.open.take_if(|_| request != Request::Restarting).and_then(Arc::into_inner);
        let (reply, port, channel) = Channel::ask(request)?;
        // The first release knows no pause, and would take the end of that connection for a crash.
        if let Some(earlier) = earlier.filter(|_| request == Request::Pause && reply != Reply::Done) {
            self.keep_open(earlier)?;
        }
        let address =
            port.as_ref().map(|port| port.udp.local_addr()).transpose()?.map(|address| address.ip());
        if port.is_some() || (request == Request::Pause && reply == Reply::Done) {
            self.has_taken |= matches!(request, Request::Take { .. });
            self.keep_open(Open { channel: Arc::new(channel), address })?;
        }
        port.into_iter().for_each(|port| (self.deliver)(Heard::Sockets(port)));
        Ok(standing(reply))
    }

    fn keep_open(&mut self, open: Open) -> io::Result<()> {
        let open = self.open.insert(Arc::new(open));
        let (channel, in_use, deliver) = (open.channel.clone(), Arc::downgrade(open), self.deliver.clone());
        let watch = move || {
            channel.wait_for_close();
            if in_use.strong_count() > 0 {
                deliver(Heard::Lost);
            }
        };
        thread::Builder::new().spawn(watch).map(drop)
    }

    /// The first release knows only the profile, and refuses the rest.
    fn amend(&mut self, desired: &Desired, strict: bool) -> io::Result<()> {
        if !matches!(desired.hold, Hold::StandIn { .. }) {
            self.observed.opens_on_crash |= Channel::ask(Request::Profile { strict })?.0 != Reply::Done;
        }
        if let Some(yes) = desired.leads_back {
            Channel::ask(Request::LeadsBack { yes })?;
        }
        self.gaps.clear();
        if let Some(on) = desired.catch_all.filter(|_| guard::EXISTS) {
            match Channel::ask(Request::Catch { on })? {
                (_, Some(port), _) => (self.deliver)(Heard::CatchSockets(port)),
                (Reply::Refused(error), ..) if on => {
                    self.gaps.push(Gap::NoCatchPort { error: Message::foreign(error) })
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn follow_coverage(&mut self, is_news: bool) {
        let mut observed = self.observed.clone();
        if let (Standing::Pointing | Standing::Held(_), Some(address)) = (&observed.standing, self.address())
            && let Some(coverage) = coverage::current().filter(|coverage| coverage.address == Some(address))
        {
            observed.standing = Standing::Held(Held {
                address,
                gaps: coverage
                    .gaps
                    .into_iter()
                    .map(Message::foreign)
                    .map(Gap::Other)
                    .chain(self.gaps.clone())
                    .collect(),
                catch_port: coverage.catch_port,
                seen_around: coverage.seen_around,
                goes_around: false,
                user: String::new(),
                stands_by: coverage.stands_by,
                stands_in: coverage.stands_in,
            });
        }
        if is_news || observed != self.observed {
            (self.deliver)(Heard::Observed(observed.clone()));
        }
        self.observed = Observed { missed: Default::default(), ..observed };
    }
}
