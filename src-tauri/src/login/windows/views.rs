//! Two webviews side by side in one window. The page's ends where the bar's begins, even in full screen.

use std::cell::RefCell;
use std::error::Error;
use std::rc::Rc;
use std::time::Duration;
use std::{process, thread};

use dotray_text::{Message, tr};
use tauri_runtime_wry::tao::dpi::{LogicalPosition, LogicalSize};
use tauri_runtime_wry::tao::event::{Event, WindowEvent};
use tauri_runtime_wry::tao::event_loop::{ControlFlow, EventLoopBuilder, EventLoopProxy};
use tauri_runtime_wry::tao::window::{Window, WindowBuilder};
use tauri_runtime_wry::wry::*;
use url::Url;
use webview2_com::LaunchingExternalUriSchemeEventHandler;
use webview2_com::Microsoft::Web::WebView2::Win32::ICoreWebView2_18;
use windows::core::Interface;

use crate::login::gate::Gate;
use crate::login::{Bar, UNPROVEN, next_bar};

const BAR_HEIGHT: f64 = 84.0;
const TIME_TO_SHOW_PROXY: Duration = Duration::from_secs(20);

enum News {
    Bar(Bar),
    /// A button of the bar, or its word that it is drawn.
    Pressed(String),
    Shown(String),
    PopUp(String),
    ProxyOverdue,
    AppGone,
}

/// Any failure before the proxy has been shown to be in force ends the process with [`UNPROVEN`].
pub fn run(url: &str, proxy: &str, bar: Bar) -> std::result::Result<(), Message> {
    if let Err(error) = show(url, proxy, bar) {
        eprintln!("dotray-app: {error}");
    }
    process::exit(UNPROVEN)
}

/// wry drops its own proxy setting once any argument is given, so it is one of these.
fn engine_arguments(proxy: &str) -> String {
    [
        &format!("--proxy-server=socks5://{proxy}"),
        "--proxy-bypass-list=<-loopback>",
        // Prefetching must not look names up around the proxy.
        "--host-resolver-rules=\"MAP * ~NOTFOUND , EXCLUDE 127.0.0.1\"",
        "--webrtc-ip-handling-policy=disable_non_proxied_udp",
        "--force-webrtc-ip-handling-policy=disable_non_proxied_udp",
        "--disable-background-networking",
        "--disable-features=msWebOOUI,msPdfOOUI,msSmartScreenProtection",
    ]
    .join(" ")
}

fn show(url: &str, proxy: &str, mut bar: Bar) -> std::result::Result<(), Box<dyn Error>> {
    let events = EventLoopBuilder::with_user_event().build();
    let news = events.create_proxy();
    let window = WindowBuilder::new().with_title(bar.title()).with_inner_size(LogicalSize::new(900, 640));
    let window = window.with_min_inner_size(LogicalSize::new(560, 400)).build(&events)?;
    let gate = Rc::new(RefCell::new(Gate::new(proxy, url)?));
    let mut context = WebContext::new(Some(super::folder()?.join(process::id().to_string())));
    let page = page(base(&mut context, proxy), gate.clone(), &news).build_as_child(&window)?;
    forbid_other_programs(&page)?;
    let pressed = news.clone();
    let frame = base(&mut context, proxy)
        .with_html(include_str!("bar.html"))
        .with_default_context_menus(false)
        .with_drag_drop_handler(|_| true)
        .with_ipc_handler(move |message| _ = pressed.send_event(News::Pressed(message.into_body())))
        .build_as_child(&window)?;
    arrange(&window, &frame, &page);
    listen(&news);

    let mut address = String::new();
    events.run(move |event, _, flow| {
        *flow = ControlFlow::Wait;
        match event {
            Event::WindowEvent { event: WindowEvent::CloseRequested, .. }
            | Event::UserEvent(News::AppGone) => *flow = ControlFlow::Exit,
            Event::WindowEvent { event: WindowEvent::Resized(_), .. } => arrange(&window, &frame, &page),
            Event::UserEvent(News::ProxyOverdue) if !gate.borrow().is_proxy_shown => {
                *flow = ControlFlow::ExitWithCode(UNPROVEN)
            }
            Event::UserEvent(news) => {
                let start = gate.borrow().start.to_string();
                match news {
                    News::Bar(new) => bar = new,
                    News::Shown(url) => address = url,
                    News::PopUp(url) => _ = page.load_url(&url),
                    News::Pressed(button) if button == "back" => _ = page.go_back(),
                    News::Pressed(button) if button == "reload" => _ = page.reload(),
                    // No page is loaded until the bar is there.
                    News::Pressed(_) if address.is_empty() => _ = page.load_url(&start),
                    News::Pressed(_) | News::ProxyOverdue | News::AppGone => {}
                }
                window.set_title(&bar.title());
                _ = frame.evaluate_script(&drawing(bar, &address));
            }
            _ => {}
        }
    })
}

