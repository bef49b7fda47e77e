//! The one uplink that everything crosses.

use std::time::Duration;

use dotray_policy::machine::Time;
use rand::RngExt;
use rand::rngs::StdRng;

#[derive(Clone, Copy, Default)]
pub struct Link {
    pub round_trip: Duration,
    /// In each direction.
    pub loss: f64,
    /// Until then packets are queued, as in a handover, or are lost.
    pub holds_until: Time,
    pub drops_until: Time,
    /// Only the router and its resolvers can be reached.
    pub portal: bool,
}

impl Link {
    /// When a packet that leaves now arrives, if it does.
    pub fn cross(&self, now: Time, dice: &mut StdRng) -> Option<Time> {
        let is_lost = now < self.drops_until || dice.random_bool(self.loss);
        (!is_lost).then(|| now.max(self.holds_until) + self.round_trip.mul_f64(dice.random_range(0.45..0.5)))
    }
}
