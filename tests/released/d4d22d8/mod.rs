//! What release d4d22d8 added to the public interface on Linux.

mod forwarder;
mod policy;
mod system;
