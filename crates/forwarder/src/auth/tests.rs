use dotray_policy::machine::Dates;
use dotray_policy::settings::{Pin, Server};
use dotray_policy::status::{Check, ProofKind};
use rcgen::*;
use rustls::pki_types::UnixTime;

use super::Source;
use super::{Association, Roots, Tlsa, Trust, keys, pins::pin_of};

struct Party {
    certificate: Certificate,
    issuer: Issuer<'static, KeyPair>,
}

impl Party {
    fn new(subject: &str, signer: Option<&Party>, shape: impl FnOnce(&mut CertificateParams)) -> Self {
        let (mut params, key) = (CertificateParams::default(), KeyPair::generate().unwrap());
        params.distinguished_name.push(DnType::CommonName, subject);
        shape(&mut params);
        let certificate =
            signer.map_or_else(|| params.self_signed(&key), |signer| params.signed_by(&key, &signer.issuer));
        Self { certificate: certificate.unwrap(), issuer: Issuer::new(params, key) }
    }

    fn authority(subject: &str, signer: Option<&Party>) -> Self {
        Self::new(subject, signer, |params| params.is_ca = IsCa::Ca(BasicConstraints::Unconstrained))
    }

    fn server(name: &str, signer: &Party) -> Self {
        Self::new("server", Some(signer), |params| {
            params.subject_alt_names = vec![SanType::DnsName(name.try_into().unwrap())]
        })
    }

    /// rcgen writes other names as UTF8String, and an SRV-ID is an IA5String, so the extension is spelled out.
    fn with_srv_id(id: &str, signer: &Party) -> Self {
        let wrap = |tag: u8, inner: &[u8]| [&[tag, inner.len() as u8], inner].concat();
        let other_name =
            [wrap(6, &[0x2b, 6, 1, 5, 5, 7, 8, 7]), wrap(0xa0, &wrap(0x16, id.as_bytes()))].concat();
        let extension =
            CustomExtension::from_oid_content(&[2, 5, 29, 17], wrap(0x30, &wrap(0xa0, &other_name)));
        Self::new("server", Some(signer), |params| params.custom_extensions.push(extension))
    }

    fn pin(&self) -> Pin {
        pin_of(&self.issuer.key().subject_public_key_info())
    }
}

fn attempt(
    name: Option<&str>,
    pins: &[Pin],
    roots: &[&Party],
    chain: &[&Party],
) -> Result<super::Proof, super::Failure> {
    let ders =
        |parties: &[&Party]| parties.iter().map(|party| party.certificate.der().clone()).collect::<Vec<_>>();
    let server =
        Server { name: name.map(|name| name.parse().unwrap()), pins: pins.to_vec(), ..Server::default() };
    Trust { server, roots: Roots::new(&ders(roots), Source::System).into(), tlsa: None }
        .prove(&ders(chain), UnixTime::now())
}

fn verdict(
    name: Option<&str>,
    pins: &[Pin],
    roots: &[&Party],
    chain: &[&Party],
) -> Result<Vec<ProofKind>, Check> {
    attempt(name, pins, roots, chain).map(|proof| proof.kinds).map_err(|failure| failure.check)
}

const NAME: Option<&str> = Some("dns.test");

#[test]
fn a_name_needs_the_whole_path_and_a_match_in_subject_alt_name() {
    let root = Party::authority("root", None);
    let middle = Party::authority("middle", Some(&root));
    let good = Party::server("dns.test", &middle);
    assert_eq!(verdict(NAME, &[], &[&root], &[&good, &middle]), Ok(vec![ProofKind::Name]));
    assert_eq!(verdict(NAME, &[], &[&root], &[&good]), Err(Check::Chain));
    assert_eq!(
        verdict(NAME, &[], &[&Party::authority("root", None)], &[&good, &middle, &root]),
        Err(Check::Chain)
    );
    assert_eq!(
        verdict(NAME, &[], &[&root], &[&Party::new("dns.test", Some(&root), |_| {})]),
        Err(Check::Name)
    );
    let message = attempt(NAME, &[], &[&root], &[&Party::server("other.test", &root)]).unwrap_err().message;
    assert!(message.contains("expected dns.test") && message.contains("other.test"), "{message}");
}

#[test]
fn an_srv_id_counts_only_for_this_service_and_from_an_unconstrained_issuer() {
    let root = Party::authority("root", None);
    assert!(verdict(NAME, &[], &[&root], &[&Party::with_srv_id("_Domain-S.dns.test", &root)]).is_ok());
    assert_eq!(
        verdict(NAME, &[], &[&root], &[&Party::with_srv_id("_imaps.dns.test", &root)]),
        Err(Check::Name)
    );
    let constrained = Party::new("constrained", Some(&root), |params| {
        params.is_ca = IsCa::Ca(BasicConstraints::Unconstrained);
        let permitted_subtrees = vec![GeneralSubtree::DnsName("elsewhere.test".into())];
        params.name_constraints = Some(NameConstraints { permitted_subtrees, excluded_subtrees: Vec::new() });
    });
    assert!(
        verdict(
            NAME,
            &[],
            &[&root],
            &[&Party::with_srv_id("_domain-s.dns.test", &constrained), &constrained]
        )
        .is_err()
    );
}

