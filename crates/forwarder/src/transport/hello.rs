//! What some paths cannot bear in the first packets of a connection.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};
use std::time::{Duration, Instant};

use dotray_system::clock;

/// What has been found to fail is left alone for this many seconds.
const REST: u64 = 600;
/// By then the next attempt on the same address is due.
const TIME_FOR_LONG_HELLO: Duration = Duration::from_millis(900);

/// Some networks drop a SYN that carries data (RFC 7413, section 7.1).
#[derive(Default)]
pub(super) struct FastOpen {
    /// Each attempt that waits on such a SYN holds a clone.
    waiting: Rc<()>,
    rests_until: Cell<u64>,
}

impl FastOpen {
    pub fn is_allowed(&self) -> bool {
        self.rests_until.get() <= clock::unix_seconds()
    }

    pub fn begin(&self) -> Rc<()> {
        self.waiting.clone()
    }

    /// A handshake without it has finished.
    pub fn overtake(&self) {
        if Rc::strong_count(&self.waiting) > 1 {
            self.rests_until.set(clock::unix_seconds() + REST);
        }
    }
}

/// A post-quantum ClientHello takes two packets, and some paths lose it.
#[derive(Default)]
pub(super) struct LongHello {
    /// When each attempt that still waits sent one.
    waiting: RefCell<Vec<Weak<Instant>>>,
    /// Connections in a row that only a short one made. One may be a lost packet.
    defeats: Cell<u8>,
    rests_until: Cell<u64>,
}

impl LongHello {
    pub fn is_worth_trying(&self) -> bool {
        let waiting = self.waiting.borrow();
        let is_overdue =
            waiting.iter().filter_map(Weak::upgrade).any(|sent| sent.elapsed() >= TIME_FOR_LONG_HELLO);
        !is_overdue && self.rests_until.get() <= clock::unix_seconds()
    }

    /// The attempt holds the result while it waits.
    pub fn begin(&self, is_long: bool) -> Option<Rc<Instant>> {
        let sent = is_long.then(|| Rc::new(Instant::now()));
        let mut waiting = self.waiting.borrow_mut();
        waiting.retain(|earlier| earlier.strong_count() > 0);
        waiting.extend(sent.as_ref().map(Rc::downgrade));
        sent
    }

    pub fn finish(&self, begun: Option<Rc<Instant>>) {
        let now = clock::unix_seconds();
        if begun.is_some() {
            self.defeats.set(0);
        } else if self.rests_until.get() <= now && self.defeats.replace(1) > 0 {
            self.rest();
        }
    }

    pub fn rest(&self) {
        self.rests_until.set(clock::unix_seconds() + REST);
    }
}
