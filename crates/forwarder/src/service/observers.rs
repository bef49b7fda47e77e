//! Tells other accounts, and desktops with no app, what they may know. A fall waits here until they have seen its warning.

use std::collections::{BTreeSet, HashMap};
use std::io;
use std::time::Duration;

use dotray_policy::glance::{Glance, Topic};
use dotray_policy::machine::Notice;
use dotray_policy::status::{Outlook, Status};
use dotray_protection::audience::{Audience, Desk, ObserverId, Serial, Voice};
use dotray_system::control::Stream;
use dotray_system::coverage;
use dotray_system::observers::{self, Observer};
use serde::de::DeserializeOwned;
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWriteExt};
use tokio::sync::mpsc;

use super::{Handle, Input, control_socket};
use crate::control::line;
use crate::observing::{Hello, News, Wish};
use crate::task::Task;

/// An observer that leaves more than this unread is hung up on.
const MOST_UNREAD: usize = 64;
const LONGEST_WISH: usize = 2048;
const TIME_TO_GREET: Duration = Duration::from_secs(5);
/// So that no observer can keep the forwarder busy.
const BETWEEN_WISHES: Duration = Duration::from_millis(100);

pub(super) enum Heard {
    Voice(Voice),
    Wish(Wish),
    Gone,
}

struct Line {
    user: String,
    outbox: mpsc::Sender<News>,
    last_shown: Option<News>,
    _task: Task,
}

pub(super) struct Observers {
    audience: Audience<Topic>,
    lines: HashMap<ObserverId, Line>,
    ids: ObserverId,
    glance: Option<Glance>,
    current: BTreeSet<Topic>,
    /// What the forwarder's own front end has handed back.
    waiting: Vec<Input>,
    is_holding: bool,
    handle: Handle,
}

impl Observers {
    pub fn new(has_windows: bool, handle: Handle) -> Self {
        Self {
            audience: Audience::new(observers::own_user().filter(|_| has_windows), Topic::all()),
            lines: HashMap::new(),
            ids: 0,
            glance: None,
            current: BTreeSet::new(),
            waiting: Vec::new(),
            is_holding: false,
            handle,
        }
    }

    /// Returns whether someone must now be warned who has not been.
    pub fn seat(&mut self, desks: &[Desk], is_holding: bool) -> bool {
        if std::mem::replace(&mut self.is_holding, is_holding) && !is_holding {
            self.lines.drain().for_each(|(id, _)| self.audience.leave(id));
        }
        self.audience.seat(if is_holding { desks } else { &[] })
    }

    pub fn admit(&mut self, observer: Observer) {
        let Ok((stream, user)) = observer.adopt() else { return };
        self.ids += 1;
        // Root is the way out of any trouble, so no crowd may keep it out.
        if !self.is_holding || !(self.audience.join(self.ids, &user) || user == observers::ROOT) {
            return;
        }
        let (outbox, outgoing) = mpsc::channel(MOST_UNREAD);
        let (id, handle, caller) = (self.ids, self.handle.clone(), user.clone());
        let _task = Task::spawn(async move {
            _ = converse(stream, id, &caller, outgoing, &handle).await;
            _ = handle.inputs.send(Input::FromObserver(id, Heard::Gone));
        });
        self.lines.insert(id, Line { user, outbox, last_shown: None, _task });
    }

    pub fn give_voice(&mut self, id: ObserverId, voice: Voice) {
        self.audience.give_voice(id, voice);
    }

    pub fn leave(&mut self, id: ObserverId) {
        self.audience.leave(id);
        self.lines.remove(&id);
    }

    pub fn seen(&mut self, id: ObserverId, shown: &[(Topic, Serial)]) {
        self.audience.seen(id, shown);
    }

    /// The observer's account and the way to it, if that account is at a desktop.
    pub fn seated(&self, id: ObserverId) -> Option<(String, mpsc::Sender<News>)> {
        let line = self.lines.get(&id).filter(|line| self.audience.is_seated(&line.user))?;
        Some((line.user.clone(), line.outbox.clone()))
    }

