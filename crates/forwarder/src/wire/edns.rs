//! The EDNS that an upstream query carries.

use dotray_text::{Message, say};

use super::{UDP_SIZE, option, patch, put, put_opt};

const PADDING_BLOCK: usize = 128;
const OPT_RECORD: usize = 11;

const KEEPALIVE: u8 = 1;
const CLIENT_SUBNET: u8 = 2;
const PADDING: u8 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edns {
    /// Absent for no OPT record at all.
    size: Option<u16>,
    options: u8,
    pub(super) is_encrypted: bool,
}

impl Edns {
    /// Padded, with Client Subnet 0 and a request for a keepalive time.
    pub const TLS: Self =
        Self { size: Some(UDP_SIZE), options: KEEPALIVE | CLIENT_SUBNET | PADDING, is_encrypted: true };
    /// HTTP, QUIC and DTLS have no use for a keepalive time. The size leaves room for a DTLS record's own bytes.
    pub const MESSAGE: Self =
        Self { size: Some(UDP_SIZE - 48), options: CLIENT_SUBNET | PADDING, is_encrypted: true };
    pub const CLEAR: Self = Self { size: Some(UDP_SIZE), options: 0, is_encrypted: false };
    pub const CLEAR_WITHOUT: Self = Self { size: None, ..Self::CLEAR };

    /// Itself, and then all that a server may take in its place. Padding is the last option to go.
    pub fn and_less(self) -> impl Iterator<Item = Self> {
        let omissions = (0..=self.options).filter(move |omitted| omitted & !self.options == 0);
        let fewer = omissions.map(move |omitted| Self { options: self.options & !omitted, ..self });
        fewer.chain([Self { size: None, options: 0, ..self }])
    }

    /// For a server that cuts answers to the size given even where no datagram limits them.
    pub fn with_any_size(self) -> Self {
        Self { size: self.size.map(|_| u16::MAX), ..self }
    }

    /// What it lacks of `full`, and what that costs the user.
    pub fn fallback_from(self, full: Self) -> Option<Message> {
        let lacks = |option: u8| full.options & !self.options & option != 0;
        let rejected = match (self.size, lacks(KEEPALIVE), lacks(CLIENT_SUBNET), lacks(PADDING)) {
            _ if self == full => return None,
            (None, ..) | (_, false, false, false) => say!(Edns::None),
            (_, true, false, false) => say!(Edns::NoKeepalive),
            (_, false, true, false) => say!(Edns::NoSubnet),
            (_, false, false, true) => say!(Edns::NoPadding),
            (_, true, true, false) => say!(Edns::NoKeepaliveOrSubnet),
            (_, true, false, true) => say!(Edns::NoKeepaliveOrPadding),
            (_, false, true, true) => say!(Edns::NoSubnetOrPadding),
            (_, true, true, true) => say!(Edns::NoOptions),
        };
        let subnet_shows = lacks(CLIENT_SUBNET).then(|| say!(Edns::SubnetShows));
        let length_shows = lacks(PADDING).then(|| say!(Edns::LengthShows));
        Some(rejected.then(subnet_shows).then(length_shows))
    }

    pub(super) fn is_present(self) -> bool {
        self.size.is_some()
    }

    /// Appends the OPT record to the message that begins at `start`.
    pub(super) fn write(self, out: &mut Vec<u8>, start: usize, dnssec_ok: bool) {
        let Some(size) = self.size else { return };
        let record = out.len();
        put_opt(out, 0, dnssec_ok, 0);
        patch(out, record + 3, size);
        if self.options & CLIENT_SUBNET != 0 {
            put(out, &[option::CLIENT_SUBNET, 4, 1, 0]);
        }
        if self.options & KEEPALIVE != 0 {
            put(out, &[option::KEEPALIVE, 0]);
        }
        if self.options & PADDING != 0 {
            let unpadded = out.len() - start + 4;
            let zeros = unpadded.next_multiple_of(PADDING_BLOCK) - unpadded;
            put(out, &[option::PADDING, zeros as u16]);
            out.resize(out.len() + zeros, 0);
        }
        let length = out.len() - record - OPT_RECORD;
        patch(out, record + OPT_RECORD - 2, length as u16);
    }
}
