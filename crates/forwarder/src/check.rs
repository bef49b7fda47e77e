//! Tests one server and explains each step, with the code that real connections use.

use std::cell::Cell;
use std::sync::Arc;
use std::time::Duration;

use dotray_policy::insight::{Outcome, Step};
use dotray_policy::machine::{Dial, Endpoint, Failure, Machine, Network, endpoints, own_addresses, timers};
use dotray_policy::settings::{Server, Settings};
use dotray_policy::status::{Check, ProofKind};
use dotray_policy::text::without_secrets;
use dotray_system::network;
use futures_util::future::join_all;
use tokio::runtime::{Builder, Runtime};
use tokio::task::LocalSet;
use tokio::time::timeout;

use crate::auth::{Roots, keys};
use crate::control::{Connection, Request, Response};
use crate::discovery::{self, Found};
use crate::dnssec::Validation;
use crate::settings_file::SettingsFile;
use crate::task::first_success;
use crate::transport::{self, Progress, Verdict, clear};

const PATIENCE: Duration = timers::GIVE_UP;
/// For each transport.
const MOST_TRIES: usize = 4;

/// Returns whether the server proved itself and answered, on any of its transports.
pub fn run(server: &Server, file: &SettingsFile, report: &mut dyn FnMut(Step)) -> Result<bool, String> {
    let settings = file.load()?;
    let roots = Arc::new(file.roots(&settings)?);
    let report = &mut |step: Step| report(Step { detail: without_secrets(&step.detail), ..step });
    runtime()?.block_on(async {
        let found = match (server.dane || server.addresses.is_empty()).then(|| find(server, file, settings)) {
            Some(finding) => finding.await,
            None => Ok(Found::recalled(own_addresses(server))),
        };
        let found = match found {
            Ok(found) => found,
            Err(detail) => {
                report(Step {
                    check: Check::Address,
                    address: None,
                    transport: None,
                    outcome: Outcome::Failed,
                    detail,
                    certificates: Vec::new(),
                });
                return Ok(false);
            }
        };
        let (all, mut passed) = (endpoints(server, &found.directions.addresses, None), false);
        for &transport in &server.transports {
            for endpoint in all.iter().filter(|endpoint| endpoint.transport == transport).take(MOST_TRIES) {
                let ending = try_endpoint(server, endpoint, &roots, &found, report).await;
                passed |= ending == Ending::Passed;
                if ending != Ending::Unreachable {
                    break;
                }
            }
        }
        Ok(passed)
    })
}

fn runtime() -> Result<Runtime, String> {
    Builder::new_current_thread().enable_all().build().map_err(|error| error.to_string())
}

/// Reports each server's index with its round trip, as they come: `None` if it did not prove itself and answer. The
/// servers must have addresses.
pub fn time(
    servers: &[Server],
    file: &SettingsFile,
    report: &dyn Fn(usize, Option<Duration>),
) -> Result<(), String> {
    let roots = Arc::new(file.roots(&file.load()?)?);
    let time_one = async |(index, server): (usize, &Server)| {
        let found = Found::recalled(own_addresses(server));
        let attempt = async |endpoint| {
            let dial = Dial { must_prove: true, ..Dial::trial(server.clone(), endpoint) };
            let session = std::rc::Rc::new(found.session(&dial, &roots));
            Some(transport::open(&dial, &session, &mut |_| {}).await.ok()?.handshake.round_trip)
        };
        // One address of each family, on every transport.
        let addresses: Vec<_> = found.directions.addresses.iter().take(2).copied().collect();
        let race = first_success(endpoints(server, &addresses, None).into_iter().map(&attempt));
        report(index, timeout(PATIENCE, race).await.ok().flatten());
    };
    LocalSet::new().block_on(&runtime()?, join_all(servers.iter().enumerate().map(&time_one)));
    Ok(())
}

/// Through the running forwarder, which looks up privately if it can.
async fn find(server: &Server, file: &SettingsFile, settings: Settings) -> Result<Found, String> {
    let running = Connection::open()
        .ok()
        .flatten()
        .and_then(|mut running| running.ask(&Request::Find(server.clone())).ok());
    match running {
        Some(Response::Found(found)) => Ok(found),
        Some(Response::Refused(refusal)) => Err(refusal.message),
        _ => {
            let anchors = Arc::new(file.anchors(&settings)?);
            let machine = Machine::new(
                settings,
                Network { resolvers: network::current().resolvers, ..Network::default() },
            );
            let permit = machine.permit_to_find_server().ok_or("it cannot be looked up")?;
            discovery::find(server, &Validation::new(anchors, clear::exchanges(permit)))
                .await
                .map_err(|failure| failure.message)
        }
    }
}

#[derive(PartialEq)]
enum Ending {
    Passed,
    Failed,
    Unreachable,
}

