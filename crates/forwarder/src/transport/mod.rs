//! The ways a query leaves the machine.

pub(crate) mod clear;
mod sessions;
pub(crate) mod tls;

use std::pin::Pin;
use std::task::Poll;

pub(crate) use sessions::Sessions;

/// Futures that run side by side in the caller's task, so that all of them stop the moment it does.
pub(crate) struct Race<'a, T>(Vec<Pin<Box<dyn Future<Output = T> + 'a>>>);

impl<'a, T> Race<'a, T> {
    pub fn new<F: Future<Output = T> + 'a>(runners: impl IntoIterator<Item = F>) -> Self {
        Self(runners.into_iter().map(|runner| Box::pin(runner) as _).collect())
    }

    /// The next result, until all have finished.
    pub async fn next(&mut self) -> Option<T> {
        std::future::poll_fn(|context| {
            for index in 0..self.0.len() {
                if let Poll::Ready(result) = self.0[index].as_mut().poll(context) {
                    drop(self.0.remove(index));
                    return Poll::Ready(Some(result));
                }
            }
            if self.0.is_empty() { Poll::Ready(None) } else { Poll::Pending }
        })
        .await
    }
}

impl<T> Race<'_, Option<T>> {
    pub async fn first_success(mut self) -> Option<T> {
        loop {
            if let Some(found) = self.next().await? {
                return Some(found);
            }
        }
    }
}
