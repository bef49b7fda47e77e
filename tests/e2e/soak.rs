use std::time::Duration;

use dotray_tests::soak::{Fault, Plan, run};

use crate::prelude::{PATIENCE, sealed};

/// How fast it recovers is for `make soak` to judge, on a machine that does nothing else.
#[test]
fn a_minute_of_random_faults_breaks_no_rule() {
    sealed(|| {
        let violations = run(&Plan {
            seed: 853,
            faults: usize::MAX,
            mix: Fault::usual_mix(),
            longest: Duration::from_secs(60),
            recovery: PATIENCE,
        });
        assert!(violations.is_empty(), "{violations:#?}");
    });
}
