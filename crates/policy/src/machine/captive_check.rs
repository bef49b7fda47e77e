//! macOS publishes a network's default route only once its own check for a portal has ended. That check waits for its
//! look-up, and no server can be reached without the route. So its names count as the probe's own.

use super::ClearPermit;

const NAMES: [&[u8]; 2] = [b"\x07captive\x05apple\x03com\0", b"\x06netcts\x09cdn-apple\x03com\0"];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) enum CaptiveCheck {
    /// On other systems its names are like any other.
    #[default]
    Absent,
    /// Its names go to the server, because one authenticates or the probe is off.
    Private,
    /// They go where the probe's do, since Apple's login sheet needs the network's own answer. Without a permit they
    /// wait for a warning.
    WithProbe(Option<Box<ClearPermit>>),
}

impl CaptiveCheck {
    pub fn asks(&self, name: &[u8]) -> bool {
        *self != Self::Absent && NAMES.contains(&name)
    }

    /// Absent for a name that goes the usual way.
    pub fn detour(&self, name: &[u8]) -> Option<Option<&ClearPermit>> {
        match self {
            Self::WithProbe(permit) if self.asks(name) => Some(permit.as_deref()),
            Self::Absent | Self::Private | Self::WithProbe(_) => None,
        }
    }
}
