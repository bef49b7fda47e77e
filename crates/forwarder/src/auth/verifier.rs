//! Joins the proofs to rustls, which offers only TLS 1.2 and 1.3 with forward secrecy and AEAD (BCP 195).

use std::io;
use std::net::SocketAddr;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use dotray_policy::machine::Failure;
use dotray_policy::settings::Server;
use dotray_text::say;
use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::client::{ClientSessionMemoryCache, ClientSessionStore, Resumption};
use rustls::crypto::aws_lc_rs::{self, kx_group};
use rustls::crypto::{
    CryptoProvider, SupportedKxGroup, WebPkiSupportedAlgorithms, verify_tls13_signature_with_raw_key,
};
use rustls::pki_types::{CertificateDer, ServerName, SubjectPublicKeyInfoDer, UnixTime};
use rustls::{
    CertificateError, ClientConfig, DigitallySignedStruct, Error, OtherError, RootCertStore, SignatureScheme,
};
use webpki::RawPublicKeyEntity;

use super::{Roots, Trust, parse};

/// The hybrid's share also serves a server that has only X25519, so that takes no extra round trip.
static KEY_EXCHANGES: [&dyn SupportedKxGroup; 4] =
    [kx_group::X25519MLKEM768, kx_group::X25519, kx_group::SECP256R1, kx_group::SECP384R1];
static PROVIDER: LazyLock<Arc<CryptoProvider>> = LazyLock::new(|| provider(&KEY_EXCHANGES));
/// Its ClientHello fits in one packet.
static CLASSICAL: LazyLock<Arc<CryptoProvider>> = LazyLock::new(|| provider(&KEY_EXCHANGES[1..]));

fn provider(key_exchanges: &[&'static dyn SupportedKxGroup]) -> Arc<CryptoProvider> {
    Arc::new(CryptoProvider { kx_groups: key_exchanges.into(), ..aws_lc_rs::default_provider() })
}

pub(super) fn algorithms() -> &'static WebPkiSupportedAlgorithms {
    &PROVIDER.signature_verification_algorithms
}

fn builder(post_quantum: bool) -> rustls::ConfigBuilder<ClientConfig, rustls::WantsVerifier> {
    let builder =
        ClientConfig::builder_with_provider(if post_quantum { PROVIDER.clone() } else { CLASSICAL.clone() });
    builder.with_safe_default_protocol_versions().expect("aws-lc-rs supports the default TLS versions")
}

/// What a ClientHello offers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Hello {
    /// For ALPN.
    pub protocols: &'static [&'static str],
    pub post_quantum: bool,
}

/// A configuration with a session store of its own.
#[derive(Clone)]
pub(crate) struct TlsConfig {
    pub rustls: Arc<ClientConfig>,
    verifier: Arc<Verifier>,
    sessions: Arc<ClientSessionMemoryCache>,
}

impl TlsConfig {
    /// Without `must_prove` it accepts any server that holds the key it shows. Either way a connection counts as
    /// authenticated only by a later call of [`Trust::prove`].
    pub fn new(trust: Arc<Trust>, must_prove: bool, hello: Hello) -> Self {
        let verifier = Arc::new(Verifier { trust, must_prove, latest_failure: Mutex::default() });
        let sessions = Arc::new(ClientSessionMemoryCache::new(32));
        let mut config = builder(hello.post_quantum)
            .dangerous()
            .with_custom_certificate_verifier(verifier.clone())
            .with_no_client_auth();
        config.alpn_protocols = hello.protocols.iter().map(|protocol| protocol.as_bytes().into()).collect();
        config.resumption = Resumption::store(sessions.clone());
        Self { rustls: config.into(), verifier, sessions }
    }

    /// The failed proof that ended the latest handshake, for QUIC, which passes on only the text of an error.
    pub fn take_failure(&self) -> Option<Failure> {
        self.verifier.latest_failure.lock().unwrap_or_else(PoisonError::into_inner).take()
    }

    /// That of the latest TLS 1.3 handshake with this server.
    pub fn key_exchange_with(&self, name: &ServerName<'_>) -> Option<String> {
        self.sessions.kx_hint(name).map(|group| format!("{group:?}"))
    }
}

