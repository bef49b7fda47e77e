//! Captive portals, built as real ones are: nftables, dnsmasq and a login site.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

use crate::network::{GATEWAY, Network};
use crate::peers;
use crate::pki::Authority;
use crate::process::{Process, shell};
use crate::scripted::{Scripted, answer_all, modern};

pub const LOGIN_URL: &str = "http://login.portal.test/start";

const LOGIN_PAGE: &str = r#"<!doctype html><title>Harbour Hotel</title>
<body style="font: 16px sans-serif; margin: 3em">
<h1>Harbour Hotel Wi-Fi</h1>
<form method="post" action="/accept">
  <label>Room number <input id="room" name="room"></label>
  <input id="script" name="script" type="hidden">
  <button id="connect">Connect</button>
</form>
<p><button id="terms" onclick="window.open('http://terms.portal.test/terms')">Read the terms</button></p>
<p><a href="/rules">House rules</a> &nbsp; &nbsp; <a href="http://shop.portal.test:81/">Prices</a></p>
<script>
  document.getElementById("script").value = "ran";
  addEventListener("message", (event) => (document.title = event.data));
</script>"#;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Answers every name with its own address, and drops port 853.
    HijacksNames,
    Drops,
    Resets,
    /// Answers port 853 itself, with its own certificate.
    Impersonates,
    /// Lets port 853 through and holds the web.
    PassesTls,
}

pub struct Request {
    /// As in "GET /start".
    pub line: String,
    /// The headers, in lower case.
    pub rest: String,
    pub body: Vec<u8>,
}

/// Serves HTTP on the caller's side of the network. `respond` writes the whole reply.
pub fn serve(address: &str, respond: impl Fn(Request, &mut TcpStream) + Send + Sync + 'static) {
    let (listener, respond) = (TcpListener::bind(address).unwrap(), Arc::new(respond));
    thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            let respond = respond.clone();
            thread::spawn(move || read_request(&mut stream).map(|request| respond(request, &mut stream)));
        }
    });
}

pub fn read_request(stream: &mut impl Read) -> Option<Request> {
    let (mut reader, mut head) = (BufReader::new(stream), String::new());
    while !head.ends_with("\r\n\r\n") {
        reader.read_line(&mut head).ok().filter(|&count| count > 0)?;
    }
    let (line, headers) = head.split_once(" HTTP/")?;
    let (mut body, rest) = (Vec::new(), headers.to_ascii_lowercase());
    let length = rest.lines().find_map(|line| line.strip_prefix("content-length: ")?.parse().ok());
    reader.take(length.unwrap_or(0)).read_to_end(&mut body).ok()?;
    Some(Request { line: line.into(), rest, body })
}

pub fn reply(stream: &mut impl Write, status: &str, headers: &str, body: &str) {
    let length = body.len();
    _ = write!(
        stream,
        "HTTP/1.1 {status}\r\nContent-Type: text/html\r\nContent-Length: {length}\r\nConnection: close\r\n{headers}\r\n{body}"
    );
}

pub fn serve_open_web() {
    serve("0.0.0.0:80", |_, stream| reply(stream, "204 No Content", "", ""));
}

pub struct Portal {
    network: Network,
    /// The first line of each request to the login site.
    pub visits: Arc<Mutex<Vec<String>>>,
    _hijacker: Process,
}

impl Portal {
    /// Ready, but not yet in the way.
    pub fn build(network: &Network) -> Self {
        let visits = Arc::<Mutex<Vec<String>>>::default();
        let log = visits.clone();
        let hijacker = network.far(|| {
            serve("0.0.0.0:8080", move |request, stream| {
                log.lock().unwrap().push(request.line.clone());
                login_site(&request, stream);
            });
            Scripted::start(
                "10.0.0.1:8853",
                modern(&Authority::new("Harbour Hotel").issue("portal.test")),
                answer_all,
            );
            peers::dnsmasq(5353, GATEWAY)
        });
        Self { network: network.clone(), visits, _hijacker: hijacker }
    }

    pub fn raise(&self, kind: Kind) {
        let (redirect, filter) = match kind {
            Kind::HijacksNames => {
                ("meta l4proto { tcp, udp } th dport 53 redirect to 5353", "tcp dport 853 drop")
            }
            Kind::Drops => ("", "tcp dport 853 drop"),
            Kind::Resets => ("", "tcp dport 853 reject with tcp reset"),
            Kind::Impersonates => ("tcp dport 853 redirect to 8853", "tcp dport 853 drop"),
            Kind::PassesTls => ("", ""),
        };
        let rules = format!(
            "flush ruleset
            table inet portal {{
                chain catch {{\n type nat hook prerouting priority -100\n tcp dport 80 redirect to 8080\n {redirect}\n }}
                chain hold {{\n type filter hook input priority 0\n {filter}\n }}
            }}"
        );
        self.network.far(|| shell(&format!("nft -f - <<'END'\n{rules}\nEND")));
    }

    pub fn open(&self) {
        self.network.far(open);
    }
}

/// An empty NAT chain stays, so that connections which were already redirected can finish.
fn open() {
    shell("nft flush table inet portal; nft add rule inet portal catch tcp dport 1 redirect to 1");
}

/// The login needs a cookie, a script, a form and a redirect to another host.
fn login_site(request: &Request, stream: &mut TcpStream) {
    let has = |text| request.rest.contains(text) || String::from_utf8_lossy(&request.body).contains(text);
    match request.line.as_str() {
        "GET /start" => reply(stream, "200 OK", "Set-Cookie: guest=7\r\n", LOGIN_PAGE),
        "GET /rules" => reply(stream, "200 OK", "", "<p>No running by the pool</p>"),
        "GET /terms" => reply(
            stream,
            "200 OK",
            "",
            "<h1>Terms</h1><script>opener.postMessage('terms read', '*')</script>",
        ),
        "POST /accept" if has("cookie: guest=7") && has("script=ran") && !has("room=&") => {
            reply(stream, "303 See Other", "Location: http://auth.portal.test/done\r\n", "");
        }
        "GET /done" if has("host: auth.portal.test") => {
            reply(stream, "200 OK", "", "<h1>You are online</h1><p>Keep this voucher for other devices</p>");
            open();
        }
        "GET /favicon.ico" => reply(stream, "404 Not Found", "", ""),
        _ => reply(stream, "302 Found", &format!("Location: {LOGIN_URL}\r\n"), ""),
    }
}
