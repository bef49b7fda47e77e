//! What the forwarder that holds DNS and an observer say to each other, and the observer's side of it.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::SocketAddr;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use dotray_policy::glance::{Glance, Topic};
use dotray_policy::machine::Notice;
use dotray_policy::status::AlertKind;
use dotray_protection::audience::Serial;
pub use dotray_protection::audience::Voice;
use dotray_system::control::Client;
use dotray_system::coverage::{self, Coverage};
use dotray_system::observers::{self, Reached};
use dotray_text::{Message, say};
use serde::{Deserialize, Serialize};

use crate::control::{Connection, line};

const LONGEST_NEWS: u64 = 16 << 10;
const TIME_TO_ANSWER: Duration = Duration::from_secs(5);
/// A notice that could not be shown is tried again after this.
const RETRY: Duration = Duration::from_secs(1);
/// For so long, what was last known stands while one forwarder gives way to another.
const TIME_TO_HAND_OVER: Duration = Duration::from_secs(5);
const QUICKEST_CALL: Duration = Duration::from_millis(100);

/// The first line.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Hello {
    Observe(Voice),
    /// One request of the control socket follows. It is for root and the holder.
    Control,
}

/// All that another account can ask for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Wish {
    Seen(Vec<(Topic, Serial)>),
    Reprobe,
    /// With the login window.
    SignIn,
    CancelSignIn,
    LoginClosed,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum News {
    Show {
        glance: Glance,
        speaks: bool,
        due: Vec<(Topic, Serial)>,
    },
    /// All is well again.
    Relief,
    Login(Login),
    /// To [`Wish::Reprobe`], [`Wish::SignIn`] and [`Wish::CancelSignIn`].
    Granted,
    Refused,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Login {
    Open { url: String, proxy: SocketAddr },
    Keep,
    Close,
}

/// The computer's state, and the name of the account that holds its DNS.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sight {
    pub glance: Glance,
    pub holder: String,
}

/// What shows an observer's news to the user.
pub trait Screen {
    /// Returns whether the notices have been seen.
    fn show(&mut self, sight: &Sight, notices: Vec<Notice>) -> bool;

    /// What has been shown is out of date, or someone else's to show.
    fn fall_silent(&mut self) {}

    /// Nothing is known of the computer any more.
    fn forget(&mut self);

    fn login(&mut self, _login: Login) {}

    fn refused(&mut self) {}
}

fn holder_of(coverage: &Coverage) -> String {
    observers::name_of(coverage.holder.as_deref().unwrap_or("?"))
}

/// An observer's way to the holder. Other threads may send wishes while one follows it.
#[derive(Default)]
pub struct Line(Mutex<Option<Client>>);

impl Line {
    fn writer(&self) -> MutexGuard<'_, Option<Client>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Returns whether it is on its way.
    pub fn send(&self, wish: &Wish) -> bool {
        self.writer().as_mut().is_some_and(|holder| holder.write_all(&line(wish)).is_ok())
    }

    /// Returns once DNS is no longer held in a way that `is_wanted`.
    pub fn follow(&self, voice: Voice, is_wanted: impl Fn(&Coverage) -> bool, screen: &mut impl Screen) {
        let (mut heard, mut is_unserved_told) = (Instant::now(), false);
        while let Some(coverage) = coverage::current().filter(&is_wanted) {
            let (reached, has_lasted) = (observers::connect(), heard.elapsed() > TIME_TO_HAND_OVER);
            match reached {
                Reached::Holder(holder) => {
                    let mut conversation = Conversation {
                        line: self,
                        screen,
                        holder: holder_of(&coverage),
                        latest: None,
                        shown: Vec::new(),
                    };
                    _ = conversation.hold(holder, voice);
                    *self.writer() = None;
                    if conversation.latest.is_some() {
                        (heard, is_unserved_told) = (Instant::now(), false);
                    } else if has_lasted {
                        screen.forget();
                    }
                }
                Reached::NoOne if has_lasted && !is_unserved_told => {
                    let sight = Sight { glance: Glance::unserved(), holder: holder_of(&coverage) };
                    let notice = sight.glance.notice(Topic::Alert(AlertKind::NoServer));
                    screen.show(&sight, (voice == Voice::Watcher).then_some(notice).into_iter().collect());
                    is_unserved_told = true;
                }
                Reached::Unknown if has_lasted => {
                    screen.forget();
                    is_unserved_told = false;
                }
                Reached::NoOne | Reached::Unknown => {}
            }
            thread::sleep((heard.elapsed() / 8).clamp(QUICKEST_CALL, RETRY));
        }
        screen.forget();
    }
}

