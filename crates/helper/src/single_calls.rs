//! Requests that get one reply. Commands with no forwarder make them, and a released forwarder makes no others.

use std::io;
use std::sync::mpsc::Receiver;

use dotray_protection::helper::{Event, Role};
use dotray_protection::protocol::{BootSettings, Cause, Desired, Gap, Hold, Observed, Profile, Standing};
use dotray_system::channel::{Reply, Request};
use dotray_system::{resolver_cache, words};

use crate::callers::{Call, Outgoing};
use crate::records;

fn desired(request: Request, boot: Option<BootSettings>) -> Desired {
    let keep = Desired { generation: 1, boot, ..Desired::default() };
    let profile = |strict| Some(if strict { Profile::Strict } else { Profile::Opportunistic });
    match request {
        Request::Take { strict } => Desired { hold: Hold::Take, profile: profile(strict), ..keep },
        Request::Resume { strict } => Desired { hold: Hold::Resume, profile: profile(strict), ..keep },
        Request::StandIn { serial } => Desired { hold: Hold::StandIn { serial }, ..keep },
        Request::Pause => Desired { hold: Hold::Pause, ..keep },
        Request::Restarting => Desired { hold: Hold::Restart, ..keep },
        Request::Leave => Desired { hold: Hold::Leave, ..keep },
        Request::Off => Desired { hold: Hold::Off, ..keep },
        Request::Profile { strict } => Desired { profile: profile(strict), ..keep },
        Request::Catch { on } => Desired { catch_all: Some(on), ..keep },
        Request::LeadsBack { yes } => Desired { leads_back: Some(yes), ..keep },
        Request::Brief { .. }
        | Request::Flush
        | Request::Survey
        | Request::Await
        | Request::Fell { .. }
        | Request::Observe
        | Request::Attend { .. } => keep,
    }
}

fn refusal(cause: &Cause) -> Reply {
    Reply::Refused(words::cause(cause).to_string())
}

/// Absent while the request is still being carried out.
fn reply(request: Request, observed: &Observed) -> Option<Reply> {
    Some(match (request, &observed.standing) {
        _ if observed.generation == 0 => return None,
        (Request::Survey | Request::Fell { .. }, _) => Reply::Done,
        (_, Standing::Asking) => return None,
        (_, Standing::Refused(cause)) => refusal(cause),
        (_, Standing::Withdrawn) => Reply::Withdrawn,
        // These are granted by sending the sockets.
        (Request::Take { .. } | Request::Resume { .. } | Request::StandIn { .. }, _) => return None,
        (Request::Brief { .. }, _) => {
            observed.boot_failure.as_ref().map_or(Reply::Briefed(observed.missed), refusal)
        }
        (Request::Catch { .. }, Standing::Released) => refusal(&Cause::NotOn),
        (Request::Catch { .. }, Standing::Held(held)) => {
            let failure =
                |gap: &Gap| if let Gap::NoCatchPort { error } = gap { Some(error.to_string()) } else { None };
            held.gaps.iter().find_map(failure).map_or(Reply::Done, Reply::Refused)
        }
        _ => Reply::Done,
    })
}