#[test]
fn any_key_on_the_chain_may_be_pinned_and_an_issuer_brings_a_warning() {
    let root = Party::authority("root", None);
    let middle = Party::authority("middle", Some(&root));
    let leaf = Party::server("dns.test", &middle);
    for (pinned, warns) in [(&leaf, false), (&middle, true), (&root, true)] {
        let pins = [Pin([0; 32]), pinned.pin()];
        assert_eq!(attempt(None, &pins, &[], &[&leaf, &root, &middle]).unwrap().warning.is_some(), warns);
        assert!(verdict(None, &pins, &[&root], &[&leaf, &middle]).is_ok());
        assert_eq!(
            verdict(NAME, &pins, &[&root], &[&leaf, &middle]),
            Ok(vec![ProofKind::Name, ProofKind::Pin])
        );
    }
}

#[test]
fn a_pinned_certificate_that_is_merely_appended_proves_nothing() {
    let (public, private) = (Party::authority("public", None), Party::authority("private", None));
    let genuine = Party::server("dns.test", &private);
    let lookalike = Party::authority("private", None);
    let pins = [genuine.pin(), private.pin()];
    assert_eq!(
        verdict(None, &pins, &[], &[&Party::server("dns.test", &lookalike), &genuine, &private]),
        Err(Check::Pins)
    );
    let misissued = Party::server("dns.test", &public);
    assert_eq!(
        verdict(NAME, &pins, &[&public, &private], &[&misissued, &genuine, &private]),
        Err(Check::Pins)
    );
}

#[test]
fn a_pin_does_not_excuse_the_name_or_the_chain() {
    let root = Party::authority("root", None);
    let leaf = Party::server("other.test", &root);
    assert_eq!(verdict(NAME, &[leaf.pin()], &[&root], &[&leaf]), Err(Check::Name));
    assert_eq!(verdict(Some("other.test"), &[leaf.pin()], &[], &[&leaf, &root]), Err(Check::Chain));
}

#[test]
fn below_a_pinned_issuer_only_authorities_may_sign_and_only_within_their_limits() {
    let root = Party::authority("root", None);
    let customer = Party::server("customer.test", &root);
    assert_eq!(
        verdict(None, &[root.pin()], &[], &[&Party::server("dns.test", &customer), &customer, &root]),
        Err(Check::Pins)
    );
    let last =
        Party::new("last", Some(&root), |params| params.is_ca = IsCa::Ca(BasicConstraints::Constrained(0)));
    let beyond = Party::authority("beyond", Some(&last));
    assert!(verdict(None, &[root.pin()], &[], &[&Party::server("dns.test", &last), &last, &root]).is_ok());
    assert_eq!(
        verdict(None, &[root.pin()], &[], &[&Party::server("dns.test", &beyond), &beyond, &last, &root]),
        Err(Check::Pins)
    );
}

#[test]
fn dates_matter_unless_the_leaf_itself_is_pinned() {
    let root = Party::authority("root", None);
    let old = Party::new("old", Some(&root), |params| params.not_after = date_time_ymd(2001, 1, 1));
    assert!(verdict(None, &[old.pin()], &[], &[&old]).is_ok());
    for (name, pins) in [(NAME, vec![]), (None, vec![root.pin()])] {
        let failure = attempt(name, &pins, &[&root], &[&old]).unwrap_err();
        assert!(
            failure.dates == Dates::Implausible && failure.message.contains("01 Jan 2001"),
            "{failure:?}"
        );
    }
}

#[test]
fn a_hash_of_the_whole_certificate_is_recognised() {
    let own = Party::authority("own", None);
    let message = attempt(None, &[pin_of(own.certificate.der())], &[], &[&own]).unwrap_err().message;
    assert!(message.contains("whole certificate") && message.contains(&own.pin().to_string()), "{message}");
}

