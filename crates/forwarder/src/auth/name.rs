//! Proof by name: a path to a trusted root, the name in subjectAltName, and any pins on that same path.

use std::net::IpAddr;

use dotray_policy::machine::Failure;
use dotray_policy::settings::{HostName, Pin};
use dotray_policy::status::{Check, ProofKind};
use dotray_policy::text::printable;
use dotray_text::say;
use rustls::pki_types::{CertificateDer, ServerName, UnixTime};
use webpki::{EndEntityCert, KeyUsage, VerifiedPath};
use x509_parser::asn1_rs::{Any, FromDer, Ia5String};
use x509_parser::prelude::{GeneralName, X509Certificate};

use super::chain_faults::explain;
use super::{Proof, Roots, not_after, parse, pins, verifier};

/// id-on-dnsSRV, 1.3.6.1.5.5.7.8.7 (RFC 4985).
const SRV_NAME: [u8; 8] = [0x2b, 6, 1, 5, 5, 7, 8, 7];

/// A further condition on the path, and the failure if no path meets it.
pub(super) type Demand<'a> = (&'a dyn Fn(&VerifiedPath<'_>) -> bool, &'a Failure);

pub(super) fn prove(
    name: &HostName,
    pins: &[Pin],
    roots: &Roots,
    leaf: &CertificateDer<'_>,
    others: &[CertificateDer<'_>],
    now: UnixTime,
    demand: Option<Demand<'_>>,
) -> Result<Proof, Failure> {
    let parsed = parse(leaf)?;
    let explain = |error| explain(error, &parsed, others, roots, now);
    let entity = EndEntityCert::try_from(leaf).map_err(explain)?;
    let find_path = |accept: &dyn Fn(&VerifiedPath<'_>) -> bool| {
        let check = |path: &VerifiedPath<'_>| accept(path).then_some(()).ok_or(webpki::Error::UnknownIssuer);
        let algorithms = verifier::algorithms().all;
        entity.verify_for_usage(
            algorithms,
            &roots.anchors,
            others,
            now,
            KeyUsage::server_auth(),
            None,
            Some(&check),
        )
    };
    let any_path = find_path(&|_| true).map_err(explain)?;

    let by_dns_id = ServerName::try_from(name.as_str())
        .is_ok_and(|name| entity.verify_is_valid_for_subject_name(&name).is_ok());
    let srv_id = format!("_domain-s.{name}");
    let by_srv_id = name.ip().is_none() && srv_ids(&parsed).any(|shown| shown.eq_ignore_ascii_case(&srv_id));
    // Name constraints on DNS names say nothing about SRV-IDs, so a constrained issuer could forge any of them.
    let names = |path: &VerifiedPath<'_>| by_dns_id || (by_srv_id && !is_constrained(path));
    let pinned = |path: &VerifiedPath<'_>| pins.is_empty() || keys(path).iter().any(|key| pins.contains(key));

    let allowed = |path: &VerifiedPath<'_>| demand.is_none_or(|(holds, _)| holds(path));
    let path = match any_path {
        path if names(&path) && allowed(&path) && pinned(&path) => path,
        // A cross-signed chain has more than one path.
        path => find_path(&|path| names(path) && allowed(path) && pinned(path)).map_err(|_| {
            if let Some((_, failure)) = demand.filter(|_| names(&path) && !allowed(&path)) {
                failure.clone()
            } else if names(&path) {
                pins::mismatch(pins, &keys(&path), leaf, others)
            } else if by_srv_id {
                Failure::because(Check::Name, say!(Chain::NameConstrained { server: srv_id }))
            } else {
                wrong_name(name, &entity, &parsed)
            }
        })?,
    };
    let issuers = path
        .intermediate_certificates()
        .map(|issuer| parse(&issuer.der()).map_or(0, |issuer| not_after(&issuer)));
    Ok(Proof {
        kinds: if pins.is_empty() { vec![ProofKind::Name] } else { vec![ProofKind::Name, ProofKind::Pin] },
        expires: issuers.fold(not_after(&parsed), u64::min),
        warning: None,
    })
}

/// The pins of the path, from the leaf to the root.
fn keys(path: &VerifiedPath<'_>) -> Vec<Pin> {
    let issuers = path.intermediate_certificates().map(|issuer| issuer.subject_public_key_info());
    let all = [path.end_entity().subject_public_key_info()].into_iter().chain(issuers);
    all.chain([webpki::spki_for_anchor(path.anchor())]).map(|key| pins::pin_of(&key)).collect()
}

fn is_constrained(path: &VerifiedPath<'_>) -> bool {
    let unconstrained =
        |der: &[u8]| parse(der).is_ok_and(|issuer| matches!(issuer.name_constraints(), Ok(None)));
    path.anchor().name_constraints.is_some()
        || !path.intermediate_certificates().all(|issuer| unconstrained(&issuer.der()))
}

fn alternative_names<'a>(leaf: &'a X509Certificate<'_>) -> impl Iterator<Item = &'a GeneralName<'a>> {
    leaf.subject_alternative_name().ok().flatten().into_iter().flat_map(|found| &found.value.general_names)
}

fn addresses<'a>(leaf: &'a X509Certificate<'_>) -> impl Iterator<Item = String> + 'a {
    alternative_names(leaf).filter_map(|name| {
        let &GeneralName::IPAddress(bytes) = name else { return None };
        let ip =
            <[u8; 4]>::try_from(bytes).map(IpAddr::from).or(<[u8; 16]>::try_from(bytes).map(IpAddr::from));
        Some(ip.ok()?.to_string())
    })
}

fn srv_ids<'a>(leaf: &'a X509Certificate<'_>) -> impl Iterator<Item = String> + 'a {
    let names = alternative_names(leaf);
    names.filter_map(|name| match name {
        GeneralName::OtherName(kind, value) if kind.as_bytes() == SRV_NAME => {
            let (_, explicit) = Any::from_der(value).ok()?;
            Some(Ia5String::from_der(explicit.data).ok()?.1.string())
        }
        _ => None,
    })
}

fn wrong_name(expected: &HostName, entity: &EndEntityCert<'_>, parsed: &X509Certificate<'_>) -> Failure {
    let shown: Vec<String> = entity
        .valid_dns_names()
        .map(str::to_owned)
        .chain(srv_ids(parsed))
        .chain(addresses(parsed))
        .take(6)
        .collect();
    if shown.is_empty() {
        let why = say!(Chain::NoName { server: expected, detail: super::subject(parsed) });
        return Failure {
            mistake: Some(say::Mistake::NoAlternativeName),
            ..Failure::because(Check::Name, why)
        };
    }
    Failure::because(
        Check::Name,
        say!(Chain::OtherName { server: expected, detail: printable(&shown.join(", "), 200) }),
    )
}
