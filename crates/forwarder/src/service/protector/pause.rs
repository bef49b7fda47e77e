//! Gives the system its own DNS for a while.
//!
//! Nothing about a pause is saved, so whatever ends this process ends the pause.

use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use dotray_policy::command::Refusal;
use dotray_policy::status::Pause;
use dotray_system::channel::{Channel, Reply, Request};
use dotray_system::clock;
use tokio::sync::oneshot;

use super::Protector;
use crate::control::Response;
use crate::service::Input;
use crate::service::presenter::Update;
use crate::task::Task;

const LONGEST: u32 = 24 * 3600;

pub(super) struct Paused {
    pub shown: Pause,
    end: End,
    /// While it is open, the boot service does not step in.
    channel: Option<Arc<Channel>>,
    asker: Option<oneshot::Sender<Response>>,
    _alarm: Task,
}

enum End {
    /// Since boot, which counts sleep.
    At(Duration),
    OnLeaving(String),
    /// DNS is being taken again.
    Now,
}

impl Drop for Paused {
    fn drop(&mut self) {
        self.channel.iter().for_each(|channel| channel.close());
        if let Some(asker) = self.asker.take() {
            _ = asker.send(Response::Refused(Refusal::because("the pause was ended before it began")));
        }
    }
}

pub(in crate::service) enum News {
    Warned,
    Begun(Arc<Channel>),
    Refused(String),
    /// The helper has gone. Its successor knows of no pause.
    Lost,
    MayBeOver,
}

impl Protector {
    pub fn pause(
        &mut self,
        seconds: Option<u32>,
        screen: &mpsc::Sender<Update>,
        asker: oneshot::Sender<Response>,
    ) {
        let is_under_way = self
            .pause
            .as_ref()
            .is_some_and(|paused| paused.channel.is_none() || matches!(paused.end, End::Now));
        let obstacle = match seconds {
            Some(seconds) if !(1..=LONGEST).contains(&seconds) => {
                Some("a pause lasts from a second to 24 hours")
            }
            _ if is_under_way => Some("a pause is beginning or ending just now; try again"),
            _ if !self.connected && self.pause.is_none() => {
                Some("protection is not on, so there is nothing to pause")
            }
            _ => None,
        };
        if let Some(obstacle) = obstacle {
            _ = asker.send(Response::Refused(Refusal::because(obstacle)));
            return;
        }
        let channel = self.pause.as_mut().and_then(|earlier| earlier.channel.take());
        if channel.is_none() {
            (self.attempt, self.connected, self.giving_back) = (self.attempt + 1, false, true);
        }
        let length = seconds.map(|seconds| Duration::from_secs(seconds.into()));
        let tell = self.teller();
        self.pause = Some(Paused {
            shown: Pause { ends_at: length.map(|length| clock::unix_seconds() + length.as_secs()) },
            end: length.map_or(End::OnLeaving(self.identity.clone()), |length| {
                End::At(clock::since_boot() + length)
            }),
            channel,
            asker: Some(asker),
            // A timer does not count sleep, so it only says when to look.
            _alarm: Task::spawn(async move {
                while length.is_some() {
                    tokio::time::sleep(Duration::from_millis(500)).await;
                    tell(News::MayBeOver);
                }
            }),
        });
        self.publish();
        _ = screen.send(Update::Then(Input::Helper(self.attempt, super::News::Pause(News::Warned)).into()));
    }

    fn teller(&self) -> impl Fn(News) + use<> {
        let (inputs, attempt) = (self.inputs.clone(), self.attempt);
        move |news| _ = inputs.send(Input::Helper(attempt, super::News::Pause(news)))
    }

    pub(super) fn hear_of_pause(&mut self, news: News) {
        let tell = self.teller();
        let Some(paused) = &mut self.pause else { return };
        let response = match news {
            News::Warned if paused.channel.is_some() => Response::Done,
            News::Warned => return drop(thread::spawn(move || ask_helper(tell))),
            News::Begun(channel) => {
                paused.channel = Some(channel);
                self.listeners.clear();
                self.cover.end();
                Response::Done
            }
            News::Refused(why) => Response::Refused(Refusal::because(why)),
            News::Lost => return self.resume(None),
            News::MayBeOver => return self.review_pause(),
        };
        let (asker, has_failed) = (paused.asker.take(), matches!(response, Response::Refused(_)));
        asker.into_iter().for_each(|asker| _ = asker.send(response.clone()));
        if has_failed { self.resume(None) } else { self.review_pause() }
    }

    pub(super) fn review_pause(&mut self) {
        let is_over = |paused: &Paused| match &paused.end {
            End::At(end) => clock::since_boot() >= *end,
            End::OnLeaving(network) => *network != self.identity,
            End::Now => false,
        };
        // A request to resume must not overtake the one to pause.
        if self.pause.as_ref().is_some_and(|paused| paused.channel.is_some() && is_over(paused)) {
            self.resume(None);
        }
    }

    pub fn resume(&mut self, asker: Option<oneshot::Sender<Response>>) {
        match (&mut self.pause, asker) {
            (Some(paused), asker) => {
                self.askers.extend(asker);
                let is_beginning = paused.channel.is_none() && paused.asker.is_some();
                if is_beginning {
                    paused.end = End::At(Duration::ZERO);
                } else if !matches!(std::mem::replace(&mut paused.end, End::Now), End::Now) {
                    self.call(self.resumption(), Duration::ZERO);
                }
            }
            (None, Some(asker)) if self.wanted => _ = asker.send(Response::Done),
            (None, Some(asker)) => {
                _ = asker.send(Response::Refused(Refusal::because(
                    "protection is off, not paused; use `dotray system on`",
                )))
            }
            (None, None) => {}
        }
    }

    pub(super) fn end_pause(&mut self) {
        if self.pause.take().is_some() {
            self.giving_back = false;
        }
    }
}

fn ask_helper(tell: impl Fn(News)) {
    match Channel::ask(Request::Pause) {
        Ok((Reply::Done, _, channel)) => {
            let channel = Arc::new(channel);
            tell(News::Begun(channel.clone()));
            channel.wait_for_close();
            tell(News::Lost);
        }
        Ok((Reply::Refused(why), ..)) => tell(News::Refused(why)),
        _ => tell(News::Refused("the helper does not answer".into())),
    }
}
