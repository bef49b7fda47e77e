//! The login window itself: a webview that keeps nothing and goes only through the proxy.

use std::path::Path;
use std::process::{Command, Stdio};

use dotray_text::{Message, say};
use gtk::prelude::*;
use url::Url;
use webkit2gtk::*;

use super::frame;

/// A page that opens pop-ups without end gets this many.
const MOST_WINDOWS: usize = 5;

pub fn run(url: &str, proxy: &str, automated: bool) -> Result<(), Message> {
    frame::load_style()?;
    let (context, is_sandboxed) = (WebContext::new_ephemeral(), sandbox_works());
    context.set_sandbox_enabled(is_sandboxed);
    let storage = context.website_data_manager().ok_or_else(|| say!(Login::NoNetworkSettings))?;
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

    open(&view, is_sandboxed).connect_destroy(|_| gtk::main_quit());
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

/// For the first view, and for each pop-up.
fn open(view: &WebView, is_sandboxed: bool) -> gtk::Window {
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
    view.connect_create(move |opener, _| {
        let settings = WebViewExt::settings(opener).filter(|_| frame::count() < MOST_WINDOWS)?;
        let popup = WebView::builder().related_view(opener).settings(&settings).build();
        open(&popup, is_sandboxed);
        Some(popup.upcast())
    });
    frame::around(view, is_sandboxed)
}
