//! The desktop's screen, read as a person reads it, and its pointer and keyboard.

use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::process::Command;

use dotray_tests::ocr;
use dotray_tests::process::{pause, run, wait_for, wait_until};

use crate::laptop::Laptop;

const WIDTH: usize = 1400;
const TOP_BAR: usize = 32;
/// No window reaches into this much of each side.
const MARGIN: usize = 230;

pub struct Screen<'a> {
    laptop: &'a Laptop,
    folder: PathBuf,
    saved: Cell<u32>,
    is_second: Cell<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Colour {
    Green,
    Blue,
    Red,
    Orange,
    Amber,
    Grey,
}

impl<'a> Screen<'a> {
    pub fn new(laptop: &'a Laptop, folder: &Path) -> Self {
        Self { laptop, folder: folder.to_owned(), saved: Cell::new(0), is_second: Cell::new(false) }
    }

    /// Turns to the second account's screen, or back.
    pub fn turn_to_second(&self, is_second: bool) {
        self.is_second.set(is_second);
    }

    /// The X server keeps its pixels in this file.
    pub fn memory(&self) -> PathBuf {
        self.laptop
            .root
            .join(if self.is_second.get() { "var/tmp/second" } else { "var/tmp" })
            .join("Xvfb_screen0")
    }

    pub fn save(&self, name: &str) -> PathBuf {
        // Past any transition.
        pause(700);
        self.save_from(&self.memory(), name)
    }

    pub fn save_from(&self, memory: &Path, name: &str) -> PathBuf {
        let file = self.folder.join(format!("{:02}-{name}.png", self.saved.replace(self.saved.get() + 1)));
        run(Command::new("convert").arg(format!("xwd:{}", memory.display())).arg(&file));
        file
    }

    pub fn find(&self, text: &str) -> Option<(usize, usize)> {
        // Plasma's notifications are at the edge.
        ocr::places(&self.memory(), if self.is_second.get() { 0 } else { MARGIN }, text).next()
    }

    pub fn shows(&self, text: &str) -> bool {
        self.find(text).is_some()
    }

    #[track_caller]
    pub fn await_text(&self, text: &str) {
        wait_until(&format!("{text:?} on the screen"), || self.shows(text));
    }

    #[track_caller]
    pub fn click(&self, text: &str) {
        self.click_left_of(text, 0);
    }

    /// The banner's button, and not the same words in a sentence: that is to the left of "Check again".
    #[track_caller]
    pub fn click_in_banner(&self, text: &str) {
        let margin = if self.is_second.get() { 0 } else { MARGIN };
        let (x, y) = wait_for(&format!("the button {text:?}"), || {
            let (_, row) = self.find("Check again")?;
            ocr::places(&self.memory(), margin, text).find(|&(_, y)| y.abs_diff(row) < 10)
        });
        self.input(&format!("mousemove {x} {y} sleep 0.3 click 1 sleep 0.2 mousemove 100 500"));
    }

    /// For a button whose label is also in the text around it.
    #[track_caller]
    pub fn click_left_of(&self, text: &str, pixels: usize) {
        let (x, y) = wait_for(&format!("{text:?} to click"), || self.find(text));
        let x = x - pixels;
        self.input(&format!("mousemove {x} {y} sleep 0.3 click 1 sleep 0.2 mousemove 1300 850"));
    }

    /// Takes xdotool's commands.
    pub fn input(&self, commands: &str) {
        self.laptop
            .root(&format!("DISPLAY=:{} xdotool {commands}", if self.is_second.get() { 6 } else { 5 }));
        pause(300);
    }

    /// No window manager runs outside the nested shell to give it the keyboard.
    pub fn take_keyboard(&self) {
        let shell = wait_for("GNOME Shell", || {
            let windows = self.laptop.root("DISPLAY=:5 xwininfo -root -children || true");
            Some(
                windows.lines().find(|line| line.contains("1400x900"))?.split_whitespace().next()?.to_owned(),
            )
        });
        self.input(&format!("windowfocus {shell}"));
    }

    fn pixels(&self) -> Vec<[u8; 3]> {
        let mut convert = Command::new("convert");
        let output =
            convert.arg(format!("xwd:{}", self.memory().display())).args(["-depth", "8", "rgb:-"]).output();
        output.unwrap().stdout.as_chunks().0.to_vec()
    }

    /// The icon is the first thing in the top bar that is not grey.
    pub fn open_tray_menu(&self) {
        let is_coloured = |&[red, green, blue]: &[u8; 3]| red.abs_diff(green).max(red.abs_diff(blue)) > 64;
        let place = self.pixels()[WIDTH * TOP_BAR / 2..][..WIDTH].iter().position(is_coloured).unwrap();
        self.input(&format!("mousemove {} {} sleep 0.3 click 1 sleep 1", place + 4, TOP_BAR / 2));
    }

    /// Waits until the tray's icon has this colour. It is all that the top bar has of any.
    #[track_caller]
    pub fn await_icon(&self, wanted: Colour) {
        let colour = |&[red, green, blue]: &[u8; 3]| match (red / 64, green / 64, blue / 64) {
            (0, 2, 1) => Some(Colour::Green),
            (0, 1 | 2, 3) => Some(Colour::Blue),
            (3, 0, 0 | 1) => Some(Colour::Red),
            (3, 1, 0) => Some(Colour::Orange),
            (2 | 3, 2, 0) => Some(Colour::Amber),
            _ => None,
        };
        wait_until(&format!("a {wanted:?} icon"), || {
            let found: Vec<_> = self.pixels()[..WIDTH * TOP_BAR].iter().filter_map(colour).collect();
            let matching = found.iter().filter(|&&colour| colour == wanted).count();
            if wanted == Colour::Grey { found.is_empty() } else { matching > found.len() / 2 }
        });
    }

    /// Of the middle of the screen, where windows open.
    pub fn is_dark(&self) -> bool {
        let pixels = self.pixels();
        let middle = (300..600).flat_map(|row| &pixels[row * WIDTH..][500..900]);
        middle.filter(|pixel| pixel[1] < 128).count() > 300 * 400 / 2
    }
}

pub fn places(memory: &Path, text: &str) -> impl Iterator<Item = (usize, usize)> {
    ocr::places(memory, MARGIN, text)
}
