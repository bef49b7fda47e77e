//! Says why no path leads from a certificate to a trusted root, and which honest mistake is the likely cause.

use dotray_policy::machine::Failure;
use dotray_policy::status::Check;
use dotray_policy::text::printable;
use rustls::pki_types::{CertificateDer, UnixTime};
use x509_parser::prelude::X509Certificate;
use x509_parser::public_key::PublicKey;

use super::{Roots, out_of_date, parse};

const LEAST_RSA_BITS: usize = 2048;

const NO_INTERMEDIATE: &str = "It sent only its own certificate, so most likely the intermediate certificate is missing. Ask whoever runs it to serve the full chain, or set `ca_file` if its authority is a private one.";
const SELF_SIGNED: &str = "Its certificate is self-signed. If the server is yours, set its pin in place of the name. If not, this may be an impostor.";
const UNSUPPORTED: &str = "That is no sign of an impostor. Ask whoever runs it for another certificate, or set the pin of its own key in place of the name.";

pub(super) fn explain(
    error: webpki::Error,
    leaf: &X509Certificate<'_>,
    others: &[CertificateDer<'_>],
    roots: &Roots,
    now: UnixTime,
) -> Failure {
    use webpki::Error::*;
    let issuers: Vec<_> = others.iter().filter_map(|der| parse(der).ok()).collect();
    let top = issuers.last().unwrap_or(leaf);
    let is_self_signed = leaf.issuer() == leaf.subject();
    let unsupported = |what: &str| (format!("DoTray does not support {what}"), Some(UNSUPPORTED));
    let (cause, likely_mistake) = match error {
        CertExpired { not_after: bound, .. } | CertNotValidYet { not_before: bound, .. } => {
            return out_of_date(bound.as_secs(), now);
        }
        UnknownIssuer => {
            let issuer = printable(&top.issuer().to_string(), 120);
            let mistake = if is_self_signed {
                Some(SELF_SIGNED)
            } else {
                issuers.is_empty().then_some(NO_INTERMEDIATE)
            };
            (format!("expected a chain to one of {}, but it ends at {issuer}", roots.source), mistake)
        }
        CaUsedAsEndEntity => (
            "its certificate is an authority's own, which only a pin without a name can prove".into(),
            is_self_signed.then_some(SELF_SIGNED),
        ),
        UnsupportedCertVersion => {
            unsupported("a certificate of version 1, which only a pin without a name can prove")
        }
        UnsupportedCriticalExtension => unsupported("an extension that the chain marks as critical"),
        UnsupportedSignatureAlgorithmContext(_) | UnsupportedSignatureAlgorithmForPublicKeyContext(_) => {
            unsupported(&format!("one of the chain's signatures or keys: {}", algorithms(leaf, &issuers)))
        }
        InvalidSignatureForPublicKey if issuers.iter().any(is_weak) => {
            unsupported("RSA keys of under 2048 bits")
        }
        InvalidSignatureForPublicKey => ("a signature in the chain is false".into(), None),
        RequiredEkuNotFoundContext(_) => {
            ("its certificate is not for servers: its extended key usage lacks serverAuth".into(), None)
        }
        other => (printable(&format!("the chain is not valid ({other})"), 200), None),
    };
    Failure { likely_mistake, ..Failure::new(Check::Chain, format!("the chain check failed: {cause}")) }
}

fn is_weak(certificate: &X509Certificate<'_>) -> bool {
    matches!(certificate.public_key().parsed(), Ok(PublicKey::RSA(key)) if key.key_size() < LEAST_RSA_BITS)
}

fn algorithms(leaf: &X509Certificate<'_>, issuers: &[X509Certificate<'_>]) -> String {
    let name = |identifier: String| {
        match identifier.as_str() {
            "1.2.840.113549.1.1.5" => "RSA with SHA-1",
            "1.2.840.113549.1.1.10" => "RSA-PSS",
            "1.2.840.113549.1.1.11" => "RSA with SHA-256",
            "1.2.840.113549.1.1.14" => "RSA with SHA-224",
            "1.2.840.10045.4.1" => "ECDSA with SHA-1",
            "1.2.840.10045.4.3.1" => "ECDSA with SHA-224",
            "1.2.840.10045.4.3.2" | "1.2.840.10045.4.3.3" | "1.2.840.10045.4.3.4" => {
                "ECDSA on a curve other than P-256, P-384 or P-521, if it has one"
            }
            "2.16.840.1.101.3.4.3.2" => "DSA",
            "1.3.101.113" => "Ed448",
            sha3 if sha3.starts_with("2.16.840.1.101.3.4.3.1") || sha3 == "2.16.840.1.101.3.4.3.9" => "SHA-3",
            other => other,
        }
        .to_owned()
    };
    let mut names: Vec<_> = [leaf]
        .into_iter()
        .chain(issuers)
        .map(|each| name(each.signature_algorithm.algorithm.to_id_string()))
        .collect();
    names.dedup();
    printable(&names.join("; "), 200)
}