#[test]
fn the_leaf_is_found_first_in_every_form_of_file() {
    let root = Party::authority("root", None);
    let leaf = Party::server("dns.test", &root);
    let reversed =
        format!("Certificate:\n  Data: ...\n{}{}", root.certificate.pem().trim(), leaf.certificate.pem());
    let indented = reversed.replace('\n', " \r\n  ");
    let utf16: Vec<u8> = format!("\u{feff}{indented}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let key = leaf.issuer.key();
    for file in [
        reversed.into(),
        utf16,
        leaf.certificate.der().to_vec(),
        key.public_key_pem().into(),
        key.subject_public_key_info(),
    ] {
        let found = keys::from_bytes(&file).unwrap();
        assert_eq!((found[0].pin, found[0].issuer), (leaf.pin(), false));
    }
    assert!(
        keys::from_bytes(key.serialize_pem().as_bytes()).unwrap_err().to_string().contains("private key")
    );
    assert!(
        keys::from_bytes(&leaf.certificate.pem().as_bytes()[..200])
            .unwrap_err()
            .to_string()
            .contains("cut short")
    );
}

fn association(usage: u8, selector: u8, matching: u8, party: &Party) -> Association {
    use sha2::Digest;
    let bytes = if selector == 0 {
        party.certificate.der().to_vec()
    } else {
        party.issuer.key().subject_public_key_info()
    };
    let data = [bytes.clone(), sha2::Sha256::digest(&bytes).to_vec(), sha2::Sha512::digest(&bytes).to_vec()]
        [usize::from(matching)]
    .clone();
    Association { usage, selector, matching, data }
}

fn by_dane(records: &[Association], pins: &[Pin], roots: &[&Party], chain: &[&Party]) -> Result<(), Check> {
    let ders =
        |parties: &[&Party]| parties.iter().map(|party| party.certificate.der().clone()).collect::<Vec<_>>();
    let server =
        Server { name: "dns.test".parse().ok(), pins: pins.to_vec(), dane: true, ..Server::default() };
    let tlsa = Some(Tlsa {
        owner: "_853._tcp.dns.test".into(),
        records: Ok(records.to_vec()),
        fault: None,
        expires: u64::MAX,
    });
    let trust = Trust { server, roots: Roots::new(&ders(roots), Source::System).into(), tlsa };
    trust
        .prove(&ders(chain), UnixTime::now())
        .map(|proof| assert_eq!(proof.kinds[0], ProofKind::Dane))
        .map_err(|failure| failure.check)
}

#[test]
fn every_usage_selector_and_matching_type_accepts_its_server_and_no_other() {
    let (root, other_root) = (Party::authority("root", None), Party::authority("root", None));
    let middle = Party::authority("middle", Some(&root));
    let (leaf, impostor) = (Party::server("dns.test", &middle), Party::server("dns.test", &other_root));
    for (usage, named) in [(0, &root), (0, &middle), (1, &leaf), (2, &root), (2, &middle), (3, &leaf)] {
        for (selector, matching) in
            [0, 1].into_iter().flat_map(|selector| [0, 1, 2].map(|matching| (selector, matching)))
        {
            let (records, case) =
                ([association(usage, selector, matching, named)], format!("{usage} {selector} {matching}"));
            assert_eq!(by_dane(&records, &[], &[&root], &[&leaf, &middle, &root]), Ok(()), "{case}");
            assert_eq!(by_dane(&records, &[], &[], &[&leaf, &middle, &root]).is_ok(), usage >= 2, "{case}");
            assert!(
                by_dane(
                    &records,
                    &[],
                    &[&root, &other_root],
                    &[&impostor, &leaf, &middle, &root, &other_root]
                )
                .is_err(),
                "{case}"
            );
            assert_eq!(
                by_dane(&records, &[Pin([0; 32])], &[&root], &[&leaf, &middle, &root]),
                Err(Check::Pins),
                "{case}"
            );
            // An issuer that the server does not send counts only if the record holds it whole.
            assert_eq!(
                by_dane(&[association(2, selector, matching, &root)], &[], &[], &[&leaf, &middle]).is_ok(),
                matching == 0
            );
        }
    }
}

#[test]
fn only_dane_ee_ignores_the_name_and_the_dates() {
    let root = Party::authority("root", None);
    let (misnamed, old) = (
        Party::server("other.test", &root),
        Party::new("old", Some(&root), |params| params.not_after = date_time_ymd(2001, 1, 1)),
    );
    for leaf in [&misnamed, &old] {
        let passes =
            |usage, named| by_dane(&[association(usage, 1, 1, named)], &[], &[&root], &[leaf, &root]).is_ok();
        assert_eq!(
            [passes(0, &root), passes(1, leaf), passes(2, &root), passes(3, leaf)],
            [false, false, false, true]
        );
    }
}

#[test]
fn no_usable_record_is_no_proof_and_the_stronger_digest_wins() {
    let root = Party::authority("root", None);
    let (leaf, next) = (Party::server("dns.test", &root), Party::server("dns.test", &root));
    let own = association(3, 1, 1, &leaf);
    for records in [
        vec![],
        vec![Association { usage: 4, ..own.clone() }],
        vec![own.clone(), association(3, 1, 2, &next)],
    ] {
        assert_eq!(by_dane(&records, &[], &[&root], &[&leaf]), Err(Check::Dane));
    }
    assert_eq!(by_dane(&[association(3, 1, 1, &next), own], &[], &[], &[&leaf]), Ok(()));
}

#[test]
fn shipped_roots_vouch_for_the_presets_and_for_no_other_server() {
    let shipped = Party::authority("Shipped Root", None);
    let is_proven = |name: &str, shipped_roots: &[_]| {
        let roots = Roots::new(&[], Source::System).with_shipped(shipped_roots).into();
        let server = Server { name: name.parse().ok(), ..Server::default() };
        let chain = [Party::server(name, &shipped).certificate.der().clone()];
        Trust { server, roots, tlsa: None }.prove(&chain, UnixTime::now()).is_ok()
    };
    let roots = [shipped.certificate.der().clone()];
    assert!(is_proven("dns.quad9.net", &roots) && is_proven("abc123.dns.nextdns.io", &roots));
    assert!(!is_proven("dns.example.net", &roots) && !is_proven("dns.quad9.net", &[]));
}
