//! Whether a server is who the settings say it is (RFC 8310, section 8; RFC 7858, section 4.2).

pub mod keys;
mod name;
mod pins;
mod roots;
mod verifier;

#[cfg(test)]
mod tests;

use std::time::{Duration, SystemTime};

use dotray_policy::machine::{Dates, Failure};
use dotray_policy::settings::Server;
use dotray_policy::status::{Check, ProofKind};
use dotray_policy::text::printable;
use rustls::pki_types::{CertificateDer, UnixTime};
use x509_parser::prelude::{FromDer, X509Certificate};

pub(crate) use roots::Roots;
pub(crate) use verifier::{client_config, failure_in, server_name, web_config};

/// Bounds the work that a server can cause.
const LONGEST_CHAIN: usize = 10;
/// A working server does not stay expired for longer; a wrong clock is then more likely.
const PLAUSIBLE_LAPSE: u64 = 90 * 86_400;

/// Evidence that a chain passed every check that the settings ask for. Only [`prove`] makes one.
#[derive(Debug)]
pub(crate) struct Proof {
    kinds: Vec<ProofKind>,
    /// In seconds since 1970.
    expires: u64,
    warning: Option<String>,
}

impl Proof {
    pub fn kinds(&self) -> &[ProofKind] {
        &self.kinds
    }

    pub fn expires(&self) -> u64 {
        self.expires
    }

    pub fn warning(&self) -> Option<&str> {
        self.warning.as_deref()
    }
}

/// The caller must know that the key of `chain[0]` signed the handshake.
pub(crate) fn prove(
    server: &Server,
    roots: &Roots,
    chain: &[CertificateDer<'_>],
    now: UnixTime,
) -> Result<Proof, Failure> {
    let chain = &chain[..chain.len().min(LONGEST_CHAIN)];
    let (leaf, others) =
        chain.split_first().ok_or_else(|| Failure::new(Check::Chain, "it showed no certificate"))?;
    match &server.name {
        Some(name) => name::prove(name, &server.pins, roots, leaf, others, now),
        None if !server.pins.is_empty() => pins::prove(&server.pins, roots, leaf, others, now),
        None => Err(Failure::new(Check::Settings, "it has neither a name nor a pin to check")),
    }
}

fn parse<'a>(der: &'a [u8]) -> Result<X509Certificate<'a>, Failure> {
    match X509Certificate::from_der(der) {
        Ok(([], certificate)) => Ok(certificate),
        _ => Err(Failure::new(Check::Chain, "its certificate is malformed")),
    }
}

fn not_after(certificate: &X509Certificate<'_>) -> u64 {
    certificate.validity().not_after.timestamp().try_into().unwrap_or(0)
}

fn subject(certificate: &X509Certificate<'_>) -> String {
    printable(&certificate.subject().to_string(), 120)
}

/// `bound` is the date that `now` is on the wrong side of.
fn out_of_date(bound: u64, now: UnixTime) -> Failure {
    let date = |seconds: u64| {
        // The formatter stops at the year 9999.
        httpdate::fmt_http_date(SystemTime::UNIX_EPOCH + Duration::from_secs(seconds.min(253_402_300_799)))
    };
    let (what, dates) = match now.as_secs().checked_sub(bound) {
        None => ("is not valid until", Dates::Implausible),
        Some(lapse) if lapse > PLAUSIBLE_LAPSE => ("expired on", Dates::Implausible),
        Some(_) => ("expired on", Dates::Lapsed),
    };
    let message = format!(
        "the chain check failed: a certificate {what} {}, and this computer's clock says {}",
        date(bound),
        date(now.as_secs())
    );
    Failure { check: Check::Chain, message, dates }
}
