#!/bin/sh
# Renders every SVG here to the PNG beside it. Needs rsvg-convert (librsvg2-bin).
# The PNGs are committed, so this only has to run after an SVG changes.
set -eu
cd "$(dirname "$0")"

render() {
    rsvg-convert --width "$2" --height "$2" --output "${1%.svg}.png" "$1"
}

render app.svg 256
for svg in tray/*.svg; do
    render "$svg" 64
done
convert app.png -define icon:auto-resize=256,48,32,16 app.ico
