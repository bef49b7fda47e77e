//! The certificate authorities that may vouch for a name.

use std::path::{Path, PathBuf};

use dotray_policy::settings::Server;
use dotray_text::{Message, say};
use rustls::pki_types::{CertificateDer, TrustAnchor};

use super::keys;
use crate::files::read_limited;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Roots {
    pub(super) anchors: Vec<TrustAnchor<'static>>,
    pub source: Source,
    /// Absent for the system's roots, which are read again on the rare occasion that they are needed whole.
    certificates: Option<Vec<CertificateDer<'static>>>,
    /// These with the roots that DoTray ships, which vouch for no one but the providers that it offers.
    for_presets: Option<Box<Self>>,
}

/// Where roots come from.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Source {
    System,
    SystemAndShipped,
    File(PathBuf),
    Tlsa,
}

impl Roots {
    /// Where the system keeps a whole store, a root that is not in it is one that its administrator does not want.
    pub fn of_system() -> Self {
        let found = rustls_native_certs::load_native_certs().certs;
        let own = Self { certificates: None, ..Self::new(&found, Source::System) };
        let is_whole = !dotray_system::roots::ARE_FETCHED_LATE && !found.is_empty();
        if is_whole { own } else { own.with_shipped(webpki_root_certs::TLS_SERVER_ROOT_CERTS) }
    }

    pub(super) fn with_shipped(self, shipped: &[CertificateDer<'_>]) -> Self {
        let both = Self::new(&[&self.certificates(), shipped].concat(), Source::SystemAndShipped);
        Self { for_presets: Some(both.into()), ..self }
    }

    pub fn for_server(&self, server: &Server) -> &Self {
        self.for_presets.as_deref().filter(|_| server.provider_id().is_some()).unwrap_or(self)
    }

    pub(super) fn certificates(&self) -> Vec<CertificateDer<'static>> {
        self.certificates.clone().unwrap_or_else(|| rustls_native_certs::load_native_certs().certs)
    }

    pub fn from_file(path: &Path) -> Result<Self, Message> {
        let shown = path.display();
        let bytes = read_limited(path).map_err(|error| say!(File::CaUnreadable { path: shown, error }))?;
        let certificates =
            keys::certificates(&bytes).map_err(|error| say!(File::CaUnusable { path: shown, error }))?;
        let roots = Self::new(&certificates, Source::File(path.into()));
        if roots.anchors.is_empty() { Err(say!(File::CaEmpty { path: shown })) } else { Ok(roots) }
    }

    pub(crate) fn new(certificates: &[CertificateDer<'_>], source: Source) -> Self {
        let anchor = |der| webpki::anchor_from_trusted_cert(der).ok().map(|anchor| anchor.to_owned());
        Self {
            anchors: certificates.iter().filter_map(anchor).collect(),
            source,
            for_presets: None,
            certificates: Some(certificates.iter().map(|der| der.clone().into_owned()).collect()),
        }
    }
}
