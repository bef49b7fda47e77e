//! Programs that look names up, and servers whose every answer says which name it is for and who gave it.

use std::io::{Read, Write};
use std::net::{IpAddr, Shutdown, TcpListener, TcpStream, ToSocketAddrs, UdpSocket};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use rustls::{ServerConfig, ServerConnection, StreamOwned};

use super::judge::{Exposure, Judge};
use crate::clients::question;
use crate::network::GATEWAY;
use crate::process::pause;

const GENUINE: u8 = 11;
const IMPOSTOR: u8 = 12;
/// One name in this many does not exist.
const MISSING_EVERY: u32 = 16;
/// Longer than DoTray lets any query live, and the C library's limit in the soak.
pub const NO_REPLY: Duration = Duration::from_secs(10);

/// What every thread of the soak shares.
pub struct Scene {
    pub judge: Mutex<Judge>,
    pub began: Instant,
    pub look_ups: AtomicU64,
    /// In milliseconds from `began`: the start of the latest look-up that a genuine server answered.
    pub last_private: AtomicU64,
    pub over: AtomicBool,
}

impl Scene {
    /// Names are `Secret-MILLISECONDS-NUMBER`. DoTray sends them in lower case, and the C library does not. A program with
    /// a resolver of its own asks for `SEcret-…`.
    pub fn notice(&self, query: &[u8], how: Exposure) -> Option<()> {
        let label = str::from_utf8(query.get(13..13 + usize::from(*query.get(12)?))?).ok()?;
        let (asked, _) = parse(label)?;
        let how = match how {
            _ if label.starts_with("SE") => Exposure::Uncaught,
            _ if label.starts_with('S') => Exposure::AroundDotray,
            _ if query.windows(5).any(|part| part == b"\x03lan\0") => Exposure::Suffixed,
            how => how,
        };
        self.judge.lock().unwrap().exposed(label, self.began + asked, how);
        Some(())
    }

    /// Looks up new names until the soak is over.
    pub fn ask_steadily(&self) {
        while !self.over.load(Relaxed) {
            pause(if self.ask() { 10 } else { 40 });
        }
    }

    /// Sends new names straight to the network's resolver until the soak is over.
    pub fn go_around_steadily(&self) {
        while !self.over.load(Relaxed) {
            let query = question(&format!("SEcret-{}-1", self.began.elapsed().as_millis())).to_vec().unwrap();
            _ = UdpSocket::bind("0.0.0.0:0").unwrap().send_to(&query, (GATEWAY, 53));
            pause(50);
        }
    }

    /// Looks up one new name, and returns whether it was found.
    pub fn ask(&self) -> bool {
        let (asked, number) = (Instant::now(), self.look_ups.fetch_add(1, Relaxed) as u32 & 0xff_ffff);
        let milliseconds = (asked - self.began).as_millis() as u64;
        // With no final dot, so that the C library tries the search domain too.
        let name = format!("Secret-{milliseconds}-{number}.example.test");
        let found = (name.as_str(), 0)
            .to_socket_addrs()
            .ok()
            .and_then(|mut found| found.next())
            .map(|found| found.ip());
        let mut judge = self.judge.lock().unwrap();
        let excused = judge.forwarder_down.overlap(asked, Instant::now())
            || judge.uncovered.overlap(asked, Instant::now());
        match found {
            Some(IpAddr::V4(ip))
                if [GENUINE, IMPOSTOR].contains(&ip.octets()[0]) && ip.to_bits() & 0xff_ffff != number =>
            {
                judge.violations.push(format!("rule 3: {name} got {ip}, which is another's answer"));
            }
            Some(IpAddr::V4(ip)) if ip.octets()[0] == GENUINE => {
                _ = self.last_private.fetch_max(milliseconds, Relaxed)
            }
            None if asked.elapsed() >= NO_REPLY && !excused => {
                let faults = judge.faults_around(asked);
                judge.violations.push(format!("rule 3: {name} got no reply, among {faults}"))
            }
            _ => {}
        }
        found.is_some()
    }
}

pub fn finds_local_name() -> bool {
    ("nas", 0).to_socket_addrs().is_ok()
}

