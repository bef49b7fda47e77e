//! Joins the proofs to rustls, which offers only TLS 1.2 and 1.3 with forward secrecy and AEAD (BCP 195).

use std::io;
use std::net::SocketAddr;
use std::sync::{Arc, LazyLock};

use dotray_policy::machine::Failure;
use dotray_policy::settings::Server;
use rustls::client::Resumption;
use rustls::client::danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier};
use rustls::crypto::{CryptoProvider, WebPkiSupportedAlgorithms, verify_tls13_signature_with_raw_key};
use rustls::pki_types::{CertificateDer, ServerName, SubjectPublicKeyInfoDer, UnixTime};
use rustls::{
    CertificateError, ClientConfig, DigitallySignedStruct, Error, OtherError, RootCertStore, SignatureScheme,
};
use webpki::RawPublicKeyEntity;

use super::{Roots, Trust, parse};

// ring has no post-quantum key exchange, whose ClientHello would no longer fit in a Fast Open SYN.
#[allow(deprecated)]
static PROVIDER: LazyLock<Arc<CryptoProvider>> =
    LazyLock::new(|| Arc::new(rustls::crypto::ring::default_provider()));

pub(super) fn algorithms() -> &'static WebPkiSupportedAlgorithms {
    &PROVIDER.signature_verification_algorithms
}

fn builder() -> rustls::ConfigBuilder<ClientConfig, rustls::WantsVerifier> {
    let builder = ClientConfig::builder_with_provider(PROVIDER.clone());
    builder.with_safe_default_protocol_versions().expect("ring supports the default TLS versions")
}

/// A configuration with a session store of its own. Without `must_prove` it accepts any server that holds the key
/// it shows. Either way a connection counts as authenticated only by a later call of [`Trust::prove`].
pub(crate) fn client_config(trust: Arc<Trust>, must_prove: bool, http: bool) -> Arc<ClientConfig> {
    let verifier = Verifier { trust, must_prove };
    let mut config =
        builder().dangerous().with_custom_certificate_verifier(Arc::new(verifier)).with_no_client_auth();
    config.alpn_protocols = if http { vec![b"h2".into(), b"http/1.1".into()] } else { Vec::new() };
    config.resumption = Resumption::in_memory_sessions(32);
    Arc::new(config)
}

/// Ordinary HTTPS verification, for the Captive Portal API.
pub(crate) fn web_config(roots: &Roots) -> Arc<ClientConfig> {
    Arc::new(
        builder()
            .with_root_certificates(RootCertStore { roots: roots.anchors.clone() })
            .with_no_client_auth(),
    )
}

/// With no name, no SNI is sent.
pub(crate) fn server_name(server: &Server, address: SocketAddr) -> ServerName<'static> {
    let name = server.name.as_ref().and_then(|name| ServerName::try_from(name.to_string()).ok());
    name.unwrap_or_else(|| address.ip().into())
}

/// The failed proof that ended a handshake, if one did.
pub(crate) fn failure_in(error: &io::Error) -> Option<Failure> {
    use dotray_policy::status::Check;
    match error.get_ref()?.downcast_ref()? {
        Error::InvalidCertificate(CertificateError::Other(OtherError(other))) => {
            Some(other.downcast_ref::<Unproven>()?.0.clone())
        }
        Error::InvalidCertificate(CertificateError::BadSignature) => Some(Failure::new(
            Check::Chain,
            "the chain check failed: it does not hold the key of the certificate that it shows",
        )),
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
                .map_err(|failure| CertificateError::Other(OtherError(Arc::new(Unproven(failure)))))?;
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
    }

    fn requires_raw_public_keys(&self) -> bool {
        self.trust.server.raw_key
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        algorithms().supported_schemes()
    }
}

impl Verifier {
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
