//! Work on the forwarder's own thread.

use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use tokio::task::{AbortHandle, spawn_local};

/// A task that ends when this is dropped, and is never polled again.
pub(crate) struct Task(AbortHandle);

impl Task {
    pub fn spawn(work: impl Future<Output = ()> + 'static) -> Self {
        Self(spawn_local(work).abort_handle())
    }

    pub fn is_finished(&self) -> bool {
        self.0.is_finished()
    }
}

impl Drop for Task {
    fn drop(&mut self) {
        self.0.abort();
    }
}

/// Runs the attempts side by side in the caller's task, so that all of them stop the moment it does.
pub(crate) async fn first_success<T>(
    attempts: impl Iterator<Item = impl Future<Output = Option<T>>>,
) -> Option<T> {
    attempts.collect::<FuturesUnordered<_>>().filter_map(std::future::ready).next().await
}