fn parse(label: &str) -> Option<(Duration, u32)> {
    let (milliseconds, number) = label.get(2..)?.strip_prefix("cret-")?.split_once('-')?;
    Some((Duration::from_millis(milliseconds.parse().ok()?), number.parse().ok()?))
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Genuine,
    Impostor,
    Dead,
    /// Takes this long over each query, in order.
    Slow(Duration),
    /// Gives this response code to every query.
    Erring(u8),
    /// Answers only pings.
    Ignoring,
}

/// A DNS-over-TLS server that can be killed, or swapped for an impostor, in an instant.
#[derive(Clone)]
pub struct Server(Arc<Mutex<(Role, Vec<TcpStream>)>>);

impl Server {
    pub fn start(address: &str, configs: [ServerConfig; 2], scene: Arc<Scene>) -> Self {
        let (listener, server) =
            (TcpListener::bind(address).unwrap(), Self(Arc::new(Mutex::new((Role::Genuine, Vec::new())))));
        let (own, configs) = (server.clone(), configs.map(Arc::new));
        thread::spawn(move || {
            for tcp in listener.incoming().flatten() {
                let (role, open) = &mut *own.0.lock().unwrap();
                let (genuine, scene) = (*role != Role::Impostor, scene.clone());
                let server = own.clone();
                if *role != Role::Dead {
                    open.retain(|earlier| earlier.peer_addr().is_ok());
                    open.push(tcp.try_clone().unwrap());
                    let tls = ServerConnection::new(configs[usize::from(!genuine)].clone()).unwrap();
                    thread::spawn(move || serve(StreamOwned::new(tls, tcp), &server, genuine, &scene));
                }
            }
        });
        server
    }

    fn role(&self) -> Role {
        self.0.lock().unwrap().0
    }

    pub fn become_a(&self, role: Role) {
        let (current, open) = &mut *self.0.lock().unwrap();
        let old = std::mem::replace(current, role);
        if old != role && [old, role].iter().any(|role| matches!(role, Role::Impostor | Role::Dead)) {
            open.drain(..).for_each(|tcp| _ = tcp.shutdown(Shutdown::Both));
        }
    }
}

fn serve(
    mut stream: StreamOwned<ServerConnection, TcpStream>,
    server: &Server,
    genuine: bool,
    scene: &Scene,
) -> Option<()> {
    stream.sock.set_nodelay(true).ok()?;
    loop {
        let mut length = [0; 2];
        stream.read_exact(&mut length).ok()?;
        let mut message = vec![0; u16::from_be_bytes(length).into()];
        stream.read_exact(&mut message).ok()?;
        if !genuine {
            scene.notice(&message, Exposure::Unproven);
        }
        let number = str::from_utf8(&message[13..13 + usize::from(message[12])])
            .ok()
            .and_then(parse)
            .map(|(_, number)| number);
        let end = 12 + message[12..].iter().position(|&byte| byte == 0)? + 5;
        let is_missing = number.is_some_and(|number| number.is_multiple_of(MISSING_EVERY));
        let (arrived, is_ping) = (Instant::now(), message[12] == 0);
        while !is_ping && matches!(server.role(), Role::Slow(delay) if arrived.elapsed() < delay) {
            pause(5);
        }
        let flags = match server.role() {
            Role::Ignoring if !is_ping => continue,
            Role::Erring(rcode) => 0x80 | rcode,
            _ if is_missing => 0x83,
            _ => 0x80,
        };
        let number = number.filter(|_| message[end - 3] == 1 && flags == 0x80);
        message.truncate(end);
        message[2..12].copy_from_slice(&[0x81, flags, 0, 1, 0, number.is_some().into(), 0, 0, 0, 0]);
        if let Some([_, high, middle, low]) = number.map(u32::to_be_bytes) {
            message.extend([
                0xc0,
                12,
                0,
                1,
                0,
                1,
                0,
                0,
                0,
                60,
                0,
                4,
                if genuine { GENUINE } else { IMPOSTOR },
                high,
                middle,
                low,
            ]);
        }
        stream.write_all(&[&(message.len() as u16).to_be_bytes(), &message[..]].concat()).ok()?;
    }
}
