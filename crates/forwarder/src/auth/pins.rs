//! Proof by pins alone: the leaf's key, or an issuer's that signatures lead to from the leaf.
//!
//! webpki cannot do this walk, because it refuses the version 1 and CA:TRUE leaves that people make for themselves.

use dotray_policy::machine::Failure;
use dotray_policy::settings::Pin;
use dotray_policy::status::{Check, ProofKind};
use dotray_text::say;
use rustls::pki_types::{CertificateDer, SubjectPublicKeyInfoDer, UnixTime};
use sha2::{Digest, Sha256};
use webpki::RawPublicKeyEntity;
use x509_parser::prelude::X509Certificate;

use super::{Proof, Roots, not_after, out_of_date, parse, verifier};

pub(super) fn pin_of(bytes: &[u8]) -> Pin {
    Pin(Sha256::digest(bytes).into())
}

pub(super) fn prove(
    pins: &[Pin],
    roots: &Roots,
    leaf: &CertificateDer<'_>,
    others: &[CertificateDer<'_>],
    now: UnixTime,
) -> Result<Proof, Failure> {
    let first = parse(leaf)?;
    let mut shown = vec![pin_of(first.public_key().raw)];
    if pins.contains(&shown[0]) {
        // The key itself is trusted, so nothing that the certificate says of it matters, its dates included.
        return Ok(Proof::unbounded(vec![ProofKind::Pin]));
    }

    let root_keys = roots.anchors.iter().map(webpki::spki_for_anchor);
    let pinned_roots: Vec<_> = root_keys.filter(|key| pins.contains(&pin_of(key))).collect();
    let mut unused: Vec<_> = others.iter().filter_map(|der| parse(der).ok()).collect();
    let pinned_issuers = unused
        .iter()
        .map(|issuer| issuer.tbs_certificate.subject_pki.raw)
        .filter(|key| pins.contains(&pin_of(key)));
    let pinned_keys: Vec<&[u8]> = pinned_issuers.chain(pinned_roots.iter().map(|key| key.as_ref())).collect();

    // Each reached certificate, the number of issuers below it, and when the path to it ends.
    let mut reached = vec![(first, None, u64::MAX)];
    let mut dates = None;
    while let Some((child, issuers_below, expires)) = reached.pop() {
        if let Some(bound) = bound_passed(&child, now) {
            dates = dates.or(pinned_keys.first().map(|_| out_of_date(bound, now)));
            continue;
        }
        let expires = not_after(&child).min(expires);
        if pinned_keys.iter().any(|key| is_signed_by(&child, key)) {
            return Ok(Proof {
                kinds: vec![ProofKind::Pin],
                expires,
                warning: Some(say!(Chain::IssuerPinned)),
            });
        }
        let below = issuers_below.map_or(0, |count: u32| count + 1);
        let issued = |issuer: &mut X509Certificate<'_>| {
            issuer.subject() == child.issuer()
                && may_issue(issuer, below)
                && is_signed_by(&child, issuer.public_key().raw)
        };
        for issuer in unused.extract_if(.., issued) {
            shown.push(pin_of(issuer.public_key().raw));
            reached.push((issuer, Some(below), expires));
        }
    }
    Err(dates.unwrap_or_else(|| mismatch(pins, &shown, leaf, others)))
}

fn bound_passed(certificate: &X509Certificate<'_>, now: UnixTime) -> Option<u64> {
    let not_before = certificate.validity().not_before.timestamp().try_into().unwrap_or(0);
    match now.as_secs() {
        now if now < not_before => Some(not_before),
        now if now > not_after(certificate) => Some(not_after(certificate)),
        _ => None,
    }
}

/// Without this, any server that the pinned issuer signed for could sign for others.
fn may_issue(issuer: &X509Certificate<'_>, issuers_below: u32) -> bool {
    let is_authority = issuer.basic_constraints().ok().flatten().is_some_and(|constraints| {
        constraints.value.ca && constraints.value.path_len_constraint.is_none_or(|most| issuers_below <= most)
    });
    is_authority
        && issuer.key_usage().is_ok_and(|usage| usage.is_none_or(|usage| usage.value.key_cert_sign()))
}

fn is_signed_by(child: &X509Certificate<'_>, key: &[u8]) -> bool {
    let key = SubjectPublicKeyInfoDer::from(key);
    let (signed, signature) = (child.tbs_certificate.as_ref(), &child.signature_value.data);
    RawPublicKeyEntity::try_from(&key).is_ok_and(|key| {
        verifier::algorithms()
            .all
            .iter()
            .any(|&algorithm| key.verify_signature(algorithm, signed, signature).is_ok())
    })
}

/// `shown` holds the pins of the validated chain, the leaf's first.
pub(super) fn mismatch(
    pins: &[Pin],
    shown: &[Pin],
    leaf: &CertificateDer<'_>,
    others: &[CertificateDer<'_>],
) -> Failure {
    let list = |pins: &[Pin]| pins.iter().take(4).map(Pin::to_string).collect::<Vec<_>>().join(", ");
    let key_is_pinned = |der: &CertificateDer<'_>| {
        parse(der).is_ok_and(|other| pins.contains(&pin_of(other.public_key().raw)))
    };
    let why = say!(Chain::OtherPin { count: pins.len(), pin: list(pins), detail: list(shown) });
    let message = if others.iter().chain([leaf]).any(|der| pins.contains(&pin_of(der))) {
        say!(Chain::PinOfCertificate { why })
    } else if others.iter().any(key_is_pinned) {
        say!(Chain::PinOffPath { why })
    } else {
        why
    };
    Failure { shown: shown.to_vec(), ..Failure::because(Check::Pins, message) }
}
