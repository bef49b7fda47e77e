//! Lets hickory's validator, which must be `Send`, ask its questions through code on this thread.

use std::pin::Pin;
use std::sync::{Arc, Mutex, PoisonError};

use futures_util::{Stream, stream};
use hickory_net::NetError;
use hickory_net::runtime::TokioRuntimeProvider;
use hickory_net::xfer::DnsHandle;
use hickory_proto::op::{DnsRequest, DnsResponse, Message, Query};
use tokio::sync::{mpsc, oneshot};

pub(super) type Question = (Query, oneshot::Sender<Option<Message>>);

#[derive(Clone)]
pub(super) struct Bridge {
    questions: mpsc::UnboundedSender<Question>,
    /// The reply to the next question, which is the one to be validated.
    prepared: Arc<Mutex<Option<Message>>>,
}

impl Bridge {
    pub fn new() -> (Self, mpsc::UnboundedReceiver<Question>) {
        let (questions, received) = mpsc::unbounded_channel();
        (Self { questions, prepared: Arc::default() }, received)
    }

    pub fn prepare(&self, reply: Message) {
        *self.prepared.lock().unwrap_or_else(PoisonError::into_inner) = Some(reply);
    }
}

impl DnsHandle for Bridge {
    type Response = Pin<Box<dyn Stream<Item = Result<DnsResponse, NetError>> + Send>>;
    type Runtime = TokioRuntimeProvider;

    fn send(&self, request: DnsRequest) -> Self::Response {
        let (sender, reply) = oneshot::channel();
        match (self.prepared.lock().unwrap_or_else(PoisonError::into_inner).take(), request.queries.first()) {
            (Some(prepared), _) => _ = sender.send(Some(prepared)),
            (None, Some(query)) => _ = self.questions.send((query.clone(), sender)),
            (None, None) => {}
        }
        Box::pin(stream::once(async {
            let message = reply.await.ok().flatten().ok_or(NetError::Timeout)?;
            Ok(DnsResponse::from_message(message)?)
        }))
    }
}
