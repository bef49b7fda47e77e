//! What the desktop is known to show, so that it is not drawn twice.

use std::cell::RefCell;
use std::time::Duration;

/// Explorer is back within seconds, but some desktops never have a tray.
pub fn pause_after(failures: u32) -> Duration {
    Duration::from_secs((failures / 30 + 1).min(10).into())
}

pub struct Shown<T>(RefCell<Option<T>>);

impl<T: PartialEq> Shown<T> {
    pub const fn nothing() -> Self {
        Self(RefCell::new(None))
    }

    /// After a failure nothing is known, since the drawing may have got half-way.
    pub fn show<E>(&self, wanted: T, draw: impl FnOnce() -> Result<(), E>) -> Result<(), E> {
        if self.0.take().as_ref() != Some(&wanted) {
            draw()?;
        }
        self.0.replace(Some(wanted));
        Ok(())
    }

    pub fn forget(&self) {
        self.0.take();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_was_really_drawn_is_not_drawn_again() {
        let (shown, mut tried) = (Shown::nothing(), Vec::new());
        for (icon, works) in [("green", true), ("green", true), ("red", false), ("red", true), ("red", true)]
        {
            _ = shown.show(icon, || {
                tried.push(icon);
                works.then_some(()).ok_or(())
            });
        }
        assert_eq!(tried, ["green", "red", "red"]);
    }
}
