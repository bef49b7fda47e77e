//! The EDNS that an upstream query carries.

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

    /// Itself, and then all that a fussy server may take in its place. Padding is the last option to go.
    pub fn and_less(self) -> impl Iterator<Item = Self> {
        let omissions = (0..=self.options).filter(move |omitted| omitted & !self.options == 0);
        let fewer = omissions.map(move |omitted| Self { options: self.options & !omitted, ..self });
        fewer.chain([Self { size: None, options: 0, ..self }])
    }

    /// For a server that cuts answers to the size given even where no datagram limits them.
    pub fn with_any_size(self) -> Self {
        Self { size: self.size.map(|_| u16::MAX), ..self }
    }

    /// What it lacks of `full`, in a sentence for the user.
    pub fn quirk(self, full: Self) -> Option<String> {
        let lacks = |option: u8| full.options & !self.options & option != 0;
        let names = [(KEEPALIVE, "keepalive"), (CLIENT_SUBNET, "Client Subnet"), (PADDING, "padding")];
        let lacking: Vec<_> =
            names.into_iter().filter(|&(option, _)| lacks(option)).map(|(_, name)| name).collect();
        let what =
            if self.size.is_none() { "EDNS".into() } else { format!("EDNS {}", lacking.join(" and ")) };
        let costs = [
            (CLIENT_SUBNET, " It may tell other servers which network you are in."),
            (PADDING, " The length of each name shows on the network."),
        ];
        let costs: String =
            costs.into_iter().filter(|&(option, _)| lacks(option)).map(|(_, cost)| cost).collect();
        (self != full).then(|| format!("It rejects {what}, so queries go without.{costs}"))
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
