//! A made-up name that the engine answers itself, to see whether a look-up comes this way.

use tokio::sync::oneshot;

use crate::engine::Shared;
use crate::lookup;

pub(super) struct TestName<'a> {
    pub text: String,
    engine: &'a Shared,
    arrival: oneshot::Receiver<()>,
}

impl<'a> TestName<'a> {
    pub fn expect(engine: &'a Shared) -> Self {
        let text = format!("{:016x}.example.net.", rand::random::<u64>());
        let (seen, arrival) = oneshot::channel();
        if let Ok(query) = lookup::question(&text, "A") {
            engine.borrow_mut().expected.push((query.key.name().to_vec(), Some(seen)));
        }
        Self { text, engine, arrival }
    }

    pub fn has_arrived(mut self) -> bool {
        let has_arrived = self.arrival.try_recv().is_ok();
        drop(self.arrival);
        let is_awaited = |seen: &oneshot::Sender<()>| !seen.is_closed();
        self.engine.borrow_mut().expected.retain(|(_, seen)| seen.as_ref().is_some_and(is_awaited));
        has_arrived
    }
}
