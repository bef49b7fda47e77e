//! `dotray-app`: the forwarder in-process, with a tray icon, windows and notifications.
#![windows_subsystem = "windows"]

mod actions;
mod calls;
mod commands;
mod desktop;
mod forwarder;
mod login;
mod notifications;
mod platform;
mod restarts;
mod session;
mod shown;
mod startup;
mod tray;
mod window;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;
use dotray_forwarder::control::{Connection, Request, Response};
use dotray_forwarder::settings_file::SettingsFile;
use dotray_text::{Message, say, tr};
use tauri::{App, Builder, Manager, RunEvent, Wry};

const PANEL_LOOKS: u64 = 8;

#[derive(Parser)]
#[command(name = "dotray-app", version = dotray_system::VERSION, about = tr!(Help::App))]
struct Arguments {
    #[arg(help = tr!(Help::Config), long, value_name = "FILE")]
    config: Option<PathBuf>,
    #[arg(help = tr!(Help::Tray), long)]
    tray: bool,
    /// The app starts itself with this to be the login window.
    #[arg(long, hide = true)]
    login_window: bool,
    /// With this to be the main window, on Linux.
    #[arg(long, hide = true)]
    window: bool,
    /// And with this to be restarted after a crash.
    #[arg(long, hide = true)]
    watchdog: bool,
}

fn main() -> ExitCode {
    SettingsFile::language(None).make_current();
    let arguments = Arguments::parse();
    SettingsFile::language(arguments.config.as_deref()).make_current();
    platform::prepare();
    let outcome = match arguments {
        Arguments { login_window: true, .. } => login::run(),
        Arguments { window: true, .. } => run_window(arguments.config.as_deref()),
        Arguments { watchdog: true, .. } => restarts::watchdog::run().map_err(Message::from),
        _ => run(&arguments),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("dotray-app: {}", error.translated());
            platform::last_resort(&tr!(App::CannotStart), &error.translated());
            platform::await_last_resort();
            ExitCode::FAILURE
        }
    }
}

fn build(builder: Builder<Wry>, file: SettingsFile) -> Result<App, Message> {
    builder
        .manage(forwarder::Forwarder::new(file))
        .manage(window::Window::new(calls::serve, calls::closed))
        .invoke_handler(tauri::generate_handler![
            commands::language,
            commands::status,
            commands::drawn,
            commands::command,
            commands::presets,
            commands::account_providers,
            commands::time_presets,
            commands::shown_no_tray,
            commands::turn_tray_on,
            commands::keys_in_file,
            commands::restart,
            commands::desktop,
            commands::set_autostart,
            commands::quit,
            commands::history,
            commands::test_server,
            commands::paste_server,
            commands::read_import,
            commands::check_privacy,
            commands::copy_diagnostics,
            commands::why,
            commands::troubles,
            commands::try_server,
            commands::operators,
            commands::open_page,
            commands::close_window
        ])
        .build(tauri::generate_context!())
        .map_err(Message::foreign)
}

fn run_window(config: Option<&Path>) -> Result<(), Message> {
    if !platform::has_display() {
        return Err(say!(App::NoDisplay));
    }
    window::run_apart(build(platform::builder(), SettingsFile::find(config)?)?)
}

fn run(arguments: &Arguments) -> Result<(), Message> {
    platform::check_place()?;
    dotray_system::program::await_predecessor();
    let file = SettingsFile::find(arguments.config.as_deref())?;
    let running = Connection::open().ok().flatten().and_then(|mut running| running.ask(&Request::Raise).ok());
    if matches!(running, Some(Response::Done)) {
        eprintln!("{}", tr!(App::RunningAlready));
        return Ok(());
    }
    let crashes = restarts::note_start();
    if restarts::gives_up_after(crashes) {
        return Ok(());
    }
    if !platform::has_display() {
        if !restarts::is_supervised() {
            return Err(say!(App::NoDisplay));
        }
        restarts::end_without_display();
        return Ok(());
    }
    if arguments.config.is_none() && session::hand_over(!arguments.tray) {
        return Ok(());
    }
    let mut app = build(session::join(platform::builder(), &file), file)?;
    let handle = app.handle().clone();
    app.manage(dotray_notify::Notifications::new(move |id| actions::choose(&handle, id)));
    platform::settle_in(&mut app);
    let tray_only = arguments.tray;
    app.run(move |app, event| match event {
        RunEvent::Ready => {
            let has_tray =
                tray::create(app).inspect_err(|error| eprintln!("dotray-app: no tray icon: {error}")).is_ok();
            let started = startup::start(app).inspect_err(|error| eprintln!("dotray-app: {error}")).is_ok();
            let app = app.clone();
            std::thread::spawn(move || {
                // At login the panel may come up after us.
                let mut looks = (0..PANEL_LOOKS)
                    .inspect(|&look| std::thread::sleep(Duration::from_millis(look.min(1) * 500)));
                // The window may be what crashed.
                let mut may_stay_shut = || {
                    crashes > 0
                        || session::knows_of_no_tray()
                        || (has_tray && looks.any(|_| session::has_tray_host()))
                };
                if !(tray_only && started && may_stay_shut()) {
                    window::open(&app);
                }
            });
        }
        // Closing the last window leaves the forwarder running.
        RunEvent::ExitRequested { code: None, api, .. } if (app.state::<window::Window>().closed)(app) => {
            api.prevent_exit()
        }
        RunEvent::Exit => {
            window::remember_size(app);
            restarts::forget();
            startup::stop(app);
            window::end();
        }
        event if platform::asks_for_window(&event) => window::open(app),
        _ => {}
    });
    Ok(())
}