/// Returns when the connection is to end.
pub fn answer(call: &Call, request: Request, outgoing: &Receiver<Outgoing>) -> io::Result<()> {
    let channel = &call.seat.connection;
    let boot = match request {
        Request::Await | Request::Fell { .. } if call.caller.role != Role::BootService => {
            return channel.send(&refusal(&Cause::NotBootService), None);
        }
        Request::Await => return await_need(call, outgoing),
        Request::Fell { clear } => {
            call.report(Event::Fell { clear });
            None
        }
        Request::Brief { length: 0 } => Some(BootSettings::Off),
        Request::Brief { length } => {
            let bytes =
                records::may_have_grant(&call.caller.user).then(|| channel.receive_brief(length).ok());
            Some(bytes.flatten().map_or(BootSettings::Lost, |bytes| BootSettings::On(bytes.into())))
        }
        _ => None,
    };
    call.report(Event::Desired {
        call: call.id,
        caller: call.caller.clone(),
        desired: desired(request, boot),
    });

    let claims = matches!(request, Request::Take { .. } | Request::Resume { .. } | Request::StandIn { .. });
    if claims {
        // One who goes while the password is asked for must not be given DNS.
        watch_for_close(call)?;
    }
    let mut catch_port = None;
    for message in outgoing {
        match message {
            Outgoing::Sockets(port) if claims => {
                channel.send(&Reply::Granted, Some(&port))?;
                drop((port, catch_port));
                return stay(outgoing, |standing| matches!(standing, Standing::Pointing | Standing::Held(_)));
            }
            Outgoing::CatchSockets(port) if matches!(request, Request::Catch { .. }) => {
                catch_port = Some(port)
            }
            Outgoing::Observed(observed) => {
                let Some(reply) = reply(request, &observed) else { continue };
                if request == Request::Flush && matches!(observed.standing, Standing::Held(_)) {
                    resolver_cache::flush_as_root();
                }
                channel.send(&reply, catch_port.as_deref().filter(|_| reply == Reply::Done))?;
                if request == Request::Pause && reply == Reply::Done {
                    watch_for_close(call)?;
                    return stay(outgoing, |standing| *standing == Standing::Released);
                }
                break;
            }
            Outgoing::Sockets(_)
            | Outgoing::CatchSockets(_)
            | Outgoing::BootSettings(_)
            | Outgoing::Observer { .. } => {}
        }
    }
    Ok(())
}

/// Tells the main thread when the caller has gone, which ends `outgoing`.
fn watch_for_close(call: &Call) -> io::Result<()> {
    let (id, seat, inputs) = (call.id, call.seat.clone(), call.inputs.clone());
    let watch = move || {
        seat.connection.wait_for_close();
        _ = inputs.send(crate::Input::Event(Event::Gone(id)));
    };
    std::thread::Builder::new().spawn(watch).map(drop)
}

/// The connection stays open and silent while `lasts`, so that each side learns at once when that ends.
fn stay(outgoing: &Receiver<Outgoing>, lasts: fn(&Standing) -> bool) -> io::Result<()> {
    outgoing
        .iter()
        .find(|message| matches!(message, Outgoing::Observed(observed) if !lasts(&observed.standing)));
    Ok(())
}

fn await_need(call: &Call, outgoing: &Receiver<Outgoing>) -> io::Result<()> {
    call.report(Event::Waiting(call.id));
    watch_for_close(call)?;
    let channel = &call.seat.connection;
    let Ok(Outgoing::BootSettings(Some(record))) = outgoing.recv() else {
        return channel.send(&Reply::Withdrawn, None);
    };
    channel.send(&Reply::Brief { serial: record.serial(), length: record.settings.len() as u32 }, None)?;
    channel.write_bytes(&record.settings)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_released_forwarder_hears_only_final_words_and_in_the_form_that_it_knows() {
        let take = Request::Take { strict: true };
        let busy = Standing::Refused(Cause::Busy { user: "7".into() });
        for (request, generation, standing, expected) in [
            (take, 1, Standing::Asking, None),
            (take, 1, Standing::Pointing, None),
            (
                take,
                1,
                Standing::Refused(Cause::NeedsPassword),
                // Released forwarders look for these very words.
                #[allow(deprecated)]
                Some(Reply::Refused(dotray_system::channel::NEEDS_PASSWORD.into())),
            ),
            (
                Request::Off,
                1,
                busy.clone(),
                Some(Reply::Refused("user 7 is protecting this computer".into())),
            ),
            (Request::Survey, 1, busy, Some(Reply::Done)),
            (Request::Brief { length: 2 }, 0, Standing::Released, None),
            (
                Request::Catch { on: true },
                1,
                Standing::Released,
                Some(Reply::Refused("protection is not on".into())),
            ),
            (Request::Leave, 1, Standing::Released, Some(Reply::Done)),
        ] {
            assert_eq!(reply(request, &Observed::new(generation, standing)), expected, "{request:?}");
        }
    }
}
