//! Finds out whether a portal holds the network, from the probe URLs and the Captive Portal API (RFC 8908).

use std::cell::Cell;
use std::io;
use std::net::{IpAddr, SocketAddr};
use std::rc::Rc;
use std::time::{Duration, SystemTime};

use dotray_policy::machine::{ClearPermit, Finding, ProbeReport};
use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use rustls::pki_types::ServerName;
use serde::Deserialize;
use tokio::net::TcpStream;
use tokio::time::{Instant, timeout, timeout_at};
use tokio_rustls::TlsConnector;
use url::Url;

use super::{connect, http};
use crate::auth::{Roots, web_config};
use crate::lookup::resolve;
use crate::transport::clear;

const TIME_TO_PROBE: Duration = Duration::from_secs(4);
/// Once one source has answered, the others get as long again, and at least this.
const SECOND_OPINION: Duration = Duration::from_millis(300);
const LONGEST_URL: usize = 4096;
const CLOCK_TOLERANCE: Duration = Duration::from_secs(3600);

enum Source<'a> {
    Probe(&'a Url),
    Api(&'a Url),
}

pub(crate) async fn run(
    permit: &ClearPermit,
    urls: &[Url],
    api: Option<&Url>,
    roots: &Roots,
    found: &ApiAddress,
) -> ProbeReport {
    let api = api.filter(|api| api.scheme() == "https");
    let sources = api.map(Source::Api).into_iter().chain(urls.iter().map(Source::Probe));
    let mut race = FuturesUnordered::from_iter(sources.enumerate().map(|(rank, source)| async move {
        let report = match source {
            Source::Probe(url) => fetch(permit, url).await,
            Source::Api(url) => ask_api(permit, url, urls.first(), roots, found).await,
        };
        Some((rank, report?))
    }));
    let began = Instant::now();
    let (mut deadline, mut reports) = (began + TIME_TO_PROBE, Vec::new());
    while let Ok(Some(outcome)) = timeout_at(deadline, race.next()).await {
        if let Some(report) = outcome {
            reports.push(report);
            deadline = deadline.min(Instant::now() + began.elapsed().max(SECOND_OPINION));
        }
    }
    // Portals often let one well-known probe through, so any sign of a portal wins.
    reports.sort_by_key(|(rank, report)| (report.finding == Finding::Open, *rank));
    ProbeReport {
        clock_differs: reports.iter().find_map(|(_, report)| report.clock_differs),
        seconds_left: reports.iter().find_map(|(_, report)| report.seconds_left),
        round_trip: reports.iter().find_map(|(_, report)| report.round_trip),
        finding: reports.into_iter().next().map(|(_, report)| report.finding).unwrap_or_default(),
    }
}

async fn fetch(permit: &ClearPermit, url: &Url) -> Option<ProbeReport> {
    let mut stream = reach(permit, url).await?;
    let portal = |page: Url| ProbeReport { finding: Finding::Portal(page), ..ProbeReport::default() };
    let (asked, is_far) = (Instant::now(), stream.peer_addr().is_ok_and(|peer| is_beyond_uplink(peer.ip())));
    match http::get(&mut stream, url, "*/*").await {
        Ok(response) if response.status == 204 => {
            let gap = |date: SystemTime| date.elapsed().unwrap_or_else(|ahead| ahead.duration());
            let clock_differs = response.date.map(|date| gap(date) > CLOCK_TOLERANCE);
            let round_trip = is_far.then(|| asked.elapsed());
            Some(ProbeReport { finding: Finding::Open, clock_differs, seconds_left: None, round_trip })
        }
        // A proxy that cannot reach the internet is no login page.
        Ok(response) if matches!(response.status, 502 | 504) && response.location.is_none() => None,
        Ok(response) => Some(portal(
            response.location.and_then(|location| web_page(url, &location)).unwrap_or_else(|| url.clone()),
        )),
        Err(error) if error.kind() == io::ErrorKind::InvalidData => Some(portal(url.clone())),
        Err(_) => None,
    }
}

fn is_beyond_uplink(ip: IpAddr) -> bool {
    match ip.to_canonical() {
        // The last is 100.64.0.0/10, which providers use inside their own networks (RFC 6598).
        IpAddr::V4(ip) => !(ip.is_private() || ip.is_link_local() || ip.to_bits() >> 22 == 0x191),
        IpAddr::V6(ip) => !(ip.is_unique_local() || ip.is_unicast_link_local()),
    }
}

/// Where the API last answered.
pub(crate) type ApiAddress = Rc<Cell<Option<SocketAddr>>>;

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
struct Session {
    captive: bool,
    user_portal_url: Option<String>,
    seconds_remaining: Option<u64>,
}

async fn ask_api(
    permit: &ClearPermit,
    url: &Url,
    fallback: Option<&Url>,
    roots: &Roots,
    found: &ApiAddress,
) -> Option<ProbeReport> {
    let tcp = reach(permit, url).await?;
    let address = tcp.peer_addr().ok();
    let session = read_session(tcp, url, roots).await?;
    found.set(address);
    let page = || session.user_portal_url.and_then(|page| web_page(url, &page)).or_else(|| fallback.cloned());
    Some(ProbeReport {
        finding: if session.captive { Finding::Portal(page()?) } else { Finding::Open },
        seconds_left: session.seconds_remaining.filter(|_| !session.captive),
        ..ProbeReport::default()
    })
}

pub(crate) async fn time_left(address: SocketAddr, url: &Url, roots: &Roots) -> Option<u64> {
    let ask = async { read_session(TcpStream::connect(address).await.ok()?, url, roots).await };
    timeout(TIME_TO_PROBE, ask).await.ok()?.filter(|session| !session.captive)?.seconds_remaining
}

async fn read_session(tcp: TcpStream, url: &Url, roots: &Roots) -> Option<Session> {
    let name = ServerName::try_from(url.host_str()?.trim_matches(['[', ']']).to_owned()).ok()?;
    let mut stream = TlsConnector::from(web_config(roots)).connect(name, tcp).await.ok()?;
    let response = http::get(&mut stream, url, "application/captive+json")
        .await
        .ok()
        .filter(|response| response.status == 200)?;
    serde_json::from_slice(&response.body(&mut stream).await).ok()
}

/// Only `http` and `https`, and without the `user@` that could disguise the host.
pub(crate) fn web_page(base: &Url, reference: &str) -> Option<Url> {
    let mut page = base.join(reference).ok().filter(|page| matches!(page.scheme(), "http" | "https"))?;
    page.set_username("").and_then(|()| page.set_password(None)).ok()?;
    (page.as_str().len() <= LONGEST_URL).then_some(page)
}

async fn reach(permit: &ClearPermit, url: &Url) -> Option<TcpStream> {
    let (host, exchange) = (url.host_str()?, clear::exchanges(permit.clone()));
    connect(host, url.port_or_known_default()?, resolve(&exchange, host)).await.ok()
}
