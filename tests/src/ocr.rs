//! Reads the text on a copy of a screen, with Tesseract.

use std::path::Path;
use std::process::Command;

use crate::process::run;

/// Text is read at this many times its size.
const ZOOM: usize = 2;

/// A word in lower case, and the pixel in its middle.
struct Word(String, usize, usize);

/// Each place where `text` begins in a copy of the screen's memory. Spaces, marks and letter case do not count.
/// So many pixels of the left and right sides are left unread.
pub fn places(memory: &Path, margin: usize, text: &str) -> impl Iterator<Item = (usize, usize)> {
    let wanted = plain(text);
    // These keep thin strokes that are darker than their ground, and then those that are lighter.
    [["BottomHat", "Square:3"], ["TopHat", "Square:2"]].into_iter().flat_map(move |strokes| {
        let words = read(memory, margin, strokes);
        let begins_at = |&at: &usize| {
            words[at..].iter().map(|word| word.0.as_str()).collect::<String>().starts_with(&wanted)
        };
        (0..words.len()).rev().filter(begins_at).map(|at| (words[at].1, words[at].2)).collect::<Vec<_>>()
    })
}

fn plain(word: &str) -> String {
    word.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_lowercase()
}

fn read(memory: &Path, margin: usize, strokes: [&str; 2]) -> Vec<Word> {
    const PICTURE: &str = "/run/seal/screen.pgm";
    let mut convert = Command::new("convert");
    convert.arg(format!("xwd:{}", memory.display())).args(["-shave", &format!("{margin}x0"), "+repage"]);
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
        Some(Word(plain(cells.get(11)?), margin + middle(6)?, middle(7)?)).filter(|word| !word.0.is_empty())
    };
    table.lines().filter_map(word).collect()
}
