//! One connection to the helper, on threads of its own, so that no look-up ever waits for it.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::{io, thread};

use dotray_protection::protocol::{Desired, Observed};
use dotray_system::channel::{Channel, News, Port};

use dotray_system::observers::{self, Observer};

use super::released_helper;

pub(super) enum Heard {
    Observed(Observed),
    Sockets(Port),
    CatchSockets(Port),
    Observer(Observer),
    Lost,
}

pub(super) enum Order {
    Send(Desired),
    /// The helper is a released one.
    SpeakAsReleased,
    HangUp,
}

pub(super) type Deliver = Arc<dyn Fn(Heard) + Send + Sync>;

/// What has been sent is still written after this is dropped.
pub(super) struct HelperLine(Sender<Order>);

impl HelperLine {
    pub fn open(deliver: Deliver) -> Self {
        let (orders, received) = mpsc::channel();
        let (own, on_failure) = (orders.clone(), deliver.clone());
        let run = move || {
            if write(&received, &own, &deliver).is_err() {
                deliver(Heard::Lost);
            }
        };
        if thread::Builder::new().name("helper".into()).spawn(run).is_err() {
            on_failure(Heard::Lost);
        }
        Self(orders)
    }

    pub fn send(&self, desired: Desired) {
        _ = self.0.send(Order::Send(desired));
    }
}

impl Drop for HelperLine {
    fn drop(&mut self) {
        _ = self.0.send(Order::HangUp);
    }
}

fn write(orders: &Receiver<Order>, own: &Sender<Order>, deliver: &Deliver) -> io::Result<()> {
    let channel = Arc::new(Channel::attend()?);
    let reader = (channel.clone(), own.clone(), deliver.clone());
    thread::Builder::new().name("helper".into()).spawn(move || read(&reader.0, &reader.1, &reader.2))?;
    let mut latest = None;
    for order in orders {
        match order {
            Order::Send(desired) => {
                // A released helper has hung up by now, and the reader must still get to its reply.
                if channel.send_desired(&desired).is_err_and(|error| !is_hung_up(&error)) {
                    channel.close();
                }
                latest = Some(desired);
            }
            Order::SpeakAsReleased => return released_helper::speak_as_released(latest, orders, deliver),
            Order::HangUp => break,
        }
    }
    channel.close();
    Ok(())
}

fn is_hung_up(error: &io::Error) -> bool {
    use io::ErrorKind::{BrokenPipe, ConnectionReset, NotConnected};
    matches!(error.kind(), BrokenPipe | ConnectionReset | NotConnected)
}

fn read(channel: &Channel, orders: &Sender<Order>, deliver: &Deliver) {
    loop {
        deliver(match observers::receive_news(channel) {
            Ok((News::Observed(observed), ..)) => Heard::Observed(observed),
            Ok((News::Sockets, Some(port), _)) => Heard::Sockets(port),
            Ok((News::CatchSockets, Some(port), _)) => Heard::CatchSockets(port),
            Ok((News::Observer(_), _, Some(observer))) => Heard::Observer(observer),
            Ok((News::Observer(_), _, None)) => continue,
            Ok((News::Refused(_), ..)) => return drop(orders.send(Order::SpeakAsReleased)),
            Ok((News::Sockets | News::CatchSockets, None, _)) | Err(_) => return deliver(Heard::Lost),
        });
    }
}
