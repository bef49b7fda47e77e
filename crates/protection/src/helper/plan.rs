//! What the system should look like, and the one function that makes it so.

use dotray_text::Message;

use super::{CallId, Holder, Reminder, Rules, Sightings, System, Target};
use crate::protocol::{Gap, Held, address};

pub enum Plan {
    Hold(Holding),
    /// Without `restores`, only the firewall is seen to: it may put back a copy of its rules at any time.
    Release {
        restores: bool,
    },
    /// The network may outlive the helper, so the rules stay and catch everything. The system's settings go back,
    /// since the next boot may run no helper.
    ShutDown(Holder),
}

pub struct Holding {
    pub(super) holder: Holder,
    /// Who is given the sockets.
    pub(super) readers: Vec<CallId>,
    pub(super) from_boot: bool,
    pub(super) points: bool,
    pub(super) may_rewrite: bool,
    pub(super) leads_back: Option<bool>,
    pub(super) reminder: Option<Reminder>,
    pub(super) stands_by: bool,
    pub(super) stands_in: bool,
}

pub enum Outcome {
    /// `held` is absent while the system cannot be pointed yet.
    Holding {
        holder: Holder,
        is_recorded: bool,
        held: Option<Held>,
        sightings: Sightings,
        rewrote: bool,
    },
    Released(Result<(), Message>),
}

/// It may be repeated, and broken off at any step.
pub fn apply(plan: Plan, system: &mut impl System) -> Outcome {
    let released = match plan {
        Plan::Hold(holding) => return hold(holding, system),
        Plan::Release { restores: false } => system.remove_rules(),
        Plan::Release { restores: true } => {
            let forgotten = system.save_holder(None);
            // First, or the system's own settings would return to a firewall that blocks them.
            let opened = system.remove_rules();
            let restored = system.restore().and_then(|()| {
                system.start_relay();
                system.publish(None)
            });
            opened.and(restored).and(forgotten)
        }
        Plan::ShutDown(holder) => {
            let catch_port = system.keep_catch_port(holder.catch_port, false).ok();
            system.keep_rules(&rules(&Holder { catch_port, ..holder }, true));
            system.restore()
        }
    };
    Outcome::Released(released.map_err(Message::from))
}

fn rules(holder: &Holder, from_boot: bool) -> Rules {
    Rules {
        address: address(holder.address),
        holder: holder.user.clone(),
        from_boot,
        catch_port: holder.catch_port,
        booting: holder.booting,
    }
}

fn hold(plan: Holding, system: &mut impl System) -> Outcome {
    let (mut holder, mut gaps) = (plan.holder, Vec::new());
    let address = address(holder.address);
    system.stop_relay();
    // So that no one else can bind it when the forwarder dies.
    system.keep_address(holder.address);
    let catch_port = (holder.catch_all || holder.booting)
        .then(|| system.keep_catch_port(holder.catch_port, !plan.readers.is_empty()));
    holder.catch_port = catch_port.transpose().unwrap_or_else(|error| {
        gaps.push(Gap::NoCatchPort { error: error.into() });
        None
    });
    let recorded = system.save_holder(Some(&holder));
    gaps.extend(recorded.as_ref().err().map(|error| Gap::NotRecorded { error: error.into() }));
    let is_recorded = recorded.is_ok();
    for reader in plan.readers {
        system.hand_sockets(reader, holder.catch_port.is_some());
    }
    system.keep_rules(&rules(&holder, plan.from_boot));
    if holder.catch_port.is_none() {
        system.close_catch_port();
    }
    if !plan.points {
        return Outcome::Holding {
            holder,
            is_recorded,
            held: None,
            sightings: Sightings::default(),
            rewrote: false,
        };
    }

    if let Some(Err(error)) = plan.leads_back.map(|yes| system.note_forwarding_loop(yes.then_some(address))) {
        tracing::warn!("cannot note a forwarding loop: {error}");
    }
    let pointed = system.point(Target { address, validates: holder.validates }, plan.may_rewrite);
    if let Some(reminder) = plan.reminder {
        system.remind(address, reminder);
    }
    let sightings = system.read_counters();
    let mut held = Held {
        address,
        user: holder.user.clone(),
        gaps: [pointed.gaps, sightings.gaps.clone(), gaps].concat(),
        catch_port: sightings.catch_port,
        seen_around: sightings.seen_around,
        goes_around: sightings.goes_around,
        stands_by: plan.stands_by,
        stands_in: plan.stands_in,
    };
    if let Err(error) = system.publish(Some(&held)) {
        held.gaps.push(Gap::NotRecorded { error: error.into() });
    }
    Outcome::Holding { holder, is_recorded, held: Some(held), sightings, rewrote: pointed.rewrote }
}