/// Ordinary HTTPS verification, for the Captive Portal API.
pub(crate) fn web_config(roots: &Roots) -> Arc<ClientConfig> {
    Arc::new(
        builder(false)
            .with_root_certificates(RootCertStore { roots: roots.anchors.clone() })
            .with_no_client_auth(),
    )
}

/// With no name, or an address for one, no SNI is sent.
pub(crate) fn server_name(server: &Server, address: SocketAddr) -> ServerName<'static> {
    let name = server.name.as_ref().and_then(|name| ServerName::try_from(name.to_string()).ok());
    name.unwrap_or_else(|| address.ip().into())
}

/// The failed proof that ended a handshake, if one did.
pub(crate) fn failure_in(error: &io::Error) -> Option<Failure> {
    failure_of(error.get_ref()?.downcast_ref()?)
}

fn failure_of(error: &Error) -> Option<Failure> {
    use dotray_policy::status::Check;
    match error {
        Error::InvalidCertificate(CertificateError::Other(OtherError(other))) => {
            Some(other.downcast_ref::<Unproven>()?.0.clone())
        }
        Error::InvalidCertificate(CertificateError::BadSignature) => {
            Some(Failure::because(Check::Chain, say!(Chain::KeyNotHeld)))
        }
        _ => None,
    }
}

#[derive(Debug, thiserror::Error)]
#[error("{}", .0.message)]
struct Unproven(Failure);

#[derive(Debug)]
struct Verifier {
    trust: Arc<Trust>,
    must_prove: bool,
    latest_failure: Mutex<Option<Failure>>,
}

impl ServerCertVerifier for Verifier {
    fn verify_server_cert(
        &self,
        leaf: &CertificateDer<'_>,
        others: &[CertificateDer<'_>],
        _: &ServerName<'_>,
        _: &[u8],
        now: UnixTime,
    ) -> Result<ServerCertVerified, Error> {
        if self.must_prove {
            let chain: Vec<_> = [leaf].into_iter().chain(others).cloned().collect();
            self.trust
                .prove(&chain, now)
                .map_err(|failure| CertificateError::Other(OtherError(Arc::new(Unproven(failure)))).into())
                .inspect_err(|error| self.note(error))?;
        }
        Ok(ServerCertVerified::assertion())
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        leaf: &CertificateDer<'_>,
        signed: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        let key = self.key_of(leaf)?;
        let key = RawPublicKeyEntity::try_from(&key).map_err(|_| CertificateError::BadEncoding)?;
        // In TLS 1.2 a scheme names no curve, so it stands for several algorithms.
        let mut candidates = algorithms()
            .mapping
            .iter()
            .filter(|(scheme, _)| *scheme == signed.scheme)
            .flat_map(|(_, all)| *all);
        if candidates.any(|&algorithm| key.verify_signature(algorithm, message, signed.signature()).is_ok()) {
            Ok(HandshakeSignatureValid::assertion())
        } else {
            Err(CertificateError::BadSignature.into())
        }
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        leaf: &CertificateDer<'_>,
        signed: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        verify_tls13_signature_with_raw_key(message, &self.key_of(leaf)?, signed, algorithms())
            .inspect_err(|error| self.note(error))
    }

    fn requires_raw_public_keys(&self) -> bool {
        self.trust.server.raw_key
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        algorithms().supported_schemes()
    }
}

impl Verifier {
    fn note(&self, error: &Error) {
        *self.latest_failure.lock().unwrap_or_else(PoisonError::into_inner) = failure_of(error);
    }

    /// The same parser finds the key that pins are compared with, and unlike webpki it reads version 1 certificates.
    fn key_of<'a>(&self, leaf: &'a CertificateDer<'_>) -> Result<SubjectPublicKeyInfoDer<'a>, Error> {
        if self.trust.server.raw_key {
            return Ok(leaf.as_ref().into());
        }
        let key = parse(leaf).map_err(|_| CertificateError::BadEncoding)?.tbs_certificate.subject_pki.raw;
        // A name is proved by webpki's reading of the certificate, so the two must agree on its key.
        match webpki::EndEntityCert::try_from(leaf) {
            Ok(entity) if entity.subject_public_key_info().as_ref() != key => {
                Err(CertificateError::BadEncoding.into())
            }
            _ => Ok(key.into()),
        }
    }
}
