//! The desktop's screen, read as a person reads it, and its pointer and keyboard.

use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::process::Command;

use dotray_tests::process::{pause, run, wait_for, wait_until};

use crate::laptop::Laptop;

const WIDTH: usize = 1400;
const TOP_BAR: usize = 32;
/// No window reaches into this much of each side.
const MARGIN: usize = 230;
/// Text is read at this many times its size.
const ZOOM: usize = 2;

pub struct Screen<'a> {
    laptop: &'a Laptop,
    folder: PathBuf,
    saved: Cell<u32>,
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
        self.click_left_of(text, 0);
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

/// Each place where `text` begins in a copy of the screen's memory. Spaces, marks and letter case do not count.
pub fn places(memory: &Path, text: &str) -> impl Iterator<Item = (usize, usize)> {
    let wanted = plain(text);
    // These keep thin strokes that are darker than their ground, and then those that are lighter.
    [["BottomHat", "Square:3"], ["TopHat", "Square:2"]].into_iter().flat_map(move |strokes| {
        let words = read(memory, strokes);
        let begins_at = |&at: &usize| {
            words[at..].iter().map(|word| word.0.as_str()).collect::<String>().starts_with(&wanted)
        };
        (0..words.len()).rev().filter(begins_at).map(|at| (words[at].1, words[at].2)).collect::<Vec<_>>()
    })
}

fn plain(word: &str) -> String {
    word.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_lowercase()
}

fn read(memory: &Path, strokes: [&str; 2]) -> Vec<Word> {
    const PICTURE: &str = "/run/seal/screen.pgm";
    let mut convert = Command::new("convert");
    convert.arg(format!("xwd:{}", memory.display())).args(["-shave", &format!("{MARGIN}x0"), "+repage"]);
    convert.args(["-channel", "G", "-separate", "+channel"]);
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
        Some(Word(plain(cells.get(11)?), MARGIN + middle(6)?, middle(7)?)).filter(|word| !word.0.is_empty())
    };
    table.lines().filter_map(word).collect()
}
