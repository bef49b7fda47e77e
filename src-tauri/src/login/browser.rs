//! The login window itself: a webview that keeps nothing, under a bar that GTK draws and the page cannot reach.

use std::path::Path;
use std::process::{Command, Stdio};

use gtk::pango::EllipsizeMode;
use gtk::prelude::*;
use url::{Position, Url};
use webkit2gtk::*;

const WARNING: &str = "DNS is not private in this window. This network can see and alter what it looks up.";
const STYLE: &str = "
    #warning { background: #b3261e; color: white; font-weight: bold; padding: 8px 12px; }
    #address { padding: 6px 12px; }
    #failure { background: #fff3cd; color: #4d3800; padding: 8px 12px; }";
/// A page that opens pop-ups without end gets this many.
const MOST_WINDOWS: usize = 5;

pub fn run(url: &str, proxy: &str, automated: bool) -> Result<(), String> {
    gtk::glib::set_prgname(Some("dotray-app"));
    gtk::init().map_err(|error| error.to_string())?;
    let style = gtk::CssProvider::new();
    style.load_from_data(STYLE.as_bytes()).map_err(|error| error.to_string())?;
    let screen = gtk::gdk::Screen::default().ok_or("there is no screen")?;
    gtk::StyleContext::add_provider_for_screen(&screen, &style, gtk::STYLE_PROVIDER_PRIORITY_USER);

    let context = WebContext::new_ephemeral();
    context.set_sandbox_enabled(sandbox_works());
    let storage = context.website_data_manager().ok_or("the webview has no network settings")?;
    let mut through_proxy = NetworkProxySettings::new(Some(&format!("socks5://{proxy}")), &[]);
    storage.set_network_proxy_settings(NetworkProxyMode::Custom, Some(&mut through_proxy));
    storage.set_tls_errors_policy(TLSErrorsPolicy::Fail);
    if let Some(cookies) = storage.cookie_manager() {
        // Logins pass a session between hosts.
        cookies.set_accept_policy(CookieAcceptPolicy::Always);
    }
    context.connect_download_started(|_, download| download.cancel());

    // Full screen would cover the bar, and WebRTC would go around the proxy.
    let settings =
        Settings::builder().enable_fullscreen(false).enable_webrtc(false).enable_media_stream(false);
    let settings = settings.javascript_can_open_windows_automatically(true).build();
    context.set_automation_allowed(automated);
    let view = WebView::builder()
        .web_context(&context)
        .settings(&settings)
        .is_controlled_by_automation(automated)
        .build();
    let driven = view.clone();
    context.connect_automation_started(move |_, session| {
        let about = ApplicationInfo::new();
        about.set_name("DoTray");
        session.set_application_info(&about);
        let view = driven.clone();
        session.connect_create_web_view(None, move |_| view.clone());
    });

    frame(&view).connect_destroy(|_| gtk::main_quit());
    view.load_uri(url);
    gtk::main();
    Ok(())
}

/// WebKit aborts if it is asked for a sandbox that bubblewrap cannot make, or from which it cannot reach the display.
fn sandbox_works() -> bool {
    let display = std::env::var("DISPLAY").unwrap_or_default();
    let number = display.strip_prefix(':').and_then(|rest| rest.split('.').next());
    let has_socket = number.is_some_and(|number| Path::new(&format!("/tmp/.X11-unix/X{number}")).exists());
    if !has_socket && std::env::var_os("WAYLAND_DISPLAY").is_none() {
        return false;
    }
    let trial = ["--unshare-pid", "--unshare-net", "--ro-bind", "/", "/", "--proc", "/proc", "true"];
    Command::new("bwrap").args(trial).stderr(Stdio::null()).status().is_ok_and(|status| status.success())
}

/// Puts a view, the first or a pop-up, in a window under the bar.
fn frame(view: &WebView) -> gtk::Window {
    let label = |name: &str| gtk::Label::builder().name(name).xalign(0.0);
    let warning = label("warning").label(WARNING).wrap(true).build();
    // The end of a host name is what says whose it is, so a long one loses its start.
    let address = label("address").ellipsize(EllipsizeMode::Start).build();
    let failure =
        label("failure").wrap(true).wrap_mode(gtk::pango::WrapMode::WordChar).no_show_all(true).build();
    let column = gtk::Box::new(gtk::Orientation::Vertical, 0);
    [&warning, &address, &failure].into_iter().for_each(|label| column.pack_start(label, false, false, 0));
    column.pack_start(view, true, true, 0);
    let window = gtk::Window::builder()
        .title("Network login (not private)")
        .default_width(900)
        .default_height(640)
        .child(&column)
        .build();

    let shown_failure = failure.clone();
    view.connect_load_changed(move |view, stage| {
        // Until a load commits, the page on show is still the old one.
        if stage == LoadEvent::Committed {
            address.set_text(&describe(view.uri().as_deref().unwrap_or_default()));
            shown_failure.hide();
        }
    });
    view.connect_load_failed(move |_, _, uri, error| {
        if !error.matches(NetworkError::Cancelled) {
            failure.set_text(&format!("Could not open {}: {error}", origin(uri)));
            failure.show();
        }
        true
    });
    view.connect_decide_policy(|_, decision, _| {
        let action = decision
            .downcast_ref::<NavigationPolicyDecision>()
            .and_then(NavigationPolicyDecisionExt::navigation_action);
        let target = action.and_then(|action| Url::parse(&action.request()?.uri()?).ok());
        let refused = target.is_some_and(|url| !matches!(url.scheme(), "http" | "https" | "about" | "blob"));
        if refused {
            decision.ignore();
        }
        refused
    });
    view.connect_create(|opener, _| {
        let open = gtk::Window::list_toplevels().iter().filter(|window| window.is_visible()).count();
        let settings = WebViewExt::settings(opener).filter(|_| open < MOST_WINDOWS)?;
        let popup = WebView::builder().related_view(opener).settings(&settings).build();
        frame(&popup);
        Some(popup.upcast())
    });
    let closing = window.clone();
    view.connect_close(move |_| closing.close());
    window.show_all();
    window
}

fn origin(uri: &str) -> String {
    match Url::parse(uri) {
        Ok(url) if url.has_host() => {
            format!("{}://{}", url.scheme(), &url[Position::BeforeHost..Position::AfterPort])
        }
        _ => "a blank page".into(),
    }
}

fn describe(uri: &str) -> String {
    let warning = if uri.starts_with("https:") {
        ""
    } else {
        "   (not encrypted: enter no password that you use elsewhere)"
    };
    format!("{}{warning}", origin(uri))
}
