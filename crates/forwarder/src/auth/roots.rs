//! The certificate authorities that may vouch for a name.

use std::path::Path;

use rustls::pki_types::{CertificateDer, TrustAnchor};

use super::keys;
use crate::files::read_limited;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Roots {
    pub(super) anchors: Vec<TrustAnchor<'static>>,
    /// For messages, as in "the system's roots".
    pub(super) source: String,
    /// Absent for the system's roots, which are read again on the rare occasion that they are needed whole.
    certificates: Option<Vec<CertificateDer<'static>>>,
}

impl Roots {
    /// An unreadable system store gives no roots, and so only proofs by pin.
    pub fn of_system() -> Self {
        Self {
            certificates: None,
            ..Self::new(&rustls_native_certs::load_native_certs().certs, "the system's roots".into())
        }
    }

    pub fn source(&self) -> &str {
        &self.source
    }

    pub(super) fn certificates(&self) -> Vec<CertificateDer<'static>> {
        self.certificates.clone().unwrap_or_else(|| rustls_native_certs::load_native_certs().certs)
    }

    pub fn from_file(path: &Path) -> Result<Self, String> {
        let shown = path.display();
        let bytes = read_limited(path).map_err(|error| format!("cannot read `ca_file` {shown}: {error}"))?;
        let certificates =
            keys::certificates(&bytes).map_err(|error| format!("`ca_file` {shown}: {error}"))?;
        let roots = Self::new(&certificates, format!("the roots in {shown}"));
        if roots.anchors.is_empty() {
            Err(format!("`ca_file` {shown} holds no certificate"))
        } else {
            Ok(roots)
        }
    }

    pub(crate) fn new(certificates: &[CertificateDer<'_>], source: String) -> Self {
        let anchor = |der| webpki::anchor_from_trusted_cert(der).ok().map(|anchor| anchor.to_owned());
        Self {
            anchors: certificates.iter().filter_map(anchor).collect(),
            source,
            certificates: Some(certificates.iter().map(|der| der.clone().into_owned()).collect()),
        }
    }
}
