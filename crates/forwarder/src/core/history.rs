//! Counts, changes of state and, on request, recent queries. None of it is ever written to disk.

use std::collections::VecDeque;
use std::time::Duration;

use dotray_policy::insight::{Activity, History, Second, StateChange, Way};
use dotray_policy::machine::{Now, Time};
use dotray_policy::status::{Level, Status};

use crate::lookup;
use crate::wire::Key;

const SECONDS: u64 = 120;
const MOST_CHANGES: usize = 100;
const MOST_QUERIES: usize = 300;

#[derive(Clone, Copy, Default)]
struct Bucket {
    second: u64,
    queries: u32,
    timed: u32,
    total: Duration,
}

pub(crate) struct Recorder {
    buckets: [Bucket; SECONDS as usize],
    timeline: VecDeque<StateChange>,
    activity: Option<VecDeque<Activity>>,
}

/// How one query ended.
pub(super) struct Ending {
    pub way: Way,
    pub level: Option<Level>,
    pub rcode: u16,
    pub took: Duration,
}

impl Default for Recorder {
    fn default() -> Self {
        Self { buckets: [Bucket::default(); _], timeline: VecDeque::new(), activity: None }
    }
}

impl Recorder {
    pub(super) fn count(&mut self, key: &Key, ending: &Ending, Now { time: now, unix }: Now) {
        let bucket = &mut self.buckets[(now.as_secs() % SECONDS) as usize];
        if bucket.second != now.as_secs() {
            *bucket = Bucket { second: now.as_secs(), ..Bucket::default() };
        }
        bucket.queries = bucket.queries.saturating_add(1);
        if ending.way == Way::Server {
            bucket.timed = bucket.timed.saturating_add(1);
            bucket.total += ending.took;
        }
        if let Some(activity) = &mut self.activity {
            let (name, kind) = lookup::describe(key);
            let (result, milliseconds) = (lookup::rcode_name(ending.rcode), ending.took.as_millis() as u32);
            activity.truncate(MOST_QUERIES - 1);
            activity.push_front(Activity {
                at: unix,
                name,
                kind,
                result,
                way: ending.way,
                level: ending.level,
                milliseconds,
            });
        }
    }

    pub(super) fn note(&mut self, status: &Status, now: Now) {
        if self.timeline.front().is_none_or(|last| (last.state, &last.cause) != (status.state, &status.cause))
        {
            self.timeline.truncate(MOST_CHANGES - 1);
            self.timeline.push_front(StateChange {
                at: now.unix,
                state: status.state,
                cause: status.cause.clone(),
                cause_by_id: status.cause_by_id.clone(),
            });
        }
    }

    pub fn is_recording(&self) -> bool {
        self.activity.is_some()
    }

    pub fn record_activity(&mut self, on: bool) {
        self.activity = on.then(|| self.activity.take().unwrap_or_default());
    }

    pub fn clear_activity(&mut self) {
        if let Some(activity) = &mut self.activity {
            activity.clear();
        }
    }

    pub fn history(&self, now: Time) -> History {
        let now = now.as_secs();
        let second = |ago: u64| {
            let bucket =
                now.checked_sub(ago).map(|second| (second, self.buckets[(second % SECONDS) as usize]));
            let bucket = bucket
                .filter(|(second, bucket)| bucket.second == *second)
                .map(|(_, bucket)| bucket)
                .unwrap_or_default();
            Second {
                queries: bucket.queries,
                response_ms: bucket.total.checked_div(bucket.timed).map(|mean| mean.as_secs_f32() * 1e3),
            }
        };
        History {
            seconds: (0..SECONDS).rev().map(second).collect(),
            timeline: self.timeline.iter().cloned().collect(),
            recording: self.activity.is_some(),
            activity: self.activity.iter().flatten().cloned().collect(),
        }
    }
}
