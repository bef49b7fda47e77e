//! What HTTP and QUIC share: each question is a request of its own.

use std::fmt::Display;
use std::task::{Context, Poll};

use dotray_policy::machine::timers::LONGEST_QUERY_LIFE;
use dotray_text::Message;
use futures_util::stream::FuturesUnordered;
use futures_util::{FutureExt, StreamExt};

use super::interface::{Queue, Received};
use crate::wire::{Reply, next_frame};

pub(super) enum Fault {
    /// This query failed, and others may not.
    Query(Message),
    /// The same, for a reason that may soon be gone.
    Passing(Message),
    /// The connection is no longer any good, as after GOAWAY. Its queries are sent again on another.
    Connection(Message),
}

impl Fault {
    pub fn connection(error: impl Display) -> Self {
        Self::Connection(Message::foreign(error))
    }

    pub fn into_cause(self) -> Message {
        let (Self::Query(cause) | Self::Passing(cause) | Self::Connection(cause)) = self;
        cause
    }
}

/// `request` gives `None` for a reply that is to be ignored. `is_open` also drives the connection, if it needs that.
pub(super) async fn carry<F: Future<Output = Result<Option<Vec<u8>>, Fault>>>(
    queue: &dyn Queue,
    request: impl Fn(Vec<u8>) -> F,
    mut is_open: impl FnMut(&mut Context<'_>) -> bool,
) {
    let (mut in_flight, mut queries) = (FuturesUnordered::new(), Vec::new());
    std::future::poll_fn(|context| {
        queries.clear();
        if !queue.take(&mut queries, context.waker()) {
            return Poll::Ready(());
        }
        let mut rest = &queries[..];
        while let Some(query) = next_frame(&mut rest) {
            let id = Reply::id(query).unwrap_or(0);
            // A request whose query has long been given up must not hold its stream for ever.
            in_flight.push(
                tokio::time::timeout(LONGEST_QUERY_LIFE, request(query.to_vec()))
                    .map(move |outcome| (id, outcome)),
            );
        }
        let mut is_broken = false;
        let mut finished = std::iter::from_fn(|| {
            loop {
                let Poll::Ready(Some((id, outcome))) = in_flight.poll_next_unpin(context) else {
                    return None;
                };
                match outcome {
                    Ok(Ok(Some(reply))) => return Some(Received::Reply(reply.into())),
                    Ok(Ok(None)) | Err(_) => {}
                    Ok(Err(Fault::Query(_) | Fault::Passing(_))) => return Some(Received::Refusal(id)),
                    Ok(Err(Fault::Connection(_))) => is_broken = true,
                }
            }
        });
        queue.deliver(&mut finished);
        let is_over = is_broken || (!is_open(context) && in_flight.is_empty());
        if is_over { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
}
