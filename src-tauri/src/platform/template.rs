//! The menu bar draws an icon in its own colour, from the icon's opacity alone.

use tauri::image::Image;

/// No colour of a tray icon is paler than this, but the white of its sign.
const PALEST: u8 = 170;

/// Cuts the white sign out of the coloured shape.
pub fn template(icon: &Image<'_>) -> Image<'static> {
    let pixel = |&[red, green, blue, opacity]: &[u8; 4]| {
        let ink = u16::from(255 - red.min(green).min(blue).max(PALEST));
        [0, 0, 0, (u16::from(opacity) * ink / u16::from(255 - PALEST)) as u8]
    };
    Image::new_owned(icon.rgba().as_chunks().0.iter().flat_map(pixel).collect(), icon.width(), icon.height())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn with_no_colour_each_outlook_still_has_a_shape_of_its_own() {
        let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../icons/tray")).unwrap();
        let pngs = files.map(|file| file.unwrap().path()).filter(|path| path.extension().unwrap() == "png");
        let ink = |path| {
            template(&Image::from_path(path).unwrap()).rgba().chunks(4).map(|pixel| pixel[3] > 127).collect()
        };
        let shapes: Vec<(_, Vec<bool>)> = pngs.map(|path| (path.clone(), ink(path))).collect();
        assert_eq!(shapes.len(), 9);
        for (index, (name, shape)) in shapes.iter().enumerate() {
            for (other_name, other) in &shapes[..index] {
                let differing = shape.iter().zip(other).filter(|(one, other)| one != other).count();
                assert!(
                    differing > shape.len() / 20,
                    "{name:?} and {other_name:?} differ in {differing} pixels"
                );
            }
        }
    }
}