    pub fn send(&mut self, id: ObserverId, news: News) {
        if self.lines.get(&id).is_some_and(|line| line.outbox.try_send(news).is_err()) {
            self.leave(id);
        }
    }

    pub fn publish(&mut self, status: &Status, notices: &[Notice]) {
        let mut news: Vec<_> = notices.iter().filter_map(Topic::of).collect();
        // What exposes no one is told only if the holder's app would tell it too.
        let warnings = if status.outlook == Outlook::Offline { Vec::new() } else { status.warnings() };
        let alerts = warnings.iter().map(|alert| Topic::Alert(alert.kind));
        let told = alerts.filter(|topic| self.current.contains(topic) || news.contains(topic));
        self.current = told.chain(Topic::exposures(status)).collect();
        news.retain(|topic| self.current.contains(topic));
        self.audience.publish(self.current.clone(), &news);
        self.glance = Some(Glance::of(status));
        self.tell();
        if notices.iter().any(|notice| Topic::of(notice).is_none() && notice.body == status.explanation()) {
            let speakers: Vec<_> =
                self.lines.keys().copied().filter(|&id| self.audience.speaks(id)).collect();
            speakers.into_iter().for_each(|id| self.send(id, News::Relief));
        }
    }

    /// It comes back from [`Self::settle`] once no one at a desktop has a warning to see.
    pub fn hold(&mut self, input: Input) {
        // Only the latest ticket counts, and only the latest pause.
        self.waiting.retain(|earlier| std::mem::discriminant(earlier) != std::mem::discriminant(&input));
        self.waiting.push(input);
        if let Some(user) = self.audience.awaited() {
            tracing::info!("waiting for the desktop of user {user} to show a warning");
        }
    }

    /// For after anything has changed.
    pub fn settle(&mut self) -> Vec<Input> {
        self.tell();
        if self.audience.awaited().is_some() { Vec::new() } else { std::mem::take(&mut self.waiting) }
    }

    fn tell(&mut self) {
        let Some(glance) = &self.glance else { return };
        let mut changes = Vec::new();
        for (&id, line) in &mut self.lines {
            let show = News::Show {
                glance: glance.clone(),
                speaks: self.audience.speaks(id),
                due: self.audience.due(id),
            };
            if line.last_shown.replace(show.clone()).as_ref() != Some(&show) {
                changes.push((id, show));
            }
        }
        changes.into_iter().for_each(|(id, show)| self.send(id, show));
    }
}

async fn converse(
    mut stream: Stream,
    id: ObserverId,
    user: &str,
    mut outgoing: mpsc::Receiver<News>,
    handle: &Handle,
) -> io::Result<()> {
    let report = |heard| _ = handle.inputs.send(Input::FromObserver(id, heard));
    let is_trusted = || {
        user == observers::ROOT
            || coverage::current().is_some_and(|held| held.holder.as_deref() == Some(user))
    };
    match tokio::time::timeout(TIME_TO_GREET, read(&mut stream)).await?? {
        Hello::Control if is_trusted() => {
            return tokio::select! {
                outcome = control_socket::converse(stream, handle.clone()) => outcome,
                () = async { while outgoing.recv().await.is_some() {} } => Ok(()),
            };
        }
        Hello::Control => return Ok(()),
        Hello::Observe(voice) => report(Heard::Voice(voice)),
    }
    let (mut reader, mut writer) = tokio::io::split(stream);
    let hear = async {
        loop {
            report(Heard::Wish(read(&mut reader).await?));
            tokio::time::sleep(BETWEEN_WISHES).await;
        }
    };
    let tell = async {
        while let Some(news) = outgoing.recv().await {
            writer.write_all(&line(&news)).await?;
        }
        Ok(())
    };
    tokio::select! {
        outcome = hear => outcome,
        outcome = tell => outcome,
    }
}

/// A byte at a time, so that nothing after the line is consumed.
async fn read<T: DeserializeOwned>(stream: &mut (impl AsyncRead + Unpin)) -> io::Result<T> {
    let mut text = Vec::new();
    while text.last() != Some(&b'\n') && text.len() < LONGEST_WISH {
        text.push(stream.read_u8().await?);
    }
    Ok(serde_json::from_slice(&text)?)
}
