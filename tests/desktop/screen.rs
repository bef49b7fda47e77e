//! The desktop's screen, read as a person reads it, and its pointer and keyboard.

use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::process::Command;

use dotray_tests::process::{pause, run, wait_for, wait_until};

use crate::laptop::Laptop;

const WIDTH: usize = 1400;
const TOP_BAR: usize = 32;
/// Text is read at this many times its size.
const ZOOM: usize = 2;

pub struct Screen<'a> {
    laptop: &'a Laptop,
    folder: PathBuf,
    saved: Cell<u32>,
}

/// A word in lower case, and the pixel in its middle.
struct Word(String, usize, usize);

impl<'a> Screen<'a> {
    pub fn new(laptop: &'a Laptop, folder: &Path) -> Self {
        Self { laptop, folder: folder.to_owned(), saved: Cell::new(0) }
    }

    /// The X server keeps its pixels in this file.
    pub fn memory(&self) -> PathBuf {
        self.laptop.root.join("var/tmp/Xvfb_screen0")
    }

    pub fn save(&self, name: &str) -> PathBuf {
        self.save_from(&self.memory(), name)
    }

    pub fn save_from(&self, memory: &Path, name: &str) -> PathBuf {
        let file = self.folder.join(format!("{:02}-{name}.png", self.saved.replace(self.saved.get() + 1)));
        run(Command::new("convert").arg(format!("xwd:{}", memory.display())).arg(&file));
        file
    }

    fn find(&self, text: &str) -> Option<(usize, usize)> {
        places(&self.memory(), text).next()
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
        let (x, y) = wait_for(&format!("{text:?} to click"), || self.find(text));
        self.input(&format!("mousemove {x} {y} sleep 0.3 click 1 sleep 0.2 mousemove 1300 850"));
    }

    /// Takes xdotool's commands.
    pub fn input(&self, commands: &str) {
        self.laptop.root(&format!("DISPLAY=:5 xdotool {commands}"));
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

    pub fn tray_is_green(&self) -> bool {
        let is_green = |&&[red, green, blue]: &&[u8; 3]| green.saturating_sub(40) > red.max(blue);
        self.pixels()[..WIDTH * TOP_BAR].iter().filter(is_green).count() > 20
    }

    /// Of the middle of the screen, where windows open.
    pub fn is_dark(&self) -> bool {
        let pixels = self.pixels();
        let middle = (300..600).flat_map(|row| &pixels[row * WIDTH..][500..900]);
        middle.filter(|pixel| pixel[1] < 128).count() > 300 * 400 / 2
    }
}

/// Each place where `text` begins in a copy of the screen's memory. Marks and letter case do not count.
pub fn places(memory: &Path, text: &str) -> impl Iterator<Item = (usize, usize)> {
    let wanted: Vec<String> = text.split_whitespace().map(plain).collect();
    // These keep thin strokes that are darker than their ground, and then those that are lighter.
    [["BottomHat", "Square:3"], ["TopHat", "Square:2"]].into_iter().flat_map(move |strokes| {
        let words = read(memory, strokes);
        let found = words.windows(wanted.len()).filter(|run| run.iter().map(|word| &word.0).eq(&wanted));
        found.map(|run| (run[0].1, run[0].2)).rev().collect::<Vec<_>>()
    })
}

fn plain(word: &str) -> String {
    word.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_lowercase()
}

fn read(memory: &Path, strokes: [&str; 2]) -> Vec<Word> {
    const PICTURE: &str = "/run/seal/screen.pgm";
    let mut convert = Command::new("convert");
    convert.arg(format!("xwd:{}", memory.display())).args(["-channel", "G", "-separate", "+channel"]);
    convert.arg("-morphology").args(strokes).args(["-negate", "-filter", "Catrom"]);
    run(convert.args(["-resize", &format!("{}%", ZOOM * 100), "-threshold", "76%", "-depth", "8", PICTURE]));
    let table = run(Command::new("tesseract")
        .env("OMP_THREAD_LIMIT", "1")
        .args([PICTURE, "-", "--psm", "11", "tsv"]));
    let word = |row: &str| {
        let cells: Vec<&str> = row.split('\t').collect();
        let middle = |at: usize| {
            Some(
                (cells.get(at)?.parse::<usize>().ok()? + cells.get(at + 2)?.parse::<usize>().ok()? / 2)
                    / ZOOM,
            )
        };
        Some(Word(plain(cells.get(11)?), middle(6)?, middle(7)?)).filter(|word| !word.0.is_empty())
    };
    table.lines().filter_map(word).collect()
}
