//! Two network namespaces, this machine and everything else, joined by a wire that records, delays and loses.

use std::fs::File;
use std::net::{IpAddr, SocketAddr};
use std::sync::{Arc, Mutex, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use etherparse::{NetSlice, SlicedPacket, TransportSlice};
use nix::sched::{CloneFlags, setns, unshare};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use tun_tap::{Iface, Mode};

use crate::process::shell;

/// The gateway, and the network's own resolver.
pub const GATEWAY: &str = "10.0.0.1";

/// The far side holds all of 192.0.2.0/24, 198.51.100.0/24 and 2001:db8::/64.
#[derive(Clone)]
pub struct Network {
    far: Arc<File>,
    wire: Arc<Mutex<Wire>>,
}

type Tap = Box<dyn Fn(&Packet) + Send>;
type Filter = Box<dyn Fn(&Packet) -> bool + Send>;

#[derive(Default)]
struct Wire {
    round_trip: Duration,
    loss: f64,
    reordering: f64,
    /// What a full queue adds on the way out.
    uplink_queue: Duration,
    held_until: Option<Instant>,
    swallow: Option<Filter>,
    tap: Option<Tap>,
    sent: Vec<Packet>,
}

impl Wire {
    fn is_held(&self) -> bool {
        self.held_until.is_some_and(|until| Instant::now() < until)
    }
}

/// A TCP or UDP packet.
#[derive(Clone, Debug)]
pub struct Packet {
    pub at: Instant,
    pub from: SocketAddr,
    pub to: SocketAddr,
    pub syn: bool,
    pub payload: Vec<u8>,
}

impl Packet {
    pub fn holds(&self, text: &str) -> bool {
        self.payload.windows(text.len()).any(|window| window.eq_ignore_ascii_case(text.as_bytes()))
    }

    fn read(frame: &[u8]) -> Option<Self> {
        let sliced = SlicedPacket::from_ethernet(frame).ok()?;
        let (source, target): (IpAddr, IpAddr) = match sliced.net? {
            NetSlice::Ipv4(ip) => (ip.header().source_addr().into(), ip.header().destination_addr().into()),
            NetSlice::Ipv6(ip) => (ip.header().source_addr().into(), ip.header().destination_addr().into()),
            _ => return None,
        };
        let (from, to, syn, payload) = match sliced.transport? {
            TransportSlice::Udp(udp) => (udp.source_port(), udp.destination_port(), false, udp.payload()),
            TransportSlice::Tcp(tcp) => (tcp.source_port(), tcp.destination_port(), tcp.syn(), tcp.payload()),
            _ => return None,
        };
        Some(Self {
            at: Instant::now(),
            from: (source, from).into(),
            to: (target, to).into(),
            syn,
            payload: payload.to_vec(),
        })
    }
}

impl Network {
    pub fn create() -> Self {
        crate::seal::assert_inside();
        let tap = |name| {
            Arc::new(Iface::without_packet_info(name, Mode::Tap).expect("the seal can use /dev/net/tun"))
        };
        let (far, far_tap) = thread::spawn(move || {
            unshare(CloneFlags::CLONE_NEWNET).unwrap();
            let tap = tap("lan0");
            shell(
                "ip link set lo up; ip link set lan0 up; ip address add 10.0.0.1/24 dev lan0
                 ip address add fd00::1/64 dev lan0 nodad; ip address add 2001:db8::1/128 dev lo
                 ip address add 192.0.2.254/24 dev lo; ip address add 198.51.100.254/24 dev lo
                 echo 1027 >/proc/sys/net/ipv4/tcp_fastopen",
            );
            (File::open("/proc/thread-self/ns/net").unwrap(), tap)
        })
        .join()
        .unwrap();
        let near_tap = tap("eth0");
        shell(
            "ip link set eth0 up; ip address add 10.0.0.2/24 dev eth0; ip address add fd00::2/64 dev eth0 nodad
             ip route add default via 10.0.0.1; ip -6 route add default via fd00::1
             echo 'nameserver 10.0.0.1' >/etc/resolv.conf",
        );
        let network = Self { far: Arc::new(far), wire: Arc::default() };
        network.carry(near_tap.clone(), far_tap.clone(), true);
        network.carry(far_tap, near_tap, false);
        network
    }

    fn carry(&self, from: Arc<Iface>, to: Arc<Iface>, outbound: bool) {
        let (queue, queued) = mpsc::channel::<(Instant, Vec<u8>)>();
        let (wire, direct) = (self.wire.clone(), to.clone());
        thread::spawn(move || {
            let (mut frame, mut dice) = ([0; 2048], StdRng::seed_from_u64(outbound.into()));
            loop {
                let Ok(length) = from.recv(&mut frame) else { return };
                // Neighbour discovery is local to a real link, so it is neither delayed nor lost.
                let Some(packet) = Packet::read(&frame[..length]) else {
                    _ = direct.send(&frame[..length]);
                    continue;
                };
                let mut wire = wire.lock().unwrap();
                wire.tap.iter().filter(|_| outbound).for_each(|tap| tap(&packet));
                if !dice.random_bool(wire.loss)
                    && !wire.swallow.as_ref().is_some_and(|swallow| swallow(&packet))
                {
                    let queued = if outbound { wire.uplink_queue } else { Duration::ZERO };
                    let (due, frame) = (packet.at + queued + wire.round_trip / 2, frame[..length].to_vec());
                    let is_routers =
                        [packet.from, packet.to].iter().any(|end| GATEWAY.parse() == Ok(end.ip()));
                    if is_routers && wire.is_held() {
                        _ = direct.send(&frame);
                    } else if wire.reordering > 0.0 && dice.random_bool(wire.reordering) {
                        let (direct, late) = (direct.clone(), wire.round_trip);
                        thread::spawn(move || (thread::sleep(late), direct.send(&frame)));
                    } else {
                        _ = queue.send((due, frame));
                    }
                }
                if outbound && wire.tap.is_none() {
                    wire.sent.push(packet);
                }
            }
        });
        let wire = self.wire.clone();
        thread::spawn(move || {
            for (due, frame) in queued {
                thread::sleep(due.saturating_duration_since(Instant::now()));
                while wire.lock().unwrap().is_held() {
                    thread::sleep(Duration::from_millis(1));
                }
                _ = to.send(&frame);
            }
        });
    }

    /// Adds a VPN, `tun0`, from 10.8.0.2 to 10.8.0.1 on the far side. What it carries is not recorded.
    pub fn tunnel(&self) {
        let end = |own: u8| {
            let link = Arc::new(Iface::without_packet_info("tun0", Mode::Tun).unwrap());
            shell(&format!(
                "ip link set tun0 up; ip address add 10.8.0.{own} peer 10.8.0.{} dev tun0",
                3 - own
            ));
            link
        };
        let (far, near) = (self.far(|| end(1)), end(2));
        for (from, to) in [(far.clone(), near.clone()), (near, far)] {
            thread::spawn(move || {
                let mut packet = [0; 2048];
                while let Ok(length) = from.recv(&mut packet) {
                    _ = to.send(&packet[..length]);
                }
            });
        }
    }

    /// Sockets, threads and programs that `work` makes stay on the far side.
    pub fn far<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        let enter = || {
            setns(&*self.far, CloneFlags::CLONE_NEWNET).unwrap();
            work()
        };
        thread::scope(|scope| scope.spawn(enter).join().unwrap())
    }

    pub fn shape(&self, round_trip: Duration, loss: f64) {
        let mut wire = self.wire.lock().unwrap();
        (wire.round_trip, wire.loss) = (round_trip, loss);
    }

    /// For so long the uplink queues every packet, as in a train's handover. The router itself still replies.
    pub fn hold(&self, time: Duration) {
        self.wire.lock().unwrap().held_until = Some(Instant::now() + time);
    }

    pub fn fill_uplink(&self, delay: Duration) {
        self.wire.lock().unwrap().uplink_queue = delay;
    }

    /// This share of the packets takes twice as long.
    pub fn reorder(&self, share: f64) {
        self.wire.lock().unwrap().reordering = share;
    }

    /// From now on such packets vanish, in both directions. They are still recorded.
    pub fn swallow(&self, doomed: impl Fn(&Packet) -> bool + Send + 'static) {
        self.wire.lock().unwrap().swallow = Some(Box::new(doomed));
    }

    /// From now on `observe` sees each packet that this machine sends, before it is delivered, and none is recorded.
    pub fn tap(&self, observe: impl Fn(&Packet) + Send + 'static) {
        self.wire.lock().unwrap().tap = Some(Box::new(observe));
    }

    /// What this machine has sent.
    pub fn sent(&self, wanted: impl Fn(&Packet) -> bool) -> Vec<Packet> {
        self.wire.lock().unwrap().sent.iter().filter(|packet| wanted(packet)).cloned().collect()
    }

    /// Whether anyone on the wire could have read `text`.
    pub fn saw(&self, text: &str) -> bool {
        !self.sent(|packet| packet.holds(text)).is_empty()
    }

    /// The first label of every name that was asked on port 53, sorted; "" is the root.
    pub fn clear_labels(&self) -> Vec<String> {
        let label = |packet: Packet| {
            let (&length, rest) = packet.payload.get(12..)?.split_first()?;
            Some(String::from_utf8_lossy(rest.get(..length.into())?).into_owned())
        };
        let labels: std::collections::BTreeSet<_> =
            self.sent(|packet| packet.to.port() == 53).into_iter().filter_map(label).collect();
        labels.into_iter().collect()
    }

    pub fn forget_sent(&self) {
        self.wire.lock().unwrap().sent.clear();
    }
}
