//! The system's store of root certificates.

/// Windows starts with a few, and fetches another only when its own TLS meets it, which also takes DNS.
pub const ARE_FETCHED_LATE: bool = cfg!(windows);
