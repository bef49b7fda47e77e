//! Reads each caller's request and finds out what they may do, on a thread of their own, so that no caller and no
//! password prompt can hold up the helper.

use std::collections::HashMap;
use std::io;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::thread;
use std::time::Duration;

use dotray_system::boot;
use dotray_system::channel::{Caller, Channel, Listener, Permission, Reply, Request};

use crate::{Event, grants};

const MOST_CALLS_OF_ONE_USER: usize = 8;
/// One person can have many subordinate ids. Root and the boot service are exempt.
const MOST_USERS: usize = 32;

pub struct Call {
    pub number: u64,
    pub channel: Arc<Channel>,
    pub caller: Caller,
    pub request: Request,
    /// For a request to take over, or to stay from boot: the verdict, or why there is none.
    pub permission: Option<io::Result<Permission>>,
    /// What followed [`Request::Brief`], if the caller has a grant.
    pub brief: Option<Vec<u8>>,
    /// For the connection that was granted the port, that of a pause, and that of the boot service while it waits.
    pub stays_open: Sender<()>,
}

pub fn accept_all(mut listener: Listener, events: Sender<Event>) {
    thread::spawn(move || {
        // Each call holds a clone of its user's token, which counts them.
        let mut users: HashMap<String, Arc<()>> = HashMap::new();
        for number in 0.. {
            let Ok((caller, channel)) =
                listener.accept().and_then(|channel| Ok((channel.caller()?, channel)))
            else {
                thread::sleep(Duration::from_millis(50));
                continue;
            };
            users.retain(|_, token| Arc::strong_count(token) > 1);
            let is_exempt = caller.is_root || caller.account == boot::ACCOUNT;
            if users.len() >= MOST_USERS && !is_exempt && !users.contains_key(&caller.user) {
                continue;
            }
            let token = users.entry(caller.user.clone()).or_default();
            if Arc::strong_count(token) <= MOST_CALLS_OF_ONE_USER {
                let (token, events) = (token.clone(), events.clone());
                _ = thread::Builder::new().spawn(move || {
                    attend(number, Arc::new(channel), caller, &events);
                    drop(token);
                });
            }
        }
    });
}

fn attend(number: u64, channel: Arc<Channel>, caller: Caller, events: &Sender<Event>) {
    let Ok(request) = channel.receive_request() else {
        _ = channel.send(&Reply::Refused("the helper does not know this request".into()), None);
        return;
    };
    let permission = match request {
        Request::Take { .. } | Request::Resume { .. } if caller.is_root => Some(Ok(Permission::Granted)),
        Request::Take { .. } => Some(channel.permission(true)),
        Request::Resume { .. } => Some(channel.permission(false)),
        Request::Brief { length: 1.. } if !caller.is_root && grants::has(&caller) => {
            Some(channel.permission(false))
        }
        _ => None,
    };
    let brief = match request {
        Request::Brief { length } if grants::has(&caller) => channel.receive_brief(length).ok(),
        _ => None,
    };
    let (stays_open, answered) = std::sync::mpsc::channel::<()>();
    _ = events.send(Event::Call(Call {
        number,
        channel: channel.clone(),
        caller,
        request,
        permission,
        brief,
        stays_open,
    }));
    if answered.recv().is_ok() {
        channel.wait_for_close();
        _ = events.send(Event::Gone(number));
    }
}
