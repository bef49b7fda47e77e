//! Plays a VPN that blocks port 53 everywhere, loopback included, from a sublayer of the weight that OpenVPN gives its own.
#![allow(unsafe_code)]

use std::ptr::{null, null_mut};

use windows_sys::Win32::Foundation::HANDLE;
use windows_sys::Win32::NetworkManagement::WindowsFilteringPlatform::*;
use windows_sys::Win32::System::Rpc::RPC_C_AUTHN_WINNT;
use windows_sys::core::{GUID, w};

pub struct Block(HANDLE);

impl Block {
    pub fn raise() -> Self {
        let label = FWPM_DISPLAY_DATA0 { name: w!("A test's VPN").cast_mut(), description: null_mut() };
        let key = GUID::from_u128(0xd07a4853_0853_4853_8853_626c6f636b21);
        let session = FWPM_SESSION0 { flags: FWPM_SESSION_FLAG_DYNAMIC, ..Default::default() };
        let sublayer =
            FWPM_SUBLAYER0 { subLayerKey: key, displayData: label, weight: 0x100, ..Default::default() };
        let mut port =
            FWPM_FILTER_CONDITION0 { fieldKey: FWPM_CONDITION_IP_REMOTE_PORT, ..Default::default() };
        port.conditionValue.r#type = FWP_UINT16;
        port.conditionValue.Anonymous.uint16 = 53;
        let filter = FWPM_FILTER0 {
            displayData: label,
            layerKey: FWPM_LAYER_ALE_AUTH_CONNECT_V4,
            subLayerKey: key,
            numFilterConditions: 1,
            filterCondition: &mut port,
            action: FWPM_ACTION0 { r#type: FWP_ACTION_BLOCK, ..Default::default() },
            ..Default::default()
        };
        let mut engine = null_mut();
        // SAFETY: all that the calls are given outlives them.
        unsafe {
            assert_eq!(FwpmEngineOpen0(null(), RPC_C_AUTHN_WINNT, null(), &session, &mut engine), 0);
            assert_eq!(FwpmSubLayerAdd0(engine, &sublayer, null_mut()), 0);
            assert_eq!(FwpmFilterAdd0(engine, &filter, null_mut(), null_mut()), 0);
        }
        let other = std::net::TcpListener::bind("127.0.0.9:53").unwrap();
        assert!(
            std::net::TcpStream::connect(other.local_addr().unwrap()).is_err(),
            "the block does not bite"
        );
        Self(engine)
    }
}

impl Drop for Block {
    fn drop(&mut self) {
        // SAFETY: the engine is open, and is not used again.
        unsafe { FwpmEngineClose0(self.0) };
    }
}
