//! The ways a query leaves the machine.

pub(crate) mod clear;
pub(crate) mod connect;
mod dtls;
mod https;
mod sessions;
mod tls;

use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
pub(crate) use sessions::{Session, Sessions};

/// Runs the attempts side by side in the caller's task, so that all of them stop the moment it does.
pub(crate) async fn first_success<T>(
    attempts: impl Iterator<Item = impl Future<Output = Option<T>>>,
) -> Option<T> {
    attempts.collect::<FuturesUnordered<_>>().filter_map(std::future::ready).next().await
}
