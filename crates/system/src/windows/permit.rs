//! Lets look-ups reach our loopback address past a VPN that blocks port 53, as OpenVPN's `block-outside-dns` does.
//!
//! Windows asks each sublayer in the order of its weight, and a later block overrules a permit unless that is a hard
//! one. So the permits are hard, and in the heaviest sublayer. A VPN whose own is as heavy may still win.

use std::io;
use std::net::IpAddr;
use std::ptr::{null, null_mut};

use windows_sys::Win32::Foundation::HANDLE;
use windows_sys::Win32::NetworkManagement::WindowsFilteringPlatform::*;
use windows_sys::Win32::System::Rpc::RPC_C_AUTHN_WINNT;
use windows_sys::core::GUID;

use super::wide;

const SUBLAYER: GUID = GUID::from_u128(0xd07a4853_0853_4853_8853_7065726d6974);

/// A dynamic session: its filters go when it is dropped, and when the process dies.
pub struct Permit(HANDLE);

impl Permit {
    pub fn for_dns_to(address: IpAddr) -> io::Result<Self> {
        let IpAddr::V4(address) = address else { return Err(io::ErrorKind::Unsupported.into()) };
        let mut name = wide("DoTray");
        let label = FWPM_DISPLAY_DATA0 { name: name.as_mut_ptr(), description: null_mut() };
        let session =
            FWPM_SESSION0 { displayData: label, flags: FWPM_SESSION_FLAG_DYNAMIC, ..Default::default() };
        let mut engine = null_mut();
        // SAFETY: the session and its name outlive the call, which writes one handle.
        check(unsafe { FwpmEngineOpen0(null(), RPC_C_AUTHN_WINNT, null(), &session, &mut engine) })?;
        let permit = Self(engine);
        let sublayer = FWPM_SUBLAYER0 {
            subLayerKey: SUBLAYER,
            displayData: label,
            weight: u16::MAX,
            ..Default::default()
        };
        // SAFETY: the engine is open, and the sublayer outlives the call.
        check(unsafe { FwpmSubLayerAdd0(permit.0, &sublayer, null_mut()) })?;
        for (layer, address_field, port_field) in [
            (FWPM_LAYER_ALE_AUTH_CONNECT_V4, FWPM_CONDITION_IP_REMOTE_ADDRESS, FWPM_CONDITION_IP_REMOTE_PORT),
            (
                FWPM_LAYER_ALE_AUTH_RECV_ACCEPT_V4,
                FWPM_CONDITION_IP_LOCAL_ADDRESS,
                FWPM_CONDITION_IP_LOCAL_PORT,
            ),
        ] {
            let mut conditions = [
                equals(address_field, FWP_UINT32, FWP_CONDITION_VALUE0_0 { uint32: address.to_bits() }),
                equals(port_field, FWP_UINT16, FWP_CONDITION_VALUE0_0 { uint16: 53 }),
            ];
            let filter = FWPM_FILTER0 {
                displayData: label,
                flags: FWPM_FILTER_FLAG_CLEAR_ACTION_RIGHT,
                layerKey: layer,
                subLayerKey: SUBLAYER,
                numFilterConditions: conditions.len() as u32,
                filterCondition: conditions.as_mut_ptr(),
                action: FWPM_ACTION0 { r#type: FWP_ACTION_PERMIT, ..Default::default() },
                ..Default::default()
            };
            // SAFETY: the engine is open, and all that the filter points at outlives the call.
            check(unsafe { FwpmFilterAdd0(permit.0, &filter, null_mut(), null_mut()) })?;
        }
        Ok(permit)
    }
}

impl Drop for Permit {
    fn drop(&mut self) {
        // SAFETY: the engine is open, and is not used again.
        unsafe { FwpmEngineClose0(self.0) };
    }
}

fn equals(field: GUID, kind: FWP_DATA_TYPE, value: FWP_CONDITION_VALUE0_0) -> FWPM_FILTER_CONDITION0 {
    FWPM_FILTER_CONDITION0 {
        fieldKey: field,
        matchType: FWP_MATCH_EQUAL,
        conditionValue: FWP_CONDITION_VALUE0 { r#type: kind, Anonymous: value },
    }
}

fn check(code: u32) -> io::Result<()> {
    if code == 0 { Ok(()) } else { Err(io::Error::from_raw_os_error(code as i32)) }
}