async fn try_endpoint(
    server: &Server,
    endpoint: &Endpoint,
    roots: &Arc<Roots>,
    found: &Found,
    report: &mut dyn FnMut(Step),
) -> Ending {
    let dial = Dial::trial(server.clone(), endpoint.clone());
    let (mut next, mut proven) = (Check::Address, false);
    let is_in_handshake = Cell::new(false);
    let mut say = |check, outcome, detail, certificates| {
        report(Step {
            check,
            address: Some(endpoint.address),
            transport: Some(endpoint.transport),
            outcome,
            detail,
            certificates,
        });
    };
    let mut watch = |progress: Progress<'_>| match progress {
        Progress::Reached if is_in_handshake.replace(true) => {}
        Progress::Reached => {
            let source = match (server.addresses.is_empty(), found.by_srv) {
                (false, _) => "",
                (true, false) => ", found by the name's own address records",
                (true, true) => ", found by SRV records that validate",
            };
            say(
                Check::Address,
                Outcome::Passed,
                format!("{} answers, for {}{source}", endpoint.address, endpoint.transport),
                Vec::new(),
            );
            next = Check::Tls;
        }
        Progress::Secured(version, chain) => {
            is_in_handshake.set(false);
            say(Check::Tls, Outcome::Passed, version.into(), keys::describe(chain, server))
        }
        Progress::Judged(verdict) => {
            explain(server, verdict, roots)
                .into_iter()
                .for_each(|(check, outcome, detail)| say(check, outcome, detail, Vec::new()));
            (next, proven) = (Check::Reply, verdict.is_ok());
        }
    };
    let session = std::rc::Rc::new(found.session(&dial, roots));
    let mut outcome = timeout(PATIENCE, transport::open(&dial, &session, &mut watch)).await;
    if outcome.is_err() && is_in_handshake.get() {
        session.shorten_hello();
        outcome = timeout(PATIENCE, transport::open(&dial, &session, &mut watch)).await;
    }
    match outcome.unwrap_or_else(|_| {
        Err(Failure::new(next, format!("no answer from {} in {} s", endpoint.address, PATIENCE.as_secs())))
    }) {
        Ok(opened) => {
            let (full, taken) = opened.edns;
            let quirk = taken
                .and_then(|taken| taken.quirk(full))
                .map(|quirk| format!(". {quirk}"))
                .unwrap_or_default();
            let trip = opened.handshake.round_trip.as_millis();
            let detail =
                format!("it answers a question that needs recursion; a round trip takes {trip} ms{quirk}");
            say(Check::Reply, Outcome::Passed, detail, Vec::new());
            if proven { Ending::Passed } else { Ending::Failed }
        }
        Err(failure) => {
            // A failed proof has had its own step.
            if next != Check::Reply || failure.check == Check::Reply {
                say(failure.check, Outcome::Failed, failure.message, Vec::new());
            }
            if next == Check::Address { Ending::Unreachable } else { Ending::Failed }
        }
    }
}

fn explain(server: &Server, verdict: &Verdict, roots: &Roots) -> Vec<(Check, Outcome, String)> {
    let by_name =
        verdict.as_ref().map_or(server.name.is_some() && !server.dane && !server.raw_key, |proof| {
            proof.kinds().contains(&ProofKind::Name)
        });
    let why_not = match (server.raw_key, server.dane) {
        (true, _) => "it shows a raw key, and no certificate",
        (false, true) => "the TLSA records decide",
        (false, false) => "no name is set",
    };
    let anchor = if server.dane {
        "the issuer that the TLSA records allow".into()
    } else {
        format!("one of {}", roots.for_server(server).source())
    };
    let warning = verdict
        .as_ref()
        .ok()
        .and_then(|proof| proof.warning())
        .map(|warning| format!(". {warning}"))
        .unwrap_or_default();
    let mut steps = vec![
        (Check::Chain, by_name, if by_name { format!("it leads to {anchor}") } else { why_not.into() }),
        (
            Check::Name,
            by_name,
            if by_name { format!("it is for {}", server.label()) } else { why_not.into() },
        ),
        (Check::Dane, true, "a TLSA record that validates as secure matches".into()),
        (
            Check::Pins,
            !server.pins.is_empty(),
            if server.pins.is_empty() { "no pins are set".into() } else { format!("a pin matches{warning}") },
        ),
    ];
    steps.retain(|(check, ..)| *check != Check::Dane || server.dane);
    let mut explained = Vec::new();
    for (check, applies, detail) in steps {
        match verdict {
            Err(Some(failure)) if failure.check == check => {
                let mistake =
                    failure.likely_mistake.map(|mistake| format!(". {mistake}")).unwrap_or_default();
                return [explained, vec![(check, Outcome::Failed, format!("{}{mistake}", failure.message))]]
                    .concat();
            }
            Err(None) if check == Check::Pins => explained.push((
                check,
                Outcome::Failed,
                "with no name and no pin it cannot be authenticated".into(),
            )),
            _ => explained.push((check, if applies { Outcome::Passed } else { Outcome::Skipped }, detail)),
        }
    }
    explained
}
