//! Says why no path leads from a certificate to a trusted root, and which honest mistake is the likely cause.

use dotray_policy::machine::Failure;
use dotray_policy::status::Check;
use dotray_policy::text::printable;
use dotray_text::say;
use rustls::pki_types::{CertificateDer, UnixTime};
use x509_parser::prelude::X509Certificate;
use x509_parser::public_key::PublicKey;

use super::{Roots, Source, out_of_date, parse};

const LEAST_RSA_BITS: usize = 2048;
/// The signature is supported, so the fault may be the curve.
const ECDSA_WITH_SHA_2: &str = "ECDSA/SHA-2";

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
    let unsupported = |why| (why, Some(say::Mistake::Unsupported));
    let (why, mistake) = match error {
        CertExpired { not_after: bound, .. } | CertNotValidYet { not_before: bound, .. } => {
            return out_of_date(bound.as_secs(), now);
        }
        UnknownIssuer => {
            let issuer = printable(&top.issuer().to_string(), 120);
            let mistake = if is_self_signed {
                Some(say::Mistake::SelfSigned)
            } else {
                issuers.is_empty().then_some(say::Mistake::NoIntermediate)
            };
            let why = match &roots.source {
                Source::System => say!(Chain::NotToSystem { detail: issuer }),
                Source::SystemAndShipped => say!(Chain::NotToShipped { detail: issuer }),
                Source::File(path) => say!(Chain::NotToFile { path: path.display(), detail: issuer }),
                Source::Tlsa => say!(Chain::NotToTlsa { detail: issuer }),
            };
            (why, mistake)
        }
        CaUsedAsEndEntity => {
            (say!(Chain::AuthorityAsServer), is_self_signed.then_some(say::Mistake::SelfSigned))
        }
        UnsupportedCertVersion => unsupported(say!(Chain::VersionOne)),
        UnsupportedCriticalExtension => unsupported(say!(Chain::CriticalExtension)),
        UnsupportedSignatureAlgorithmContext(_) | UnsupportedSignatureAlgorithmForPublicKeyContext(_) => {
            let detail = algorithms(leaf, &issuers);
            unsupported(if detail.contains(ECDSA_WITH_SHA_2) {
                say!(Chain::AlgorithmOrCurve { detail })
            } else {
                say!(Chain::Algorithm { detail })
            })
        }
        InvalidSignatureForPublicKey if issuers.iter().any(is_weak) => unsupported(say!(Chain::WeakRsa)),
        InvalidSignatureForPublicKey => (say!(Chain::FalseSignature), None),
        RequiredEkuNotFoundContext(_) => (say!(Chain::NotForServers), None),
        other => (say!(Chain::Invalid { detail: printable(&other.to_string(), 200) }), None),
    };
    Failure { mistake, ..Failure::because(Check::Chain, say!(Chain::Failed { why })) }
}

fn is_weak(certificate: &X509Certificate<'_>) -> bool {
    matches!(certificate.public_key().parsed(), Ok(PublicKey::RSA(key)) if key.key_size() < LEAST_RSA_BITS)
}

fn algorithms(leaf: &X509Certificate<'_>, issuers: &[X509Certificate<'_>]) -> String {
    let name = |identifier: String| {
        match identifier.as_str() {
            "1.2.840.113549.1.1.5" => "RSA/SHA-1",
            "1.2.840.113549.1.1.10" => "RSA-PSS",
            "1.2.840.113549.1.1.11" => "RSA/SHA-256",
            "1.2.840.113549.1.1.14" => "RSA/SHA-224",
            "1.2.840.10045.4.1" => "ECDSA/SHA-1",
            "1.2.840.10045.4.3.1" => "ECDSA/SHA-224",
            "1.2.840.10045.4.3.2" | "1.2.840.10045.4.3.3" | "1.2.840.10045.4.3.4" => ECDSA_WITH_SHA_2,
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