struct Conversation<'a, S> {
    line: &'a Line,
    screen: &'a mut S,
    holder: String,
    /// With what is still to be shown of it.
    latest: Option<(Sight, Vec<(Topic, Serial)>)>,
    /// The holder repeats these until it has read that they were seen.
    shown: Vec<(Topic, Serial)>,
}

impl<S: Screen> Conversation<'_, S> {
    fn hold(&mut self, mut holder: Client, voice: Voice) -> io::Result<()> {
        holder.write_all(&line(&Hello::Observe(voice)))?;
        *self.line.writer() = Some(observers::share(&holder)?);
        let (mut holder, mut text) = (BufReader::new(holder), Vec::new());
        loop {
            let is_owing = self.latest.as_ref().is_some_and(|(_, due)| !due.is_empty());
            holder.get_mut().set_read_timeout(is_owing.then_some(RETRY))?;
            match read_news(&mut holder, &mut text) {
                Ok(news) => self.take(news),
                Err(error) if error.kind() == io::ErrorKind::WouldBlock => self.show(),
                Err(error) => return Err(error),
            }
        }
    }

    fn take(&mut self, news: News) {
        match news {
            News::Show { glance, speaks, mut due } => {
                // A forwarder that has just taken over says again all that still holds.
                if !speaks || self.latest.is_none() {
                    self.screen.fall_silent();
                }
                self.shown.retain(|shown| due.contains(shown));
                due.retain(|each| !self.shown.contains(each));
                self.latest = Some((Sight { glance, holder: self.holder.clone() }, due));
                self.show();
            }
            News::Relief => {
                if let Some((sight, _)) = &self.latest {
                    self.screen.show(sight, vec![sight.glance.good_news()]);
                }
            }
            News::Login(login) => self.screen.login(login),
            News::Granted => {}
            News::Refused => self.screen.refused(),
        }
    }

    fn show(&mut self) {
        let Some((sight, due)) = &mut self.latest else { return };
        let mut topics: Vec<_> = due.iter().map(|&(topic, _)| topic).collect();
        topics.sort();
        topics.dedup();
        let notices = topics.into_iter().map(|topic| sight.glance.notice(topic)).collect();
        if self.screen.show(sight, notices) && !due.is_empty() {
            self.line.send(&Wish::Seen(due.clone()));
            self.shown.append(due);
        }
    }
}

/// After a time-out, `text` keeps the start of the line.
fn read_news(holder: &mut BufReader<Client>, text: &mut Vec<u8>) -> io::Result<News> {
    holder.take(LONGEST_NEWS.saturating_sub(text.len() as u64)).read_until(b'\n', text)?;
    Ok(serde_json::from_slice(&std::mem::take(text))?)
}

/// The state when `wish` is made. `None` if DoTray does not hold DNS, or cannot be asked.
pub fn ask_once(wish: Option<Wish>) -> Option<Result<Sight, Message>> {
    let holder = holder_of(&coverage::current()?);
    let Reached::Holder(mut client) = observers::connect() else { return None };
    client.set_read_timeout(Some(TIME_TO_ANSWER)).ok()?;
    let lines = [line(&Hello::Observe(Voice::Silent)), wish.as_ref().map(line).unwrap_or_default()];
    client.write_all(&lines.concat()).ok()?;
    let (mut client, mut latest, mut is_answered) = (BufReader::new(client), None, wish.is_none());
    loop {
        match read_news(&mut client, &mut Vec::new()).ok()? {
            News::Show { glance, .. } => latest = Some(glance),
            News::Granted => is_answered = true,
            News::Refused => return Some(Err(say!(Forwarder::NotAtDesktop { user: holder }))),
            News::Relief | News::Login(_) => {}
        }
        if let Some(glance) = latest.take_if(|_| is_answered) {
            return Some(Ok(Sight { glance, holder }));
        }
    }
}

/// To whichever forwarder serves the computer. It admits only root and the holder.
pub fn control_holder() -> Option<Connection> {
    let own = observers::own_user()?;
    coverage::current().filter(|held| own == observers::ROOT || held.holder == Some(own))?;
    let Reached::Holder(mut holder) = observers::connect() else { return None };
    holder.write_all(&line(&Hello::Control)).ok()?;
    Some(Connection(BufReader::new(holder)))
}
