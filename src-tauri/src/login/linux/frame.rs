//! What GTK draws around a login page, where the page cannot reach it.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;

use dotray_text::{Message, say, tr};
use gtk::pango::{EllipsizeMode, WrapMode};
use gtk::prelude::*;
use url::{Position, Url};
use webkit2gtk::{LoadEvent, WebView, WebViewExt};

use super::{Bar, failures, report_focus};

const STYLE: &str = "
    #exposed, #all-exposed, #private, #waiting { color: white; font-weight: bold; padding: 8px 12px; }
    #exposed, #all-exposed { background: #b3261e; }
    #private { background: #1f5fc9; }
    #waiting { background: #586271; }
    #address { padding: 6px 12px; }
    #caution { background: #fff3cd; color: #4d3800; padding: 8px 12px; }";
/// When the focus passes from one of these windows to another, none has it for a moment.
const FOCUS_SETTLES: Duration = Duration::from_millis(200);

thread_local! {
    static BAR: Cell<Bar> = const { Cell::new(Bar::Exposed) };
    /// Each open window, with its bar.
    static FRAMES: RefCell<Vec<(gtk::Window, gtk::Label)>> = RefCell::default();
}

pub fn load_style() -> Result<(), Message> {
    let style = gtk::CssProvider::new();
    style.load_from_data(STYLE.as_bytes()).map_err(Message::foreign)?;
    let screen = gtk::gdk::Screen::default().ok_or_else(|| say!(Login::NoScreen))?;
    gtk::StyleContext::add_provider_for_screen(&screen, &style, gtk::STYLE_PROVIDER_PRIORITY_USER);
    Ok(())
}

pub fn set_bar(bar: Bar) {
    BAR.set(bar);
    for (window, label) in FRAMES.with_borrow(Clone::clone) {
        window.set_title(&bar.title());
        label.set_text(&bar.text());
        label.set_widget_name(bar.word());
    }
}

pub fn count() -> usize {
    FRAMES.with_borrow(Vec::len)
}

/// Puts a view, the first or a pop-up, in a window under the bar.
pub fn around(view: &WebView, is_sandboxed: bool) -> gtk::Window {
    let label =
        |name: &str| gtk::Label::builder().name(name).xalign(0.0).wrap(true).wrap_mode(WrapMode::WordChar);
    let (bar, failure) = (label("").build(), label("caution").no_show_all(true).build());
    let no_sandbox = label("caution").label(tr!(Login::NoSandbox)).no_show_all(is_sandboxed).build();
    let column = gtk::Box::new(gtk::Orientation::Vertical, 0);
    column.add(&bar);
    column.add(&no_sandbox);
    column.add(&toolbar(view, &failure));
    column.add(&failure);
    column.pack_start(view, true, true, 0);
    let window = gtk::Window::builder().default_width(900).default_height(640).child(&column).build();

    FRAMES.with_borrow_mut(|frames| frames.push((window.clone(), bar)));
    set_bar(BAR.get());
    window
        .connect_destroy(|gone| FRAMES.with_borrow_mut(|frames| frames.retain(|(window, _)| window != gone)));
    window.connect_is_active_notify(|_| {
        gtk::glib::timeout_add_local_once(FOCUS_SETTLES, || {
            report_focus(FRAMES.with_borrow(|frames| frames.iter().any(|(window, _)| window.is_active())));
        });
    });
    let closing = window.clone();
    view.connect_close(move |_| closing.close());
    window.show_all();
    view.grab_focus();
    window
}

/// Back, Reload and the page's origin. It also fills `failure` in.
fn toolbar(view: &WebView, failure: &gtk::Label) -> gtk::Box {
    let (back, reload) = (button(tr!(Login::Back)), button(tr!(Login::Reload)));
    // The end of a host name is what says whose it is, so a long one loses its start.
    let address = gtk::Label::builder().name("address").xalign(0.0).ellipsize(EllipsizeMode::Start).build();
    // It wraps, or a long translation would push the address out.
    let caution = gtk::Label::builder().xalign(0.0).wrap(true).build();
    let row = gtk::Box::builder().spacing(6).margin(6).build();
    row.add(&back);
    row.add(&reload);
    row.add(&address);
    row.pack_start(&caution, true, true, 0);
    back.set_sensitive(false);

    // A load that fails leaves the page before it on show, so Back only puts the message away.
    let failed = Rc::new(RefCell::new(None::<String>));
    let show = {
        let (view, failure, failed, back) = (view.downgrade(), failure.clone(), failed.clone(), back.clone());
        Rc::new(move |what: Option<(&str, &Message)>| {
            failed.replace(what.map(|(uri, _)| uri.to_owned()));
            if let Some((uri, why)) = what {
                failure.set_text(&match origin(uri) {
                    Some(host) => tr!(Login::Failed { host, why }),
                    None => tr!(Login::FailedBlank { why }),
                });
            }
            failure.set_visible(what.is_some());
            back.set_sensitive(what.is_some() || view.upgrade().is_some_and(|view| view.can_go_back()));
        })
    };
    let (own, had_failed, shown) = (view.clone(), failed.clone(), show.clone());
    back.connect_clicked(move |_| if had_failed.take().is_some() { shown(None) } else { own.go_back() });
    let own = view.clone();
    reload.connect_clicked(move |_| failed.take().map_or_else(|| own.reload(), |uri| own.load_uri(&uri)));

    let shown = show.clone();
    view.connect_load_changed(move |view, stage| {
        // Until a load commits, the page on show is still the old one.
        if stage == LoadEvent::Committed {
            let uri = view.uri().unwrap_or_default();
            address.set_text(&origin(&uri).unwrap_or_else(|| tr!(Login::BlankPage)));
            caution.set_text(&if uri.starts_with("https:") {
                String::new()
            } else {
                tr!(Login::NotEncrypted)
            });
            shown(None);
        }
    });
    let shown = show.clone();
    view.connect_load_failed(move |_, _, uri, error| {
        if let Some(cause) = failures::explain(error) {
            shown(Some((uri, &cause)));
        }
        true
    });
    let shown = show.clone();
    view.connect_load_failed_with_tls_errors(move |_, uri, _, _| {
        shown(Some((uri, &say!(Login::BadCertificate))));
        true
    });
    view.connect_web_process_terminated(move |view, _| {
        show(Some((view.uri().as_deref().unwrap_or_default(), &say!(Login::Crashed))));
    });
    row
}

/// Alt and the label's first letter press it.
fn button(label: String) -> gtk::Button {
    gtk::Button::with_mnemonic(&format!("_{label}"))
}

fn origin(uri: &str) -> Option<String> {
    let url = Url::parse(uri).ok().filter(Url::has_host)?;
    Some(format!("{}://{}", url.scheme(), &url[Position::BeforeHost..Position::AfterPort]))
}
