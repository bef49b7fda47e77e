//! The Windows programs from their installer, under Wine, each test on a fresh Windows in a sealed network.

mod app;
mod forwarding;
mod installer;
mod machine;
mod runner;
mod system_dns;

mod prelude {
    pub use dotray_tests::clients::*;
    pub use dotray_tests::peers::*;
    pub use dotray_tests::pki::*;
    pub use dotray_tests::process::*;
    pub use dotray_tests::product::{FIRST, World, alerts};
    pub use dotray_tests::seal::*;
    pub use serde_json::json;

    pub use crate::machine::*;
}