/// Views that share a folder must have the same arguments.
fn base<'a>(context: &'a mut WebContext, proxy: &str) -> WebViewBuilder<'a> {
    WebViewBuilder::new_with_web_context(context)
        .with_additional_browser_args(engine_arguments(proxy))
        .with_incognito(true)
        .with_devtools(false)
        .with_general_autofill_enabled(false)
}

fn page<'a>(
    view: WebViewBuilder<'a>,
    gate: Rc<RefCell<Gate>>,
    news: &EventLoopProxy<News>,
) -> WebViewBuilder<'a> {
    let (shown, opened) = (news.clone(), news.clone());
    view.with_navigation_handler(move |target| gate.borrow_mut().admits(&target))
        .with_on_page_load_handler(move |_, url| _ = shown.send_event(News::Shown(url)))
        .with_download_started_handler(|_, _| false)
        .with_permission_handler(|_| PermissionResponse::Deny)
        // A window of the engine's own would have no bar.
        .with_new_window_req_handler(move |url, _| {
            if url.starts_with("http:") || url.starts_with("https:") {
                _ = opened.send_event(News::PopUp(url));
            }
            NewWindowResponse::Deny
        })
}

/// The gate sees only the top frame, and an iframe could offer to start a program that has no proxy and no bar.
#[allow(unsafe_code)]
fn forbid_other_programs(page: &WebView) -> windows::core::Result<()> {
    // SAFETY: the engine passes live arguments, on this thread.
    let cancel = LaunchingExternalUriSchemeEventHandler::create(Box::new(|_, launch| unsafe {
        launch.map_or(Ok(()), |launch| launch.SetCancel(true))
    }));
    // SAFETY: the view is alive, and keeps the handler.
    unsafe { page.webview().cast::<ICoreWebView2_18>()?.add_LaunchingExternalUriScheme(&cancel, &mut 0) }
}

fn listen(news: &EventLoopProxy<News>) {
    let (from_app, from_clock) = (news.clone(), news.clone());
    thread::spawn(move || {
        std::iter::from_fn(next_bar).for_each(|bar| _ = from_app.send_event(News::Bar(bar)));
        _ = from_app.send_event(News::AppGone);
    });
    thread::spawn(move || {
        thread::sleep(TIME_TO_SHOW_PROXY);
        _ = from_clock.send_event(News::ProxyOverdue);
    });
}

fn arrange(window: &Window, frame: &WebView, page: &WebView) {
    let LogicalSize { width, height } = window.inner_size().to_logical::<f64>(window.scale_factor());
    let band = |top: f64, height: f64| Rect {
        position: LogicalPosition::new(0.0, top).into(),
        size: LogicalSize::new(width, height).into(),
    };
    _ = (
        frame.set_bounds(band(0.0, BAR_HEIGHT)),
        page.set_bounds(band(BAR_HEIGHT, (height - BAR_HEIGHT).max(0.0))),
    );
}

fn drawing(bar: Bar, address: &str) -> String {
    let origin = Url::parse(address).ok().filter(Url::has_host).map(|url| url.origin().ascii_serialization());
    let caution = if address.starts_with("http:") { tr!(Login::NotEncrypted) } else { String::new() };
    format!(
        "show({})",
        serde_json::json!([
            bar.word(),
            bar.text(),
            origin.unwrap_or_default(),
            caution,
            tr!(Login::Back),
            tr!(Login::Reload)
        ])
    )
}
